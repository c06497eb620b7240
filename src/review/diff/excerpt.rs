//! An [`Excerpt`] is a record as a report shows it, and a [`Sighting`] where it stands.

use std::fmt;

use serde::Serialize;

use crate::input::Record;
use crate::pattern::escape::visible;

/// A line of a log.
#[derive(Clone, Copy, Serialize)]
pub(crate) struct Sighting<'a> {
    pub file: &'a str,
    pub line: u64,
}

impl fmt::Display for Sighting<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", visible(self.file), self.line)
    }
}

/// Excerpts sort in the order of the log.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Excerpt {
    pub source: usize,
    /// Never empty. Blank lines are left out.
    pub lines: Vec<ExcerptLine>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub(crate) struct ExcerptLine {
    pub line: u64,
    pub text: String,
}

impl Excerpt {
    pub(super) fn of(source: usize, record: &Record) -> Self {
        let lines = record
            .numbered_lines()
            .into_iter()
            .map(|(line, text)| ExcerptLine { line, text: text.into_owned() });
        Self { source, lines: lines.collect() }
    }

    pub fn first_line(&self) -> u64 {
        self.lines[0].line
    }

    pub fn last_line(&self) -> u64 {
        self.lines[self.lines.len() - 1].line
    }

    pub fn text(&self) -> String {
        self.lines.iter().map(|line| line.text.as_str()).collect::<Vec<_>>().join("\n")
    }
}
