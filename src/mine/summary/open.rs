//! An [`OpenTally`] is a tally that is still counting.
//!
//! A log has too many tallies for the processor's cache, so all that most records touch lies in one
//! line of it.

use super::tally::Tally;
use crate::shaping::Numbers;
use crate::watch::{LevelRun, RecordView};

#[repr(C, align(64))]
pub(crate) struct OpenTally {
    /// That of the example. Most records are seen to come later without a look at the example itself.
    opening: u128,
    numbers: Numbers,
    count: u64,
    levels: LevelRun,
    rest: Tally,
}

impl OpenTally {
    /// A tally of one record.
    pub fn new(view: &RecordView, numbers: Numbers) -> Self {
        let rest = Tally { example: view.full.to_vec(), ..Tally::default() };
        let levels = LevelRun::default();
        let mut tally = Self { opening: opening(view.full), numbers, count: 0, levels, rest };
        tally.count_again(view);
        tally
    }

    #[inline(always)]
    pub fn count(&mut self, view: &RecordView, numbers: Numbers) {
        self.numbers.add(numbers);
        self.count_again(view);
        if opening(view.full) <= self.opening && *view.full < *self.rest.example {
            view.full.clone_into(&mut self.rest.example);
            self.opening = opening(view.full);
        }
    }

    /// Counts a record whose very text has been counted before.
    #[inline(always)]
    pub fn count_again(&mut self, view: &RecordView) {
        self.count += 1;
        self.rest.signs.note(view, &mut self.levels);
    }

    /// The tally, but for its counts.
    pub(super) fn rest(&mut self) -> &mut Tally {
        &mut self.rest
    }

    pub fn close(mut self) -> Tally {
        self.rest.signs.end_run(&mut self.levels);
        self.rest.signs.numbers = self.numbers;
        Tally { count: self.count, ..self.rest }
    }
}

/// The first bytes of `record`, as a number that sorts as they do.
#[inline(always)]
fn opening(record: &[u8]) -> u128 {
    match record.first_chunk() {
        Some(&first) => u128::from_be_bytes(first),
        None => (0..).zip(record).map(|(at, &byte)| u128::from(byte) << (8 * (15 - at))).sum(),
    }
}
