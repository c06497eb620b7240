//! Decides what a pattern's first `seen` line watches.
//!
//! Levels, exceptions and HTTP statuses always are. Any other slot must be *closed*: a few values
//! have taken many lines, and they are states and not names. In the open ones, only words of
//! failure are watched.

use super::history::PatternHistory;
use super::observed::{MAX_VALUES, ValueCount};
use super::signs::{CONTINUATION, EXCEPTION, FAILURE, NONE, RESERVED, SEVERITY};
use super::value::{self, OPAQUE};
use crate::header::Level;
use crate::input::exception_in;
use crate::pattern::{Element, Labels, Pattern, Seen, SlotType};
use crate::shaping::numbers::{self, OTHER, ZERO};
use crate::structure::{is_quote, is_state_key, last_word};
use crate::vocabulary::lexicon::{self, WordClass};

/// Fewer lines say too little about the next one.
const MIN_LINES: u64 = 12;
/// Each value must have had so many, on average.
const MIN_LINES_PER_VALUE: u64 = 6;
/// Good-Turing: the values seen once, at most one line in so many, estimate the chance of a new one.
const SEEN_ONCE_ONE_IN: u64 = 25;
/// More values than this are a list of things.
const MAX_STATES: usize = 12;

/// The built-in labels of what may be a state. The others are of users, places, times and sizes.
const STATE_LABELS: [&str; 6] = ["severity", "status", "action", "method", "reason", "protocol"];

/// Whether the slot at `index` is of a kind that is ever watched.
pub(super) fn may_close(pattern: &Pattern, index: usize) -> bool {
    let Some(slot) = pattern.elements()[index].slot() else { return false };
    let may_be_state = match slot.label() {
        // What a verb acts on can be anything; what a request asks for is a path.
        Some("object") if pattern.position_of("method").is_none() => true,
        Some(label) if Labels::is_built_in(label) => STATE_LABELS.contains(&label),
        _ => !key_of(pattern, index).is_some_and(names_something),
    };
    may_be_state
        && index >= pattern.envelope_length()
        && !pattern.is_tested(index)
        && slot.parts.is_empty()
        && matches!(slot.slot_type, SlotType::String | SlotType::NotSpace | SlotType::Integer)
}

pub(super) fn first_seen(pattern: &Pattern, history: &PatternHistory) -> Seen {
    let mut seen = Seen::default();
    let mut watch = |name: &str, values: &[ValueCount]| {
        let mut values: Vec<&str> = values.iter().map(|(value, _)| &**value).collect();
        values.sort_by_key(|value| Level::of_field(value.as_bytes()).filter(|_| name == SEVERITY));
        values.retain(|&value| value != OPAQUE);
        match values.len() {
            0 => seen.add(name, [NONE]),
            1..=MAX_VALUES => seen.add(name, values),
            _ => {}
        }
    };
    let of = |name: &str| history.observed.get(name);
    let is_known = |values: &[ValueCount]| !values.is_empty() && !has(values, OPAQUE);
    if is_known(of(SEVERITY)) {
        watch(SEVERITY, of(SEVERITY));
    }
    let slots = pattern.slots().map(|(index, name, _)| (name, Some(index)));
    let keys = history.observed.iter().map(|(name, _)| (name, None));
    let mut has_open_text = false;
    for (name, index) in slots.chain(keys.filter(|(name, _)| pattern.position_of(name).is_none())) {
        let is_other = !RESERVED.contains(&name);
        if is_other && is_known(of(name)) && is_watched(pattern, index, name, of(name), history) {
            watch(name, of(name));
        } else {
            has_open_text |= index.is_some_and(|index| history.sight.texts.contains(&index));
        }
    }
    if has_open_text && history.records >= MIN_LINES && !has(of(FAILURE), OPAQUE) {
        watch(FAILURE, of(FAILURE));
    }
    watch(EXCEPTION, of(EXCEPTION));
    watch(CONTINUATION, of(CONTINUATION));
    seen
}

