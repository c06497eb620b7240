//! Rule 5: the first time is the message's, the first URL its object, and of two addresses of a
//! kind the first is the source and the second the destination.

use super::Draft;
use crate::pattern::SlotType;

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

pub(super) fn apply(draft: &mut Draft) {
    for (slot_type, labels) in BY_POSITION {
        let is_of_type =
            |&index: &usize| draft.slot(index).is_some_and(|slot| slot.slot_type == slot_type);
        let slots: Vec<usize> = (0..draft.elements.len()).filter(is_of_type).collect();
        for (position, &index) in slots.iter().enumerate().take(labels.len()) {
            // `192.0.2.1 (198.51.100.1)` gives one party twice, not two parties.
            let is_aside = position > 0 && draft.literal(index - 1) == Some("(");
            // In `connecting to the database at 192.0.2.1`, the only party is the other end.
            let is_target = slots.len() == 1 && labels.len() > 1 && follows_to(draft, index);
            if !is_aside {
                draft.give(index, labels[position + usize::from(is_target)]);
            }
        }
    }
}

/// Whether `to` comes before `index`, and no word since has turned to another party.
fn follows_to(draft: &Draft, index: usize) -> bool {
    let words = draft
        .message()
        .take_while(|&earlier| earlier < index)
        .filter_map(|earlier| draft.word(earlier));
    let last = words
        .map(str::to_lowercase)
        .filter(|word| matches!(word.as_str(), "to" | "from" | "by" | "for" | "with"))
        .last();
    last.is_some_and(|word| word == "to")
}
