//! `read_with` checks the properties: no panic, clean text, line counts that add
//! up, and one outcome for every block size.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::multiline::{DETAILED, GO, JAVA, PYTHON};
use super::wrapped::{cri, docker};
use super::*;

/// Runs of lines from stack traces, in any wrapper and any order.
fn jumbled_traces() -> impl Strategy<Value = String> {
    let lines: Vec<_> =
        [JAVA, DETAILED, PYTHON, GO, "\n\n\n\n\n\n"].into_iter().flat_map(str::lines).collect();
    let run = (0..lines.len(), 1..9usize, 0..10).prop_map(move |(start, len, wrapper)| {
        let wrap = |line: &&str| match wrapper {
            0 => cri("F", line),
            1 => cri("P", line),
            2 => docker(line),
            3 => docker(&format!("{line}\n")),
            4 => format!("{}\n", serde_json::json!({"app": "shop", "msg": line})),
            _ => format!("{line}\n"),
        };
        lines[start..].iter().take(len).map(wrap).collect::<String>()
    });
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
    fn any_bytes_are_read_or_refused(bytes in noise()) {
        decode_text(&bytes);
        if Inputs::from_bytes("log", &*bytes, &Options::default()).is_ok() {
            read(&bytes);
        }
    }
}