/// `index` is that of the slot, unless `name` is a key beside the message.
fn is_watched(
    pattern: &Pattern,
    index: Option<usize>,
    name: &str,
    values: &[ValueCount],
    history: &PatternHistory,
) -> bool {
    let all = |test: &dyn Fn(&str) -> bool| values.iter().all(|(value, _)| test(value));
    let is_header = index.is_some_and(|index| index < pattern.header_length());
    let key = index.map_or(Some(name), |index| key_of(pattern, index));
    let has_state_key = key.is_some_and(is_state_key);
    let is_closed = is_closed(values, history.records);
    if all(&numbers::is_class) {
        let has_status = values.iter().any(|(value, _)| numbers::is_status_class(value));
        let is_status = match index {
            _ if last_word(name).eq_ignore_ascii_case("status") => has_status,
            _ if has(values, OTHER) || !has_status => false,
            Some(index) if !has_state_key => !has(values, ZERO) && may_be_status(pattern, index),
            _ => true,
        };
        let counts_failures = index.is_some_and(|index| counts_failures(pattern, index));
        // Like a status, a zero says that all is well, however seldom it is logged.
        let is_zero = all(&|value| value == ZERO) && (has_state_key || counts_failures);
        return is_status || is_zero || is_closed && has_state_key && !has(values, OTHER);
    }
    let is_level = |value: &str| {
        Level::named(value.as_bytes()).is_some() && (is_header || value::is_capitals(value))
    };
    let is_set_off = index.is_none_or(|index| is_set_off(pattern, index));
    let states = values.iter().filter(|(value, _)| looks_like_state(value, is_set_off)).count();
    // In a message, one state would have stayed a literal.
    let is_one_state =
        index.is_none() && values.len() == 1 && looks_like_state(&values[0].0, false);
    all(&is_level)
        || is_one_state
        || all(&|value| exception_in(value).is_some())
        || is_closed && !is_header && (has_state_key || 2 * states > values.len())
}

fn is_closed(values: &[ValueCount], lines: u64) -> bool {
    let seen_once = values.iter().filter(|&&(_, count)| count == 1).count() as u64;
    values.len() <= MAX_STATES
        && lines >= MIN_LINES.max(MIN_LINES_PER_VALUE * values.len() as u64)
        && seen_once <= lines / SEEN_ONCE_ONE_IN
}

/// Whether the slot at `index` is the value of a key, or a cell.
fn is_set_off(pattern: &Pattern, index: usize) -> bool {
    let marks = pattern.elements()[..index].iter().rev().map(Element::mark);
    marks.take(2).find(|&mark| !is_quote(mark)).is_some_and(|mark| b"=|".contains(&mark))
}

/// In a sentence or in quotes, a noun is as likely the name of a thing: `queue 'billing' is full`.
fn looks_like_state(value: &str, is_set_off: bool) -> bool {
    let word = value.split(' ').next().unwrap_or(value);
    match word.is_ascii() {
        true if lexicon::is_constant(word) => word != "localhost",
        true => {
            let widest = if is_set_off || value.contains(' ') {
                WordClass::Common
            } else {
                WordClass::State
            };
            value::is_capitals(word) || value::class_of(word) <= widest
        }
        // The lists are English, so in another script a name looks like any word.
        false => lexicon::unspaced_state(word.matches(|_| true)) > 0,
    }
}

/// Whether the pattern speaks of a request, and the number at `index` is no amount.
fn may_be_status(pattern: &Pattern, index: usize) -> bool {
    let cases = pattern.cases.iter().flat_map(|case| &case.conditions);
    let mut words = (pattern.elements().iter().filter_map(Element::literal))
        .chain(cases.flat_map(|condition| condition.values.iter().map(String::as_str)));
    let next = pattern.elements().get(index + 1).and_then(Element::literal);
    let has_target = pattern
        .slots()
        .any(|(_, _, slot)| slot.slot_type == SlotType::Url || slot.label() == Some("method"));
    !next.is_some_and(lexicon::is_unit) && (has_target || words.any(lexicon::is_http_word))
}

/// `errors=0`, `0 failed`
fn counts_failures(pattern: &Pattern, index: usize) -> bool {
    let next = pattern.elements().get(index + 1).and_then(|_| word_at(pattern, index + 1));
    let is_key = pattern.elements().get(index + 2).is_some_and(|sign| b"=:".contains(&sign.mark()));
    let word = next.filter(|word| !is_key && word.starts_with(char::is_alphabetic));
    word.or(key_of(pattern, index)).map(last_word).is_some_and(|word| {
        [word, word.trim_end_matches('s')]
            .iter()
            .any(|word| lexicon::failure(word.as_bytes()).is_some())
    })
}

/// The word before the slot at `index`, with only marks between them.
fn key_of(pattern: &Pattern, index: usize) -> Option<&str> {
    let before = &pattern.elements()[..index];
    let key = before.iter().rposition(|element| !b"=:\"'([<".contains(&element.mark()))?;
    word_at(pattern, key)
}

/// The literal at `index`, or the keyword that the first case has there.
fn word_at(pattern: &Pattern, index: usize) -> Option<&str> {
    let case = pattern.cases.first().into_iter().flat_map(|case| &case.conditions);
    let mut tested = case.filter(|condition| condition.field == pattern.name_at(index));
    pattern.elements()[index].literal().or_else(|| Some(tested.next()?.values[0].as_str()))
}

fn names_something(key: &str) -> bool {
    !is_state_key(key) && lexicon::announces_name(last_word(key))
}

fn has(values: &[ValueCount], wanted: &str) -> bool {
    values.iter().any(|(value, _)| &**value == wanted)
}
