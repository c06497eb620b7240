//! `loglode diff`, from outside.

mod common;

use common::{Folder, loglode, run, sample};
use predicates::str::contains;
use serde_json::{Value, json};

const DOORS: &str = "# Reviewed.\n\ndoor  %integer% %status%\n#@ id=door\n#@ when status=opened\n\n# Rare.\n\nfan stopped\n";

/// The status and the standard output.
fn diff(args: &[&str], log: &str) -> (i32, String) {
    let output = loglode().arg("diff").args(args).write_stdin(log).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

fn diff_json(args: &[&str], log: &str) -> (i32, Value) {
    let (status, text) = diff(&[args, &["--format", "json"]].concat(), log);
    (status, serde_json::from_str(&text).unwrap())
}

#[test]
fn three_unfamiliar_lines_are_reported_alone_and_known_after_an_update() {
    let folder = Folder::new();
    let log = std::fs::read_to_string(sample("auth.log")).unwrap();
    let known = folder.write("auth.pat", run(&["analyze"], log.clone()));
    assert_eq!(diff(&["-p", &known], &log), (0, String::new()));

    let strangers = [
        "Mar  5 23:00:01 gate kernel: Out of memory: Killed process 4242",
        "Mar  5 23:00:02 gate smartd[77]: Device /dev/sda has 8 unreadable sectors",
        "Mar  5 23:00:03 gate chronyd[12]: System clock was stepped by 3.5 seconds",
    ];
    let longer = format!("{log}{}\n", strangers.join("\n"));
    let (status, report) = diff_json(&["-p", &known], &longer);
    let lines = log.lines().count();
    assert_eq!((status, &report["matched"], &report["unused"]), (1, &json!(lines), &json!([])));
    let mut news = report["new"].as_array().unwrap().clone();
    news.sort_by_key(|new| new["line"].as_u64());
    let news: Vec<_> = news.iter().map(|new| json!([new["example"], new["line"]])).collect();
    assert_eq!(news, [0, 1, 2].map(|n| json!([strangers[n], lines + n + 1])));

    assert_eq!(diff(&["-p", &known, "--update", &known], &longer).0, 1);
    assert_eq!(diff(&["-p", &known], &longer), (0, String::new()));
    run(&["check", &known], "");
}

#[test]
fn a_new_case_counts_only_its_own_records_and_has_its_own_first_line() {
    let folder = Folder::new();
    let known = folder.write("doors.pat", DOORS);
    let first = folder.write("a.log", "door 1 opened\ndoor 2 opened\ndoor 9 closed\n");
    let second = folder.write("b.log", "door 3 closed\ndoor 4 failed\n");
    let (status, report) = diff_json(&["-p", &known, &first, &second], "");
    let new = &report["new"][0];
    assert_eq!((status, &report["messages"], &report["matched"]), (1, &json!(5), &json!(2)));
    assert_eq!(
        json!([new["id"], new["kind"], new["count"], new["example"], new["file"], new["line"]]),
        json!(["door", "case", 3, "door 3 closed", first, 3])
    );
    assert_eq!(new["cases"].as_array().unwrap().len(), 2);
    assert_eq!(new["templates"][0], json!({"template": "door <*> closed", "count": 2}));

    let (_, text) = diff(&["-p", &known, &first, &second], "");
    assert!(text.contains("+ door <*> failed\n    new case: status=failed, 1 time, id door\n"));
    assert!(text.contains(&format!("{second}:2\n")) && !text.contains("fan stopped"), "{text}");
}

#[test]
fn the_nearest_known_pattern_has_its_difference_marked() {
    let folder = Folder::new();
    let known = folder.write("k.pat", "queue is empty\n\ncache was flushed to disk\n#@ id=flush\n");
    let (_, text) = diff(&["-p", &known, "--no-labels"], "cache was never flushed to tape\n");
    assert!(
        text.contains("nearest known: cache was {+never+} flushed to [-disk-] {+tape+}\n"),
        "{text}"
    );
    assert_eq!(diff_json(&["-p", &known], "nothing alike\n").1["new"][0]["nearest"], Value::Null);
}

#[test]
fn unused_patterns_and_shifts_are_shown_but_are_not_news() {
    let folder = Folder::new();
    let log = |hits, misses| "cache hit\n".repeat(hits) + &"lookup timed out\n".repeat(misses);
    let old = folder.write("old.log", log(190, 10) + "fan stopped\n");
    let (status, report) = diff_json(&["--baseline", &old], &log(100, 100));
    assert_eq!((status, report["unused"].as_array().unwrap().len()), (0, 1));
    let changed = report["changed"].as_array().unwrap().iter();
    let counts: Vec<_> = changed.map(|one| json!([one["baseline_count"], one["count"]])).collect();
    assert_eq!(counts, [json!([10, 100]), json!([190, 100])]);
    // Neither a longer log with like shares, nor a handful of lines, is a shift.
    for log in [log(1850, 150), log(3, 1), String::new()] {
        assert_eq!(diff_json(&["--baseline", &old], &log).1["changed"], json!([]));
    }
}

#[test]
fn records_that_meet_a_limit_are_news() {
    let known = Folder::new();
    let known = known.write("doors.pat", DOORS);
    let (status, report) = diff_json(&["-p", &known, "--max-patterns", "0"], "a stranger\n");
    assert_eq!((status, &report["unmatched"], &report["matched"]), (1, &json!(1), &json!(0)));
}

#[test]
fn a_catchall_that_may_hide_news_is_named() {
    let folder = Folder::new();
    let known = folder.write("k.pat", "up\n%reason:-%\n#@ id=any\n");
    let stderr = |log: &str| {
        let done = loglode().args(["diff", "-p", &known]).write_stdin(log).assert().success();
        String::from_utf8_lossy(&done.get_output().stderr).into_owned()
    };
    assert!(stderr("a stranger\n").contains("can hide new messages: any `<*>` (100.0%)"));
    assert!(!stderr("up\n").contains("warning"));
}

#[test]
fn an_update_only_inserts_in_any_encoding_and_with_any_line_end() {
    type Encode = fn(&str) -> Vec<u8>;
    let encodings: [Encode; 6] = [
        |text| text.into(),
        |text| format!("\u{feff}{text}").into(),
        |text| text.chars().map(|c| c as u8).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    let (folder, log) = (Folder::new(), "door 1 closed\ncafé is full\n");
    let before = format!("# Café\n\n{}", DOORS.trim_end());
    let path = folder.write("doors.pat", &before);
    assert_eq!(diff(&["--update", &path], log).0, 1);
    let after = folder.read("doors.pat");
    let case = "=opened\n# door 1 closed\n#@ when status=closed => count=1 new=yes\n\
                #@ seen exception=none continuation=none\n";
    let expected = format!("#@ format 2\n{}\n\ncafé is full\n", before.replace("=opened\n", case));
    assert!(after.starts_with(&expected), "{after}");

    for encode in encodings {
        for newline in ["\n", "\r\n", "\r"] {
            folder.write("doors.pat", encode(&before.replace('\n', newline)));
            for status in [1, 0] {
                assert_eq!(diff(&["--update", &path], log).0, status);
                assert_eq!(std::fs::read(&path).unwrap(), encode(&after.replace('\n', newline)));
            }
        }
    }
}

#[test]
fn an_update_spells_out_what_the_files_encoding_lacks() {
    let folder = Folder::new();
    let path = folder.write("old.pat", b"# Caf\xe9\n");
    assert_eq!(diff(&["--update", &path], "диск полон\n").0, 1);
    assert_eq!(std::fs::read(&path).unwrap().iter().filter(|byte| !byte.is_ascii()).count(), 1);
    assert_eq!(diff(&["-p", &path], "диск полон\n").0, 0);
}

#[test]
fn new_cases_of_another_files_pattern_gather_under_one_copy() {
    let folder = Folder::new();
    let (shared, own) = (folder.write("shared.pat", DOORS), folder.path("own.pat"));
    for log in ["door 1 closed\n", "door 1 failed\n"] {
        for status in [1, 0] {
            assert_eq!(diff(&["-p", &shared, "-p", &own, "--update", &own], log).0, status);
        }
    }
    let own_text = folder.read("own.pat");
    assert_eq!((own_text.matches("%status%").count(), own_text.matches("#@ when").count()), (1, 2));
    assert_eq!(folder.read("shared.pat"), DOORS);
    run(&["check", &shared, &own], "");
}

#[test]
fn no_file_that_is_read_is_overwritten() {
    let folder = Folder::new();
    let (known, log) = (folder.write("rules/doors.pat", DOORS), folder.write("a.log", "new\n"));
    let clashes: [&[&str]; 6] = [
        &["-p", &known, "-o", &known],
        &["-p", &folder.path("rules"), "-o", &known],
        &["--baseline", &log, "-o", &log],
        &["--baseline", &log, "--update", &log],
        &["--update", &log, &log],
        &["--baseline", "-"],
    ];
    for args in clashes {
        assert_eq!(diff(args, "other\n").0, 2, "{args:?}");
    }
    assert_eq!(
        (folder.read("rules/doors.pat"), folder.read("a.log")),
        (DOORS.into(), "new\n".into())
    );
    loglode().arg("diff").assert().code(2).stderr(contains("--baseline"));
}

#[test]
fn a_closed_pipe_keeps_the_status_and_the_update() {
    let folder = Folder::new();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_loglode"));
    command.args(["diff", "--update", &folder.path("new.pat"), &sample("auth.log")]);
    assert_eq!(command.stdout(writer).output().unwrap().status.code(), Some(1));
    assert!(folder.read("new.pat").starts_with("#@ format 2\n"));
}

#[test]
fn colours_are_only_for_terminals_and_log_text_cannot_bring_its_own() {
    let folder = Folder::new();
    let known = folder.write("doors.pat", DOORS);
    let text = |variables: &[&str]| {
        let mut command = loglode();
        command.args(["diff", "-p", &known]).envs(variables.iter().map(|name| (name, "1")));
        let output = command.write_stdin("fan stopped \u{9b}31m \u{202e}now\n").output().unwrap();
        String::from_utf8(output.stdout).unwrap()
    };
    assert!(!text(&[]).contains(['\u{1b}', '\u{9b}', '\u{202e}']));
    assert!(text(&["CLICOLOR_FORCE"]).contains('\u{1b}'));
    assert!(!text(&["CLICOLOR_FORCE"]).contains(['\u{9b}', '\u{202e}']));
    assert_eq!(text(&["CLICOLOR_FORCE", "NO_COLOR"]), text(&[]));
}

#[test]
fn a_log_is_not_updated_but_literal_patterns_are() {
    let folder = Folder::new();
    let patterns = folder.write("doors.pat", DOORS);
    let timeless: String = (0..30).map(|job| format!("job {job} done\n")).collect();
    for (name, text) in [
        ("messages", "Mar  5 10:44:22 gate cron: up\n"),
        ("json", "{\"msg\":\"up\"}\n"),
        ("out", &timeless),
        ("q.log.1", "fan stopped\n"),
    ] {
        let args = ["diff", "--update", &folder.write(name, text), &patterns];
        loglode().args(args).assert().code(2).stderr(contains("reads as a log"));
        assert_eq!(folder.read(name), text);
    }
    for text in ["", "fan stopped\nfan 2 started\n", "#@ format 1\n\nup at 10:44:22\n"] {
        assert_eq!(diff(&["--update", &folder.write("own", text)], "disk full\n").0, 1);
        assert!(folder.read("own").contains("disk full"));
    }
    let input = folder.write("logs/fans", "fan stopped\n");
    let args = ["diff", "--update", &input, &folder.path("logs")];
    loglode().args(args).assert().code(2).stderr(contains("is an input"));
}
