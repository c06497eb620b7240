//! URLs and absolute paths.

use std::ops::Range;

use super::class::{at, before, is_blank, is_letter, run_end};
use super::net;

/// The URL whose `://` has its first slash at `slash`.
pub(super) fn url(text: &[u8], floor: usize, slash: usize) -> Option<Range<usize>> {
    if before(text, slash) != b':' || at(text, slash + 1) != b'/' || slash <= floor {
        return None;
    }
    let scheme = text[floor..slash - 1].iter().rev();
    let length = scheme.take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'+').count();
    let start = slash - 1 - length;
    let end = address_end(text, slash + 2);
    (text[start].is_ascii_alphabetic() && end > slash + 2).then_some(start..end)
}

/// The path that starts at `slash`, or at the `.`, `..` or `~` before it.
pub(super) fn absolute(text: &[u8], floor: usize, slash: usize) -> Option<Range<usize>> {
    let start = match &text[floor..slash] {
        [.., b'.', b'.', b'.'] => slash,
        [.., b'.', b'.'] => slash - 2,
        [.., b'.' | b'~'] => slash - 1,
        // A closing tag, or a slash between two bracketed things.
        [.., b'<' | b')' | b']'] => return None,
        _ => slash,
    };
    // Java writes a socket address as `/192.0.2.1:80`.
    if net::ipv4(text, slash + 1).is_some_and(|end| at(text, end) != b'/') {
        return None;
    }
    // Looking only a little way ahead keeps a long row of slashes from taking quadratic time.
    let mut ahead = text[slash..].iter().take(8).take_while(|&&byte| is_in_path(byte));
    let has_name = ahead.any(|&byte| is_letter(byte) || byte >= 0x80);
    (has_name || start < slash || stands_for_root(&text[..slash]))
        .then(|| start..path_end(text, slash))
}

/// A lone slash is the root in `PWD=/` and `GET /`, and a separator in `10 / 20`.
fn stands_for_root(leading: &[u8]) -> bool {
    matches!(leading, [.., b'=' | b'"' | b'\''] | [.., b'A'..=b'Z', b'A'..=b'Z', b'A'..=b'Z', b' '])
}

/// The path like `C:\Users` or `\\server\share` that has a backslash at `backslash`.
pub(super) fn windows(text: &[u8], floor: usize, backslash: usize) -> Option<Range<usize>> {
    let start = match &text[floor..backslash] {
        [.., drive, b':'] if drive.is_ascii_alphabetic() => backslash - 2,
        _ if at(text, backslash + 1) == b'\\' && is_letter(at(text, backslash + 2)) => backslash,
        _ => return None,
    };
    let previous = before(text, start);
    (!is_letter(previous) && previous != b'\\').then(|| start..windows_path_end(text, backslash))
}

/// Goes on past the space in `C:\Program Files\app`, since a backslash follows it.
fn windows_path_end(text: &[u8], start: usize) -> usize {
    let mut end = path_end(text, start);
    while at(text, end) == b' ' && at(text, end + 1).is_ascii_uppercase() {
        let mut next = run_end(text, end + 1, |byte| byte.is_ascii_alphabetic());
        next += if text[next..].starts_with(b" (x86)") { 6 } else { 0 };
        if at(text, next) != b'\\' {
            break;
        }
        end = path_end(text, next);
    }
    end
}

fn path_end(text: &[u8], start: usize) -> usize {
    let end = run_end(text, start + 1, is_in_path);
    if at(text, end) == b'?' {
        return address_end(text, end);
    }
    let full_stops = text[start + 1..end].iter().rev().take_while(|&&byte| byte == b'.').count();
    end - full_stops
}

#[inline]
fn is_in_path(byte: u8) -> bool {
    static IN_PATH: [bool; 256] = {
        let mut table = [false; 256];
        let mut byte = 0;
        while byte < 256 {
            table[byte] = is_letter(byte as u8) || continues_path(byte as u8);
            byte += 1;
        }
        table
    };
    IN_PATH[usize::from(byte)]
}

const fn continues_path(byte: u8) -> bool {
    matches!(
        byte,
        b'/' | b'\\' | b'.' | b'-' | b'@' | b'~' | b'+' | b'%' | b'*' | b'#' | b'=' | b'&' | 0x80..
    )
}

/// The end of the rest of a URL, without the brackets around it or the punctuation after it.
fn address_end(text: &[u8], start: usize) -> usize {
    let (mut end, mut depth) = (start, 0_u32);
    loop {
        end = run_end(text, end, is_in_path);
        match at(text, end) {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' if depth > 0 => depth -= 1,
            b')' | b']' | b'}' | b'"' | b'\'' | b'`' | b'<' | b'>' | b'|' => break,
            byte if is_blank(byte) => break,
            _ => {}
        }
        end += 1;
    }
    while end > start && matches!(text[end - 1], b'.' | b',' | b';' | b':' | b'!' | b'?') {
        end -= 1;
    }
    end
}
