//! An [`Entry`] is one shape as it leaves a summary.

use super::key;
use super::tally::Tally;
use crate::header::Line;
use crate::mine::options::Header;
use crate::mine::overrides::Overrides;
use crate::scan::{self, Kind};
use crate::shaping::{FOLDED, KeyParts};
use crate::watch::Spread;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Entry {
    pub(super) key: Box<[u8]>,
    pub tally: Tally,
}

/// The folded words of an entry, by their position among the words of its example.
#[derive(Default)]
pub(crate) struct FoldedWords {
    /// Those that differ between records.
    pub varying: Vec<u32>,
    /// Those that happen not to.
    pub constant: Vec<u32>,
    /// How many of the example's words come before the message's, in the program.
    pub in_program: u32,
}

impl Entry {
    /// Rebuilds an entry from its example. `None` if it has no word at one of the positions.
    pub(super) fn from_example(
        line: &Line,
        overrides: &Overrides,
        mut tally: Tally,
        varying: &[u32],
        constant: &[u32],
    ) -> Option<Self> {
        let plain = key::key_of(&KeyParts::of(line), overrides);
        let (mut words, mut key) = (Vec::new(), Vec::new());
        key::find_words(&plain, &mut words);
        let mut positions = [varying, constant].concat();
        positions.sort_unstable();
        positions.dedup();
        let folded: Option<Vec<_>> =
            positions.iter().map(|&position| words.get(position as usize)).collect();
        key::fold_words(&plain, folded?, &mut key);
        let word = |&position: &u32| (position, plain[words[position as usize].clone()].into());
        tally.constants = constant.iter().map(word).collect();
        Some(Self { key: key.into(), tally })
    }

    /// The positions of the words of `line` that stand for `positions` in a summary of version 1,
    /// which took a run of text without spaces for one word.
    pub(super) fn positions_of_runs(line: &Line, positions: &[u32]) -> Option<Vec<u32>> {
        let (key, mut words) =
            (key::key_of(&KeyParts::of(line), &Overrides::default()), Vec::new());
        key::find_words(&key, &mut words);
        let is_wide = |position: u32| scan::is_ideographic(&key[words[position as usize].clone()]);
        let all: Vec<u32> = (0..words.len() as u32).collect();
        let touches = |&a: &u32, &b: &u32| {
            words[a as usize].end == words[b as usize].start && is_wide(a) && is_wide(b)
        };
        let runs: Vec<&[u32]> = all.chunk_by(touches).collect();
        let chosen: Option<Vec<&[u32]>> =
            positions.iter().map(|&position| runs.get(position as usize).copied()).collect();
        Some(chosen?.concat())
    }

    /// How the records differ from the example.
    pub fn spread(&self, header: &Header) -> Spread<'_> {
        let text = KeyParts::of(&header.line(self.tally.first_line())).text;
        let mut tokens = scan::tokens(text);
        scan::split_characters(text, &mut tokens);
        let of_kind = |kind| tokens.iter().filter(move |token| token.kind == kind);
        let folded = self.folded_words();
        let varying = (of_kind(Kind::Word).zip(folded.in_program..))
            .filter(|(_, position)| folded.varying.binary_search(position).is_ok());
        Spread {
            count: self.tally.count,
            signs: &self.tally.signs,
            text,
            varying: varying.map(|(word, _)| word.start()..word.end()).collect(),
            integers: of_kind(Kind::Integer).map(|token| token.start()).collect(),
        }
    }

    pub fn folded_words(&self) -> FoldedWords {
        if !key::has_folded_word(&self.key) {
            return FoldedWords::default();
        }
        let mut words = Vec::new();
        key::find_words(&self.key, &mut words);
        let folded = (0..).zip(&words).filter(|&(_, word)| self.key[word.clone()] == FOLDED);
        let is_constant =
            |position: &u32| self.tally.constants.iter().any(|(known, _)| known == position);
        let (constant, varying) = folded.map(|(position, _)| position).partition(is_constant);
        FoldedWords {
            varying,
            constant,
            in_program: key::words_in_program(&self.key, &words) as u32,
        }
    }
}
