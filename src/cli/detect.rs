//! `loglode detect`

use std::path::PathBuf;

use super::console::{self, Progress};
use super::events::{AuthFlags, notices};
use super::output::Output;
use super::{Context, Status, is_closed_pipe};
use crate::detect::{Detector, GeoIp};
use crate::report::findings::{self, FindingsReport};
use crate::report::json;

/// Report who attacked, whether they got in, and how much of the log was understood
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  loglode detect /var/log/auth.log\n  loglode detect /var/log/auth.log* --format html -o report.html\n  journalctl -o json | loglode detect --preauth --fail-on-findings"
)]
pub(super) struct Args {
    /// What to write
    #[arg(long, default_value = "text")]
    format: Format,
    /// A MaxMind DB file with coordinates, for the rule impossible_travel
    #[arg(long, value_name = "FILE.mmdb")]
    geoip: Option<PathBuf>,
    /// Exit with status 1 if there is a finding
    #[arg(long)]
    fail_on_findings: bool,
    #[command(flatten)]
    auth: AuthFlags,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// A report for the terminal
    Text,
    /// One JSON object with everything
    Json,
    /// A report for a ticket or a wiki
    #[value(alias = "md")]
    Markdown,
    /// A row for each finding
    Csv,
    /// A report with a timeline, in one file
    Html,
}

pub(super) fn run(args: Args, context: &Context) -> anyhow::Result<Status> {
    let geo = args.geoip.as_ref().map(GeoIp::open).transpose()?;
    let (mut reading, output) = args.auth.open(args.geoip.as_ref(), context)?;
    reading.options.mine_unknown = true;

    let progress = Progress::of(&mut reading.inputs);
    let mut detector = Detector::new(&context.config.detect, geo);
    let coverage = reading.read(|row| {
        if let Ok(event) = &row.outcome {
            detector.add(event, row.file, row.line);
        }
        Ok(())
    })?;
    let detection = detector.finish();
    drop(progress);

    let report = FindingsReport::new(&coverage, &detection);
    // A reader that has seen enough must not turn the status into success.
    write(output, args.format, &report)
        .or_else(|error| if is_closed_pipe(&error) { Ok(()) } else { Err(error) })?;

    let status = notices(&coverage);
    if args.format == Format::Csv {
        // The other formats have room for these.
        report.notes().iter().for_each(console::say);
    }
    let found = detection.findings.len();
    console::say(format_args!("{} Findings: {found}.", findings::coverage_sentence(&coverage)));
    Ok(status.max(if args.fail_on_findings && found > 0 { Status::Found } else { Status::Done }))
}

fn write(mut output: Output, format: Format, report: &FindingsReport) -> anyhow::Result<()> {
    match format {
        Format::Text => findings::write_text(&mut output.styled(), report)?,
        Format::Json => json::write_pretty(&mut output, report)?,
        Format::Markdown => findings::write_markdown(&mut output, report)?,
        Format::Csv => findings::write_csv(&mut output, report)?,
        Format::Html => findings::write_html(&mut output, report)?,
    }
    output.finish()
}
