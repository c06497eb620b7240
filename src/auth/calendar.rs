//! The [`Calendar`] gives each header an instant, supplying the year and zone that it leaves out.

use jiff::Timestamp;
use jiff::tz::TimeZone;

use super::warning::Flaw;
use super::{Options, named_enum};
use crate::header::{Envelope, Form, latest_year, timestamp};
use crate::scan::time::{self, Reading};

named_enum! {
    /// Which headers are read.
    #[derive(Default)]
    InputMode, "input mode" {
        /// Any syslog header.
        #[default]
        Auto = "auto",
        /// Only `Mar  5 10:44:22 host program: …`.
        SyslogLegacy = "syslog_legacy",
        /// Only `Wed 2025-03-05 10:44:22 UTC host program: …`.
        JournalctlShortFull = "journalctl_short_full",
    }
}

/// A step back by this many months is a step into the next year.
const NEW_YEAR_MONTHS: u32 = 9;

pub(super) struct Calendar {
    mode: InputMode,
    zone: TimeZone,
    stated_year: Option<i16>,
    /// When the current source was last written.
    written: Timestamp,
    position: Option<Position>,
    inferred_year: Option<i16>,
    /// The last time as written, and its instant. Neighbouring lines often share one.
    last: (Vec<u8>, Option<Timestamp>),
}

/// Where the last line without a year fell.
#[derive(Clone, Copy)]
struct Position {
    year: i16,
    month: u32,
    day: u32,
    has_rolled_over: bool,
}

impl Calendar {
    pub fn new(options: &Options) -> Self {
        Self {
            mode: options.mode,
            zone: options.zone.clone().unwrap_or(TimeZone::UTC),
            stated_year: options.year,
            written: Timestamp::now(),
            position: None,
            inferred_year: None,
            last: (Vec::new(), None),
        }
    }

    /// Starts on a source. A stated year runs on from the one before; otherwise its own time tells.
    pub fn open(&mut self, written: Option<Timestamp>) {
        self.written = written.unwrap_or_else(Timestamp::now);
        if self.stated_year.is_none() {
            (self.position, self.last) = (None, (Vec::new(), None));
        }
    }

    /// The year that was inferred for the source's first line without one, once.
    pub fn take_inferred_year(&mut self) -> Option<i16> {
        self.inferred_year.take()
    }

    #[inline]
    pub fn time(&mut self, envelope: &Envelope) -> Result<Timestamp, Flaw<'static>> {
        match (self.mode, envelope.form) {
            (InputMode::Auto, _)
            | (InputMode::SyslogLegacy, Form::Bsd)
            | (InputMode::JournalctlShortFull, Form::JournalFull) => {}
            _ => return Err(Flaw::OtherMode),
        }
        if envelope.time != self.last.0 {
            self.last.1 = self.read(envelope.time);
            envelope.time.clone_into(&mut self.last.0);
        }
        self.last.1.ok_or(Flaw::BadTime)
    }

    fn read(&mut self, text: &[u8]) -> Option<Timestamp> {
        let (reading, _) = time::read(text, 0)?;
        if reading.year.is_some() {
            return timestamp(&reading, 0, &self.zone);
        }
        let position = match self.position {
            Some(position) => position.step_to(&reading),
            None => {
                let year = self.stated_year.or_else(|| self.infer_year(&reading))?;
                Position { year, month: reading.month, day: reading.day, has_rolled_over: false }
            }
        };
        let instant = timestamp(&reading, position.year, &self.zone)?;
        self.position = Some(position);
        Some(instant)
    }

    fn infer_year(&mut self, reading: &Reading) -> Option<i16> {
        self.inferred_year = latest_year(reading, self.written, &self.zone);
        self.inferred_year
    }
}

impl Position {
    fn step_to(self, &Reading { month, day, .. }: &Reading) -> Self {
        let next = Self { month, day, ..self };
        // Before any New Year, a leap ahead is a quiet log, unless it is from 1 January to 31 December.
        let is_straggler = match self.has_rolled_over {
            true => month >= self.month + NEW_YEAR_MONTHS,
            false => (self.month, self.day, month, day) == (1, 1, 12, 31),
        };
        if self.month >= month + NEW_YEAR_MONTHS {
            Self { year: self.year.saturating_add(1), has_rolled_over: true, ..next }
        } else if is_straggler {
            Self { year: self.year.saturating_sub(1), ..next }
        } else {
            next
        }
    }
}
