//! What a wrapper says about its message.
//!
//! [`Found`] picks the usual keys out of one layer; [`Meta`] keeps their values and
//! can spell them as a syslog header, which the rest of the crate already reads.

use std::fmt::Write as _;

use bstr::ByteSlice;
use jiff::Timestamp;

use super::Extra;
use super::quoted::{inside_quotes, unquoted};
use super::state::{FoundStates, States};
use crate::header::SEVERITIES;
use crate::input::clean::{self, clean_line, starts_like};
use crate::scan::lanes;

/// The longest host name. A longer value is cut, though not so far that it looks valid.
const MAX_VALUE_BYTES: usize = 255;

const INFO: usize = 6;
const USER_FACILITY: usize = 1;

/// pino and bunyan number these by tens, and OpenTelemetry by fours.
pub(in crate::input) const NUMBERED_LEVELS: [&str; 6] =
    ["trace", "debug", "info", "warn", "error", "fatal"];

/// The rank of `log`, which shippers give a raw line that may be only part of a record.
const RAW_LINE: u8 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::input) enum KeyRole {
    Time,
    /// The day, if the time has only the clock.
    Date,
    Level,
    Host,
    Program,
    Pid,
    Facility,
    Message,
}

impl KeyRole {
    /// The role of a key, and its rank among the keys for that role; the lowest wins.
    #[inline(always)]
    fn of(key: &str, value: &str) -> Option<(KeyRole, u8)> {
        Some(match key {
            "message" | "MESSAGE" => (KeyRole::Message, 0),
            "msg" | "Message" | "@message" | "short_message" | "@m" => (KeyRole::Message, 1),
            "log" => (KeyRole::Message, RAW_LINE),
            "@mt" => (KeyRole::Message, 3),
            // structlog's message. Elsewhere the key holds a name, such as `login`.
            "event" if is_phrase(value) => (KeyRole::Message, 4),
            "__REALTIME_TIMESTAMP" | "@timestamp" | "timestamp" | "time" => (KeyRole::Time, 0),
            "ts" | "Timestamp" | "asctime" | "datetime" | "@t" => (KeyRole::Time, 1),
            "level" | "log.level" | "severity" | "PRIORITY" => (KeyRole::Level, 0),
            "lvl" | "Level" | "levelname" | "loglevel" | "@level" | "@l" => (KeyRole::Level, 1),
            "_HOSTNAME" | "hostname" | "host.name" => (KeyRole::Host, 0),
            "host" => (KeyRole::Host, 1),
            "SYSLOG_IDENTIFIER" | "program" | "programname" | "ident" => (KeyRole::Program, 0),
            "_COMM" | "appname" | "app_name" | "process.name" => (KeyRole::Program, 1),
            "app" | "application" | "service" | "service.name" => (KeyRole::Program, 2),
            "_PID" | "pid" | "process.pid" => (KeyRole::Pid, 0),
            "SYSLOG_PID" | "procid" => (KeyRole::Pid, 1),
            "SYSLOG_FACILITY" => (KeyRole::Facility, 0),
            _ => return None,
        })
    }
}

fn is_phrase(value: &str) -> bool {
    inside_quotes(value).is_some_and(|text| text.contains(' '))
}

/// The best value so far for each role, with its quotes and escapes.
#[derive(Default)]
pub(super) struct Found<'a> {
    best: [Option<(u8, &'a str)>; KeyRole::Message as usize + 1],
    /// A key of the journal or of GELF was seen. Elsewhere a level of 0 is the most ordinary one.
    is_syslog: bool,
    pub states: FoundStates<'a>,
}

impl<'a> Found<'a> {
    #[inline(always)]
    pub fn offer(&mut self, key: &'a str, value: &'a str) {
        if let Some((role, rank)) = KeyRole::of(key, value) {
            self.is_syslog |= matches!(key, "PRIORITY" | "severity" | "short_message");
            self.keep_best(role, rank, value);
        } else {
            self.states.offer(key, value);
        }
    }

    /// A guess counts only where none of the usual keys does.
    pub fn offer_guessed(&mut self, role: KeyRole, value: &'a str) {
        self.keep_best(role, u8::MAX, value);
    }

    fn keep_best(&mut self, role: KeyRole, rank: u8, value: &'a str) {
        let best = &mut self.best[role as usize];
        if best.is_none_or(|(best, _)| rank < best) {
            *best = Some((rank, value));
        }
    }

    pub fn get(&self, role: KeyRole) -> Option<&'a str> {
        self.best[role as usize].map(|(_, value)| value)
    }

    /// Whether a logger wrote this layer, rather than something that ships lines.
    pub fn is_whole_record(&self) -> bool {
        let is_raw_line =
            self.best[KeyRole::Message as usize].is_some_and(|(rank, _)| rank == RAW_LINE);
        self.get(KeyRole::Level).is_some() || (self.get(KeyRole::Time).is_some() && !is_raw_line)
    }
}

