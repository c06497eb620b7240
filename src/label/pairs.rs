//! A key stays a literal and names its value, which may be bare or in quotes: `euid=0`,
//! `"status": 200`, `client: 192.0.2.1`. The value of a key is a field even if it never varies.

use super::Draft;
use crate::pattern::{Slot, SlotType};
use crate::vocabulary::lexicon::{self, WordClass};

/// These say what a value is, but not whose, so its position may yet tell.
const PLAIN_KEYS: [&str; 9] =
    ["ip", "addr", "address", "ipaddr", "ipaddress", "host", "hostname", "mac", "port"];

pub(super) fn apply(draft: &mut Draft) {
    for KeyedValue { key, value, is_assigned } in pairs(draft) {
        let word = draft.word(key).unwrap_or_default().to_owned();
        draft.mark_key(key);
        if is_assigned && is_whole_word(draft, value) && !draft.elements[value].is_kept {
            draft.loosen(value);
        }
        let mut labels = match is_assigned || stands_alone(draft, key) {
            true => draft.vocabulary.key(&word),
            false => Vec::new(),
        };
        // Before a colon, `to` and `failed` are prose.
        let is_name = is_assigned
            || lexicon::classify(&word) > WordClass::Grammar
                && !word.ends_with("ed")
                && !word.ends_with("ing");
        labels.retain(|label| {
            label != "command" || is_assigned || draft.slot(value).is_some_and(Slot::is_span)
        });
        let has_side = labels.len() > 1 && labels.iter().all(|label| label.ends_with("port"));
        let is_plain = PLAIN_KEYS.contains(&word.to_lowercase().replace(['_', '-'], "").as_str())
            && (has_side
                || draft.holds_address(value)
                || draft.open_type(value) == Some(SlotType::Mac));
        if !is_plain
            && !draft.offer(value, &labels)
            && is_name
            && (is_assigned || stands_alone(draft, key))
        {
            draft.name(value, &word);
        }
    }
}

/// For the values of plain keys that got no side.
pub(super) fn apply_to_the_rest(draft: &mut Draft) {
    for KeyedValue { key, value, .. } in pairs(draft).into_iter().filter(|pair| pair.is_assigned) {
        let word = draft.word(key).unwrap_or_default().to_owned();
        draft.name(value, &word);
    }
}

struct KeyedValue {
    key: usize,
    value: usize,
    /// With `=`, or as in JSON.
    is_assigned: bool,
}

fn pairs(draft: &Draft) -> Vec<KeyedValue> {
    let pair = |key: usize| {
        draft.word(key)?;
        let is_quoted = draft.is_quote(key.wrapping_sub(1)) && draft.is_quote(key + 1);
        let sign = key + 1 + usize::from(is_quoted);
        let is_assigned = match (draft.mark(sign), draft.mark(sign + 1)) {
            (b'=', b'=') | (b':', b':') => return None,
            (b'=', _) => true,
            (b':', _) => is_quoted,
            _ => return None,
        };
        let value = sign
            + 1
            + usize::from(draft.is_quote(sign + 1) || b"<[(".contains(&draft.mark(sign + 1)));
        (is_assigned || draft.slot(value).is_some() && key >= draft.message().start)
            .then_some(KeyedValue { key, value, is_assigned })
    };
    (0..draft.elements.len()).filter_map(pair).collect()
}

/// Whether the value at `index` is one word, and neither a key nor the start of a sentence.
fn is_whole_word(draft: &Draft, index: usize) -> bool {
    let is_enclosed = !b"=:".contains(&draft.mark(index - 1));
    let ends = match draft.mark(index + 1) {
        b'=' => false,
        mark if is_enclosed => b"\"'>])".contains(&mark),
        0 => index + 1 == draft.elements.len() || draft.mark(index + 2) == b'=',
        mark => b",;|)]}.".contains(&mark) || !draft.is_glued(index + 1),
    };
    // In `user= from …` the word is the message's.
    draft.word(index).is_some()
        && ends
        && (is_enclosed || draft.is_glued(index) || !draft.is_glued(index - 1))
}

/// Whether the word at `key` is a clause of its own, and not the end of a sentence.
fn stands_alone(draft: &Draft, key: usize) -> bool {
    key == draft.message().start || draft.word(key - 1).is_none()
}
