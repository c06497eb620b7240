//! `loglode export`

use std::io::Write;
use std::path::PathBuf;

use super::output::Output;
use super::{Context, Status, console};
use crate::export::{ExportSettings, Target, export};
use crate::pattern::{Matcher, Naming};
use crate::wording::counted;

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
    /// For grok and patterndb: follow loglode's tokens closely, in rules too long to review
    #[arg(long)]
    exact: bool,
    /// What fields are called
    #[arg(long, value_name = "SCHEME", default_value = "own")]
    names: Naming,
    /// Name every pattern in warnings
    #[arg(long)]
    all: bool,
    /// The same as naming patterns
    #[arg(short, long, value_name = "PATTERNS")]
    patterns: Vec<PathBuf>,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub(super) fn run(args: Args, context: &Context) -> anyhow::Result<Status> {
    anyhow::ensure!(
        !args.exact || !matches!(args.to, Target::Re2 | Target::Vrl | Target::Liblognorm),
        "--exact needs lookaround, which re2, vrl and liblognorm lack"
    );
    let paths = [args.patterns, args.paths].concat();
    let mut output =
        Output::open(args.output.as_deref(), &context.footprint().with_quoted(&paths))?;
    let matcher =
        Matcher::new(context.patterns(&paths)?.with_masked_examples(&context.config.secrets));
    let settings = ExportSettings { target: args.to, naming: args.names, is_exact: args.exact };
    let rules = export(&matcher, settings);

    output.write_all(rules.text.as_bytes())?;
    output.finish()?;

    rules.losses.messages(args.all).for_each(console::warn);
    let patterns = counted(matcher.set().patterns().len(), "pattern");
    console::say(format_args!("Exported {patterns}. {}", settings.caveat()));
    Ok(Status::Done)
}
