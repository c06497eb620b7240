//! Measures a column: what a group of lines has at some offset past the header found so far.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use foldhash::{HashMap, HashSet};

use super::fields::{Field, FieldClass};
use crate::mine::shape::{Piece, Shape};
use crate::mine::symbols::Symbols;
use crate::scan::Kind;
use crate::vocabulary::lexicon::WordClass;

/// The share that counts as nearly every line.
pub(super) const NEARLY_ALL: f64 = 0.9;

/// So many different messages show that what they share is no part of any one of them.
pub(super) const SOME_MESSAGES: usize = 3;
pub(super) const MANY_MESSAGES: usize = 5;

/// A shape on its way through the search.
pub(super) struct Candidate<'s> {
    pub index: usize,
    pub shape: &'s Shape<'s>,
    pub symbols: &'s Symbols<'s>,
    pub fields: Vec<Field>,
    /// For each column found so far, the field after it.
    pub ends: Vec<usize>,
}

impl Candidate<'_> {
    pub fn cursor(&self) -> usize {
        self.ends.last().copied().unwrap_or(0)
    }

    pub fn field(&self, offset: usize) -> Option<&Field> {
        self.fields.get(self.cursor() + offset)
    }

    pub fn class(&self, offset: usize) -> Option<FieldClass> {
        self.field(offset).map(|field| field.class)
    }

    pub fn text(&self, offset: usize) -> &str {
        self.field(offset).map_or("", |field| self.shape.text_of(field.pieces.clone()))
    }

    fn pieces_in(&self, offset: usize) -> &[Piece] {
        self.field(offset).map_or(&[], |field| &self.shape.pieces[field.pieces.clone()])
    }

    fn pieces_after(&self, offset: usize) -> &[Piece] {
        self.field(offset).map_or(&[], |field| &self.shape.pieces[field.pieces.end..])
    }
}

fn fingerprint<'p>(pieces: impl Iterator<Item = &'p Piece>) -> u64 {
    pieces.fold(0, |hash, piece| FixedState::default().hash_one((hash, piece.symbol)))
}

fn is_word(piece: &&Piece) -> bool {
    piece.token.kind == Kind::Word
}

pub(super) fn lines(group: &[Candidate]) -> f64 {
    group.iter().map(|candidate| candidate.shape.count as f64).sum()
}

/// The share of `group` that passes `test`: of its lines or of its shapes, whichever is less, so
/// that neither one busy message nor many rare ones can decide alone.
pub(super) fn share(group: &[Candidate], test: impl Fn(&Candidate) -> bool) -> f64 {
    let (mut shapes, mut lines, mut all_lines) = (0.0, 0.0, 0.0);
    for candidate in group {
        let (count, passes) = (candidate.shape.count as f64, f64::from(u8::from(test(candidate))));
        (shapes, lines, all_lines) = (shapes + passes, lines + passes * count, all_lines + count);
    }
    f64::min(shapes / group.len().max(1) as f64, lines / f64::max(all_lines, 1.0))
}

/// The column of `group` at `offset`.
#[derive(Clone, Copy)]
pub(super) struct Evidence<'g> {
    pub group: &'g [Candidate<'g>],
    pub offset: usize,
}

impl Evidence<'_> {
    pub fn share(self, test: impl Fn(&Field) -> bool) -> f64 {
        share(self.group, |candidate| candidate.field(self.offset).is_some_and(&test))
    }

    /// The class that most shapes have here.
    pub fn usual_class(self) -> Option<FieldClass> {
        let mut shapes = BTreeMap::new();
        self.group
            .iter()
            .for_each(|candidate| *shapes.entry(candidate.class(self.offset)).or_insert(0) += 1);
        shapes.into_iter().max_by_key(|&(_, shapes)| shapes)?.0
    }

    pub fn is_prose(self) -> bool {
        self.share(|field| !field.is_prose) < 0.5
    }

    pub fn distinct_values(self) -> usize {
        let values =
            self.group.iter().map(|candidate| fingerprint(candidate.pieces_in(self.offset).iter()));
        values.collect::<HashSet<_>>().len()
    }

    /// In how many ways the text after the column begins. A header lines up across different
    /// messages; the words of one message line up only with themselves.
    pub fn openings_after(self) -> usize {
        let opening = |candidate: &Candidate| {
            fingerprint(candidate.pieces_after(self.offset).iter().filter(is_word).take(1))
        };
        self.group.iter().map(opening).collect::<HashSet<_>>().len()
    }

    /// The same, but looking past further columns, as far as the ordinary words of the message.
    pub fn messages_after(self) -> usize {
        let opening = |candidate: &Candidate| {
            let is_prose = |piece: &&Piece| {
                candidate.symbols[piece.symbol].class.is_some_and(WordClass::is_prose)
            };
            fingerprint(candidate.pieces_after(self.offset).iter().filter(is_prose).take(3))
        };
        self.group.iter().map(opening).collect::<HashSet<_>>().len().max(self.openings_after())
    }

    /// Whether verbs and states are common here. They name the event, however freely they vary.
    pub fn names_event(self) -> bool {
        let has_state = |candidate: &Candidate| {
            candidate
                .pieces_in(self.offset)
                .iter()
                .any(|piece| candidate.symbols[piece.symbol].class == Some(WordClass::State))
        };
        share(self.group, |candidate| !has_state(candidate)) < 0.5
    }

    /// Whether a message is left after the column.
    pub fn leaves_words(self) -> bool {
        share(self.group, |candidate| {
            candidate.pieces_after(self.offset).iter().any(|piece| is_word(&piece))
        }) >= 0.5
    }

    /// Whether most lines have a message that also occurs under another value of the column.
    pub fn varies_apart(self) -> bool {
        let mut messages: HashMap<u64, (HashSet<u64>, f64)> = HashMap::default();
        for candidate in self.group {
            let message =
                fingerprint(candidate.pieces_after(self.offset).iter().filter(is_word).take(3));
            let (values, lines) = messages.entry(message).or_default();
            values.insert(fingerprint(candidate.pieces_in(self.offset).iter()));
            *lines += candidate.shape.count as f64;
        }
        let shared = || messages.values().filter(|(values, _)| values.len() > 1);
        shared().count() >= 3
            && shared().map(|(_, lines)| lines).sum::<f64>() >= 0.7 * lines(self.group)
    }
}
