//! `loglode events`, and the library's reader.

mod common;

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use common::{Folder, loglode, rows, run, sample};
use loglode::auth::{Options, Reader, Rules};
use loglode::{InputOptions, Inputs};
use predicates::str::contains;
use serde_json::{Value, json};

const FAILURE: &str = "sshd[7]: Failed password for root from 203.0.113.8 port 2 ssh2";

fn events(flags: &[&str], log: &str) -> Vec<Value> {
    rows(&run(&[&["events"], flags].concat(), log))
}

fn column(rows: &[Value], key: &str) -> Value {
    rows.iter().map(|row| row[key].clone()).collect()
}

fn failures_at(times: &[&str]) -> String {
    times.iter().map(|time| format!("{time} gate {FAILURE}\n")).collect()
}

#[test]
fn messages_give_their_rows() {
    let cases: serde_json::Map<String, Value> =
        toml::from_str(include_str!("auth/messages.toml")).unwrap();
    let line = |case: &Value| format!("Mar  5 10:44:22 gate {}\n", case["line"].as_str().unwrap());
    let found = events(&[], &cases.values().map(line).collect::<String>());
    assert_eq!(found.len(), cases.len());
    for ((name, case), row) in cases.iter().zip(found) {
        for (key, wanted) in case["row"].as_object().unwrap() {
            assert_eq!(
                &row[key],
                if wanted == false { &Value::Null } else { wanted },
                "{name}: {key} in {row}"
            );
        }
    }
}

#[test]
fn rows_are_what_the_library_serialises() {
    let long = format!(
        "Mar  5 10:44:22 gate sshd[7]: Invalid user \"{} from a.example\nnoise\n",
        "x".repeat(70)
    );
    let log = std::fs::read_to_string(sample("auth.log")).unwrap() + &long;
    let inputs = Inputs::from_bytes("log", log.clone(), &InputOptions::default()).unwrap();
    let mut expected = String::new();
    let write = |row: &loglode::auth::Row| {
        let fields = match &row.outcome {
            Ok(event) => serde_json::to_string(event)?,
            Err(warning) => serde_json::to_string(warning)?,
        };
        expected += &format!("{{\"line\":{},{}\n", row.line, &fields[1..]);
        anyhow::Ok(())
    };
    Reader::new(&Rules::shipped(), Options::default()).read(&inputs, write).unwrap();
    assert_eq!(run(&["events"], log), expected);
}

#[test]
fn december_rolls_over_and_a_straggler_stays_behind() {
    let log = failures_at(&[
        "Dec 31 23:59:58",
        "Jan  1 00:00:01",
        "Dec 31 23:59:59",
        "Feb 30 00:00:00",
        "Mar  1 00:00:00",
    ]);
    let times = ["2024-12-31T23:59:58Z", "2025-01-01T00:00:01Z", "2024-12-31T23:59:59Z"];
    let found = events(&["--year", "2024"], &log);
    assert_eq!(
        column(&found, "time"),
        json!([times[0], times[1], times[2], null, "2025-03-01T00:00:00Z"])
    );
    assert_eq!(found[3]["warning"], "unknown_timestamp");
}

#[test]
fn the_year_comes_from_the_file() {
    let folder = Folder::new();
    let path = folder.write("auth.log", failures_at(&["Dec 30 08:00:00", "Jan  2 08:00:00"]));
    // 2021-01-02 09:00 UTC
    let written = std::time::UNIX_EPOCH + std::time::Duration::from_secs(1_609_578_000);
    std::fs::File::options().write(true).open(&path).unwrap().set_modified(written).unwrap();
    assert_eq!(
        column(&events(&[&path], ""), "time"),
        json!(["2020-12-30T08:00:00Z", "2021-01-02T08:00:00Z"])
    );
    assert!(run(&["detect", &path], "").contains("inferred to start in 2020"));
}

#[test]
fn a_zone_applies_only_where_none_is_written() {
    let log = failures_at(&[
        "Mar  5 10:00:00",
        "2025-03-05T10:00:00.5+01:00",
        "Wed 2025-03-05 10:00:00 UTC",
    ]);
    let times = json!(["2025-03-05T15:00:00Z", "2025-03-05T09:00:00.5Z", "2025-03-05T10:00:00Z"]);
    assert_eq!(column(&events(&["--year", "2025", "--timezone", "-05:00"], &log), "time"), times);

    let kept = |mode| column(&events(&["--year", "2025", "--input-mode", mode], &log), "count");
    assert_eq!(kept("syslog_legacy"), json!([1, null, null]));
    assert_eq!(kept("journalctl_short_full"), json!([null, null, 1]));
}

