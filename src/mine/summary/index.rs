//! An [`Index`] finds the entry that a line was counted to, for a second pass over a log.

use super::entry::Entry;
use super::folds::{Folding, Folds};
use super::key::KeyParts;
use crate::header::Line;
use crate::mine::overrides::Overrides;

pub(crate) struct Index<'a> {
    positions: hashbrown::HashMap<&'a [u8], usize>,
    folds: Folds,
    overrides: &'a Overrides,
}

/// One thread's buffers for [`Index::position`].
#[derive(Default)]
pub(crate) struct Lookup {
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
    pub fn position(&self, line: &Line, Lookup { key, folding }: &mut Lookup) -> Option<usize> {
        let parts = KeyParts::of(line);
        parts.write_key(self.overrides, key);
        if let Some(&position) = self.positions.get(key.as_slice()) {
            return Some(position);
        }
        parts.blank_program(key);
        let key = if self.folds.apply(key, folding) { &folding.key } else { key };
        self.positions.get(key.as_slice()).copied()
    }
}
