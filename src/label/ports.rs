//! Rule 6: a number glued to a labelled address by `:` or `/` is that side's port.

use super::Draft;
use crate::pattern::SlotType;

pub(super) fn apply(draft: &mut Draft) {
    for address in 0..draft.elements.len() {
        let label = match draft.address_label(address).and_then(|label| label.get(..3)) {
            Some("src") => "srcport",
            Some("dst") => "dstport",
            _ => continue,
        };
        let joint = address + 1 + usize::from(draft.literal(address + 1) == Some("]"));
        let number = joint + 1;
        if draft.open_type(number) != Some(SlotType::Integer)
            || !draft.is_glued(joint)
            || !draft.is_glued(number)
        {
            continue;
        }
        let values = || draft.elements[number].samples.iter().map(|value| value.parse::<u16>());
        let is_prefix_length =
            || values().all(|value| matches!(value, Ok(0 | 8 | 16 | 24 | 26..=32 | 48 | 64 | 128)));
        let is_port = match draft.literal(joint) {
            Some(":" | "#") => true,
            Some("/") => !is_prefix_length(),
            _ => false,
        };
        if is_port && values().all(|value| value.is_ok()) {
            draft.give(number, label);
        }
    }
}
