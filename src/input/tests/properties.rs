//! `read_with` checks the properties: no panic, clean text, line counts that add
//! up, and one outcome for every block size.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use super::multiline::{DETAILED, GO, JAVA, OTHERS, PYTHON};
use super::wrapped::{cri, docker};
use super::*;

const HEADED: &str = "10:00:01 up\n10:00:02 up\nbare one\nbare two\nbare three\n10:00:03 up\ninfo: Shop[0]\n  warm\nMar 05, 2025 10:44:22 AM a.Shop pay\nINFO: up";

/// Runs of lines from stack traces, in any wrapper and any order.
fn jumbled_traces() -> impl Strategy<Value = String> {
    let lines: Vec<_> = [JAVA, DETAILED, PYTHON, GO, "\n\n\n\n\n\n", HEADED, HEADED]
        .into_iter()
        .chain(OTHERS)
        .flat_map(str::lines)
        .collect();
    let run = (0..lines.len(), 1..9usize, 0..16, select(&[1, 1, 1, 1, 9][..])).prop_map(
        move |(start, len, wrapper, times)| {
            let wrap = |line: &&str| match wrapper {
                0 => cri("F", line),
                1 => cri("P", line),
                2 => docker(line),
                3 => docker(&format!("{line}\n")),
                4 => format!("{}\n", serde_json::json!({"app": "shop", "msg": line})),
                5 => cri("F", line).replace("stdout", "stderr"),
                6 => format!("[pod/shop-{start}/app] {line}\n"),
                _ => format!("{line}\n"),
            };
            lines[start..].iter().take(len).map(wrap).collect::<String>().repeat(times)
        },
    );
    vec(run, 0..12).prop_map(|runs| runs.concat())
}

/// Any bytes, with more than their share of those that mean something.
fn noise() -> impl Strategy<Value = Vec<u8>> {
    #[rustfmt::skip]
    const FRAGMENTS: &[&str] = &[
        "\n", "\n", "\n", "\r", "\0", " ", "\t", "\x1b", "[", "]", "m", "\u{feff}", "é", "\u{a0}", "\\", "\\n",
        "\\u", "d83d", "\"", "\"}\n", "\n{\"msg\":\"", "\n{\"app\":\"a\",\"log\":\"", "\nmsg=",
        " app=", "\n2025-03-05T10:44:22Z stdout P ", "\n2025-03-05T10:44:22Z stdout F ",
    ];
    let fragment = prop_oneof![
        4 => select(FRAGMENTS).prop_map(Vec::from),
        1 => vec(any::<u8>(), 1..4),
    ];
    vec(fragment, 0..60).prop_map(|fragments| fragments.concat())
}

/// The same messages in every form that has one record for each.
fn forms(messages: &[String]) -> Vec<String> {
    const TIME: &str = "2025-03-05T10:44:22.123456789Z";
    let each = |form: &dyn Fn(&str) -> String| {
        messages.iter().map(|message| form(message)).collect::<String>()
    };
    let object = |message: &str| json!({"time": TIME, "message": message});
    let objects = || Value::from_iter(messages.iter().map(|message| object(message)));
    let table = |separator: &str| {
        let row =
            |message: &str| format!("{TIME}{separator}\"{}\"\r\n", message.replace('"', "\"\""));
        format!("Time{separator}Message\r\n{}", each(&row))
    };
    let otlp = |message: &str| json!({"resourceLogs": [{"scopeLogs": [{"logRecords": [{"body": {"stringValue": message}}]}]}]});
    vec![
        table(","),
        table(";"),
        table("\t"),
        format!("#fields\tts\tmsg\n{}", each(&|message| format!("1741171462.5\t{message}\n"))),
        objects().to_string(),
        format!("{:#}", objects()),
        format!("{:#}", json!({"count": 1, "data": {"events": objects()}, "next": null})),
        each(&|message| format!("{:#}\n", object(message))),
        each(&|message| format!("\x1e{}\n", object(message))),
        each(&|message| format!("{}\n", otlp(message))),
        each(&|message| format!("__CURSOR=s=1\nMESSAGE={message}\n\n")),
        each(&|message| format!("shop-1  | {message}\n")),
        each(&|message| format!("[pod/shop/app] {TIME} {message}\n")),
        each(&|message| format!("build\tRun tests\t2025-03-05T10:44:22.1234567Z {message}\n")),
        each(&|message| format!("{TIME} {message}\n")),
        each(&|message| format!("2025-03-05 10:44:22 {}\n", object(message))),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn records_do_not_depend_on_blocks(
        log in jumbled_traces(),
        multiline in select(&["auto", "auto", "auto", "off", "^[A-Z]"][..]),
    ) {
        let options = Options { multiline: multiline.parse().unwrap(), ..Options::default() };
        let outcome = read_with(&log, &options);
        prop_assert_eq!(outcome.report.lines, log.lines().count() as u64);
    }

    #[test]
    fn every_form_gives_the_same_records(
        messages in vec(r#"up [a-c ,;"\\{}\[\]:|é]{0,12}x"#, 1..5),
        block_bytes in 1..200usize,
    ) {
        for form in forms(&messages) {
            let outcome = Outcome::of(&inputs(&form).with_block_bytes(block_bytes));
            prop_assert_eq!(outcome.texts(), &*messages, "{}", form);
            prop_assert!(!outcome.report.notices.iter().any(Notice::is_warning), "{}", form);
        }
    }

    #[test]
    fn a_damaged_form_is_read_alike_at_every_block_size(
        form in any::<Index>(),
        cut in any::<(Index, Index)>(),
        junk in select(&["", "\"", "\n", "{", "]", ",", "\0"][..]),
    ) {
        let mut bytes = form.get(&forms(&vec!["up, \"x\"".to_owned(); 4])).clone().into_bytes();
        let start = cut.0.index(bytes.len());
        bytes.splice(start..bytes.len().min(start + cut.1.index(9)), junk.bytes());
        crate::invariants::records(&bytes, Format::Auto);
    }

    #[test]
    fn any_bytes_are_read_or_refused(bytes in noise()) {
        decode_text(&bytes);
        if Inputs::from_bytes("log", &*bytes, &Options::default()).is_ok() {
            read(&bytes);
        }
    }
}
