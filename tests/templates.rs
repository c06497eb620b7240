//! Each file in `templates/` is a case: a log, a line of three dashes, and its templates.

mod common;

use std::collections::BTreeSet;
use std::fs;

use common::{rows, run};

#[test]
fn each_case_gives_exactly_its_templates() {
    let mut failures = Vec::new();
    let cases = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/templates")).unwrap();
    let cases: Vec<_> = cases.map(|entry| entry.unwrap().path()).collect();
    assert!(!cases.is_empty());
    for path in cases {
        let case = fs::read_to_string(&path).unwrap();
        let (log, expected) = case.split_once("\n---\n").unwrap();
        let rows = rows(&run(&["analyze", "--format", "lines"], log));
        let found: BTreeSet<_> = rows.iter().map(|row| row["template"].as_str().unwrap()).collect();
        if found != expected.lines().collect() {
            failures.push(format!("{}: {found:#?}", path.display()));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
