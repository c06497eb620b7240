//! Mines a log and prints its templates: `cargo run --example mine [LOG]`

use std::error::Error;

use loglode::{InputOptions, Inputs, Miner};

fn main() -> Result<(), Box<dyn Error>> {
    let sample = concat!(env!("CARGO_MANIFEST_DIR"), "/data/samples/app.log");
    let path = std::env::args_os().nth(1).unwrap_or_else(|| sample.into());

    let analysis = Miner::new().mine(&Inputs::open(&[path.into()], &InputOptions::default())?)?;
    for discovery in analysis.discoveries() {
        for (template, count) in discovery.templates() {
            // Log text is untrusted, so it is not printed raw.
            println!("{count:6} {}", template.escape_debug());
        }
    }
    Ok(())
}
