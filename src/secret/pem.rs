//! A private key in its armour. Its lines may each have a header, so only the base64 is masked.

use bstr::ByteSlice;

use super::FoundSecret;

const ARMOUR: &[u8] = b"PRIVATE KEY";
/// Room for a key of 8,192 bits with a header on each line.
const MAX_KEY_BYTES: usize = 24 << 10;
/// A shorter run is base64 only where it ends a line of the key.
const MIN_RUN: usize = 32;

/// Shows `each` the runs of the key whose first or last line has dashes before `at + 2`, and says
/// whether there is one. The other line may be missing from `text`.
pub(super) fn find(text: &[u8], at: usize, each: &mut impl FnMut(FoundSecret)) -> bool {
    let Some(label) = text[at..].strip_prefix(b"--") else { return false };
    let label = &label[..label.len().min(48)];
    let Some(label) = label.find("-----").map(|end| &label[..end]) else { return false };
    let body = match label.contains_str(ARMOUR) {
        true if label.starts_with(b"BEGIN ") => {
            let start = at + label.len() + "-------".len();
            let rest = &text[start..text.len().min(start + MAX_KEY_BYTES)];
            start..start + rest.find("-----END").unwrap_or(rest.len())
        }
        true if label.starts_with(b"END ") => {
            let start = at.saturating_sub(MAX_KEY_BYTES);
            if text[start..at].contains_str(ARMOUR) {
                return true;
            }
            start..at.saturating_sub(3)
        }
        _ => return false,
    };
    let is_open = !text[body.end..].starts_with(b"-----END");
    if is_open && body.start > at {
        each(FoundSecret { from: at, value: body.start..body.start, is_open });
    }
    let (mut start, mut follows_run) = (body.start, body.start > at);
    while start < body.end {
        let length = run_length(&text[start..body.end]);
        let after = &text[start + length..];
        let escape = ESCAPED_BREAKS.into_iter().find(|it| after.starts_with(it));
        let ends_line = escape.is_some()
            || [&b"\n"[..], b"\r", b"\"", b"-----END", b" -----END"]
                .iter()
                .any(|end| after.starts_with(end));
        let is_tail = length > 0 && follows_run && ends_line && !is_open;
        if length >= MIN_RUN || is_tail {
            each(FoundSecret::closed(at.min(start), start..start + length));
            follows_run = true;
        }

        start += length + escape.map_or(1, <[u8]>::len);
    }
    true
}

/// A line break in a string, in a string inside JSON, and as rsyslog writes it.
const ESCAPED_BREAKS: [&[u8]; 5] = [br"\n", br"\r", br"\\n", br"\\r", b"#012"];

fn run_length(text: &[u8]) -> usize {
    let mut length = 0;
    loop {
        length += match text[length..] {
            [b'\\', b'/', ..] => 2,
            [byte, ..] if byte.is_ascii_alphanumeric() || b"+/=".contains(&byte) => 1,
            _ => return length,
        };
    }
}
