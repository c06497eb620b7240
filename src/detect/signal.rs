//! A [`Signal`] is the little that the rules need of an event. Its text is kept in [`Names`].

use std::fmt;
use std::hash::BuildHasher;
use std::net::IpAddr;

use foldhash::fast::FixedState;
use jiff::Timestamp;

use super::Rule;
use super::config::Settings;
use crate::auth::{CountsAs, Event, EventKind, Method};

/// A time since 1970, or a duration, in microseconds.
pub(super) type Micros = i64;
pub(super) const SECOND: Micros = 1_000_000;

const CACHED: usize = 4096;

pub(super) fn instant(time: Micros) -> Timestamp {
    Timestamp::from_microsecond(time).unwrap_or_default()
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Signal {
    pub time: Micros,
    pub line: u64,
    pub file: Name,
    pub host: Name,
    pub user: Name,
    /// The same for the lines of one connection.
    pub connection: u32,
    /// The client's, or 0.
    pub port: u16,
    pub count: u32,
    /// The holder's number for the client.
    pub client: u32,
    pub is_failure: bool,
    pub is_attempt: bool,
    pub is_login: bool,
    pub is_remark: bool,
    pub nature: Nature,
}

/// What sets a signal apart, where that bears on how it counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Nature {
    Plain,
    /// A key that was refused.
    Key,
    /// A wrong answer as sshd reports it, and as it does for PAM.
    Prompt,
    PamPrompt,
    /// A right password that was not enough.
    Partial,
}

impl Nature {
    fn of(event: &Event) -> Self {
        match event.kind {
            _ if event.counts == CountsAs::Prompt => Self::PamPrompt,
            EventKind::SshFailedPublickey => Self::Key,
            EventKind::SshPartialSuccess => Self::Partial,
            kind if event.method == Some(Method::KeyboardInteractive) && !kind.is_login() => {
                Self::Prompt
            }
            _ => Self::Plain,
        }
    }
}

impl Signal {
    #[inline]
    pub fn new(
        event: &Event,
        file: Option<&str>,
        line: u64,
        settings: &Settings,
        names: &mut Names,
    ) -> Self {
        let roles = settings.roles(event.kind);
        // Without a process id, the port is the next best mark of a connection, and then the name.
        let mark = event.pid.or(event.port.map(u32::from)).ok_or(event.user);
        Self {
            time: event.time.as_microsecond(),
            line,
            file: names.add(file),
            host: names.add(event.host),
            user: names.add(event.user),
            connection: foldhash::quality::FixedState::default().hash_one((event.host, mark))
                as u32,
            port: event.port.unwrap_or_default(),
            count: event.count,
            client: 0,
            is_failure: roles.failure,
            is_attempt: roles.attempt,
            is_login: event.kind.is_login(),
            is_remark: event.counts == CountsAs::Remark,
            nature: Nature::of(event),
        }
    }

    /// Whether the client had the right credentials, or the first of them.
    pub fn is_success(&self) -> bool {
        self.is_login || self.nature == Nature::Partial
    }

    pub fn failures(&self) -> u64 {
        if self.is_failure { self.count.into() } else { 0 }
    }

    /// An order that the order of the input cannot change, but for signals that are alike.
    pub fn order<'n>(&self, names: &'n Names) -> impl Ord + use<'n> {
        let kind = (
            self.is_login,
            self.is_success(),
            self.is_failure,
            self.is_attempt,
            self.is_remark,
            self.nature,
            self.count,
        );
        (self.time, kind, names.get(self.user), names.get(self.host), self.line)
    }
}

/// Where an attempt or a login came from.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Client {
    Address(IpAddr),
    Name(Box<str>),
}

impl Client {
    /// The client of an event that the rules on clients look at.
    #[inline]
    pub fn of(event: &Event, settings: &Settings) -> Option<Self> {
        let roles = settings.roles(event.kind);
        let is_success = event.kind.is_login() || event.kind == EventKind::SshPartialSuccess;
        (roles.attempt || roles.failure || is_success).then(|| Self::named_in(event, settings))?
    }

    /// The client whose connection ended before authentication or passed it, if that is of interest.
    #[inline]
    pub fn of_early_end(event: &Event, settings: &Settings) -> Option<Self> {
        ((event.is_early_end || event.kind.is_login()) && settings.runs(Rule::ConnectionFlood))
            .then(|| Self::named_in(event, settings))?
    }

    #[inline]
    fn named_in(event: &Event, settings: &Settings) -> Option<Self> {
        match event.ip {
            Some(address) => (!settings.ignores(address)).then_some(Self::Address(address)),
            None => event.remote_host.map(|name| Self::Name(name.to_ascii_lowercase().into())),
        }
    }

    /// Whether this is an RFC 1918 or a unique local address.
    pub fn is_internal(&self) -> bool {
        match self {
            Self::Address(IpAddr::V4(address)) => address.is_private(),
            Self::Address(IpAddr::V6(address)) => address.is_unique_local(),
            Self::Name(_) => false,
        }
    }
}

impl fmt::Display for Client {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Address(address) => address.fmt(f),
            Self::Name(name) => name.fmt(f),
        }
    }
}

/// A text in [`Names`], or none. Equal texts may have different numbers.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Name(u32);

/// Texts end to end. A spray brings millions that come once, so a full index would cost more than
/// it saves; a small cache catches those that recur.
pub(super) struct Names {
    text: String,
    ends: Vec<usize>,
    /// Each with some bits of its hash, which spare a look at a text that is no longer in any cache.
    recent: Box<[(u32, Name); CACHED]>,
}

impl Default for Names {
    fn default() -> Self {
        Self {
            text: String::new(),
            ends: vec![0],
            recent: Box::new([(0, Name::default()); CACHED]),
        }
    }
}

impl Names {
    #[inline]
    pub fn add(&mut self, text: Option<&str>) -> Name {
        let Some(text) = text else { return Name::default() };
        let hash = FixedState::default().hash_one(text);
        let (slot, mark) = (hash as usize % CACHED, (hash >> 32) as u32);
        if self.recent[slot].0 != mark || self.get(self.recent[slot].1) != Some(text) {
            self.recent[slot] = (mark, Name(self.ends.len() as u32));
            self.text.push_str(text);
            self.ends.push(self.text.len());
        }
        self.recent[slot].1
    }

    #[inline]
    pub fn get(&self, Name(number): Name) -> Option<&str> {
        let index = (number as usize).checked_sub(1)?;
        Some(&self.text[self.ends[index]..self.ends[index + 1]])
    }

    pub fn bytes(&self) -> usize {
        self.text.len() + size_of_val(&self.ends[..])
    }

    /// Moves the texts of `signal` here from `old`.
    pub fn adopt(&mut self, signal: &mut Signal, old: &Self) {
        for name in [&mut signal.file, &mut signal.host, &mut signal.user] {
            *name = self.add(old.get(*name));
        }
    }
}