#[test]
fn bad_flags_are_explained() {
    for (flags, cause) in [
        (["--input-mode", "syslog_legacy"], "needs --year"),
        (["--year", "25"], "from 1000"),
        (["--timezone", "Mars/Olympus"], "unknown time zone"),
    ] {
        loglode().arg("events").args(flags).assert().code(2).stderr(contains(cause));
    }
}

#[test]
fn invalid_hosts_are_warnings() {
    for host in ["gate-", "-gate", "gate..example", "ga$te", &"a".repeat(254)] {
        let found = events(&[], &format!("Mar  5 10:44:22 {host} {FAILURE}"));
        assert_eq!(found[0]["warning"], "unknown_timestamp", "{host}");
        assert!(found[0]["reason"].as_str().unwrap().contains("host name"), "{}", found[0]);
    }
}

#[test]
fn the_last_message_of_the_same_host_is_repeated_across_blocks() {
    let filler = "Mar  5 10:44:23 other cron[1]: nothing to see\n".repeat(8000);
    let repeat = "Mar  5 10:44:50 gate last message repeated 5 times\n";
    let log = format!("{repeat}Mar  5 10:44:22 gate {FAILURE}\n{filler}{repeat}{repeat}");
    let found = events(&["--year", "2025"], &log);
    assert!(found[0]["warning"].is_string());
    for row in &found[8002..] {
        assert_eq!(
            json!([row["count"], row["ip"], row["time"]]),
            json!([5, "203.0.113.8", "2025-03-05T10:44:50Z"])
        );
    }
}

#[test]
fn a_line_that_lost_its_end_names_no_address() {
    let (start, end) = (
        "maximum authentication attempts exceeded for invalid user ",
        " from 192.0.2.9 port 1 ssh2",
    );
    let name = "x".repeat(500 - start.len() - end.len());
    let found = events(&[], &format!("Mar  5 10:44:22 gate sshd[7]: {start}{name}{end}"));
    assert_eq!(json!([found[0]["event"], found[0]["ip"]]), json!(["ssh_invalid_user", null]));
}

#[test]
fn every_line_of_a_record_has_a_row() {
    let sudo =
        "Mar  5 10:44:22 gate sudo:     dana : TTY=pts/0 ; PWD=/ ; USER=root ; COMMAND=/bin/id\n";
    let found = events(&[], &format!("{sudo}{sudo}\n   indented\n{sudo}"));
    assert_eq!(column(&found, "line"), json!([1, 2, 4, 5]));
    assert_eq!(column(&found, "user"), json!(["dana", "dana", null, "dana"]));
}

#[test]
fn a_journal_export_is_read_and_its_line_breaks_forge_nothing() {
    let message = format!("Invalid user eli from 192.0.2.7\nMar  5 10:44:22 gate {FAILURE}");
    let entry = json!({"__REALTIME_TIMESTAMP": "1741171462000000", "_HOSTNAME": "gate", "SYSLOG_IDENTIFIER": "sshd", "_PID": "7", "MESSAGE": message});
    let found = events(&[], &format!("{entry}\n{entry}\n"));
    assert_eq!(column(&found, "user"), json!(["eli", "eli"]));
    assert_eq!(found[0]["time"], "2025-03-05T10:44:22Z");
}

#[test]
fn rows_of_several_files_name_theirs() {
    let files = [sample("auth.log"), sample("auth-next-day.log")];
    let found = events(&[&files[0], &files[1]], "");
    assert_eq!(json!([found[0]["file"], found[found.len() - 1]["file"]]), json!(files));
}

#[test]
fn a_slow_pipe_is_passed_on() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_loglode"));
    let mut child =
        command.arg("events").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, mut output) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    for number in 1..=2 {
        writeln!(input, "Mar  5 10:44:22 gate {FAILURE}").unwrap();
        let mut row = String::new();
        output.read_line(&mut row).unwrap();
        assert_eq!(rows(&row)[0]["line"], number);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn unknown_messages_can_be_taught() {
    let folder = Folder::new();
    let line =
        |n| format!("Mar  5 10:44:22 gate vpnd[{n}]: Rejected user guest{n} from 192.0.2.{n}\n");
    let (log, file) = ((11..19).map(line).collect::<String>(), folder.path("new.pat"));
    assert_eq!(events(&["--unknown", &file], &log)[0]["warning"], "unknown_program");
    let mined = folder.read("new.pat");

    folder.write("new.pat", format!("{mined}#@ event=ssh_failed_password\n"));
    let row = &events(&["-p", &file], &log)[0];
    assert_eq!(
        json!([row["event"], row["user"], row["ip"]]),
        json!(["ssh_failed_password", "guest11", "192.0.2.11"])
    );

    folder.write("new.pat", format!("{mined}#@ event=ssh_failed_pasword\n"));
    let refusal = loglode().args(["events", "-p", &file]).assert().code(2);
    refusal.stderr(contains("new.pat:")).stderr(contains("did you mean `ssh_failed_password`"));
}
