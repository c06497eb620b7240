//! From lines to templates.
//!
//! Lines are counted into a [`Summary`] of shapes; only that runs for each line. [`mine`] then
//! works on the distinct [`Shape`]s: it finds their header [`columns`], [`merge`]s their messages,
//! and gives [`Template`]s made of literals and typed slots.

mod columns;
mod merge;
mod options;
mod parts;
mod shape;
pub(crate) mod summary;
mod symbols;
mod syslog;

pub(crate) use columns::{FieldClass, Layout};
pub use options::{Header, Merge};
pub(crate) use parts::Part;
use std::cmp::Reverse;

use merge::Row;
use rayon::prelude::*;
use shape::Shape;
pub(crate) use summary::{Entry, Summary};
use symbols::Symbols;
pub(crate) use syslog::Syslog;

use crate::vocabulary::Vocabulary;

/// One kind of message.
pub(crate) struct Template {
    pub parts: Vec<Part>,
    /// Positions among the entries, in order.
    pub entries: Vec<usize>,
}

impl Template {
    /// The message in its own spacing, with `<*>` for each variable.
    pub fn text(&self) -> String {
        self.parts
            .iter()
            .flat_map(|part| [part.gap.as_str(), part.literal().unwrap_or("<*>")])
            .collect()
    }
}

/// What stands before an entry's message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Prefix {
    None,
    Syslog(Syslog),
    /// A position in [`Mined::layouts`].
    Learned(usize),
    /// The header that the user stated.
    Stated,
}

pub(crate) struct Mined {
    /// From the most frequent to the least. Entries that found no room are in none.
    pub templates: Vec<Template>,
    pub layouts: Vec<Layout>,
    /// One for each entry.
    pub prefixes: Vec<Prefix>,
}

/// How many templates are wanted, and how many tokens they may have between them.
#[derive(Clone, Copy)]
pub(crate) struct Room {
    pub templates: usize,
    pub tokens: usize,
}

impl Room {
    fn most_frequent<'r>(self, rows: &'r [Row], shapes: &[Shape]) -> Vec<&'r Row> {
        let members = |row: &'r Row| row.members.iter().map(|member| &shapes[member.shape]);
        let mut rows: Vec<&Row> = rows.iter().collect();
        rows.sort_by_cached_key(|row| {
            Reverse(members(row).fold(0_u64, |sum, shape| sum.saturating_add(shape.count)))
        });
        let mut tokens = 0;
        let fits = |row: &&'r Row| {
            let had_room = tokens < self.tokens;
            tokens += members(row).next().map_or(0, |shape| shape.pieces.len());
            had_room
        };
        rows.into_iter().take(self.templates).take_while(fits).collect()
    }
}

/// Finds the templates of `entries`. The result depends on their order, so sort them first.
pub(crate) fn mine(
    entries: &[Entry],
    header: &Header,
    merge: Merge,
    vocabulary: &Vocabulary,
    room: Room,
) -> Mined {
    let mut symbols = Symbols::new(vocabulary);
    let mut shapes: Vec<Shape> =
        entries.iter().map(|entry| Shape::new(entry, header, &mut symbols)).collect();
    syslog::settle_doubts(&mut shapes);
    let layouts = match header {
        Header::Auto => columns::learn(&mut shapes, &symbols),
        Header::Stated(header) => {
            columns::apply_stated(header, &mut shapes);
            Vec::new()
        }
        Header::None => Vec::new(),
    };
    let rows = match merge {
        Merge::Evidence => merge::by_evidence(&mut shapes, &symbols),
        Merge::Classic => merge::classic(&shapes, &symbols),
    };
    let templates = room
        .most_frequent(&rows, &shapes)
        .into_par_iter()
        .map(|row| parts::template(row, &shapes, &symbols))
        .collect();
    Mined { templates, layouts, prefixes: shapes.into_iter().map(|shape| shape.prefix).collect() }
}
