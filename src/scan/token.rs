//! A [`Token`] is a [`Kind`] and a byte span; the text stays in the line.

use std::ops::Range;

/// What a token is. Everything but `Word` and `Punct` is a value at first sight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(u8)]
pub(crate) enum Kind {
    Time,
    Ipv4,
    Ipv6,
    Mac,
    Url,
    Uuid,
    Hex,
    Path,
    Integer,
    Float,
    /// A word whose digits mark it as a value: `blk_-4172`, `64MB`, `pts/0`, but not `ssh2`.
    Id,
    Word,
    Punct,
}

impl Kind {
    /// The name that `scan` shows.
    pub fn name(self) -> &'static str {
        match self {
            Self::Time => "time",
            Self::Ipv4 => "ipv4",
            Self::Ipv6 => "ipv6",
            Self::Mac => "mac",
            Self::Url => "url",
            Self::Uuid => "uuid",
            Self::Hex => "hex",
            Self::Path => "path",
            Self::Integer => "integer",
            Self::Float => "float",
            Self::Id | Self::Word => "word",
            Self::Punct => "punctuation",
        }
    }
}

/// A typed span of a line. Offsets fit 32 bits because records are bounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Token {
    pub kind: Kind,
    start: u32,
    end: u32,
}

impl Token {
    #[inline]
    pub fn new(kind: Kind, span: Range<usize>) -> Self {
        Self { kind, start: span.start as u32, end: span.end as u32 }
    }

    #[inline]
    pub fn start(self) -> usize {
        self.start as usize
    }

    #[inline]
    pub fn end(self) -> usize {
        self.end as usize
    }

    /// The least span that holds all of `tokens`, in whatever order they are.
    pub fn cover(tokens: &[Self]) -> Range<usize> {
        let (starts, ends) =
            (tokens.iter().map(|token| token.start()), tokens.iter().map(|token| token.end()));
        starts.min().unwrap_or(0)..ends.max().unwrap_or(0)
    }

    #[inline]
    pub fn text(self, line: &[u8]) -> &[u8] {
        &line[self.start()..self.end()]
    }
}
