//! A log gives the same result in whatever form it is kept.

mod common;

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use common::{Folder, loglode, rows, run, sample};
use predicates::str::contains;
use serde_json::json;

fn log() -> String {
    std::fs::read_to_string(sample("auth.log")).unwrap()
}

fn gzip(text: &str) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn compression_encoding_and_line_ends_change_nothing() {
    let log = log();
    let forms = [
        gzip(&log),
        zstd::encode_all(log.as_bytes(), 1).unwrap(),
        utf16(&format!("\u{feff}{log}")),
        utf16(&log.replace('\n', "\r\n")),
        log.replace('\n', "\r").into_bytes(),
        log.replace('\n', " \n\n").replace("sshd", "\u{1b}[1msshd\u{1b}[0m").into_bytes(),
    ];
    let plain = run(&["analyze"], log);
    for form in forms {
        assert_eq!(run(&["analyze"], form), plain);
    }
}

#[test]
fn a_rotated_folder_is_one_log_read_oldest_first() {
    let (folder, log) = (Folder::new(), log());
    let (old, new) = log.split_at(log[..9000].rfind('\n').unwrap() + 1);
    folder.write("auth.log.1.gz", gzip(old));
    folder.write("auth.log", new);
    folder.write("wtmp", [7, 0, 0, 0, 1, 2, 0, 0].repeat(500));
    loglode()
        .args(["analyze", &folder.path("")])
        .assert()
        .stdout(run(&["analyze"], log.as_str()))
        .stderr(contains("wtmp"));
    let lines = rows(&run(&["analyze", "--format", "lines", &folder.path("")], ""));
    assert!(lines[0]["file"].as_str().unwrap().ends_with("auth.log.1.gz"));
}

#[test]
fn a_truncated_archive_gives_what_was_readable_and_status_2() {
    let (folder, archive) = (Folder::new(), gzip(&log()));
    let file = folder.write("cut.gz", &archive[..archive.len() / 2]);
    loglode()
        .args(["analyze", &file])
        .assert()
        .code(2)
        .stdout(contains("%srcuser%"))
        .stderr(contains("cut.gz"));
}

#[test]
fn wrappers_are_looked_through() {
    let log = log();
    let messages = || log.lines().map(|line| line.split_once(": ").unwrap().1.trim());
    let table = |wrap: fn(&str) -> String| {
        run(
            &["analyze", "--format", "table"],
            messages().map(|m| wrap(m) + "\n").collect::<String>(),
        )
    };
    let bare = table(str::to_owned);
    assert_eq!(table(|message| json!({"level": "info", "msg": message}).to_string()), bare);
    assert_eq!(
        table(|message| json!({"log": format!("{message}\n"), "stream": "stdout"}).to_string()),
        bare
    );
    assert_eq!(table(|message| format!("2025-03-05T10:44:22.000000001Z stdout F {message}")), bare);
}

#[test]
fn a_stack_trace_is_part_of_its_record() {
    let lines = rows(&run(&["analyze", "--format", "lines", &sample("app.log")], ""));
    assert_eq!(
        lines.iter().filter(|row| row["template"] == "Payment for order <*> failed").count(),
        4 * 4
    );
    assert!(
        run(&["analyze", &sample("app.log")], "")
            .contains("\n#> \tat org.example.shop.Gateway.charge")
    );
}

#[test]
fn a_line_of_too_many_tokens_is_cut_and_still_matches() {
    let (folder, log) = (Folder::new(), format!("short\n{}\n", "a; ".repeat(3000)));
    let file = folder.path("a.pat");
    let warning = "1 record cut at the limit of 4096 tokens, first at line 2";
    loglode()
        .args(["analyze", "-o", &file])
        .write_stdin(log.as_str())
        .assert()
        .success()
        .stderr(contains(warning));
    assert!(rows(&run(&["parse", "-p", &file], log))[1]["pattern"].is_string());
}

#[test]
fn a_pattern_file_loads_as_an_editor_saved_it() {
    let folder = Folder::new();
    let file = folder.write("a.pat", utf16("\u{feff}job %integer% done\r\n# job 1 done\r\n"));
    assert_eq!(
        rows(&run(&["parse", "-p", &file], "job 7 done\n"))[0]["fields"],
        json!({"integer": 7})
    );
}

#[test]
fn parse_answers_while_its_pipe_is_still_open() {
    let folder = Folder::new();
    let mut command = Command::new(env!("CARGO_BIN_EXE_loglode"));
    command.args(["parse", "-p", &folder.write("a.pat", "job %integer%\n")]);
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for number in 1..=2 {
        writeln!(child.stdin.as_mut().unwrap(), "job {number}").unwrap();
        assert_eq!(rows(&answers.next().unwrap().unwrap())[0]["fields"]["integer"], number);
    }
    assert!(child.wait().unwrap().success());
}

