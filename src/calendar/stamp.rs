//! Finds the time of a record, as it is written.

use bstr::ByteSlice;
use jiff::tz::Offset;

use crate::header::{Level, Line, plain_bsd_time, read_time};
use crate::input::{Block, Meta, Record, epoch_time};
use crate::scan::time::{self, Reading};
use crate::scan::{Kind, Token, Values, digits_end};

/// A later time is one that the message speaks of.
const MAX_BYTES_BEFORE_TIME: usize = 160;

/// The time of the wrapper or the envelope, or else the first in the line that has a clock. It may
/// lack a day.
pub(super) fn stamp_of(line: &Line, meta: Option<&Meta>) -> Option<Reading> {
    let stated = line.envelope.map(|envelope| envelope.time).filter(|time| !time.is_empty());
    let stated = meta.and_then(Meta::time).map(str::as_bytes).or(stated);
    stated.and_then(|text| Some(read_time(text)?.0)).or_else(|| first_time(line.message()))
}

/// That of each record of `block`.
pub(crate) fn stamps_of<'b>(block: &'b Block) -> impl Iterator<Item = Option<Reading>> {
    // Neighbouring lines of syslog often share their time, which is seen without reading the header.
    let mut last = None;
    let stamp = move |record: Record<'b>| {
        // What looks like a host may be the half of the day.
        let is_whole = |_: &_| record.meta.is_none() && !matches!(record.text[17], b'm' | b'M');
        let time = plain_bsd_time(record.text).filter(is_whole);
        if time != last.map(|(time, _)| time) {
            last = time.and_then(|time| Some((time, time::read_plain(time)?)));
        }
        last.map(|(_, reading)| reading).or_else(|| stamp_of(&Line::new(record.text), record.meta))
    };
    block.records().map(stamp)
}

fn first_time(text: &[u8]) -> Option<Reading> {
    if let Some(reading) = time::read_plain(text) {
        return Some(reading);
    }
    let mut date = None;
    for token in Values::new(text).take_while(|token| token.start() < MAX_BYTES_BEFORE_TIME) {
        match reading_of(text, token) {
            Some(reading) if reading.has_clock => {
                return Some(with_day_before(text, token, reading));
            }
            reading => date = date.or(reading),
        }
    }
    date
}

fn reading_of(text: &[u8], token: Token) -> Option<Reading> {
    match token.kind {
        Kind::Time => {
            // The reader starts at a month or a digit, so a weekday must be passed first.
            let starts_word = |&at: &usize| at == token.start() || text[at - 1] == b' ';
            let mut starts = (token.start()..token.end()).filter(starts_word);
            with_zone_after_comma(text, token)
                .or_else(|| starts.find_map(|at| Some(time::read(text, at)?.0)))
        }
        Kind::Integer | Kind::Float => {
            let (number, before) = (token.text(text).to_str().ok()?, &text[..token.start()]);
            let key = before.trim_end_with(|c| "=:\"([ ".contains(c));
            let is_timed = key.is_empty()
                || before.ends_with(b"(") && text.get(token.end()) == Some(&b':')
                || ["time", "timestamp", "ts"].iter().any(|word| {
                    key.rsplit(|byte| !byte.is_ascii_alphabetic()).next() == Some(word.as_bytes())
                });
            let instant = epoch_time(number).filter(|_| is_timed && is_epoch(number))?;
            let civil = Offset::UTC.to_datetime(instant);
            Some(Reading {
                year: Some(civil.year() as u32),
                month: civil.month() as u32,
                day: civil.day() as u32,
                has_clock: true,
                hour: civil.hour() as u32,
                minute: civil.minute() as u32,
                second: civil.second() as u32,
                nanosecond: civil.subsec_nanosecond() as u32,
                offset: Some(0),
                zone: None,
            })
        }
        _ => None,
    }
}

/// `2025-03-05T10:44:22,123-05:00`. The scanner ends such a time at its comma, and stored patterns
/// have it so.
fn with_zone_after_comma(text: &[u8], token: Token) -> Option<Reading> {
    const MAX_REST_BYTES: usize = "123456789+01:00 ".len();
    let rest = text[token.end()..].strip_prefix(b",")?;
    let digits = digits_end(rest, 0);
    (matches!(digits, 3 | 6 | 9) && matches!(rest.get(digits)?, b'Z' | b'+' | b'-'))
        .then_some(())?;
    let respelled = [token.text(text), b".", &rest[..rest.len().min(MAX_REST_BYTES)]].concat();
    Some(time::read(&respelled, 0)?.0).filter(|reading| reading.offset.is_some())
}

/// A clock with the day that the scanner took for a number: glog's `I0305`, or `250305`.
fn with_day_before(text: &[u8], clock: Token, reading: Reading) -> Reading {
    let two = |at: usize| text[at..at + 2].to_str().ok()?.parse::<u32>().ok();
    let day = match text[..clock.start()].trim_ascii_end().len() {
        _ if reading.day > 0 => None,
        5 if Level::of_glog(text).is_some() => two(1).zip(two(3)).map(|day| (None, day)),
        6 => two(0).map(|year| Some(2000 + year)).zip(two(2).zip(two(4))),
        _ => None,
    };
    day.map_or(reading, |(year, (month, day))| Reading { year, month, day, ..reading })
}

/// Seconds, or a power of a thousand of them, since 1970, for the years 2001 to 2033.
pub(crate) fn is_epoch(number: &str) -> bool {
    let whole = number.split('.').next().unwrap_or_default();
    whole.starts_with('1')
        && matches!(whole.len(), 10 | 13 | 16 | 19)
        && whole.bytes().all(|byte| byte.is_ascii_digit())
}
