//! An [`Index`] finds the entry that a line was counted to, for a second pass over a log.

use super::entry::Entry;
use super::folds::{Folding, Folds};
use super::key;
use crate::header::Line;
use crate::mine::overrides::Overrides;
use crate::shaping::{KeyParts, Shaper};

pub(crate) struct Index<'a> {
    positions: hashbrown::HashMap<&'a [u8], usize>,
    folds: Folds,
    overrides: &'a Overrides,
}

/// One thread's buffers for [`Index::position`].
#[derive(Default)]
pub(crate) struct Lookup {
    shaper: Shaper,
    key: Vec<u8>,
    folding: Folding,
}

impl<'a> Index<'a> {
    pub fn new(entries: &'a [Entry], overrides: &'a Overrides) -> Self {
        let mut folds = Folds::default();
        entries.iter().for_each(|entry| folds.learn(&entry.key));
        Self {
            positions: entries.iter().map(|entry| &*entry.key).zip(0..).collect(),
            folds,
            overrides,
        }
    }

    /// The position among the entries of the shape of `line`.
    #[inline]
    pub fn position(&self, line: &Line, lookup: &mut Lookup) -> Option<usize> {
        let (parts, Lookup { shaper, key, folding }) = (KeyParts::of(line), lookup);
        if let Some(position) = key::read(shaper, &parts, self.overrides) {
            return Some(position as usize);
        }
        let position = *self.positions.get(shaper.key()).or_else(|| {
            shaper.key().clone_into(key);
            key::blank_program(parts.program, key);
            let key = if self.folds.apply(key, folding) { &folding.key } else { key };
            self.positions.get(key.as_slice())
        })?;
        shaper.remember(&parts, position as u32);
        Some(position)
    }
}
