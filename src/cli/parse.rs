//! `loglode parse`

use std::path::PathBuf;

use super::flags::InputFlags;
use super::output::protect;
use super::{Context, Status, console};
use crate::analysis::Clipped;
use crate::header::Line;
use crate::input::Block;
use crate::pattern::{Matcher, Searcher};
use crate::report::rows;

/// Turn each line into typed fields, as JSON Lines
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  loglode parse -p auth.pat auth.log\n  tail -f auth.log | loglode parse -p auth.pat"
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
}

struct ParseWorker<'m> {
    searcher: Searcher<'m>,
    matched: u64,
    unmatched: u64,
    clipped: Clipped,
}

pub(super) fn run(args: Args, context: &Context) -> anyhow::Result<Status> {
    protect(&args.patterns, args.output.as_deref())?;
    let matcher = Matcher::new(context.patterns(&args.patterns)?);
    let inputs = args.input.open()?;
    let mut output = args.input.output(args.output.as_deref())?;

    let worker = || ParseWorker {
        searcher: matcher.searcher(),
        matched: 0,
        unmatched: 0,
        clipped: Clipped::default(),
    };
    let rows_of = |worker: &mut ParseWorker, block: &Block| {
        let mut rows = Vec::with_capacity(3 * block.len());
        for record in block.records() {
            let line = Line::new(record.text);
            worker.clipped.note(&line, block, record.line);
            let found = worker.searcher.find_line(&line);
            *(if found.is_some() { &mut worker.matched } else { &mut worker.unmatched }) += 1;
            rows::push_parsed(&mut rows, &record, inputs.row_name(block.source()), found.as_ref());
        }
        rows
    };
    let (workers, report) = inputs.map_ordered(worker, rows_of, |rows| output.pass_on(&rows))?;
    output.finish()?;

    let (mut matched, mut unmatched, mut clipped) = (0, 0, Clipped::default());
    for worker in workers {
        (matched, unmatched) = (matched + worker.matched, unmatched + worker.unmatched);
        clipped.add(worker.clipped);
    }
    let status = console::notices(&report, &clipped.warnings(&inputs));
    let (messages, blank) = (matched + unmatched, report.blank);
    let or_headings = if report.headings > 0 { " or headings" } else { "" };
    console::say(format_args!(
        "Parsed {messages} messages: {matched} matched, {unmatched} matched no pattern; {blank} lines were blank{or_headings}."
    ));
    Ok(status)
}
