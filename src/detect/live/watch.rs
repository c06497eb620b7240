//! A [`LiveWatch`] is what is remembered of one client or user: recent signals, and raised alarms.

use std::fmt::Display;

use crate::detect::config::{Limit, Settings};
use crate::detect::connection::count_once;
use crate::detect::rules::impossible_travel::{self, Visit};
use crate::detect::rules::{
    Situation, brute_force, connection_flood, multi_user_probing, success_after_failures,
    sudo_burst,
};
use crate::detect::signal::{Micros, Names, Nature, SECOND, Signal};
use crate::detect::{Finding, Rule};

/// The fewest signals that are kept for a subject; high thresholds need more.
const MIN_KEPT: u64 = 128;

/// An attempt may take several lines, of which one counts.
const LINES_PER_ATTEMPT: u64 = 8;

/// An agent offers its next key at once, but a tool may have many connections open side by side.
const KEY_GRACE: Micros = 2 * SECOND;

/// Journeys no further apart than this are one burst.
const TRAVEL_BURST: Micros = 3600 * SECOND;

/// What a rule needs beside the signals.
#[derive(Clone, Copy)]
pub(super) struct WatchContext<'a> {
    pub subject: &'a dyn Display,
    pub names: &'a Names,
    pub settings: &'a Settings,
}

#[derive(Default)]
pub(super) struct LiveWatch {
    /// In order of time.
    pub signals: Vec<Signal>,
    pub visit: Option<Box<Visit>>,
    /// When it was last heard of, in events.
    pub turn: u64,
    /// The rules that have been reported, each with the end of its burst so far.
    bursts: Vec<(Rule, Micros)>,
    /// Whether the last success that was reported met a second factor. A login is then still news.
    was_held_up: bool,
}

impl WatchContext<'_> {
    fn case<'a, S>(&'a self, signals: &'a [S]) -> Situation<'a, S> {
        Situation { subject: self.subject, signals, names: self.names, settings: self.settings }
    }
}

impl LiveWatch {
    /// Takes a client's attempt or login.
    pub fn of_client(
        &mut self,
        signal: Signal,
        context: WatchContext,
        findings: &mut Vec<Finding>,
    ) {
        let WatchContext { settings, names, .. } = context;
        let (fast, slow, probing) =
            (settings.brute_force, settings.slow_brute_force, settings.multi_user_probing);
        let repeats_name = self.signals.last().is_some_and(|last| {
            last.is_attempt
                && !last.is_remark
                && last.time <= signal.time
                && names.get(last.user) == names.get(signal.user)
        });
        self.keep(signal, &[fast, slow, probing]);

        // In a flood every rule is in its burst or has nothing new, so this is all the work.
        let time = signal.time;
        let ask_fast = signal.is_failure && !self.prolong(Rule::BruteForce, time, fast.window);
        let ask_slow =
            signal.is_failure && !self.prolong(Rule::SlowBruteForce, time, slow.window) && ask_fast;
        let ask_probing = signal.is_attempt
            && !self.prolong(Rule::MultiUserProbing, time, probing.window)
            && !repeats_name;
        let longer = fast.window.max(slow.window);
        let is_worse = signal.is_login && self.was_held_up;
        let ask_success = signal.is_success()
            && (is_worse || !self.is_in_burst(Rule::SuccessAfterFailures, time));
        if !(ask_fast || ask_probing || ask_success) {
            return;
        }

        let mut counted = self.signals.clone();
        counted.retain(|old| !self.may_yet_succeed(old, &signal));
        let length = count_once(&mut counted, settings.connection);
        let within = |window| context.case(around(&counted[..length], time, window));
        if ask_fast
            && self.raise(brute_force::fast(within(fast.window)), time + fast.window, findings)
        {
            self.silence(Rule::SlowBruteForce, time + slow.window);
        } else if ask_slow {
            self.raise(brute_force::slow(within(slow.window)), time + slow.window, findings);
        }
        if ask_probing {
            self.raise(
                multi_user_probing::find(within(probing.window)),
                time + probing.window,
                findings,
            );
        }
        if ask_success {
            let mut since: Vec<_> = within(longer)
                .signals
                .iter()
                .filter(|old| !old.is_success() && old.time <= time)
                .copied()
                .collect();
            since.push(signal);
            if self.raise(
                success_after_failures::find(context.case(&since)),
                time + longer,
                findings,
            ) {
                self.was_held_up = !signal.is_login;
            }
        }
    }

