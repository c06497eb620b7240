//! logfmt: `level=info msg="cache is warm" keys=120`.

use std::ptr;

use super::meta::{Found, KeyRole, Meta};
use super::{Extra, Layer, quoted};

/// A table, since the first word of nearly every line is tested.
static IN_KEY: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0u8;
    while byte.is_ascii() {
        table[byte as usize] =
            byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | b'-' | b'@' | b'/');
        byte += 1;
    }
    table
};

#[inline]
pub(super) fn may_match(line: &[u8]) -> bool {
    key_len(line).is_some()
}

/// The length of the key, if `text` begins with `key=`.
#[inline]
fn key_len(text: &[u8]) -> Option<usize> {
    let len = text.iter().position(|&byte| !IN_KEY[usize::from(byte)])?;
    (len > 0 && text[len] == b'=').then_some(len)
}

/// Unwraps a line that is all pairs, one of them a message.
pub(super) fn peel(
    line: &str,
    field: Option<&str>,
    meta: &mut Meta,
    out: &mut Vec<u8>,
) -> Option<Layer> {
    let mut found = Found::default();
    let mut named = None;
    let mut rest = line;
    while !rest.is_empty() {
        let (key, value);
        (key, value, rest) = next_pair(rest)?;
        found.offer(key, value);
        if Some(key) == field {
            named = Some(value);
        }
    }
    // The kernel's audit log is all pairs too, but its `msg` is a time stamp.
    let usual = found.get(KeyRole::Message).filter(|m| !m.starts_with("audit("));
    let message = named.or(usual)?;
    quoted::unquote(message, out);
    if out.trim_ascii().is_empty() {
        out.clear();
        return None;
    }
    meta.absorb(&found);
    meta.states.add(&found.states, message);
    meta.is_whole_record |= found.is_whole_record();
    if let Some(extras) = &mut meta.extras {
        let pairs = std::iter::successors(next_pair(line), |&(_, _, rest)| next_pair(rest));
        let others = pairs.filter(|&(_, value, _)| !ptr::eq(value, message));
        extras.extend(others.map(|(key, value, _)| Extra::logfmt(key, value)));
    }
    let is_named_field = named.is_some();
    Some(Layer::Message { is_named_field })
}

/// The first key, its value with any quotes, and the text from the next key on.
fn next_pair(text: &str) -> Option<(&str, &str, &str)> {
    let key_len = key_len(text.as_bytes())?;
    let (key, rest) = (&text[..key_len], &text[key_len + 1..]);
    let (value, rest) = rest.split_at(match rest.starts_with('"') {
        true => quoted_len(rest.as_bytes())?,
        false => rest.find([' ', '\t']).unwrap_or(rest.len()),
    });
    let next = rest.trim_ascii_start();
    (rest.is_empty() || next.len() < rest.len()).then_some((key, value, next))
}

fn quoted_len(text: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        at += memchr::memchr2(b'"', b'\\', text.get(at..)?)?;
        if text[at] == b'"' {
            return Some(at + 1);
        }
        at += 2;
    }
}
