//! The canonical event.

use std::fs;

use jiff::Timestamp;
use serde_json::json;

use crate::common::{Folder, rows, run, sample};
use crate::daemon::{Daemon, convert};

pub const FAILURE: &str =
    "<38>Mar  5 10:44:22 sshd[7]: Failed password for root from 192.0.2.1 port 4 ssh2";

#[test]
fn a_glibc_message_is_in_the_current_year() {
    let mut event = convert("", &[], &["<38>Mar  5 10:44:22 sshd[100]: hello"]).events.remove(0);
    let id = event.as_object_mut().unwrap().remove("hardwareid").unwrap();
    if let Ok(own) = fs::read_to_string("/etc/machine-id")
        && !own.trim().is_empty()
    {
        assert_eq!(id, own.trim());
    }
    let date = Timestamp::now().strftime("%Y-03-05T10:44:22Z").to_string();
    let expected = json!({
        "date": [date.parse::<Timestamp>().unwrap().as_second(), 0],
        "source": {"appName": "sshd", "pid": 100},
        "severity": 4, "classification": 4, "payload": "hello",
    });
    assert_eq!(event, expected);
}

#[test]
fn every_priority_follows_the_two_tables() {
    const SEVERITIES: [u8; 8] = [1, 2, 2, 3, 3, 4, 4, 5];
    #[rustfmt::skip]
    const CLASSIFICATIONS: [u64; 24] = [
        0x1, 0, 0x2, 0x20, 0x4, 0, 0, 0x1, 0x42, 0, 0x4, 0x2, 0x2, 0x4, 0, 0,
        0x1_0000_0000, 0x2_0000_0000, 0x4_0000_0000, 0x8_0000_0000,
        0x10_0000_0000, 0x20_0000_0000, 0x40_0000_0000, 0x80_0000_0000,
    ];
    let messages: Vec<_> = (0..192).map(|n| format!("<{n}>Mar  5 10:44:22 app: hello")).collect();
    let ended = convert("", &[], &messages.iter().map(String::as_str).collect::<Vec<_>>());
    assert_eq!(ended.column("severity"), json!(SEVERITIES.repeat(24)));
    assert_eq!(ended.column("classification"), json!(CLASSIFICATIONS.map(|it| [it; 8]).concat()));
}

#[test]
fn rfc_5424_loses_no_part() {
    let messages = [
        "<165>1 2025-03-05T11:44:22.25+01:00 gate app main ID7 [a@1 b=\"]\"] \u{feff}hello\n",
        "<13>1 1969-12-31T23:59:59.25Z - - - - - early",
    ];
    let ended = convert("", &[], &messages);
    assert_eq!(ended.column("date"), json!([[1_741_171_462, 250_000_000], [-1, 250_000_000]]));
    assert_eq!(ended.column("source"), json!([{"appName": "app"}, {}]));
    let parts = ["host", "procid", "msgid", "structuredData", "payload"];
    let parts = parts.map(|key| ended.events[0][key].as_str().unwrap());
    assert_eq!(parts, ["gate", "main", "ID7", "[a@1 b=\"]\"]", "hello"]);
}

#[test]
fn any_bytes_are_one_event() {
    let folder = Folder::new();
    let daemon = Daemon::start(&folder, &[]);
    daemon.send("<13>Mar  5 10:44:22 app: one\"}\n{\"payload\":\"two");
    daemon.send(b"<999>caf\xe9 \x1b[2J\0end\0");
    daemon.send("");
    let payloads = json!(["one\"}\n{\"payload\":\"two", "<999>café \u{1b}[2J\0end", ""]);
    assert_eq!(daemon.stop().column("payload"), payloads);
}

#[test]
fn patterns_give_fields_and_auth_messages_an_event() {
    let ended = convert("", &["-p", "builtin:sshd"], &[FAILURE, "<13>Mar  5 10:44:22 app: hi"]);
    let [failure, other] = &ended.events[..] else { panic!("{:?}", ended.events) };
    assert!(failure["pattern"].is_string());
    assert_eq!(failure["fields"]["srcport"], 4);
    assert_eq!(failure["auth"]["ip"], "192.0.2.1");
    assert_eq!(ended.column("event"), json!(["ssh_failed_password", null]));
    assert_eq!((other.get("pattern"), other.get("fields")), (Some(&json!(null)), None));
}

#[test]
fn colours_and_trailing_blanks_hide_no_auth_event() {
    let messages = [FAILURE.replace("root", "\u{1b}[1mroot\u{1b}[0m"), format!("{FAILURE}  ")];
    let ended = convert("", &[], &messages.each_ref().map(String::as_str));
    assert_eq!(ended.events.iter().filter(|event| event["auth"]["user"] == "root").count(), 2);
}

#[test]
fn a_burst_is_reported_once_even_if_its_messages_are_dropped() {
    let config = "listen.finding_code = 8100\ndetect.slow_brute_force.enabled = false";
    let ended = convert(config, &["--detect", "--unmapped", "drop"], &[FAILURE; 40]);
    let [event] = &ended.events[..] else { panic!("{:?}", ended.events) };
    assert_eq!(event["messageCode"], 8100);
    assert_eq!(event["finding"]["rule"], "brute_force");
    assert_eq!(event["finding"]["subject"], "192.0.2.1");
    assert_eq!(ended.counts(), [40, 0, 0, 40]);
}

#[test]
fn a_replay_agrees_with_events() {
    let log = sample("auth.log");
    let replayed = rows(&run(&["listen", "--replay", &log], ""));
    let parsed = rows(&run(&["events", &log], ""));
    assert_eq!(replayed.len(), parsed.len());
    for (replayed, parsed) in replayed.iter().zip(&parsed) {
        assert_eq!(replayed["event"], parsed["event"]);
        if let Some(time) = parsed["time"].as_str() {
            assert_eq!(replayed["date"][0], time.parse::<Timestamp>().unwrap().as_second());
            assert_eq!(replayed["auth"]["ip"], parsed["ip"]);
        }
    }
}

#[test]
fn a_replay_crosses_new_year() {
    let log = "Dec 31 23:59:59 gate app: old\nJan  1 00:00:01 gate app: new\n";
    let events = rows(&run(&["listen", "--replay", "-"], log));
    let second = |index: usize| events[index]["date"][0].as_i64().unwrap();
    assert_eq!(second(1) - second(0), 2);
}
