//! The [`LiveDetector`] has a [`LiveWatch`] on each client and user that it has lately heard of.

mod watch;

use foldhash::HashMap;
use watch::{LiveWatch, WatchContext};

use super::config::Settings;
use super::rules::impossible_travel::Visit;
use super::signal::{Client, Names, Signal};
use super::{Config, Finding, GeoIp};
use crate::auth::Event;

/// What the watches and their names may take.
const MAX_BYTES: usize = 12 << 20;

/// Reports each finding as it arises, once for a burst, in bounded memory.
///
/// A burst lasts until its subject has been quiet for the rule's window. A fast attack passes the
/// slow threshold first, so it is reported as slow and then as brute force. When memory is full,
/// the subjects that have been quiet for longest are forgotten.
pub struct LiveDetector {
    settings: Settings,
    geo: Option<GeoIp>,
    names: Names,
    watches: HashMap<Subject, LiveWatch>,
    /// What the watches take.
    bytes: usize,
    turn: u64,
}

#[derive(PartialEq, Eq, Hash)]
enum Subject {
    Client(Client),
    /// A client, for the connections that it lets end early.
    Caller(Client),
    User(Box<str>),
}

impl LiveDetector {
    /// Without `geo`, [`Rule::ImpossibleTravel`](super::Rule::ImpossibleTravel) does not run.
    pub fn new(config: &Config, geo: Option<GeoIp>) -> Self {
        let (names, watches) = Default::default();
        Self { settings: Settings::new(config), geo, names, watches, bytes: 0, turn: 0 }
    }

    /// The findings that `event` gives rise to. They list it as evidence by the number `line`.
    pub fn observe(&mut self, event: &Event, line: u64) -> Vec<Finding> {
        let mut findings = Vec::new();
        let client = Client::of(event, &self.settings);
        let is_command = self.settings.roles(event.kind).command;
        let caller = Client::of_early_end(event, &self.settings);
        if client.is_none() && caller.is_none() && !is_command {
            return findings;
        }
        let signal = Signal::new(event, None, line, &self.settings, &mut self.names);
        let mut visit = None;
        if let Some(client) = client {
            visit = Visit::of(event, signal, self.geo.as_ref(), &self.settings);
            self.watch(Subject::Client(client.clone()), &client, |watch, context| {
                watch.of_client(signal, context, &mut findings);
            });
        }
        if let Some(caller) = caller {
            self.watch(Subject::Caller(caller.clone()), &caller, |watch, context| {
                watch.of_early_end(signal, context, &mut findings);
            });
        }
        if let Some(user) = event.user.filter(|_| is_command || visit.is_some()) {
            self.watch(Subject::User(user.into()), &user, |watch, context| {
                if is_command {
                    watch.of_command(signal, context, &mut findings);
                }
                if let Some(visit) = visit {
                    watch.of_visit(visit, context, &mut findings);
                }
            });
        }
        if self.bytes + self.names.bytes() > MAX_BYTES {
            self.make_room();
        }
        findings
    }

    fn watch(
        &mut self,
        key: Subject,
        subject: &dyn std::fmt::Display,
        update: impl FnOnce(&mut LiveWatch, WatchContext),
    ) {
        let watch = self.watches.entry(key).or_default();
        let before = if watch.turn == 0 { 0 } else { watch.bytes() };
        self.turn += 1;
        watch.turn = self.turn;
        update(watch, WatchContext { subject, names: &self.names, settings: &self.settings });
        self.bytes += watch.bytes() - before;
    }

    /// Keeps the latest watches that fit in half the memory, and only their names.
    fn make_room(&mut self) {
        let mut all: Vec<_> = self.watches.drain().collect();
        all.sort_unstable_by_key(|(_, watch)| std::cmp::Reverse(watch.turn));
        let old = std::mem::take(&mut self.names);
        self.bytes = 0;
        for (subject, mut watch) in all {
            if self.bytes + self.names.bytes() > MAX_BYTES / 2 {
                break;
            }
            let visited = watch.visit.as_mut().map(|visit| &mut visit.signal);
            watch
                .signals
                .iter_mut()
                .chain(visited)
                .for_each(|signal| self.names.adopt(signal, &old));
            self.bytes += watch.bytes();
            self.watches.insert(subject, watch);
        }
    }
}

#[cfg(test)]
mod tests {
    use jiff::Timestamp;

    use super::*;
    use crate::auth::Rules;
    use crate::detect::Rule;

    #[test]
    fn a_crowd_neither_fills_memory_nor_hides_an_attack() {
        let rules = Rules::shipped();
        let mut parser = rules.parser();
        let line =
            "Mar  5 10:44:22 gate sshd[7]: Failed password for root from 192.0.2.1 port 4 ssh2";
        let attack = parser.parse(line, Timestamp::UNIX_EPOCH).unwrap();
        let mut detector = LiveDetector::new(&Config::default(), None);
        let mut findings = Vec::new();
        for number in 0..60_000_u32 {
            let (user, ip) = (format!("user{number}"), std::net::Ipv4Addr::from(number).into());
            let stranger = Event { user: Some(&user), ip: Some(ip), ..attack };
            findings
                .extend(detector.observe(if number % 4000 == 0 { &attack } else { &stranger }, 1));
            assert!(detector.bytes + detector.names.bytes() <= MAX_BYTES);
        }
        assert!(detector.watches.len() < 20_000);
        let found: Vec<_> =
            findings.iter().map(|finding| (finding.rule, finding.users.concat())).collect();
        assert_eq!(
            found,
            [(Rule::SlowBruteForce, "root".into()), (Rule::BruteForce, "root".into())]
        );
    }
}
