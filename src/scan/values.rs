//! [`Values`] finds the typed values of a line and skips everything else.

use super::class::{self, at, before, chunk_end, chunk_start, is_letter};
use super::lanes::digits_end;
use super::simd::{self, WINDOW};
use super::{Kind, Token, net, number, path, time};

/// The values of a line, in order.
pub(crate) struct Values<'a> {
    text: &'a [u8],
    /// No value starts before this.
    floor: usize,
    /// Triggers before this have been dealt with.
    cursor: usize,
    window_start: usize,
    window: u32,
}

impl<'a> Values<'a> {
    #[inline]
    pub fn new(text: &'a [u8]) -> Self {
        Self { text, floor: 0, cursor: 0, window_start: 0, window: simd::triggers(text, 0) }
    }

    /// The next value, if a trigger before `limit` leads to it.
    #[inline(always)]
    pub fn next_before(&mut self, limit: usize) -> Option<Token> {
        loop {
            let trigger = self.next_trigger().filter(|&trigger| trigger < limit)?;
            self.cursor = trigger + 1;
            let value = match self.text[trigger] {
                b':' => self.at_colon(trigger),
                b'/' => self.at_slash(trigger),
                b'\\' => path::windows(self.text, self.floor, trigger)
                    .map(|span| Token::new(Kind::Path, span)),
                _ => self.at_digit(trigger),
            };
            if let Some(value) = value {
                self.floor = value.end();
                self.cursor = self.cursor.max(value.end());
                return Some(value);
            }
        }
    }

    #[inline(always)]
    fn next_trigger(&mut self) -> Option<usize> {
        loop {
            let done = self.cursor - self.window_start;
            if done < WINDOW {
                let pending = self.window >> done;
                if pending != 0 {
                    return Some(self.cursor + pending.trailing_zeros() as usize);
                }
                self.cursor = self.window_start + WINDOW;
            }
            if self.cursor >= self.text.len() {
                return None;
            }
            self.window_start = self.cursor;
            self.window = simd::triggers(self.text, self.cursor);
        }
    }

    #[inline]
    fn at_digit(&mut self, digit: usize) -> Option<Token> {
        let text = self.text;

        if let Some(end) = self.short_word_end(digit) {
            self.cursor = end;
            return None;
        }
        let start = match before(text, digit) {
            b' ' | b'=' | b'(' | b'[' | b':' => digit,
            _ => chunk_start(text, self.floor, digit),
        };
        if start < digit {
            return self.chunk(start, digit);
        }
        let end = digits_end(text, start);
        let next = at(text, end);
        // Most numbers are plain ones, which no time or address can start with.
        if end - start > 2 && end - start != 8 && matches!(next, 0 | b' ' | b',' | b')' | b']') {
            return Some(Token::new(Kind::Integer, self.with_sign(start)..end));
        }
        if next == b'.'
            && let Some(end) = net::ipv4(text, start)
        {
            return Some(Token::new(Kind::Ipv4, start..end));
        }
        if next == b':'
            && let Some(address) = net::colon_address(text, start)
        {
            return Some(address);
        }
        if let Some(span) = time::around(text, self.floor, start..end) {
            return Some(Token::new(Kind::Time, span));
        }
        if next < 0x80 && !is_letter(next) && !class::is_joiner(next) {
            return Some(Token::new(Kind::Integer, self.with_sign(start)..end));
        }
        self.chunk(start, digit)
    }

    /// The end of a word such as `ssh2` or `en0`: too short for hex, and with spaces around it.
    #[inline]
    fn short_word_end(&self, digit: usize) -> Option<usize> {
        let is_short_word = matches!(
            self.text[self.floor..digit],
            [.., b' ', b'a'..=b'z', b'a'..=b'z']
                | [.., b' ', b'a'..=b'z', b'a'..=b'z', b'a'..=b'z']
        );
        (is_short_word && matches!(at(self.text, digit + 1), 0 | b' ')).then_some(digit + 1)
    }

    /// Reads the chunk at `start`, which has a trigger at `trigger`.
    fn chunk(&mut self, start: usize, trigger: usize) -> Option<Token> {
        let text = self.text;
        let end = chunk_end(text, start);
        if at(text, end) == b':'
            && let Some(address) = net::colon_address(text, start)
        {
            return Some(address);
        }
        if let Some(end) = number::with_exponent(text, start..end) {
            return Some(Token::new(Kind::Float, self.with_sign(start)..end));
        }
        match number::classify(&text[start..end]) {
            Kind::Word => {
                self.cursor = end.max(trigger + 1);
                None
            }
            kind @ (Kind::Integer | Kind::Float) => {
                Some(Token::new(kind, self.with_sign(start)..end))
            }
            kind => Some(Token::new(kind, start..end)),
        }
    }

    #[inline]
    fn with_sign(&self, start: usize) -> usize {
        let signed = before(self.text, start) == b'-'
            && start > self.floor
            && (start - 1 > self.floor || self.floor == 0)
            && before(self.text, start - 1) != b'-';
        start - usize::from(signed)
    }

    fn at_colon(&self, colon: usize) -> Option<Token> {
        // A window's last colon triggers even before a space; the answer must not depend on that.
        if at(self.text, colon + 1) == b' ' {
            return None;
        }
        let mut start = colon;
        while start > self.floor && colon - start < 4 && self.text[start - 1].is_ascii_hexdigit() {
            start -= 1;
        }
        let previous = before(self.text, start);
        if is_letter(previous) || previous >= 0x80 || (previous == b':' && start == colon) {
            return None;
        }
        net::colon_address(self.text, start)
    }

    fn at_slash(&mut self, slash: usize) -> Option<Token> {
        let text = self.text;
        if let Some(span) = path::url(text, self.floor, slash) {
            return Some(Token::new(Kind::Url, span));
        }
        let follows_value = slash == self.floor && slash > 0;
        if follows_value {
            return None;
        }
        let start = chunk_start(text, self.floor, slash);
        if start < slash {
            return self.chunk(start, slash);
        }
        path::absolute(text, self.floor, slash).map(|span| Token::new(Kind::Path, span))
    }
}

impl Iterator for Values<'_> {
    type Item = Token;

    #[inline(always)]
    fn next(&mut self) -> Option<Token> {
        self.next_before(usize::MAX)
    }
}

/// Whether `rest`, which follows a value, has the same values on its own as it has there.
#[inline]
pub(crate) fn reads_alone(rest: &[u8]) -> bool {
    // A lone slash is a path after capitals, such as those of a zone.
    match rest {
        [b' ', b'/', ..] => false,
        [b' ' | b'\t' | b']' | b')' | b',' | b'|', ..] | [b':', b' ', ..] => true,
        _ => false,
    }
}
