use serde_json::json;

use super::multiline::{GO, JAVA, PYTHON};
use super::*;

const TIME: &str = "2025-03-05T10:44:22.123456789Z";

pub(super) fn docker(piece: &str) -> String {
    json!({"log": piece, "stream": "stdout", "time": TIME}).to_string() + "\n"
}

pub(super) fn cri(tag: &str, piece: &str) -> String {
    format!("{TIME} stdout {tag} {piece}\n")
}

fn text(line: &str) -> String {
    read(line).records.remove(0).full
}

#[test]
fn the_message_is_taken_from_its_wrapper() {
    for line in [
        r#"{"level":"info","message":"cache \"a\" is warm"}"#,
        r#"{"msg":"\u001b[32mcache \"\u0061\" is warm\n","log":{"level":"info"}}"#,
        r#"level=info msg="cache \"a\" is warm" keys=12 empty="#,
        &docker("cache \"a\" is warm\r\n"),
        &cri("F", r#"{"msg":"cache \"a\" is warm"}"#),
        &docker("{\"message\":\"msg=\\\"cache \\\\\\\"a\\\\\\\" is warm\\\"\"}\n"),
    ] {
        assert_eq!(text(line), "cache \"a\" is warm", "{line}");
    }
    assert_eq!(text(r#"{"msg":"\ud83d\ude00 \ud83d"}"#), "😀 \u{fffd}");
    assert_eq!(text(r#"{"MESSAGE":[104,27,91,109,105]}"#), "hi");
}

#[test]
fn lookalikes_are_text() {
    for line in [
        "{main} started",
        "user=dana action=login",
        "msg=hello and some words",
        "type=LOGIN msg=audit(1741171462.123:9): pid=7 res=1",
        "2025-03-05T10:44:22Z stdout closed early",
    ] {
        let outcome = read(line);
        assert_eq!(outcome.texts(), [line]);
        assert_eq!(outcome.report.notices, []);
    }
}

#[test]
fn the_usual_keys_become_fields() {
    let outcome = read(r#"{"ts":1741171462.5,"level":"warn","host":{"name":"gate"},"msg":"x"}"#);
    let fields = [
        ("msgtime", "2025-03-05T10:44:22.5Z".to_owned()),
        ("severity", "warn".to_owned()),
        ("apphost", "gate".to_owned()),
    ];
    assert_eq!(outcome.records[0].fields, fields);
}

#[test]
fn a_named_program_gets_a_syslog_header() {
    let journal = json!({
        "__REALTIME_TIMESTAMP": "1741171462000001", "_HOSTNAME": "gate", "PRIORITY": "6",
        "_COMM": "other", "SYSLOG_IDENTIFIER": "sshd", "_PID": "77", "MESSAGE": "hello",
    });
    assert_eq!(text(&journal.to_string()), "2025-03-05T10:44:22.000001Z gate sshd[77]: hello");
    assert_eq!(
        text(r#"{"app":"my shop","level":"error","time":"2025-03-05 10:44:22,5","msg":"hi"}"#),
        "<11>1 2025-03-05T10:44:22.5 - my_shop - - - hi"
    );
    let syslog = "Mar  5 10:44:22 gate cron[1]: hi";
    let shipped = json!({"program": "cron", "message": syslog});
    assert_eq!(text(&shipped.to_string()), syslog);
}

#[test]
fn padded_journal_messages_are_records() {
    let entry = |message| format!("{}\n", json!({"_COMM": "sudo", "MESSAGE": message}));
    let log = entry("session closed") + &entry("    dana : TTY=pts/0");
    assert_eq!(read(log).lines(), [[1], [2]]);
    let outcome = read(PYTHON.lines().take(6).map(entry).collect::<String>());
    assert_eq!(outcome.lines(), [[1, 2, 3, 4, 5, 6]]);
}

#[test]
fn json_with_no_message_shows_its_keys() {
    assert_eq!(
        text(r#"{"c": "x y", "a": {"e": {}, "b": 1}, "msg": "", "d": [1,null]}"#),
        r#"a.b=1 a.e={} c="x y" d=[1,null] msg="""#
    );
    assert_eq!(text("{}"), "{}");
    let deep = format!("{}1{}", "{\"a\":".repeat(100_000), "}".repeat(100_000));
    assert!(Outcome::of(&inputs(deep)).texts()[0].starts_with("a.a.a."));
}

#[test]
fn a_field_can_be_named() {
    let options = Options { field: Some("a.b".into()), ..Options::default() };
    let log = docker("{\"a\":{\"b\":\"one\"},\"msg\":\"no\"}\n")
        + "{\"a.b\":\"two\"}\n{\"msg\":\"three\"}\na.b=four\n";
    let outcome = read_with(log, &options);
    assert_eq!(outcome.texts(), ["one", "two", "three", "four"]);
    assert_eq!(
        outcome.notices(),
        ["log: 1 line without the key named by --field, first at line 3"]
    );
}

#[test]
fn broken_json_is_text_and_is_counted() {
    let outcome = read("{\"msg\":\"a\"}\n{\"msg\":\"b\n{\"msg\":\"c\"} x\n");
    assert_eq!(outcome.texts(), ["a", "{\"msg\":\"b", "{\"msg\":\"c\"} x"]);
    assert_eq!(outcome.notices(), ["log: 2 lines of broken JSON read as text, first at line 2"]);
}

#[test]
fn partial_lines_are_joined() {
    for log in [
        cri("P", "one ") + &cri("P", "two") + &cri("F", "") + &cri("F", "three"),
        docker("one ") + &docker("two") + &docker("\n") + &docker("three\n"),
    ] {
        let outcome = read(log);
        assert_eq!(outcome.texts(), ["one two", "three"]);
        assert_eq!(outcome.lines(), [&[1, 2, 3][..], &[4]]);
    }
    let time = TIME.as_bytes();
    let split_character = [time, b" stdout P caf\xc3\n", time, b" stdout F \xa9\n"];
    let outcome = read(split_character.concat());
    assert_eq!(outcome.texts(), ["café"]);
    assert_eq!(outcome.report.notices, []);

    let other_stream = cri("P", "one") + &cri("F", "two").replace("stdout", "stderr");
    assert_eq!(read(other_stream).texts(), ["one", "two"]);
}

#[test]
fn a_trace_inside_or_across_wrapped_lines_is_one_record() {
    for trace in [JAVA, PYTHON, GO] {
        for log in [
            json!({ "message": trace }).to_string(),
            trace.lines().map(|line| cri("F", line)).collect(),
            trace.lines().map(|l| docker(&format!("{l}\n"))).collect(),
        ] {
            assert_eq!(read(log).texts(), [trace]);
        }
    }
}
