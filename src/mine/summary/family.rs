//! A [`Family`] is the shapes that differ only in their words. It *folds* a position that has
//! seen too many, so that names which no rule marks as values cannot fill the memory.
//!
//! The family's words form a tree, read from the left. A node with too many children has them
//! merged into one. More records can only give a node more children and a lower limit, so a fold
//! is never regretted, and the outcome is the same whenever and wherever folding is done.

use std::ops::Range;

use super::key;
use super::tally::{Keyed, Tally};
use crate::shaping::FOLDED;

/// The most children that a node keeps, at the root and deep in a crowded tree.
const MOST: usize = 256;
const FEW: usize = 16;
/// The limit falls from the one to the other so as to keep about this many paths.
const PATHS: usize = 1 << 14;
/// Once a path has made this many bits of choices among a few, any further choice is folded.
const MAX_BITS: u32 = 24;

#[derive(Default)]
pub(super) struct Family {
    /// Most families have one. A key may stand twice until the next folding.
    shapes: Vec<Keyed>,
    /// How many shapes the last folding left.
    settled: usize,
    has_folded_shape: bool,
    weight: usize,
}

struct Spelled {
    key: Box<[u8]>,
    tally: Tally,
    words: Vec<Range<usize>>,
    /// Which of `words` this round folds.
    newly_folded: Vec<usize>,
}

impl Spelled {
    fn word(&self, position: usize) -> &[u8] {
        &self.key[self.words[position].clone()]
    }
}

/// The members in `members` share their first `position` words.
struct Branching {
    members: Range<usize>,
    position: usize,
    /// The product of the numbers of children above it. A fold counts as more than any limit.
    paths: usize,
    bits: u32,
}

impl Family {
    pub fn add(&mut self, key: Box<[u8]>, tally: Tally) {
        self.has_folded_shape |= key::has_folded_word(&key);
        self.weight += tally.weight(&key);
        if self.shapes.is_empty() {
            self.shapes.reserve_exact(1);
        }
        self.shapes.push((key, tally));
    }

    pub fn weight(&self) -> usize {
        self.weight
    }

    /// Folds if the family has doubled, which keeps the total work linear. Says whether it did.
    pub fn fold_if_grown(&mut self) -> bool {
        let has_grown = self.shapes.len() > 2 * self.settled + FEW;
        if has_grown {
            self.fold();
        }
        has_grown
    }

    /// The shapes, folded for good, in the order of their keys.
    pub fn into_shapes(mut self) -> Vec<Keyed> {
        if self.shapes.len() > 1 {
            self.fold();
        }
        self.shapes
    }

    pub fn keys(&self) -> impl Iterator<Item = &[u8]> {
        self.shapes.iter().map(|(key, _)| &**key)
    }

    pub fn has_folded_shape(&self) -> bool {
        self.has_folded_shape
    }

    fn fold(&mut self) {
        let member = |(key, tally): (Box<[u8]>, Tally)| {
            let mut words = Vec::new();
            key::find_words(&key, &mut words);
            Spelled { key, tally, words, newly_folded: Vec::new() }
        };
        let mut members: Vec<Spelled> =
            std::mem::take(self).shapes.into_iter().map(member).collect();
        mark_folds(&mut members);
        let mut folded_key = Vec::new();
        for Spelled { key, mut tally, words, newly_folded } in members {
            key::fold_words(
                &key,
                newly_folded.iter().map(|&position| &words[position]),
                &mut folded_key,
            );
            let constants = newly_folded
                .iter()
                .map(|&position| (position as u32, key[words[position].clone()].into()));
            tally.constants.extend(constants);
            self.add(folded_key.as_slice().into(), tally);
        }
        self.join_equal();
        self.settled = self.shapes.len();
    }

    fn join_equal(&mut self) {
        self.shapes.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        self.shapes.dedup_by(|(key, tally), (first_key, first)| {
            let is_same = key == first_key;
            if is_same {
                first.add(std::mem::take(tally));
            }
            is_same
        });
        self.weight = self.shapes.iter().map(|(key, tally)| tally.weight(key)).sum();
    }
}

fn mark_folds(members: &mut [Spelled]) {
    let length = members.iter().map(|member| member.words.len()).min().unwrap_or(0);
    let mut pending = vec![Branching { members: 0..members.len(), position: 0, paths: 1, bits: 0 }];
    while let Some(node) = pending.pop() {
        let Branching { position, .. } = node;
        let here = &mut members[node.members.clone()];
        if here.len() < 2 || position == length {
            continue;
        }
        here.sort_unstable_by(|a, b| a.word(position).cmp(b.word(position)));
        let children: Vec<usize> =
            here.chunk_by(|a, b| a.word(position) == b.word(position)).map(<[_]>::len).collect();
        let limit = if node.bits < MAX_BITS { (PATHS / node.paths).clamp(FEW, MOST) } else { 1 };
        // The mark sorts after every word.
        let is_folded = children.len() > limit || here[here.len() - 1].word(position) == FOLDED;
        let choices = if is_folded { MOST + 1 } else { children.len() };
        let below = |members| Branching {
            members,
            position: position + 1,
            paths: node.paths.saturating_mul(choices),
            bits: node.bits + choices.min(FEW).next_power_of_two().ilog2(),
        };
        if is_folded {
            let unfolded = here.iter_mut().filter(|member| member.word(position) != FOLDED);
            unfolded.for_each(|member| member.newly_folded.push(position));
            pending.push(below(node.members.clone()));
        } else {
            let mut start = node.members.start;
            for size in children {
                pending.push(below(start..start + size));
                start += size;
            }
        }
    }
}
