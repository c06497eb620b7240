//! The *key* of a line: its shape, as bytes that can be hashed and compared.
//!
//! A key is a byte of flags, the program, a newline, and the message with each value replaced
//! by [`MARK`] and a byte for its type. Records are valid UTF-8, which never holds that mark.

use std::ops::Range;

use crate::header::Line;
use crate::mine::overrides::{Override, Overrides};
use crate::pattern::SlotType;
use crate::scan::{self, Kind, Values, Words};
use crate::watch::Numbers;

const MARK: u8 = 0xff;

/// Stands for any one word, where too many different ones were seen.
pub(super) const FOLDED: [u8; 2] = [MARK, 0xfe];

/// After a mark, half a byte of a token that the user keeps.
const KEPT: u8 = 0xa0;

/// The flags: what a key records about the envelope.
const ENVELOPE: u8 = 1;
const PID: u8 = 2;
const IPV4_HOST: u8 = 4;
/// The envelope is part of the shape, as it may turn out to be part of the message.
const DOUBTFUL: u8 = 8;

/// In no key: the parts are those before and after a time.
const AROUND_TIME: u8 = 16;

/// The parts of a line that its key depends on.
pub(super) struct KeyParts<'a> {
    pub flags: u8,
    pub program: &'a [u8],
    pub text: &'a [u8],
}

impl<'a> KeyParts<'a> {
    #[inline(always)]
    pub fn of(line: &Line<'a>) -> Self {
        let Some(envelope) = &line.envelope else {
            return Self { flags: 0, program: b"", text: line.text };
        };
        let flags = ENVELOPE
            | if envelope.pid.is_empty() { 0 } else { PID }
            | if scan::is_ipv4(envelope.host) { IPV4_HOST } else { 0 };
        match envelope.is_doubtful() {
            true => Self { flags: flags | DOUBTFUL, program: b"", text: line.text },
            false => Self { flags, program: envelope.program, text: envelope.message },
        }
    }

    /// Parts that have one key whenever they are the same. They lack a time that opens the line,
    /// which would make every line differ.
    #[inline(always)]
    pub fn timeless(&self, overrides: &Overrides) -> Self {
        let (text, start) = (self.text, usize::from(self.text.starts_with(b"[")));
        if self.flags == 0
            && overrides.keep.is_empty()
            && text.get(start + 4) == Some(&b'-')
            && scan::digits_end(text, start) == start + 4
            && let Some((_, end)) = scan::time::read(text, start)
            && matches!(text.get(end), Some(b' ' | b'\t' | b']'))
        {
            return Self { flags: AROUND_TIME, program: &text[..start], text: &text[end..] };
        }
        Self { ..*self }
    }

    /// Replaces the contents of `key` with the key, and gives the classes of its integers. The
    /// program is copied as it is; [`Self::blank_program`] finishes the job for keys that are not yet known.
    #[inline]
    pub fn write_key(&self, overrides: &Overrides, key: &mut Vec<u8>) -> Numbers {
        self.write_key_with(push_shape, overrides, key)
    }

    /// The same, with something that does the work of [`push_shape`].
    #[inline]
    pub fn write_key_with(
        &self,
        shape: impl FnOnce(&[u8], &mut Vec<u8>) -> Numbers,
        overrides: &Overrides,
        key: &mut Vec<u8>,
    ) -> Numbers {
        key.clear();
        key.push(self.flags);
        key.extend_from_slice(self.program);
        key.push(b'\n');
        if overrides.keep.is_empty() {
            shape(self.text, key)
        } else {
            push_shape_keeping(self.text, overrides, key);
            push_shape(self.text, &mut Vec::new())
        }
    }

    /// Blanks the values in a program such as `job-4711`, and says whether there may have been any.
    pub fn blank_program(&self, key: &mut Vec<u8>) -> bool {
        if !self.program.iter().any(u8::is_ascii_digit) {
            return false;
        }
        let length = key.len();
        push_shape(self.program, key);
        let blanked = key.len() - length;
        key[1..].rotate_right(blanked);
        key.drain(1 + blanked..1 + blanked + self.program.len());
        true
    }
}

#[inline]
pub(super) fn push_shape(text: &[u8], key: &mut Vec<u8>) -> Numbers {
    let (mut copied, mut numbers) = (0, Numbers::default());
    for value in Values::new(text) {
        if value.kind == Kind::Integer {
            numbers.push(value.text(text));
        }
        key.extend_from_slice(&text[copied..value.start()]);
        key.extend_from_slice(&[
            MARK,
            0x80 | SlotType::of_value(value.kind, value.text(text)) as u8,
        ]);
        copied = value.end();
    }
    key.extend_from_slice(&text[copied..]);
    numbers
}

/// The same with the tokens that the user keeps spelled out in marks, so that a value stays in
/// the key and a word is never folded.
#[cold]
fn push_shape_keeping(text: &[u8], overrides: &Overrides, key: &mut Vec<u8>) {
    let mut tokens = scan::tokens(text);
    scan::split_characters(text, &mut tokens);
    let mut copied = 0;
    for (token, overridden) in tokens.iter().zip(overrides.of_tokens(text, &tokens)) {
        let is_kept = overridden == Some(Override::Keep);
        if token.kind == Kind::Punct || token.kind == Kind::Word && !is_kept {
            continue;
        }
        key.extend_from_slice(&text[copied..token.start()]);
        key.extend_from_slice(&[
            MARK,
            0x80 | SlotType::of_value(token.kind, token.text(text)) as u8,
        ]);
        let halves =
            token.text(text).iter().filter(|_| is_kept).flat_map(|byte| [byte >> 4, byte & 0xf]);
        key.extend(halves.flat_map(|half| [MARK, KEPT | half]));
        copied = token.end();
    }
    key.extend_from_slice(&text[copied..]);
}

/// Replaces the contents of `words` with the spans of the key's words, folded ones included.
/// In text without spaces each character is a word, so that a crowd of names folds only the names.
pub(super) fn find_words(key: &[u8], words: &mut Vec<Range<usize>>) {
    words.clear();
    let mut start = 1;
    loop {
        let end = memchr::memchr(MARK, &key[start..]).map_or(key.len(), |offset| start + offset);
        let in_gap = Words::new(key, start..end).filter(|token| token.kind == Kind::Word);
        let finest = in_gap.flat_map(|token| scan::characters(key, token));
        words.extend(finest.map(|token| token.start()..token.end()));
        start = end + FOLDED.len();
        match key.get(end..start) {
            Some(mark) if mark == FOLDED => words.push(end..start),
            Some(_) => {}
            None => return,
        }
    }
}

/// Replaces the contents of `out` with `key`, in which `words` are folded.
pub(super) fn fold_words<'a>(
    key: &[u8],
    words: impl IntoIterator<Item = &'a Range<usize>>,
    out: &mut Vec<u8>,
) {
    out.clear();
    let mut copied = 0;
    for word in words {
        out.extend_from_slice(&key[copied..word.start]);
        out.extend_from_slice(&FOLDED);
        copied = word.end;
    }
    out.extend_from_slice(&key[copied..]);
}

/// How many of the key's words are in the program.
pub(super) fn words_in_program(key: &[u8], words: &[Range<usize>]) -> usize {
    let newline = memchr::memchr(b'\n', &key[1..]).map_or(0, |offset| offset + 1);
    words.partition_point(|word| word.start < newline)
}
