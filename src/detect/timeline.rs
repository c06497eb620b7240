//! The [`Timeline`]: failures and logins in equal steps of time.

use jiff::Timestamp;

use super::signal::{Micros, SECOND, Signal, instant};

const MAX_STEPS: i64 = 120;

/// Steps that read well, in seconds. Beyond them, a step is whole days.
const STEPS: [i64; 11] = [1, 5, 15, 60, 300, 900, 1800, 3600, 3 * 3600, 6 * 3600, 12 * 3600];
const DAY: i64 = 24 * 3600;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Timeline {
    start: Micros,
    pub step_seconds: i64,
    pub steps: Vec<Tick>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Tick {
    pub failures: u64,
    pub logins: u64,
}

impl Timeline {
    /// Empty steps from `first` to `last`.
    pub(super) fn spanning(first: Micros, last: Micros) -> Self {
        let least = (last - first) / SECOND / MAX_STEPS + 1;
        let step_seconds =
            STEPS.into_iter().find(|&step| step >= least).unwrap_or((least + DAY - 1) / DAY * DAY);
        let step = step_seconds * SECOND;
        let start = first - first.rem_euclid(step);
        Self {
            start,
            step_seconds,
            steps: vec![Tick::default(); ((last - start) / step + 1) as usize],
        }
    }

    pub(super) fn count(&mut self, signal: &Signal) {
        let step =
            &mut self.steps[((signal.time - self.start) / (self.step_seconds * SECOND)) as usize];
        step.failures += signal.failures();
        step.logins += if signal.is_login { signal.count.into() } else { 0 };
    }

    /// Adds the counts of a timeline with the same steps.
    pub(super) fn add(&mut self, other: &Self) {
        for (step, other) in self.steps.iter_mut().zip(&other.steps) {
            step.failures += other.failures;
            step.logins += other.logins;
        }
    }

    /// When the step at `index` begins.
    pub fn time_of(&self, index: usize) -> Timestamp {
        instant(self.start + index as i64 * self.step_seconds * SECOND)
    }

    /// How many steps `time` is from the start.
    pub fn position_of(&self, time: Timestamp) -> f64 {
        (time.as_microsecond() - self.start) as f64 / (self.step_seconds * SECOND) as f64
    }
}
