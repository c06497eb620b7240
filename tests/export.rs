//! What `export` writes. `.ci/checks/export.sh` runs it in the real programs.

mod common;

use common::{Folder, loglode, run};
use predicates::str::contains;

const SLOTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/export/slots.pat");
const HEADER: &str = "%msgtime% %apphost% %appname% :";

fn export(target: &str, patterns: &str) -> assert_cmd::assert::Assert {
    let folder = Folder::new();
    let file = folder.write("a.pat", patterns);
    loglode().args(["export", &file, "--to"]).args(target.split(' ')).assert().success()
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
fn exact_grok_refers_only_to_base_patterns() {
    let rules = run(&["export", "--to", "grok", "--exact", SLOTS], "");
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
    assert!(
        text("patterndb --exact", &patterns).contains(r"a@@b@PCRE::(?!\w)\s*@%@PCRE::\s*@&lt;")
    );
    let shown = format!(
        "{HEADER} \\% {{ INT }} it's a@b\n# Mar  5 10:44:22 gate demo: %{{INT}} it's a@b\n"
    );
    assert!(text("grok", &shown).contains(r" %\{INT\} it's a@b\s*$"));
    assert!(text("vrl", &shown).contains(r"%\{INT\} it\x27s a@b\s*$'"));
    assert!(text("patterndb", &shown).contains("<pattern>%{INT} it's a@@b</pattern>"));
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

const INVALID_USER: &str = "#@ format 2\n\
    %msgtime% %apphost% %appname% [ %sessionid% ] : Invalid user %srcuser% from %srcipv4% port %srcport%\n\
    # Mar  5 10:44:22 gate sshd[7]: Invalid user dana from 192.0.2.1 port 4123\n\
    #@ id=bad\n#@ when appname=sshd\n";

#[test]
fn rules_use_the_standard_parts_of_their_target() {
    let grok = text("grok", INVALID_USER);
    let rule = "} Invalid user %{USERNAME:srcuser} from %{IP:srcipv4} port %{INT:srcport:int}";
    assert!(grok.contains(rule) && grok.contains("\nLOGLODE_bad "), "{grok}");
    assert_eq!(grok.matches("SYSLOGTIMESTAMP").count(), 1);
    let pattern = "Invalid user @ESTRING:srcuser: @from @IPv4:srcipv4@ port @NUMBER:srcport@<";
    assert!(text("patterndb", INVALID_USER).contains(pattern));
    assert!(text("vrl", INVALID_USER).contains(".srcport = to_int(found.srcport)"));
    assert!(text("liblognorm", INVALID_USER).contains(r#"useRawMsg="on""#));
}

#[test]
fn fields_can_have_the_names_of_ecs() {
    assert!(text("grok --names ecs", INVALID_USER).contains("%{IP:source.ip}"));
    assert!(text("re2 --names ecs", INVALID_USER).contains("(?P<user_name>"));
    assert!(text("vrl --names ecs", INVALID_USER).contains(".source.ip = found.source_ip"));
}

#[test]
fn re2_reads_the_samples_as_parse_does() {
    for name in ["auth.log", "app.log", "access.log"] {
        let (folder, log) = (Folder::new(), common::sample(name));
        let patterns = folder.write("a.pat", run(&["analyze", &log], ""));
        let export = run(&["export", "--to", "re2", &patterns], "");
        let export: Vec<&str> = export.lines().collect();
        let rules: Vec<_> =
            export.chunks(2).map(|it| (&it[0][2..10], regex::Regex::new(it[1]).unwrap())).collect();
        let lines: Vec<_> =
            std::fs::read_to_string(&log).unwrap().lines().map(str::to_owned).collect();
        for row in common::rows(&run(&["parse", "-p", &patterns, &log], "")) {
            let line = &lines[row["line"].as_u64().unwrap() as usize - 1];
            let (id, groups) =
                rules.iter().find_map(|(id, rule)| Some((id, rule.captures(line)?))).expect(line);
            assert_eq!(row["pattern"], *id, "{line}");
            for (field, value) in row["fields"].as_object().unwrap() {
                match value.as_str() {
                    Some(text) => assert_eq!(&groups[&**field], text, "{line}"),
                    None => assert_eq!(groups[&**field].parse().ok(), value.as_f64(), "{line}"),
                }
            }
        }
    }
}

#[test]
fn a_rule_is_tightened_only_where_it_would_take_another_rules_line() {
    let patterns = "via %srcipv4% to %dstipv4%\n# via 192.0.2.1 to 192.0.2.2\n\n\
                    via %srchost:string% to %dstipv4%\n# via 2001:db8::1 to 192.0.2.2\n";
    assert!(text("grok", patterns).contains("via %{IPV4:srcipv4} to %{IP:dstipv4}"));
}

#[test]
fn the_parts_of_a_compound_are_fields() {
    let patterns = "#@ format 2\ngot %result:string/code:integer% in %took:float+unit:string%\n\
                    # got MISS/200 in 2.5ms\n";
    let rule = r"got (?<result>[^\s/]*)/%{INT:code:int} in %{NUMBER:took:float}%{NOTSPACE:unit}";
    assert!(text("grok", patterns).contains(rule));
    assert!(text("regex", patterns).contains(r"(?P<result>[^\s/]*)/(?P<code>-?\d+)"));
    assert!(text("patterndb", patterns).contains("@ESTRING:result:/@@NUMBER:code@"));
}

#[test]
fn a_value_that_may_be_missing_gets_a_pattern_without_it() {
    let database = text("patterndb", "lease %string:*% via %ipv4%\n# lease (nas) via 192.0.2.1\n");
    assert!(database.contains("<pattern>lease @ESTRING:string: via @@IPv4:ipv4@<"), "{database}");
    assert!(database.contains("<pattern>lease via @IPv4:ipv4@<"), "{database}");
}

#[test]
fn warnings_name_a_few_patterns_and_count_the_rest() {
    let patterns: String = ('a'..='h').map(|word| format!("{word} %url%\n\n")).collect();
    export("liblognorm", &patterns).stderr(contains("and 3 more (--all lists them)"));
    let all = export("liblognorm --all", &patterns).get_output().stderr.clone();
    assert_eq!(String::from_utf8(all).unwrap().matches("a.pat:").count(), 8);
}
