//! The [`Detector`] keeps every signal, and runs the rules once it has them all.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::client_sums::ClientSums;
use super::clients::ClientSignals;
use super::config::Settings;
use super::connection::count_once;
use super::rules::impossible_travel::{self, Visit};
use super::rules::{Situation, connection_flood, sudo_burst};
use super::signal::{Client, Micros, Names, Signal};
use super::{Config, Detection, GeoIp, HostSummary, Rule, Timeline};
use crate::auth::{Event, EventKind};

/// Finds attacks in events that may come in any order.
///
/// It keeps about 50 bytes for each attempt, login and sudo command, and each new user name.
pub struct Detector {
    settings: Settings,
    geo: Option<GeoIp>,
    names: Names,
    from_clients: ClientSignals,
    commands: Vec<Signal>,
    early_ends: hashbrown::HashMap<Client, Vec<Signal>>,
    visits: Vec<Visit>,
    hosts: hashbrown::HashMap<String, HostTally>,
    /// The times of the first and the last event.
    span: Option<(Micros, Micros)>,
}

#[derive(Default)]
struct HostTally {
    events: [u64; EventKind::ALL.len()],
    failures: u64,
    findings: u64,
}

impl Detector {
    /// Without `geo`, [`Rule::ImpossibleTravel`] does not run.
    pub fn new(config: &Config, geo: Option<GeoIp>) -> Self {
        Self {
            settings: Settings::new(config),
            geo,
            names: Names::default(),
            from_clients: ClientSignals::default(),
            commands: Vec::new(),
            early_ends: hashbrown::HashMap::new(),
            visits: Vec::new(),
            hosts: hashbrown::HashMap::new(),
            span: None,
        }
    }

    /// Takes the event at `line` of `file`.
    pub fn add(&mut self, event: &Event, file: Option<&str>, line: u64) {
        let host = self.hosts.entry_ref(event.host.unwrap_or_default()).or_default();
        host.events[event.kind as usize] += u64::from(event.count);
        let time = event.time.as_microsecond();
        let (first, last) = self.span.unwrap_or((time, time));
        self.span = Some((first.min(time), last.max(time)));

        let settings = &self.settings;
        if let Some(client) = Client::of(event, settings) {
            let signal = Signal::new(event, file, line, settings, &mut self.names);
            self.from_clients.add(client, signal);
            self.visits.extend(Visit::of(event, signal, self.geo.as_ref(), settings));
        }
        if let Some(client) = Client::of_early_end(event, settings) {
            let signal = Signal::new(event, file, line, settings, &mut self.names);
            self.early_ends.entry(client).or_default().push(signal);
        }
        if settings.roles(event.kind).command && event.user.is_some() {
            self.commands.push(Signal::new(event, file, line, settings, &mut self.names));
        }
    }

    /// Runs the rules.
    pub fn finish(mut self) -> Detection {
        let timeline = self.span.map(|(first, last)| Timeline::spanning(first, last));
        let mut detection =
            Detection { timeline: timeline.unwrap_or_default(), ..Detection::default() };
        self.judge_clients(&mut detection);
        self.judge_users(&mut detection);

        let Detection { findings, attack_surface: surface, .. } = &mut detection;
        findings.sort_unstable_by(|a, b| {
            (a.rule, Reverse(a.count), &a.subject).cmp(&(b.rule, Reverse(b.count), &b.subject))
        });
        surface.attackers.sort_unstable_by(|a, b| {
            (b.count, b.failures, &a.address).cmp(&(a.count, a.failures, &b.address))
        });
        detection.rules_not_run =
            Rule::ALL.iter().filter_map(|&rule| Some((rule, self.hindrance(rule)?))).collect();
        self.sum_up_hosts(&mut detection);
        detection
    }

    fn judge_clients(&mut self, detection: &mut Detection) {
        let (settings, names) = (&self.settings, &self.names);
        let judge = |sums: &mut _, client: &Client, signals: &mut [Signal]| {
            signals.sort_by(|a, b| {
                a.time.cmp(&b.time).then_with(|| a.order(names).cmp(&b.order(names)))
            });
            let counted = count_once(signals, settings.connection);
            let case = Situation { subject: client, signals: &signals[..counted], names, settings };
            ClientSums::add(sums, client, names, case);
        };
        let start = || ClientSums::new(&detection.timeline);
        let sums = std::mem::take(&mut self.from_clients).fold(start, judge);
        for sums in sums {
            detection.timeline.add(&sums.timeline);
            for (host, failures) in sums.failures_by_host {
                self.hosts.entry_ref(host).or_default().failures += failures;
            }
            let surface = &mut detection.attack_surface;
            surface.distinct_failing_addresses += sums.failing;
            surface.internal_attacker_detected |= sums.has_internal_attacker;
            surface.attackers.extend(sums.attackers);
            detection.findings.extend(sums.findings);
        }
        for (client, signals) in &mut self.early_ends {
            signals.sort_unstable_by_key(|signal| signal.order(names));
            let case = Situation { subject: client, signals, names, settings };
            detection.findings.extend(connection_flood::find(case));
        }
    }

    fn judge_users(&mut self, detection: &mut Detection) {
        let (settings, names) = (&self.settings, &self.names);
        let user = |signal: &Signal| names.get(signal.user).unwrap_or_default();

        self.commands.par_sort_unstable_by_key(|signal| (user(signal), signal.order(names)));
        for signals in self.commands.chunk_by(|a, b| user(a) == user(b)) {
            let case = Situation { subject: &user(&signals[0]), signals, names, settings };
            detection.findings.extend(sudo_burst::find(case));
        }
        self.visits.par_sort_unstable_by_key(|Visit { signal, address, .. }| {
            (user(signal), signal.time, *address, signal.order(names))
        });
        for signals in self.visits.chunk_by(|a, b| user(&a.signal) == user(&b.signal)) {
            let case = Situation { subject: &user(&signals[0].signal), signals, names, settings };
            detection.findings.extend(impossible_travel::find(case));
        }
    }

    fn hindrance(&self, rule: Rule) -> Option<&'static str> {
        if !self.settings.runs(rule) && rule != Rule::ConnectionFlood {
            return Some("the configuration disables it");
        }
        (rule == Rule::ImpossibleTravel && self.geo.is_none())
            .then_some("it needs --geoip FILE.mmdb")
    }

    fn sum_up_hosts(mut self, detection: &mut Detection) {
        for name in detection.findings.iter().flat_map(|finding| &finding.hosts) {
            if let Some(host) = self.hosts.get_mut(name) {
                host.findings += 1;
            }
        }
        for (host, HostTally { events, failures, findings }) in self.hosts {
            let mut summary = HostSummary { host, failures, findings, ..HostSummary::default() };
            for (&kind, count) in EventKind::ALL.iter().zip(events).filter(|&(_, count)| count > 0)
            {
                summary.event_counts.insert(kind, count);
                summary.events += count;
                summary.logins += if kind.is_login() { count } else { 0 };
                *detection.event_counts.entry(kind).or_default() += count;
            }
            detection.attack_surface.total_events += summary.events;
            detection.hosts.push(summary);
        }
        detection.hosts.sort_unstable_by(|a, b| a.host.cmp(&b.host));
    }
}
