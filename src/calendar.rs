//! Turns the times that records state into seconds on one axis.

use jiff::tz::TimeZone;
use serde::Serialize;

use crate::header::{Line, timestamp};
use crate::input::Record;
use crate::scan::time::{self, Reading};
use crate::scan::{Kind, Values};

/// Supplies what written times leave out, and notes what they state.
#[derive(Default, Serialize)]
pub(crate) struct TimelineCalendar {
    has_year: bool,
    has_day: bool,
    has_zone: bool,
    /// The year and month of the time before.
    #[serde(skip)]
    last: Option<(i16, u32)>,
}

impl TimelineCalendar {
    /// It is never shown, and has a 29 February.
    const SOME_YEAR: i16 = 2000;

    /// Seconds since 1970. Times come in the order of the log, which tells when a year turns.
    pub fn seconds(&mut self, reading: Reading) -> Option<i64> {
        let month = reading.month.max(1);
        let year = match (reading.year, self.last) {
            (Some(year), _) => year as i16,
            (None, None) => Self::SOME_YEAR,
            (None, Some((year, before))) if month + 6 < before => year + 1,
            (None, Some((year, 1))) if month == 12 => year - 1,
            (None, Some((year, _))) => year,
        };
        let filled = Reading { month, day: reading.day.max(1), ..reading };
        let seconds = timestamp(&filled, year, &TimeZone::UTC)?.as_second();
        self.last = Some((year, month));
        self.has_year |= reading.year.is_some();
        self.has_day |= reading.day > 0;
        self.has_zone |= reading.offset.is_some();
        Some(seconds)
    }
}

/// The time of the envelope or the wrapper, or else the first in the line.
pub(crate) fn time_of(record: &Record, line: &Line) -> Option<Reading> {
    let wrapped = || record.meta?.fields().find(|&(name, _)| name == "msgtime");
    let stated = line.envelope.map(|envelope| envelope.time);
    let text = stated.or_else(|| Some(wrapped()?.1.as_bytes())).unwrap_or(line.text);
    let token = Values::new(text).find(|token| token.kind == Kind::Time)?;
    // The reader starts at a month or a digit, so a weekday must be passed first.
    let starts_word = |&at: &usize| at == token.start() || text[at - 1] == b' ';
    (token.start()..token.end()).filter(starts_word).find_map(|at| Some(time::read(text, at)?.0))
}
