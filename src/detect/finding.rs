//! A [`Finding`] is a [`Rule`] that holds for a subject, with its evidence.

use std::collections::BTreeSet;
use std::net::IpAddr;

use jiff::Timestamp;
use serde::Serialize;

use super::signal::{Name, Names, Signal, instant};
use crate::auth::{as_text, named_enum};

/// The most lines, users and hosts that a finding lists.
const SAMPLE: usize = 20;

named_enum! {
    /// What was found. The order is from the gravest.
    Rule, "rule" {
        /// A login from an address while it was over a brute-force threshold.
        SuccessAfterFailures = "success_after_failures",
        /// One user's logins from places too far apart for the time between them.
        ImpossibleTravel = "impossible_travel",
        /// Many failures from one address in a short time.
        BruteForce = "brute_force",
        /// Several user names tried from one address.
        MultiUserProbing = "multi_user_probing",
        /// Failures from one address, too slow for [`Rule::BruteForce`].
        SlowBruteForce = "slow_brute_force",
        /// Several sudo commands by one user in a short time.
        SudoBurst = "sudo_burst",
        /// Many connections from one address that end before authentication. It is off by default.
        ConnectionFlood = "connection_flood",
    }
}

/// Something that a person should look at.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// The rule that holds.
    pub rule: Rule,
    /// The address or client name; for sudo and travel, the user.
    pub subject: String,
    /// What the rule counts, in its worst window: failures, names, commands, journeys or connections.
    pub count: u64,
    /// The time of the first evidence.
    #[serde(serialize_with = "as_text")]
    pub window_start: Timestamp,
    /// The time of the last.
    #[serde(serialize_with = "as_text")]
    pub window_end: Timestamp,
    /// The numbers of up to 20 lines of evidence, in order of time: the first ten and the last.
    pub lines: Vec<u64>,
    /// The file of each of those lines, if there were several.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub files: Vec<String>,
    /// Up to 20 of the accounts concerned. After a success, those that were entered.
    pub users: Vec<String>,
    /// Up to 20 of the hosts that logged the evidence.
    pub hosts: Vec<String>,
    /// The finding in words.
    pub summary: String,
    /// The fastest journey, for [`Rule::ImpossibleTravel`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub travel: Option<Travel>,
    /// For [`Rule::SuccessAfterFailures`]: the password was right, but no login followed.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub second_factor_held: bool,
}

/// Two logins, as a journey.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Travel {
    /// The address of the first.
    pub from: IpAddr,
    /// The address of the second.
    pub to: IpAddr,
    /// The great-circle distance between them.
    pub distance_km: f64,
    /// The time between them.
    pub time_gap_secs: f64,
    /// The least speed that this implies, given how unsure both places are. The time is taken as at
    /// least a second.
    pub speed_kmh: f64,
}

impl Finding {
    /// `evidence` is in order of time. `describe` is given how long it lasts, in words.
    pub(super) fn new<'s>(
        rule: Rule,
        subject: String,
        count: u64,
        evidence: impl Iterator<Item = &'s Signal>,
        names: &Names,
        describe: impl FnOnce(String) -> String,
    ) -> Self {
        let mut evidence: Vec<&Signal> = evidence.collect();
        let time = |signal: Option<&&Signal>| instant(signal.map_or(0, |signal| signal.time));
        let (window_start, window_end) = (time(evidence.first()), time(evidence.last()));
        let users = sample(evidence.iter().map(|signal| signal.user), names);
        let hosts = sample(evidence.iter().map(|signal| signal.host), names);
        if evidence.len() > SAMPLE {
            evidence.drain(SAMPLE / 2..evidence.len() - SAMPLE / 2);
        }
        Self {
            rule,
            subject,
            count,
            window_start,
            window_end,
            lines: evidence.iter().map(|signal| signal.line).collect(),
            files: evidence
                .iter()
                .filter_map(|signal| names.get(signal.file))
                .map(str::to_owned)
                .collect(),
            users,
            hosts,
            summary: describe(in_words(window_end.duration_since(window_start).as_secs())),
            travel: None,
            second_factor_held: false,
        }
    }
}

/// The first few different texts, in alphabetical order.
pub(super) fn sample(all: impl Iterator<Item = Name>, names: &Names) -> Vec<String> {
    let mut first = BTreeSet::new();
    for text in all.filter_map(|name| names.get(name)) {
        if first.insert(text) && first.len() > SAMPLE {
            first.pop_last();
        }
    }
    first.into_iter().map(str::to_owned).collect()
}

fn in_words(seconds: i64) -> String {
    match seconds {
        ..120 => format!("{} s", seconds.max(1)),
        120..7200 => format!("{} min", (seconds + 59) / 60),
        _ => format!("{:.1} h", seconds as f64 / 3600.0),
    }
}
