//! What a person needs to keep pattern files right.
//!
//! A [`Diff`] says how a log departs from the known patterns, and [`update`] adds its news to the
//! text of a pattern file. [`check`] finds the mistakes that editing leaves behind.

mod check;
mod diff;
mod update;

pub(crate) use check::{KnownAttributes, check};
pub(crate) use diff::{Diff, Edit, Nearest, News, Shift, Sighting};
pub(crate) use update::{reads_as_log, update};

use crate::pattern::{Matcher, Pattern};

/// A matcher for one pattern, to learn what it would match if it had no rivals.
pub(crate) fn alone(pattern: Pattern) -> Matcher {
    Matcher::new([pattern].into_iter().collect())
}
