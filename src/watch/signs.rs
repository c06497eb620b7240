//! The *signs* of a record are what it has beside the words of its first line.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::observed::Observed;
use super::value;
use crate::header::{Level, Line, split_priority};
use crate::input::{Further, Meta, Record, further_lines};
use crate::scan::lanes;
use crate::shaping::Numbers;
use crate::structure::is_error_key;
use crate::vocabulary::lexicon;

/// The names of signs. A key beside the message has its own.
pub(crate) const SEVERITY: &str = "severity";
pub(crate) const EXCEPTION: &str = "exception";
pub(crate) const CONTINUATION: &str = "continuation";
/// The name of the words of failure in slots that are not watched.
pub(crate) const FAILURE: &str = "failure";

/// The names that mean the same under every pattern.
pub(super) const RESERVED: [&str; 4] = [SEVERITY, FAILURE, EXCEPTION, CONTINUATION];

/// The value of a name that no record has had.
pub(super) const NONE: &str = "none";

/// One record, as far as it is watched.
#[derive(Clone, Copy)]
pub(crate) struct RecordView<'a> {
    pub line: Line<'a>,
    /// All its lines.
    pub full: &'a [u8],
    has_further_lines: bool,
    pub(super) meta: Option<&'a Meta>,
}

/// A value under a name.
#[derive(Clone, Copy)]
pub(crate) struct Sign<'a> {
    pub name: &'a str,
    pub value: &'a str,
    /// The text that the value stands for: `503` for `5xx`.
    pub logged: &'a str,
}

impl<'a> RecordView<'a> {
    #[inline(always)]
    pub fn of(record: &Record<'a>) -> Self {
        Self {
            line: Line::new(record.text),
            full: record.full,
            has_further_lines: record.full.len() > record.text.len(),
            meta: record.meta,
        }
    }

    /// A record that has no wrapper.
    pub fn of_text(full: &'a [u8]) -> Self {
        let end = memchr::memchr(b'\n', full);
        let line = Line::new(&full[..end.unwrap_or(full.len())]);
        Self { line, full, has_further_lines: end.is_some(), meta: None }
    }

    /// Most records have none, and it is far quicker to ask.
    #[inline(always)]
    pub(super) fn may_have_signs(&self) -> bool {
        self.has_further_lines || self.meta.is_some() || self.coded_level().is_some()
    }

    pub(super) fn signs(&self, mut each: impl FnMut(Sign)) {
        if let Some(level) = self.outer_level() {
            each(Sign { name: SEVERITY, value: level, logged: level });
        }
        self.other_signs(each);
    }

    #[inline]
    fn other_signs(&self, mut each: impl FnMut(Sign)) {
        let mut sign = |name: &str, value: &str, logged: &str| each(Sign { name, value, logged });
        for (key, logged) in self.meta.into_iter().flat_map(Meta::states) {
            if !is_error_key(key) {
                value::of_key(logged).inspect(|value| sign(&name_of(key), value, logged));
            } else if !is_nothing(logged.trim_matches(['<', '>', '(', ')'])) {
                value::of_phrase(logged).inspect(|value| sign(EXCEPTION, value, value));
            }
        }
        if self.has_further_lines {
            further_lines(&String::from_utf8_lossy(self.full), |further| match further {
                Further::Exception(name) => sign(EXCEPTION, name, name),
                Further::Lead(line) | Further::Line(line) => match lexicon::crash_in(line) {
                    Some(crash) => sign(EXCEPTION, crash, crash),
                    None if matches!(further, Further::Lead(_)) => {}
                    None => {
                        value::of_phrase(line).inspect(|value| sign(CONTINUATION, value, value));
                    }
                },
            });
        }
    }

    /// The level that is not a word of the line. Some loggers leave out the usual one.
    pub(super) fn outer_level(&self) -> Option<&'a str> {
        let unstated = || self.meta.filter(|meta| meta.holds_whole_record()).map(|_| NONE);
        let stated = self.meta.and_then(Meta::level);
        // The journal gives one priority to all that a program writes.
        let own = Level::of_glog(self.line.message()).map(Level::name);
        own.or(stated).or_else(unstated).or_else(|| self.coded_level().map(Level::name))
    }

    #[inline(always)]
    fn coded_level(&self) -> Option<Level> {
        let priority = || match &self.line.envelope {
            Some(envelope) => envelope.priority,
            None => split_priority(self.line.text).0,
        };
        Level::of_glog(self.line.message()).or_else(|| priority().map(Level::of_priority))
    }
}

fn is_nothing(word: &str) -> bool {
    lexicon::is_constant(word) || lexicon::is_placeholder(word)
}

/// A key as a `seen` line can spell it.
fn name_of(key: &str) -> Cow<'_, str> {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "_.-".contains(c);
    if key.chars().all(is_plain) { key.into() } else { key.replace(|c| !is_plain(c), "_").into() }
}

/// What the records of one shape have had that its example need not show. They add in any order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Signs {
    pub numbers: Numbers,
    #[serde(rename = "values")]
    pub(super) observed: Observed,
    /// Some records came from a summary that kept no signs.
    #[serde(skip)]
    pub is_partial: bool,
}

/// So many records with one level, which [`Signs`] have yet to count. Most shapes only ever have one.
#[derive(Default)]
pub(crate) struct LevelRun {
    /// Its text, padded with NUL.
    level: u64,
    count: u64,
}

impl Signs {
    #[inline(always)]
    pub fn note(&mut self, view: &RecordView, run: &mut LevelRun) {
        if view.may_have_signs() {
            self.note_all(view, run);
        }
    }

    #[inline(never)]
    fn note_all(&mut self, view: &RecordView, run: &mut LevelRun) {
        match view.outer_level() {
            Some(level) if level.len() <= size_of_val(&run.level) => {
                let level = lanes::load(level.as_bytes(), 0);
                if level != run.level {
                    self.end_run(run);
                }
                *run = LevelRun { level, count: run.count + 1 };
            }
            Some(level) => self.observed.note(SEVERITY, level, 1),
            None => {}
        }
        view.other_signs(|sign| self.observed.note(sign.name, sign.value, 1));
    }

    pub fn end_run(&mut self, run: &mut LevelRun) {
        if let LevelRun { level, count: count @ 1.. } = std::mem::take(run) {
            let level = level.to_le_bytes();
            self.observed.note(
                SEVERITY,
                String::from_utf8_lossy(&level).trim_end_matches('\0'),
                count,
            );
        }
    }

    pub fn add(&mut self, other: &Self) {
        self.numbers.add(other.numbers);
        self.observed.add(&other.observed);
        self.is_partial |= other.is_partial;
    }

    /// What a summary keeps: nothing, if something is missing.
    pub fn stored(&self) -> Option<&Self> {
        (!self.is_partial).then_some(self)
    }

    pub fn from_stored(stored: Option<Self>) -> Self {
        let mut signs = Self { is_partial: stored.is_none(), ..Self::default() };
        // Adding sorts and bounds them, whatever the file held.
        stored.inspect(|stored| signs.add(stored));
        signs
    }

    /// Roughly the bytes that the values take.
    pub fn weight(&self) -> usize {
        const BYTES_PER_VALUE: usize = 80;
        self.observed.len() * BYTES_PER_VALUE
    }
}
