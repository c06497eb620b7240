//! A [`Path`] is a way through the tree: the shapes that are, so far, one template.

use std::hash::{Hash, Hasher};
use std::ops::Range;

use dashmap::DashMap;
use rayon::prelude::*;

use super::node::{Held, Node, Role};
use crate::mine::clue::Spelling;
use crate::mine::limits::MIN_QUOTED_PAIRS;
use crate::mine::limits::{HEADLINE_WORDS, MIN_FOREIGN_WORDS};
use crate::mine::overrides::Override;
use crate::mine::shape::Shape;
use crate::mine::symbols::{Symbol, Symbols};
use crate::pattern::SlotType;
use crate::scan::Kind;
use crate::structure::{Gap, Outline, cell_starts, runs_of_pairs};
use crate::vocabulary::lexicon;

pub(in crate::mine) struct Path {
    /// A literal is one token in every member; a slot is any number. Gaps are the first member's.
    pub nodes: Vec<Node>,
    pub members: Vec<Member>,
    pub lines: u64,
    pub any_order: bool,
}

/// A shape on a path.
#[derive(Clone)]
pub(in crate::mine) struct Member {
    pub shape: usize,
    /// The token at which each node starts, and the end of the last.
    bounds: Vec<u32>,
}

impl Member {
    /// The tokens that this shape has for some nodes.
    pub fn tokens(&self, nodes: Range<usize>) -> Range<usize> {
        self.bounds[nodes.start] as usize..self.bounds[nodes.end] as usize
    }
}

impl Path {
    /// The path of the message of `shape`, which is at `position` among the shapes.
    pub fn new(position: usize, shape: &Shape, symbols: &Symbols) -> Self {
        let start = shape.message_start;
        let outline = shape.outline_from(start);
        let node = |index: usize| {
            let symbol = shape.symbols[start + index];
            let facts = &symbols[symbol];
            let held =
                match (shape.type_at(start + index, symbols), shape.tokens[start + index].kind) {
                    (None, _) => Held::default(),
                    _ if shape.is_folded(start + index) => Held::CROWD,
                    (_, Kind::Word) if facts.value.is_none() => Held::word(facts.text),
                    (
                        Some(slot_type @ (SlotType::String | SlotType::Host | SlotType::Email)),
                        _,
                    ) => Held::value(slot_type)
                        .and(Held::word(shape.text_of(start + index..start + index + 1))),
                    (Some(slot_type), _) => Held::value(slot_type),
                };
            let role = match outline.partner(index) {
                Some(partner) if partner > index => Role::Opener,
                Some(_) => Role::Closer,
                None if facts.overridden == Some(Override::Keep) => Role::Kept,
                None if facts.spelling.is_some() && is_key(&outline, index) => Role::Key,
                None => Role::Text,
            };
            let (spelling, mark, is_unit) = (facts.spelling, facts.mark, facts.is_unit);
            Node {
                symbol,
                role,
                spelling,
                mark,
                is_unit,
                ..Node::slot(outline.gap(index), false, held)
            }
        };
        let mut nodes: Vec<Node> = (0..outline.len()).map(node).collect();
        for start in
            cell_starts(&outline).into_iter().flatten().filter(|&start| start < outline.len())
        {
            nodes[start].starts_cell = true;
        }
        respell_other_languages(&mut nodes, symbols);
        let bounds = (start as u32..=shape.tokens.len() as u32).collect();
        let members = vec![Member { shape: position, bounds }];
        let mut path = Self { nodes, members, lines: shape.count, any_order: shape.any_order };
        path.link_partners();
        path
    }

    pub fn is_slot(&self, index: usize) -> bool {
        self.nodes.get(index).is_some_and(Node::is_slot)
    }

    pub fn spelling(&self, index: usize) -> Option<Spelling> {
        self.nodes.get(index)?.spelling
    }

    /// [`Symbol::VALUE`] for a slot, and past either end.
    pub fn symbol(&self, index: usize) -> Symbol {
        self.nodes.get(index).map_or(Symbol::VALUE, |node| node.symbol)
    }

    /// What the node at `index` stands for, if it is a slot.
    pub fn held(&self, index: usize) -> Held {
        self.nodes
            .get(index)
            .filter(|node| node.is_slot())
            .map_or(Held::default(), |node| node.held)
    }

