//! Names the parent and the child of each stretch of a path, under one [`Kinship`].

use std::ops::Range;

use super::node::{Node, Role};
use super::path::Path;
use crate::mine::clue::{Kinship, Spelling};
use crate::structure::Outline;

/// Stands for a word that loose kin may differ in, as for a slot.
const BLANK: u64 = 0;
const ZONE: u64 = u64::MAX;

/// Whether `node` is a word that is likely enough a value to be passed over by loose kin.
/// `is_value` says whether it fills a slot elsewhere.
pub(super) fn is_doubted(node: &Node, is_value: bool) -> bool {
    let least = if is_value { Spelling::Capitals } else { Spelling::Name };
    node.is_free_word() && node.spelling >= Some(least)
}

pub(super) struct Kin<'p> {
    path: &'p Path,
    kinship: Kinship,
    /// For each position, all before it, and all from it on.
    before: Vec<Side>,
    after: Vec<Side>,
}

#[derive(Clone, Copy)]
struct Side {
    hash: u64,
    /// The same if a zone that ends here goes on, as for an empty value.
    hash_in_zone: u64,
    words: u32,
}

impl<'p> Kin<'p> {
    /// `values` tells for each symbol whether it fills a slot somewhere.
    pub fn new(path: &'p Path, kinship: Kinship, values: &[bool]) -> Self {
        let step = |node: &Node| KinStep {
            identity: node.identity(),
            is_word: node.spelling.is_some(),
            zones: [0, 0],
        };
        let mut steps: Vec<KinStep> = path.nodes.iter().map(step).collect();
        if matches!(kinship, Kinship::Loose | Kinship::Near) {
            blur(path, values, &mut steps);
        }
        let before = running(steps.iter(), [BEGIN, END], root(path));
        let mut after = running(steps.iter().rev(), [END, BEGIN], root(path));
        after.reverse();
        Self { path, kinship, before, after }
    }

    pub fn parent(&self, nodes: &Range<usize>) -> u64 {
        match self.kinship {
            Kinship::Classic => mix(nodes.start as u64, self.identity(nodes.start.wrapping_sub(1))),
            _ if nodes.is_empty() && self.path.partner(nodes.start.wrapping_sub(1)).is_none() => {
                self.before[nodes.start].hash_in_zone
            }
            _ => self.before[nodes.start].hash,
        }
    }

    pub fn child(&self, nodes: &Range<usize>) -> u64 {
        match self.kinship {
            Kinship::Near | Kinship::Classic => self.identity(nodes.end),
            _ => self.after[nodes.end].hash,
        }
    }

    /// How many words the parent and the child have between them.
    pub fn shared_words(&self, nodes: &Range<usize>) -> u32 {
        self.before[nodes.start].words
            + match self.kinship {
                Kinship::Near | Kinship::Classic => u32::from(self.path.is_word(nodes.end)),
                _ => self.after[nodes.end].words,
            }
    }

    fn identity(&self, index: usize) -> u64 {
        self.path.nodes.get(index).map_or(u64::MAX, Node::identity)
    }
}

/// A node as a kinship sees it.
struct KinStep {
    identity: u64,
    is_word: bool,
    /// How many *zones* begin and end with it. From outside, all zones look the same.
    zones: [u8; 2],
}

const BEGIN: usize = 0;
const END: usize = 1;

/// Blanks the doubted words, and makes a zone of each bracket, value of a key, and cell.
fn blur(path: &Path, values: &[bool], steps: &mut [KinStep]) {
    let mut zones = Vec::new();
    for (index, node) in path.nodes.iter().enumerate() {
        if is_doubted(node, values[node.symbol.0 as usize]) {
            (steps[index].identity, steps[index].is_word) = (BLANK, false);
        }
        zones.extend(path.inside(index).map(|inside| index..inside.end + 1));
        if node.role == Role::Key && path.mark(index + 1) == b'=' {
            zones.push(index + 1..path.value_after(index + 1).end);
        }
    }
    // The first cell says what kind of record it is, and a verb or a key may in any.
    let is_data = |cell: &Range<usize>| {
        path.nodes[cell.clone()]
            .iter()
            .all(|node| node.role != Role::Key && node.spelling != Some(Spelling::State))
    };
    let cells = path.cells();
    let with_delimiters =
        cells.windows(2).filter(|two| is_data(&two[1])).map(|two| two[0].end..two[1].end);
    for zone in zones.into_iter().chain(with_delimiters).filter(|zone| !zone.is_empty()) {
        for (side, index) in [(BEGIN, zone.start), (END, zone.end - 1)] {
            steps[index].zones[side] = steps[index].zones[side].saturating_add(1);
        }
    }
}

/// Each prefix of `steps`, from the empty one on.
fn running<'s>(
    steps: impl ExactSizeIterator<Item = &'s KinStep>,
    [enter, leave]: [usize; 2],
    root: u64,
) -> Vec<Side> {
    let mut state = Side { hash: root, hash_in_zone: root, words: 0 };
    let (mut states, mut outer) = (Vec::with_capacity(steps.len() + 1), Vec::new());
    states.push(state);
    for step in steps {
        outer.extend(std::iter::repeat_n(state, step.zones[enter].into()));
        let hash = mix(state.hash, step.identity);
        state = Side { hash, hash_in_zone: hash, words: state.words + u32::from(step.is_word) };
        for _ in 0..step.zones[leave] {
            state = outer.pop().map_or(state, |outer| Side {
                hash: mix(outer.hash, ZONE),
                hash_in_zone: hash,
                ..outer
            });
        }
        states.push(state);
    }
    states
}

/// Paths whose pairs were sorted need another way of matching, so they have a root of their own.
pub(super) fn root(path: &Path) -> u64 {
    1 + u64::from(path.any_order)
}

pub(super) fn mix(hash: u64, next: u64) -> u64 {
    let product =
        u128::from(hash.rotate_left(23) ^ next ^ 0x9e37_79b9_7f4a_7c15) * 0xd6e8_feb8_6659_fd93;
    (product >> 64) as u64 ^ product as u64
}
