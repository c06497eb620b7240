//! `seen` lines: what `diff` finds beside new patterns, what it lets pass, and how it tells.

mod common;

use common::{Folder, loglode, run};
use serde_json::{Value, json};

/// Thirty lines of `line`, with `#` as a number and each `a/b/c` in braces taken in turn.
fn log(line: &str) -> String {
    let choices = regex::Regex::new(r"\{([\w .:/-]*/[\w .:/-]*)\}").unwrap();
    let numbered = |n: usize| {
        let pick = |found: &regex::Captures| {
            found[1].split('/').cycle().nth(n).unwrap_or_default().to_owned()
        };
        choices.replace_all(line, pick).replace('#', &(10 + n).to_string()) + "\n"
    };
    (0..30).map(numbered).collect()
}

fn diff(args: &[&str], new: &str) -> (i32, String, String) {
    let output = loglode().arg("diff").args(args).write_stdin(new).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

/// `field=value` for each new value, and the kind of any other news. An update must make it known.
fn news(old: &str, new: &str) -> Vec<String> {
    let folder = Folder::new();
    let known = folder.write("old.pat", run(&["analyze"], old));
    assert_eq!(diff(&["-p", &known], old).0, 0, "news in the mined log:\n{old}");
    let (status, report, _) = diff(&["--update", &known, "--format", "json"], new);
    let report: Value = serde_json::from_str(&report).unwrap();
    let describe = |new: &Value| match (new["field"].as_str(), new["value"].as_str()) {
        (Some(field), Some(value)) => format!("{field}={value}"),
        _ => new["kind"].as_str().unwrap().to_owned(),
    };
    let all: Vec<String> = report["new"].as_array().unwrap().iter().map(describe).collect();
    assert_eq!(status, i32::from(!all.is_empty()));
    assert_eq!(diff(&["-p", &known], new).0, 0, "news after an update:\n{new}");
    run(&["check", &known], "");
    all
}

const HEAD: &str = "2025-03-05 10:00:# INFO shop.Jobs: ";
const JAVA: &str = "java.io.IOException: closed\n\tat shop.Till.pay(Till.java:7)";

#[test]
fn a_more_severe_level_is_news_wherever_it_is_written() {
    for (line, old, new, logged) in [
        ("2025-03-05 10:00:# @ shop.Jobs: job # checked", "{INFO/WARN}", "ERROR", "ERROR"),
        (r#"{"level":"@","msg":"job # checked"}"#, "info", "fatal", "fatal"),
        (r#"{"level":@,"msg":"job # checked"}"#, "30", "50", "error"),
        (r#"{"@t":"2025-03-05T10:00:#Z","@m":"job # checked"+}"#, "", r#","@l":"Error""#, "Error"),
        ("level=@ msg=\"job # checked\"", "debug", "warn", "warn"),
        ("<@>Mar  5 10:00:# gate app[7]: job # checked", "14", "11", "error"),
        ("@0305 10:00:#.000123    7 jobs.go:12] job # checked", "I", "E", "error"),
    ] {
        let mark = if line.contains('+') { "+" } else { "@" };
        let (milder, worse) = (log(&line.replace(mark, old)), log(&line.replace(mark, new)));
        assert_eq!(news(&milder, &worse), [format!("severity={logged}")], "{line}");
        assert_eq!(news(&worse, &milder), [""; 0], "{line}");
    }
}

#[test]
fn a_first_trace_another_exception_and_a_joined_line_are_news() {
    let plain = log(&format!("{HEAD}job # checked"));
    for (tail, expected) in [
        (JAVA, "exception=java.io.IOException"),
        (
            "Traceback (most recent call last):\n  File \"a.py\", line 2, in f\n    g()\nKeyboardInterrupt",
            "exception=KeyboardInterrupt",
        ),
        ("thread 'main' panicked at src/main.rs:7:5:\nno card", "exception=panic"),
        ("Error: ENOSPC: no space left\n    at save (/app/a.js:3:9)", "exception=ENOSPC"),
        (
            "      System.TimeoutException: late\n         at Shop.Pay() in /a.cs:line 9",
            "exception=System.TimeoutException",
        ),
        ("Killed", "exception=Killed"),
        (
            "run.sh: line 3:  4711 Segmentation fault      (core dumped) ./shop",
            "exception=Segmentation fault",
        ),
        ("  disk is full", "continuation=disk is full"),
    ] {
        assert_eq!(news(&plain, &format!("{plain}{tail}\n")), [expected]);
    }
    let traced = log(&format!("{HEAD}job # checked\n{JAVA}"));
    let caused = "Caused by: java.lang.OutOfMemoryError: heap\n\tat shop.Cart.load(Cart.java:9)\n";
    assert_eq!(
        news(&traced, &format!("{traced}{caused}")),
        ["exception=java.lang.OutOfMemoryError"]
    );
    assert_eq!(news(&traced, &format!("{traced}Killed\n")), ["exception=Killed"]);
    assert_eq!(
        news(&traced, &traced.replace("java:7", "java:81").replace("closed", "gone")),
        [""; 0]
    );
    assert_eq!(news(&traced, &plain), [""; 0]);
}

#[test]
fn a_joined_line_is_known_under_every_pattern() {
    let lines = log(&format!("{HEAD}job # checked\n{HEAD}cache was flushed"));
    let with = |line: &str| lines.replacen(line, &format!("{line}\ncollecting garbage"), 1);
    assert_eq!(news(&with("checked"), &with("flushed")), [""; 0]);
}

#[test]
fn a_new_class_of_status_is_news() {
    for line in [
        r#"192.0.2.# - - [05/Mar/2025:10:00:# +0000] "GET /p/# HTTP/1.1" @ 2# "-" "curl/8.0""#,
        "2025-03-05 10:00:# INFO GET /p/# @ took 2# ms",
        "2025-03-05 10:00:# INFO upstream answered, status=@ size=2#",
        r#"{"level":"info","msg":"served","res":{"statusCode":@},"size":2#}"#,
    ] {
        let with = |status: &str| log(&line.replace('@', status));
        let found = news(&with("{200/304}"), &with("503"));
        assert!(matches!(&found[..], [one] if one.ends_with("=503")), "{line}: {found:?}");
        assert_eq!(
            news(&with("{200/304}"), &with("204").replace(" 2", " 5").replace(" 504", " 204")),
            [""; 0],
            "{line}"
        );
    }
}

#[test]
fn a_new_value_of_a_closed_slot_is_news() {
    for (line, old, new) in [
        (format!("{HEAD}job # checked, state=@"), "{running/pending}", "stalled"),
        (format!("{HEAD}job # left with exit code @"), "0", "137"),
        (
            r#"{"level":"info","msg":"job checked","health":"@"}"#.to_owned(),
            "{green/yellow}",
            "red",
        ),
        (format!("{HEAD}reply was {{'job': #, 'text': '@'}}"), "{fine/good/well}", "refused"),
    ] {
        let found = news(&log(&line.replace('@', old)), &log(&line.replace('@', new)));
        assert!(
            matches!(&found[..], [one] if one.ends_with(&format!("={new}"))),
            "{line}: {found:?}"
        );
    }
}

#[test]
fn a_zero_or_one_state_is_watched_from_one_line() {
    for (line, old, new) in [
        ("web exited with code @", "0", "137"),
        ("9 passed; @ failed", "0", "3"),
        ("Tests run: 9, Failures: @, Skipped: 1", "0", "4"),
        (r#"{"level":"info","msg":"backup finished","result":"@"}"#, "ok", "failed"),
        (r#"{"level":"info","msg":"backup finished","status":@}"#, "200", "500"),
    ] {
        let found = news(&line.replace('@', old), &line.replace('@', new));
        assert!(
            matches!(&found[..], [one] if one.ends_with(&format!("={new}"))),
            "{line}: {found:?}"
        );
    }
    assert_eq!(news("level=info msg=done", "level=info msg=done err=<nil>"), [""; 0]);
}

#[test]
fn a_wrapped_record_is_quoted_with_its_keys() {
    let (folder, line) = (Folder::new(), r#"{"level":"info","msg":"served","status":200}"#);
    let worse = line.replace("200", "503");
    assert!(
        diff(&["--baseline", &folder.write("old.log", line)], &worse)
            .1
            .ends_with(&format!("  1: {worse}\n"))
    );
}

#[test]
fn other_names_and_empty_values_are_no_news_and_never_seen() {
    for (line, old, new) in [
        ("login accepted, user=@ port=#", "{backup/deploy}", "{dana/eli}"),
        ("login accepted, user=@ port=#", "{dana/eli}", ""),
        ("report # was sent by @ today", "dana", "eli"),
        ("Invalid user @ from 192.0.2.#", "{dana/eli}", ""),
        ("connected to @ in # ms", "192.0.2.#", "{2001:db8::#/db.example.org}"),
        ("replica @ is # s behind", "db1", "db2"),
        ("order @ was packed", "10#", "7f3a9c2e-00#-4000-8000-0123456789ab"),
        ("queue '@' has # items", "{billing/media}", "orders"),
        ("job # checked, @", "a=1 b=2", "b=2 a=1"),
        ("loaded @ in # ms", "/srv/#.csv", "/srv/My Data/#.csv"),
    ] {
        let with = |value: &str| log(&format!("{HEAD}{}", line.replace('@', value)));
        assert_eq!(news(&with(old), &with(new)), [""; 0], "{line}");
        let file = run(&["analyze"], with(old));
        let seen = file.lines().find(|line| line.starts_with("#@ seen")).unwrap();
        assert!(
            old.split(['{', '/', '}']).all(|name| name.is_empty() || !seen.contains(name)),
            "{seen}"
        );
    }
    let few = "job 1 checked, state=running\njob 2 checked, state=pending\n";
    assert_eq!(news(few, "job 3 checked, state=stalled\n"), [""; 0]);
}

#[test]
fn a_word_where_a_value_stood_is_still_news() {
    for (line, old, new) in [
        ("left with code @ after # s", "7#", "ECONNRESET"),
        ("closed by @ after # s", "192.0.2.#", "timeout"),
    ] {
        let with = |value: &str| log(&format!("{HEAD}{}", line.replace('@', value)));
        assert_eq!(news(&with(old), &with(new)), ["pattern"], "{line}");
    }
}

#[test]
fn a_watch_begins_with_an_update_and_ends_with_its_name() {
    let (folder, line) = (Folder::new(), "job # checked, state={running/pending}");
    let known =
        folder.write("jobs.pat", "#@ format 1\n\njob %integer% checked , state = %status%\n");
    let stalled = "job 1 checked, state=stalled\n";
    let (status, _, said) = diff(&["-p", &known], stalled);
    assert!(status == 0 && said.contains("1 pattern with no `seen` line (100.0%"), "{said}");
    assert_eq!(diff(&["--update", &known], &log(line)).0, 0);
    let watched = folder.read("jobs.pat");
    assert!(watched.starts_with("#@ format 2\n") && watched.contains(" status=pending|running "));
    assert_eq!(diff(&["-p", &known], stalled).0, 1);

    let unwatched = watched.replace(" status=pending|running", "");
    folder.write("jobs.pat", &unwatched);
    assert_eq!(diff(&["--update", &known], &(log(line) + stalled)).0, 0);
    assert_eq!(folder.read("jobs.pat"), unwatched);
}

#[test]
fn values_of_another_files_pattern_go_to_a_copy() {
    let folder = Folder::new();
    let shared =
        folder.write("shared.pat", run(&["analyze"], log(&format!("{HEAD}job # started"))));
    let (own, worse) =
        (folder.path("own.pat"), log(&format!("{HEAD}job # started")).replace("INFO", "WARN"));
    for status in [1, 0] {
        assert_eq!(diff(&["-p", &shared, "--update", &own], &worse).0, status);
    }
    run(&["check", &shared, &own], "");
}

#[test]
fn summaries_carry_all_that_is_seen() {
    let folder = Folder::new();
    let pieces = [
        log(r#"{"level":"info","msg":"served in # ms","status":200}"#),
        log(r#"{"level":"warn","msg":"served in # ms","status":404,"error":"no such page"}"#),
        log(&format!("{HEAD}GET /p/# 200")),
        log(&format!("{HEAD}GET /p/# 503\n{JAVA}")),
    ];
    let paths: Vec<_> =
        (0..).zip(&pieces).map(|(n, piece)| folder.write(&format!("logs/{n}"), piece)).collect();
    let summaries: String = paths.iter().rev().map(|path| run(&["summarize", path], "")).collect();
    let whole = run(&["analyze", &folder.path("logs")], "");
    assert_eq!(run(&["analyze", "--summary", "-"], summaries), whole);
    for seen in ["severity=info|warn status=2xx|4xx", "=2xx|5xx exception=java.io.IOException"] {
        assert!(whole.contains(seen), "{whole}");
    }
}

fn incidents() -> (Folder, String, String) {
    let (folder, plain) = (Folder::new(), log(&format!("{HEAD}job # checked")));
    let known = folder
        .write("old.pat", run(&["analyze"], plain.clone() + &log(&format!("{HEAD}fan stopped"))));
    let line = |level: &str, message: &str| {
        format!("{}{message}\n", HEAD.replace('#', "59").replace("INFO", level))
    };
    let new = line("INFO", "cache `x` <b>was</b> flushed")
        + &plain
        + &line("WARN", "disk is slow")
        + &line("ERROR", "disk is gone for good")
        + &plain;
    (folder, known, new)
}

#[test]
fn the_worst_incident_comes_first_with_the_lines_around_it() {
    let (_folder, known, new) = incidents();
    let (_, text, said) = diff(&["-p", &known, "-C", "1"], &new);
    let starts: Vec<&str> = text
        .lines()
        .filter(|line| !line.starts_with("    "))
        .map(|line| &line[..line.len().min(26)])
        .collect();
    let expected = [
        "standard input:32-33  erro",
        "+ disk is slow",
        "+ disk is gone for good",
        "  31- 2025-03-05 10:00:39 ",
        "  32: 2025-03-05 10:00:59 ",
        "  33: 2025-03-05 10:00:59 ",
        "  34- 2025-03-05 10:00:10 ",
        "",
        "standard input:1  info",
    ];
    assert_eq!(starts[..expected.len()], expected, "{text}");
    assert!(!text.contains("fan stopped") && said.contains("1 known pattern did not occur"));
    assert!(diff(&["-p", &known, "--all"], &new).1.contains("- fan stopped"));
}

#[test]
fn a_long_list_is_cut_unless_all_is_asked_for() {
    let folder = Folder::new();
    let known = folder.write("up.pat", "up\n");
    let new: String =
        (1..=12).map(|length| "down ".repeat(length) + "\nup\nup\nup\nup\n").collect();
    assert!(diff(&["-p", &known], &new).1.ends_with("\nand 2 more (see --all)\n"));
    assert_eq!(diff(&["-p", &known, "--all"], &new).1.matches("new pattern").count(), 12);
}

#[test]
fn markdown_has_log_text_only_as_code() {
    let (_folder, known, new) = incidents();
    let (_, text, _) =
        diff(&["-p", &known, "--format", "markdown"], &(new + "```\n# @dana [a](b)\n"));
    assert!(text.starts_with("## What is new\n"));
    assert!(text.contains("- ``cache `<*>` <b>was</b> flushed`` — new pattern"), "{text}");
    assert!(text.contains("\n````text\n") && !text.contains("\n# @dana"), "{text}");
}

#[test]
fn the_status_can_depend_on_the_level_and_records_can_be_ignored() {
    let (folder, known, new) = incidents();
    let status = |args: &[&str]| diff(&[&["-p", &known], args].concat(), &new).0;
    assert_eq!(["warning", "error", "fatal"].map(|level| status(&["--fail-on", level])), [1, 1, 0]);
    assert_eq!(status(&["--fail-on", "error", "--ignore", "gone"]), 0);
    assert_eq!([status(&["--fail-on", "loud"]), status(&["--ignore", "("])], [2, 2]);
    let config = folder.write("loglode.toml", "[diff]\nignore = ['disk is']\n");
    let (status, report, said) =
        diff(&["-p", &known, "--config", &config, "--ignore", "cache", "--format", "json"], &new);
    let report: Value = serde_json::from_str(&report).unwrap();
    assert_eq!(json!([status, report["ignored"], report["messages"]]), json!([0, 3, 60]));
    assert!(said.contains("Ignored 3 messages."));
}

#[test]
fn a_share_that_changes_only_because_others_do_is_no_shift() {
    let folder = Folder::new();
    let lines = |message: &str, each_minute: usize, minutes: usize| -> String {
        (0..minutes * each_minute)
            .map(|n| format!("2025-03-05 10:{:02}:00 INFO {message}\n", n / each_minute))
            .collect()
    };
    let old = folder
        .write("old.log", lines("heart is beating", 10, 11) + &lines("page was served", 10, 11));
    for minutes in [11, 51] {
        let new = lines("heart is beating", 10, minutes) + &lines("page was served", 200, minutes);
        let (_, text, _) = diff(&["--baseline", &old], &new);
        assert!(text.contains("↑ page was served") && !text.contains("heart"), "{text}");
    }
}

#[test]
fn a_pattern_of_keys_is_a_catchall() {
    let folder = Folder::new();
    let mined = loglode()
        .arg("analyze")
        .write_stdin(log("kind={a1/b2} text=x#\nfan stopped"))
        .output()
        .unwrap();
    assert!(
        String::from_utf8_lossy(&mined.stderr).contains("50.0% of the messages went to catch-all")
    );
    assert_eq!(String::from_utf8_lossy(&mined.stdout).matches("catchall=yes").count(), 1);
    for (format, status) in [(1, 0), (2, 1)] {
        let file = folder.write("keys.pat", format!("#@ format {format}\n\nkind = %string%\n"));
        let checked = loglode().args(["check", &file]).output().unwrap();
        assert_eq!(checked.status.code(), Some(status));
        assert!(
            String::from_utf8_lossy(&[checked.stdout, checked.stderr].concat())
                .contains(":3:1: this pattern is a catch-all")
        );
    }
    let file = folder.write("keys.pat", "kind = %string%\n");
    assert_eq!(diff(&["--update", &file], "kind=a1\n").0, 0);
    run(&["check", &file], "");
}
