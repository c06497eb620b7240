//! A word that names the event, and whose stem is a known action, status, object, method or
//! protocol, becomes a slot. A `when` line remembers the word.

use super::{Draft, neighbours};
use crate::vocabulary::lexicon;

/// After one of these a keyword is a noun or an infinitive: `the lock`, `ready to accept`.
const NO_EVENT_AFTER: [&str; 16] = [
    "a", "an", "the", "this", "no", "such", "any", "to", "of", "or", "will", "be", "may", "can",
    "cannot", "not",
];

pub(super) fn apply(draft: &mut Draft) {
    let is_span = |&index: &usize| draft.slot(index).is_some_and(|slot| slot.is_span());
    let spans: Vec<usize> = (0..draft.elements.len()).filter(is_span).collect();
    let mut words = draft.message().filter(|&index| draft.word(index).is_some()).count();
    let labels: Vec<Option<&str>> =
        (0..draft.elements.len()).map(|index| keyword_at(draft, index)).collect();
    let is_event = |index: usize| matches!(labels.get(index), Some(Some("action" | "status")));
    for index in draft.message() {
        // Some word must stay, or the rule would say nothing to a reader.
        if words <= 1 {
            return;
        }
        // A literal after a span is what tells where the span ends.
        let ends_span = spans.first().is_some_and(|&first| {
            first < index && (first + 1 == index || spans[spans.len() - 1] > index)
        });
        let names_event = match labels[index] {
            // These are what an event befalls, or how.
            Some("object") => is_event(index.wrapping_sub(1)) || is_event(index + 1),
            Some("method") => is_event(index.wrapping_sub(1)),
            label => label.is_some(),
        };
        if let Some(label) = labels[index].filter(|_| names_event && !ends_span) {
            draft.tie(index, label);
            words -= usize::from(draft.word(index).is_none());
        }
    }
}

/// The label of the word at `index`, unless its place shows that it does not name the event.
fn keyword_at<'v>(draft: &Draft<'v>, index: usize) -> Option<&'v str> {
    let start = draft.message().start;
    let label = draft.vocabulary.keyword(draft.word(index).filter(|_| index >= start)?)?;
    let is_part_of_name = draft.is_glued(index) && index > start && draft.is_glued(index + 1);
    let is_call = draft.mark(index + 1) == b'(' && draft.is_glued(index + 1);
    let before = draft.word(index.wrapping_sub(1)).unwrap_or_default().to_lowercase();
    let is_aside = draft.depth(index) > 0 && label != "protocol";
    let is_word = draft.is_key(index)
        || is_part_of_name
        || is_call
        || is_aside
        || NO_EVENT_AFTER.contains(&&*before);
    let is_noun = matches!(label, "action" | "status") && neighbours::is_verb_as_noun(draft, index);
    (!is_word && !is_noun && !is_in_system_error(draft, index)).then_some(label)
}

/// `…: Connection refused` gives the cause of an event that the message has named already.
fn is_in_system_error(draft: &Draft, index: usize) -> bool {
    let start = (draft.message().start..index)
        .rev()
        .take_while(|&at| draft.word(at).is_some())
        .last()
        .unwrap_or(index);
    start > draft.message().start
        && lexicon::is_system_error((start..).map_while(|at| draft.word(at)))
}
