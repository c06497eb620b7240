//! An [`Outline`] is a message as far as its structure goes: words, marks, gaps and partners.

use std::ops::Range;

/// The white space before a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gap {
    None,
    Space,
    Tab,
}

impl Gap {
    pub fn of(blanks: &[u8]) -> Self {
        match blanks {
            [] => Self::None,
            _ if blanks.contains(&b'\t') => Self::Tab,
            _ => Self::Space,
        }
    }
}

/// The ASCII mark that does the job of a punctuation token, or `0x80` if none does.
pub(crate) fn mark_of(punctuation: &[u8]) -> u8 {
    if let [ascii @ ..0x80, ..] = punctuation {
        return *ascii;
    }
    match bstr::decode_utf8(punctuation).0.unwrap_or_default() {
        '“' | '”' | '„' | '«' | '»' | '「' | '」' | '『' | '』' | '《' | '》' => b'"',
        '‘' | '’' | '‚' => b'\'',
        '【' => b'[',
        '】' => b']',
        '、' => b',',
        '。' => b'.',
        full_width @ '！'..='～' => (u32::from(full_width) - u32::from('！')) as u8 + b'!',
        _ => 0x80,
    }
}

/// Positions past either end hold nothing, which spares callers their bounds checks.
pub(crate) trait Outline {
    fn len(&self) -> usize;

    /// The punctuation at `index` as [`mark_of`] gives it, or 0 for anything else.
    fn mark(&self, index: usize) -> u8;

    /// Whether a word stands at `index`, and not a mark or a value.
    fn is_word(&self, index: usize) -> bool;

    fn gap(&self, index: usize) -> Gap;

    /// The other end of the bracket or quote at `index`.
    fn partner(&self, index: usize) -> Option<usize>;

    /// Whether the token at `index` touches the one before it.
    fn is_glued(&self, index: usize) -> bool {
        (1..self.len()).contains(&index) && self.gap(index) == Gap::None
    }

    fn mark_before(&self, index: usize) -> u8 {
        self.mark(index.wrapping_sub(1))
    }

    /// What stands between the bracket or quote that opens at `index` and its partner.
    fn inside(&self, index: usize) -> Option<Range<usize>> {
        self.partner(index).filter(|&close| close > index).map(|close| index + 1..close)
    }

    /// Whether the message, or the bracket that is being read, ends before `index`.
    fn ends_at(&self, index: usize) -> bool {
        index >= self.len() || self.partner(index).is_some_and(|open| open < index)
    }

    /// The position after the token at `index`, or after the whole bracket that it opens.
    fn after(&self, index: usize) -> usize {
        self.inside(index).map_or(index, |inside| inside.end) + 1
    }

    /// The end of the message, or of the bracket that holds `start`.
    fn level_end(&self, mut start: usize) -> usize {
        while !self.ends_at(start) {
            start = self.after(start);
        }
        start
    }

    /// The `=` or `:` after the key that starts at `index`. A key is a word, bare or in quotes.
    fn sign_of_key(&self, index: usize) -> Option<usize> {
        let is_quoted = matches!(self.mark(index), b'"' | b'\'') && self.after(index) == index + 3;
        let sign = self.after(index);
        let is_sign = match (self.mark(sign), self.mark(sign + 1)) {
            (b'=', b'=' | b'>') | (b':', b':') => !self.is_glued(sign + 1),
            (b'=', _) => true,
            (b':', _) if is_quoted => matches!(self.mark_before(index), b'{' | b','),
            (b':', _) => self.is_glued(sign),
            _ => false,
        };
        (is_sign && self.is_word(index + usize::from(is_quoted))).then_some(sign)
    }

    /// Whether `key=` starts at `index`.
    fn assigns(&self, index: usize) -> bool {
        self.sign_of_key(index).is_some_and(|sign| self.mark(sign) == b'=')
    }

    /// The end of the *chunk* at `start`: what has no space in it outside brackets, less the
    /// punctuation of the sentence.
    fn chunk_end(&self, start: usize) -> usize {
        let (mut end, mut next) = (start, start);
        while !self.ends_at(next) && (next == start || self.is_glued(next)) {
            match self.mark(next) {
                b',' | b';' | b'|' => break,
                b':' | b'.' | b'!' => next += 1,
                _ => (end, next) = (self.after(next), self.after(next)),
            }
        }
        end
    }

    /// The end of the *clause* at `start`: all up to a separator or the next `key=`.
    fn clause_end(&self, start: usize) -> usize {
        let mut end = start;
        while !(self.ends_at(end)
            || matches!(self.mark(end), b',' | b';' | b'|')
            || !self.is_glued(end) && self.assigns(end))
        {
            end = self.after(end);
        }
        end
    }

    /// The value after the sign at `sign`, as far as its first space.
    fn value_after(&self, sign: usize) -> Range<usize> {
        let start = sign + 1;
        // In `user= from …` the word is the message's.
        let is_left_out = self.mark(sign) == b'='
            && self.is_glued(sign)
            && !self.is_glued(start)
            && self.is_word(start);
        start..if is_left_out || self.clause_end(start) == start {
            start
        } else {
            self.chunk_end(start)
        }
    }
}
