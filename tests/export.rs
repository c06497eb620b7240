//! What `export` writes. `.ci/checks/export.sh` runs it in the real programs.

mod common;

use common::{Folder, loglode, run};
use predicates::str::contains;

const SLOTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/export/slots.pat");
const HEADER: &str = "%msgtime% %apphost% %appname% :";

fn export(target: &str, patterns: &str) -> assert_cmd::assert::Assert {
    let folder = Folder::new();
    loglode().args(["export", "--to", target, &folder.write("a.pat", patterns)]).assert().success()
}

fn text(target: &str, patterns: &str) -> String {
    String::from_utf8(export(target, patterns).get_output().stdout.clone()).unwrap()
}

#[test]
fn each_case_is_one_expression_and_the_most_specific_is_first() {
    let patterns = "job %string%\n#@ id=any\n\njob %status%\n#@ id=some\n#@ when status=done\n\
                    #@ when status=lost|late\n\njob nightly\n#@ id=one\n";
    let rules = text("regex", patterns);
    let names: Vec<_> = rules.lines().map(|line| line.rsplit_once("(?#").unwrap().1).collect();
    assert_eq!(names, ["one)", "some_1)", "some_2)", "any)"]);
    assert!(rules.contains(r"job\s+(?P<status>lost|late)"), "{rules}");
}

#[test]
fn grok_refers_only_to_base_patterns() {
    let rules = run(&["export", "--to", "grok", SLOTS], "");
    let definitions = rules.lines().filter(|line| line.starts_with("LOGLODE_"));
    let references = definitions.flat_map(|line| line.split("%{").skip(1));
    let mut names: Vec<_> = references.map(|rest| rest.split_once(':').unwrap().0).collect();
    names.sort_unstable();
    names.dedup();
    assert_eq!(names, ["DATA", "INT", "IPV4", "UUID"]);
}

#[test]
fn literals_stay_text() {
    let patterns = format!("{HEADER} a@b \\% < & \\\\ end\n");
    assert!(text("regex", &patterns).contains(r"a\x40b\s*%\s*<\s*&\s*\\\s*end"));
    let rulebase = text("liblognorm", &patterns);
    assert!(rulebase.contains(r"\x25") && rulebase.contains(r"\x5c"), "{rulebase}");
    assert!(text("patterndb", &patterns).contains(r"a@@b@PCRE::(?!\w)\s*@%@PCRE::\s*@&lt;"));
}

#[test]
fn each_case_gets_an_example_in_patterndb() {
    let database = run(&["export", "--to", "patterndb", SLOTS], "");
    assert!(database.contains(r#"program="demo">Accepted login for dana lee from 192.0.2.1<"#));
}

#[test]
fn losses_are_named_with_their_place() {
    export("liblognorm", "\nsent %integer:+% %string%\n")
        .stderr(contains("cannot check the type of a span"))
        .stderr(contains("a.pat:2"));
    export("patterndb", &format!("{HEADER} up\n#@ when apphost=gate\n"))
        .stderr(contains("cannot test the time, host"));
    export("regex", "up\n# down\n").stderr(contains("an example does not match"));
}

/// liblognorm takes twice as long to load a rule for each choice in it.
#[test]
fn a_long_rule_has_few_choices_in_liblognorm() {
    let patterns = format!("{}\n# {}\n", "k = %integer% , ".repeat(40), "k=1, ".repeat(40));
    let choices = text("liblognorm", &patterns).matches("alternative").count();
    assert!((1..=15).contains(&choices), "{choices}");
}

#[test]
fn a_pattern_file_is_not_overwritten() {
    let folder = Folder::new();
    let path = folder.write("a.pat", "up\n");
    loglode().args(["export", "--to", "regex", &path, "-o", &path]).assert().code(2);
    assert_eq!(folder.read("a.pat"), "up\n");
}
