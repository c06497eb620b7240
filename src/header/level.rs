//! A [`Level`] is how severe a record is, whatever its log calls that.

use std::fmt;
use std::str::FromStr;

use bstr::ByteSlice;

/// From the least severe to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Level {
    Trace,
    Debug,
    Info,
    Notice,
    Warn,
    Error,
    Fatal,
}

use Level::*;

/// The words that are levels wherever they stand in a header.
#[rustfmt::skip]
const WORDS: [(&str, Level); 32] = [
    ("info", Info), ("debug", Debug), ("warn", Warn), ("warning", Warn), ("error", Error),
    ("trace", Trace), ("notice", Notice), ("fatal", Fatal), ("critical", Fatal), ("crit", Fatal),
    ("alert", Fatal), ("emerg", Fatal), ("emergency", Fatal), ("panic", Fatal), ("severe", Error),
    ("err", Error), ("verbose", Trace), ("fine", Debug), ("finer", Trace), ("finest", Trace),
    ("information", Info), ("informational", Info), ("failure", Error), ("note", Notice),
    ("trc", Trace), ("dbg", Debug), ("inf", Info), ("wrn", Warn), ("ftl", Fatal), ("debu", Debug),
    ("erro", Error), ("fata", Fatal),
];

/// These are levels only in a place that is known to hold one.
#[rustfmt::skip]
const FIELD_WORDS: [(&str, Level); 19] = [
    ("t", Trace), ("v", Trace), ("d", Debug), ("i", Info), ("n", Notice), ("w", Warn), ("e", Error),
    ("f", Fatal), ("c", Fatal), ("a", Fatal), ("log", Info), ("config", Info), ("success", Info),
    ("system", Notice), ("trce", Trace), ("dbug", Debug), ("vrb", Trace), ("fail", Error),
    ("dpanic", Fatal),
];

/// The syslog severities, by number.
pub(crate) const SEVERITIES: [&str; 8] =
    ["emerg", "alert", "crit", "err", "warning", "notice", "info", "debug"];

/// For each first letter, a bit for each length that a level has. It turns most hosts away at once.
const WORD_LENGTHS: [u32; 32] = {
    let (mut lengths, mut index) = ([0; 32], 0);
    while index < WORDS.len() {
        let word = WORDS[index].0;
        lengths[word.as_bytes()[0] as usize % 32] |= 1 << word.len();
        index += 1;
    }
    lengths
};

/// Whether `word` names a severity, in any letter case.
#[inline]
pub(crate) fn is_level(word: &[u8]) -> bool {
    Level::named(word).is_some()
}

fn look_up(table: &[(&str, Level)], word: &[u8]) -> Option<Level> {
    let entry = table.iter().find(|(known, _)| word.eq_ignore_ascii_case(known.as_bytes()));
    entry.map(|&(_, level)| level)
}

impl Level {
    pub const ALL: [Self; 7] = [Trace, Debug, Info, Notice, Warn, Error, Fatal];

    /// The level that `word` names, in any letter case.
    #[inline]
    pub fn named(word: &[u8]) -> Option<Self> {
        let lengths = WORD_LENGTHS[usize::from(*word.first()?) % 32];
        (lengths.unbounded_shr(word.len() as u32) & 1 == 1).then(|| look_up(&WORDS, word))?
    }

    /// The level in a field that is meant for one: `W`, `debug2`, `core:error`.
    pub fn of_field(text: &[u8]) -> Option<Self> {
        let last = text.rsplit_str(":").next().unwrap_or(text);
        let word = last.trim_with(|c| !c.is_ascii_alphabetic());
        Self::named(word).or_else(|| look_up(&FIELD_WORDS, word))
    }

    /// The level in a syslog priority.
    pub fn of_priority(priority: u8) -> Self {
        [Fatal, Fatal, Fatal, Error, Warn, Notice, Info, Debug][usize::from(priority % 8)]
    }

    /// The level that glog glues to its date: `W0305 10:44:22`.
    #[inline]
    pub fn of_glog(text: &[u8]) -> Option<Self> {
        let [letter @ (b'I' | b'W' | b'E' | b'F'), date @ .., b' ', _, _, b':'] =
            text.first_chunk::<9>()?
        else {
            return None;
        };
        date.iter().all(u8::is_ascii_digit).then(|| look_up(&FIELD_WORDS, &[*letter]))?
    }

    /// The one spelling that output has.
    pub fn name(self) -> &'static str {
        ["trace", "debug", "info", "notice", "warn", "error", "fatal"][self as usize]
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Level {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::named(text.as_bytes())
            .ok_or_else(|| format!("the levels are {}", Self::ALL.map(Self::name).join(", ")))
    }
}
