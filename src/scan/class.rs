//! Byte classes, and the extent of a *chunk*: letters and digits, with joiners between them.

use std::ops::Range;

use super::lanes::letters_end;
use super::simd;

const LETTER: u8 = 1;
const JOINER: u8 = 2;
const BLANK: u8 = 4;

static CLASSES: [u8; 256] = {
    let mut classes = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        classes[byte] = match byte as u8 {
            b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$' => LETTER,
            b'.' | b'-' | b'/' | b'@' => JOINER,
            0..=b' ' | 0x7f => BLANK,
            _ => 0,
        };
        byte += 1;
    }
    classes
};

/// Spaces, tabs and control characters separate tokens and belong to none.
#[inline]
pub(crate) fn is_blank(byte: u8) -> bool {
    CLASSES[usize::from(byte)] == BLANK
}

/// An ASCII letter or digit, `_` or `$`.
#[inline]
pub(crate) const fn is_letter(byte: u8) -> bool {
    CLASSES[byte as usize] == LETTER
}

/// Part of a chunk when it stands between letters.
#[inline]
pub(super) fn is_joiner(byte: u8) -> bool {
    CLASSES[usize::from(byte)] == JOINER
}

/// The byte at `index`, or NUL outside the text, which spares callers their bounds checks.
#[inline]
pub(super) fn at(text: &[u8], index: usize) -> u8 {
    text.get(index).copied().unwrap_or(0)
}

/// The byte before `index`, or NUL at the start.
#[inline]
pub(super) fn before(text: &[u8], index: usize) -> u8 {
    at(text, index.wrapping_sub(1))
}

/// The end of the run of bytes from `start` that pass `test`.
#[inline]
pub(super) fn run_end(text: &[u8], start: usize, test: impl Fn(u8) -> bool) -> usize {
    let mut end = start;
    while end < text.len() && test(text[end]) {
        end += 1;
    }
    end
}

/// What a character outside ASCII is to the scanner.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wide {
    Letter,
    /// From a script written without spaces, so a number beside it is a token of its own.
    Ideograph,
    Punct,
}

/// Classifies the character that `text` starts with, and gives its length.
pub(super) fn wide(text: &[u8]) -> (Wide, usize) {
    let (decoded, length) = bstr::decode_utf8(text);
    let class = match decoded {
        Some('\u{80}'..='\u{bf}') if !decoded.is_some_and(char::is_alphabetic) => Wide::Punct,
        Some('\u{2000}'..='\u{2bff}' | '\u{3000}'..='\u{3003}' | '\u{3008}'..='\u{301f}') => {
            Wide::Punct
        }
        Some(full_width @ '\u{ff00}'..='\u{ff65}') if !full_width.is_alphanumeric() => Wide::Punct,
        Some('\u{e00}'..='\u{eff}' | '\u{2e80}'..) => Wide::Ideograph,
        _ => Wide::Letter,
    };
    (class, length.max(1))
}

/// The length of the letter of any alphabet at `index`, or 0.
#[inline]
fn letter_length(text: &[u8], index: usize) -> usize {
    match at(text, index) {
        byte @ ..0x80 => usize::from(is_letter(byte)),
        _ => match wide(&text[index..]) {
            (Wide::Letter, length) => length,
            _ => 0,
        },
    }
}

/// Whether a letter of any alphabet, or a digit, stands at `index`.
#[inline]
pub(super) fn letter_at(text: &[u8], index: usize) -> bool {
    letter_length(text, index) > 0
}

/// Whether a value may end at `end`: no more of the same chunk follows. A slash may, as in
/// `192.0.2.1/443`.
#[inline]
pub(super) fn ends_value(text: &[u8], end: usize) -> bool {
    match at(text, end) {
        b'.' | b'-' | b'@' => !letter_at(text, end + 1),
        _ => !letter_at(text, end),
    }
}

/// The end of the chunk that has a letter at `start`.
#[inline]
pub(super) fn chunk_end(text: &[u8], start: usize) -> usize {
    let mut end = start;
    loop {
        end = simply_joined_end(text, end);
        let mut next = end;
        // Two joiners allow `a/.b` and `a--b`; two dots are an ellipsis or a range.
        while next < end + 2 && is_joiner(at(text, next)) {
            next += 1;
        }
        let length = letter_length(text, next);
        if length == 0 || text[end..next] == *b".." {
            return end;
        }
        end = next + length;
    }
}

/// The end of the ASCII letters from `start`, and of some more that single joiners lead to.
#[inline(always)]
fn simply_joined_end(text: &[u8], start: usize) -> usize {
    let Some(window) = text[start..].first_chunk() else { return letters_end(text, start) };
    let [letters, joiners] = simd::letters_and_joiners(window);
    start + (letters | joiners & letters >> 1).trailing_ones() as usize
}

/// Each run of what [`is_letter`] takes.
#[inline(always)]
pub(crate) fn letter_runs(text: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    std::iter::from_fn(
        #[inline(always)]
        move || {
            let start =
                Some(run_end(text, end, |byte| !is_letter(byte))).filter(|&it| it < text.len())?;
            end = start;
            if let Some(window) = text[start..].first_chunk() {
                end += simd::letters_and_joiners(window)[0].trailing_ones() as usize;
            }
            end = run_end(text, end, is_letter);
            Some(start..end)
        },
    )
}

/// The first letter of the chunk that reaches `index`, no earlier than `floor`.
#[inline]
pub(super) fn chunk_start(text: &[u8], floor: usize, index: usize) -> usize {
    let mut start = index;
    loop {
        while start > floor && is_letter(text[start - 1]) {
            start -= 1;
        }
        let mut previous = start;
        while previous > floor && previous + 2 > start && is_joiner(text[previous - 1]) {
            previous -= 1;
        }
        let length = last_letter_length(&text[floor..previous]);
        if length == 0 || text[previous..start] == *b".." {
            return start;
        }
        start = previous - length;
    }
}

#[inline]
fn last_letter_length(text: &[u8]) -> usize {
    match text.last() {
        None => 0,
        Some(&byte @ ..0x80) => usize::from(is_letter(byte)),
        Some(_) => {
            let length = bstr::decode_last_utf8(text).1.max(1);
            letter_length(text, text.len() - length)
        }
    }
}
