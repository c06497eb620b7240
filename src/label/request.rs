//! An HTTP request line and what web servers write after it:
//! `"GET /path HTTP/1.1" status size "referrer" "user agent"`.

use super::Draft;
use crate::pattern::{Element, Extent, Slot, SlotType};

const METHODS: [&str; 9] =
    ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "CONNECT", "TRACE"];

pub(super) fn apply(draft: &mut Draft) {
    let is_version = |index: usize| {
        let samples =
            draft.elements.get(index).map(|mined| mined.samples.as_slice()).unwrap_or_default();
        !samples.is_empty() && samples.iter().all(|value| value.starts_with("HTTP/"))
    };
    let is_method = |index: usize| draft.literal(index).is_some_and(|word| METHODS.contains(&word));
    let Some(method) = draft.message().find(|&index| {
        is_method(index)
            && (is_version(index + 2) || draft.open_type(index + 1) == Some(SlotType::Path))
    }) else {
        return;
    };
    let has_version = is_version(method + 2);
    draft.tie(method, "method");
    // Whatever a client asks for is logged, so today's paths say nothing about tomorrow's.
    widen(draft, method + 1, Slot::new(SlotType::NotSpace), "object");
    if !has_version {
        return;
    }
    draft.give(method + 2, "protocol");

    let status = method + 4;
    if draft.literal(method + 3) != Some("\"") || draft.open_type(status) != Some(SlotType::Integer)
    {
        return;
    }
    draft.give(status, "status");
    // `address identity user [time]`, where a dash stands for nobody.
    if draft.literal(3) == Some("[") && draft.open_type(4) == Some(SlotType::Time) {
        widen(draft, 2, Slot::new(SlotType::NotSpace), "srcuser");
    }
    // The size is a dash when nothing was sent.
    widen(draft, status + 1, Slot::new(SlotType::NotSpace), "bytessent");
    for (index, label) in [(status + 3, "referrer"), (status + 6, "useragent")] {
        if draft.literal(index - 1) == Some("\"") && draft.literal(index + 1) == Some("\"") {
            widen(draft, index, Slot::span(Extent::ZeroOrMore), label);
        }
    }
}

fn widen(draft: &mut Draft, index: usize, wider: Slot, label: &str) {
    let is_narrower = |slot: &Slot| !slot.is_span() || wider.is_span();
    if draft.slot(index).is_some_and(is_narrower) {
        draft.elements[index].element = Element::Slot(wider);
    }
    draft.give(index, label);
}
