//! The one way from a logged time to an instant.
//!
//! [`stamps_of`] finds each record's time as it is written. A [`Calendar`] supplies what that leaves
//! out: the year, from the [`years`] of the log so far, and the offset, from the [`zones`].

mod stamp;
#[cfg(test)]
mod tests;
mod years;
mod zones;

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::TimeZone;

use crate::header::read_time;
use crate::input::{self, Block, Inputs, Report};
use crate::scan::time::Reading;
pub(crate) use stamp::{is_epoch, stamps_of};
use years::Years;
use zones::Zones;
pub(crate) use zones::parse_zone;

pub(crate) struct Calendar {
    years: Years,
    zones: Zones,
    source: Option<usize>,
    /// The last time as written, and its instant. Neighbouring lines often share one.
    last: (Vec<u8>, Option<Timestamp>),
}

#[derive(Default)]
pub(crate) struct BlockTimes {
    /// One for each record.
    pub instants: Vec<Option<Timestamp>>,
    pub first_of_log: Option<Timestamp>,
}

impl Calendar {
    /// For saved logs. `year` is that of the first line, and `zone` that of times which name none.
    pub fn new(year: Option<i16>, zone: Option<TimeZone>) -> Self {
        Self {
            years: Years::of_log(year),
            zones: Zones::new(zone),
            source: None,
            last: Default::default(),
        }
    }

    /// Starts on one of `inputs`, unless the last times were of that one.
    pub fn open(&mut self, inputs: &Inputs, source: usize) {
        if self.source.replace(source) == Some(source) {
            return;
        }
        let written = inputs.modified(source).and_then(|time| time.try_into().ok());
        self.years.open(written.unwrap_or_else(Timestamp::now));
        self.last = Default::default();
    }

    /// Takes the next times for those of messages that are written about `now`.
    pub fn arrive(&mut self, now: Timestamp) {
        if self.years.arrive(now, &self.zones) {
            self.last = Default::default();
        }
    }

    /// The instant of `text`, if it is a day that exists and a clock time.
    #[inline]
    pub fn read(&mut self, text: &[u8]) -> Option<Timestamp> {
        if text != self.last.0 {
            let reading = read_time(text).filter(|(reading, _)| reading.has_clock);
            self.last.1 = reading.and_then(|(reading, _)| self.instant(&reading));
            text.clone_into(&mut self.last.0);
        }
        self.last.1
    }

    /// The instant of `reading`, if it has a day that exists. Times must come in the order of the log.
    pub fn instant(&mut self, reading: &Reading) -> Option<Timestamp> {
        let year = match reading.year {
            Some(year) => year as i16,
            None => self.years.of(reading, &self.zones)?,
        };
        self.zones.instant(civil(reading, year)?, reading)
    }

    /// The year that was inferred for the source's first line without one, once.
    pub fn take_inferred_year(&mut self) -> Option<i16> {
        self.years.inferred.take()
    }

    /// The warnings that have not been taken yet, about zones that had to be guessed.
    pub fn take_warnings(&mut self) -> Vec<String> {
        std::mem::take(&mut self.zones.warnings)
    }

    /// Like [`Inputs::map_ordered`], and `map` also gets the instant of each record.
    pub fn map_dated<S: Send, T: Send, E: From<input::Error> + Send>(
        &mut self,
        inputs: &Inputs,
        init: impl Fn() -> S + Sync,
        map: impl Fn(&mut S, &Block, BlockTimes) -> T + Sync,
        sink: impl FnMut(T) -> Result<(), E> + Send,
    ) -> Result<(Vec<S>, Report), E> {
        let mut first_of_log = None;
        let date = |(source, stamps): (usize, Vec<Option<Reading>>)| {
            self.open(inputs, source);
            let mut instants = Vec::with_capacity(stamps.len());
            for same in stamps.chunk_by(PartialEq::eq) {
                let instant = same[0].and_then(|reading| self.instant(&reading));
                instants.resize(instants.len() + same.len(), instant);
            }
            first_of_log = first_of_log.or_else(|| instants.iter().flatten().next().copied());
            BlockTimes { instants, first_of_log }
        };
        inputs.map_in_stages(
            |block| (block.source(), stamps_of(block).collect()),
            date,
            init,
            map,
            sink,
        )
    }
}

/// `None` if there is no such day.
fn civil(reading: &Reading, year: i16) -> Option<DateTime> {
    let Reading { month, day, hour, minute, second, nanosecond, .. } = *reading;
    // A leap second is counted with the second before it.
    let (hour, minute, second) = (hour as i8, minute as i8, second.min(59) as i8);
    DateTime::new(year, month as i8, day as i8, hour, minute, second, nanosecond as i32).ok()
}
