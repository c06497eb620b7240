//! The columns of a learned header, by what they hold.

use super::Draft;
use crate::mine::{FieldClass, Layout, MinedElement};
use crate::pattern::SlotType;
use crate::vocabulary::is_host;

pub(super) fn apply(draft: &mut Draft, layout: &Layout) {
    let mut is_past_anchor = false;
    let mut components = Vec::new();
    for (index, (class, mined)) in layout.elements.iter().enumerate() {
        let Some(slot_type) = draft.open_type(index) else { continue };
        let labels: &[&str] = match (*class, slot_type) {
            (FieldClass::Time, SlotType::Time) => &["msgtime"],
            (FieldClass::Time, _) | (_, SlotType::Ipv4 | SlotType::Ipv6 | SlotType::Ip) => &[],
            (FieldClass::Level, _) => &["severity"],
            // A number before the time is as likely a line number or a date.
            (_, SlotType::Integer) if is_past_anchor && !mostly(mined, is_http_status) => {
                &["sessionid", "thread"]
            }
            (_, SlotType::Integer) => &[],
            _ if mostly(mined, is_request_id) => &["requestid"],
            (FieldClass::Name | FieldClass::Word, _) if mostly(mined, is_machine) => &["apphost"],
            (FieldClass::Bracket, _) if is_past_anchor => &["thread"],
            (FieldClass::Tag | FieldClass::Name | FieldClass::Word, _)
                if is_past_anchor
                    && mostly(mined, |value| value.starts_with(char::is_alphabetic)) =>
            {
                components.push(index);
                &[]
            }
            _ => &[],
        };
        draft.offer(index, labels);
        is_past_anchor |= matches!(class, FieldClass::Time | FieldClass::Level);
    }
    // Of several names, the one nearest the message is the likeliest to have written it.
    if let Some(&last) = components.last() {
        draft.give(last, "component");
    }
}

fn mostly(mined: &MinedElement, test: fn(&str) -> bool) -> bool {
    2 * mined.samples.iter().filter(|value| test(value)).count() > mined.samples.len()
}

fn is_http_status(value: &str) -> bool {
    matches!(value.parse(), Ok(200..=206 | 301..=308 | 400..=429 | 500..=504))
}

/// Holds a long run of hex digits, as UUIDs and trace ids do.
fn is_request_id(value: &str) -> bool {
    let is_serial = |run: &str| {
        run.len() >= 8
            && run.contains(|c: char| c.is_ascii_alphabetic())
            && run.contains(|c: char| c.is_ascii_digit())
    };
    value.starts_with("req") && value.contains(|c: char| c.is_ascii_digit())
        || value.split(|c: char| !c.is_ascii_hexdigit()).any(is_serial)
}

/// `db.example.org`, `web-01`, `node7`
fn is_machine(value: &str) -> bool {
    let is_numbered = value.starts_with(|c: char| c.is_ascii_lowercase())
        && value.ends_with(|c: char| c.is_ascii_digit())
        && value.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
    is_host(value)
        || (is_numbered
            && !["thread", "worker", "pool", "exec"].iter().any(|word| value.contains(word)))
}
