//! Patterns that begin alike share a path in the [`Trie`], so a line is compared with a few
//! nodes and not with every pattern.

use std::hash::Hasher;

use foldhash::HashMap;
use smallvec::SmallVec;

use super::{Element, Extent, SlotType};
use crate::scan::lanes;

/// A pattern's place in the order of specificity; the lowest that matches wins.
pub(super) type Rank = u32;
pub(super) type NodeId = u32;

pub(super) const ROOT: NodeId = 0;

/// Up to this many, comparing is faster than hashing.
pub(super) const FEW: usize = 4;

/// Positions among the literals of a node, by [`folded_hash`].
type LiteralIndex = HashMap<u64, SmallVec<[u32; 4]>>;

pub(super) struct Trie {
    nodes: Vec<TrieNode>,
}

pub(super) struct TrieNode {
    /// The best rank at or below this node, which lets a search skip what cannot win.
    pub best: Rank,
    literals: SmallVec<[(SmallVec<[u8; 16]>, NodeId); 1]>,
    /// Only a node with many has one, and most have a single literal.
    literal_index: Option<Box<LiteralIndex>>,
    /// From the best child to the worst.
    pub slots: Vec<Edge>,
    /// Which of the matcher's leaves holds the patterns that end here.
    pub leaf: Option<u32>,
}

/// A slot without its label, which does not affect matching.
pub(super) struct Edge {
    pub slot_type: SlotType,
    pub extent: Extent,
    pub child: NodeId,
}

impl TrieNode {
    fn new(best: Rank) -> Self {
        Self { best, literals: SmallVec::new(), literal_index: None, slots: Vec::new(), leaf: None }
    }

    #[inline(always)]
    pub fn literal_child(&self, text: &[u8]) -> Option<NodeId> {
        if self.literals.len() > FEW {
            return self.indexed_child(text);
        }
        // A loop, since the compiler declines to inline `find_map` here.
        for (literal, child) in &self.literals {
            if is_same_word(literal, text) {
                return Some(*child);
            }
        }
        None
    }

    fn indexed_child(&self, text: &[u8]) -> Option<NodeId> {
        let positions = self.literal_index.as_ref()?.get(&folded_hash([text]))?;
        let mut literals = positions.iter().map(|&position| &self.literals[position as usize]);
        literals.find(|(literal, _)| is_same_word(literal, text)).map(|&(_, child)| child)
    }

    pub fn literals(&self) -> impl Iterator<Item = (&[u8], NodeId)> {
        self.literals.iter().map(|(literal, child)| (&**literal, *child))
    }

    /// Whether nothing can follow.
    pub fn is_last(&self) -> bool {
        self.literals.is_empty() && self.slots.is_empty()
    }

    fn add_literal(&mut self, text: &[u8], child: NodeId) {
        self.literals.push((text.into(), child));
        let unindexed = match self.literals.len() {
            ..=FEW => return,
            length if length == FEW + 1 => 0,
            length => length - 1,
        };
        let index = self.literal_index.get_or_insert_default();
        for (position, (literal, _)) in self.literals.iter().enumerate().skip(unindexed) {
            index.entry(folded_hash([&**literal])).or_default().push(position as u32);
        }
    }
}

impl Trie {
    pub fn new() -> Self {
        Self { nodes: vec![TrieNode::new(Rank::MAX)] }
    }

    #[inline]
    pub fn node(&self, id: NodeId) -> &TrieNode {
        &self.nodes[id as usize]
    }

    /// Adds a path and gives the node at its end. Paths must come in order of rank.
    pub fn insert(&mut self, elements: &[Element], rank: Rank) -> &mut TrieNode {
        let mut id = ROOT;
        self.nodes[0].best = self.nodes[0].best.min(rank);
        for element in elements {
            let fresh = self.nodes.len() as NodeId;
            id = child_for(&mut self.nodes[id as usize], element, fresh);
            if id == fresh {
                self.nodes.push(TrieNode::new(rank));
            }
        }
        &mut self.nodes[id as usize]
    }
}

fn child_for(node: &mut TrieNode, element: &Element, fresh: NodeId) -> NodeId {
    match element {
        Element::Literal(text) => node.literal_child(text.as_bytes()).unwrap_or_else(|| {
            node.add_literal(text.as_bytes(), fresh);
            fresh
        }),
        Element::Slot(slot) => {
            let same =
                |edge: &&Edge| edge.slot_type == slot.slot_type && edge.extent == slot.extent;
            node.slots.iter().find(same).map(|edge| edge.child).unwrap_or_else(|| {
                node.slots.push(Edge {
                    slot_type: slot.slot_type,
                    extent: slot.extent.clone(),
                    child: fresh,
                });
                fresh
            })
        }
    }
}

/// Equality whatever the ASCII case, which is nearly always the same.
#[inline(always)]
pub(super) fn is_same_word(a: &[u8], b: &[u8]) -> bool {
    a.len() == b.len() && (lanes::are_equal(a, b) || a.eq_ignore_ascii_case(b))
}

/// A hash of some texts that ignores ASCII case.
#[inline]
pub(super) fn folded_hash<'a>(texts: impl IntoIterator<Item = &'a [u8]>) -> u64 {
    let mut hasher = std::hash::BuildHasher::build_hasher(&foldhash::fast::FixedState::default());
    for text in texts {
        (0..text.len())
            .step_by(8)
            .for_each(|start| hasher.write_u64(lanes::load(text, start) | 0x2020_2020_2020_2020));
    }
    hasher.finish()
}
