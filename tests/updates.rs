//! Pattern files that several runs update.

mod common;

use std::process::{Child, Command, Stdio};

use common::{Folder, loglode, run};

fn start(args: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_loglode"));
    command.args(args).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
}

/// Twenty logs, each with a message of its own, one that all have, and an exception of its own.
fn logs(folder: &Folder) -> Vec<String> {
    let log = |n: usize| {
        let head = "Mar  5 10:44:22 gate shop[7]:";
        let trace = format!("shop.{}Exception: no\n\tat shop.Till.pay(Till.java:7)", "X".repeat(n));
        // The listener takes each line for a message.
        let trace = if n.is_multiple_of(3) { "" } else { &trace };
        let text =
            format!("{head} pump{} stopped\n{head} job failed\n{trace}\n", " again".repeat(n));
        folder.write(&format!("{n}.log"), text)
    };
    (1..=20).map(log).collect()
}

#[test]
fn twenty_updates_at_once_lose_nothing() {
    for existing in [None, Some("# Reviewed.\n\nfan stopped\n")] {
        let folder = Folder::new();
        let (file, logs) = (folder.path("all.pat"), logs(&folder));
        existing.map(|text| folder.write("all.pat", text));
        let update = |(n, log): (usize, &String)| match n % 3 {
            1 if existing.is_some() => start(&["analyze", "-p", &file, "-o", &file, log]),
            2 if existing.is_some() => start(&["listen", "--replay", log, "--learn", &file]),
            _ => start(&["diff", "--update", &file, log]),
        };
        for mut child in logs.iter().enumerate().map(update).collect::<Vec<_>>() {
            assert!(matches!(child.wait().unwrap().code(), Some(0 | 1)));
        }
        logs.iter().for_each(|log| drop(run(&["diff", "-p", &file, log], "")));
        run(&["check", &file], "");
        assert!(folder.read("all.pat").contains(existing.unwrap_or_default()));
    }
}

#[test]
fn a_killed_run_leaves_the_file_whole_and_free() {
    let folder = Folder::new();
    let old: String = (1..200).map(|n| format!("valve {} closed\n\n", "x".repeat(n))).collect();
    let (file, log) = (folder.write("all.pat", &old), folder.write("new.log", "pump stopped\n"));
    start(&["diff", "--update", &file, &log]).wait().unwrap();
    let new = folder.read("all.pat");
    for milliseconds in (0..200).step_by(10) {
        folder.write("all.pat", &old);
        let mut child = start(&["diff", "--update", &file, &log]);
        std::thread::sleep(std::time::Duration::from_millis(milliseconds));
        child.kill().unwrap();
        child.wait().unwrap();
        assert!([&old, &new].contains(&&folder.read("all.pat")));
    }
    start(&["diff", "--update", &file, &log]).wait().unwrap();
    assert_eq!(folder.read("all.pat"), new);
}

#[test]
fn every_command_keeps_the_lines_that_it_need_not_change() {
    let folder = Folder::new();
    let own =
        "#@ format 2\r\n\r\n# Reviewed.\r\n\r\n  fan   stopped\r\n#@ owner=dana\r\n#@ id=fan\r\n";
    let log = folder.write("new.log", "pump started\n");
    let file = folder.path("own.pat");
    let commands: [&[&str]; 3] = [
        &["diff", "--update", &file, &log],
        &["analyze", "-p", &file, "-o", &file, &log],
        &["listen", "--replay", &log, "--learn", &file],
    ];
    for command in commands {
        folder.write("own.pat", own);
        loglode().args(command).output().unwrap();
        let added = folder.read("own.pat").strip_prefix(own).unwrap().to_owned();
        assert!(added.contains("# pump started\r\n") && added.contains("#@ seen "), "{added}");
    }
}
