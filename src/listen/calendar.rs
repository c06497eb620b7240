//! The [`ArrivalCalendar`] supplies the year and the zone that a header's time leaves out.

use jiff::Timestamp;
use jiff::tz::TimeZone;

use crate::header::{latest_year, timestamp};
use crate::scan::time::{self, Reading};

/// The default is for messages that are written about when they come.
#[derive(Default)]
pub(crate) struct ArrivalCalendar {
    log: Option<SavedLog>,
    /// The last time as written, when it came, and its instant. Neighbours mostly share them.
    last: (Vec<u8>, Timestamp, Option<Timestamp>),
}

/// A saved log begins before it was last written, and runs on from there.
struct SavedLog {
    written: Timestamp,
    year_and_month: Option<(i16, u32)>,
}

impl ArrivalCalendar {
    pub fn of_log(written: Timestamp) -> Self {
        Self { log: Some(SavedLog { written, year_and_month: None }), ..Self::default() }
    }

    /// The instant of `text`, if it is a day that exists and a clock time.
    #[inline]
    pub(super) fn date(&mut self, text: &[u8], now: Timestamp) -> Option<Timestamp> {
        if text != self.last.0 || now != self.last.1 {
            let reading = time::read(text, 0).filter(|(it, _)| it.has_clock && it.month > 0);
            self.last.2 = reading.and_then(|(reading, _)| self.instant(&reading, now));
            self.last.1 = now;
            text.clone_into(&mut self.last.0);
        }
        self.last.2
    }

    fn instant(&mut self, reading: &Reading, now: Timestamp) -> Option<Timestamp> {
        let in_year = |year| timestamp(reading, year, &TimeZone::UTC);
        if reading.year.is_some() {
            return in_year(0);
        }
        let Some(SavedLog { written, year_and_month }) = &mut self.log else {
            return in_year(live_year(reading, now));
        };
        let year = match (*year_and_month, reading.month) {
            (Some((year, 10..)), ..=3) => year.saturating_add(1),
            (Some((year, 1)), 12) => year.saturating_sub(1),
            (Some((year, _)), _) => year,
            (None, _) => latest_year(reading, *written, &TimeZone::UTC)?,
        };
        *year_and_month = Some((year, reading.month));
        in_year(year)
    }
}

fn live_year(reading: &Reading, now: Timestamp) -> i16 {
    let today = TimeZone::UTC.to_datetime(now);
    match ((today.month(), today.day()), (reading.month, reading.day)) {
        ((1, _), (12, _)) => today.year() - 1,
        ((12, 31), (1, 1)) => today.year() + 1,
        _ => today.year(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn day(calendar: &mut ArrivalCalendar, written: &str, now: &str) -> String {
        let instant = calendar.date(written.as_bytes(), now.parse().unwrap());
        instant.map_or("none".to_owned(), |instant| instant.strftime("%F").to_string())
    }

    #[test]
    fn live_times_are_in_the_current_year_except_across_new_year() {
        for (written, now, expected) in [
            ("Mar  5 10:44:22", "2025-02-01T00:00Z", "2025-03-05"),
            ("Jan  1 10:44:22", "2025-12-20T00:00Z", "2025-01-01"),
            ("Dec 31 23:59:59", "2026-01-01T00:00:01Z", "2025-12-31"),
            ("Jan  1 09:00:00", "2025-12-31T20:00Z", "2026-01-01"),
            ("Feb 29 09:00:00", "2025-03-01T00:00Z", "none"),
            ("2019-12-31T09:00:00Z", "2026-01-01T00:00Z", "2019-12-31"),
        ] {
            assert_eq!(
                day(&mut ArrivalCalendar::default(), written, now),
                expected,
                "{written} at {now}"
            );
        }
    }

    #[test]
    fn a_saved_log_runs_on_into_the_next_year() {
        let now = "2026-06-01T00:00Z";
        let mut calendar = ArrivalCalendar::of_log(now.parse().unwrap());
        let days = ["Dec 31 23:59:58", "Jan  1 00:00:00", "Dec 31 23:59:59", "Feb  2 00:00:00"]
            .map(|written| day(&mut calendar, written, now));
        assert_eq!(days, ["2025-12-31", "2026-01-01", "2025-12-31", "2026-02-02"]);
    }
}
