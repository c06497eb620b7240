//! [`Variants`] spots a message that a known pattern would match but for its `when` lines, and
//! [`tolerated`] one that it would match but for the kind of a value.

use std::collections::BTreeSet;

use super::Miner;
use super::rules::MatchedCase;
use crate::header::Line;
use crate::mine::{Entry, Template};
use crate::pattern::{Condition, Match, Matcher, Pattern};
use crate::scan::Kind;
use crate::vocabulary::Vocabulary;
use crate::watch::OTHER_VALUES;

pub(super) struct Variants<'a> {
    known: &'a [Pattern],
    /// The positions of the known patterns that have cases, and those patterns without them.
    positions: Vec<usize>,
    relaxed: Matcher,
    vocabulary: &'a Vocabulary,
}

impl<'a> Variants<'a> {
    pub fn new(known: &'a [Pattern], vocabulary: &'a Vocabulary) -> Self {
        let positions: Vec<usize> =
            (0..known.len()).filter(|&position| !known[position].cases.is_empty()).collect();
        let relaxed = positions.iter().map(|&position| known[position].bare());
        Self { known, relaxed: Matcher::new(relaxed.collect()), positions, vocabulary }
    }

    /// For each entry of `template`, the known pattern and the case that it lacks; `None` unless
    /// they all have one and agree on the words of the message.
    pub fn of(
        &self,
        template: &Template,
        entries: &[Entry],
    ) -> Option<Vec<(usize, Vec<Condition>)>> {
        let mut searcher = self.relaxed.searcher();
        let variant = |&entry: &usize| {
            let entry =
                Some(&entries[entry]).filter(|entry| entry.folded_words().varying.is_empty())?;
            let found = searcher.find_line(&Line::new(entry.tally.first_line()))?;
            let position = self.positions[found.index()];
            Some((position, self.missing_case(&self.known[position], &found)?))
        };
        let variants: Vec<_> = template.entries.iter().map(variant).collect::<Option<_>>()?;
        let wording = |(position, conditions): &(usize, Vec<Condition>)| {
            (
                *position,
                conditions
                    .iter()
                    .filter(|condition| condition.field != "appname")
                    .cloned()
                    .collect::<Vec<_>>(),
            )
        };
        (variants.iter().map(wording).collect::<BTreeSet<_>>().len() == 1).then_some(variants)
    }

    fn missing_case(&self, pattern: &Pattern, found: &Match) -> Option<Vec<Condition>> {
        let mut conditions = Vec::new();
        for (index, element) in pattern.elements().iter().enumerate() {
            let is_tested = element.slot().is_some() && pattern.is_tested(index);
            let is_program = index == 2 && pattern.envelope_length() > 0;
            // A value that fits a literal or a case today is another value in the shape's other lines.
            let has_value = found
                .tokens_at(index)
                .iter()
                .any(|token| !matches!(token.kind, Kind::Word | Kind::Punct))
                || is_program && crate::scan::Values::new(found.value_at(index)).next().is_some();
            if has_value && (is_tested || element.slot().is_none()) {
                return None;
            }
            if is_tested {
                conditions.push(Condition::new(
                    pattern.name_at(index),
                    &String::from_utf8_lossy(found.value_at(index)),
                ));
            }
        }
        // Keyword slots take any word, so an unrelated message of the same build would fit too.
        let is_strange = |condition: &&Condition| {
            let value = &condition.values[0];
            let mut listed = pattern.cases.iter().flat_map(|case| &case.conditions);
            self.vocabulary.keyword(value) != Some(&condition.field)
                && !listed.any(|known| {
                    known.field == condition.field && known.holds_for(value.as_bytes())
                })
        };
        (conditions.iter().filter(is_strange).count() <= 1).then_some(conditions)
    }
}

/// For each entry of `template`, the known pattern that it matches but for other or empty values;
/// `None` unless the miner is tolerant and they all have one.
pub(super) fn tolerated(
    miner: &Miner,
    template: &Template,
    entries: &[Entry],
) -> Option<Vec<MatchedCase>> {
    let mut searcher = miner.is_tolerant.then(|| miner.known.searcher())?;
    let rule = |&entry: &usize| {
        let entry = &entries[entry];
        let found = searcher.find_within(&Line::new(entry.tally.first_line()), OTHER_VALUES)?;
        let (pattern, spread) = (found.pattern(), entry.spread(&miner.header));
        // What fits the example there need not fit the other lines.
        let is_sure = |index: usize| {
            pattern.elements()[index].slot().is_some() && !pattern.is_tested(index)
                || !spread.varies_in(found.value_at(index))
        };
        (0..pattern.elements().len()).all(is_sure).then(|| (found.index(), found.case_index()))
    };
    template.entries.iter().map(rule).collect()
}
