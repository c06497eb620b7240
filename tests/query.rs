//! `top`, `show` and their filters, against counts that are made here from the text of the log.

mod common;

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use common::{Folder, loglode, rows, run, sample};
use predicates::str::contains;
use serde_json::{Value, json};

fn lines_of(name: &str) -> Vec<String> {
    std::fs::read_to_string(sample(name)).unwrap().lines().map(str::to_owned).collect()
}

fn top(args: &[&str], log: &str) -> Value {
    rows(&run(&[&["top", "--format", "json"], args].concat(), log)).swap_remove(0)
}

fn column(table: &Value, key: &str) -> Value {
    table["rows"].as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

fn show(args: &[&str], log: &str) -> Vec<String> {
    run(&[&["show"], args].concat(), log).lines().map(str::to_owned).collect()
}

#[test]
fn the_addresses_with_the_most_failed_passwords() {
    let mut counts = BTreeMap::new();
    for line in lines_of("auth.log").iter().filter(|line| line.contains(": Failed password")) {
        let address = line.split(" from ").nth(1).unwrap().split(' ').next().unwrap();
        *counts.entry(address.to_owned()).or_insert(0) += 1;
    }
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_by_key(|&(_, count)| -count);
    counts.truncate(2);
    let log = sample("auth.log");
    let table = top(&[&log, "--where", "status=Failed", "--by", "srcipv4", "-n", "2"], "");
    assert_eq!(column(&table, "values"), counts.iter().map(|it| json!([it.0])).collect::<Value>());
    assert_eq!(column(&table, "count"), counts.iter().map(|it| it.1).collect::<Value>());
}

#[test]
fn rows_have_the_ids_and_counts_of_analyze_whatever_the_filters() {
    let log = sample("app.log");
    let mut counts = BTreeMap::new();
    let errors: Vec<_> = lines_of("app.log").iter().map(|line| line.contains(" ERROR ")).collect();
    for row in rows(&run(&["analyze", "--format", "lines", &log], "")) {
        if errors[row["line"].as_u64().unwrap() as usize - 1] {
            *counts.entry(row["pattern"].to_string()).or_insert(0) += 1;
        }
    }
    let table = top(&[&log, "--level", "error", "--rare"], "");
    let found = table["rows"].as_array().unwrap().iter();
    let found: Vec<_> =
        found.map(|row| (row["id"].to_string(), row["count"].as_u64().unwrap())).collect();
    assert!(!found.is_empty() && found.is_sorted_by_key(|row| row.1));
    assert_eq!(BTreeMap::from_iter(found), counts);
}

#[test]
fn the_lines_of_one_pattern_within_one_hour() {
    let log = sample("auth.log");
    let table = top(&[&log, "--where", "message~Accepted publickey"], "");
    let id = &table["rows"][0]["id"].as_str().unwrap()[..4];
    let mut wanted = lines_of("auth.log");
    wanted.retain(|line| line.starts_with("Mar  5 07:") && line.contains("Accepted publickey"));
    assert!(!wanted.is_empty());
    for [since, until] in
        [["Mar 5 07:00", "Mar 5 08:00"], ["2025-03-05 07:00", "2025-03-05T08:00:00Z"]]
    {
        let flags = [&log, "--id", id, "--year", "2025", "--since", since, "--until", until];
        assert_eq!(show(&flags, ""), wanted);
    }
}

const JOBS: &str = "\
2025-03-05 21:00:00 INFO job 1 took 10 ms for 192.0.2.1
2025-03-05 23:00:00 WARN job 2 took 20 ms for 192.0.2.200
2025-03-06 05:00:00 ERROR job 3 took 30 ms for 198.51.100.7
    at shop.Jobs.run(Jobs.java:7)
2025-03-06 07:00:00 INFO job 4 took 900 ms for 198.51.100.7
";

#[test]
fn each_filter_picks_its_records() {
    for (flags, jobs) in [
        ("--level warn", "23"),
        ("--since 22:00 --until 06:00", "23"),
        ("--until 2025-03-05", "12"),
        ("--where duration>20", "34"),
        ("--where duration<=20 --where job!=1", "2"),
        ("--where srcipv4=192.0.2.0/25", "1"),
        ("--where srcipv4!=192.0.2.0/24", "34"),
        ("--where srcipv4~200$", "2"),
        ("--where level=info", "14"),
    ] {
        let flags: Vec<_> = flags.split(' ').collect();
        let shown = show(&flags, JOBS);
        let found: String =
            shown.iter().filter_map(|it| Some(&it.split_once("job ")?.1[..1])).collect();
        assert_eq!(found, jobs, "{flags:?}");
    }
}

#[test]
fn parse_takes_the_same_filters() {
    let folder = Folder::new();
    let patterns = folder.write("a.pat", run(&["analyze"], JOBS));
    let parsed = rows(&run(&["parse", "-p", &patterns, "--level", "error"], JOBS));
    assert_eq!(parsed.iter().map(|row| &row["line"]).collect::<Vec<_>>(), [3]);
}

#[test]
fn a_numeric_field_has_its_quantiles() {
    let expected =
        json!({"count": 4, "min": 10.0, "median": 20.0, "p99": 900.0, "max": 900.0, "exact": true});
    assert_eq!(top(&["--by", "duration"], JOBS)["numbers"]["duration"], expected);
}

#[test]
fn context_is_counted_in_records_and_gaps_are_marked() {
    let log: String = (1..=9).map(|job| format!("job {job} done\n")).collect();
    let shown = show(&["-n", "-C", "1", "--where", "job~[27]"], &log);
    let starts: Vec<_> = shown.iter().map(|line| &line[..2]).collect();
    assert_eq!(starts, ["1-", "2:", "3-", "--", "6-", "7:", "8-"]);
    assert_eq!(show(&["-n", "--level", "error"], JOBS)[1], "4:    at shop.Jobs.run(Jobs.java:7)");
}

#[test]
fn what_cannot_be_answered_is_said() {
    let show = |flags: &[&str], log| loglode().arg("show").args(flags).write_stdin(log).assert();
    show(&["--where", "duraton>5"], JOBS).code(2).stderr(contains("near it: `duration`"));
    show(&["--id", "zz"], JOBS).code(2).stderr(contains("no pattern has an id"));
    show(&["--since", "soon"], JOBS).code(2).stderr(contains("`soon` is no time"));
    show(&["--since", "2030-01-01"], JOBS)
        .code(1)
        .stderr(contains("runs from 2025-03-05T21:00:00Z"));
    show(&["--since", "2h"], "up\nup\n").code(1).stderr(contains("having no time: 2 records"));
}

#[test]
fn the_table_fits_the_terminal() {
    for columns in [60, 80, 120] {
        let log = sample("auth.log");
        let done =
            loglode().args(["top", &log]).env("COLUMNS", columns.to_string()).output().unwrap();
        let table = String::from_utf8(done.stdout).unwrap();
        assert_eq!(table.lines().map(|line| line.chars().count()).max(), Some(columns), "{table}");
        assert!(table.contains('█'));
    }
    let report = run(&["detect", &sample("auth.log")], "");
    assert!(report.lines().all(|line| line.chars().count() <= 100), "{report}");
}

#[test]
fn new_records_are_shown_while_the_pipe_is_still_open() {
    let folder = Folder::new();
    let known: String =
        (0..30).map(|job| format!("2025-03-05 10:00:00 INFO job {job} done\n")).collect();
    let patterns = folder.write("a.pat", run(&["analyze"], known));
    let mut show = Command::new(env!("CARGO_BIN_EXE_loglode"));
    let show = show.args(["show", "--new", "-p", &patterns]).stdin(Stdio::piped());
    let mut show = show.stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, mut output) =
        (show.stdin.take().unwrap(), BufReader::new(show.stdout.take().unwrap()).lines());
    for news in ["2025-03-05 11:00:00 FATAL job 7 done", "2025-03-05 11:00:01 INFO disk is full"] {
        writeln!(input, "2025-03-05 11:00:00 INFO job 99 done\n{news}").unwrap();
        assert_eq!(output.next().unwrap().unwrap(), news);
    }
    drop(input);
    assert!(output.next().is_none() && show.wait().unwrap().success());
}

