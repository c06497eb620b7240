//! [`ClientSums`] are what the rules on clients find in some of them.

use foldhash::HashMap;

use super::rules::{Situation, brute_force, multi_user_probing, success_after_failures};
use super::signal::{Client, Names, Signal};
use super::{Attacker, Finding, Timeline};

pub(super) struct ClientSums<'n> {
    pub findings: Vec<Finding>,
    pub attackers: Vec<Attacker>,
    pub timeline: Timeline,
    pub failures_by_host: HashMap<&'n str, u64>,
    /// How many clients have failed.
    pub failing: u64,
    pub has_internal_attacker: bool,
}

impl<'n> ClientSums<'n> {
    /// `timeline` has counted nothing yet.
    pub fn new(timeline: &Timeline) -> Self {
        let (findings, attackers, failures_by_host) = Default::default();
        Self {
            findings,
            attackers,
            timeline: timeline.clone(),
            failures_by_host,
            failing: 0,
            has_internal_attacker: false,
        }
    }

    pub fn add(&mut self, client: &Client, names: &'n Names, case: Situation) {
        for signal in case.signals {
            self.timeline.count(signal);
            let host = names.get(signal.host).unwrap_or_default();
            *self.failures_by_host.entry(host).or_default() += signal.failures();
        }
        self.failing += u64::from(case.signals.iter().any(|signal| signal.is_failure));

        let fast = brute_force::fast(case);
        let logins = case.signals.iter().filter(|signal| signal.is_login);
        self.attackers.extend(fast.as_ref().map(|finding| Attacker {
            address: finding.subject.clone(),
            count: finding.count,
            failures: case.signals.iter().map(Signal::failures).sum(),
            logins: logins.map(|login| u64::from(login.count)).sum(),
            internal: client.is_internal(),
        }));
        let brute_force = fast.or_else(|| brute_force::slow(case));
        self.has_internal_attacker |= brute_force.is_some() && client.is_internal();
        let findings =
            [brute_force, multi_user_probing::find(case), success_after_failures::find(case)];
        self.findings.extend(findings.into_iter().flatten());
    }
}
