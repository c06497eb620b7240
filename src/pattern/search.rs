//! Walks a [`Trie`] along a line's tokens, to find the best-ranked pattern that takes them all.
//!
//! Slots of several tokens make this a search. It enters a node at most once for each token
//! position, so the work is bounded by nodes times tokens however many spans a pattern has.

use foldhash::HashSet;

use super::trie::{Edge, NodeId, ROOT, Rank, Trie, TrieNode};
use super::{Extent, SlotType, Tolerance};
use crate::scan::Token;

/// A line's tokens and where a pattern's elements fall among them.
#[derive(Default)]
pub(super) struct Alignment {
    pub tokens: Vec<Token>,
    /// Element `i` took `tokens[bounds[i]..bounds[i + 1]]`.
    pub bounds: Vec<u32>,
}

impl Alignment {
    /// Gives one pair of bounds to each element, where it had one for each of its `widths`.
    pub fn join_steps(&mut self, widths: impl Iterator<Item = usize>) {
        let (mut element, mut step) = (0, 0);
        for width in widths {
            (element, step) = (element + 1, step + width);
            self.bounds[element] = self.bounds[step];
        }
        self.bounds.truncate(element + 1);
    }
}

/// Buffers that are reused from line to line.
#[derive(Default)]
pub(super) struct Search {
    pending: Vec<SearchStep>,
    path: Vec<u32>,
    entered: Entered,
    pub tolerance: Option<Tolerance>,
}

/// The nodes that have been entered, each with the positions at which.
#[derive(Default)]
struct Entered {
    /// A bit for each of the first positions, which is all that most lines need.
    few: Vec<(NodeId, u64)>,
    others: HashSet<(NodeId, u32)>,
}

impl Entered {
    const MOST_NODES: usize = 16;

    fn clear(&mut self) {
        self.few.clear();
        if !self.others.is_empty() {
            self.others.clear();
        }
    }

    /// Says whether this is the first time.
    #[inline]
    fn insert(&mut self, node: NodeId, position: u32) -> bool {
        if let Some(bit) = 1_u64.checked_shl(position) {
            if let Some((_, positions)) = self.few.iter_mut().find(|(known, _)| *known == node) {
                return std::mem::replace(positions, *positions | bit) & bit == 0;
            }
            if self.few.len() < Self::MOST_NODES {
                self.few.push((node, bit));
                return true;
            }
        }
        self.others.insert((node, position))
    }
}

/// A node to enter, with `position` tokens taken.
#[derive(Clone, Copy)]
struct SearchStep {
    node: NodeId,
    position: u32,
    depth: u32,
    /// Set if the slot that led here may take more tokens.
    stretch: Option<Growth>,
}

#[derive(Clone, Copy)]
enum Growth {
    Anything,
    Glued,
    Typed(SlotType),
    /// It may not, but other ways may lead to the same place.
    Never,
}

impl Search {
    /// Offers `judge` each leaf that takes the whole line and might beat `best`, with the bounds
    /// of its elements. `judge` answers with a better rank if it has one; the bounds of the last
    /// such answer are left in `alignment`.
    pub fn run(
        &mut self,
        trie: &Trie,
        text: &[u8],
        alignment: &mut Alignment,
        mut best: Rank,
        mut judge: impl FnMut(u32, &[Token], &[u32], Rank) -> Option<Rank>,
    ) {
        let tokens = &alignment.tokens[..];
        self.entered.clear();
        self.pending.push(SearchStep { node: ROOT, position: 0, depth: 0, stretch: None });
        while let Some(mut step) = self.pending.pop() {
            if trie.node(step.node).best >= best || !self.admit(step, text, tokens) {
                continue;
            }
            self.path.truncate(step.depth as usize);
            // A literal is the most specific way on, so it is followed at once.
            loop {
                let node = trie.node(step.node);
                self.path.push(step.position);
                if let Some(tolerance) = self.tolerance {
                    self.tolerate(tolerance, trie.node(step.node), step, text, tokens);
                }
                for edge in node.slots.iter().rev() {
                    if trie.node(edge.child).best < best
                        && let Some(next) = follow(trie, edge, step, text, tokens)
                    {
                        self.pending.push(next);
                    }
                }
                let Some(token) = tokens.get(step.position as usize) else {
                    if let Some(rank) =
                        node.leaf.and_then(|leaf| judge(leaf, tokens, &self.path, best))
                    {
                        best = rank;
                        alignment.bounds.clone_from(&self.path);
                    }
                    break;
                };
                let Some(child) = node.literal_child(token.text(text)) else { break };
                step = SearchStep {
                    node: child,
                    position: step.position + 1,
                    depth: step.depth + 1,
                    stretch: None,
                };
            }
        }
    }