#[test]
fn the_session_in_the_readme_runs_as_shown() {
    let readme = include_str!("../README.md");
    let session = readme.split("```console\n").nth(1).unwrap().split("```").next().unwrap();
    let commands: Vec<_> = session.split("$ loglode ").skip(1).collect();
    assert!(commands.len() >= 3);
    for (command, expected) in commands.iter().map(|text| text.split_once('\n').unwrap()) {
        let mut loglode = loglode();
        let done = loglode.current_dir(sample("")).env("COLUMNS", "100").args(command.split(' '));
        let shown = String::from_utf8(done.output().unwrap().stdout).unwrap();
        assert_eq!(shown.trim_end(), expected.trim_end(), "{command}");
    }
}

#[test]
fn a_dotted_name_looks_into_an_object() {
    let line = |name| format!("{{\"msg\":\"hi\",\"user\":{{\"name\":\"{name}\"}}}}\n");
    let log = line("dana") + &line("erik");
    assert_eq!(run(&["show", "--where", "user.name=erik"], log), line("erik"));
}

#[test]
fn the_half_of_the_day_counts_in_any_letter_case() {
    let log = "Mar  5 10:44:22 am up\nMar  5 10:44:22 pm up\n";
    assert_eq!(
        run(&["show", "--since", "22:00", "--until", "23:00"], log),
        "Mar  5 10:44:22 pm up\n"
    );
}
