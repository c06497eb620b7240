use super::*;

const HEADER: &str = "%msgtime% %apphost% %appname% [ %sessionid% ] :";

fn matcher(file: &str) -> Matcher {
    Matcher::new(PatternSet::parse("test.pat", file).unwrap())
}

/// `name=value` for each field, or `None` if nothing matches.
fn fields(file: &str, line: &str) -> Option<String> {
    let matcher = matcher(file);
    let mut searcher = matcher.searcher();
    let fields =
        searcher.find(line)?.fields().map(|field| format!("{}={}", field.name(), field.text()));
    Some(fields.collect::<Vec<_>>().join(" "))
}

fn winner(patterns: &[&str], line: &str) -> Option<usize> {
    matcher(&patterns.join("\n")).searcher().find(line).map(|found| found.index())
}

#[test]
fn the_syslog_header_stands_for_every_envelope() {
    let file = format!("{HEADER} hello %srcuser%");
    for (line, expected) in [
        (
            "Mar  5 10:44:22 gate app[7]: HELLO dana",
            "msgtime=Mar  5 10:44:22 apphost=gate appname=app sessionid=7 srcuser=dana",
        ),
        ("<13>Mar  5 10:44:22 app: hello dana", "msgtime=Mar  5 10:44:22 appname=app srcuser=dana"),
        ("<13>1 - gate app - - - hello dana", "apphost=gate appname=app srcuser=dana"),
    ] {
        assert_eq!(fields(&file, line).unwrap(), expected);
    }
    let literal = "%time% %string% app : hello";
    assert!(fields(literal, "Mar  5 10:44:22 gate app[7]: hello").is_some());
    assert!(fields(literal, "Mar  5 10:44:22 gate other[7]: hello").is_none());
}

#[test]
fn spans_take_what_the_rest_of_the_pattern_leaves() {
    for (pattern, line, expected) in [
        ("for %srcuser::*% from %srcip%", "for  from ::1", Some("srcuser= srcip=::1")),
        ("for %srcuser::+% from %srcip%", "for  from ::1", None),
        (
            "for %srcuser::+% from %srcip%",
            "for a  from ::2 from ::1",
            Some("srcuser=a  from ::2 srcip=::1"),
        ),
        ("run %command:-%", "run ls -l; pwd", Some("command=ls -l; pwd")),
        ("%object:-:is% is %string%", "the disk is full", Some("object=the disk string=full")),
        ("%object:-:is% full", "the disk is full", Some("object=the disk")),
        ("%integer:+% %string%", "1 2 3 go", Some("integer=1 2 3 string=go")),
        ("%notspace% %notspace%", "a:b[c] d", Some("notspace=a:b[c] notspace_2=d")),
        ("%notspace%", "a:b c", None),
        (
            "user=%srcuser% at %srcip%:%srcport%",
            "user=x at 192.0.2.1:22",
            Some("srcuser=x srcip=192.0.2.1 srcport=22"),
        ),
    ] {
        assert_eq!(fields(pattern, line).as_deref(), expected, "{pattern}");
    }
}

#[test]
fn the_most_specific_pattern_wins_wherever_it_stands() {
    let patterns =
        ["%string:+%", "%string:+% b 7", "a %string:+%", "a b %string%", "a b %integer%", "a b 7"];
    for count in 1..=patterns.len() {
        assert_eq!(winner(&patterns[..count], "a b 7"), Some(count - 1));
    }
    assert_eq!(winner(&["a %srcuser%", "a %dstuser%"], "a b"), Some(0));
}

#[test]
fn a_pattern_with_cases_matches_only_if_one_holds() {
    let cases: String =
        (0..20).map(|n| format!("#@ when status=s{n}|t{n} => event=e{n}\n")).collect();
    let matcher = matcher(&format!("job %status%\n{cases}"));
    let mut searcher = matcher.searcher();
    assert_eq!(searcher.find("job s1").unwrap().attribute("event"), Some("e1"));
    assert_eq!(searcher.find("job T17").unwrap().attribute("event"), Some("e17"));
    assert!(searcher.find("job u3").is_none());
}

#[test]
fn pairs_match_in_any_order_only_where_the_pattern_says_so() {
    let pattern = "up ( port = %srcport% , user = %srcuser::+% ) done";
    let line = "up (user=Ann Lee, port=22) done";
    assert_eq!(fields(pattern, line), None);
    let file = format!("{pattern}\n#@ match any-order");
    assert_eq!(fields(&file, line).unwrap(), "srcport=22 srcuser=Ann Lee");
    assert_eq!(fields(&file, "up (port=22, user=eli) done").unwrap(), "srcport=22 srcuser=eli");
    assert_eq!(fields(&file, "up (user=eli) done"), None);
    assert!(matcher(&file).set().to_string().starts_with("#@ format 2\n"));
}

#[test]
fn a_slot_may_lie_inside_text_without_spaces() {
    let pattern = "用户 %srcuser:notspace% 已登录 %status%";
    assert_eq!(fields(pattern, "用户林小雨已登录 ok"), None);
    let file = format!("{pattern}\n#@ match characters\n#@ when status=ok");
    assert_eq!(fields(&file, "用户林小雨已登录 ok").unwrap(), "srcuser=林小雨 status=ok");
    assert_eq!(fields(&file, "用户dana已登录 ok").unwrap(), "srcuser=dana status=ok");
    assert_eq!(fields(&file, "用户林小雨已登录 no"), None);
}

