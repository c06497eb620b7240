//! `explain`, and the two settings that overrule the miner: `--mask` and `--keep`.

mod common;

use common::{Folder, loglode, rows, run, sample};
use predicates::str::contains;
use serde_json::{Value, json};

const LOG: &str = "\
2025-03-05 10:44:22 INFO Sending parcel to dana from 192.0.2.1
2025-03-05 10:44:23 INFO Sending parcel to noor from 192.0.2.2
2025-03-05 10:44:24 WARN Sending parcel to noor from 192.0.2.3

2025-03-05 10:44:25 INFO Sending invoice to noor from 192.0.2.3
";

fn explained(line: &str, log: &str) -> Value {
    serde_json::from_str(&run(&["explain", "--line", line, "--format", "json"], log)).unwrap()
}

fn templates(flags: &[&str], log: &str) -> Vec<String> {
    let mut found: Vec<_> = rows(&run(&[&["analyze", "--format", "lines"], flags].concat(), log))
        .iter()
        .map(|row| row["template"].as_str().unwrap().to_owned())
        .collect();
    found.sort();
    found.dedup();
    found
}

#[test]
fn each_slot_and_each_disputed_literal_has_its_reason_and_its_siblings() {
    let explanation = explained("2", LOG);
    assert_eq!(explanation["header"]["text"], "2025-03-05 10:44:23 INFO");
    assert_eq!(explanation["header"]["reason"], "4 records line up in these columns: time, level");
    assert_eq!(explanation["template"], "Sending parcel to <*> from <*>");
    let parts = explanation["parts"].as_array().unwrap();
    let outline: Vec<_> = parts.iter().map(|part| json!([part["text"], part["slot"]])).collect();
    assert_eq!(
        outline,
        [json!(["parcel", false]), json!(["noor", true]), json!(["192.0.2.2", true])]
    );
    assert_eq!(
        parts[0]["siblings"],
        json!([{"text": "parcel", "count": 3}, {"text": "invoice", "count": 1}])
    );
    assert_eq!(
        parts[1]["siblings"],
        json!([{"text": "noor", "count": 2}, {"text": "dana", "count": 1}])
    );
    let points = |part: &Value| {
        part["clues"]
            .as_array()
            .unwrap()
            .iter()
            .map(|clue| clue["points"].as_i64().unwrap())
            .sum::<i64>()
    };
    assert!(points(&parts[0]) < 0 && points(&parts[1]) >= 0);
    assert_eq!(
        (&parts[2]["field"], &parts[2]["label_reason"]),
        (&json!("srcipv4"), &json!("the words before it"))
    );
}

#[test]
fn the_explained_template_is_the_one_that_analyze_gives() {
    let log = std::fs::read_to_string(sample("app.log")).unwrap();
    for row in rows(&run(&["analyze", "--format", "lines"], log.as_str())).iter().step_by(23) {
        let explanation = explained(&row["line"].to_string(), &log);
        assert_eq!(
            (&explanation["pattern"], &explanation["template"]),
            (&row["pattern"], &row["template"])
        );
    }
}

#[test]
fn a_line_that_cannot_be_explained_is_an_error_with_the_cause() {
    let folder = Folder::new();
    let (first, second) = (folder.write("a.log", LOG), folder.write("b.log", "link is \u{9b}up\n"));
    for (arguments, cause) in [
        (vec![&first, "--line", "4"], "a.log: cannot explain line 4: it is blank"),
        (vec![&first, "--line", "9"], "the last line with a record is 5"),
        (vec![&first, &second, "--line", "1"], "name one, as in `--file"),
        (vec![&first, "--file", "c.log", "--line", "1"], "no input is called c.log"),
    ] {
        loglode().arg("explain").args(arguments).assert().code(2).stderr(contains(cause));
    }
    let text = run(&["explain", &first, &second, "--file", "b.log", "--line", "1"], "");
    assert!(text.contains(r"template  link is \u{9b}up"), "{text}");
}

#[test]
fn masked_words_are_always_values() {
    let log = "team red won\nteam blue won\nlight is required\n";
    assert_eq!(templates(&["--mask", "red|blue"], log), ["light is required", "team <*> won"]);
    assert_eq!(
        templates(&["--mask", "red|blue", "--merge", "classic"], "red alert\n"),
        ["<*> alert"]
    );
}

#[test]
fn kept_words_never_merge_not_even_ids_and_numbers() {
    let log =
        "got E-101 from 7\ngot E-102 from 8\ngot E-102 from 9\nby='dana'\nby='root'\nby='noor'\n";
    assert_eq!(templates(&[], log), ["by='<*>'", "got <*> from <*>"]);
    let flags = ["--keep", r"E-\d+", "--keep", "root"];
    let expected = ["by='<*>'", "by='root'", "got E-101 from <*>", "got E-102 from <*>"];
    assert_eq!(templates(&flags, log), expected);

    let folder = Folder::new();
    let config = folder.write("a.toml", "[mining]\nkeep = ['E-\\d+', 'root']\nmask = ['got']\n");
    assert_eq!(
        templates(&["--config", &config], log)[..2],
        ["<*> E-101 from <*>", "<*> E-102 from <*>"]
    );
}

#[test]
fn a_kept_word_outlasts_a_crowd_and_a_summary_remembers_the_setting() {
    let name =
        |n: u32| format!("{n:o}").bytes().map(|digit| char::from(digit + 65)).collect::<String>();
    let log: String = (0..600)
        .map(|n| format!("hello {}\n", name(n)))
        .chain(["hello root\n".to_owned()])
        .collect();
    assert_eq!(templates(&["--keep", "root"], &log), ["hello <*>", "hello root"]);

    let folder = Folder::new();
    let summary = folder.write("a.sum", run(&["summarize", "--keep", "root"], log.as_str()));
    assert_eq!(
        run(&["analyze", "--keep", "root", "--summary", &summary], ""),
        run(&["analyze", "--keep", "root"], log)
    );
    loglode()
        .args(["analyze", "--summary", &summary])
        .assert()
        .code(2)
        .stderr(contains("`--keep root`"));
}

#[test]
fn a_bad_expression_is_refused_with_its_place() {
    loglode().args(["analyze", "--mask", "(a"]).assert().code(2).stderr(contains("unclosed group"));
    let folder = Folder::new();
    let config = folder.write("a.toml", "[mining]\nmask = ['(a']\n");
    loglode().args(["analyze", "--config", &config]).assert().code(2).stderr(contains("line 2"));
}
