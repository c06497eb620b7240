//! [`Quantiles`] of any number of numbers, in bounded memory.

use foldhash::HashMap;
use serde::Serialize;

/// Past so many different numbers, their last bits are dropped.
const MAX_DISTINCT: usize = 1 << 17;

#[derive(Default)]
pub(super) struct Quantiles {
    /// By the bits of each number, less those that are dropped.
    counts: HashMap<u64, u64>,
    dropped_bits: u32,
    range: Option<(f64, f64)>,
}

#[derive(Serialize)]
pub(crate) struct NumberSummary {
    pub count: u64,
    pub min: f64,
    pub median: f64,
    pub p99: f64,
    pub max: f64,
    /// Whether the two in the middle are; the least and the greatest always are.
    pub exact: bool,
}

impl Quantiles {
    pub fn add(&mut self, number: f64) {
        self.range =
            Some(self.range.map_or((number, number), |it| (it.0.min(number), it.1.max(number))));
        *self.counts.entry(number.to_bits() >> self.dropped_bits).or_default() += 1;
        while self.counts.len() > MAX_DISTINCT {
            self.dropped_bits += 1;
            for (bits, count) in std::mem::take(&mut self.counts) {
                *self.counts.entry(bits >> 1).or_default() += count;
            }
        }
    }

    /// A quantile is the least number that so many of all do not exceed.
    pub fn summary(&self) -> Option<NumberSummary> {
        let (min, max) = self.range?;
        let number = |bits: u64| f64::from_bits(bits << self.dropped_bits).clamp(min, max);
        let mut all: Vec<_> =
            self.counts.iter().map(|(&bits, &count)| (number(bits), count)).collect();
        all.sort_by(|a, b| a.0.total_cmp(&b.0));
        let count: u64 = all.iter().map(|&(_, count)| count).sum();
        let at = |percent: u64| {
            let mut below = 0;
            let reached = all.iter().find(|&&(_, own)| {
                below += own;
                100 * below >= percent * count
            });
            reached.map_or(max, |&(number, _)| number)
        };
        Some(NumberSummary {
            count,
            min,
            median: at(50),
            p99: at(99),
            max,
            exact: self.dropped_bits == 0,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn many_numbers_stay_close_and_say_that_they_are_not_exact() {
        let mut quantiles = Quantiles::default();
        (1..=300_000).for_each(|number| quantiles.add(f64::from(number)));
        let summary = quantiles.summary().unwrap();
        assert!(quantiles.counts.len() <= MAX_DISTINCT && !summary.exact);
        assert_eq!((summary.min, summary.max), (1.0, 300_000.0));
        assert!(
            (summary.median - 150_000.0).abs() < 20.0 && (summary.p99 - 297_000.0).abs() < 20.0
        );
    }
}
