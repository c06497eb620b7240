//! [`Frequent`] finds the most frequent values of a slot in bounded memory.
//!
//! It is a Misra–Gries summary: when it is full, the rarer half goes and the rest pay for their
//! stay, so a value that only turns frequent late still gets in.

use foldhash::HashMap;
use smallvec::SmallVec;

/// Most values fit, and cost no allocation.
type ShortText = SmallVec<[u8; 24]>;

/// Values that agree in this many bytes are counted as one.
const MAX_VALUE_BYTES: usize = 200;

/// The exact counts of one block.
#[derive(Default)]
pub(crate) struct ValueCounts(HashMap<ShortText, u64>);

impl ValueCounts {
    pub fn add(&mut self, value: &[u8]) {
        self.add_whole(&value[..value.len().min(MAX_VALUE_BYTES)]);
    }

    /// For a value that the caller has kept short.
    pub fn add_whole(&mut self, value: &[u8]) {
        match self.0.get_mut(value) {
            Some(count) => *count += 1,
            None => drop(self.0.insert(value.into(), 1)),
        }
    }
}

#[derive(Default)]
pub(crate) struct Frequent {
    kept: HashMap<ShortText, Kept>,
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
    pub fn add(&mut self, counts: ValueCounts, capacity: usize) {
        let is_exact = !self.has_dropped;
        for (value, count) in counts.0 {
            let kept = self.kept.entry(value).or_insert(Kept { count: 0, credit: 0, is_exact });
            kept.count += count;
            kept.credit += count;
        }
        if self.kept.len() > capacity {
            self.keep(capacity / 2);
        }
    }

    fn keep(&mut self, number: usize) {
        let mut all: Vec<_> = std::mem::take(&mut self.kept).into_iter().collect();
        let (_, (_, first_dropped), _) = all.select_nth_unstable_by(number, |(a, x), (b, y)| {
            (y.credit, y.count, a).cmp(&(x.credit, x.count, b))
        });
        let price = first_dropped.credit;
        all.truncate(number);
        all.iter_mut().for_each(|(_, kept)| kept.credit -= price);
        (self.kept, self.has_dropped) = (all.into_iter().collect(), true);
    }

    /// How many different values there were, unless there were too many to tell.
    pub fn distinct(&self) -> Option<usize> {
        (!self.has_dropped).then_some(self.kept.len())
    }

    /// The most frequent values, or the `rare` ones, each with its count and whether that is exact or
    /// a lower bound.
    pub fn ranked(&self, number: usize, rare: bool) -> impl Iterator<Item = (&[u8], u64, bool)> {
        let mut all: Vec<_> =
            self.kept.iter().map(|(it, kept)| (&**it, kept.count, kept.is_exact)).collect();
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
                (0..repeats).for_each(|_| counts.add(format!("{block}-{kind}").as_bytes()));
            }
            (0..3).filter(|_| block > 10).for_each(|_| counts.add(b"late"));
            frequent.add(counts, 16);
            assert!(frequent.kept.len() <= 16);
        }
        let (value, count, is_exact) = &frequent.top(1)[0];
        assert_eq!((value.as_str(), *is_exact, frequent.distinct()), ("late", false, None));
        assert!((2500..=2967).contains(count), "{count}");
    }
}
