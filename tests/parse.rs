//! What `parse` adds to the fields, and its table.

mod common;

use common::{Folder, loglode, rows, run};
use predicates::str::contains;

const PATTERNS: &str = "%msgtime% %severity% login of %srcuser::+% from %srcipv4%\n";
const LOG: &str = "Dec 31 23:59:59 WARNING login of =cmd,x from 192.0.2.1\n\
                   Jan  1 00:00:01 Err login of dana from 192.0.2.2\n";

fn parse(flags: &[&str]) -> String {
    let folder = Folder::new();
    let file = folder.write("a.pat", PATTERNS);
    run(&[&["parse", "-p", &file, "--year", "2024"], flags].concat(), LOG)
}

#[test]
fn a_row_has_its_instant_and_one_spelling_of_its_level() {
    let rows = rows(&parse(&["--timezone", "Europe/Oslo"]));
    let of = |key| rows.iter().map(|row| row[key].as_str()).collect::<Vec<_>>();
    assert_eq!(of("time"), [Some("2024-12-31T22:59:59Z"), Some("2024-12-31T23:00:01Z")]);
    assert_eq!(of("level"), [Some("warn"), Some("error")]);
}

#[test]
fn a_table_holds_no_formula() {
    let table = parse(&["--format", "csv", "--columns", "line,srcuser,level"]);
    let lines: Vec<_> = table.lines().collect();
    assert_eq!(lines, ["line,srcuser,level", "1,\"'=cmd,x\",warn", "2,dana,error"]);
}

#[test]
fn a_misspelt_column_is_an_error_that_names_the_near_ones() {
    let folder = Folder::new();
    let file = folder.write("a.pat", PATTERNS);
    let flags = ["parse", "-p", &file, "--format", "csv", "--columns", "srcusr"];
    loglode().args(flags).write_stdin(LOG).assert().code(2).stderr(contains("`srcuser`"));
}

#[test]
fn fields_can_have_the_names_of_ecs() {
    let row = rows(&parse(&["--names", "ecs"])).swap_remove(1);
    assert_eq!(row["fields"]["source.ip"], "192.0.2.2");
    assert_eq!(row["fields"]["user.name"], "dana");
    assert_eq!(row["fields"]["log.level"], "Err");
}
