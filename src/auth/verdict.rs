//! A [`Verdict`] is what a line means on its own, before its time and its neighbours are known.
//!
//! It holds positions rather than text, so it can be reached on one thread and used on another.

use std::net::IpAddr;
use std::ops::Range;

use jiff::Timestamp;

use super::meaning::Meaning;
use super::warning::Flaw;
use super::{CountsAs, Event, EventKind, Method, Warning, address};
use crate::header::Line;
use crate::pattern::Match;

const MAX_USER_CHARS: usize = 64;

/// sshd sends no more of a message than this to syslog.
const SSHD_MESSAGE_BYTES: usize = 500;

#[derive(Clone, Copy)]
pub(super) struct Verdict<'r> {
    pub sense: Sense<'r>,
    pub count: u32,
    /// Whether the line would be a failure if connections that end early were counted.
    pub is_uncounted_preauth: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Sense<'r> {
    Event(Facts<'r>),
    Flawed(Flaw<'r>),
    /// `last message repeated`
    AsBefore,
}

#[derive(Clone, Copy)]
pub(super) struct Facts<'r> {
    kind: EventKind,
    meaning: &'r Meaning,
    user: Option<Span>,
    /// Where the user name ends before it is shortened.
    user_end: u32,
    target_user: Option<Span>,
    command: Option<Span>,
    remote_host: Option<Span>,
    ip: Option<IpAddr>,
    port: Option<u16>,
    method: Option<Method>,
    user_truncated: bool,
}

/// A part of a line's text.
#[derive(Clone, Copy, Default)]
pub(super) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// Where `part`, which is a slice of `text` or empty, lies in it.
    #[inline]
    pub fn of(part: &[u8], text: &[u8]) -> Self {
        match part.as_ptr().addr().checked_sub(text.as_ptr().addr()) {
            Some(start) if start + part.len() <= text.len() => {
                Self { start: start as u32, end: (start + part.len()) as u32 }
            }
            _ => Self::default(),
        }
    }

    #[inline]
    fn text(self, line: &str) -> &str {
        line.get(self.start as usize..self.end as usize).unwrap_or_default()
    }
}

impl<'r> Verdict<'r> {
    pub fn new(sense: Sense<'r>) -> Self {
        Self { sense, count: 1, is_uncounted_preauth: false }
    }

    pub fn flawed(flaw: Flaw<'r>) -> Self {
        Self::new(Sense::Flawed(flaw))
    }

    /// The event of `kind` that `found` describes.
    #[inline]
    pub fn event(kind: EventKind, meaning: &'r Meaning, found: &Match, line: &Line) -> Self {
        let repeats = meaning.slots.repeats.and_then(|slot| count(found.value_at(slot)));
        let sense = Facts::of(kind, meaning, found, line).map_or_else(Sense::Flawed, Sense::Event);
        Self { count: repeats.unwrap_or(1), ..Self::new(sense) }
    }

    /// The same verdict with no word on who the client is.
    pub fn without_client(mut self) -> Self {
        if let Sense::Event(facts) = &mut self.sense {
            (facts.ip, facts.port, facts.remote_host) = (None, None, None);
        }
        self
    }

    /// Where the whole user name lies in the line, if the line is an event.
    pub fn user_range(&self) -> Option<Range<usize>> {
        let Sense::Event(facts) = &self.sense else { return None };
        Some(facts.user?.start as usize..facts.user_end as usize)
    }

