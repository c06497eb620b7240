//! The first time is the message's, and the first URL its object. Of two addresses of a kind the
//! first is the source and the second the destination; so is a lone one, where nothing says otherwise.

use super::{Draft, neighbours};
use crate::pattern::SlotType;
use crate::vocabulary::lexicon::{self, WordClass};

#[rustfmt::skip]
const BY_POSITION: [(SlotType, &[&str]); 8] = [
    (SlotType::Time, &["msgtime"]),
    (SlotType::Url, &["object"]),
    (SlotType::Mac, &["srcmac", "dstmac"]),
    (SlotType::Ipv4, &["srcipv4", "dstipv4"]),
    (SlotType::Ipv6, &["srcipv6", "dstipv6"]),
    (SlotType::Ip, &["srcip", "dstip"]),
    (SlotType::Host, &["srchost", "dsthost"]),
    (SlotType::Email, &["srcemail", "dstemail"]),
];

/// After one of these, an address is the program's own.
const SERVING: [&str; 5] = ["listen", "bind", "bound", "serv", "server"];

/// After one of these, `to` leads to a verb.
#[rustfmt::skip]
const BEFORE_INFINITIVE: [&str; 14] = [
    "fail", "failur", "unabl", "abl", "tri", "attempt", "readi", "go", "about", "need", "refus", "wait", "want", "not",
];

/// These say no more of an address than that it is one.
const PLAIN_NOUNS: [&str; 9] =
    ["ip", "addr", "address", "host", "peer", "remote", "mac", "user", "connection"];

pub(super) fn apply(draft: &mut Draft) {
    for (slot_type, labels) in BY_POSITION {
        let is_of_type = |&index: &usize| {
            draft.slot(index).is_some_and(|slot| slot.slot_type == slot_type)
                && draft.own_name(index).is_none()
        };
        let slots: Vec<usize> = (0..draft.elements.len()).filter(is_of_type).collect();
        for (position, &index) in slots.iter().enumerate().take(labels.len()) {
            let side = match slots.len() {
                _ if labels.len() == 1 => Some(0),
                // `192.0.2.1 (198.51.100.1)` gives one party twice, not two parties.
                _ if position > 0 && draft.mark(index - 1) == b'(' => None,
                1 => side_of_lone(draft, index),
                2.. if slot_type == SlotType::Host && slots.len() > 2 => None,
                _ => Some(position),
            };
            side.map(|side| draft.give(index, labels[side]));
        }
    }
    name_hosts_of_addresses(draft);
}

/// 0 for the source, 1 for the destination, and `None` if a word calls it something else.
fn side_of_lone(draft: &Draft, index: usize) -> Option<usize> {
    let words: Vec<usize> = draft
        .message()
        .take_while(|&at| at < index)
        .filter(|&at| draft.word(at).is_some())
        .collect();
    let lower = |at: usize| draft.word(at).unwrap_or_default().to_lowercase();
    let turns = |&&at: &&usize| {
        matches!(&*lower(at), "from" | "by" | "for" | "with")
            || lower(at) == "to" && !leads_to_verb(draft, at)
    };
    let turn = words.iter().rfind(turns).map(|&at| lower(at));
    let is_own = || words.iter().any(|&at| SERVING.contains(&&*lexicon::stem(&lower(at))));
    // In `connecting to the database at 192.0.2.1`, the only party is the other end.
    if turn.as_deref() == Some("to") || turn.is_none() && is_own() {
        return Some(1);
    }
    let before = index.wrapping_sub(1);
    let is_called = neighbours::is_noun(draft, before) && !PLAIN_NOUNS.contains(&&*lower(before));
    let is_object = draft.word(before).is_some() && lower(before.wrapping_sub(1)) == "to";
    (turn.as_deref() == Some("from") || index < draft.message().start || !is_called && !is_object)
        .then_some(0)
}

/// Whether the `to` at `index` is that of `failed to validate`.
pub(super) fn leads_to_verb(draft: &Draft, index: usize) -> bool {
    let Some(next) = draft.word(index + 1) else { return false };
    let before = lexicon::stem(draft.word(index.wrapping_sub(1)).unwrap_or_default());
    BEFORE_INFINITIVE.contains(&&*before)
        || lexicon::classify(next) == WordClass::State && !next.ends_with("ed")
        || ["ate", "ify", "ize"].iter().any(|ending| next.ends_with(ending))
}

/// `mail.example.org[192.0.2.1]`
fn name_hosts_of_addresses(draft: &mut Draft) {
    for index in draft.message() {
        let side =
            draft.address_label(index + 2).and_then(|label| label.get(..3)).map(str::to_owned);
        if let Some(side) =
            side.filter(|_| draft.mark(index + 1) == b'[' && draft.is_glued(index + 1))
        {
            draft.give(index, &format!("{side}host"));
        }
    }
}
