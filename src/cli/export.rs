//! `loglode export`

use std::io::Write;
use std::path::PathBuf;

use super::output::{Output, protect};
use super::{Context, Status, console};
use crate::export::{Target, export};
use crate::pattern::Matcher;

/// Write patterns as rules for another parser
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  loglode export --to grok auth.pat -o patterns/auth\n  loglode export --to liblognorm builtin:iptables"
)]
pub(super) struct Args {
    /// Pattern files, folders of them, or `builtin:NAME`
    #[arg(value_name = "PATTERNS", required_unless_present = "patterns")]
    paths: Vec<PathBuf>,
    /// The parser to write for
    #[arg(long, value_name = "TARGET")]
    to: Target,
    /// The same as naming patterns
    #[arg(short, long, value_name = "PATTERNS")]
    patterns: Vec<PathBuf>,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub(super) fn run(args: Args, context: &Context) -> anyhow::Result<Status> {
    let paths = [args.patterns, args.paths].concat();
    protect(&paths, args.output.as_deref())?;
    let matcher = Matcher::new(context.patterns(&paths)?);
    let rules = export(&matcher, args.to);

    let mut output = Output::open(args.output.as_deref())?;
    output.write_all(rules.text.as_bytes())?;
    output.finish()?;

    rules.losses.messages().for_each(console::warn);
    let count = matcher.set().patterns().len();
    console::say(format_args!("Exported {count} patterns. {}", args.to.caveat()));
    Ok(Status::Done)
}
