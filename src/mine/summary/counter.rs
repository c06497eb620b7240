//! A [`Counter`] is one thread's table of shapes. It is the only part of mining that runs for
//! each line, and it allocates nothing for a shape that it has seen.

use std::io;

use super::folds::{Folding, Folds};
use super::key::KeyParts;
use super::repeats::Repeats;
use super::shortcuts::Shortcuts;
use super::table::Summary;
use super::tails::Tails;
use super::tally::Tally;
use crate::watch::{Numbers, RecordView};

/// The first flush comes early, so that folds are found early; later ones wait for the most.
const FIRST_FLUSH_BYTES: usize = 128 << 10;
const MOST_FLUSH_BYTES: usize = 8 << 20;

/// Making a shortcut allocates, so only one in so many lines that are folded the long way does.
const DETOURS_PER_SHORTCUT: u32 = 61;

pub(crate) struct Counter<'a> {
    summary: &'a Summary,
    /// Positions in `tallies`, by key.
    shapes: hashbrown::HashMap<Box<[u8]>, usize>,
    tallies: Vec<Tally>,
    /// The opening of each tally's example. Most records are seen to come later than it without a
    /// look at the example itself, which is seldom in the cache.
    openings: Vec<u128>,
    weight: usize,
    flush_at: usize,
    repeats: Repeats,
    tails: Tails,
    folds: Folds,
    shortcuts: Shortcuts,
    detours: u32,
    key: Vec<u8>,
    folding: Folding,
}

impl<'a> Counter<'a> {
    pub fn new(summary: &'a Summary) -> Self {
        Self {
            summary,
            shapes: hashbrown::HashMap::new(),
            tallies: Vec::new(),
            openings: Vec::new(),
            weight: 0,
            flush_at: FIRST_FLUSH_BYTES,
            repeats: Repeats::new(),
            tails: Tails::default(),
            folds: Folds::default(),
            shortcuts: Shortcuts::default(),
            detours: 0,
            key: Vec::new(),
            folding: Folding::default(),
        }
    }

    #[inline(always)]
    pub fn count(&mut self, view: &RecordView) -> io::Result<()> {
        let parts = KeyParts::of(&view.line);
        let timeless = parts.timeless(&self.summary.overrides);
        let hash = self.repeats.hash(&timeless);
        // The same text had the same numbers.
        if let Some(shape) = self.repeats.find(hash, &timeless) {
            // A record that is nothing but this text has been offered as an example before.
            if timeless.text.len() == view.full.len() {
                self.tallies[shape].signs.note(view);
                self.tallies[shape].count += 1;
            } else {
                self.record(shape, view);
            }
            return Ok(());
        }
        let shape = |text: &[u8], key: &mut Vec<u8>| self.tails.push_shape(text, key);
        let numbers = parts.write_key_with(shape, &self.summary.overrides, &mut self.key);
        let shape = self.shapes.get(self.key.as_slice()).copied();
        let Some(shape) = shape
            .or_else(|| self.shortcuts.find(&self.key))
            .or_else(|| self.find_the_long_way(&parts))
        else {
            return self.add_shape(view, numbers);
        };
        if view.full.len() == view.line.text.len() {
            self.repeats.note(hash, &timeless, shape);
        }
        self.tallies[shape].signs.numbers.add(numbers);
        self.record(shape, view);
        Ok(())
    }

    #[inline(always)]
    fn record(&mut self, shape: usize, view: &RecordView) {
        let record = view.full;
        self.tallies[shape].signs.note(view);
        if opening(record) > self.openings[shape] {
            self.tallies[shape].count += 1;
        } else {
            self.tallies[shape].record(record);
            self.openings[shape] = opening(&self.tallies[shape].example);
        }
    }

    /// Blanks the program and folds the key, and leaves the outcome for [`Self::add_shape`].
    #[inline(never)]
    fn find_the_long_way(&mut self, parts: &KeyParts) -> Option<usize> {
        let has_blanks = parts.blank_program(&mut self.key);
        if has_blanks && let Some(&shape) = self.shapes.get(self.key.as_slice()) {
            return Some(shape);
        }
        if !self.folds.apply(&self.key, &mut self.folding) {
            return None;
        }
        let shape = *self.shapes.get(self.folding.key.as_slice())?;
        let constants = &mut self.tallies[shape].constants;
        constants.retain(|constant| self.folding.agrees_with(&self.key, constant));
        self.detours = self.detours.wrapping_add(1);
        if self.detours.is_multiple_of(DETOURS_PER_SHORTCUT) && !has_blanks && constants.is_empty()
        {
            self.shortcuts.remember(&self.folding.key, shape);
        }
        Some(shape)
    }

    #[cold]
    fn add_shape(&mut self, view: &RecordView, numbers: Numbers) -> io::Result<()> {
        let record = view.full;
        let constants = self.folding.constants(&self.key);
        let key = if constants.is_empty() { &self.key } else { &self.folding.key };
        let mut tally = Tally { count: 1, example: record.to_vec(), constants, ..Tally::default() };
        tally.signs.numbers = numbers;
        tally.signs.note(view);
        self.weight += tally.weight(key);
        self.shapes.insert(key.as_slice().into(), self.tallies.len());
        self.tallies.push(tally);
        self.openings.push(opening(record));
        if self.weight > self.flush_at { self.flush() } else { Ok(()) }
    }

    /// Moves what has been counted into the summary.
    pub fn flush(&mut self) -> io::Result<()> {
        let share = self.summary.budget() / (4 * rayon::current_num_threads());
        self.flush_at = (2 * self.flush_at).min(MOST_FLUSH_BYTES).min(share);
        self.weight = 0;
        self.folds.forget_beyond(self.flush_at);
        self.openings.clear();
        self.repeats.clear();
        self.shortcuts = Shortcuts::default();
        let mut tallies = std::mem::take(&mut self.tallies);
        let shapes =
            self.shapes.drain().map(|(key, shape)| (key, std::mem::take(&mut tallies[shape])));
        self.summary.absorb(shapes, |folded_key| self.folds.learn(folded_key))
    }
}

/// The first bytes of `record`, as a number that sorts as they do.
#[inline(always)]
fn opening(record: &[u8]) -> u128 {
    let padded = || std::array::from_fn(|index| record.get(index).copied().unwrap_or(0));
    u128::from_be_bytes(record.first_chunk().copied().unwrap_or_else(padded))
}
