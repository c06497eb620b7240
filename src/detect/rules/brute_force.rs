//! Too many failures from one client: the same count, against a short window and a long one.

use super::Situation;
use crate::detect::config::Limit;
use crate::detect::signal::Signal;
use crate::detect::window::{Sum, Window, worst};
use crate::detect::{Finding, Rule};
use crate::wording::counted;

pub(in crate::detect) fn fast(case: Situation) -> Option<Finding> {
    find(case, Rule::BruteForce, case.settings.brute_force)
}

/// The caller leaves out clients that are under [`fast`].
pub(in crate::detect) fn slow(case: Situation) -> Option<Finding> {
    find(case, Rule::SlowBruteForce, case.settings.slow_brute_force)
}

fn find(case: Situation, rule: Rule, limit: Limit) -> Option<Finding> {
    case.settings.runs(rule).then_some(())?;
    let Window { signals, value } = worst(case.signals, limit, Sum::of(Signal::failures))?;
    let evidence = signals.iter().filter(|signal| signal.is_failure);
    let describe = |time| format!("{} in {time}", counted(value, "failure"));
    Some(Finding::new(rule, case.subject.to_string(), value, evidence, case.names, describe))
}
