//! What a person needs to keep pattern files right.
//!
//! A [`Diff`] says how a log departs from the known patterns, and [`update`] adds what a run has
//! found to a pattern file. [`check`] finds the mistakes that editing leaves behind.

mod backup;
mod check;
mod diff;
mod update;

pub(crate) use backup::{back_up_if_edited, mark_as_mined};
pub(crate) use check::{KnownAttributes, check};
pub(crate) use diff::{
    Analysed, Diff, Edit, ExcerptLine, Incident, Nearest, News, Novelty, Shift, Sighting,
};
pub(crate) use update::{Bookkeeping, merge, reads_as_log, update};
