//! Rule 0: a slot whose values are all e-mail addresses or host names has that type.
//!
//! Mining goes by syntax alone, which cannot tell `web1.example.org` from `backup1.tar.gz`. The
//! public suffix list can.

use super::Draft;
use crate::pattern::{Element, SlotType};
use crate::scan;
use crate::vocabulary::is_host;

pub(super) fn apply(draft: &mut Draft) {
    let is_place = |value: &String| is_host(value) || value.parse::<std::net::IpAddr>().is_ok();
    let is_mailbox = |value: &String| value.rsplit_once('@').is_some_and(|(_, host)| is_host(host));
    for part in &mut draft.parts {
        let Element::Slot(slot) = &mut part.element else { continue };
        let holds = match slot.slot_type {
            SlotType::Host => {
                part.samples.iter().any(is_place)
                    && part.samples.iter().all(|v| is_place(v) || !scan::is_host_name(v.as_bytes()))
            }
            SlotType::Email => part.samples.iter().all(is_mailbox),
            _ => true,
        };
        if !holds {
            slot.slot_type = SlotType::String;
        }
    }
}
