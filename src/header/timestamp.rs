//! Turns a written time into an instant.

use jiff::civil::DateTime;
use jiff::tz::{Offset, TimeZone};
use jiff::{SignedDuration, Timestamp};

use crate::scan::time::Reading;

/// The instant of `reading`, with `year` and `zone` standing in for what it leaves out.
/// `None` if there is no such day.
pub(crate) fn timestamp(reading: &Reading, year: i16, zone: &TimeZone) -> Option<Timestamp> {
    let civil = DateTime::new(
        reading.year.map_or(year, |year| year as i16),
        reading.month as i8,
        reading.day as i8,
        reading.hour as i8,
        reading.minute as i8,
        // A leap second is counted with the second before it.
        reading.second.min(59) as i8,
        reading.nanosecond as i32,
    )
    .ok()?;
    match reading.offset {
        Some(minutes) => Offset::from_seconds(minutes * 60).ok()?.to_timestamp(civil).ok(),
        None => zone.to_timestamp(civil).ok(),
    }
}

/// The latest year that does not put `reading` after its log was `written`.
pub(crate) fn latest_year(reading: &Reading, written: Timestamp, zone: &TimeZone) -> Option<i16> {
    /// How far a line may be ahead of its file's time: the zone may be wrong by up to a day.
    const SLACK: SignedDuration = SignedDuration::from_hours(26);
    let limit = written.checked_add(SLACK).ok()?;
    let latest = zone.to_datetime(limit).year();
    // 29 February may be eight years back.
    (latest - 8..=latest)
        .rfind(|&year| timestamp(reading, year, zone).is_some_and(|time| time <= limit))
}
