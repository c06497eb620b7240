//! `loglode top`

use std::path::PathBuf;

use super::filters::{FilterFlags, PatternFlags, notices, patterns_for};
use super::flags::InputFlags;
use super::output::Output;
use super::{Context, Status, console};
use crate::query::{Answered, Query, TemplateTable, ValueTable};
use crate::report::top as report;
use crate::wording::counted;

/// Count the records of each template, or each value of a field
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  loglode top app.log --level warn\n  loglode top auth.log --rare -n 10\n  loglode top auth.log --where status=Failed --by srcipv4 -n 5"
)]
pub(super) struct Args {
    #[command(flatten)]
    input: InputFlags,
    /// Count the values of this field, or of several together; repeats
    #[arg(long, value_name = "FIELD", value_delimiter = ',')]
    by: Vec<String>,
    /// The rarest first
    #[arg(long)]
    rare: bool,
    /// Only so many rows [default: all, but 25 values in a table for people]
    #[arg(short = 'n', long, value_name = "N")]
    limit: Option<usize>,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// What to write
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    known: PatternFlags,
    #[command(flatten)]
    filters: FilterFlags,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// A table for people
    Text,
    /// One JSON object
    Json,
    /// A table that is safe to open in a spreadsheet
    Csv,
}

/// A screenful.
const USUAL_VALUES: usize = 25;

pub(super) fn run(args: Args, context: &Context) -> anyhow::Result<Status> {
    args.filters.period()?;
    let miner = args.known.miner(context)?;
    let reads = args.input.footprint(context).with_quoted(&args.known.patterns);
    let mut output = Output::open(args.output.as_deref(), &reads)?;
    let mut inputs = args.input.open(context)?;
    let patterns =
        patterns_for(miner, &mut inputs, &args.filters, !args.known.patterns.is_empty())?;
    let mut query = args.filters.query(inputs, patterns)?;
    let (answered, sentence) = match args.by.is_empty() {
        true => args.write_templates(&mut query, &mut output)?,
        false => args.write_values(&mut query, &mut output)?,
    };
    output.finish()?;
    let status = notices(&answered);
    let (selected, all) = (answered.counts.selected, counted(answered.counts.records, "message"));
    let part = if query.filter.is_empty() { all } else { format!("{selected} of {all}") };
    console::say(format_args!("Counted {part}: {sentence}"));
    Ok(status)
}

impl Args {
    /// Also gives the end of the summary.
    fn write_templates(
        &self,
        query: &mut Query,
        output: &mut Output,
    ) -> anyhow::Result<(Answered, String)> {
        let (mut table, answered) = TemplateTable::of(query, self.rare)?;
        let templates =
            counted(table.rows.iter().filter(|row| row.id.is_some()).count(), "template");
        table.rows.truncate(self.limit.unwrap_or(usize::MAX));
        let columns = output.columns();
        match self.format {
            Format::Text => {
                report::write_templates(&mut output.styled(), &table, &answered, columns)?
            }
            Format::Json => report::write_templates_json(output, &table, &answered)?,
            Format::Csv => report::write_templates_csv(output, &table)?,
        }
        let period = table.axis.as_ref().map(report::period_sentence).unwrap_or_default();
        Ok((answered, format!("{templates}.\n{period}")))
    }

    fn write_values(
        &self,
        query: &mut Query,
        output: &mut Output,
    ) -> anyhow::Result<(Answered, String)> {
        let usual = if self.format == Format::Text { USUAL_VALUES } else { usize::MAX };
        let (table, mut answered) =
            ValueTable::of(query, &self.by, self.rare, self.limit.unwrap_or(usual))?;
        let columns = output.columns();
        match self.format {
            Format::Text => report::write_values(&mut output.styled(), &table, columns)?,
            Format::Json => report::write_values_json(output, &table, &answered)?,
            Format::Csv => report::write_values_csv(output, &table)?,
        }
        answered.warnings.extend(table.distinct.is_none().then(|| {
            "too many values to count exactly: rare ones are missing, and a count that is not exact is the least that it can be".to_owned()
        }));
        let values =
            table.distinct.map_or("very many values".to_owned(), |it| counted(it, "value"));
        let is_cut = self.limit.is_none() && table.distinct != Some(table.rows.len());
        let more = if is_cut && self.format == Format::Text { " -n shows more." } else { "" };
        Ok((
            answered,
            format!("{} have {}, with {values}.{more}", table.counted, self.by.join(" and ")),
        ))
    }
}