/// The time, level, host and program of a wrapped message.
#[derive(Debug, Default)]
pub(crate) struct Meta {
    /// By [`KeyRole`]; empty where unknown.
    values: [String; KeyRole::Message as usize],
    pub(super) states: States,
    /// Where the layers put their other keys, if those are wanted.
    pub(super) extras: Option<Vec<Extra>>,
    /// Where they put a JSON object that has no message, if that is wanted.
    pub(super) unread: Option<Vec<String>>,
    pub(super) is_whole_record: bool,
}

impl Meta {
    /// The known values, under their labels. A time given as a number is in RFC 3339.
    pub(crate) fn fields(&self) -> impl Iterator<Item = (&'static str, &str)> {
        [
            ("msgtime", KeyRole::Time),
            ("severity", KeyRole::Level),
            ("apphost", KeyRole::Host),
            ("appname", KeyRole::Program),
        ]
        .into_iter()
        .filter_map(|(label, role)| Some((label, self.get(role)?)))
    }

    pub(crate) fn time(&self) -> Option<&str> {
        self.get(KeyRole::Time)
    }

    /// The level, as it is written or as its number is called.
    pub(crate) fn level(&self) -> Option<&str> {
        self.get(KeyRole::Level)
    }

    /// The keys beside the message that hold a state or an error, with their values.
    pub(crate) fn states(&self) -> impl Iterator<Item = (&str, &str)> {
        self.states.iter()
    }

    /// The host, program and process id, if at least the program is known.
    pub(in crate::input) fn sender(&self) -> Option<[&str; 3]> {
        self.get(KeyRole::Program)?;
        Some(
            [KeyRole::Host, KeyRole::Program, KeyRole::Pid]
                .map(|role| self.get(role).unwrap_or("")),
        )
    }

    /// Whether only a stack trace can continue the message.
    pub(crate) fn holds_whole_record(&self) -> bool {
        self.is_whole_record || self.sender().is_some()
    }

    fn get(&self, role: KeyRole) -> Option<&str> {
        Some(self.values[role as usize].as_str()).filter(|value| !value.is_empty())
    }

    pub(super) fn clear(&mut self) {
        self.values.iter_mut().for_each(String::clear);
        self.states.clear();
        self.is_whole_record = false;
    }

    /// Adds the next layer inward. A message knows its own time and level best,
    /// but may not overrule its wrapper on who sent it.
    pub(super) fn absorb(&mut self, found: &Found) {
        use KeyRole::*;
        for role in [Time, Level, Host, Program, Pid, Facility] {
            if let Some(value) = found.get(role)
                && (matches!(role, Time | Level) || self.get(role).is_none())
            {
                match inside_quotes(value).filter(|text| is_plain(text)) {
                    Some(text) => self.set_clean(role, text.trim_ascii_end()),
                    None => self.set(role, unquoted(value).as_bytes()),
                }
            }
        }
        if let Some(date) = found.get(Date).and_then(inside_quotes) {
            self.set(Time, format!("{date} {}", self.values[Time as usize]).as_bytes());
        }
        if found.is_syslog && found.get(Level).is_some() && self.get(Level) == Some("0") {
            self.set(Level, SEVERITIES[0].as_bytes());
        }
    }

    /// An empty value changes nothing.
    pub(super) fn set(&mut self, role: KeyRole, value: &[u8]) {
        if !value.is_empty() {
            self.set_clean(role, &clean_line(clean::truncate(value, MAX_VALUE_BYTES)));
        }
    }

    #[inline]
    fn set_clean(&mut self, role: KeyRole, value: &str) {
        let slot = &mut self.values[role as usize];
        slot.clear();
        match role {
            KeyRole::Time => match epoch_time(value) {
                Some(time) => write!(slot, "{time}").unwrap_or_default(),
                None => slot.push_str(value),
            },
            KeyRole::Level => {
                let name = value.parse().ok().and_then(|number: usize| match number {
                    0 => None,
                    _ if number.is_multiple_of(10) => NUMBERED_LEVELS.get(number / 10 - 1),
                    _ => SEVERITIES.get(number),
                });
                slot.push_str(name.copied().unwrap_or(value));
            }
            // Datadog puts quotes inside the quotes of its cells.
            _ => slot.push_str(value.trim_matches('"')),
        }
    }

