//! A login, or a right password, from a client while it is over either brute-force threshold.

use super::Situation;
use crate::detect::finding::sample;
use crate::detect::signal::Signal;
use crate::detect::window::{Sum, Window, slide};
use crate::detect::{Finding, Rule};
use crate::wording::counted;

const RULE: Rule = Rule::SuccessAfterFailures;

pub(in crate::detect) fn find(case: Situation) -> Option<Finding> {
    let Situation { signals, settings, names, .. } = case;
    (settings.runs(RULE) && signals.iter().any(Signal::is_success)).then_some(())?;
    let over = |limit| {
        let windows = slide(signals, limit, Sum::of(Signal::failures));
        windows.map(move |window| Some(window).filter(|window| window.value >= limit.least))
    };
    let windows = over(settings.brute_force).zip(over(settings.slow_brute_force));
    let mut entries: Vec<(&Signal, Window)> = signals
        .iter()
        .zip(windows)
        .filter(|(signal, _)| signal.is_success())
        .filter_map(|(login, (fast, slow))| {
            Some((login, fast.into_iter().chain(slow).max_by_key(|window| window.value)?))
        })
        .collect();

    let second_factor_held = !entries.iter().any(|(signal, _)| signal.is_login);
    entries.retain(|(signal, _)| signal.is_login || second_factor_held);

    // Of equal ones `max_by_key` gives the last, and the earliest is wanted.
    let (_, worst) = entries.iter().rev().max_by_key(|(_, window)| window.value)?;
    let (login, before) = worst.signals.split_last()?;
    let evidence = before.iter().filter(|signal| signal.is_failure).chain([login]);
    let describe = |time| {
        let (logins, failures) =
            (counted(entries.len() as u64, "login"), counted(worst.value, "failure"));
        match second_factor_held {
            true => format!(
                "the right password after {failures} in {time}; a second factor was still asked for"
            ),
            false => format!("{logins} accepted after {failures} in {time}"),
        }
    };
    let finding =
        Finding::new(RULE, case.subject.to_string(), worst.value, evidence, names, describe);
    Some(Finding {
        users: sample(entries.iter().map(|(login, _)| login.user), names),
        second_factor_held,
        ..finding
    })
}
