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

#[cfg(test)]
mod tests {
    use crate::Miner;

    #[test]
    fn a_surplus_of_loners_takes_no_line_from_a_statement() {
        let word =
            |n: u32| format!("{n:03}").bytes().map(|it| char::from(it + 55)).collect::<String>();
        let noise =
            (0..30).map(|line| (0..6).map(|at| word(6 * line + at) + " ").collect::<String>());
        let statement = (900..906).map(|n| format!("zone lease was given to user {}", word(n)));
        let log = noise.chain(statement).collect::<Vec<_>>().join("\n");
        let analysis = Miner::new().max_patterns(4).mine_text(&log).unwrap();
        let counts: Vec<_> = analysis.discoveries().iter().map(|found| found.count()).collect();
        assert_eq!((counts, analysis.unmatched()), (vec![6, 1, 1, 1], 27));
    }
}
