//! The columns of a learned header, by what they hold.

use super::Draft;
use super::request::is_status;
use crate::header::Level;
use crate::mine::{FieldClass, Layout, MinedElement};
use crate::pattern::SlotType;
use crate::vocabulary::is_host;

pub(super) fn apply(draft: &mut Draft, layout: &Layout) {
    let mut is_past_anchor = false;
    let mut components = Vec::new();
    for (index, (class, mined)) in layout.elements.iter().enumerate() {
        let Some(slot_type) = draft.open_type(index) else { continue };
        let is_number = mostly(mined, |value| value.parse::<u32>().is_ok());
        let is_part = draft.is_glued(index + 1) && b":]#".contains(&draft.mark(index + 1));
        let follows = |mark| draft.mark(index.wrapping_sub(1)) == mark && draft.is_glued(index);
        let before =
            index.checked_sub(2).map(|at| &layout.elements[at].1).filter(|_| follows(b':'));
        let labels: &[&str] = match (*class, slot_type) {
            (FieldClass::Time, _) => &["msgtime"],
            (_, SlotType::Ipv4 | SlotType::Ipv6 | SlotType::Ip) => &[],
            _ if mostly(mined, |value| Level::named(value.as_bytes()).is_some()) => &["severity"],
            (FieldClass::Level, _) => &["severity"],
            // `pid 7` has its key, and `192.0.2.1:80` its address.
            _ if draft.word(index.wrapping_sub(1)).is_some()
                || follows(b':') && draft.holds_address(index.wrapping_sub(2)) =>
            {
                &[]
            }
            (_, SlotType::Integer) if before.is_some_and(|name| mostly(name, is_source)) => {
                draft.name(index, "lineno");
                &[]
            }
            // A number alone before the time is as likely a line number or a date.
            _ if is_number && (is_past_anchor || is_part) && !mostly(mined, is_status) => {
                if !draft.give(index, "sessionid")
                    && slot_type != SlotType::Integer
                    && draft.is_free("sessionid")
                {
                    draft.name(index, "sessionid");
                }
                &["thread"]
            }
            // `250305 104422`
            (_, SlotType::Integer) if index < 2 && mostly(mined, |value| value.len() == 6) => {
                draft.name(index, ["date", "clock"][index]);
                is_past_anchor = index == 1;
                &[]
            }
            (_, SlotType::Integer) => &[],
            _ if mostly(mined, is_request_id) => &["requestid"],
            (FieldClass::Name | FieldClass::Word, _) if mostly(mined, is_machine) => &["apphost"],
            (FieldClass::Bracket, _)
                if is_past_anchor && draft.mark(index + 1) != b':' && !mostly(mined, is_class) =>
            {
                &["thread"]
            }
            (FieldClass::Tag | FieldClass::Name | FieldClass::Word | FieldClass::Bracket, _)
                if is_past_anchor
                    && mostly(mined, |value| {
                        value.starts_with(char::is_alphabetic) && !value.contains('@')
                    }) =>
            {
                components.push(index);
                &[]
            }
            _ => &[],
        };
        draft.offer(index, labels);
        is_past_anchor |= matches!(class, FieldClass::Time | FieldClass::Level);
    }
    // Of several names, the one nearest the message is the likeliest to have written it, unless
    // one is a class.
    let class = components.iter().rfind(|&&index| mostly(&layout.elements[index].1, is_class));
    if let Some(&component) = class.or(components.last()) {
        draft.give(component, "component");
    }
}

/// The columns that no rule has named, by their form.
pub(super) fn apply_to_the_rest(draft: &mut Draft, layout: &Layout) {
    for (index, (class, mined)) in layout.elements.iter().enumerate() {
        let name = match draft.open_type(index) {
            _ if mostly(mined, |value| {
                Level::of_glog(format!("{value} 00:").as_bytes()).is_some()
            }) =>
            {
                "level_and_day"
            }
            _ if mostly(mined, |value| !value.contains(char::is_alphanumeric)) => "mark",
            _ if *class == FieldClass::Time => "timestamp",

            Some(SlotType::String | SlotType::NotSpace) if *class == FieldClass::Bracket => {
                "context"
            }
            Some(SlotType::String | SlotType::NotSpace) => "tag",
            _ => continue,
        };
        draft.name(index, name);
    }
}

/// A file or a function, before the number of a line.
fn is_source(value: &str) -> bool {
    value.ends_with(char::is_alphabetic) && !is_host(value)
}

/// `shop.Cart`, `o.e.n.Node`
fn is_class(value: &str) -> bool {
    value.contains('.')
        && !value.contains([' ', '-', ':'])
        && value.starts_with(char::is_alphabetic)
        && !is_host(value)
}

fn mostly(mined: &MinedElement, test: fn(&str) -> bool) -> bool {
    2 * mined.samples.iter().filter(|value| test(value)).count() > mined.samples.len()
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
