//! Lists the attacks in authentication logs: `cargo run --example detect [LOG]...`

use std::path::PathBuf;

use loglode::auth::{Options, Reader, Rules};
use loglode::detect::{Config, Detector};
use loglode::{InputOptions, Inputs};

fn main() -> anyhow::Result<()> {
    let mut paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        paths.push(concat!(env!("CARGO_MANIFEST_DIR"), "/data/samples/auth.log").into());
    }
    let inputs = Inputs::open(&paths, &InputOptions::default())?;

    let mut detector = Detector::new(&Config::default(), None);
    let coverage = Reader::new(&Rules::shipped(), Options::default()).read(&inputs, |row| {
        if let Ok(event) = &row.outcome {
            detector.add(event, row.file, row.line);
        }
        anyhow::Ok(())
    })?;

    for finding in detector.finish().findings {
        println!("{} {}: {}", finding.rule, finding.subject, finding.summary);
    }
    println!("{} of {} lines are events", coverage.parsed_lines, coverage.total_lines);
    Ok(())
}
