//! Turns a written time into an instant.

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::{Offset, TimeZone};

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
