//! Finds where each shape's message starts.
//!
//! Syslog envelopes are known already, but for some [`doubts`]. Other shapes are cut into
//! [`fields`]. The [`search`] lines the fields up and finds the [`column`]s that nearly all shapes
//! have; a [`Layout`] is those columns as slots. A header that is [`stated`] is matched instead.

mod anchor;
mod column;
mod doubts;
mod fields;
mod layout;
mod parts;
mod search;
mod stated;
#[cfg(test)]
mod tests;

pub(crate) use fields::FieldClass;
pub(crate) use layout::Layout;

use super::options::Header;
use super::shape::{Prefix, Shape};
use super::symbols::Symbols;

/// Moves the message of each shape past its header, and gives the layouts that were learned.
pub(super) fn find(header: &Header, shapes: &mut [Shape], symbols: &Symbols) -> Vec<Layout> {
    doubts::settle_doubts(shapes);
    let groups = match header {
        Header::Auto => search::headers(shapes, symbols),
        Header::Stated(header) => {
            stated::apply(header, shapes);
            Vec::new()
        }
        Header::None => Vec::new(),
    };
    let mut layouts = Vec::new();
    for group in groups {
        for (layout, members) in Layout::all_of(&group, shapes, symbols) {
            for (shape, bounds) in members.into_iter().map(|member| &group.members[member]) {
                shapes[*shape].prefix = Prefix::Learned(layouts.len());
                shapes[*shape].message_start = bounds.last().copied().unwrap_or(0);
            }
            layouts.push(layout);
        }
    }
    layouts
}