    /// How many words other than keys stand before `index`.
    pub fn words_before(&self, index: usize) -> usize {
        self.nodes[..index].iter().filter(|node| node.is_free_word()).count()
    }

    /// Where the method of an HTTP request stands: before a path.
    pub fn request(&self, symbols: &Symbols) -> Option<usize> {
        (0..self.len()).find(|&index| {
            self.spelling(index) == Some(Spelling::Capitals)
                && lexicon::is_http_method(symbols[self.symbol(index)].text)
                && !self.is_glued(index + 1)
                && (self.held(index + 1).has(SlotType::Path) || self.mark(index + 1) == b'/')
        })
    }

    /// Whether `stretch` is many pairs with spaces between them.
    pub fn is_record(&self, stretch: Range<usize>) -> bool {
        stretch.filter(|&index| !self.is_glued(index) && self.assigns(index)).count()
            >= MIN_QUOTED_PAIRS
    }

    /// Whether the message has one word, in `stretch` and glued to a value: `wake_up+0x61`.
    pub fn has_only_word_in(&self, stretch: &Range<usize>) -> bool {
        let mut words = (0..self.len()).filter(|&index| self.spelling(index).is_some());
        let is_it = |only: usize| {
            stretch.contains(&only)
                && self.spelling(only) < Some(Spelling::Identifier)
                && self.is_glued(only + 1)
                && self.is_glued(only + 2)
                && self.is_slot(only + 2)
        };
        words.next().is_some_and(is_it) && words.next().is_none()
    }

    /// Whether the message has named its event before `index`.
    pub fn tells_event_before(&self, index: usize) -> bool {
        self.words_before(index) >= HEADLINE_WORDS
            && (0..index).any(|index| self.spelling(index) == Some(Spelling::State))
    }

    /// The nodes of each cell, without the delimiters; none unless the message is a row of cells.
    pub fn cells(&self) -> Vec<Range<usize>> {
        let starts: Vec<usize> =
            (0..self.len()).filter(|&index| self.nodes[index].starts_cell).collect();
        let Some(&second) = starts.first() else { return Vec::new() };
        let delimiter = Some(self.mark_before(second))
            .filter(|_| self.gap(second) != Gap::Tab || self.mark_before(second) == b'|');
        let ends = starts.iter().copied().chain([self.len()]);
        let cell = |(start, end): (usize, usize)| {
            start..end - usize::from(end > start && Some(self.mark(end - 1)) == delimiter)
        };
        let last_is_empty = Some(self.mark_before(self.len())) == delimiter;
        let cells = [0].into_iter().chain(starts.iter().copied()).zip(ends).map(cell);
        cells.chain(last_is_empty.then_some(self.len()..self.len())).collect()
    }

    /// Makes a slot of each stretch, and says of each whether it is free text. They come in order,
    /// and do not overlap.
    pub fn make_slots(&mut self, stretches: impl Iterator<Item = (Range<usize>, bool)>) {
        // For each new node, the old node at which it starts.
        let (mut nodes, mut starts) =
            (Vec::with_capacity(self.len()), Vec::with_capacity(self.len() + 1));
        let mut done = 0;
        for (stretch, is_text) in stretches {
            let mut held = self.nodes[stretch.clone()]
                .iter()
                .fold(Held::default(), |held, node| held.and(node.held));
            held.is_text |= is_text;
            nodes.extend(&self.nodes[done..stretch.start]);
            let starts_cell = self
                .nodes
                .get_mut(stretch.start)
                .is_some_and(|node| std::mem::take(&mut node.starts_cell));
            nodes.push(Node::slot(self.gap(stretch.start), starts_cell, held));
            starts.extend(done..=stretch.start);
            done = stretch.end;
        }
        nodes.extend(&self.nodes[done..]);
        starts.extend(done..=self.len());
        if !starts.iter().copied().eq(0..=self.len()) {
            for member in &mut self.members {
                member.bounds = starts.iter().map(|&start| member.bounds[start]).collect();
            }
        }
        self.nodes = nodes;
        self.link_partners();
        // Inside a slot, the order of pairs does not matter.
        self.any_order = self.any_order && !runs_of_pairs(self).is_empty();
    }