    /// Fills in the text of `line`, which must be the one that was judged.
    #[inline]
    pub fn outcome<'a>(&self, line: &Line<'a>, time: Timestamp) -> Result<Event<'a>, Warning<'a>>
    where
        'r: 'a,
    {
        let facts = match &self.sense {
            Sense::Event(facts) => facts,
            Sense::Flawed(flaw) => return Err(warning(*flaw, line)),
            Sense::AsBefore => return Err(warning(Flaw::NothingToRepeat, line)),
        };
        let envelope = line.envelope.unwrap_or_default();
        // One check of the whole line is cheaper than one for each part.
        let whole = text(line.text);
        let part = |span: Option<Span>| span.map(|span| span.text(whole));
        let within = |part: &[u8]| Span::of(part, line.text).text(whole);
        Ok(Event {
            kind: facts.kind,
            time,
            host: Some(within(envelope.host)).filter(|host| !host.is_empty()),
            program: within(envelope.program),
            pid: within(envelope.pid).parse().ok(),
            user: part(facts.user).or(facts.meaning.user.as_deref()),
            ip: facts.ip,
            port: facts.port,
            method: facts.method,
            count: self.count,
            remote_host: part(facts.remote_host),
            target_user: part(facts.target_user),
            command: part(facts.command),
            user_truncated: facts.user_truncated,
            message: within(line.message()),
            counts: facts.meaning.counts,
            is_early_end: facts.meaning.is_early_end,
        })
    }
}

impl<'r> Facts<'r> {
    #[inline]
    fn of(
        kind: EventKind,
        meaning: &'r Meaning,
        found: &Match,
        line: &Line,
    ) -> Result<Self, Flaw<'r>> {
        let slots = &meaning.slots;
        let value = |slot: Option<usize>| slot.map(|slot| found.value_at(slot));
        let span = |part: &[u8]| Span::of(part, line.text);
        let mut user_truncated = false;
        let mut name = |whole: &[u8]| {
            let kept = shortened(whole);
            user_truncated |= kept.len() < whole.len();
            span(kept)
        };
        let (user, target_user) =
            (value(slots.user).map(&mut name), value(slots.target_user).map(name));

        // In a line that lost its end to a long name, the last address is part of that name.
        let lost_its_end = line.is_clipped
            || (meaning.counts == CountsAs::Remark || meaning.is_early_end)
                && line.message().len() == SSHD_MESSAGE_BYTES;
        let trusted =
            |slot| value(slot).filter(|part| !(part.is_empty() || user_truncated && lost_its_end));
        // sshd writes this when the client has gone before its address was asked for.
        let source = trusted(slots.source).filter(|source| *source != b"UNKNOWN");
        let ip = source.and_then(address::address);
        let remote_host = source.filter(|_| ip.is_none());
        if remote_host.is_some_and(|name| !address::is_client_name(name)) {
            return Err(Flaw::BadAddress);
        }
        let port = source.and(trusted(slots.port)).map(|port| text(port).parse());
        Ok(Self {
            kind,
            meaning,
            user,
            user_end: value(slots.user).map_or(0, |whole| span(whole).end),
            target_user,
            command: value(slots.command).map(span),
            remote_host: remote_host.map(span),
            ip,
            port: port.transpose().map_err(|_| Flaw::BadPort)?,
            method: meaning.method.or_else(|| value(slots.method).map(Method::of)),
            user_truncated,
        })
    }
}

pub(super) fn warning<'a>(flaw: Flaw<'a>, line: &Line<'a>) -> Warning<'a> {
    flaw.warning(line.envelope.and_then(|envelope| present(envelope.program)), text(line.message()))
}

/// A number of times, which is at least 1. One too large for the type stands at its limit.
pub(super) fn count(digits: &[u8]) -> Option<u32> {
    let add = |sum: u32, digit: &u8| {
        Some(sum.saturating_mul(10).saturating_add(char::from(*digit).to_digit(10)?))
    };
    digits.iter().try_fold(0, add).filter(|&count| count > 0)
}

#[inline]
fn shortened(name: &[u8]) -> &[u8] {
    if name.len() <= MAX_USER_CHARS {
        return name;
    }
    text(name).char_indices().nth(MAX_USER_CHARS).map_or(name, |(end, _)| &name[..end])
}

#[inline]
fn present(part: &[u8]) -> Option<&str> {
    (!part.is_empty()).then(|| text(part))
}

/// Lines are UTF-8 by the time they are here; of one that is not, the valid start is kept.
#[inline]
pub(super) fn text(bytes: &[u8]) -> &str {
    simdutf8::basic::from_utf8(bytes)
        .unwrap_or_else(|_| bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid()))
}
