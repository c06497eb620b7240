//! Measures a column: what a group of lines has at some offset past the header found so far.

use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::fast::FixedState;
use foldhash::{HashMap, HashSet};

use super::fields::{FieldClass, HeaderCell};
use crate::mine::limits::{APART, MOST, NEARLY_ALL, OPENING_WORDS, SOME_MESSAGES};
use crate::mine::shape::Shape;
use crate::mine::symbols::{Symbol, SymbolFacts, Symbols};
use crate::scan::{self, Kind};
use crate::structure::cell_starts;
use crate::vocabulary::lexicon::WordClass;

/// A shape on its way through the search.
pub(super) struct Candidate<'s> {
    pub index: usize,
    pub shape: &'s Shape<'s>,
    pub symbols: &'s Symbols<'s>,
    pub fields: Vec<HeaderCell>,
    /// For each column found so far, the field after it.
    pub ends: Vec<usize>,
}

impl Candidate<'_> {
    pub fn cursor(&self) -> usize {
        self.ends.last().copied().unwrap_or(0)
    }

    pub fn field(&self, offset: usize) -> Option<&HeaderCell> {
        self.fields.get(self.cursor() + offset)
    }

    pub fn class(&self, offset: usize) -> Option<FieldClass> {
        self.field(offset).map(|field| field.class)
    }

    pub fn text(&self, offset: usize) -> &str {
        self.field(offset).map_or("", |field| self.shape.text_of(field.tokens.clone()))
    }

    fn symbols_in(&self, offset: usize) -> impl Iterator<Item = Symbol> {
        self.field(offset)
            .map_or(&[][..], |field| &self.shape.symbols[field.tokens.clone()])
            .iter()
            .copied()
    }

    fn facts_in(&self, offset: usize) -> impl Iterator<Item = &SymbolFacts<'_>> {
        self.symbols_in(offset).map(|symbol| &self.symbols[symbol])
    }

    fn words_after(&self, offset: usize) -> impl Iterator<Item = Symbol> {
        let Shape { tokens, symbols, .. } = self.shape;
        let after = self.field(offset).map_or(tokens.len(), |field| field.tokens.end)..tokens.len();
        after.filter(|&index| tokens[index].kind == Kind::Word).map(|index| symbols[index])
    }
}

fn fingerprint(symbols: impl Iterator<Item = Symbol>) -> u64 {
    symbols.fold(0, |hash, symbol| FixedState::default().hash_one((hash, symbol)))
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
pub(super) struct Column<'g> {
    pub group: &'g [Candidate<'g>],
    pub offset: usize,
}

