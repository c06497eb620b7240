//! `loglode parse`

use std::io::Write;
use std::path::PathBuf;

use anyhow::ensure;

use super::filters::{FilterFlags, notices};
use super::flags::InputFlags;
use super::output::Output;
use super::{Context, Status, console};
use crate::pattern::Naming;
use crate::report::csv;
use crate::report::parsed::{RowFormat, usual_titles};

/// Turn each line into typed fields, as JSON Lines or CSV
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  loglode parse -p auth.pat auth.log\n  loglode parse -p auth.pat auth.log --format csv --columns time,srcuser,srcipv4\n  tail -f auth.log | loglode parse -p auth.pat"
)]
pub(super) struct Args {
    #[command(flatten)]
    input: InputFlags,
    /// A pattern file, a folder of them, or `builtin:NAME`
    #[arg(short, long, value_name = "PATTERNS", required = true)]
    patterns: Vec<PathBuf>,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// What to write
    #[arg(long, default_value = "json")]
    format: Format,
    /// The columns for `--format csv`: fields, line, file, time, level, pattern, template or message
    #[arg(long, value_name = "A,B,…", value_delimiter = ',')]
    columns: Vec<String>,
    /// What fields are called
    #[arg(long, value_name = "SCHEME", default_value = "own")]
    names: Naming,
    #[command(flatten)]
    filters: FilterFlags,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// A JSON object for each record
    #[value(alias = "jsonl")]
    Json,
    /// A table that is safe to open in a spreadsheet
    Csv,
}

pub(super) fn run(args: Args, context: &Context) -> anyhow::Result<Status> {
    ensure!(
        args.columns.is_empty() || args.format == Format::Csv,
        "--columns needs `--format csv`"
    );
    let patterns = context.patterns(&args.patterns)?;
    let reads = args.input.footprint(context).with_quoted(&args.patterns);
    let mut output = Output::open(args.output.as_deref(), &reads)?;
    let mut inputs = args.input.open(context)?;
    args.input.unmask(&mut inputs);
    let (mut titles, mut heading) = (args.columns, Vec::new());
    if args.format == Format::Csv {
        if titles.is_empty() {
            titles = usual_titles(patterns.patterns(), args.names, &inputs);
        }
        csv::push_row(&mut heading, &titles);
    }
    let format = RowFormat::new(&titles, &inputs);
    let mut query = args.filters.query(inputs, patterns)?;
    query.naming = args.names;
    // The heading waits, so that a misspelt column writes nothing.
    let answered = query.run(&format, |rows| {
        output.write_all(&std::mem::take(&mut heading))?;
        output.pass_on(&rows.text)
    })?;
    output.write_all(&heading)?;
    output.finish()?;

    let status = notices(&answered);
    let (messages, matched) = (answered.counts.records, answered.counts.matched);
    let (unmatched, blank) = (messages - matched, answered.report.blank);
    let or_headings = if answered.report.headings > 0 { " or headings" } else { "" };
    console::say(format_args!(
        "Parsed {messages} messages: {matched} matched, {unmatched} matched no pattern; {blank} lines were blank{or_headings}."
    ));
    if !query.filter.is_empty() {
        console::say(format_args!("{} of them passed the filters.", answered.counts.selected));
    }
    Ok(status)
}
