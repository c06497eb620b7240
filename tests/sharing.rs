//! What loglode writes can be shared, and costs no file.

mod common;

use std::fs::{self, File, Permissions};
use std::io::Write;
use std::os::unix::fs::PermissionsExt;
use std::process::{Command, Stdio};

use common::{Folder, loglode, rows, run};
use predicates::str::contains;
use rustix::process::{Pid, Signal, kill_process};

/// Each has `marlin`, or is the card's number.
const WITH_SECRETS: [&str; 12] = [
    "login password=marlin",
    "retry with password=m!marlin#7, attempt 2",
    "refresh token: marlin7Q",
    r#"config {"secret": "big marlin", "port": 80}"#,
    "connect to postgres://shop:marlin@db.example.org/shop",
    "header Authorization: Bearer marlin.7Q",
    "header Authorization: Basic bWmarlin7Q==",
    "session eyJmarlinIjoxfQ.eyJmarlinIjoyfQ.marlin7Q accepted",
    "charged card 4111 1111 1111 1111",
    "code PIN-marlin entered",
    r"key -----BEGIN PRIVATE KEY-----\nMIImarlinAAA\n-----END PRIVATE KEY-----",
    "loaded -----BEGIN PRIVATE KEY-----\nMIImarlinAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA\nmarlin==\n-----END PRIVATE KEY-----",
];
const OWN_SECRET: &str = "[[secret]]\nregex = 'PIN-(?<secret>\\w+)'\n";

fn log_with_secrets(as_json: bool) -> String {
    let record = |message: &&str| match as_json {
        true => {
            serde_json::json!({"level": "info", "msg": message, "api_key": "marlin"}).to_string()
                + "\n"
        }
        false => format!("2025-03-05 10:44:22 INFO {message}\n"),
    };
    WITH_SECRETS.iter().map(record).collect::<String>().repeat(15)
}

