//! Types a chunk that holds digits or slashes: a number, an id, a relative path, or just a word.

use std::ops::Range;

use super::class::{at, ends_value};
use super::lanes::{digits_end, next_digit};
use super::{Kind, net};

/// Shorter runs of hex digits are as likely to be names: `e820`, `c3`.
const MIN_BARE_HEX: usize = 6;

pub(super) fn classify(chunk: &[u8]) -> Kind {
    let whole = digits_end(chunk, 0);
    if whole == chunk.len() {
        Kind::Integer
    } else if whole > 0 && is_float(chunk) {
        Kind::Float
    } else if is_hex(chunk) {
        Kind::Hex
    } else if is_uuid(chunk) {
        Kind::Uuid
    } else if net::is_joined_mac(chunk) {
        Kind::Mac
    } else if whole == 0 && is_relative_path(chunk) {
        Kind::Path
    } else if whole == 0 && digits_belong_to_word(chunk) {
        Kind::Word
    } else {
        Kind::Id
    }
}

/// The end of a number like `1.5e+10`, whose plus sign ended the chunk early.
pub(super) fn with_exponent(text: &[u8], chunk: Range<usize>) -> Option<usize> {
    if at(text, chunk.end) != b'+' {
        return None;
    }
    let end = digits_end(text, chunk.end + 1);
    (is_float(&text[chunk.start..end]) && ends_value(text, end)).then_some(end)
}

fn is_float(chunk: &[u8]) -> bool {
    let digits = |start| Some(digits_end(chunk, start)).filter(|&end| end > start);
    let Some(whole) = digits(0) else { return false };
    let mantissa = if at(chunk, whole) == b'.' { digits(whole + 1) } else { Some(whole) };
    let Some(end) = mantissa else { return false };
    match chunk[end..] {
        [] => end > whole,
        [b'e' | b'E', b'+' | b'-', ..] => digits(end + 2) == Some(chunk.len()),
        // Without a point or a sign, `12e4` is more likely hex.
        [b'e' | b'E', ..] => end > whole && digits(end + 1) == Some(chunk.len()),
        _ => false,
    }
}

fn is_hex(chunk: &[u8]) -> bool {
    match chunk {
        [b'0', b'x' | b'X', digits @ ..] => {
            !digits.is_empty() && digits.iter().all(u8::is_ascii_hexdigit)
        }
        _ => chunk.len() >= MIN_BARE_HEX && chunk.iter().all(u8::is_ascii_hexdigit),
    }
}

fn is_uuid(chunk: &[u8]) -> bool {
    chunk.len() == 36
        && chunk.iter().enumerate().all(|(index, &byte)| match index {
            8 | 13 | 18 | 23 => byte == b'-',
            _ => byte.is_ascii_hexdigit(),
        })
}

/// `src/main.rs` and `a/b/c/d` are paths; `read/write` and `tx/rx/drop` are prose.
fn is_relative_path(chunk: &[u8]) -> bool {
    let Some(last) = chunk.iter().rposition(|&byte| byte == b'/') else { return false };
    let has_extension =
        chunk[last..].windows(2).any(|w| w[0] == b'.' && w[1].is_ascii_alphabetic());
    has_extension || chunk.iter().filter(|&&byte| byte == b'/').count() >= 3
}

/// Whether the digits are part of a name (`ssh2`, `log4j`, `sha256`) and not a serial number.
fn digits_belong_to_word(chunk: &[u8]) -> bool {
    let (mut runs, mut digits, mut index) = (0, 0, next_digit(chunk, 1));
    while index < chunk.len() {
        let end = digits_end(chunk, index);
        let run = &chunk[index..end];
        let is_bit_width = matches!(run, b"128" | b"192" | b"224" | b"256" | b"384" | b"512");
        if !chunk[index - 1].is_ascii_alphabetic() || (run.len() > 2 && !is_bit_width) {
            return false;
        }
        (runs, digits, index) = (runs + 1, digits + run.len(), next_digit(chunk, end));
    }
    // A long name may hold a few versions; a random string of that length has no joints.
    runs <= 1
        || (chunk.len() >= 8 * digits
            && chunk.iter().any(|byte| matches!(byte, b'.' | b'_' | b'-')))
}
