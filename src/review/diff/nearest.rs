//! [`Neighbours`] finds the known pattern that is [`Nearest`] to a new one.
//!
//! An index of words picks a few candidates. Each is aligned with the new pattern by their longest
//! common subsequence, which gives both the likeness and the [`Edit`]s to show. Headers are left
//! out, since all patterns of a log share them.

use std::cmp::Reverse;

use foldhash::HashMap;
use serde::Serialize;

use crate::pattern::{Element, Pattern};

const CANDIDATES: usize = 12;
/// A word that more patterns than this have says little about any of them.
const MAX_PATTERNS_PER_WORD: usize = 500;
/// Only so many elements of each pattern are aligned; the rest count as different.
const MAX_ALIGNED: usize = 256;
/// Below this share of common weight, a comparison would only mislead.
const LEAST_LIKENESS: f64 = 0.35;

pub(crate) struct Nearest<'a> {
    pub pattern: &'a Pattern,
    /// What turns its message into that of the new pattern.
    pub edits: Vec<Edit>,
}

/// A run of elements, spelled with spaces between them.
#[derive(Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Edit {
    Same(String),
    Removed(String),
    Added(String),
}

/// An element of a message.
struct Word {
    text: String,
    key: String,
    /// A real word says more than a slot, and a slot more than punctuation.
    weight: u32,
}

pub(super) struct Neighbours<'a> {
    known: &'a [Pattern],
    messages: Vec<Vec<Word>>,
    by_word: HashMap<String, Vec<usize>>,
}

impl<'a> Neighbours<'a> {
    pub fn new(known: &'a [Pattern]) -> Self {
        let messages: Vec<_> = known.iter().map(words).collect();
        let mut by_word: HashMap<String, Vec<usize>> = HashMap::default();
        for (position, message) in messages.iter().enumerate() {
            for word in message {
                let holders = by_word.entry(word.key.clone()).or_default();
                if holders.last() != Some(&position) && holders.len() < MAX_PATTERNS_PER_WORD {
                    holders.push(position);
                }
            }
        }
        Self { known, messages, by_word }
    }

    pub fn nearest(&self, pattern: &Pattern) -> Option<Nearest<'a>> {
        let new = words(pattern);
        let aligned = self.candidates(&new).into_iter().rev();
        let (position, alignment) = aligned
            .map(|position| (position, Edits::new(&self.messages[position], &new)))
            .filter(|(_, alignment)| alignment.likeness >= LEAST_LIKENESS)
            .max_by(|(_, a), (_, b)| a.likeness.total_cmp(&b.likeness))?;
        Some(Nearest { pattern: &self.known[position], edits: alignment.edits() })
    }

    /// The known patterns that share most with `new` in any order, the best first.
    fn candidates(&self, new: &[Word]) -> Vec<usize> {
        let distinct: HashMap<&str, u32> =
            new.iter().map(|word| (word.key.as_str(), word.weight)).collect();
        let mut shared: HashMap<usize, u32> = HashMap::default();
        for (key, weight) in distinct {
            for &position in self.by_word.get(key).into_iter().flatten() {
                *shared.entry(position).or_default() += weight;
            }
        }
        let mut ranked: Vec<_> = shared
            .into_iter()
            .map(|(at, weight)| (Reverse(weight), self.messages[at].len().abs_diff(new.len()), at))
            .collect();
        ranked.sort_unstable();
        ranked.into_iter().take(CANDIDATES).map(|(_, _, position)| position).collect()
    }
}

fn words(pattern: &Pattern) -> Vec<Word> {
    let word = |element: &Element| {
        let (text, weight) = match element {
            Element::Slot(slot) => (slot.to_string(), 2),
            Element::Literal(text) if text.contains(char::is_alphanumeric) => (text.clone(), 4),
            Element::Literal(text) => (text.clone(), 1),
        };
        Word { key: text.to_ascii_lowercase(), text, weight }
    };
    pattern.elements()[pattern.header_length()..].iter().map(word).collect()
}

struct Edits<'w> {
    old: &'w [Word],
    new: &'w [Word],
    /// `common[i][j]` is the most weight that `old[i..]` and `new[j..]` have in the same order.
    common: Vec<Vec<u32>>,
    likeness: f64,
}

impl<'w> Edits<'w> {
    fn new(old: &'w [Word], new: &'w [Word]) -> Self {
        let (rows, columns) = (old.len().min(MAX_ALIGNED), new.len().min(MAX_ALIGNED));
        let mut common = vec![vec![0; columns + 1]; rows + 1];
        for i in (0..rows).rev() {
            for j in (0..columns).rev() {
                common[i][j] = if old[i].key == new[j].key {
                    common[i + 1][j + 1] + old[i].weight
                } else {
                    common[i + 1][j].max(common[i][j + 1])
                };
            }
        }
        let total: u32 = old[..rows].iter().chain(&new[..columns]).map(|word| word.weight).sum();
        let likeness = 2.0 * f64::from(common[0][0]) / f64::from(total.max(1));
        Self { old, new, common, likeness }
    }

    fn edits(&self) -> Vec<Edit> {
        let Self { old, new, common, .. } = self;
        let weight =
            |i: usize, j: usize| common.get(i).and_then(|row| row.get(j)).map_or(0, |w| *w);
        let (mut i, mut j, mut edits) = (0, 0, Vec::new());
        while i < old.len() || j < new.len() {
            let edit = match (old.get(i), new.get(j)) {
                (Some(a), Some(b)) if a.key == b.key => Edit::Same(b.text.clone()),
                (Some(a), b) if b.is_none() || weight(i + 1, j) >= weight(i, j + 1) => {
                    Edit::Removed(a.text.clone())
                }
                _ => Edit::Added(new[j].text.clone()),
            };
            i += usize::from(!matches!(edit, Edit::Added(_)));
            j += usize::from(!matches!(edit, Edit::Removed(_)));
            extend(&mut edits, edit);
        }
        edits
    }
}

/// Appends `edit`, as part of the last run if that is of its kind.
fn extend(edits: &mut Vec<Edit>, edit: Edit) {
    match (edits.last_mut(), &edit) {
        (Some(Edit::Same(run)), Edit::Same(word))
        | (Some(Edit::Removed(run)), Edit::Removed(word))
        | (Some(Edit::Added(run)), Edit::Added(word)) => {
            run.push(' ');
            run.push_str(word);
        }
        _ => edits.push(edit),
    }
}
