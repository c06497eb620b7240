//! A [`Detection`] is all that the [`Detector`](super::Detector) has to say about a log.

use std::collections::BTreeMap;

use serde::Serialize;

use super::{Finding, Rule, Timeline};
use crate::auth::EventKind;

/// Findings, and the totals to judge them by.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Detection {
    /// How often each kind of event happened, with repeats.
    pub event_counts: BTreeMap<EventKind, u64>,
    /// From the gravest rule, and within a rule from the highest count.
    pub findings: Vec<Finding>,
    /// Who attacked.
    pub attack_surface: AttackSurface,
    /// The hosts that logged events, by name.
    pub hosts: Vec<HostSummary>,
    /// The rules that did not run, each with the reason.
    pub rules_not_run: BTreeMap<Rule, &'static str>,
    #[serde(skip)]
    pub(crate) timeline: Timeline,
}

/// The clients that failed to log in.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct AttackSurface {
    /// All events, with repeats.
    pub total_events: u64,
    /// How many clients have at least one failure.
    pub distinct_failing_addresses: u64,
    /// The clients under [`Rule::BruteForce`], from the highest count.
    pub attackers: Vec<Attacker>,
    /// Whether any of those, or any client under [`Rule::SlowBruteForce`], is internal.
    pub internal_attacker_detected: bool,
}

/// A client under [`Rule::BruteForce`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Attacker {
    /// Its address, or its name if the log has only that.
    pub address: String,
    /// Its failures in its worst window.
    pub count: u64,
    /// Its failures in the whole log.
    pub failures: u64,
    /// Its accepted logins, at any time.
    pub logins: u64,
    /// Whether the address is private (RFC 1918) or unique local.
    pub internal: bool,
}

/// What one host logged.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct HostSummary {
    /// Its name; empty for lines without one.
    pub host: String,
    /// Its events, with repeats.
    pub events: u64,
    /// Its failures from clients that are not ignored, each attempt counted once.
    pub failures: u64,
    /// Its accepted logins.
    pub logins: u64,
    /// The findings that list it.
    pub findings: u64,
    /// Its events by kind.
    pub event_counts: BTreeMap<EventKind, u64>,
}
