//! `loglode parse`

use std::collections::HashSet;
use std::io::Write;
use std::path::PathBuf;

use anyhow::ensure;

use super::flags::{InputFlags, TimeFlags};
use super::output::protect;
use super::{Context, Status, console};
use crate::analysis::Clipped;
use crate::input::{Block, Inputs};
use crate::pattern::{Matcher, Naming, Pattern, Searcher};
use crate::query::{FieldName, KnownFields, ROW_KEYS, RecordFacts};
use crate::report::csv;
use crate::report::rows::ParsedRows;
use crate::watch::RecordView;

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
    /// The columns of the table: fields, line, file, time, level, pattern, template or message
    #[arg(long, value_name = "A,B,…", value_delimiter = ',')]
    columns: Vec<String>,
    /// What fields are called
    #[arg(long, value_name = "SCHEME", default_value = "own")]
    names: Naming,
    #[command(flatten)]
    time: TimeFlags,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// A JSON object for each record
    #[value(alias = "jsonl")]
    Json,
    /// A table that is safe to open in a spreadsheet
    Csv,
}

struct ParseWorker<'m> {
    searcher: Searcher<'m>,
    rows: ParsedRows,
    matched: u64,
    unmatched: u64,
    clipped: Clipped,
}

pub(super) fn run(args: Args, context: &Context) -> anyhow::Result<Status> {
    ensure!(
        args.columns.is_empty() || args.format == Format::Csv,
        "--columns needs `--format csv`"
    );
    protect(&args.patterns, args.output.as_deref())?;
    let matcher = Matcher::new(context.patterns(&args.patterns)?);
    let (inputs, mut calendar) = (args.input.open()?, args.time.calendar()?);
    let mut output = args.input.output(args.output.as_deref())?;
    let (patterns, naming) = (matcher.set().patterns(), args.names);
    let titles = args.column_titles(patterns, &inputs);
    let columns: Vec<FieldName> = titles.iter().map(|title| FieldName::new(title)).collect();
    let known = KnownFields::new(&columns, patterns, naming);
    let mut heading = Vec::new();
    if args.format == Format::Csv {
        csv::push_row(&mut heading, &titles);
    }

    let worker = || ParseWorker {
        searcher: matcher.searcher(),
        rows: ParsedRows::default(),
        matched: 0,
        unmatched: 0,
        clipped: Clipped::default(),
    };
    let rows_of = |worker: &mut ParseWorker, block: &Block, times: Vec<_>| {
        let (mut rows, file) =
            (Vec::with_capacity(3 * block.len()), &inputs.names()[block.source()]);
        known.look_in(block, naming);
        for (record, time) in block.records().zip(times) {
            let view = RecordView::of(&record);
            worker.clipped.note(&view.line, block, record.line);
            let found = worker.searcher.find_line(&view.line);
            *(if found.is_some() { &mut worker.matched } else { &mut worker.unmatched }) += 1;
            let facts = RecordFacts { record, view, file, found, time, naming };
            match args.format {
                Format::Json => {
                    worker.rows.push(&mut rows, &facts, inputs.row_name(block.source()))
                }
                Format::Csv => csv::push_row(
                    &mut rows,
                    columns.iter().map(|it| facts.value(it).unwrap_or_default()),
                ),
            }
        }
        rows
    };
    let write = |rows: Vec<u8>| {
        known.check()?;
        output.write_all(&std::mem::take(&mut heading))?;
        output.pass_on(&rows)
    };
    let (workers, report) = calendar.map_dated(&inputs, worker, rows_of, write)?;
    known.finish()?;
    output.write_all(&heading)?;
    output.finish()?;

    let (matched, unmatched) = workers
        .iter()
        .fold((0, 0), |sums, worker| (sums.0 + worker.matched, sums.1 + worker.unmatched));
    let clipped: Clipped = workers.into_iter().map(|worker| worker.clipped).collect();
    let status =
        console::notices(&report, &[clipped.warnings(&inputs), calendar.take_warnings()].concat());
    let (messages, blank) = (matched + unmatched, report.blank);
    let or_headings = if report.headings > 0 { " or headings" } else { "" };
    console::say(format_args!(
        "Parsed {messages} messages: {matched} matched, {unmatched} matched no pattern; {blank} lines were blank{or_headings}."
    ));
    Ok(status)
}

impl Args {
    /// Those asked for, or else the row's own keys, every field of `patterns`, and the message.
    fn column_titles(&self, patterns: &[Pattern], inputs: &Inputs) -> Vec<String> {
        if !self.columns.is_empty() || self.format != Format::Csv {
            return self.columns.clone();
        }
        let file = (inputs.names().len() > 1).then_some("file");
        let mut met = HashSet::new();
        let fields = patterns.iter().flat_map(|pattern| pattern.field_names(self.names));
        let fields =
            fields.filter(|&name| met.insert(name)).map(|name| match ROW_KEYS.contains(&name) {
                true => format!("fields.{name}"),
                false => name.to_owned(),
            });
        let first = file.into_iter().chain(["line", "time", "level", "pattern"]).map(str::to_owned);
        first.chain(fields).chain(["message".to_owned()]).collect()
    }
}
