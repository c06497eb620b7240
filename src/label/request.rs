//! An HTTP request, and what servers write around it. The common log format has
//! `client - user [time] "GET /path HTTP/1.1" status size "referrer" "user agent"`, and the W3C's
//! `server GET /path query port user client … status`.

use super::Draft;
use crate::pattern::{Element, Extent, Slot, SlotType};
use crate::shaping::numbers::is_http_status;
use crate::vocabulary::lexicon;

pub(super) fn apply(draft: &mut Draft) {
    let method = draft.message().find(|&index| opens_request(draft, index));
    if let Some(method) = method {
        draft.loosen(method);
        draft.give(method, "method");
        // Whatever a client asks for is logged, so today's paths say nothing about tomorrow's.
        let is_url =
            draft.open_type(method + 1) == Some(SlotType::Url) && !is_version(draft, method + 2);
        if !is_url {
            widen(draft, method + 1, Slot::new(SlotType::NotSpace));
        }
        draft.give(method + 1, "object");
        if is_version(draft, method + 2) {
            draft.give(method + 2, "protocol");
        }
    }
    let is_time = |index: usize| {
        draft.open_type(index) == Some(SlotType::Time) && draft.mark(index.wrapping_sub(1)) == b'['
    };
    let time =
        (0..draft.elements.len()).find(|&index| is_time(index) && draft.mark(index + 2) == b'"');
    // A request that is no HTTP has its line all the same.
    let open = method.map(|method| method.wrapping_sub(1)).or(time.map(|time| time + 2));
    let close = open
        .filter(|&open| draft.mark(open) == b'"')
        .and_then(|open| (open + 1..open + 5).find(|&at| draft.mark(at) == b'"'));
    let has_tail = close.is_some_and(|close| common_tail(draft, close + 1));
    match (time, method) {
        (Some(time), _) if has_tail => common_head(draft, time - 1),
        (_, Some(method)) if !has_tail && !w3c_row(draft, method) => status_elsewhere(draft),
        _ => {}
    }
    if let Some(open) = open.filter(|_| has_tail && method.is_none()) {
        draft.name(open + 1, "request");
    }
}

fn opens_request(draft: &Draft, index: usize) -> bool {
    let is_capitals = |word: &str| word.bytes().all(|byte| byte.is_ascii_uppercase());
    let is_target = matches!(draft.open_type(index + 1), Some(SlotType::Path | SlotType::Url))
        || draft.slot(index + 1).is_some()
            && draft.all_values(index + 1, |value| value.starts_with(['/', '*']));
    is_version(draft, index + 2)
        && draft.slot(index + 1).is_some()
        && draft.all_values(index, is_capitals)
        || is_target && draft.all_values(index, lexicon::is_http_method)
}

fn is_version(draft: &Draft, index: usize) -> bool {
    draft.slot(index).is_some() && draft.all_values(index, |value| value.starts_with("HTTP/"))
}

pub(super) fn is_status(value: &str) -> bool {
    is_http_status(value.as_bytes())
}

/// `client - user`, before the bracket at `open`. A dash stands for nobody.
fn common_head(draft: &mut Draft, open: usize) {
    let Some(client) = open
        .checked_sub(3)
        .filter(|_| draft.mark(open - 2) == b'-' || draft.slot(open - 2).is_some())
    else {
        return;
    };
    if open <= draft.message().start && draft.mark(open - 1) == b'-' {
        draft.elements[open - 1].element = Element::Slot(Slot::new(SlotType::NotSpace));
    }
    widen(draft, open - 1, Slot::new(SlotType::NotSpace));
    draft.give(open - 1, "srcuser");
    draft.offer(client, &["srcipv4", "srcipv6", "srcip", "srchost"]);
    draft.name(open - 2, "ident");
}

/// `status size "referrer" "user agent"`, as far as they are there. Says whether the status is.
fn common_tail(draft: &mut Draft, status: usize) -> bool {
    let is_number = |value: &str| value == "-" || value.parse::<u64>().is_ok();
    if draft.slot(status).is_none()
        || !draft.all_values(status, is_number)
        || draft.slot(status + 1).is_none()
    {
        return false;
    }
    draft.give(status, "status");
    // The size is a dash when nothing was sent.
    widen(draft, status + 1, Slot::new(SlotType::NotSpace));
    draft.give(status + 1, "bytessent");
    for (index, label) in [(status + 3, "referrer"), (status + 6, "useragent")] {
        if draft.mark(index - 1) == b'"' && draft.mark(index + 1) == b'"' {
            widen(draft, index, Slot::span(Extent::ZeroOrMore));
            draft.give(index, label);
        }
    }
    true
}

fn w3c_row(draft: &mut Draft, method: usize) -> bool {
    let (port, client) = (method + 3, method + 5);
    if draft.open_type(port) != Some(SlotType::Integer) || !draft.holds_address(client) {
        return false;
    }
    if draft.slot(method.wrapping_sub(1)).is_some() {
        draft.offer(method - 1, &["dstipv4", "dstipv6", "dstip", "dsthost"]);
    }
    draft.name(method + 2, "query");
    draft.give(port, "dstport");
    draft.give(port + 1, "srcuser");
    draft.offer(client, &["srcipv4", "srcipv6", "srcip", "srchost"]);
    for index in client + 1..draft.elements.len() {
        let is_agent = |value: &str| {
            value.contains('/') && !value.contains("://") && !value.starts_with("HTTP/")
        };
        let _ = draft.all_values(index, is_status) && draft.give(index, "status")
            || draft.open_type(index) == Some(SlotType::Url) && draft.give(index, "referrer")
            || draft.all_values(index, is_agent) && draft.give(index, "useragent")
            || (draft.holds_address(index) || draft.open_type(index) == Some(SlotType::Host))
                && draft.name(index, "address");
    }
    true
}

/// The first number that is always a status, and has neither a unit nor an address of its own.
fn status_elsewhere(draft: &mut Draft) {
    let is_bare = |&index: &usize| {
        draft.open_type(index) == Some(SlotType::Integer)
            && draft.all_values(index, is_status)
            && !draft.word(index + 1).is_some_and(lexicon::is_unit)
            && !b"=:#".contains(&draft.mark(index.wrapping_sub(1)))
    };
    if let Some(status) = draft.message().find(is_bare) {
        draft.give(status, "status");
        if draft.word(status + 2).is_none()
            && draft.open_type(status + 2) != Some(SlotType::Integer)
        {
            draft.give(status + 1, "bytessent");
        }
    }
}

fn widen(draft: &mut Draft, index: usize, wider: Slot) {
    if draft
        .slot(index)
        .is_some_and(|slot| slot.label.is_none() && (!slot.is_span() || wider.is_span()))
    {
        draft.elements[index].element = Element::Slot(wider);
    }
}
