//! A [`Leaf`] holds the patterns that end at one node of the trie. They match the same tokens,
//! so only their `when` lines and their order tell them apart.

use foldhash::HashMap;

use super::location::Location;
use super::trie::{FEW, Rank, folded_hash};
use super::{Condition, Element, Extent, Pattern, SlotType};
use crate::scan;

/// A case with more combinations of alternatives than this is checked one by one.
const MAX_COMBINATIONS: usize = 256;

/// Positions of candidates, by the hash of the values that they want.
type ByValues = HashMap<u64, Vec<usize>>;

/// One case of one pattern, or a pattern without cases.
pub(super) struct LeafRule {
    pub rank: Rank,
    pub pattern: usize,
    pub case: Option<usize>,
    conditions: Vec<(Location, Condition)>,
}

#[derive(Default)]
pub(super) struct Leaf {
    /// In order of rank, then of case.
    candidates: Vec<LeafRule>,
    /// One table for each set of tested parts.
    indexed: Vec<(Vec<Location>, ByValues)>,
    unindexed: Vec<usize>,
    /// The parts in which a condition may tell two lines of one shape apart, as the memo cannot see.
    pub read_closely: Vec<Location>,
}

impl Leaf {
    /// The first `skipped` elements are matched by the envelope and not by the trie.
    pub fn add(&mut self, rank: Rank, index: usize, pattern: &Pattern, skipped: usize) {
        let program = match pattern.elements().get(2) {
            Some(Element::Literal(program)) if skipped > 0 => {
                Some((Location::Program, Condition::new("", program)))
            }
            _ => None,
        };
        let mut add = |case, conditions: &[Condition]| {
            let placed = conditions.iter().filter_map(|c| {
                let index = pattern.position_of(&c.field)?;
                let widths =
                    pattern.elements()[..index].iter().enumerate().map(|(index, element)| {
                        if index < skipped { 1 } else { pattern.mode.width(element) }
                    });
                Some((Location::of(widths.sum(), skipped), c.clone()))
            });
            let conditions: Vec<_> = placed.chain(program.clone()).collect();
            let close = conditions.iter().filter(|(part, wanted)| match part {
                Location::Program => false,
                Location::Element(_) => {
                    let slot = pattern
                        .position_of(&wanted.field)
                        .and_then(|at| pattern.elements()[at].slot());
                    !slot.is_some_and(|it| {
                        it.extent == Extent::One && it.slot_type != SlotType::NotSpace
                    }) && wanted.values.iter().any(|it| scan::may_hold_value(it.as_bytes()))
                }
                Location::Time | Location::Host | Location::Pid => true,
            });
            for (part, _) in close {
                if !self.read_closely.contains(part) {
                    self.read_closely.push(*part);
                }
            }
            self.push(LeafRule { rank, pattern: index, case, conditions });
        };
        if pattern.cases.is_empty() {
            add(None, &[]);
        }
        for (number, case) in pattern.cases.iter().enumerate() {
            add(Some(number), &case.conditions);
        }
    }

    fn push(&mut self, candidate: LeafRule) {
        let position = self.candidates.len();
        let combinations =
            candidate.conditions.iter().fold(1_usize, |n, (_, c)| n.saturating_mul(c.values.len()));
        if position < FEW || combinations > MAX_COMBINATIONS {
            self.unindexed.push(position);
        } else {
            let tested: Vec<Location> =
                candidate.conditions.iter().map(|&(part, _)| part).collect();
            let group =
                self.indexed.iter().position(|(known, _)| *known == tested).unwrap_or_else(|| {
                    self.indexed.push((tested, HashMap::default()));
                    self.indexed.len() - 1
                });
            for mut combination in 0..combinations {
                let values = candidate.conditions.iter().map(|(_, Condition { values, .. })| {
                    let value = &values[combination % values.len()];
                    combination /= values.len();
                    value.as_bytes()
                });
                self.indexed[group].1.entry(folded_hash(values)).or_default().push(position);
            }
        }
        self.candidates.push(candidate);
    }

    /// The first candidate whose conditions hold; `value` gives the text of a part.
    #[inline]
    pub fn first_that_holds<'t>(&self, value: impl Fn(Location) -> &'t [u8]) -> Option<&LeafRule> {
        let holds = |&position: &usize| {
            self.candidates[position]
                .conditions
                .iter()
                .all(|(part, wanted)| wanted.holds_for(value(*part)))
        };
        let indexed = self.indexed.iter().filter_map(|(tested, by_hash)| {
            let hash = folded_hash(tested.iter().map(|&part| value(part)));
            by_hash.get(&hash)?.iter().copied().find(holds)
        });
        let first = self.unindexed.iter().copied().find(holds).into_iter().chain(indexed).min()?;
        Some(&self.candidates[first])
    }
}
