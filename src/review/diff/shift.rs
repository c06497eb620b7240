//! A [`Shift`] is a sharp change in the share of a log that a known rule takes.

use crate::analysis::{Analysis, Discovery};
use crate::pattern::{Case, Pattern};

/// How many times the odds must grow or shrink. Unlike a ratio of shares, this sees 50% become 90%.
const LEAST_ODDS_RATIO: f64 = 3.0;
/// How many standard errors the shares must lie apart, so that rare messages do not shift by chance.
const LEAST_SCORE: f64 = 4.0;

pub(crate) struct Shift<'a> {
    pub pattern: &'a Pattern,
    /// Cases are weighed one by one: failed logins may rise as accepted ones fall.
    pub case: Option<&'a Case>,
    pub before: Share,
    pub after: Share,
}

#[derive(Clone, Copy)]
pub(crate) struct Share {
    pub count: u64,
    total: u64,
}

impl Share {
    pub fn fraction(self) -> f64 {
        self.count as f64 / self.total.max(1) as f64
    }

    /// Half a record on each side keeps the odds finite.
    fn odds(self) -> f64 {
        (self.count as f64 + 0.5) / ((self.total - self.count) as f64 + 0.5)
    }
}

impl Shift<'_> {
    /// The two-proportion z-score, without its sign.
    fn score(&self) -> f64 {
        let Self { before, after, .. } = self;
        let pooled = (before.count + after.count) as f64 / (before.total + after.total) as f64;
        let variance =
            pooled * (1.0 - pooled) * (1.0 / before.total as f64 + 1.0 / after.total as f64);
        (after.fraction() - before.fraction()).abs() / variance.sqrt()
    }

    fn is_sharp(&self) -> bool {
        let ratio = self.after.odds() / self.before.odds();
        ratio.max(1.0 / ratio) >= LEAST_ODDS_RATIO && self.score() >= LEAST_SCORE
    }
}

/// The sharp shifts of the `known` patterns that still occur, the surest first.
pub(super) fn between<'a>(
    known: &'a [Pattern],
    before: &Analysis,
    after: &Analysis,
) -> Vec<Shift<'a>> {
    let totals = (before.messages(), after.messages());
    let mut shifts = Vec::new();
    for (position, pattern) in known.iter().enumerate() {
        let (old, Some(new)) = (before.of_known(position), after.of_known(position)) else {
            continue;
        };
        shifts.extend((0..pattern.cases.len().max(1)).map(|number| {
            let case = pattern.cases.get(number);
            let count = |found: &Discovery| match case {
                Some(_) => found.pattern().cases[number].attributes.count(),
                None => found.count(),
            };
            let before = Share { count: old.map_or(0, count), total: totals.0 };
            Shift { pattern, case, before, after: Share { count: count(new), total: totals.1 } }
        }));
    }
    shifts.retain(Shift::is_sharp);
    shifts.sort_by(|a, b| b.score().total_cmp(&a.score()));
    shifts
}