#[test]
fn a_template_is_a_pattern_and_its_case_in_the_spacing_of_the_example() {
    let template = |file: &str, line| matcher(file).searcher().find(line).unwrap().template();
    let pattern = "%status% id = %string:*% at %ipv4% : %integer%";
    let line = "failed  id = 7 at 192.0.2.1 : 22";
    assert_eq!(template(pattern, line), "<*> id=<*> at <*>: <*>");
    let file = format!("{pattern}\n# Failed id= at 192.0.2.9:1\n#@ when status=Failed");
    assert_eq!(template(&file, line), "Failed id=<*> at <*>:<*>");
}

#[test]
fn many_spans_do_not_blow_up() {
    let line = "a ".repeat(2000);
    assert_eq!(winner(&[&format!("{} z", "%string:*% a ".repeat(30))], &line), None);
}

#[test]
fn numbers_are_quantities_that_json_holds_as_logged() {
    let matcher = matcher("%float% %float% %float% %float% %srcuser%");
    let mut searcher = matcher.searcher();
    let found = searcher.find("-7 1.50 007 99999999999999999999 1234").unwrap();
    assert_eq!(
        found.fields().map(|field| field.is_number()).collect::<Vec<_>>(),
        [true, true, false, false, false]
    );
}

#[test]
fn a_mistake_names_its_place_and_the_fix() {
    for (file, expected) in [
        ("\nfor %srcusr%", "test.pat:2:5: unknown label `%srcusr%`: did you mean `%srcuser%`?"),
        ("é %srcport:int%", "test.pat:1:3: unknown type `int`: did you mean `%srcport:integer%`?"),
        (
            "for %srcuser from",
            "test.pat:1:5: slot `%srcuser` is not closed: did you mean `%srcuser%`?",
        ),
        (
            "%status%\n#@ when statu=a",
            "test.pat:2:9: the pattern has no field `statu`: did you mean `status`?",
        ),
        ("#@ format 3", "test.pat:1:4: format 3 needs a newer loglode; this one reads format 2"),
        (
            "a\n#@ match chars",
            "test.pat:2:10: `chars` is no way to match: use `characters` or `any-order`",
        ),
    ] {
        let mistake = PatternSet::parse("test.pat", file).unwrap_err().to_string();
        assert_eq!(mistake.lines().next(), Some(expected));
    }
}

#[test]
fn a_file_is_written_as_it_was_read() {
    let file = r#"#@ format 1
#@ label ticket=integer

# Notes above.

\# %ticket% 5 \% %status%
# # 7 5% up\u{1b}
#>   more
#@ id=mine owner="the night shift"
#@ when status=up|a\|b => count=2

# Notes below.
"#;
    let set = PatternSet::parse("test.pat", file).unwrap();
    assert_eq!(set.to_string(), file);
    assert_eq!(set.patterns()[0].examples().next(), Some("# 7 5% up\u{1b}\n  more"));
}

#[test]
fn a_pattern_that_spells_out_a_priority_still_matches() {
    let file = "%msgtime% %apphost% %appname% [ %sessionid% ] : [ ID %integer% auth.info ] up";
    let matcher = Matcher::new(PatternSet::parse("old.pat", file).unwrap());
    assert!(
        matcher.searcher().find("Mar  5 10:44:22 gate sshd[7]: [ID 800047 auth.info] up").is_some()
    );
}

#[test]
fn a_line_matches_alike_whatever_came_before_it() {
    let matcher = matcher(&format!(
        "{HEADER} port 22 %string:*%\n\
         {HEADER} port %integer% %srcuser% %string:-%\n#@ when srcuser=7\n\
         {HEADER} port %hex% %string:-%\n#@ when apphost=gate\n\
         {HEADER} took %detail:string:+% s\n#@ when detail=\"7 22\"\n\
         %time% mill %string:-:22% 22 %string:*%\n\
         %string% %float% %string:*%\n"
    ));
    let words = ["7", "22", "4711", "1.5", "ab12cd", "dana", "s", "/srv/a"];
    let mut searcher = matcher.searcher();
    let outcome = |found: Option<Match>| {
        found.map(|it| (it.index(), format!("{:?}", it.fields().collect::<Vec<_>>())))
    };
    let mut winners = std::collections::BTreeSet::new();
    for head in ["Mar  5 10:44:22 gate app[7]: ", "Mar 15 10:44:22 mill app[4711]: ", ""] {
        for number in 0..2 * 8 * 8 * 8 {
            let [a, b, c] = [2, 16, 128].map(|step| words[number / step % 8]);
            let line = format!("{head}{} {a} {b} {c}", ["port", "took"][number % 2]);
            let fresh = outcome(matcher.searcher().find(&line));
            assert_eq!(outcome(searcher.find(&line)), fresh, "{line}");
            winners.insert(fresh.map(|(index, _)| index));
        }
    }
    assert_eq!(winners.len(), 7, "{winners:?}");
}
