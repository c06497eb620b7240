//! [`Neighbours`] finds the known template that is [`Nearest`] to a new one.
//!
//! An index of words picks a few candidates. Each is aligned with the new template by their longest
//! common subsequence, which gives both the likeness and the [`Edit`]s to show.

use std::cmp::Reverse;

use foldhash::HashMap;
use serde::Serialize;

use crate::pattern::{Matcher, Pattern};
use crate::scan::{self, Kind};

const VARIABLE: &str = "<*>";

const CANDIDATES: usize = 12;
/// A word that more patterns than this have says little about any of them.
const MAX_PATTERNS_PER_WORD: usize = 500;
/// Only so many elements of each pattern are aligned; the rest count as different.
const MAX_ALIGNED: usize = 256;
/// Below this share of common weight, a comparison would only mislead.
const LEAST_LIKENESS: f64 = 0.35;

pub(crate) struct Nearest<'a> {
    pub pattern: &'a Pattern,
    /// What turns its template into the new one.
    pub edits: Vec<Edit>,
}

/// A run of words, spaced as in its template.
#[derive(Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Edit {
    Same(String),
    Removed(String),
    Added(String),
}

/// A word, a mark or a variable of a template.
struct Word {
    text: String,
    key: String,
    /// A real word says more than a slot, and a slot more than punctuation.
    weight: u32,
    is_glued: bool,
}

pub(super) struct Neighbours<'a> {
    /// The pattern of each message.
    patterns: Vec<&'a Pattern>,
    messages: Vec<Vec<Word>>,
    by_word: HashMap<String, Vec<usize>>,
}

impl<'a> Neighbours<'a> {
    pub fn new(known: &'a Matcher) -> Self {
        let all = known.set().patterns().iter().enumerate().flat_map(|(position, pattern)| {
            let template = move |case| known.templates().get(position, Some(case));
            (0..pattern.cases.len().max(1)).map(move |case| (pattern, words(template(case))))
        });
        let (patterns, messages): (Vec<_>, Vec<_>) = all.unzip();
        let mut by_word: HashMap<String, Vec<usize>> = HashMap::default();
        for (position, message) in messages.iter().enumerate() {
            for word in message {
                let holders = by_word.entry(word.key.clone()).or_default();
                if holders.last() != Some(&position) && holders.len() < MAX_PATTERNS_PER_WORD {
                    holders.push(position);
                }
            }
        }
        Self { patterns, messages, by_word }
    }

    pub fn nearest(&self, template: &str) -> Option<Nearest<'a>> {
        let new = words(template);
        let aligned = self.candidates(&new).into_iter().rev();
        let (position, alignment) = aligned
            .map(|position| (position, Edits::new(&self.messages[position], &new)))
            .filter(|(_, alignment)| alignment.likeness >= LEAST_LIKENESS)
            .max_by(|(_, a), (_, b)| a.likeness.total_cmp(&b.likeness))?;
        Some(Nearest { pattern: self.patterns[position], edits: alignment.edits() })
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

fn words(template: &str) -> Vec<Word> {
    let mut words = Vec::new();
    for (position, piece) in template.split(VARIABLE).enumerate() {
        if position > 0 {
            words.push(Word {
                text: VARIABLE.to_owned(),
                key: VARIABLE.to_owned(),
                weight: 2,
                is_glued: false,
            });
        }
        words.extend(scan::tokens(piece.as_bytes()).into_iter().map(|token| {
            let text = &piece[token.start()..token.end()];
            let weight = if token.kind == Kind::Punct { 1 } else { 4 };
            Word { text: text.to_owned(), key: text.to_ascii_lowercase(), weight, is_glued: false }
        }));
    }
    let mut rest = template;
    for word in &mut words {
        word.is_glued = rest.starts_with(&word.text);
        rest = rest.split_once(&word.text).map_or("", |(_, rest)| rest);
    }
    words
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
            let is_glued =
                if matches!(edit, Edit::Removed(_)) { old[i].is_glued } else { new[j].is_glued };
            i += usize::from(!matches!(edit, Edit::Added(_)));
            j += usize::from(!matches!(edit, Edit::Removed(_)));
            extend(&mut edits, edit, is_glued);
        }
        edits
    }
}

/// Appends `edit`, as part of the last run if that is of its kind.
fn extend(edits: &mut Vec<Edit>, edit: Edit, is_glued: bool) {
    match (edits.last_mut(), &edit) {
        (Some(Edit::Same(run)), Edit::Same(word))
        | (Some(Edit::Removed(run)), Edit::Removed(word))
        | (Some(Edit::Added(run)), Edit::Added(word)) => {
            run.extend((!is_glued).then_some(' '));
            run.push_str(word);
        }
        _ => edits.push(edit),
    }
}