    /// Queues the steps from `node` that only `tolerance` allows. The exact ones are tried first.
    #[cold]
    fn tolerate(
        &mut self,
        tolerance: Tolerance,
        node: &TrieNode,
        from: SearchStep,
        text: &[u8],
        tokens: &[Token],
    ) {
        let start = from.position as usize;
        let mut queue = |node, end: usize| {
            let (position, depth) = (end as u32, from.depth + 1);
            self.pending.push(SearchStep { node, position, depth, stretch: Some(Growth::Never) });
        };
        for edge in &node.slots {
            let most = match edge.extent {
                Extent::One => Tolerance::MAX_TOKENS,
                _ => 0,
            };
            (start..=tokens.len().min(start + most))
                .filter(|&end| (tolerance.fits_slot)(edge.slot_type, text, tokens, start..end))
                .for_each(|end| queue(edge.child, end));
        }
        (node.literals().filter(|_| start < tokens.len()))
            .filter(|(literal, _)| (tolerance.fits_literal)(literal, text, tokens, start))
            .for_each(|(_, child)| queue(child, start + 1));
        (node
            .literals()
            .filter(|(literal, _)| (tolerance.hides_literal)(literal, text, tokens, start)))
        .for_each(|(_, child)| queue(child, start));
    }

    /// Turns away a step that was taken before, and queues the longer variant of a new one.
    #[inline(always)]
    fn admit(&mut self, step: SearchStep, text: &[u8], tokens: &[Token]) -> bool {
        let Some(stretch) = step.stretch else { return true };
        if !self.entered.insert(step.node, step.position) {
            return false;
        }
        let position = step.position as usize;
        let stretches = tokens.get(position).is_some_and(|next| match stretch {
            Growth::Never => false,
            Growth::Anything => true,
            Growth::Glued => tokens[position - 1].end() == next.start(),
            Growth::Typed(slot_type) => slot_type.accepts(next.kind, next.text(text)),
        });
        if stretches {
            self.pending.push(SearchStep { position: step.position + 1, ..step });
        }
        true
    }
}

/// The step that takes as little of the line as `edge` allows.
#[inline(always)]
fn follow(
    trie: &Trie,
    edge: &Edge,
    from: SearchStep,
    text: &[u8],
    tokens: &[Token],
) -> Option<SearchStep> {
    let rest = &tokens[from.position as usize..];
    let step = |taken: usize, stretch| {
        Some(SearchStep {
            node: edge.child,
            position: from.position + taken as u32,
            depth: from.depth + 1,
            stretch,
        })
    };
    let first_fits =
        || rest.first().is_some_and(|token| edge.slot_type.accepts(token.kind, token.text(text)));
    let is_untyped = edge.slot_type >= SlotType::String;
    let least = match &edge.extent {
        Extent::One if !first_fits() => return None,
        Extent::One => {
            return step(1, (edge.slot_type == SlotType::NotSpace).then_some(Growth::Glued));
        }
        Extent::Until(word) => {
            let stop = rest
                .iter()
                .position(|token| token.text(text).eq_ignore_ascii_case(word.as_bytes()))?;
            return step(stop, None);
        }
        Extent::OneOrMore if rest.is_empty() || !(is_untyped || first_fits()) => return None,
        Extent::OneOrMore => 1,
        Extent::ZeroOrMore | Extent::Rest => 0,
    };
    if !is_untyped && edge.extent != Extent::Rest {
        step(least, Some(Growth::Typed(edge.slot_type)))
    } else if trie.node(edge.child).is_last() {
        step(rest.len(), None)
    } else {
        step(least, Some(Growth::Anything))
    }
}
