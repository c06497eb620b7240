//! A number right after a labelled address is that side's port: `192.0.2.1:80`, `192.0.2.1(53)`. So
//! are two numbers after both addresses.

use super::Draft;
use crate::pattern::SlotType;

pub(super) fn apply(draft: &mut Draft) {
    for address in 0..draft.elements.len() {
        let joint = address + 1 + usize::from(draft.mark(address + 1) == b']');
        let number = joint + 1;
        let is_prefix_length =
            |value: &str| matches!(value.parse(), Ok(0 | 8 | 16 | 24 | 26..=32 | 48 | 64 | 128));
        let is_port = match draft.mark(joint) {
            b':' | b'#' => true,
            b'(' => draft.mark(number + 1) == b')',
            b'/' => !draft.all_values(number, is_prefix_length),
            _ => false,
        };
        if is_port && draft.is_glued(joint) && draft.is_glued(number) && holds_ports(draft, number)
        {
            match side(draft, address) {
                Some(side) => draft.give(number, &format!("{side}port")),
                None => draft.holds_address(address) && draft.name(number, "port"),
            };
        }
        let step = 1 + usize::from(draft.mark(address + 1) != 0);
        let [destination, first, second] = [1, 2, 3].map(|count| address + count * step);
        if (side(draft, address), side(draft, destination)) == (Some("src"), Some("dst"))
            && (step == 1
                || [first, second].iter().all(|at| draft.mark(at - 1) == draft.mark(address + 1)))
            && holds_ports(draft, first)
            && holds_ports(draft, second)
        {
            draft.give(first, "srcport");
            draft.give(second, "dstport");
        }
    }
}

fn side(draft: &Draft, address: usize) -> Option<&'static str> {
    // In `mail.example.org[192.0.2.1]` the two are one party.
    let named =
        || draft.address_label(address.checked_sub(2)?).filter(|_| draft.mark(address - 1) == b'[');
    let label = draft.address_label(address).or_else(named)?;
    ["src", "dst"].into_iter().find(|side| label.starts_with(side))
}

fn holds_ports(draft: &Draft, index: usize) -> bool {
    draft.open_type(index) == Some(SlotType::Integer)
        && draft.all_values(index, |value| value.parse::<u16>().is_ok())
}
