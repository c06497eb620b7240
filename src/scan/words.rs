//! [`Words`] splits the text between values into words and punctuation.

use std::ops::Range;

use super::class::{Wide, at, chunk_end, is_blank, letter_at, run_end, wide};
use super::{Kind, Token, lanes};

/// The tokens of a gap. It sees nothing outside the gap, so a gap reads the same in a line and
/// in that line's shape.
pub(crate) struct Words<'a> {
    text: &'a [u8],
    cursor: usize,
}

impl<'a> Words<'a> {
    #[inline]
    pub fn new(text: &'a [u8], gap: Range<usize>) -> Self {
        Self { text: &text[..gap.end], cursor: gap.start }
    }

    fn word_end(&self, start: usize) -> usize {
        let end = chunk_end(self.text, start);
        if at(self.text, end) != b'\'' {
            return end;
        }
        // Only a contraction: in `b'bytes'` the apostrophe opens a quotation.
        let suffix_end = chunk_end(self.text, end + 1);
        match &self.text[end + 1..suffix_end] {
            b"t" | b"s" | b"re" | b"ll" | b"ve" | b"m" | b"d" | b"T" | b"S"
                if at(self.text, suffix_end) != b'\'' =>
            {
                suffix_end
            }
            _ => end,
        }
    }

    fn other(&self, start: usize) -> (Kind, usize) {
        let text = self.text;
        match text[start] {
            mark @ (b'-' | b'.' | b'*' | b'#') => {
                let end = run_end(text, start, |byte| byte == mark);
                let is_option = mark == b'-' && end - start <= 2 && letter_at(text, end);
                if is_option { (Kind::Word, self.word_end(end)) } else { (Kind::Punct, end) }
            }
            ..0x80 => (Kind::Punct, start + 1),
            _ => match wide(&text[start..]) {
                (Wide::Ideograph, _) => (Kind::Word, self.ideographs_end(start)),
                (_, length) => (Kind::Punct, start + length),
            },
        }
    }

    fn ideographs_end(&self, mut end: usize) -> usize {
        while at(self.text, end) >= 0x80
            && let (Wide::Ideograph, length) = wide(&self.text[end..])
        {
            end += length;
        }
        end
    }
}

impl Iterator for Words<'_> {
    type Item = Token;

    #[inline(always)]
    fn next(&mut self) -> Option<Token> {
        let start = run_end(self.text, self.cursor, is_blank);
        let first = *self.text.get(start)?;
        // Most words are plain letters up to a space.
        let letters_end = lanes::alphabetic_end(self.text, start);
        let (kind, end) = if letters_end > start && matches!(at(self.text, letters_end), 0 | b' ') {
            (Kind::Word, letters_end)
        } else if matches!(first, b':' | b'=' | b',' | b'[' | b']' | b'(' | b')') {
            (Kind::Punct, start + 1)
        } else if letter_at(self.text, start) {
            (Kind::Word, self.word_end(start))
        } else {
            self.other(start)
        };
        self.cursor = end;
        Some(Token::new(kind, start..end))
    }
}
