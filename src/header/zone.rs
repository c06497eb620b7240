//! The abbreviations of time zones, as the time zone database has them.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use foldhash::HashSet;
use jiff::Timestamp;
use jiff::civil::date;
use jiff::tz::{Offset, TimeZone};

use crate::scan::time::{self, Reading, ZoneName};

/// The years in which an abbreviation must have been in use to be known as one.
const KNOWN_YEARS: RangeInclusive<i16> = 2005..=2035;

static ZONES: LazyLock<Vec<TimeZone>> = LazyLock::new(|| {
    jiff::tz::db().available().filter_map(|name| TimeZone::get(name.as_str()).ok()).collect()
});

static ABBREVIATIONS: LazyLock<HashSet<String>> = LazyLock::new(|| {
    let instants =
        || KNOWN_YEARS.flat_map(|year| [1, 7].map(|month| middle_of(year, month))).flatten();
    let of_zone = |zone: &'static TimeZone| {
        instants().map(|instant| zone.to_offset_info(instant).abbreviation().to_owned())
    };
    ZONES.iter().flat_map(of_zone).collect()
});

fn middle_of(year: i16, month: i8) -> Option<Timestamp> {
    Offset::UTC.to_timestamp(date(year, month, 15).into()).ok()
}

/// The offsets that `name` stood for in `year`, that of the most zones first.
pub(crate) fn offsets_of(name: &str, year: i16) -> Vec<Offset> {
    let mut uses: BTreeMap<Offset, usize> = BTreeMap::new();
    for instant in (1..=12).filter_map(|month| middle_of(year, month)) {
        let infos = ZONES.iter().map(|zone| zone.to_offset_info(instant));
        infos
            .filter(|info| info.abbreviation() == name)
            .for_each(|info| *uses.entry(info.offset()).or_default() += 1);
    }
    let mut offsets: Vec<_> = uses.into_iter().collect();
    offsets.sort_by_key(|&(_, uses)| std::cmp::Reverse(uses));
    offsets.into_iter().map(|(offset, _)| offset).collect()
}

/// The time at the start of `text`, and its end. After a weekday and a date in numbers, as
/// journalctl writes them, the next word may be any zone of the database: `WIB`, `-03`.
#[inline(always)]
pub(crate) fn read_time(text: &[u8]) -> Option<(Reading, usize)> {
    let (reading, end) = time::read(text, 0)?;
    let is_journals = matches!(text, [b'A'..=b'Z', _, _, b' ', _, _, _, _, b'-', ..]);
    if !is_journals || reading.offset.is_some() || reading.zone.is_some() {
        return Some((reading, end));
    }
    Some(with_journal_zone(text, reading, end))
}

#[cold]
fn with_journal_zone(text: &[u8], mut reading: Reading, end: usize) -> (Reading, usize) {
    let word =
        text[end..].strip_prefix(b" ").and_then(|rest| rest.split(|&byte| byte == b' ').next());
    match word.unwrap_or_default() {
        &[b'-', tens @ b'0'..=b'1', ones @ b'0'..=b'9'] => {
            reading.offset = Some(-60 * i32::from(10 * (tens - b'0') + (ones - b'0')));
        }
        name @ [b'A'..=b'Z', ..]
            if str::from_utf8(name).is_ok_and(|it| ABBREVIATIONS.contains(it)) =>
        {
            reading.zone = ZoneName::new(name);
        }
        _ => return (reading, end),
    }
    (reading, end + 1 + word.map_or(0, <[u8]>::len))
}
