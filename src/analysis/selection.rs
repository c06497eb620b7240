//! A [`Selection`] is the shapes that get mined: all of them, unless they would not fit in memory.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io;

use rayon::prelude::*;

use super::loners;
use crate::mine::{Entry, Summary};
use crate::scan::MAX_TOKENS;

pub(crate) struct Selection {
    /// In the order of their examples.
    pub entries: Vec<Entry>,
    /// The records of the shapes that were left out.
    pub left_out: u64,
}

impl Selection {
    /// The most frequent shapes of `summary` that can be mined in about `max_memory` bytes.
    pub fn of(summary: Summary, max_memory: usize) -> io::Result<Self> {
        // Entries arrive in a fixed order, so their number breaks ties the same way in every run.
        let mut kept = BTreeMap::new();
        let (mut bytes, mut left_out, mut number) = (0, 0_u64, 0_u64);
        summary.drain(&mut |entry| {
            let is_rarest =
                |(&(Reverse(least), _), _): (&(Reverse<u64>, u64), _)| entry.tally.count <= least;
            let size = cost(&entry);
            if bytes + size > max_memory && kept.last_key_value().is_some_and(is_rarest) {
                left_out = left_out.saturating_add(entry.tally.count);
                return Ok(());
            }
            bytes += size;
            number += 1;
            kept.insert((Reverse(entry.tally.count), number), entry);
            while bytes > max_memory
                && kept.len() > 1
                && let Some((_, rarest)) = kept.pop_last()
            {
                bytes -= cost(&rarest);
                left_out = left_out.saturating_add(rarest.tally.count);
            }
            Ok(())
        })?;
        let mut entries: Vec<Entry> = kept.into_values().collect();
        entries.par_sort_by(|a, b| a.tally.example.cmp(&b.tally.example));
        Ok(Self { entries, left_out })
    }

    /// Leaves out the [`loners`] beyond `max_patterns`, which would be mined only to be dropped.
    pub fn with_room_for(mut self, max_patterns: usize) -> Self {
        if self.entries.len() > max_patterns {
            let (before, mut are_loners) =
                (self.entries.len(), loners::among(&self.entries).into_iter());
            let mut loners = 0..;
            self.entries
                .retain(|_| are_loners.next() != Some(true) || loners.next() < Some(max_patterns));
            self.left_out = self.left_out.saturating_add((before - self.entries.len()) as u64);
        }
        self
    }
}

/// About the memory that an entry takes while it is merged, if no word of it is in another.
fn cost(entry: &Entry) -> usize {
    const BYTES_PER_SHAPE: usize = 1350;
    const BYTES_PER_TOKEN: usize = 260;
    // Each mark or space is about one token, and counting them is far quicker than scanning.
    let marks =
        entry.tally.first_line().iter().filter(|byte| !byte.is_ascii_alphanumeric()).count();
    BYTES_PER_SHAPE + BYTES_PER_TOKEN * marks.min(MAX_TOKENS) + 2 * entry.tally.example.len()
}
