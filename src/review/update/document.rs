//! A [`Document`] loses lines, and takes new ones in the encoding and with the line ends that it already has.

use std::collections::{BTreeMap, BTreeSet};

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::input::decode_text;

pub(super) struct Document<'a> {
    bytes: &'a [u8],
    text: String,
    encoding: Encoding,
    /// The byte offset after each line end.
    line_ends: Vec<usize>,
    newline: &'static str,
    /// Whole lines, by the number of the line that they follow.
    insertions: BTreeMap<usize, String>,
    removals: BTreeSet<usize>,
}

impl<'a> Document<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let text = decode_text(bytes);
        let encoding = Encoding::of(bytes, &text);
        let ends = line_ends(bytes, encoding);
        let newline = ends.first().map_or("\n", |&(_, newline)| newline);
        let line_ends = ends.into_iter().map(|(offset, _)| offset).collect();
        let (insertions, removals) = Default::default();
        Self { bytes, text, encoding, line_ends, newline, insertions, removals }
    }

    /// The text as it was, with LF line ends.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Puts `lines` after the line of this number, counted from 1, and after what was put there.
    pub fn insert_after(&mut self, number: usize, lines: &str) {
        self.insertions.entry(number).or_default().push_str(lines);
    }

    pub fn append(&mut self, lines: &str) {
        self.insert_after(usize::MAX, lines);
    }

    pub fn remove(&mut self, number: usize) {
        self.removals.insert(number);
    }

    pub fn into_bytes(self) -> Vec<u8> {
        let encode = |lines: &str| self.encoding.encode(&lines.replace('\n', self.newline));
        let inserted = |number| self.insertions.get(&number).map_or("", String::as_str);
        let mark = self.encoding.byte_order_mark();
        let mut start = if self.bytes.starts_with(mark) { mark.len() } else { 0 };
        let mut bytes = [&self.bytes[..start], &encode(inserted(0))].concat();
        for (number, &end) in (1..).zip(&self.line_ends) {
            if !self.removals.contains(&number) {
                bytes.extend_from_slice(&self.bytes[start..end]);
            }
            bytes.extend(encode(inserted(number)));
            start = end;
        }
        // The last line may have no end.
        let last = self.line_ends.len() + 1;
        let tail = [inserted(last), inserted(usize::MAX)].concat();
        if start < self.bytes.len() && !self.removals.contains(&last) {
            bytes.extend_from_slice(&self.bytes[start..]);
            bytes.extend(encode(if tail.is_empty() { "" } else { "\n" }));
        }
        bytes.extend(encode(&tail));
        bytes
    }
}

/// The offset after each line end, and how it is written.
fn line_ends(bytes: &[u8], encoding: Encoding) -> Vec<(usize, &'static str)> {
    let newlines = ["\r\n", "\n", "\r"].map(|newline| (newline, encoding.encode(newline)));
    let unit = encoding.encode("\n").len();
    let (mut ends, mut offset) = (Vec::new(), 0);
    while offset < bytes.len() {
        let found = newlines.iter().find(|(_, encoded)| bytes[offset..].starts_with(encoded));
        offset += found.map_or(unit, |(_, encoded)| encoded.len());
        ends.extend(found.map(|&(newline, _)| (offset, newline)));
    }
    ends
}

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16Le,
    Utf16Be,
    Windows1252,
}

impl Encoding {
    /// The encoding in which `bytes` were read as `text`.
    fn of(bytes: &[u8], text: &str) -> Self {
        let was_read_as = |wide: &'static encoding_rs::Encoding| {
            let narrow = wide.decode_without_bom_handling(bytes).0;
            !bytes.is_empty() && decode_text(narrow.as_bytes()) == text
        };
        if was_read_as(UTF_16LE) {
            Self::Utf16Le
        } else if was_read_as(UTF_16BE) {
            Self::Utf16Be
        } else if str::from_utf8(bytes).is_ok() {
            Self::Utf8
        } else {
            Self::Windows1252
        }
    }

    fn byte_order_mark(self) -> &'static [u8] {
        match self {
            Self::Utf8 | Self::Windows1252 => b"\xef\xbb\xbf",
            Self::Utf16Le => b"\xff\xfe",
            Self::Utf16Be => b"\xfe\xff",
        }
    }

    fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Self::Utf8 => text.into(),
            Self::Utf16Le => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16Be => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Self::Windows1252 => text.split_inclusive('\n').flat_map(windows_1252).collect(),
        }
    }
}

/// A line that would not read back the same is written with `\u{…}`, which pattern files know.
fn windows_1252(line: &str) -> Vec<u8> {
    let bytes = WINDOWS_1252.encode(line).0;
    if decode_text(&bytes) == decode_text(line.as_bytes()) {
        return bytes.into_owned();
    }
    let spell = |c: char| if c.is_ascii() { c.to_string() } else { c.escape_unicode().to_string() };
    line.chars().map(spell).collect::<String>().into_bytes()
}
