//! A [`Counter`] is one thread's table of shapes. It is the only part of mining that runs for
//! each line, and it allocates nothing for a shape that it has seen.

use std::io;

use super::folds::{Folding, Folds};
use super::shortcuts::Shortcuts;
use super::{Summary, Tally, key};
use crate::header::Line;

/// The first flush comes early, so that folds are found early; later ones wait for the most.
const FIRST_FLUSH_BYTES: usize = 128 << 10;
const MOST_FLUSH_BYTES: usize = 8 << 20;

const DETOURS_PER_SHORTCUT: u32 = 61;

pub(crate) struct Counter<'a> {
    summary: &'a Summary,
    shapes: hashbrown::HashMap<Box<[u8]>, Tally>,
    weight: usize,
    flush_at: usize,
    folds: Folds,
    shortcuts: Shortcuts,
    /// Lines that were folded the long way. Only some become shortcuts, as that allocates.
    detours: u32,
    key: Vec<u8>,
    folding: Folding,
}

impl<'a> Counter<'a> {
    pub(super) fn new(summary: &'a Summary) -> Self {
        Self {
            summary,
            shapes: hashbrown::HashMap::new(),
            weight: 0,
            flush_at: FIRST_FLUSH_BYTES,
            folds: Folds::default(),
            shortcuts: Shortcuts::default(),
            detours: 0,
            key: Vec::new(),
            folding: Folding::default(),
        }
    }

    /// Counts `record`, whose first line is `line`.
    #[inline]
    pub fn count(&mut self, line: &Line, record: &[u8]) -> io::Result<()> {
        key::write(line, &mut self.key);
        match self.shapes.get_mut(self.key.as_slice()) {
            Some(tally) => {
                tally.record(record);
                Ok(())
            }
            None => self.count_unfamiliar(line, record),
        }
    }

    #[inline(never)]
    fn count_unfamiliar(&mut self, line: &Line, record: &[u8]) -> io::Result<()> {
        if let Some(tally) =
            self.shortcuts.find(&self.key).and_then(|folded| self.shapes.get_mut(folded))
            && tally.constants.is_empty()
        {
            tally.record(record);
            return Ok(());
        }
        let has_blanks = key::blank_program(line, &mut self.key);
        if has_blanks && let Some(tally) = self.shapes.get_mut(self.key.as_slice()) {
            tally.record(record);
            return Ok(());
        }
        let is_folded = self.folds.apply(&self.key, &mut self.folding);
        if is_folded && let Some(tally) = self.shapes.get_mut(self.folding.key.as_slice()) {
            tally.constants.retain(|constant| self.folding.agrees_with(&self.key, constant));
            tally.record(record);
            self.detours = self.detours.wrapping_add(1);
            if self.detours.is_multiple_of(DETOURS_PER_SHORTCUT) && !has_blanks {
                self.shortcuts.remember(&self.folding.key);
            }
            return Ok(());
        }
        let (key, constants) = match is_folded {
            true => (&self.folding.key, self.folding.constants(&self.key)),
            false => (&self.key, Vec::new()),
        };
        let tally = Tally { count: 1, example: record.to_vec(), constants };
        self.weight += tally.weight(key);
        self.shapes.insert(key.as_slice().into(), tally);
        if self.weight > self.flush_at { self.flush() } else { Ok(()) }
    }

    /// Moves what has been counted into the summary.
    pub fn flush(&mut self) -> io::Result<()> {
        let share = self.summary.budget() / (4 * rayon::current_num_threads());
        self.flush_at = (2 * self.flush_at).min(MOST_FLUSH_BYTES).min(share);
        self.weight = 0;
        self.folds.forget_beyond(self.flush_at);
        self.summary.absorb(self.shapes.drain(), |folded_key| self.folds.learn(folded_key))
    }
}
