//! A [`Classifier`] tells, in a second pass over the inputs, which pattern each record has.

use super::rules::MatchedCase;
use super::{Analysis, Miner};
use crate::header::Line;
use crate::mine::summary::{Index, Lookup};
use crate::pattern::{Matcher, Searcher};

pub(crate) struct Classifier<'a> {
    miner: &'a Miner,
    analysis: &'a Analysis,
    index: Index<'a>,
    /// For each entry, whether its words vary. Its lines may then differ in the pattern that wins.
    varies: Vec<bool>,
    /// The discoveries, if any entry needs them.
    matcher: Option<Matcher>,
}

/// One thread's buffers for [`Classifier::classify`].
pub(crate) struct Scratch<'a> {
    known: Searcher<'a>,
    discovered: Option<Searcher<'a>>,
    lookup: Lookup,
}

/// A record's pattern and template.
pub(crate) struct Classified<'a> {
    /// A position in [`Analysis::discoveries`].
    pub discovery: usize,
    pub template: &'a str,
    /// Whether a known pattern matched the record as it stood.
    pub is_known: bool,
}

impl<'a> Classifier<'a> {
    /// `analysis` must be what `miner` made of the inputs that are read again.
    pub fn new(miner: &'a Miner, analysis: &'a Analysis) -> Self {
        let varies: Vec<bool> =
            analysis.entries.iter().map(|entry| !entry.folded_words().varying.is_empty()).collect();
        let matcher = varies.contains(&true).then(|| Matcher::new(analysis.patterns()));
        Self {
            miner,
            analysis,
            index: Index::new(&analysis.entries, &miner.overrides),
            varies,
            matcher,
        }
    }

    pub fn scratch(&self) -> Scratch<'_> {
        let discovered = self.matcher.as_ref().map(Matcher::searcher);
        Scratch { known: self.miner.known.searcher(), discovered, lookup: Lookup::default() }
    }

    /// `None` for a record that met a limit and has no pattern.
    pub fn classify(&self, text: &[u8], scratch: &mut Scratch) -> Option<Classified<'a>> {
        let line = Line::new(text);
        let classified = |(discovery, case): MatchedCase, is_known| Classified {
            discovery,
            template: self.analysis.templates.get(discovery, case),
            is_known,
        };
        if let Some(found) = scratch.known.find_line(&line) {
            return Some(classified(
                (self.analysis.known_positions[found.index()]?, found.case_index()),
                true,
            ));
        }
        let mut as_mined = line;
        self.miner.header.adjust(&mut as_mined);
        let entry = self.index.position(&as_mined, &mut scratch.lookup)?;
        let of_entry = self.analysis.rules[entry]?;
        let searcher = scratch.discovered.as_mut().filter(|_| self.varies[entry]);
        let of_line = searcher
            .and_then(|searcher| searcher.find_line(&line))
            .map(|found| (found.index(), found.case_index()));
        Some(classified(of_line.unwrap_or(of_entry), false))
    }
}
