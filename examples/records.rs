//! `loglode parse`, written with the library: `cargo run --example records [PATTERNS LOG...]`

use std::error::Error;
use std::path::PathBuf;

use loglode::{InputOptions, Inputs, Matcher, PatternSet};

const PATTERNS: &str = "User %srcuser% logged in from %srcip%";

const LOG: &str = "\
Time,Level,Zone,Message
2025-03-05 10:44:22,info,north,User dana logged in from 192.0.2.1
2025-03-05 10:44:23,warn,south,\"Disk is full, again\"
";

fn main() -> Result<(), Box<dyn Error>> {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let options = InputOptions::default();
    let (patterns, inputs) = match paths.split_first() {
        Some((file, logs)) => (std::fs::read_to_string(file)?, Inputs::open(logs, &options)?),
        None => (PATTERNS.to_owned(), Inputs::from_bytes("shop.csv", LOG, &options)?),
    };
    let matcher = Matcher::new(PatternSet::parse("patterns", &patterns)?);
    let mut searcher = matcher.searcher();

    let mut records = inputs.records();
    for record in &mut records {
        let record = record?;
        println!("{}:{} {:?} {:?}", record.file, record.line, record.fields, record.columns);
        match searcher.find(&record.message) {
            Some(found) => {
                found.fields().for_each(|it| println!("  {} = {:?}", it.name(), it.text()))
            }
            None => println!("  no pattern for {:?}", record.message),
        }
    }
    records.into_report().notices.iter().for_each(|notice| eprintln!("{notice}"));
    Ok(())
}