    /// Whether `old` is a refused key whose connection may go on with the right one.
    fn may_yet_succeed(&self, old: &Signal, latest: &Signal) -> bool {
        let settles = |other: &Signal| {
            other.connection == old.connection && (other.is_remark || other.is_success())
        };
        old.nature == Nature::Key
            && (old.connection == latest.connection || latest.time - old.time < KEY_GRACE)
            && !self.signals.iter().any(settles)
    }

    /// Takes the end of a client's connection, or a login, after which an end is not early.
    pub fn of_early_end(
        &mut self,
        signal: Signal,
        context: WatchContext,
        findings: &mut Vec<Finding>,
    ) {
        let rule = (Rule::ConnectionFlood, context.settings.connection_flood);
        self.count_towards(rule, connection_flood::find, signal, context, findings);
    }

    /// Takes a user's sudo command.
    pub fn of_command(
        &mut self,
        signal: Signal,
        context: WatchContext,
        findings: &mut Vec<Finding>,
    ) {
        let rule = (Rule::SudoBurst, context.settings.sudo_burst);
        self.count_towards(rule, sudo_burst::find, signal, context, findings);
    }

    /// For a rule that is the only one to count such signals.
    fn count_towards(
        &mut self,
        (rule, limit): (Rule, Limit),
        find: fn(Situation) -> Option<Finding>,
        signal: Signal,
        context: WatchContext,
        findings: &mut Vec<Finding>,
    ) {
        self.keep(signal, &[limit]);
        if !self.prolong(rule, signal.time, limit.window) {
            let finding = find(context.case(around(&self.signals, signal.time, limit.window)));
            self.raise(finding, signal.time + limit.window, findings);
        }
    }

    /// Takes a user's login from a known place.
    pub fn of_visit(&mut self, visit: Visit, context: WatchContext, findings: &mut Vec<Finding>) {
        let Some(last) = &mut self.visit else { return self.visit = Some(Box::new(visit)) };
        let mut pair = [**last, visit];
        pair.sort_by_key(|visit| visit.signal.time);
        **last = pair[1];
        let time = pair[1].signal.time;
        let finding = impossible_travel::find(context.case(&pair));
        if finding.is_some() && !self.prolong(Rule::ImpossibleTravel, time, TRAVEL_BURST) {
            self.raise(finding, time + TRAVEL_BURST, findings);
        }
    }

    /// Roughly the memory that this takes, with its key and its place in a table.
    pub fn bytes(&self) -> usize {
        512 + self.signals.capacity() * size_of::<Signal>()
    }

    /// Adds `signal`, and drops those that no window with it can hold. Going by its time, and not
    /// by the latest, keeps one wrong clock from blinding the watch.
    fn keep(&mut self, signal: Signal, limits: &[Limit]) {
        let window = limits.iter().map(|limit| limit.window).max().unwrap_or_default();
        let most =
            limits.iter().map(|limit| limit.least * LINES_PER_ATTEMPT).fold(MIN_KEPT, u64::max);
        let expired = self.signals.partition_point(|old| old.time < signal.time - window);
        let excess = (self.signals.len() as u64 + 1).saturating_sub(most) as usize;
        self.signals.drain(..expired.max(excess));
        self.signals.truncate(self.signals.partition_point(|old| old.time <= signal.time + window));
        let place = self.signals.partition_point(|old| old.time <= signal.time);
        self.signals.insert(place, signal);
    }

    fn is_in_burst(&self, rule: Rule, time: Micros) -> bool {
        self.bursts.iter().any(|&(known, end)| known == rule && time <= end)
    }

    /// Whether `time` falls in a reported burst, which then lasts for another `window`.
    fn prolong(&mut self, rule: Rule, time: Micros, window: Micros) -> bool {
        let is_in_burst = self.is_in_burst(rule, time);
        if is_in_burst {
            self.silence(rule, time + window);
        }
        is_in_burst
    }

    fn silence(&mut self, rule: Rule, until: Micros) {
        self.bursts.retain(|&(known, _)| known != rule);
        self.bursts.push((rule, until));
    }

    fn raise(
        &mut self,
        finding: Option<Finding>,
        until: Micros,
        findings: &mut Vec<Finding>,
    ) -> bool {
        let Some(finding) = finding else { return false };
        self.silence(finding.rule, until);
        findings.push(finding);
        true
    }
}

/// The signals that can share a window with `time`.
fn around(signals: &[Signal], time: Micros, window: Micros) -> &[Signal] {
    let start = signals.partition_point(|signal| signal.time < time - window);
    &signals[start..signals.partition_point(|signal| signal.time <= time + window)]
}