    fn link_partners(&mut self) {
        let mut open = Vec::new();
        for index in 0..self.nodes.len() {
            match self.nodes[index].role {
                Role::Opener => open.push(index),
                Role::Closer => {
                    let opener = open.pop().expect("a slot holds whole pairs");
                    (self.nodes[opener].partner, self.nodes[index].partner) =
                        (index as u32, opener as u32);
                }
                _ => {}
            }
        }
    }

    fn absorb(&mut self, mut other: Self) {
        self.nodes
            .iter_mut()
            .zip(other.nodes)
            .for_each(|(own, other)| own.held = own.held.and(other.held));
        self.members.append(&mut other.members);
        self.lines = self.lines.saturating_add(other.lines);
    }
}

/// A word before `=`, or in quotes before `:`. A bare word before `:` may as well be a name.
fn is_key(outline: &impl Outline, index: usize) -> bool {
    outline.assigns(index)
        || index > 0
            && outline.inside(index - 1).is_some()
            && outline.sign_of_key(index - 1).is_some()
}

/// In a language other than English, an unknown word is as likely a verb as a name.
fn respell_other_languages(nodes: &mut [Node], symbols: &Symbols) {
    let words = || nodes.iter().filter_map(|node| node.spelling);
    let known = words()
        .filter(|&spelling| spelling <= Spelling::Common && spelling != Spelling::Capitals)
        .count();
    let unknown = words().filter(|&spelling| spelling == Spelling::Name).count();
    if unknown >= MIN_FOREIGN_WORDS * known.max(1) {
        let unknown = nodes.iter_mut().filter(|node| node.spelling == Some(Spelling::Name));
        unknown.for_each(|node| node.spelling = Some(Spelling::Foreign));
    }
    // Without spaces, the words that name an outcome are pairs or runs of characters.
    if nodes.iter().any(|node| node.spelling == Some(Spelling::Foreign)) {
        for start in 0..nodes.len() {
            let length = lexicon::unspaced_state(
                nodes[start..].iter().map(|node| symbols[node.symbol].text),
            );
            nodes[start..start + length]
                .iter_mut()
                .for_each(|node| node.spelling = Some(Spelling::State));
        }
    }
}

impl Outline for Path {
    fn len(&self) -> usize {
        self.nodes.len()
    }

    fn mark(&self, index: usize) -> u8 {
        self.nodes.get(index).map_or(0, |node| node.mark)
    }

    fn is_word(&self, index: usize) -> bool {
        self.spelling(index).is_some()
    }

    fn gap(&self, index: usize) -> Gap {
        self.nodes.get(index).map_or(Gap::Space, |node| node.gap)
    }

    fn partner(&self, index: usize) -> Option<usize> {
        let node = self
            .nodes
            .get(index)
            .filter(|node| matches!(node.role, Role::Opener | Role::Closer))?;
        Some(node.partner as usize)
    }
}

/// Compares paths by the template that they would give.
struct ByNodes<'p>(&'p Path);

impl PartialEq for ByNodes<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.0.any_order == other.0.any_order
            && self.0.nodes.iter().map(Node::identity).eq(other.0.nodes.iter().map(Node::identity))
    }
}

impl Eq for ByNodes<'_> {}

impl Hash for ByNodes<'_> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.nodes.iter().for_each(|node| hasher.write_u64(node.identity()));
    }
}

/// Merges the paths whose nodes are equal, each into the first of its kind.
pub(in crate::mine) fn merge_equal(paths: Vec<Path>) -> Vec<Path> {
    let firsts =
        DashMap::with_capacity_and_hasher(paths.len(), foldhash::fast::RandomState::default());
    paths.par_iter().enumerate().for_each(|(position, path)| {
        firsts
            .entry(ByNodes(path))
            .and_modify(|first: &mut usize| *first = position.min(*first))
            .or_insert(position);
    });
    let firsts = firsts.into_read_only();
    let targets: Vec<usize> =
        paths.par_iter().map(|path| firsts.get(&ByNodes(path)).copied().unwrap_or(0)).collect();
    drop(firsts);
    let mut merged: Vec<Option<Path>> = Vec::with_capacity(paths.len());
    for (path, target) in paths.into_iter().zip(targets) {
        match merged.get_mut(target) {
            Some(Some(first)) => {
                first.absorb(path);
                merged.push(None);
            }
            _ => merged.push(Some(path)),
        }
    }
    merged.into_iter().flatten().collect()
}
