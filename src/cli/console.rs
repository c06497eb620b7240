//! Standard error: the summary, warnings, errors and progress.

use std::fmt::Display;
use std::io::Write;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::Status;
use crate::input::{Inputs, Report};
use crate::pattern::escape::is_hidden;
use crate::report::style::{ERROR, WARNING, paint};

/// A line of plain information. A standard error that is closed is no reason to stop.
pub(super) fn say(message: impl Display) {
    let _ = writeln!(anstream::stderr(), "{}", inert(message));
}

pub(super) fn warn(message: impl Display) {
    let _ = writeln!(anstream::stderr(), "{} {}", paint(WARNING, "warning:"), inert(message));
}

pub(super) fn error(message: impl Display) {
    let _ = writeln!(anstream::stderr(), "{} {}", paint(ERROR, "error:"), inert(message));
}

/// Messages quote file names and log text.
fn inert(message: impl Display) -> String {
    let spell = |c: char| {
        if c != '\n' && is_hidden(c) { c.escape_unicode().to_string() } else { c.to_string() }
    };
    message.to_string().trim_end().chars().map(spell).collect()
}

/// Shows what there is to say about the input, and gives the status that it calls for.
pub(super) fn notices(report: &Report, warnings: &[String]) -> Status {
    for notice in &report.notices {
        if notice.is_warning() { warn(notice) } else { say(notice) }
    }
    warnings.iter().for_each(warn);
    if report.is_damaged() { Status::Incomplete } else { Status::Done }
}

/// Reads any pipe among `inputs` to its end, and says so if that takes long, since `tail -f` has none.
pub(super) fn keep_for_second_pass(inputs: &mut Inputs) -> anyhow::Result<()> {
    const PATIENCE: Duration = Duration::from_secs(3);
    let (done, waiting) = mpsc::channel::<()>();
    thread::spawn(move || {
        if waiting.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
            say("Waiting for the end of the input: mining and --redact need all of it.");
        }
    });
    let kept = inputs.keep_for_second_pass();
    drop(done);
    Ok(kept?)
}

/// Shows how much of `inputs` has been read, if standard error is a terminal, until it is dropped.
pub(super) struct Progress(ProgressBar);

impl Progress {
    pub fn of(inputs: &mut Inputs) -> Self {
        let (bar, template) = match inputs.total_bytes() {
            Some(total) => {
                (ProgressBar::new(total), "{wide_bar} {bytes} of {total_bytes}, {eta} left")
            }
            None => (ProgressBar::no_length(), "{spinner} {bytes}, {bytes_per_sec}"),
        };
        let style =
            ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = bar.with_style(style).with_finish(ProgressFinish::AndClear);
        if !bar.is_hidden() {
            bar.enable_steady_tick(Duration::from_millis(200));
            let shared = bar.clone();
            inputs.on_progress(Box::new(move |bytes| shared.inc(bytes)));
        }
        Self(bar)
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}
