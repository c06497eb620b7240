//! [`Folds`] remembers where families have been folded, so that a line with a new name finds its
//! folded shape at once and allocates nothing.

use std::ops::Range;

use foldhash::HashMap;

use super::key;
use super::tally::Constant;
use crate::shaping::FOLDED;

#[derive(Default)]
pub(super) struct Folds {
    /// The root node of each family that has a fold.
    roots: HashMap<Box<[u8]>, usize>,
    nodes: Vec<FoldNode>,
}

#[derive(Default)]
struct FoldNode {
    /// If set, all words lead here.
    folded: Option<usize>,
    children: hashbrown::HashMap<Box<[u8]>, usize>,
}

/// Buffers for [`Folds::apply`], and its result.
#[derive(Default)]
pub(super) struct Folding {
    /// The folded key.
    pub key: Vec<u8>,
    words: Vec<Range<usize>>,
    positions: Vec<usize>,
}

impl Folding {
    /// The words of `original` that were folded.
    pub fn constants(&self, original: &[u8]) -> Vec<Constant> {
        let constant =
            |&position: &usize| (position as u32, original[self.words[position].clone()].into());
        self.positions.iter().map(constant).collect()
    }

    /// Whether `original` has this word at this position.
    pub fn agrees_with(&self, original: &[u8], (position, word): &Constant) -> bool {
        original[self.words[*position as usize].clone()] == **word
    }
}

impl Folds {
    /// Notes the folded words of `key`.
    pub fn learn(&mut self, key: &[u8]) {
        let (mut words, mut family) = (Vec::new(), Vec::new());
        key::find_words(key, &mut words);
        let Some(last) = words.iter().rposition(|word| key[word.clone()] == FOLDED) else { return };
        key::fold_words(key, &words, &mut family);
        let mut fresh = self.nodes.len();
        let mut node = *self.roots.entry(family.into()).or_insert(fresh);
        for word in &words[..=last] {
            if node == fresh {
                self.nodes.push(FoldNode::default());
                fresh += 1;
            }
            let FoldNode { folded, children } = &mut self.nodes[node];
            node = match &key[word.clone()] {
                word if word == FOLDED => *folded.get_or_insert(fresh),
                word => *children.entry(word.into()).or_insert(fresh),
            };
        }
        if node == fresh {
            self.nodes.push(FoldNode::default());
        }
    }

    /// Starts afresh once about `bytes` are taken. Forgetting costs time, never correctness.
    pub fn forget_beyond(&mut self, bytes: usize) {
        const NODE_BYTES: usize = 200;
        if self.nodes.len() * NODE_BYTES > bytes {
            *self = Self::default();
        }
    }

    /// Folds `key` as far as is known, and says whether that changed it.
    #[inline]
    pub fn apply(&self, key: &[u8], folding: &mut Folding) -> bool {
        folding.positions.clear();
        if self.roots.is_empty() {
            return false;
        }
        let Folding { key: folded_key, words, positions } = folding;
        key::find_words(key, words);
        key::fold_words(key, words.iter(), folded_key);
        let Some(mut node) = self.roots.get(folded_key.as_slice()).copied() else { return false };
        for (position, word) in words.iter().enumerate() {
            let FoldNode { folded, children } = &self.nodes[node];
            positions.extend(folded.map(|_| position));
            match folded.or_else(|| children.get(&key[word.clone()]).copied()) {
                Some(child) => node = child,
                None => break,
            }
        }
        key::fold_words(key, positions.iter().map(|&position| &words[position]), folded_key);
        !positions.is_empty()
    }
}
