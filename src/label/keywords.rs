//! Rule 4: a word whose stem is a known action, status, object, method or protocol becomes a slot,
//! and a `when` line remembers the word.

use super::Draft;

pub(super) fn apply(draft: &mut Draft) {
    let is_span = |&index: &usize| draft.slot(index).is_some_and(|slot| slot.is_span());
    let spans: Vec<usize> = (0..draft.elements.len()).filter(is_span).collect();
    let mut words = draft.message().filter(|&index| draft.word(index).is_some()).count();
    for index in draft.message() {
        // Some word must stay, or the rule would say nothing to a reader.
        if words <= 1 {
            return;
        }
        // A literal after a span is what tells where the span ends.
        let ends_span = spans.first().is_some_and(|&first| {
            first < index && (first + 1 == index || spans[spans.len() - 1] > index)
        });
        let is_part_of_name =
            draft.is_glued(index) && index > draft.message().start && draft.is_glued(index + 1);
        if draft.is_key(index) || ends_span || is_part_of_name {
            continue;
        }
        if let Some(label) = draft.word(index).and_then(|word| draft.vocabulary.keyword(word)) {
            draft.tie(index, label);
            words -= usize::from(draft.word(index).is_none());
        }
    }
}
