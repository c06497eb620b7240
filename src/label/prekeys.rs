//! A prekey, a word such as `from` or `port` names the first slot within two
//! tokens. Only slots are labelled, since a constant word is no user.

use super::{Draft, positions};
use crate::pattern::{Element, SlotType};
use crate::vocabulary::Term;

const REACH: usize = 2;

pub(super) fn apply_phrases(draft: &mut Draft) {
    for index in draft.message() {
        let term = |index: usize| {
            draft.elements.get(index).map(|mined| match &mined.element {
                Element::Literal(text) => Term::Constant(text),
                Element::Slot(_) => Term::Value,
            })
        };
        let phrases =
            draft.vocabulary.phrases().iter().filter(|_| draft.open_type(index).is_some());
        if let Some(phrase) = phrases.into_iter().find(|phrase| phrase.surrounds(index, term)) {
            draft.offer(index, &phrase.labels);
        }
    }
}

pub(super) fn apply(draft: &mut Draft) {
    label_announced(draft, false);
}

/// A port takes the side of the address before it, so ports wait until addresses have labels.
pub(super) fn apply_to_ports(draft: &mut Draft) {
    label_announced(draft, true);
}

fn label_announced(draft: &mut Draft, ports: bool) {
    for key in 0..draft.elements.len() {
        if draft.word(key) == Some("to") && positions::leads_to_verb(draft, key) {
            continue;
        }
        let Some(labels) = draft.word(key).and_then(|word| draft.vocabulary.prekey(word)) else {
            continue;
        };
        let is_port = labels.len() > 1 && labels.iter().all(|label| label.ends_with("port"));
        let Some((value, distance)) = announced(draft, key).filter(|_| is_port == ports) else {
            continue;
        };
        let side = is_port.then(|| side_before(draft, key));
        let suits = |label: &&String| match draft.open_type(value) {
            _ if is_port => side.is_some_and(|side| label.starts_with(side)),
            // A name could be anything, unless it follows its prekey at once.
            Some(SlotType::String | SlotType::NotSpace) => {
                distance == 1 && !label.ends_with("host")
            }
            Some(SlotType::Host | SlotType::Ipv4 | SlotType::Ipv6 | SlotType::Ip) => {
                distance == 1 || !label.ends_with("user")
            }
            _ => distance == 1 || label.contains("mac") || label.contains("mail"),
        };
        let labels: Vec<&String> = labels.iter().filter(suits).collect();
        if draft.offer(value, &labels) || draft.label(value).is_some() && distance == 1 {
            draft.mark_key(key);
        }
    }
}

/// The slot that the prekey at `key` announces, and how many tokens away it is, marks not counted.
fn announced(draft: &Draft, key: usize) -> Option<(usize, usize)> {
    let mut distance = 1;
    for index in key + 1..draft.elements.len() {
        // In `to inside:192.0.2.1` the first slot is only the name of the place.
        let is_zone = draft.literal(index + 1) == Some(":")
            && draft.open_type(index) == Some(SlotType::String)
            && matches!(
                draft.open_type(index + 2),
                Some(SlotType::Ipv4 | SlotType::Ipv6 | SlotType::Ip)
            );
        match draft.literal(index) {
            None if !is_zone => return Some((index, distance)),
            Some(":" | "'" | "\"" | "[" | "<" | "/" | "#") => {}
            Some("=") if index == key + 1 => {}
            Some(word)
                if draft.word(index).is_none()
                    || draft.vocabulary.prekey(word).is_some_and(|labels| !labels.is_empty()) =>
            {
                break;
            }
            _ if distance == REACH => break,
            _ => distance += 1,
        }
    }
    None
}

/// The side of the nearest address before `key`. With none, as in `listening on port 22`, the
/// port is where others connect to.
fn side_before(draft: &Draft, key: usize) -> &'static str {
    let nearest = (0..key).filter_map(|index| draft.address_label(index)).next_back();
    let follows_from = draft
        .literal(key.wrapping_sub(1))
        .is_some_and(|word| matches!(&*word.to_lowercase(), "from" | "source" | "src" | "remote"));
    if follows_from || nearest.is_some_and(|label| label.starts_with("src")) {
        "src"
    } else {
        "dst"
    }
}
