//! Tables, JSON documents and journal exports become *frames*: one line for each record.
//!
//! A frame is `FIRST LAST RECORD`: the lines that the record had in its source, and the record as
//! one JSON object, or as text if it was broken. From there on it is read like JSON Lines.

mod cells;
mod directives;
mod journal;
mod json;
mod otlp;
mod table;

use std::ops::RangeInclusive;

use bstr::ByteSlice;
use memchr::memchr;

pub(super) use cells::{RowEnd, SplitRow};
pub(super) use directives::{DirectiveFramer, names_fields};
pub(super) use journal::{JournalFramer, is_journal_export};
pub(super) use json::{ANY_KEY, JsonFramer};
pub(super) use otlp::OTLP_PATH;
pub(super) use table::{TableFramer, TableShape};

use super::MAX_RECORD_BYTES;
use super::clean::BOM_BYTES;
use super::report::Oddity;

/// Reads one form of file.
pub(super) trait FrameWriter: Send {
    /// Reads as much of the front of `bytes` as it can, and says how much that was. If `is_last`,
    /// that must be all. It may hold back no more than about one record.
    fn read(&mut self, bytes: &[u8], is_last: bool, out: &mut Frames) -> usize;
}

/// What a [`FrameWriter`] writes to.
#[derive(Default)]
pub(super) struct Frames {
    pub bytes: Vec<u8>,
    /// How many lines of the source have ended.
    pub lines: u64,
    pub blank: u64,
    pub headings: u64,
    /// Each with its line.
    pub oddities: Vec<(Oddity, u64)>,
    /// The rest of a line that was too long is being dropped.
    is_skipping: bool,
}

impl Frames {
    fn begin(&mut self, lines: RangeInclusive<u64>) {
        for number in [lines.start(), lines.end()] {
            self.bytes.extend_from_slice(itoa::Buffer::new().format(*number).as_bytes());
            self.bytes.push(b' ');
        }
    }

    /// `text` has no newline.
    fn push(&mut self, lines: RangeInclusive<u64>, text: &[u8]) {
        self.begin(lines);
        self.bytes.extend_from_slice(text);
        self.bytes.push(b'\n');
    }

    /// A line that is not what its file's form demands.
    fn push_broken(&mut self, line: &[u8], oddity: Oddity) {
        self.lines += 1;
        self.oddities.push((oddity, self.lines));
        self.push(self.lines..=self.lines, line);
    }

    /// Writes a row that took the next `len` lines. Empty values are left out.
    fn push_row<'a>(
        &mut self,
        len: u64,
        cells: impl Iterator<Item = (&'a String, impl AsRef<[u8]>)>,
    ) {
        self.begin(self.lines + 1..=self.lines + len);
        self.lines += len;
        self.bytes.push(b'{');
        for (name, value) in cells.filter(|(_, value)| !value.as_ref().is_empty()) {
            push_member(&mut self.bytes, name.as_bytes(), value.as_ref());
        }
        self.bytes.extend_from_slice(b"}\n");
    }

    /// Takes the next line off `rest`, if it is whole or already too long.
    fn next_line<'a>(&mut self, rest: &mut &'a [u8], is_last: bool) -> Option<&'a [u8]> {
        self.skip_long_line(rest);
        let (line, after) = match memchr(b'\n', rest) {
            Some(end) => (&rest[..end], &rest[end + 1..]),
            None if rest.len() > MAX_RECORD_BYTES || (is_last && !rest.is_empty()) => {
                self.is_skipping = true;
                (*rest, &[][..])
            }
            None => return None,
        };
        *rest = after;
        Some(&line[..line.len().min(MAX_RECORD_BYTES + 1)])
    }

    fn skip_long_line(&mut self, rest: &mut &[u8]) {
        if self.is_skipping {
            let end = memchr(b'\n', rest);
            self.is_skipping = end.is_none();
            *rest = &rest[end.map_or(rest.len(), |end| end + 1)..];
        }
    }
}

/// A [`FrameWriter`] with the bytes that it has not yet taken.
pub(super) struct Framing {
    framer: Box<dyn FrameWriter>,
    pending: Vec<u8>,
    has_begun: bool,
    pub frames: Frames,
}

impl Framing {
    pub fn new(framer: Box<dyn FrameWriter>) -> Self {
        Self { framer, pending: Vec::new(), has_begun: false, frames: Frames::default() }
    }

    pub fn push(&mut self, mut bytes: &[u8], is_last: bool) {
        if !std::mem::replace(&mut self.has_begun, true) {
            bytes = bytes.strip_prefix(BOM_BYTES).unwrap_or(bytes);
        }
        self.pending.extend_from_slice(bytes);
        let taken = self.framer.read(&self.pending, is_last, &mut self.frames);
        self.pending.drain(..taken);
    }
}

/// The lines of a frame's record in its source, and where in the frame the record begins.
pub(super) fn numbers(frame: &[u8]) -> (RangeInclusive<u64>, usize) {
    let mut words = frame.splitn_str(3, " ");
    let mut number = || {
        let digits = words.next().unwrap_or_default();
        digits.iter().fold(0, |number, digit| number * 10 + u64::from(digit & 15))
    };
    let lines = number()..=number();
    (lines, frame.len() - words.next().map_or(0, <[u8]>::len))
}

/// Appends `"key":"value"` to an object that has been opened.
fn push_member(object: &mut Vec<u8>, key: &[u8], value: &[u8]) {
    if object.last() != Some(&b'{') {
        object.push(b',');
    }
    push_quoted(object, key);
    object.push(b':');
    push_quoted(object, value);
}

/// Bytes that are not UTF-8 stay as they are, to be mended and reported like those of any line.
fn push_quoted(out: &mut Vec<u8>, mut text: &[u8]) {
    const HEX: &[u8; 16] = b"0123456789abcdef";
    out.push(b'"');
    while let Some(at) = text.iter().position(|&byte| byte < b' ' || byte == b'"' || byte == b'\\')
    {
        out.extend_from_slice(&text[..at]);
        match text[at] {
            b'\n' => out.extend_from_slice(b"\\n"),
            b'\r' => out.extend_from_slice(b"\\r"),
            b'\t' => out.extend_from_slice(b"\\t"),
            byte @ (b'"' | b'\\') => out.extend_from_slice(&[b'\\', byte]),
            byte => {
                out.extend_from_slice(b"\\u00");
                out.extend([byte >> 4, byte & 15].map(|digit| HEX[usize::from(digit)]));
            }
        }
        text = &text[at + 1..];
    }
    out.extend_from_slice(text);
    out.push(b'"');
}
