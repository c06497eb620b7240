//! Slides a window of time over signals, and finds where it holds the most.

use foldhash::HashMap;

use super::config::Limit;
use super::signal::{Names, Signal};

/// What is counted in a window.
pub(super) trait Measure {
    fn enter(&mut self, signal: &Signal);
    fn leave(&mut self, signal: &Signal);
    fn value(&self) -> u64;
}

/// The signals of a window, and their measure.
#[derive(Clone, Copy)]
pub(super) struct Window<'a> {
    pub signals: &'a [Signal],
    pub value: u64,
}

impl Window<'_> {
    pub fn or_fuller(self, later: Self) -> Self {
        if later.value > self.value { later } else { self }
    }
}

/// For each of `signals`, which are in order of time, the window that ends with it.
pub(super) fn slide(
    signals: &[Signal],
    limit: Limit,
    mut measure: impl Measure,
) -> impl Iterator<Item = Window<'_>> {
    let mut start = 0;
    signals.iter().enumerate().map(move |(end, signal)| {
        measure.enter(signal);
        while signal.time - signals[start].time > limit.window {
            measure.leave(&signals[start]);
            start += 1;
        }
        Window { signals: &signals[start..=end], value: measure.value() }
    })
}

/// The earliest of the fullest windows, if it reaches the limit.
pub(super) fn worst(signals: &[Signal], limit: Limit, measure: impl Measure) -> Option<Window<'_>> {
    let reached = slide(signals, limit, measure).filter(|window| window.value >= limit.least);
    reached.reduce(Window::or_fuller)
}

/// The sum of a weight.
pub(super) struct Sum(fn(&Signal) -> u64, u64);

impl Sum {
    pub fn of(weight: fn(&Signal) -> u64) -> Self {
        Self(weight, 0)
    }
}

impl Measure for Sum {
    fn enter(&mut self, signal: &Signal) {
        self.1 += self.0(signal);
    }

    fn leave(&mut self, signal: &Signal) {
        self.1 -= self.0(signal);
    }

    fn value(&self) -> u64 {
        self.1
    }
}

/// The number of different user names that were tried.
pub(super) struct Users<'n> {
    names: &'n Names,
    tries: HashMap<&'n str, usize>,
}

impl<'n> Users<'n> {
    pub fn new(names: &'n Names) -> Self {
        Self { names, tries: HashMap::default() }
    }

    fn tried(&self, signal: &Signal) -> Option<&'n str> {
        self.names.get(signal.user).filter(|_| signal.is_attempt)
    }
}

impl Measure for Users<'_> {
    fn enter(&mut self, signal: &Signal) {
        if let Some(user) = self.tried(signal) {
            *self.tries.entry(user).or_default() += 1;
        }
    }

    fn leave(&mut self, signal: &Signal) {
        let Some(user) = self.tried(signal) else { return };
        match self.tries.get_mut(user) {
            Some(tries @ 2..) => *tries -= 1,
            _ => drop(self.tries.remove(user)),
        }
    }

    fn value(&self) -> u64 {
        self.tries.len() as u64
    }
}
