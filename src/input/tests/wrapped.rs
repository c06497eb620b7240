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
    assert_eq!(read(&other_stream).texts(), ["one", "two"]);
    let outcome = read(other_stream + &cri("F", " more"));
    assert_eq!(outcome.texts(), ["one more", "two"]);
    assert_eq!(outcome.lines(), [&[1, 3][..], &[2]]);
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

#[test]
fn numbers_are_levels_as_their_loggers_mean_them() {
    for (members, level) in [
        (r#""level":30"#, "info"),
        (r#""level":60"#, "fatal"),
        (r#""level":0"#, "0"),
        (r#""level":0,"short_message":"x""#, "emerg"),
        (r#""PRIORITY":"0""#, "emerg"),
    ] {
        assert_eq!(records(format!(r#"{{{members},"msg":"x"}}"#))[0].level(), Some(level));
    }
}

#[test]
fn a_message_that_the_journal_withheld_is_reported() {
    assert!(
        read(r#"{"MESSAGE":null,"_CMDLINE":"shop is open"}"#).notices()[0]
            .contains("journalctl --all")
    );
}

#[test]
fn the_message_is_found_from_the_data() {
    let line = |what: &str| json!({"at": TIME, "who": "Dana Lee", "agent": "Shop/1.0 (like any other)", "a": {"b": {"what": what}}, "lv": "WARN"});
    let log = format!("{}\n{}\n", line("cache is warm"), line("disk is full"));
    let outcome = read(&log);
    assert_eq!(outcome.texts(), ["cache is warm", "disk is full"]);
    assert_eq!(outcome.records[0].fields, [("msgtime", TIME.into()), ("severity", "WARN".into())]);
    assert_eq!(
        outcome.notices(),
        ["log: the message is taken from the key `a.b.what` (--field names another)"]
    );
    let none = Options { field: Some("none".into()), ..Options::default() };
    assert!(read_with(&log, &none).texts()[0].starts_with("a.b.what="));
    assert!(
        read(r#"{"a":"cache is warm","b":"disk is full"}"#).notices()[0]
            .contains("--field settles it")
    );
}

#[test]
fn security_events_give_their_name_and_their_pairs() {
    let cef = &records(
        r"<13>Mar  5 10:44:22 fw CEF:0|Acme|Wall|1|100|Scan \| seen|8|src=192.0.2.1 msg=a b\=c act=block",
    )[0];
    assert_eq!((cef.message.as_str(), cef.time()), ("Scan | seen", Some("Mar  5 10:44:22")));
    assert_eq!(
        ["src", "msg", "act"].map(|key| cef.column(key).unwrap()),
        ["192.0.2.1", "a b=c", "block"]
    );
    for leef in [
        "LEEF:1.0|Acme|Wall|1|Denied|msg=a b\tn=1",
        "LEEF:2.0|Acme|Wall|1|Denied|x5E|msg=a b^n=1",
        "LEEF:1.0|Acme|Wall|1|Denied|msg=a b n=1",
    ] {
        let leef = &records(leef)[0];
        assert_eq!(
            (leef.message.as_str(), leef.column("msg"), leef.column("n")),
            ("Denied", Some("a b"), Some("1"))
        );
    }
    let forged = "Mar  5 10:44:22 gate sshd[7]: Invalid user CEF:0|a|b|1|1|Login|1|src=192.0.2.9";
    assert_eq!(text(forged), forged);
}

#[test]
fn structured_data_becomes_columns() {
    let record =
        &records(r#"<14>1 - fw app - - [a@1 ip="192.0.2.1" say="\"x\]"][b@1 ip="192.0.2.2"] up"#)
            [0];
    assert_eq!(
        ["ip", "say", "b@1.ip"].map(|key| record.column(key).unwrap()),
        ["192.0.2.1", "\"x]", "192.0.2.2"]
    );
}

#[test]
fn a_unix_time_before_a_syslog_line_is_respelled() {
    assert_eq!(
        text("1741171462.000001 gate sshd[7]: up"),
        "2025-03-05T10:44:22.000001+00:00 gate sshd[7]: up"
    );
    assert_eq!(text("1741171462.000001 cache is warm"), "1741171462.000001 cache is warm");
}
