//! A [`Placer`] tells, in a second pass over the inputs, where each record was counted.

use std::borrow::Cow;

use super::{Analysis, Miner};
use crate::header::Line;
use crate::mine::summary::{Index, Lookup};
use crate::pattern::{Match, Searcher};

pub(crate) struct Placer<'a> {
    miner: &'a Miner,
    analysis: &'a Analysis,
    index: Index<'a>,
}

/// One thread's buffers for [`Placer::place`].
pub(crate) struct Scratch<'a> {
    searcher: Searcher<'a>,
    lookup: Lookup,
}

/// Where a record was counted.
pub(crate) struct Placement<'a> {
    /// A position in [`Analysis::discoveries`].
    pub discovery: usize,
    origin: Origin<'a>,
}

enum Origin<'a> {
    Known(Match<'a>),
    Mined(&'a str),
}

impl Placement<'_> {
    pub fn template(&self) -> Cow<'_, str> {
        match &self.origin {
            Origin::Known(found) => Cow::Owned(found.template()),
            Origin::Mined(template) => Cow::Borrowed(template),
        }
    }

    /// Whether a known pattern matched the record as it stood.
    pub fn is_known(&self) -> bool {
        matches!(self.origin, Origin::Known(_))
    }
}

impl<'a> Placer<'a> {
    /// `analysis` must be what `miner` made of the inputs that are read again.
    pub fn new(miner: &'a Miner, analysis: &'a Analysis) -> Self {
        Self { miner, analysis, index: Index::new(&analysis.entries) }
    }

    pub fn scratch(&self) -> Scratch<'a> {
        Scratch { searcher: self.miner.known.searcher(), lookup: Lookup::default() }
    }

    /// `None` for a record that met a limit and has no pattern.
    pub fn place<'s>(
        &'s self,
        text: &'s [u8],
        scratch: &'s mut Scratch<'a>,
    ) -> Option<Placement<'s>> {
        let mut line = Line::new(text);
        if let Some(found) = scratch.searcher.find_line(&line) {
            return Some(Placement {
                discovery: self.analysis.known_positions[found.index()]?,
                origin: Origin::Known(found),
            });
        }
        self.miner.header.adjust(&mut line);
        let home = self.analysis.homes[self.index.position(&line, &mut scratch.lookup)?]?;
        Some(Placement {
            discovery: home.discovery,
            origin: Origin::Mined(&self.analysis.templates[home.template]),
        })
    }
}
