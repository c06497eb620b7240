//! A [`PatternHistory`] is all that one pattern's records have had, from lines or from shapes.

use std::ops::Range;

use super::closing;
use super::compare::is_stray;
use super::observed::{MAX_VALUES, Observed};
use super::sight::Sight;
use super::signs::{FAILURE, RecordView, Signs};
use super::value::{self, OPAQUE};
use crate::pattern::{Match, Pattern, Seen};
use crate::scan::{Kind, offset_in};

/// How the records of a shape differ from its example.
pub(crate) struct Spread<'a> {
    pub count: u64,
    pub signs: &'a Signs,
    /// The text that the positions below are in: the example, or its message.
    pub text: &'a [u8],
    /// The words that vary.
    pub varying: Vec<Range<usize>>,
    /// Where each integer starts.
    pub integers: Vec<usize>,
}

impl Spread<'_> {
    /// The classes that the records have where the example has this integer; none if unknown.
    fn classes_of(&self, integer: &[u8]) -> Vec<&'static str> {
        let start = offset_in(self.text, integer);
        let following = self.integers.iter().rev().position(|&other| Some(other) == start);
        following.into_iter().flat_map(|following| self.signs.numbers.classes(following)).collect()
    }

    /// Whether `part` of the example has a word that other records lack.
    pub fn varies_in(&self, part: &[u8]) -> bool {
        let overlaps =
            |start, word: &Range<usize>| word.start < start + part.len() && start < word.end;
        offset_in(self.text, part)
            .is_some_and(|start| self.varying.iter().any(|word| overlaps(start, word)))
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct PatternHistory {
    pub(super) records: u64,
    pub(super) observed: Observed,
    pub(super) sight: Sight,
    is_partial: bool,
}

impl PatternHistory {
    /// None yet, for `pattern`.
    pub fn new(pattern: &Pattern) -> Self {
        Self { sight: Sight::of(pattern), ..Self::default() }
    }

    pub fn note_record(&mut self, view: &RecordView, found: &Match) {
        self.records += 1;
        let mut has_opened = false;
        self.sight.look(view, found, |sign| {
            self.observed.note(sign.name, sign.value, 1);
            has_opened |= sign.value == OPAQUE;
        });
        // A slot that has turned out open needs no further look.
        let pattern = found.pattern();
        if has_opened && pattern.seen.is_none() {
            let is_open = |name| self.observed.get(name).iter().any(|it| &*it.0 == OPAQUE);
            self.sight.slots.retain(|&index| !is_open(pattern.name_at(index)));
        }
    }

    pub fn sees_only_shape(&self, found: &Match) -> bool {
        self.sight.sees_only_shape(found)
    }

    /// Notes so many records whose slots all hold what those of `found` do.
    pub fn note_alike(&mut self, count: u64, signs: &Signs, found: &Match) {
        self.note_signs(count, signs, found.pattern());
        self.sight.look_at_slots(found, |sign| self.observed.note(sign.name, sign.value, count));
    }

    fn note_signs(&mut self, count: u64, signs: &Signs, pattern: &Pattern) {
        self.records = self.records.saturating_add(count);
        self.is_partial |= signs.is_partial;
        for (name, values) in signs.observed.iter() {
            let Some(name) = Sight::name_of(pattern, name) else { continue };
            values.iter().for_each(|(value, count)| self.observed.note(&name, value, *count));
        }
    }

    /// Notes the records of a shape, given how its example matches.
    pub fn note_shape(&mut self, spread: &Spread, found: Option<&Match>) {
        let Some(found) = found else { return self.note_unknown(spread.count) };
        self.note_signs(spread.count, spread.signs, found.pattern());
        let is_unknown =
            self.sight.texts.iter().any(|&index| spread.varies_in(found.value_at(index)));
        let failures = self.sight.failures(found).chain(is_unknown.then_some(OPAQUE));
        failures.for_each(|word| self.observed.note(FAILURE, word, spread.count));
        for &index in &self.sight.slots {
            let (text, tokens) = (found.value_at(index), found.tokens_at(index));
            let mut note = |value: &str| {
                self.observed.note(found.pattern().name_at(index), value, spread.count)
            };
            if spread.varies_in(text) {
                note(OPAQUE);
            } else if matches!(tokens, [only] if only.kind == Kind::Integer) {
                let classes = spread.classes_of(text);
                classes.iter().copied().chain(classes.is_empty().then_some(OPAQUE)).for_each(note);
            } else {
                value::of_slot(&String::from_utf8_lossy(text), tokens).inspect(|value| note(value));
            }
        }
    }

    /// Notes records of which nothing is left to look at.
    pub fn note_unknown(&mut self, count: u64) {
        (self.records, self.is_partial) = (self.records.saturating_add(count), true);
    }

    /// Adds more of the same pattern.
    pub fn add(&mut self, other: &Self) {
        self.records = self.records.saturating_add(other.records);
        self.observed.add(&other.observed);
        self.is_partial |= other.is_partial;
    }

    /// The `seen` line of `pattern` with these records: its own with what is new, or else a first one.
    pub fn seen(&self, pattern: &Pattern) -> Option<Seen> {
        let Some(before) = &pattern.seen else {
            return (!self.is_partial).then(|| closing::first_seen(pattern, self));
        };
        let mut after = before.clone();
        for (name, known) in before.iter() {
            let values = self.observed.get(name).iter().map(|(value, _)| &**value);
            after.add(name, values.filter(|value| is_stray(name, value, known)));
            let grown = after.get(name).map_or(0, <[_]>::len);
            if grown > known.len() && grown.max(self.observed.get(name).len()) > MAX_VALUES {
                after.remove(name);
            }
        }
        Some(after)
    }
}
