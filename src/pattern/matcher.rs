//! A [`Matcher`] is a compiled [`PatternSet`]; a [`Searcher`] is one thread's way into it.

use super::found::{Match, Subject};
use super::leaf::Leaf;
use super::search::{Alignment, Search};
use super::trie::{ROOT, Rank, Trie};
use super::{Element, Extent, Pattern, PatternSet, SlotType};
use crate::header::Line;
use crate::scan;

/// Finds the most specific pattern for a line, in time that does not grow with their number.
pub struct Matcher {
    set: PatternSet,
    /// The patterns with a syslog header, less that header.
    messages: Trie,
    /// The other patterns.
    lines: Trie,
    /// The patterns with a syslog header, whole, for lines that only resemble syslog.
    lookalikes: Trie,
    leaves: Vec<Leaf>,
    /// The positions of the patterns, by rank.
    order: Vec<usize>,
}

impl Matcher {
    /// Compiles a set of patterns.
    pub fn new(set: PatternSet) -> Self {
        let mut order: Vec<usize> = (0..set.patterns.len()).collect();
        order.sort_by_cached_key(|&index| specificity(&set.patterns[index]));
        let (mut messages, mut lines, mut lookalikes) = (Trie::new(), Trie::new(), Trie::new());
        let mut leaves = Vec::new();
        for (rank, &index) in (0..).zip(&order) {
            let pattern = &set.patterns[index];
            let mut insert = |trie: &mut Trie, skipped: usize| {
                let node = trie.insert(&pattern.elements()[skipped..], rank);
                let leaf = *node.leaf.get_or_insert_with(|| {
                    leaves.push(Leaf::default());
                    leaves.len() as u32 - 1
                });
                leaves[leaf as usize].add(rank, index, pattern, skipped);
            };
            match pattern.envelope_length() {
                0 => insert(&mut lines, 0),
                header => {
                    insert(&mut messages, header);
                    insert(&mut lookalikes, 0);
                }
            }
        }
        Self { set, messages, lines, lookalikes, leaves, order }
    }

    /// The patterns that this matcher was made from.
    pub fn set(&self) -> &PatternSet {
        &self.set
    }

    /// The patterns in the order in which they win, the most specific first.
    pub(crate) fn in_order(&self) -> impl Iterator<Item = &Pattern> {
        self.order.iter().map(|&index| &self.set.patterns[index])
    }

    pub(crate) fn into_set(self) -> PatternSet {
        self.set
    }

    /// A searcher holds the buffers that matching needs; keep one for each thread.
    pub fn searcher(&self) -> Searcher<'_> {
        Searcher {
            matcher: self,
            search: Search::default(),
            message: Alignment::default(),
            line: Alignment::default(),
        }
    }
}

/// Matches lines against a [`Matcher`], without allocating for each.
pub struct Searcher<'m> {
    matcher: &'m Matcher,
    search: Search,
    message: Alignment,
    line: Alignment,
}

#[derive(Clone, Copy)]
struct Winner {
    rank: Rank,
    pattern: usize,
    case: Option<usize>,
    enveloped: bool,
}

impl Searcher<'_> {
    /// The most specific pattern that matches `line`.
    pub fn find<'a>(&'a mut self, line: &'a str) -> Option<Match<'a>> {
        self.find_line(&Line::new(line.trim_ascii_end().as_bytes()))
    }

    pub(crate) fn find_line<'a>(&'a mut self, line: &Line<'a>) -> Option<Match<'a>> {
        let matcher = self.matcher;
        let mut winner = None;
        let mut line_is_scanned = false;
        let first = if line.envelope.is_some() { &matcher.messages } else { &matcher.lookalikes };
        for (trie, enveloped) in [(first, line.envelope.is_some()), (&matcher.lines, false)] {
            let best = winner.map_or(Rank::MAX, |winner: Winner| winner.rank);
            if trie.node(ROOT).best >= best {
                continue;
            }
            let envelope = line.envelope.filter(|_| enveloped);
            let (text, alignment) = if enveloped {
                (line.message(), &mut self.message)
            } else {
                (line.text, &mut self.line)
            };
            if enveloped || !std::mem::replace(&mut line_is_scanned, true) {
                scan::tokenize(text, &mut alignment.tokens);
            }
            self.search.run(trie, text, alignment, best, |leaf, tokens, bounds, best| {
                let subject = Subject { envelope, text, tokens, bounds };
                let candidate =
                    matcher.leaves[leaf as usize].first_that_holds(|part| subject.value(part))?;
                let (rank, pattern, case) = (candidate.rank, candidate.pattern, candidate.case);
                (rank < best).then(|| winner.insert(Winner { rank, pattern, case, enveloped }).rank)
            });
        }
        let Winner { pattern, case, enveloped, .. } = winner?;
        let (text, Alignment { tokens, bounds }) =
            if enveloped { (line.message(), &self.message) } else { (line.text, &self.line) };
        let subject =
            Subject { envelope: line.envelope.filter(|_| enveloped), text, tokens, bounds };
        Some(Match::new(&matcher.set.patterns[pattern], pattern, case, subject))
    }
}

/// A key that sorts the more specific pattern first, element by element from the left.
fn specificity(pattern: &Pattern) -> Vec<u8> {
    const LITERAL: u8 = 0;
    /// A slot that `when` lines limit to some words.
    const TESTED: u8 = 1;
    const END: u8 = 2 + SlotType::ALL.len() as u8;
    let typed = |slot_type: SlotType| 2 + slot_type as u8;

    let mut key = Vec::new();
    let header = pattern.envelope_length();
    if header > 0 {
        // All spellings of the syslog header are equal, but for a literal program.
        let (string, integer) = (typed(SlotType::String), typed(SlotType::Integer));
        let program = pattern.elements()[2].slot().map_or(LITERAL, |_| string);
        key.extend([typed(SlotType::Time), string, program, LITERAL, integer, LITERAL, LITERAL]);
    }
    for (index, element) in pattern.elements().iter().enumerate().skip(header) {
        key.push(match element {
            Element::Literal(_) => LITERAL,
            Element::Slot(slot) => match slot.extent {
                Extent::One if slot.slot_type >= SlotType::String && pattern.is_tested(index) => {
                    TESTED
                }
                Extent::One => typed(slot.slot_type),
                _ => END + 1,
            },
        });
    }
    key.push(END);
    key
}
