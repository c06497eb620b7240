//! A [`Classifier`] tells, in a second pass over the inputs, which pattern each record has.

use std::sync::OnceLock;

use super::rules::MatchedCase;
use super::{Analysis, Miner};
use crate::header::Line;
use crate::mine::summary::{Index, Lookup};
use crate::pattern::{Match, Matcher, Searcher};
use crate::watch::OTHER_VALUES;

pub(crate) struct Classifier<'a> {
    miner: &'a Miner,
    analysis: &'a Analysis,
    index: Index<'a>,
    /// For each entry, whether its words vary. Its lines may then differ in the pattern that wins.
    varies: Vec<bool>,
    /// The discoveries, if any record needs them.
    matcher: Option<Matcher>,
    /// Whether all records were mined. Each then counts to the discovery that wins it.
    is_all_mined: bool,
    /// Each discovery alone, since a record may count to one that another would win.
    own_matchers: Vec<OnceLock<Matcher>>,
}

/// One thread's buffers for a [`Classifier`].
pub(crate) struct Scratch<'a> {
    known: Searcher<'a>,
    discovered: Option<Searcher<'a>>,
    own: Searcher<'a>,
    lookup: Lookup,
}

/// A record's pattern and template.
#[derive(Clone, Copy)]
pub(crate) struct Classified<'a> {
    /// A position in [`Analysis::discoveries`].
    pub discovery: usize,
    pub case: Option<usize>,
    pub template: &'a str,
    /// Whether a known pattern took the record as it stood.
    pub is_known: bool,
}

impl<'a> Classifier<'a> {
    /// `analysis` must be what `miner` made of the inputs that are read again.
    pub fn new(miner: &'a Miner, analysis: &'a Analysis) -> Self {
        let varies: Vec<bool> =
            analysis.entries.iter().map(|entry| !entry.folded_words().varying.is_empty()).collect();
        let is_all_mined = miner.known.set().patterns().is_empty() && analysis.unmatched == 0;
        let matcher =
            (is_all_mined || varies.contains(&true)).then(|| Matcher::new(analysis.patterns()));
        Self {
            miner,
            analysis,
            index: Index::new(&analysis.entries, &miner.overrides),
            varies,
            matcher,
            is_all_mined,
            own_matchers: analysis.discoveries.iter().map(|_| OnceLock::new()).collect(),
        }
    }

    pub fn scratch(&self) -> Scratch<'_> {
        Scratch {
            known: self.miner.known.searcher(),
            discovered: self.matcher.as_ref().map(Matcher::searcher),
            own: self.miner.known.searcher(),
            lookup: Lookup::default(),
        }
    }

    /// `None` for a record that met a limit and has no pattern.
    pub fn classify(&self, line: &Line, scratch: &mut Scratch) -> Option<Classified<'a>> {
        match scratch.known.find_line(line) {
            Some(found) => self.of_known(&found),
            None => self.of_mined(line, &mut scratch.lookup, scratch.discovered.as_mut()),
        }
    }

    /// The same, with what the slots of that pattern take.
    pub fn align<'c: 's, 's>(
        &'c self,
        line: &Line<'s>,
        scratch: &'s mut Scratch<'c>,
    ) -> Option<(Classified<'a>, Option<Match<'s>>)> {
        let Scratch { known, discovered, own, lookup } = scratch;
        if self.is_all_mined {
            let found = discovered.as_mut()?.find_line(line)?;
            return Some((
                self.classified((found.index(), found.case_index()), false),
                Some(found),
            ));
        }
        if let Some(found) = known.find_line(line) {
            return Some((self.of_known(&found)?, Some(found)));
        }
        let classified = self.of_mined(line, lookup, discovered.as_mut())?;
        let position = classified.discovery;
        let matcher = || Matcher::alone(self.analysis.discoveries[position].pattern.clone());
        own.turn_to(self.own_matchers[position].get_or_init(matcher));
        Some((classified, own.find_within(line, OTHER_VALUES)))
    }

    fn of_known(&self, found: &Match) -> Option<Classified<'a>> {
        let discovery = self.analysis.known_positions[found.index()]?;
        Some(self.classified((discovery, found.case_index()), true))
    }

    fn of_mined(
        &self,
        line: &Line,
        lookup: &mut Lookup,
        discovered: Option<&mut Searcher>,
    ) -> Option<Classified<'a>> {
        let mut as_mined = *line;
        self.miner.header.adjust(&mut as_mined);
        let entry = self.index.position(&as_mined, lookup)?;
        let of_entry = self.analysis.rules[entry]?;
        let is_tolerated = self.analysis.tolerated.contains(&entry);
        let of_line = (discovered.filter(|_| self.varies[entry] && !is_tolerated))
            .and_then(|searcher| searcher.find_line(line))
            .map(|found| (found.index(), found.case_index()));
        Some(self.classified(of_line.unwrap_or(of_entry), is_tolerated))
    }

    fn classified(&self, (discovery, case): MatchedCase, is_known: bool) -> Classified<'a> {
        let template = self.analysis.templates.get(discovery, case);
        Classified { discovery, case, template, is_known }
    }
}
