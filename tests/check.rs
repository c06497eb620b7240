//! `loglode check`, from outside.

mod common;

use common::{Folder, loglode, run, sample};
use predicates::prelude::PredicateBooleanExt;
use predicates::str::contains;

/// The first line of each finding, less the name of the file.
fn findings(text: &str) -> Vec<String> {
    let folder = Folder::new();
    folder.write("p", text);
    let output = loglode().current_dir(folder.root()).args(["check", "p"]).output().unwrap();
    let stdout = String::from_utf8(output.stdout).unwrap();
    let found: Vec<_> =
        stdout.lines().filter_map(|line| Some(line.strip_prefix("p:")?.into())).collect();
    assert_eq!(output.status.code(), Some(i32::from(!found.is_empty())));
    found
}

#[test]
fn each_mistake_is_found_once_at_its_place() {
    let cases = [
        ("user %srcusr%", "1:6: unknown label `%srcusr%`: did you mean `%srcuser%`?"),
        (
            "job %integer% done\n# job 7 failed",
            "2:9: this example does not match its pattern: expected `done`",
        ),
        (
            "é %integer%\n# é x",
            "2:5: this example does not match its pattern: expected `%integer%`",
        ),
        (
            "job done\n# job done twice",
            "2:12: this example does not match its pattern: the pattern ends",
        ),
        (
            "job done\n# a remark",
            "2:1: this example does not match its pattern: they differ from the start",
        ),
        (
            "door %status%\n# door ajar\n#@ when status=open",
            "2:1: this example does not match its pattern: no `when` line allows `status=ajar`",
        ),
        ("job %integer%\n# job 7\n\njob 7", "2:1: the pattern at p:4 takes this example"),
        ("job %integer%\n\n  JOB  %integer%\n# job 7", "3:3: duplicate of the pattern at p:1"),
        ("a\n#@ id=x\nb\n#@ id=x", "3:1: duplicate id `x`, which the pattern at p:1 has"),
        (
            "job %integer%\njob %sessionid%\n# job 7",
            "2:1: this pattern can never win: all that it matches goes to p:1",
        ),
        ("run %command:-%\nrun %reason::+%", "2:1: this pattern can never win"),
        (
            "to %ipv4%\nto %ipv6%\nto %ip%",
            "3:1: this pattern can never win: all that it matches goes to p:1 and p:2",
        ),
        (
            "%msgtime% %apphost% %appname% [ %sessionid% ] : up\n%msgtime% %apphost% %appname% : up",
            "2:1: this pattern can never win",
        ),
        (
            "door %status%\n#@ when status=open|shut\n#@ when status=shut",
            "3:1: this `when` line can never win: all that it matches goes to p:2",
        ),
        ("job %integer%\n#@ when integer=seven", "2:1: this `when` line can never hold"),
        ("up\n# up\n#@ id=a event=ssh_failed_pasword", "3:9: unknown event"),
        ("up %status%\n#@ event=oter\n#@ when status=a\n#@ when status=b", "2:4: unknown event"),
        ("up %status%\n#@ event=other\n#@ when status=a => method=pasword", "3:21: unknown method"),
        ("up\n#@ evnt=other", "2:4: unknown attribute `evnt`: did you mean `event`?"),
        ("up %status%\n#@ when status=a => Bucket=b", "2:21: unknown attribute `Bucket`"),
        ("took <*>", "1:6: `<*>` is literal text"),
        ("took %{INT:x}", "1:6: `%{INT:x}` is grok"),
        ("took % integer %", "1:6: `% integer %` is literal text, because of its spaces"),
        ("took %integer%ms", "1:6: `%integer%ms` never matches"),
        ("link eth%integer%", "1:6: `eth%integer%` never matches"),
        ("%string% %integer%", "1:1: this pattern is a catch-all"),
        ("%msgtime% %apphost% %appname% : %reason:-%", "1:1: this pattern is a catch-all"),
    ];
    for (text, expected) in cases {
        let found = findings(text);
        assert!(found.len() == 1 && found[0].starts_with(expected), "{text}\n{found:?}");
    }
}

#[test]
fn patterns_that_only_overlap_are_sound() {
    let sound = [
        "",
        "up\n#@ owner=dana account=7 mount=a cat=b note=c",
        "took <*>\n# took <*>",
        "took %integer%ms\n# took 15 ms",
        "from 5 % to 7 % of %integer% host %integer%/%integer%",
        "job 7\njob %integer%\njob %float%\njob %string%\njob %notspace%\njob %reason:-%",
        "to %ipv4% %ipv4%\nto %ipv6% %ipv6%\nto %ip% %ip%",
        "run %reason::+%\nrun %command:-%",
        "door %status%\n#@ id=a\n#@ when status=open\ndoor %status%\n#@ when status=open|shut",
        "%status% %integer%\n#@ when status=open",
        "%string% %integer%\n#@ catchall=yes",
    ];
    for text in sound {
        assert_eq!(findings(text), [""; 0], "{text}");
    }
}

#[test]
fn mistakes_of_syntax_do_not_hide_the_others() {
    let found = findings("a %nope%\n\nb\nb\n\nc %integer\n");
    assert_eq!(found.iter().map(|finding| &finding[..1]).collect::<Vec<_>>(), ["1", "4", "6"]);
}

#[test]
fn files_are_checked_together_and_each_once() {
    let folder = Folder::new();
    let (a, b) = (folder.write("a.pat", "job done\n"), folder.write("b.pat", "job done\n"));
    run(&["check", &a, &a], "");
    let expected = format!("{b}:1:1: duplicate of the pattern at {a}:1");
    loglode().args(["check", &folder.path("")]).assert().code(1).stdout(contains(expected));
    loglode()
        .args(["check", &folder.path("none.pat")])
        .assert()
        .code(2)
        .stderr(contains("none.pat"));
}

#[test]
fn what_analyze_writes_passes() {
    let folder = Folder::new();
    let path = folder.path("mined.pat");
    for log in ["auth.log", "auth-next-day.log", "access.log", "app.log"] {
        for flags in [&[][..], &["--no-labels"], &["--header", "none"], &["--merge", "classic"]] {
            run(&[&["analyze", &sample(log), "-o", &path], flags].concat(), "");
            run(&["check", &path], "");
        }
    }
}

#[test]
fn the_shipped_rules_pass() {
    run(&["check", concat!(env!("CARGO_MANIFEST_DIR"), "/patterns")], "");
}

#[test]
fn a_log_in_the_place_of_patterns_is_named() {
    let folder = Folder::new();
    let log = folder.write("a.log", "fan stopped\n");
    for args in
        [&["check", &log][..], &["export", "--to", "re2", &log], &["parse", "-p", &log, &log]]
    {
        loglode().args(args).assert().success().stderr(contains("a.log reads as a log"));
    }
}

#[test]
fn the_shipped_files_draw_no_warning() {
    let checked =
        loglode().args(["check", concat!(env!("CARGO_MANIFEST_DIR"), "/patterns")]).assert();
    checked.success().stderr(contains("warning").not());
}
