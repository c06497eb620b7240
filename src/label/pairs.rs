//! Rules 2 and 3, for `key=value`: the key stays a literal and names its value, which may be bare
//! or in `"`, `'` or `<>`.

use super::Draft;

pub(super) fn apply(draft: &mut Draft) {
    for key in 0..draft.elements.len() {
        let Some(word) = draft.word(key).filter(|_| is_key(draft, key)) else { continue };
        let labels = draft.vocabulary.key(word).unwrap_or_default();
        draft.mark_key(key);
        let value = key + 2 + usize::from(matches!(draft.literal(key + 2), Some("\"" | "'" | "<")));
        let is_sentence =
            value > key + 2 && !matches!(draft.literal(value + 1), Some("\"" | "'" | ">"));
        let closed = labels
            .iter()
            .find(|label| matches!(label.as_str(), "status" | "action" | "method" | "protocol"));
        if let Some(label) = closed
            && draft.word(value).is_some()
            && !is_key(draft, value)
            && !is_sentence
        {
            draft.tie(value, label);
        }
        draft.offer(value, labels);
    }
}

fn is_key(draft: &Draft, index: usize) -> bool {
    draft.literal(index + 1) == Some("=") && draft.literal(index + 2) != Some("=")
}
