//! The [`Summary`] is the table that all threads share.

use std::io;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use dashmap::DashMap;
use rayon::prelude::*;

use super::entry::Entry;
use super::family::Family;
use super::key;
use super::spill::{self, Spill};
use super::tally::Keyed;
use crate::mine::overrides::Overrides;

/// What an empty family takes, beside its key.
const FAMILY_BYTES: usize = 160;

pub(crate) struct Summary {
    families: DashMap<Box<[u8]>, Family, foldhash::fast::RandomState>,
    weight: AtomicUsize,
    budget: usize,
    /// Keys spell out the tokens that these keep.
    pub(super) overrides: Overrides,
    spill: Mutex<Spill>,
}

impl Summary {
    /// An empty summary that keeps about `budget` bytes in memory.
    pub fn new(budget: usize) -> Self {
        Self::with_spill(budget, Spill::default())
    }

    /// The same summary, for shapes that keep what `overrides` keep. It must be empty.
    pub fn keeping(self, overrides: &Overrides) -> Self {
        Self { overrides: overrides.clone(), ..self }
    }

    fn with_spill(budget: usize, spill: Spill) -> Self {
        Self {
            families: DashMap::default(),
            weight: AtomicUsize::new(0),
            budget,
            overrides: Overrides::default(),
            spill: Mutex::new(spill),
        }
    }

    pub(super) fn budget(&self) -> usize {
        self.budget
    }

    /// Adds an entry of another summary.
    pub fn add(&self, entry: Entry) -> io::Result<()> {
        self.absorb([(entry.key, entry.tally)], |_| {})
    }

    /// Adds `shapes`, and shows `on_fold` the keys of each family that is folded on the way.
    pub(super) fn absorb(
        &self,
        shapes: impl IntoIterator<Item = Keyed>,
        mut on_fold: impl FnMut(&[u8]),
    ) -> io::Result<()> {
        let (mut words, mut family_key) = (Vec::new(), Vec::new());
        for (key, tally) in shapes {
            key::find_words(&key, &mut words);
            key::fold_words(&key, &words, &mut family_key);
            let mut family =
                self.families.entry(family_key.as_slice().into()).or_insert_with(|| {
                    self.weight.fetch_add(FAMILY_BYTES + family_key.len(), Relaxed);
                    Family::default()
                });
            let before = family.weight();
            family.add(key, tally);
            if family.fold_if_grown() && family.has_folded_shape() {
                family.keys().for_each(&mut on_fold);
            }
            self.weight.fetch_add(family.weight().wrapping_sub(before), Relaxed);
        }
        if self.weight.load(Relaxed) > self.budget { self.spill_all() } else { Ok(()) }
    }

    fn spill_all(&self) -> io::Result<()> {
        let mut spill = self.spill.lock().unwrap_or_else(PoisonError::into_inner);
        if !spill.can_split() {
            return Ok(());
        }
        let mut outcome = Ok(());
        self.families.retain(|key, family| {
            self.weight.fetch_sub(FAMILY_BYTES + key.len() + family.weight(), Relaxed);
            if outcome.is_ok() {
                outcome = spill.write(key, std::mem::take(family).into_shapes());
            }
            false
        });
        outcome
    }

    /// Hands over every entry, in an order that depends on the entries alone.
    pub fn drain(self, each: &mut dyn FnMut(Entry) -> io::Result<()>) -> io::Result<()> {
        if self.spill.lock().unwrap_or_else(PoisonError::into_inner).is_empty() {
            let families: Vec<_> = self.families.into_iter().collect();
            let settled = |(key, family): (Box<[u8]>, Family)| {
                ((spill::order_of(&key), key), family.into_shapes())
            };
            let mut families: Vec<_> = families.into_par_iter().map(settled).collect();
            families.par_sort_unstable_by(|a, b| a.0.cmp(&b.0));
            let mut shapes = families.into_iter().flat_map(|(_, shapes)| shapes);
            return shapes.try_for_each(|(key, tally)| each(Entry { key, tally }));
        }
        self.spill_all()?;
        let spill = self.spill.into_inner().unwrap_or_else(PoisonError::into_inner);
        for mut part in spill.into_parts()? {
            let summary = Self::with_spill(self.budget, part.next_level());
            while let Some(shape) = part.read()? {
                summary.absorb([shape], |_| {})?;
            }
            summary.drain(each)?;
        }
        Ok(())
    }
}
