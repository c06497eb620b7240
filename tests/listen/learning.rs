//! `--learn`

use std::fs::rename;
use std::time::Duration;

use loglode::PatternSet;

use crate::common::{Folder, loglode, run, sample};
use crate::daemon::{Daemon, convert, refusal, wait_for_text};

const EVERY_SECOND: [&str; 4] = ["--learn", "new.pat", "--learn-interval", "1"];

/// Each pattern's last word, with its count.
fn counts(folder: &Folder) -> Vec<String> {
    let set = PatternSet::parse("new.pat", &folder.read("new.pat")).unwrap();
    let describe = |pattern: &loglode::Pattern| {
        let word = pattern.text().rsplit(' ').next().unwrap();
        format!("{word} {}", pattern.attribute("count").unwrap_or("-"))
    };
    set.patterns().iter().map(describe).collect()
}

#[test]
fn what_is_learned_is_what_analyze_finds() {
    let (folder, log) = (Folder::new(), sample("auth.log"));
    run(&["listen", "--replay", &log, "--learn", &folder.path("new.pat")], "");
    assert_eq!(folder.read("new.pat"), run(&["analyze", &log], ""));
}

#[test]
fn a_replay_of_many_blocks_is_learned_to_its_end() {
    const LINES: usize = 12_000;
    let folder = Folder::new();
    let padding = "x".repeat(200);
    let line = |job| format!("Mar  5 10:44:22 gate app: {padding} job {job} done\n");
    let log = folder.write("long.log", (0..LINES).map(line).collect::<String>());
    for threads in ["1", "2"] {
        let args =
            ["listen", "--threads", threads, "--replay", &log, "--learn", &folder.path("new.pat")];
        // The limit only turns a deadlock into a failure.
        loglode().args(args).timeout(Duration::from_secs(120)).assert().success();
    }
    assert_eq!(counts(&folder), [format!("done {}", 2 * LINES)]);
}

#[test]
fn only_unmatched_messages_are_learned() {
    let folder = Folder::new();
    let known = folder.write("known.pat", "%msgtime% %apphost% %appname% : job %integer% done");
    let args = ["-p", &known, "--learn", &folder.path("new.pat")];
    convert("", &args, &["<13>app: job 1 done", "<13>app: disk 1 full\nreally", "<13>app:"]);
    assert_eq!(counts(&folder), ["full 1"]);
    loglode().args(["check", &folder.path("new.pat")]).assert().success();
}

#[test]
fn patterns_improve_from_one_interval_to_the_next() {
    let folder = Folder::new();
    let daemon = Daemon::start(&folder, &EVERY_SECOND);
    daemon.send("<13>app: the shelf called north was emptied");
    wait_for_text(&folder.path("new.pat"), "count=1");
    for name in ["south", "east", "west", "oak", "elm", "fir", "ash", "yew"] {
        daemon.send(format!("<13>app: the shelf called {name} was emptied"));
    }
    daemon.stop();
    assert_eq!(counts(&folder), ["emptied 9"]);
}

#[test]
fn a_restart_keeps_patterns_comments_and_counts() {
    let folder = Folder::new();
    let learn = |messages: &[&str]| convert("", &["--learn", &folder.path("new.pat")], messages);
    learn(&["<13>one: job 1 done", "<13>one: job 2 done", "<13>one: disk 1 full"]);
    folder.write("new.pat", folder.read("new.pat") + "\n# Never seen.\n\nour own rule\n");
    learn(&["<13>one: job 3 done", "<13>two: job 4 done", "<13>one: fan 2 stuck"]);
    assert_eq!(counts(&folder), ["done 4", "full 1", "rule -", "stuck 1"]);
    let text = folder.read("new.pat");
    for kept in ["# Never seen.", "appname=one => count=3", "appname=two => count=1"] {
        assert!(text.contains(kept), "{text}");
    }
}

#[test]
fn an_edit_is_kept_and_a_mistake_is_not_overwritten() {
    let folder = Folder::new();
    let daemon = Daemon::start(&folder, &EVERY_SECOND);
    daemon.send("job 1 done");
    wait_for_text(&folder.path("new.pat"), "count=1");
    let learned = folder.read("new.pat");
    let edit = |text: &str| rename(folder.write("edit", text), folder.path("new.pat")).unwrap();
    edit("%intger%\n");
    daemon.send("job 2 done");
    daemon.wait_to_hear("not saved");
    assert_eq!(folder.read("new.pat"), "%intger%\n");
    edit(&(learned + "\nour own rule\n"));
    daemon.stop();
    assert_eq!(counts(&folder), ["done 2", "rule -"]);
}

#[test]
fn a_file_that_cannot_be_kept_is_an_error_at_once() {
    let folder = Folder::new();
    folder.write("new.pat", "%intger%\n");
    assert!(refusal(&folder, &["--learn", "new.pat"]).contains("new.pat:1"));
    assert!(refusal(&folder, &["--learn", "absent/new.pat"]).contains("cannot write"));
}
