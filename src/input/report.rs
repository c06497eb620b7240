//! What a pass has to say about its input.
//!
//! Each thread keeps a [`LineCounts`]. Tallies add in any order and become one [`Report`].

use std::collections::BTreeMap;
use std::fmt;

use super::MAX_RECORD_BYTES;
use crate::wording::counted;

/// The line counts of a pass, and whatever was not read as plain, clean text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// All lines. Each is either blank or part of exactly one record.
    pub lines: u64,
    /// Lines with nothing to mine.
    pub blank: u64,
    /// What the user should be told, in an order that depends only on the input.
    pub notices: Vec<Notice>,
}

impl Report {
    /// Whether some input was lost, as in a truncated archive. The results stand
    /// for all that was readable.
    pub fn is_damaged(&self) -> bool {
        self.notices.iter().any(|notice| notice.is_damage)
    }
}

/// A warning about one file, for display.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Notice {
    text: String,
    is_damage: bool,
}

impl Notice {
    /// `reason` starts with the name of the file.
    pub(super) fn skipped(reason: impl fmt::Display) -> Notice {
        Notice { text: format!("skipped {reason}"), is_damage: false }
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// Something that may happen on many lines and is reported once for each file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Oddity {
    Cut,
    BrokenJson,
    MissingField,
    NotUtf8,
    InvalidSequence,
}

impl Oddity {
    fn describe(self, count: u64) -> String {
        let lines = counted(count, "line");
        match self {
            Oddity::Cut => {
                format!(
                    "{} cut at the limit of {} MiB",
                    counted(count, "record"),
                    MAX_RECORD_BYTES >> 20
                )
            }
            Oddity::BrokenJson => format!("{lines} of broken JSON read as text"),
            Oddity::MissingField => format!("{lines} without the key named by --field"),
            Oddity::InvalidSequence => format!(
                "{} read as U+FFFD (--encoding names another encoding)",
                counted(count, "invalid sequence")
            ),
            Oddity::NotUtf8 => {
                format!("{lines} not in UTF-8 read as Windows-1252 (--encoding names another)")
            }
        }
    }
}

pub(super) struct Occurrences {
    pub count: u64,
    pub first_line: u64,
}

#[derive(Default)]
pub(super) struct LineCounts {
    pub lines: u64,
    pub blank: u64,
    oddities: BTreeMap<(usize, Oddity), Occurrences>,
    /// For each damaged source, its last whole line and the cause.
    damage: BTreeMap<usize, (u64, String)>,
}

impl LineCounts {
    pub fn note(&mut self, source: usize, oddity: Oddity, first_line: u64) {
        let count = 1;
        self.add((source, oddity), Occurrences { count, first_line });
    }

    pub fn note_damage(&mut self, source: usize, line: u64, cause: String) {
        let new = (line, cause);
        if self.damage.get(&source).is_none_or(|known| new < *known) {
            self.damage.insert(source, new);
        }
    }

    pub fn add(&mut self, key: (usize, Oddity), more: Occurrences) {
        self.oddities
            .entry(key)
            .and_modify(|known| {
                known.count += more.count;
                known.first_line = known.first_line.min(more.first_line);
            })
            .or_insert(more);
    }

    pub fn merge(&mut self, other: LineCounts) {
        self.lines += other.lines;
        self.blank += other.blank;
        for (key, occurrences) in other.oddities {
            self.add(key, occurrences);
        }
        for (source, (line, cause)) in other.damage {
            self.note_damage(source, line, cause);
        }
    }

    pub fn into_report(self, names: &[String], skipped: &[Notice]) -> Report {
        let oddities = self.oddities.iter().map(|(&(source, oddity), seen)| {
            let (name, what) = (&names[source], oddity.describe(seen.count));
            Notice {
                text: format!("{name}: {what}, first at line {}", seen.first_line),
                is_damage: false,
            }
        });
        let damage = self.damage.iter().map(|(&source, (line, cause))| Notice {
            text: format!("{}: cannot read past line {line}: {cause}", names[source]),
            is_damage: true,
        });
        let skipped = skipped.iter().cloned();
        Report {
            lines: self.lines,
            blank: self.blank,
            notices: skipped.chain(oddities).chain(damage).collect(),
        }
    }
}