#[test]
fn no_output_has_a_secret() {
    for as_json in [false, true] {
        let folder = Folder::new();
        folder.write("a.log", log_with_secrets(as_json));
        folder.write("other.pat", "up\n");
        folder.write("own.toml", OWN_SECRET);
        let output = |command: &str| {
            let mut loglode = loglode();
            let args = command.split(' ').chain(["--config", "own.toml"]);
            let done = loglode.current_dir(folder.root()).args(args).output().unwrap();
            assert!(done.status.code() < Some(2) && !done.stdout.is_empty(), "{command}: {done:?}");
            String::from_utf8([done.stdout, done.stderr].concat()).unwrap()
        };
        loglode()
            .current_dir(folder.root())
            .args(["analyze", "a.log", "-o", "a.pat", "--config", "own.toml"])
            .assert()
            .success();
        let each = |command: &str, endings: &str| -> Vec<String> {
            endings.split(',').map(|ending| format!("{command} {ending}")).collect()
        };
        let commands = [
            each("analyze a.log --format", "patterns,table,json,lines,html"),
            each("diff -p other.pat a.log -C 2 --all --format", "text,markdown,json,html"),
            each("top a.log", "--format text,--format json,--by message,--by password"),
            each("explain a.log --line", "1,2,3,4,5,6,7,8,9,10,11"),
            each("export a.pat --to", "regex,re2,grok,vrl,liblognorm,patterndb"),
            each("summarize", "a.log"),
            each("show a.log", "--redact"),
            each("parse -p a.pat a.log", "--redact"),
        ];
        for command in commands.concat() {
            let text = output(&command);
            assert!(!text.contains("marlin") && !text.contains("4111"), "{command}: {text}");
        }
        loglode().args(["check", &folder.path("a.pat")]).assert().success();
        assert_eq!(output("show a.log"), folder.read("a.log"));
        let parsed = output("parse -p a.pat a.log");
        assert!(
            parsed.contains(r#""password":"m!marlin#7""#)
                && parsed.contains(" 0 matched no pattern"),
            "{parsed:.2000}"
        );
    }
}

#[test]
fn a_secret_that_an_older_file_has_for_a_literal_is_no_news() {
    let folder = Folder::new();
    let patterns = folder.write("a.pat", "login password = marlin\n");
    loglode()
        .args(["diff", "-p", &patterns])
        .write_stdin("login password=marlin\n")
        .assert()
        .code(0);
}

#[test]
fn redacting_replaces_names_everywhere_and_keeps_their_types() {
    let line = |(user, address)| {
        format!(
            "Mar  5 10:44:22 gatehouse sshd[7]: Accepted password for {user} from {address} port 22 ssh2\n\
             Mar  5 10:44:23 gatehouse mailer[8]: sent /home/{user}/a.txt to {user}@shop.example.net by 2001:db8::7\n"
        )
    };
    let log =
        [("dana", "192.0.2.1"), ("noor", "192.0.2.77"), ("dana", "192.0.2.1")].map(line).concat();
    for command in [
        "show",
        "analyze",
        "summarize",
        "top --by srcuser",
        "analyze --format html",
        "events",
        "detect",
    ] {
        let output = run(&command.split(' ').chain(["--redact"]).collect::<Vec<_>>(), log.as_str());
        for name in ["dana", "noor", "gatehouse", "192.0.2.", "shop.example", "2001:db8"] {
            assert!(!output.contains(name), "{command}: {name} in {output}");
        }
    }
    let redacted = run(&["show", "--redact"], log.as_str());
    let lines: Vec<_> = redacted.lines().collect();
    assert!(lines[0] == lines[4] && lines[0] != lines[2], "{redacted}");
    let patterns = |log: &str| {
        let all =
            rows(&run(&["analyze", "--format", "json"], log)).swap_remove(0)["patterns"].take();
        all.as_array()
            .unwrap()
            .iter()
            .map(|it| it["pattern"].to_string())
            .collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(patterns(&redacted), patterns(&log));
    assert_eq!(run(&["show", "--redact", "--where", "srcuser=noor"], log).trim_end(), lines[2]);
}

#[test]
fn no_command_writes_over_its_input() {
    let folder = Folder::new();
    let log = folder.write("d/app.log", "job 7 done\n");
    let patterns = folder.write("a.pat", "job %integer% done\n");
    let (logs, link) = (folder.path("d"), folder.path("link"));
    fs::hard_link(&log, &link).unwrap();
    let commands =
        ["analyze", "summarize", "top", "show", "scan", "events", "detect", "explain --line 1"];
    let with_patterns = ["parse", "diff"].map(|command| format!("{command} -p {patterns}"));
    for command in commands.into_iter().chain(with_patterns.iter().map(String::as_str)) {
        let refused = |set_up: &dyn Fn(&mut Command) -> &mut Command| {
            let mut loglode = Command::new(env!("CARGO_BIN_EXE_loglode"));
            let done = set_up(loglode.args(command.split(' '))).output().unwrap();
            assert!(
                String::from_utf8_lossy(&done.stderr).contains("is an input"),
                "{command}: {done:?}"
            );
            assert_eq!((done.status.code(), &*folder.read("d/app.log")), (Some(2), "job 7 done\n"));
        };
        refused(&|it| it.args([&logs, "-o", &log]));
        refused(&|it| it.args([&log, "-o", &link]));
        refused(&|it| it.args(["-o", &log]).stdin(File::open(&log).unwrap()));
        refused(&|it| it.arg(&log).stdout(File::options().append(true).open(&log).unwrap()));
    }
}

#[test]
fn a_folders_own_pattern_files_and_reports_are_not_mined() {
    let folder = Folder::new();
    folder.write("app.log", "job 7 done\n");
    let logs = folder.path("");
    for (name, format) in
        [("known", "patterns"), ("a.html", "html"), ("a.json", "json"), ("known", "patterns")]
    {
        let flags = ["analyze", &logs, "--format", format, "-o", &folder.path(name)];
        loglode().args(flags).assert().success().stderr(contains("Analyzed 1 messages"));
    }
    loglode().args(["top", &logs]).assert().stderr(contains("known: a pattern file, not a log"));
}

#[test]
fn an_edited_pattern_file_is_kept_and_a_mined_one_is_not() {
    let folder = Folder::new();
    let analyze = |log: &str| {
        loglode().args(["analyze", "-o", &folder.path("a.pat")]).write_stdin(log).assert().success()
    };
    analyze("job 7 done\n");
    analyze("disk 3 is full\n");
    assert!(!folder.root().join("a.pat.bak").exists());
    for edit in ["disk %mine:integer%", "disk %yours:integer%"] {
        let edited = folder.read("a.pat").replace("disk %disk:integer%", edit);
        folder.write("a.pat", &edited);
        analyze("disk 3 is full\n").stderr(contains("kept as")).stderr(contains("a.pat.bak"));
        assert_eq!(folder.read("a.pat.bak"), edited);
    }
    assert!(folder.read("a.pat.1.bak").contains("%mine:"));
}

#[test]
fn a_new_file_is_no_more_readable_than_its_log_and_an_old_one_stays_as_it_was() {
    let folder = Folder::new();
    let (log, patterns) = (folder.write("a.log", "job 7 done\n"), folder.path("a.pat"));
    let mode = || fs::metadata(&patterns).unwrap().permissions().mode() & 0o777;
    fs::set_permissions(&log, Permissions::from_mode(0o600)).unwrap();
    for command in [["analyze", &log, "-o"], ["diff", &log, "--update"]] {
        let _ = fs::remove_file(&patterns);
        loglode().args(command).arg(&patterns).output().unwrap();
        assert_eq!(mode(), 0o600);
    }
    fs::set_permissions(&patterns, Permissions::from_mode(0o664)).unwrap();
    run(&["analyze", &log, "-o", &patterns], "");
    assert_eq!(mode(), 0o664);
}

#[test]
fn a_signal_leaves_no_file_behind() {
    for signal in [Signal::INT, Signal::TERM] {
        let folder = Folder::new();
        let mut loglode = Command::new(env!("CARGO_BIN_EXE_loglode"));
        let loglode = loglode.args(["analyze", "-o", &folder.path("a.pat")]).stdin(Stdio::piped());
        let mut child = loglode.stderr(Stdio::null()).spawn().unwrap();
        // More than a pipe holds, so it is reading, and has opened its output.
        child.stdin.as_mut().unwrap().write_all("job 7 done\n".repeat(50_000).as_bytes()).unwrap();
        assert_eq!(fs::read_dir(folder.root()).unwrap().count(), 0);
        kill_process(Pid::from_child(&child), signal).unwrap();
        // A shell makes its background jobs ignore SIGINT, and the run then ends as usual.
        let has_finished = child.wait().unwrap().success();
        assert_eq!(fs::read_dir(folder.root()).unwrap().count(), usize::from(has_finished));
    }
}

#[test]
fn a_secret_that_an_older_file_spells_out_is_no_news() {
    let folder = Folder::new();
    let patterns = folder.write("a.pat", "login password = summer ! %integer% ? , done\n");
    let diff = |line: &str| loglode().args(["diff", "-p", &patterns]).write_stdin(line).assert();
    diff("login password=summer!7?, done\n").success();
    diff("login password=summer!7?\n").code(1);
}
