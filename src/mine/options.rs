//! The two choices that mining offers: how headers are found, and how shapes are merged.

use std::fmt;
use std::str::FromStr;

use crate::header::Line;
use crate::pattern::{Labels, Mistake, Pattern, PatternSource};

/// Which tokens become a slot.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Merge {
    /// Weigh what the tokens look like, where they stand and how many there are
    #[default]
    Evidence,
    /// Any two tokens that share a parent and a child
    Classic,
}

/// How the header of a line is told from its message. Parses from `auto`, `none` or a pattern.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub enum Header {
    /// Read syslog envelopes, and learn other headers from the log.
    #[default]
    Auto,
    /// Mine whole lines.
    None,
    /// Lines that start with this pattern have it as their header; the others have none.
    Stated(Box<Pattern>),
}

impl Header {
    pub(crate) fn parse(text: &str, labels: &Labels) -> Result<Self, Mistake> {
        Ok(match text.trim() {
            "auto" => Self::Auto,
            "none" => Self::None,
            _ => {
                let source = PatternSource { name: "--header".to_owned(), text: text.to_owned() };
                source
                    .read(labels)?
                    .patterns
                    .pop()
                    .map_or(Self::None, |header| Self::Stated(Box::new(header)))
            }
        })
    }

    /// `text` as the miner sees it.
    #[inline]
    pub(crate) fn line<'a>(&self, text: &'a [u8]) -> Line<'a> {
        let mut line = Line::new(text);
        self.adjust(&mut line);
        line
    }

    /// Takes the envelope from `line`, if this setting does not use envelopes.
    #[inline]
    pub(crate) fn adjust(&self, line: &mut Line) {
        let reads_envelopes = match self {
            Self::Auto => true,
            Self::None => false,
            Self::Stated(header) => header.envelope_length() == header.elements().len(),
        };
        if !reads_envelopes {
            line.envelope = None;
        }
    }
}

impl FromStr for Header {
    type Err = Mistake;

    fn from_str(text: &str) -> Result<Self, Mistake> {
        Self::parse(text, &Labels::default())
    }
}

impl fmt::Display for Header {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Auto => "auto",
            Self::None => "none",
            Self::Stated(header) => header.text(),
        })
    }
}
