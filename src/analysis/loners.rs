//! A *loner* is a record that has several words, and no two of them in a row as any other record
//! has them. The lines of one statement share some phrase, so it is a pattern of its own.

use std::hash::BuildHasher;

use foldhash::HashSet;
use foldhash::quality::FixedState;
use rayon::prelude::*;

use crate::mine::Entry;
use crate::scan::{self, Kind};

/// With fewer, each word may well stand beside a name: `dana left room`.
const MIN_WORDS: usize = 5;

/// Whether each of `entries` is one.
pub(super) fn among(entries: &[Entry]) -> Vec<bool> {
    let pairs: Vec<Vec<u64>> = entries.par_iter().map(word_pairs).collect();
    let mut all = pairs.concat();
    all.par_sort_unstable();
    let shared: HashSet<u64> = all.windows(2).filter(|it| it[0] == it[1]).map(|it| it[0]).collect();
    let is_loner = |(entry, pairs): (&Entry, &Vec<u64>)| {
        entry.tally.count == 1
            && pairs.len() + 1 >= MIN_WORDS
            && !pairs.iter().any(|pair| shared.contains(pair))
    };
    entries.par_iter().zip(&pairs).map(is_loner).collect()
}

/// A hash for each word with the next.
fn word_pairs(entry: &Entry) -> Vec<u64> {
    let line = entry.tally.first_line();
    let words = scan::tokens(line).into_iter().filter(|token| token.kind == Kind::Word);
    let words: Vec<&[u8]> = words.map(|word| word.text(line)).collect();
    words.windows(2).map(|pair| FixedState::default().hash_one(pair)).collect()
}
