//! The three commonest forms of a time, read by position. This only spares them the long way, and
//! declines wherever that might read on.

use super::{MONTHS, Reading, position, zone_word};
use crate::scan::class::{at, ends_value};
use crate::scan::lanes::{self, digits_end};

#[inline(always)]
pub(super) fn read(text: &[u8], start: usize) -> Option<(Reading, usize)> {
    let text = text.get(start..)?;
    let (reading, length) = match text.first_chunk::<15>()? {
        [_, _, _, _, b'-', ..] => iso(text),
        [_, _, b'/', ..] => access(text),
        [_, _, _, b' ', ..] => bsd(text),
        _ => None,
    }?;
    Some((reading, start + length))
}

/// `2025-03-05T10:44:22.120+01:00`
#[inline(always)]
fn iso(text: &[u8]) -> Option<(Reading, usize)> {
    let head: &[u8; 19] = text.first_chunk()?;
    (fits(head, 0, b"0000-00-") & fits(head, 2, b"00-00-00") & matches!(head[10], b'T' | b' '))
        .then_some(())?;
    let reading = clock(head, 11)?;
    let mut reading = dated(reading, Some(year(head, 0)), pair(head, 5), pair(head, 8))?;
    let mut end = head.len();
    if let mark @ (b'.' | b',') = at(text, end) {
        let digits = text.get(end + 1..digits_end(text, end + 1))?;
        matches!((mark, digits.len()), (b'.', 1..=9) | (b',', 3)).then_some(())?;
        let fraction = digits.iter().fold(0, |sum, digit| 10 * sum + u32::from(digit - b'0'));
        reading.nanosecond = fraction * 10_u32.pow(9 - digits.len() as u32);
        end += 1 + digits.len();
        (mark == b'.' || ends_value(text, end)).then_some(())?;
    }
    match text[end..] {
        [b'Z', ..] => (reading.offset, end) = (Some(0), end + 1),
        [sign @ (b'+' | b'-'), a, b, b':', c, d, ..] => {
            (reading.offset, end) = (Some(offset(sign, [a, b, c, d])?), end + 6);
        }
        _ => {}
    }
    is_finished(text, end).then_some((reading, end))
}

/// `05/Mar/2025:10:44:22 +0000`, before a bracket.
#[inline(always)]
fn access(text: &[u8]) -> Option<(Reading, usize)> {
    let head: &[u8; 27] = text.first_chunk()?;
    let &[.., b' ', sign @ (b'+' | b'-'), a, b, c, d, b']'] = head else { return None };
    (fits(head, 6, b"/0000:00") && head[..2].iter().all(u8::is_ascii_digit)).then_some(())?;
    let reading = Reading { offset: Some(offset(sign, [a, b, c, d])?), ..clock(head, 12)? };
    Some((dated(reading, Some(year(head, 7)), month(&head[3..6])?, pair(head, 0))?, 26))
}

/// `Mar  5 10:44:22`, and nothing more.
#[inline(always)]
fn bsd(text: &[u8]) -> Option<(Reading, usize)> {
    let text: &[u8; 15] = text.try_into().ok()?;
    matches!(text[4..7], [b' ' | b'0'..=b'9', b'0'..=b'9', b' ']).then_some(())?;
    Some((dated(clock(text, 7)?, None, month(&text[..3])?, pair(text, 4))?, text.len()))
}

/// Whether the eight bytes from `start` are those of `form`, in which 0 is any digit.
#[inline(always)]
fn fits(text: &[u8], start: usize, form: &[u8; 8]) -> bool {
    let (lanes, form) = (lanes::load(text, start), u64::from_le_bytes(*form));
    let marks = lanes::non_digits(form);
    (lanes::non_digits(lanes) == marks) & ((lanes ^ form) & ((marks >> 7) * 0xff) == 0)
}

/// Two digits, of which the first may be a space.
#[inline(always)]
fn pair(text: &[u8], start: usize) -> u32 {
    10 * u32::from(text[start] & 0xf) + u32::from(text[start + 1] & 0xf)
}

#[inline(always)]
fn year(text: &[u8], start: usize) -> u32 {
    100 * pair(text, start) + pair(text, start + 2)
}

#[inline(always)]
fn month(name: &[u8]) -> Option<u32> {
    position(name, &MONTHS).map(|index| index as u32 + 1)
}

#[inline(always)]
fn clock(text: &[u8], start: usize) -> Option<Reading> {
    let [hour, minute, second] = [0, 3, 6].map(|offset| pair(text, start + offset));
    (fits(text, start, b"00:00:00") & (hour <= 24) & (minute <= 59) & (second <= 60))
        .then(|| Reading { has_clock: true, hour, minute, second, ..Reading::default() })
}

#[inline(always)]
fn dated(clock: Reading, year: Option<u32>, month: u32, day: u32) -> Option<Reading> {
    super::is_date(year, month, day).then_some(Reading { year, month, day, ..clock })
}

#[inline(always)]
fn offset(sign: u8, digits: [u8; 4]) -> Option<i32> {
    let (hours, minutes) = (pair(&digits, 0) as i32, pair(&digits, 2) as i32);
    (digits.iter().all(u8::is_ascii_digit) && hours <= 14 && minutes <= 59)
        .then(|| (60 * hours + minutes) * if sign == b'-' { -1 } else { 1 })
}

/// Whether no zone, and no half of a day, can follow.
#[inline(always)]
fn is_finished(text: &[u8], end: usize) -> bool {
    match text[end..] {
        [] | [b']' | b'\t' | b'"' | b'|', ..] => true,
        [b' ', b'+' | b'-', b'0'..=b'9', ..] | [b' ', _, b'm' | b'M', ..] => false,
        [b' ', ..] => zone_word(text, end + 1).is_none(),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::super::read_any;
    use super::*;

    #[test]
    fn each_form_takes_the_short_way() {
        let times =
            ["2025-03-05 10:44:22,120 INFO", "05/Mar/2025:10:44:22 -0130]", "Mar  5 10:44:22"];
        let ends = times.map(|text| read(text.as_bytes(), 0).map(|(_, end)| end));
        assert_eq!(ends, [Some(23), Some(26), Some(15)]);
    }

    #[test]
    fn the_two_ways_agree_on_all_that_may_follow_a_clock() {
        let ends = [
            "", ".123", ",123", ",123456", ":12", "Z", "+01:30", "-01:30", "-0130", " ", "]", "pm",
            "CET", "7",
        ];
        for [a, b, c] in
            ends.iter().flat_map(|a| ends.iter().flat_map(move |b| ends.map(|c| [*a, *b, c])))
        {
            let text = format!("2025-03-05T10:44:22{a}{b}{c}");
            let (short, long) = (read(text.as_bytes(), 0), read_any(text.as_bytes(), 0));
            assert!(short.is_none() || short == long, "{text}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(17), cases: 6000, ..ProptestConfig::default() })]

        #[test]
        fn the_short_way_reads_what_the_long_one_does(
            date in "(18|20|20)25-[01][0-3]-[03][0-2][T _]|[03 ][0-2]/(Mar|dec|Mon)/2025:|(Mar|dec|Mon) [ 03][012] ",
            clock in "[02][045]:[056]0:[056][01]",
            rest in r"([.,:Z+ 7a\]]|\.123|,123|PM|CET|[-+]01:30|\+15:00| [-+][01]430\]){0,3}"
        ) {
            let text = format!("{date}{clock}{rest}");
            if let Some(short) = read(text.as_bytes(), 0) {
                prop_assert_eq!(Some(short), read_any(text.as_bytes(), 0));
            }
        }
    }
}
