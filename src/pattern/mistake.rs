//! A [`Mistake`] points at a [`FileLine`] in a pattern file and offers the fix.

use std::fmt;
use std::sync::Arc;

use super::escape::visible;

/// A line of a pattern file.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct FileLine {
    pub file: Arc<str>,
    /// Counted from 1; 0 for a pattern that was never in a file.
    pub line: usize,
}

impl fmt::Display for FileLine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", visible(&self.file), self.line)
    }
}

/// Something wrong in a pattern file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mistake {
    /// The file's name.
    pub file: String,
    /// The line, counted from 1.
    pub line: usize,
    /// The column in characters, counted from 1.
    pub column: usize,
    /// What is wrong, and what to do about it where that is known.
    pub message: String,
    source_line: String,
}

impl Mistake {
    /// A mistake at byte `offset` of `source_line`.
    pub(crate) fn new(place: &FileLine, source_line: &str, offset: usize, message: String) -> Self {
        Self {
            file: place.file.to_string(),
            line: place.line,
            column: source_line[..offset].chars().count() + 1,
            message,
            source_line: source_line.to_owned(),
        }
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const CONTEXT: usize = 70;
        let Self { file, line, column, message, source_line } = self;
        let skipped = (column - 1).saturating_sub(CONTEXT);
        let mut shown = source_line.chars().skip(skipped).map(|c| if c == '\t' { ' ' } else { c });
        let before: String = shown.by_ref().take(column - 1 - skipped).collect();
        let after: String = shown.take(CONTEXT).collect();
        let (before, after) = (visible(&before), visible(&after));
        writeln!(f, "{}:{line}:{column}: {}", visible(file), visible(message))?;
        write!(f, "    {before}{after}\n    {:width$}^", "", width = before.chars().count())
    }
}

impl std::error::Error for Mistake {}

/// The one of `choices` that `word` is most likely a slip for.
pub(crate) fn closest<'a>(word: &str, choices: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let distance = |choice: &str| {
        let edits = strsim::osa_distance(word, choice);
        // `user` is closer to `srcuser` than its edit distance says.
        if word.len() >= 4 && choice.contains(word) { edits.min(2) } else { edits }
    };
    let scored = choices.map(|choice| (distance(choice), choice));
    scored
        .min()
        .filter(|&(edits, _)| edits <= (word.len() / 2).clamp(1, 3))
        .map(|(_, choice)| choice)
}