    /// Writes the syslog header for `message`, unless it has its own.
    pub(in crate::input) fn write_header(&self, message: &[u8], out: &mut Vec<u8>) {
        if is_syslog(message) {
            return;
        }
        let time = self.get(KeyRole::Time).filter(|time| is_iso_time(time));
        let host = self.get(KeyRole::Host);
        let pid = self.get(KeyRole::Pid).filter(|pid| pid.parse::<u32>().is_ok());
        let is_complete = time.is_some() && host.is_some() && pid.is_some();

        if !is_complete {
            out.push(b'<');
            out.extend_from_slice(itoa::Buffer::new().format(self.priority()).as_bytes());
            out.extend_from_slice(b">1 ");
        }
        // No value may spill into the place of another.
        let mut write = |value: Option<&str>, mend: fn(u8) -> u8, end: &str| {
            out.extend(value.unwrap_or("-").bytes().map(mend).chain(end.bytes()));
        };
        write(time, mend_time, " ");
        write(host, |b| if b <= b' ' { b'_' } else { b }, " ");
        let [after_program, after_pid] = if is_complete { ["[", "]: "] } else { [" ", " - - "] };
        write(self.get(KeyRole::Program), mend_program, after_program);
        write(pid, |b| b, after_pid);
    }

    fn priority(&self) -> usize {
        const OTHER_NAMES: [(&str, usize); 6] =
            [("panic", 0), ("fatal", 2), ("critical", 2), ("error", 3), ("warn", 4), ("trace", 7)];
        let level = self.get(KeyRole::Level).unwrap_or_default();
        let mut names = SEVERITIES.into_iter().zip(0..).chain(OTHER_NAMES);
        let severity = names.find(|(name, _)| name.eq_ignore_ascii_case(level));
        let facility = self.get(KeyRole::Facility).and_then(|f| f.parse().ok());
        facility.filter(|&f| f < 24).unwrap_or(USER_FACILITY) * 8 + severity.map_or(INFO, |s| s.1)
    }
}

/// Whether a value needs neither unescaping nor cleaning, as most do not.
#[inline]
fn is_plain(text: &str) -> bool {
    (1..=MAX_VALUE_BYTES).contains(&text.len()) && lanes::is_unescaped(text.as_bytes())
}

fn mend_time(byte: u8) -> u8 {
    match byte {
        b' ' => b'T',
        b',' => b'.',
        _ => byte,
    }
}

fn mend_program(byte: u8) -> u8 {
    match byte {
        ..=b' ' | b'[' | b']' | b':' => b'_',
        _ => byte,
    }
}

/// Whether [`mend_time`] makes this an ISO 8601 time.
fn is_iso_time(time: &str) -> bool {
    let time = time.as_bytes();
    (starts_like(time, "9999-99-99T99:99:99") || starts_like(time, "9999-99-99 99:99:99"))
        && time[19..].iter().all(|b| b"0123456789.,:+-Z".contains(b))
}

/// Reads a Unix time in seconds, milliseconds, microseconds or nanoseconds. For
/// the years 2001 to 2286 the number of digits tells which.
pub(crate) fn epoch_time(text: &str) -> Option<Timestamp> {
    let (whole, rest) = text.split_at(lanes::digits_end(text.as_bytes(), 0));
    if !matches!(whole.len(), 10 | 13 | 16 | 19) {
        return None;
    }
    let fraction = rest.strip_prefix('.').or(rest.is_empty().then_some(""))?;
    let digits = whole.chars().chain(fraction.chars());
    let mut digits = digits.chain(std::iter::repeat('0')).take(19);
    let nanoseconds = digits.try_fold(0, |n, c| Some(n * 10 + i128::from(c.to_digit(10)?)))?;
    Timestamp::from_nanosecond(nanoseconds).ok()
}

/// Whether a message begins with a priority, or with a time, a host and a tag.
fn is_syslog(message: &[u8]) -> bool {
    let starts = |forms: &[&str]| forms.iter().any(|f| starts_like(message, f));
    let time_words = if starts(&["<9>", "<99>", "<999>"]) {
        return true;
    } else if starts(&["9999-99-99T99:99:99"]) {
        1
    } else if starts(&["aaa 99 99:99:99", "aaa  9 99:99:99", "aaa 9 99:99:99"]) {
        3
    } else {
        return false;
    };
    let tag = message.fields_with(|c| c.is_ascii_whitespace()).nth(time_words + 1);
    tag.is_some_and(|tag| tag.ends_with(b":"))
}