impl Column<'_> {
    pub fn share(self, test: impl Fn(&HeaderCell) -> bool) -> f64 {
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
        self.share(|field| !field.is_prose) < MOST
    }

    pub fn distinct_values(self) -> usize {
        let values =
            self.group.iter().map(|candidate| fingerprint(candidate.symbols_in(self.offset)));
        values.collect::<HashSet<_>>().len()
    }

    /// In how many ways the text after the column begins. A header lines up across different
    /// messages; the words of one message line up only with themselves.
    pub fn openings_after(self) -> usize {
        let opening =
            |candidate: &Candidate| fingerprint(candidate.words_after(self.offset).take(1));
        self.group.iter().map(opening).collect::<HashSet<_>>().len()
    }

    /// The same, but looking past further columns, as far as the ordinary words of the message.
    pub fn messages_after(self) -> usize {
        self.sentences_after().max(self.openings_after())
    }

    /// In how many ways the ordinary words after the column begin.
    pub fn sentences_after(self) -> usize {
        let opening = |candidate: &Candidate| {
            let is_prose =
                |&word: &Symbol| candidate.symbols[word].class.is_some_and(WordClass::is_prose);
            fingerprint(candidate.words_after(self.offset).filter(is_prose).take(OPENING_WORDS))
        };
        self.group.iter().map(opening).collect::<HashSet<_>>().len()
    }

    /// Whether verbs and states are common here. They name the event, however freely they vary.
    pub fn names_event(self) -> bool {
        let has_state = |candidate: &Candidate| {
            candidate.facts_in(self.offset).any(|facts| facts.class == Some(WordClass::State))
        };
        share(self.group, |candidate| !has_state(candidate)) < MOST
    }

    /// Whether the column is the subject of the sentence after it: `job-7 failed`, `VM is down`,
    /// `Dienst wurde gestoppt`.
    pub fn is_subject(self) -> bool {
        let is_subject = |candidate: &Candidate| {
            let (own, next) = (candidate.text(self.offset), candidate.text(self.offset + 1));
            let is_verb =
                next.ends_with("ed") || ["is", "was", "has", "will", "did"].contains(&next);
            let is_capitalised = candidate.class(self.offset) == Some(FieldClass::Word)
                && own.starts_with(char::is_uppercase);
            !next.starts_with(char::is_uppercase) && (is_verb || is_capitalised)
        };
        self.share(|field| field.is_padded) < NEARLY_ALL && share(self.group, is_subject) >= MOST
    }

    /// Whether the column belongs to the message by its form: a list, a word before a quotation or a key,
    /// or a pair in a header that has none before it.
    pub fn is_message_by_form(self) -> bool {
        let is_message = |candidate: &Candidate| {
            let Some(field) = candidate.field(self.offset) else { return false };
            let has = |tokens: Range<usize>, marks: &[u8]| {
                tokens.filter(|&index| marks.contains(&candidate.shape.mark(index))).count()
            };
            has(field.tokens.clone(), b",;") > 1
                || has(field.tokens.clone(), b"=") > 0 && has(0..field.tokens.start, b"=") == 0
                || field.class == FieldClass::Word
                    && match candidate.class(self.offset + 1) {
                        Some(FieldClass::Word) => candidate.text(self.offset + 1).ends_with(':'),
                        next => next == Some(FieldClass::Quote),
                    }
        };
        share(self.group, is_message) >= MOST
    }

    /// Whether the lines are rows of cells from here on, with no sentence in any.
    pub fn is_table(self) -> bool {
        let is_row = |candidate: &Candidate| {
            let shape = candidate.shape;
            let start =
                candidate.field(self.offset).map_or(shape.tokens.len(), |field| field.tokens.start);
            let continues_sentence = |index: usize| {
                let word = shape.text_of(index..index + 1);
                shape.tokens[index].kind == Kind::Word
                    && shape.mark(index - 1) == 0
                    && (shape.blanks_before(index) == " " && word.starts_with(char::is_lowercase)
                        || scan::is_unspaced(word.as_bytes()))
            };
            !(start + 1..shape.tokens.len()).any(continues_sentence)
                && cell_starts(&shape.outline_from(start)).is_some()
        };
        share(self.group, is_row) >= MOST
    }

    /// Whether a message is left after the column.
    pub fn leaves_words(self) -> bool {
        share(self.group, |candidate| candidate.words_after(self.offset).next().is_some()) >= MOST
    }

    /// Whether most lines have a message that also occurs under another value of the column.
    pub fn varies_apart(self) -> bool {
        let mut messages: HashMap<u64, (HashSet<u64>, f64)> = HashMap::default();
        for candidate in self.group {
            let message = fingerprint(candidate.words_after(self.offset).take(OPENING_WORDS));
            let (values, lines) = messages.entry(message).or_default();
            values.insert(fingerprint(candidate.symbols_in(self.offset)));
            *lines += candidate.shape.count as f64;
        }
        let shared = || messages.values().filter(|(values, _)| values.len() > 1);
        shared().count() >= SOME_MESSAGES
            && shared().map(|(_, lines)| lines).sum::<f64>() >= APART * lines(self.group)
    }
}
