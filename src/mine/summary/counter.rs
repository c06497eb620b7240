//! A [`Counter`] is one thread's table of shapes. It is the only part of mining that runs for
//! each line, and it allocates nothing for a shape that it has seen.

use std::io;
use std::ops::Range;

use super::folds::{Folding, Folds};
use super::key;
use super::open::OpenTally;
use super::table::Summary;
use crate::shaping::{KeyParts, Shaper, Shortcuts};
use crate::watch::RecordView;

/// The first flush comes early, so that folds are found early; later ones wait for the most.
const FIRST_FLUSH_BYTES: usize = 128 << 10;
const MOST_FLUSH_BYTES: usize = 8 << 20;

pub(crate) struct Counter<'a> {
    summary: &'a Summary,
    shaper: Shaper,
    /// Positions in `tallies`, by key.
    shapes: hashbrown::HashMap<Box<[u8]>, u32>,
    tallies: Vec<OpenTally>,
    weight: usize,
    flush_at: usize,
    folds: Folds,
    /// To shapes whose folded words are known to vary.
    shortcuts: Shortcuts,
    words: Vec<Range<usize>>,
    /// The key with its program blanked.
    key: Vec<u8>,
    folding: Folding,
}

impl<'a> Counter<'a> {
    pub fn new(summary: &'a Summary) -> Self {
        Self {
            summary,
            shaper: Shaper::default(),
            shapes: hashbrown::HashMap::new(),
            tallies: Vec::new(),
            weight: 0,
            flush_at: FIRST_FLUSH_BYTES,
            folds: Folds::default(),
            shortcuts: Shortcuts::default(),
            words: Vec::new(),
            key: Vec::new(),
            folding: Folding::default(),
        }
    }

    #[inline(always)]
    pub fn count(&mut self, view: &RecordView) -> io::Result<()> {
        let parts = KeyParts::of(&view.line);
        let shape = match key::read(&mut self.shaper, &parts, &self.summary.overrides) {
            Some(shape) if parts.text.len() == view.full.len() && !self.shaper.has_head() => {
                self.tallies[shape as usize].count_again(view);
                return Ok(());
            }
            Some(shape) => shape,
            None => {
                let key = self.shaper.key();
                let Some(shape) = (self.shapes.get(key).copied())
                    .or_else(|| self.shortcuts.find(key, &mut self.words))
                    .or_else(|| self.find_the_long_way(&parts))
                else {
                    return self.add_shape(view);
                };
                if view.full.len() == view.line.text.len() {
                    self.shaper.remember(&parts, shape);
                }
                shape
            }
        };
        self.tallies[shape as usize].count(view, self.shaper.numbers());
        Ok(())
    }

    /// Blanks the program and folds the key, and leaves the outcome for [`Self::add_shape`].
    #[inline(never)]
    fn find_the_long_way(&mut self, parts: &KeyParts) -> Option<u32> {
        self.shaper.key().clone_into(&mut self.key);
        let has_blanks = key::blank_program(parts.program, &mut self.key);
        if has_blanks && let Some(&shape) = self.shapes.get(self.key.as_slice()) {
            return Some(shape);
        }
        if !self.folds.apply(&self.key, &mut self.folding) {
            return None;
        }
        let shape = *self.shapes.get(self.folding.key.as_slice())?;
        let constants = &mut self.tallies[shape as usize].rest().constants;
        constants.retain(|constant| self.folding.agrees_with(&self.key, constant));
        if self.shortcuts.is_due() && !has_blanks && constants.is_empty() {
            self.shortcuts.remember(&self.folding.key, shape);
        }
        Some(shape)
    }

    #[cold]
    fn add_shape(&mut self, view: &RecordView) -> io::Result<()> {
        let constants = self.folding.constants(&self.key);
        let key = if constants.is_empty() { &self.key } else { &self.folding.key };
        let mut tally = OpenTally::new(view, self.shaper.numbers());
        tally.rest().constants = constants;
        self.weight += tally.rest().weight(key);
        self.shapes.insert(key.as_slice().into(), self.tallies.len() as u32);
        self.tallies.push(tally);
        if self.weight > self.flush_at { self.flush() } else { Ok(()) }
    }

    /// Moves what has been counted into the summary.
    pub fn flush(&mut self) -> io::Result<()> {
        let share = self.summary.budget() / (4 * rayon::current_num_threads());
        self.flush_at = (2 * self.flush_at).min(MOST_FLUSH_BYTES).min(share);
        self.weight = 0;
        self.folds.forget_beyond(self.flush_at);
        self.shaper.forget();
        self.shortcuts = Shortcuts::default();
        let mut keys: Vec<_> = self.shapes.drain().collect();
        keys.sort_unstable_by_key(|&(_, shape)| shape);
        let tallies = self.tallies.drain(..).map(OpenTally::close);
        let shapes = keys.into_iter().map(|(key, _)| key).zip(tallies);
        self.summary.absorb(shapes, |folded_key| self.folds.learn(folded_key))
    }
}
