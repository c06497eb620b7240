//! `loglode events`

mod flags;

pub(super) use flags::{AuthFlags, notices};

use super::{Context, Status, console};
use crate::report::findings::{FindingRows, coverage_sentence, year_notes};

/// Rows are passed on once they take this much, or the input pauses.
const BUFFER_BYTES: usize = 128 << 10;

/// Turn an authentication log into typed events and warnings, as JSON Lines
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  loglode events /var/log/auth.log\n  journalctl -f -o json | loglode events\n  loglode events auth.log --unknown new.pat -o /dev/null"
)]
pub(super) struct Args {
    #[command(flatten)]
    auth: AuthFlags,
}

pub(super) fn run(args: Args, context: &Context) -> anyhow::Result<Status> {
    let (mut reading, mut output) = args.auth.open(None, context)?;
    args.auth.input.unmask(&mut reading.inputs);
    let mut rows = FindingRows::default();
    let coverage = reading.read(|row| {
        rows.push(row);
        if row.ends_batch || rows.bytes.len() >= BUFFER_BYTES {
            output.pass_on(&rows.bytes)?;
            rows.bytes.clear();
        }
        Ok(())
    })?;
    output.finish()?;

    let status = notices(&coverage);
    year_notes(&coverage).iter().for_each(console::say);
    console::say(coverage_sentence(&coverage));
    Ok(status)
}
