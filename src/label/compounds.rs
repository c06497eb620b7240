//! A value with several in it becomes a compound: `TCP_MISS/200`, `0/0/1/16`, `frank@shop`, `25ms`.

use std::net::IpAddr;

use super::Draft;
use super::neighbours::unit_of;
use super::request::is_status;
use crate::pattern::compound::UNIT_JOINT;
use crate::pattern::{Part, SlotType};
use crate::scan;
use crate::vocabulary::is_host;
use crate::watch::is_capitals;

/// More numbers than this in one token are a list or a path.
const MAX_PARTS: usize = 8;

pub(super) fn apply(draft: &mut Draft) {
    for index in 0..draft.elements.len() {
        let is_single = |slot: &&crate::pattern::Slot| {
            !slot.is_span() && slot.parts.is_empty() && slot.slot_type >= SlotType::String
        };
        if draft.slot(index).filter(is_single).is_some() && !draft.is_tied(index) {
            let parts = amount(draft, index)
                .or_else(|| slashed(draft, index))
                .or_else(|| user_at_place(draft, index));
            parts.into_iter().for_each(|parts| draft.split(index, parts));
        }
    }
}

pub(super) fn parts_of(joint: char, all: &[(&str, SlotType)]) -> Vec<Part> {
    let part = |(position, &(name, slot_type)): (usize, &(&str, SlotType))| Part {
        joint: (position > 0).then_some(joint),
        name: name.to_owned(),
        slot_type,
    };
    all.iter().enumerate().map(part).collect()
}

/// A duration or a size, and its unit.
fn amount(draft: &Draft, index: usize) -> Option<Vec<Part>> {
    let name =
        draft.label(index).filter(|_| draft.all_values(index, |value| unit_of(value).is_some()))?;
    Some(parts_of(
        UNIT_JOINT,
        &[(name, SlotType::Float), (&format!("{name}_unit"), SlotType::String)],
    ))
}

/// Numbers, or a code in capitals with a number or an address. `pts/0` and `text/html` are names.
fn slashed(draft: &Draft, index: usize) -> Option<Vec<Part>> {
    let count = draft.elements[index].samples.first()?.split('/').count();
    let all = |position: usize, test: &dyn Fn(&str) -> bool| {
        draft.all_values(index, |value| {
            value.split('/').count() == count && value.split('/').nth(position).is_some_and(test)
        })
    };
    let is_integer = |text: &str| text.parse::<i64>().is_ok();

    let own = draft.own_name(index);
    // A cell is one value already, unless it is clearly more.
    let least = 2 + usize::from(own.is_some_and(|name| name.starts_with("column")));
    if (least..=MAX_PARTS).contains(&count) && (0..count).all(|position| all(position, &is_integer))
    {
        return Some(parts_of('/', &vec![(own.unwrap_or("part"), SlotType::Integer); count]));
    }
    let is_free = |label: &&str| draft.is_free(label) || draft.label(index) == Some(label);
    let [first, second] = match count {
        2 if all(0, &|name| name == "HTTP") => {
            [("protocol", SlotType::String), ("httpversion", SlotType::String)]
        }
        2 if all(0, &is_capitals) && all(1, &is_status) => [
            (own.unwrap_or("result"), SlotType::String),
            (Some("status").filter(is_free).unwrap_or("code"), SlotType::Integer),
        ],
        2 if all(0, &is_capitals)
            && all(1, &|text| text == "-" || text.parse::<IpAddr>().is_ok() || is_host(text)) =>
        {
            [(own.unwrap_or("route"), SlotType::String), ("peer", SlotType::String)]
        }
        2 if all(0, &is_integer) && all(1, &is_capitals) => {
            [(draft.label(index)?, SlotType::Integer), ("result", SlotType::String)]
        }
        _ => return None,
    };
    Some(parts_of('/', &[first, second]))
}

/// In a header, where it is no e-mail address.
fn user_at_place(draft: &Draft, index: usize) -> Option<Vec<Part>> {
    let is_login =
        |value: &str| value.matches('@').count() == 1 && !scan::is_email(value.as_bytes());
    let is_user = |value: &str| {
        !value.split('@').next().unwrap_or_default().contains(['.', ':'])
            && !value.ends_with(|c: char| c.is_ascii_digit())
            || value.starts_with(char::is_lowercase)
    };
    let user = if draft.is_free("srcuser") { "srcuser" } else { "user" };
    (index < draft.message().start
        && draft.all_values(index, is_login)
        && draft.all_values(index, is_user))
    .then(|| parts_of('@', &[(user, SlotType::String), ("realm", SlotType::String)]))
}
