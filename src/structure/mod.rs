//! The structure of a message: its brackets and quotes as a tree, its pairs, and its cells.
//!
//! An [`Outline`] is any row of words and marks whose brackets know their partners. Its methods
//! step over whole brackets, so nothing that they delimit holds half a pair. [`Scanned`] is the
//! outline of a line's tokens; the miner's paths and a pattern's elements are outlines too.

mod brackets;
mod cells;
mod keys;
mod outline;
mod pairs;
mod scanned;
#[cfg(test)]
mod tests;

pub(crate) use brackets::{is_bracket, is_quote};
pub(crate) use cells::cell_starts;
pub(crate) use keys::{is_error_key, is_state_key, last_word, may_tell_state};
pub(crate) use outline::{Gap, Outline, mark_of};
pub(crate) use pairs::{runs_of_pairs, sorted_by, sorted_by_key};
pub(crate) use scanned::Scanned;
