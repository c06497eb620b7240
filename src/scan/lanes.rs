//! Eight bytes at a time, in an ordinary register.
//!
//! Numbers and words are short and of any length, so a loop over their bytes would
//! mispredict its exit every time, and a call to `memchr` would cost more than it saves.

use std::ops::Range;

use super::simd;

/// Times a byte, this is that byte in each of the eight lanes.
const ONES: u64 = 0x0101_0101_0101_0101;
const HIGH_BITS: u64 = ONES * 0x80;

/// The eight bytes from `start`, the first in the lowest lane, with NULs past the end.
#[inline(always)]
pub(crate) fn load(text: &[u8], start: usize) -> u64 {
    let Some(last) = text.len().checked_sub(8) else { return load_short(text, start) };
    let from = start.min(last);
    let lanes = text[from..].first_chunk().map_or(0, |bytes| u64::from_le_bytes(*bytes));
    lanes.unbounded_shr(8 * (start - from) as u32)
}

#[inline]
fn load_short(text: &[u8], start: usize) -> u64 {
    let rest = text.get(start..).unwrap_or_default();
    match (rest.first_chunk(), rest.last_chunk()) {
        (Some(&first), Some(&last)) => {
            u64::from(u32::from_le_bytes(first))
                | u64::from(u32::from_le_bytes(last)) << (8 * (rest.len() - 4))
        }
        _ => rest.iter().rev().fold(0, |lanes, &byte| lanes << 8 | u64::from(byte)),
    }
}

/// The high bit of each lane that holds no digit.
#[inline(always)]
pub(crate) fn non_digits(lanes: u64) -> u64 {
    outside(lanes, b'0', b'9')
}

/// The high bit of each lane that is not in this range of ASCII.
#[inline(always)]
fn outside(lanes: u64, least: u8, most: u8) -> u64 {
    let low = lanes & !HIGH_BITS;
    let (reaches, exceeds) =
        (low + ONES * u64::from(0x80 - least), low + ONES * u64::from(0x7f - most));
    (!reaches | exceeds | lanes) & HIGH_BITS
}

/// The high bit of each lane that holds `byte`, which is ASCII.
#[inline(always)]
fn equal(lanes: u64, byte: u8) -> u64 {
    !outside(lanes, byte, byte) & HIGH_BITS
}

/// How many lanes come before the first whose high bit is set; 8 if none is.
#[inline(always)]
pub(super) fn leading(flags: u64) -> usize {
    flags.trailing_zeros() as usize / 8
}

/// The end of the digits from `start`.
#[inline(always)]
pub(crate) fn digits_end(text: &[u8], start: usize) -> usize {
    run_end(text, start, non_digits)
}

/// The first digit or NUL from `start`, or the end of the text.
#[inline(always)]
pub(super) fn next_digit(text: &[u8], start: usize) -> usize {
    run_end(text, start, |lanes| !non_digits(lanes) & HIGH_BITS | equal(lanes, 0))
}

/// The end of the ASCII letters from `start`.
#[inline(always)]
pub(super) fn alphabetic_end(text: &[u8], start: usize) -> usize {
    run_end(text, start, |lanes| outside(lanes | (ONES * 0x20), b'a', b'z'))
}

/// The end of what [`is_letter`](super::is_letter) takes, from `start`.
#[inline(always)]
pub(crate) fn letters_end(text: &[u8], start: usize) -> usize {
    run_end(text, start, |lanes| {
        let others = outside(lanes | (ONES * 0x20), b'a', b'z') & non_digits(lanes);
        others & !(equal(lanes, b'_') | equal(lanes, b'$'))
    })
}

/// Appends a part of `text`. Copying more than is needed, but always as much, spares a call.
#[inline(always)]
pub(crate) fn push_part(out: &mut Vec<u8>, text: &[u8], part: Range<usize>) {
    match text[part.start..].first_chunk::<32>() {
        Some(window) if part.len() <= window.len() => {
            let end = out.len() + part.len();
            out.extend_from_slice(window);
            out.truncate(end);
        }
        _ => out.extend_from_slice(&text[part]),
    }
}

/// The end of the printable ASCII from `start` that holds no `"` and no backslash.
#[inline(always)]
pub(crate) fn unescaped_end(text: &[u8], start: usize) -> usize {
    let mut end = start;
    while let Some(window) = text.get(end..).and_then(<[u8]>::first_chunk) {
        match simd::escaped(window) {
            0 => end += window.len(),
            found => return end + found.trailing_zeros() as usize,
        }
    }
    run_end(text, end, escaped)
}

/// Whether all of `text` can stand in a JSON string as it is.
#[inline(always)]
pub(crate) fn is_unescaped(text: &[u8]) -> bool {
    unescaped_end(text, 0) == text.len()
}

/// The high bit of each lane that JSON would not have as it is.
#[inline(always)]
fn escaped(lanes: u64) -> u64 {
    outside(lanes, b' ', b'~') | equal(lanes, b'"') | equal(lanes, b'\\')
}

/// Whether all of `text` is printable ASCII.
#[inline(always)]
pub(crate) fn is_printable(text: &[u8]) -> bool {
    let is_odd = |byte: &u8| !(b' '..=b'~').contains(byte);
    let has_odd = |chunk: &[u8; 16]| chunk.iter().fold(false, |any, byte| any | is_odd(byte));
    match text.last_chunk() {
        Some(last) => !text.as_chunks().0.iter().any(has_odd) && !has_odd(last),
        None => run_end(text, 0, |lanes| outside(lanes, b' ', b'~')) == text.len(),
    }
}

/// Equality, without a call for texts of up to eight bytes.
#[inline(always)]
pub(crate) fn are_equal(a: &[u8], b: &[u8]) -> bool {
    a.len() == b.len() && load(a, 0) == load(b, 0) && (a.len() <= 8 || a == b)
}

/// The first position from `start` that `stops` flags; it must flag NUL.
#[inline(always)]
fn run_end(text: &[u8], start: usize, stops: impl Fn(u64) -> u64) -> usize {
    let mut end = start;
    loop {
        let length = leading(stops(load(text, end)));
        end += length;
        if length < 8 {
            return end;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lanes_agree_with_a_loop_over_bytes_at_every_offset() {
        let text = b"12345678901 /:9\xb9\x00a[7]: 0@AZaz{`\"\xc1\x7f\\~longer_$word";
        for length in 0..=text.len() {
            let text = &text[..length];
            for start in 0..=length {
                let position = |test: fn(&u8) -> bool| {
                    text[start..].iter().position(test).map(|at| start + at)
                };
                assert_eq!(
                    digits_end(text, start),
                    position(|byte| !byte.is_ascii_digit()).unwrap_or(length)
                );
                assert_eq!(
                    alphabetic_end(text, start),
                    position(|byte| !byte.is_ascii_alphabetic()).unwrap_or(length)
                );
                assert_eq!(
                    letters_end(text, start),
                    position(|&byte| !crate::scan::is_letter(byte)).unwrap_or(length)
                );
                let is_digit_or_nul = |byte: &u8| byte.is_ascii_digit() || *byte == 0;
                assert_eq!(next_digit(text, start), position(is_digit_or_nul).unwrap_or(length));
                let needs_escape =
                    |byte: &u8| !(b' '..=b'~').contains(byte) || b"\"\\".contains(byte);
                assert_eq!(unescaped_end(text, start), position(needs_escape).unwrap_or(length));
            }
        }
    }
}