/// The row that `parse` gives for the first record of `log`.
fn parsed(patterns: &str, flags: &[&str], log: &str) -> serde_json::Value {
    let folder = Folder::new();
    let file = folder.write("a.pat", patterns);
    let output = run(&[&["parse", "-p", &file], flags].concat(), log);
    assert!(!output.contains(['\u{1b}', '\u{9b}', '\u{202e}']));
    rows(&output).remove(0)
}

#[test]
fn parse_keeps_the_other_keys_of_a_wrapper() {
    let row = |log: &str| parsed("login failed\n", &[], log);
    let logfmt = r#"level=warn msg="login failed" user=carol ip=192.0.2.61"#;
    let object = r#"{"level":"warn","msg":"login failed","user":"carol","ip":"192.0.2.61"}"#;
    let (start, end) = object.split_at(30);
    let cri = format!("2025-03-05T10:44:22Z stdout P {start}\n2025-03-05T10:44:22Z stdout F {end}");
    for log in [logfmt, object, &cri] {
        assert_eq!(row(log)["fields"]["severity"], "warn");
        assert_eq!(row(log)["extra"], json!({"user": "carol", "ip": "192.0.2.61"}));
    }
    for log in ["login failed", r#"level=warn msg="login failed""#, r#"{"a":1}"#] {
        assert_eq!(row(log).get("extra"), None);
    }
    assert_eq!(row("level=warn msg=unmatched")["extra"], json!({"level": "warn"}));

    let odd = "{\"msg\":\"login failed\",\"pid\":7,\"a\u{9b}\":[null,\"\u{202e}\\u001b\\ud83d\"]}";
    assert_eq!(row(odd)["extra"], json!({"pid": 7, "a\u{9b}": [null, "\u{202e}\u{1b}\u{fffd}"]}));
    let nested = r#"{"log":"msg=\"login failed\" id=inner","id":"outer","pod":"a"}"#;
    assert_eq!(row(nested)["extra"], json!({"id": "inner", "pod": "a"}));
    let named = parsed("up\n", &["--field", "text"], r#"{"text":"up","msg":"other"}"#);
    assert_eq!(named["extra"], json!({"msg": "other"}));
}

#[test]
fn serilog_and_structlog_have_messages() {
    for (log, message) in [
        (r#"{"@mt":"Hello {Name}","@m":"Hello carol"}"#, "Hello carol"),
        (r#"{"@mt":"Hello {Name}","Name":"carol"}"#, "Hello {Name}"),
        (r#"{"event":"cache is warm","keys":3}"#, "cache is warm"),
        (r#"event="cache is warm" keys=3"#, "cache is warm"),
        (r#"{"event":"cache is warm","log":"up"}"#, "up"),
        (r#"{"event":"login","user":"x"}"#, r#"event="login" user="x""#),
        (r#"{"event":[1, 2]}"#, "event=[1, 2]"),
    ] {
        assert_eq!(parsed("nothing\n", &[], log)["message"], message);
    }
}

#[test]
fn no_break_spaces_and_colours_are_cleaned_everywhere() {
    let pasted = |text: &str| text.replace(' ', "\u{a0}");
    assert_eq!(run(&["analyze"], pasted(&log())), run(&["analyze"], log()));

    let folder = Folder::new();
    let config = folder.write("a.toml", pasted("format = 1\n"));
    let patterns = pasted("\u{1b}[1mjob\u{1b}[0m %integer% done\n");
    let row = parsed(&patterns, &["--config", &config], "job 7 done\n");
    assert_eq!(row["fields"], json!({"integer": 7}));
}

#[test]
fn a_summary_is_not_taken_for_a_log() {
    let folder = Folder::new();
    let summary = folder.path("s.sum");
    run(&["summarize", "-o", &summary], log());
    let advice = || contains("s.sum: this is a summary; use --summary");
    loglode().args(["analyze", &summary]).assert().failure().stderr(advice());
    folder.write("auth.log", log());
    let plain = run(&["analyze"], log());
    loglode().args(["analyze", &folder.path("")]).assert().success().stdout(plain).stderr(advice());
}

#[test]
fn invalid_sequences_are_counted() {
    let wide = [utf16("\u{feff}fine \u{fffd}\nhalf "), vec![0, 0xd8], utf16(" a pair\n")].concat();
    let notice =
        "1 invalid sequence read as U+FFFD (--encoding names another encoding), first at line 2";
    loglode().arg("analyze").write_stdin(wide).assert().success().stderr(contains(notice));

    let folder = Folder::new();
    let file = folder.write("a.log", b"bad \xff\xff\xff here\n".repeat(9000));
    let notice = "a.log: 27000 invalid sequences";
    loglode().args(["analyze", "--encoding", "shift_jis", &file]).assert().stderr(contains(notice));
}
