//! Copies one JSON value as its bytes come, without the blanks between its tokens.
//!
//! It counts brackets and does not recurse, so no depth is too great. Whether the value is valid
//! is found out later, on all threads.

use memchr::memchr3;

use crate::input::MAX_RECORD_BYTES;

/// A place in the source.
#[derive(Clone, Copy, Default)]
pub(super) struct TextPosition {
    /// How many lines have ended.
    pub lines: u64,
    /// How many blanks the line has so far, if it has nothing else.
    pub indent: Option<usize>,
}

impl TextPosition {
    pub fn pass_blank(&mut self, byte: u8) {
        match byte {
            b'\n' => (self.lines, self.indent) = (self.lines + 1, Some(0)),
            _ => self.indent = self.indent.map(|indent| indent + 1),
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Capturing {
    #[default]
    Nothing,
    /// An object, an array or a string.
    Value,
    /// A number, `true`, `false` or `null`.
    Scalar,
    /// What is no JSON, to the end of its line.
    Line,
}

#[derive(Default)]
pub(super) struct ValueCapture {
    pub what: Capturing,
    /// One byte past the limit tells that it was cut.
    pub text: Vec<u8>,
    pub first_line: u64,
    pub last_line: u64,
    indent: usize,
    depth: u64,
    /// A bit for each of the innermost open brackets, set if it is an object's.
    objects: u64,
    in_string: bool,
    is_escaped: bool,
    previous: u8,
    follows_blank: bool,
}

impl ValueCapture {
    pub fn begin(&mut self, what: Capturing, position: TextPosition) {
        let mut text = std::mem::take(&mut self.text);
        text.clear();
        let (line, indent) = (position.lines + 1, position.indent.unwrap_or(0));
        if what == Capturing::Line {
            text.resize(indent.min(MAX_RECORD_BYTES), b' ');
        }
        *self = Self { what, text, first_line: line, last_line: line, indent, ..Self::default() };
    }

    /// Takes bytes off `rest`, and says whether the value has ended.
    pub fn feed(&mut self, rest: &mut &[u8], position: &mut TextPosition) -> bool {
        let ends: fn(&u8) -> bool = match self.what {
            Capturing::Value => return self.feed_value(rest, position),
            Capturing::Scalar => |byte| byte.is_ascii_whitespace() || b",]}".contains(byte),
            Capturing::Line | Capturing::Nothing => |&byte| byte == b'\n',
        };
        position.indent = None;
        let end = rest.iter().position(ends);
        self.keep(rest, end.unwrap_or(rest.len()));
        end.is_some()
    }

    fn feed_value(&mut self, rest: &mut &[u8], position: &mut TextPosition) -> bool {
        while let Some(&byte) = rest.first() {
            if self.in_string {
                self.feed_string(rest);
            } else if byte.is_ascii_whitespace() {
                position.pass_blank(byte);
                self.follows_blank = true;
                *rest = &rest[1..];
            } else if self.is_cut_short_by(byte, *position) {
                return true;
            } else {
                self.note(byte);
                (position.indent, self.last_line) = (None, position.lines + 1);
                self.keep(rest, 1);
            }
            if self.depth == 0 && !self.in_string {
                return true;
            }
        }
        false
    }

    fn note(&mut self, byte: u8) {
        match byte {
            b'"' => self.in_string = true,
            b'{' | b'[' => {
                (self.depth, self.objects) =
                    (self.depth + 1, self.objects << 1 | u64::from(byte == b'{'));
            }
            b'}' | b']' => (self.depth, self.objects) = (self.depth - 1, self.objects >> 1),
            // Words outside quotes are no JSON, and will be mined as text.
            _ if self.follows_blank && self.previous.is_ascii_alphanumeric() && byte != b',' => {
                self.keep(&mut &b" "[..], 1);
            }
            _ => {}
        }
        (self.previous, self.follows_blank) = (byte, false);
    }

    fn feed_string(&mut self, rest: &mut &[u8]) {
        if std::mem::take(&mut self.is_escaped) && rest[0] != b'\n' {
            return self.keep(rest, 1);
        }
        let end = memchr3(b'"', b'\\', b'\n', rest);
        match end.map(|end| (end, rest[end])) {
            None => self.keep(rest, rest.len()),
            // No string has a line break in it, so this one was cut.
            Some((end, b'\n')) => {
                self.in_string = false;
                self.keep(rest, end);
            }
            Some((end, byte)) => {
                (self.in_string, self.is_escaped) = (byte == b'\\', byte == b'\\');
                self.keep(rest, end + 1);
            }
        }
    }

    /// Whether `byte` begins the next record, although this one is not closed. A writer that was
    /// killed must not cost all that was written later.
    fn is_cut_short_by(&self, byte: u8, position: TextPosition) -> bool {
        let is_expected = match self.previous {
            b':' | b'[' => true,
            b',' => self.objects & 1 == 0,
            _ => false,
        };
        self.depth > 0
            && (byte == RECORD_SEPARATOR
                || byte == b'{'
                    && !is_expected
                    && position.indent.is_some_and(|it| it <= self.indent))
    }

    fn keep(&mut self, rest: &mut &[u8], len: usize) {
        let room = (MAX_RECORD_BYTES + 1).saturating_sub(self.text.len());
        self.text.extend_from_slice(&rest[..len.min(room)]);
        *rest = &rest[len..];
    }
}

/// Begins each text of a JSON sequence (RFC 7464).
pub(super) const RECORD_SEPARATOR: u8 = 0x1e;
