//! JSON in which no character could act on a terminal.
//!
//! JSON itself escapes only the ASCII controls. [`write_line`] and [`write_pretty`] serve whole
//! documents; the `push_` functions build rows without serde, for the per-line paths.

use std::io::{self, Write};

use serde::Serialize;

use crate::pattern::escape::{inert_json, is_hidden};
use crate::scan::lanes;

/// Writes `value` on one line.
pub(crate) fn write_line(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    writeln!(out, "{}", inert_json(serde_json::to_string(value)?))
}

/// Writes `value`, indented.
pub(crate) fn write_pretty(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    writeln!(out, "{}", inert_json(serde_json::to_string_pretty(value)?))
}

/// Appends `text` as a string.
#[inline(always)]
pub(crate) fn push_string(out: &mut Vec<u8>, text: &[u8]) {
    out.push(b'"');
    if lanes::is_unescaped(text) {
        out.extend_from_slice(text);
    } else {
        push_escaped(out, &String::from_utf8_lossy(text));
    }
    out.push(b'"');
}

#[cold]
fn push_escaped(out: &mut Vec<u8>, text: &str) {
    for c in text.chars() {
        match c {
            '"' | '\\' => out.extend_from_slice(&[b'\\', c as u8]),
            '\n' => out.extend_from_slice(b"\\n"),
            '\t' => out.extend_from_slice(b"\\t"),
            _ if is_hidden(c) => {
                out.extend_from_slice(format!("\\u{:04x}", u32::from(c)).as_bytes())
            }
            _ => out.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
}

#[inline]
pub(crate) fn push_number(out: &mut Vec<u8>, number: impl itoa::Integer) {
    out.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
}

/// Opens a row: `{"line":7`, with `"file"` if there is one to name.
#[inline]
pub(crate) fn push_row_start(out: &mut Vec<u8>, line: u64, file: Option<&str>) {
    out.extend_from_slice(b"{\"line\":");
    push_number(out, line);
    if let Some(file) = file {
        out.extend_from_slice(b",\"file\":");
        push_string(out, file.as_bytes());
    }
}
