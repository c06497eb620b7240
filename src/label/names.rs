//! A slot whose values are all e-mail addresses or host names has that type.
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
    for mined in &mut draft.elements {
        let Element::Slot(slot) = &mut mined.element else { continue };
        let holds = match slot.slot_type {
            SlotType::Host => {
                mined.samples.iter().any(is_place)
                    && mined
                        .samples
                        .iter()
                        .all(|v| is_place(v) || !scan::is_host_name(v.as_bytes()))
            }
            SlotType::Email => mined.samples.iter().all(is_mailbox),
            _ => true,
        };
        if !holds {
            slot.slot_type = SlotType::String;
        }
    }
}
