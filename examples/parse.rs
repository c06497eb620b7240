//! Matches lines against a pattern file and prints their fields: `cargo run --example parse`

use std::error::Error;

use loglode::{Matcher, PatternSet};

const PATTERNS: &str = "
%msgtime% %apphost% %appname% [ %sessionid% ] : %status% password for %srcuser% from %srcip% port %srcport% ssh2
#@ when status=Accepted => outcome=good
#@ when status=Failed => outcome=bad
";

const LOG: &str = "\
Mar  5 10:44:22 gate sshd[7034]: Failed password for root from 203.0.113.8 port 4123 ssh2
2025-03-05T10:44:30+00:00 gate sshd[7040]: Accepted password for dana from 2001:db8::7 port 5120 ssh2
Mar  5 10:45:01 gate CRON[7051]: (root) CMD (true)";

fn main() -> Result<(), Box<dyn Error>> {
    let matcher = Matcher::new(PatternSet::parse("logins.pat", PATTERNS)?);
    let mut searcher = matcher.searcher();
    for line in LOG.lines() {
        let Some(found) = searcher.find(line) else {
            println!("no pattern for {line:?}");
            continue;
        };
        println!("outcome: {}", found.attribute("outcome").unwrap_or("unknown"));
        for field in found.fields() {
            println!("  {} = {:?}", field.name(), field.text());
        }
    }
    Ok(())
}
