//! [`Frequent`] finds the most frequent values of a slot in bounded memory.
//!
//! It is a Misra–Gries summary: when it is full, the rarer half goes and the rest pay for their
//! stay, so a value that only turns frequent late still gets in.

use std::cmp::Reverse;

use super::text_table::TextTable;

/// Values that agree in this many bytes are counted as one.
const MAX_VALUE_BYTES: usize = 200;

/// The exact counts of one block, for each of some numbered slots.
#[derive(Default)]
pub(crate) struct ValueCounts(TextTable<u64>);

impl ValueCounts {
    pub fn with_capacity(values: usize) -> Self {
        Self(TextTable::with_capacity(values))
    }

    #[inline(always)]
    pub fn add(&mut self, slot: u32, value: &[u8]) {
        self.add_whole(slot, &value[..value.len().min(MAX_VALUE_BYTES)]);
    }

    /// For a value that the caller has kept short.
    #[inline(always)]
    pub fn add_whole(&mut self, slot: u32, value: &[u8]) {
        *self.0.entry(slot, value, 0) += 1;
    }

    /// Adds them to the summary of each slot.
    pub fn add_to(&self, slots: &mut [Frequent], capacity: ValueCapacity) {
        for (slot, value, &count) in self.0.iter() {
            slots[slot as usize].add(value, count, capacity);
        }
    }
}

/// How many values a summary keeps.
#[derive(Clone, Copy)]
pub(crate) struct ValueCapacity {
    /// As long as those are all.
    pub exact: usize,
    /// From then on; no more than `exact`.
    pub beyond: usize,
}

#[derive(Default)]
pub(crate) struct Frequent {
    kept: TextTable<Kept>,
    has_dropped: bool,
}

struct Kept {
    count: u64,
    /// The count, less what it has paid.
    credit: u64,
    /// Whether it came in before anything was dropped, and so was never missed.
    is_exact: bool,
}

impl Frequent {
    /// The outcome depends only on the order of the calls.
    #[inline(always)]
    fn add(&mut self, value: &[u8], count: u64, capacity: ValueCapacity) {
        let first = Kept { count: 0, credit: 0, is_exact: !self.has_dropped };
        let kept = self.kept.entry(0, value, first);
        (kept.count, kept.credit) = (kept.count + count, kept.credit + count);
        if self.kept.len() > if self.has_dropped { capacity.beyond } else { capacity.exact } {
            self.keep(capacity.beyond / 2);
        }
    }

    /// Of equals, the older stay.
    #[cold]
    fn keep(&mut self, number: usize) {
        let rank = |kept: &Kept| Reverse((kept.credit, kept.count));
        let mut ranks: Vec<_> = self.kept.iter().map(|(.., kept)| rank(kept)).collect();
        let (better, &mut first_dropped, _) = ranks.select_nth_unstable(number);
        let mut room_for_equals = better.iter().filter(|&&rank| rank == first_dropped).count();
        let Reverse((price, _)) = first_dropped;
        self.kept.retain(|kept| {
            let takes_room = rank(kept) == first_dropped && room_for_equals > 0;
            room_for_equals -= usize::from(takes_room);
            let stays = takes_room || rank(kept) < first_dropped;
            kept.credit = kept.credit.saturating_sub(price);
            stays
        });
        self.has_dropped = true;
    }

    /// How many different values there were, unless there were too many to tell.
    pub fn distinct(&self) -> Option<usize> {
        (!self.has_dropped).then_some(self.kept.len())
    }

    /// The most frequent values, or the `rare` ones, each with its count and whether that is exact or
    /// a lower bound.
    pub fn ranked(&self, number: usize, rare: bool) -> impl Iterator<Item = (&[u8], u64, bool)> {
        let mut all: Vec<_> =
            self.kept.iter().map(|(_, it, kept)| (it, kept.count, kept.is_exact)).collect();
        all.sort_unstable_by_key(|&(value, count, _)| (if rare { count } else { !count }, value));
        all.into_iter().take(number)
    }

    /// The most frequent values as text.
    pub fn top(&self, number: usize) -> Vec<(String, u64, bool)> {
        let shown = |value: &[u8]| {
            let text = value.utf8_chunks().next().map_or("", |chunk| chunk.valid());
            format!("{text}{}", if value.len() == MAX_VALUE_BYTES { "…" } else { "" })
        };
        self.ranked(number, false).map(|(value, count, is)| (shown(value), count, is)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_that_turns_frequent_late_gets_in_and_memory_stays_bounded() {
        let mut frequent = Frequent::default();
        for block in 0..1000 {
            let mut counts = ValueCounts::default();
            let (kinds, repeats) = if block == 0 { (8, 50) } else { (6, 1) };
            for kind in 0..kinds {
                (0..repeats).for_each(|_| counts.add(0, format!("{block}-{kind}").as_bytes()));
            }
            (0..3).filter(|_| block > 10).for_each(|_| counts.add(0, b"late"));
            counts.add_to(
                std::slice::from_mut(&mut frequent),
                ValueCapacity { exact: 16, beyond: 16 },
            );
            assert!(frequent.kept.len() <= 16);
        }
        let (value, count, is_exact) = &frequent.top(1)[0];
        assert_eq!((value.as_str(), *is_exact, frequent.distinct()), ("late", false, None));
        assert!((2500..=2967).contains(count), "{count}");
    }
}
