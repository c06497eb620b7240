//! Turns a merged row into [`Part`]s, and makes each slot as wide as its values need.

use std::collections::BTreeSet;
use std::ops::Range;

use super::Template;
use super::merge::Row;
use super::shape::{Piece, Shape};
use super::symbols::{Symbol, Symbols, is_random};
use crate::pattern::{Element, Extent, Slot, SlotType};
use crate::scan::{self, Kind};

/// How many of a slot's values the labelling rules get to see.
const MAX_SAMPLES: usize = 16;

/// So many values of one type in a row are a list, which may be longer tomorrow.
const MIN_LIST: usize = 6;

/// An element of a template, with what mining knows about it.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    /// The white space before it.
    pub gap: String,
    pub element: Element,
    /// Some of a slot's values.
    pub samples: Vec<String>,
}

impl Part {
    pub fn literal(&self) -> Option<&str> {
        match &self.element {
            Element::Literal(text) => Some(text),
            Element::Slot(_) => None,
        }
    }

    pub fn slot(&self) -> Option<&Slot> {
        self.element.slot()
    }
}

/// The pieces that one shape has in some place.
#[derive(Clone)]
pub(super) struct Run<'s> {
    pub shape: &'s Shape<'s>,
    pub range: Range<usize>,
}

impl<'s> Run<'s> {
    pub fn pieces(&self) -> &'s [Piece] {
        &self.shape.pieces[self.range.clone()]
    }

    pub fn text(&self) -> &'s str {
        self.shape.text_of(self.range.clone())
    }

    /// The run without `front` pieces at its start and `back` at its end.
    pub fn trimmed(&self, front: usize, back: usize) -> Self {
        Self { shape: self.shape, range: self.range.start + front..self.range.end - back }
    }

    pub fn nth(&self, index: usize) -> Self {
        self.trimmed(index, self.range.len() - index - 1)
    }

    pub fn nth_back(&self, index: usize) -> Self {
        self.nth(self.range.len() - index - 1)
    }

    fn has_no_space(&self) -> bool {
        self.range.clone().skip(1).all(|index| self.shape.is_glued(index))
    }
}

pub(super) fn template(row: &Row, shapes: &[Shape], symbols: &Symbols) -> Template {
    let mut members: Vec<_> = row.members.iter().collect();
    members.sort_unstable_by_key(|member| member.shape);
    // Spacing is taken from the first run, so that one should have the fewest empty values.
    let empties = |bounds: &[u16]| bounds.windows(2).filter(|pair| pair[0] == pair[1]).count();
    let mut fullest_first = members.clone();
    fullest_first.sort_by_cached_key(|member| empties(&member.bounds));

    let mut parts = Vec::new();
    for (index, &unit) in row.units.iter().enumerate() {
        let wanted = if unit == Symbol::VALUE { usize::MAX } else { 1 };
        let runs = fullest_first
            .iter()
            .take(wanted)
            .map(|member| Run { shape: &shapes[member.shape], range: member.range(index) });
        let runs: Vec<Run> = runs.collect();
        if unit == Symbol::VALUE {
            push_value(&runs, symbols, &mut parts);
        } else {
            parts.push(literal(&runs[0]));
        }
    }
    if let Some(first) = parts.first_mut() {
        first.gap.clear();
    }
    if let Some(Part { element: Element::Slot(slot), .. }) = parts.last_mut()
        && slot.is_span()
        && slot.slot_type == SlotType::String
    {
        slot.extent = Extent::Rest;
    }
    Template { parts, entries: members.iter().map(|member| member.shape).collect() }
}

/// Appends the parts for one place where the shapes have values.
fn push_value(runs: &[Run], symbols: &Symbols, parts: &mut Vec<Part>) {
    if runs.iter().any(|run| run.pieces().iter().any(|piece| piece.is_free_text)) {
        return parts.push(slot_part(runs, Slot::span(Extent::OneOrMore).or_empty(runs)));
    }
    if let Some(uniform) = piece_by_piece(runs, symbols) {
        return parts.extend(uniform);
    }
    // An address after a name of any length keeps its own slot, and so does a shared bracket.
    let each = |pick: fn(&Run<'_>) -> Range<usize>| -> Vec<Run> {
        runs.iter().map(|run| Run { shape: run.shape, range: pick(run) }).collect()
    };
    if runs.iter().all(|run| !run.range.is_empty()) {
        let last = each(|run| run.nth_back(0).range);
        if is_landmark(&last, runs) {
            push_value(&each(|run| run.trimmed(0, 1).range), symbols, parts);
            return push_value(&last, symbols, parts);
        }
        let first = each(|run| run.nth(0).range);
        if is_landmark(&first, runs) {
            push_value(&first, symbols, parts);
            return push_value(&each(|run| run.trimmed(1, 0).range), symbols, parts);
        }
    }
    parts.push(wide_slot(runs));
}

/// Whether `edge` is the same typed value or glued mark in all `runs`, and occurs once in each.
fn is_landmark(edge: &[Run], runs: &[Run]) -> bool {
    let model = edge[0].pieces()[0];
    let is_like =
        |piece: &Piece| piece.token.kind == model.token.kind && piece.symbol == model.symbol;
    let is_distinct = match model.token.kind {
        Kind::Punct => runs.iter().all(|run| run.range.len() > 1),
        kind => matches!(
            kind,
            Kind::Ipv4 | Kind::Ipv6 | Kind::Mac | Kind::Time | Kind::Url | Kind::Uuid
        ),
    };
    is_distinct
        && edge.iter().all(|run| is_like(&run.pieces()[0]))
        && runs.iter().all(|run| run.pieces().iter().filter(|piece| is_like(piece)).count() == 1)
}

/// A part for each piece, if all runs are built alike.
fn piece_by_piece(runs: &[Run], symbols: &Symbols) -> Option<Vec<Part>> {
    let length = runs[0].range.len();
    if runs.iter().any(|run| run.range.len() != length) || is_list(&runs[0], symbols) {
        return None;
    }
    let part = |index| {
        let column: Vec<Run> = runs.iter().map(|run| run.nth(index)).collect();
        let is_constant =
            |run: &Run| run.pieces()[0].value.is_none() && run.text() == column[0].text();
        if column.iter().all(is_constant)
            && (length > 1 || column[0].pieces()[0].token.kind == Kind::Punct)
        {
            return Some(literal(&column[0]));
        }
        let is_open = |run: &Run| run.pieces()[0].value.is_some();
        let slot_type = match common_type(&column) {
            // The next digest may have a `+` in it.
            Some(SlotType::String) if column.iter().all(|run| is_random(run.text())) => {
                SlotType::NotSpace
            }
            Some(slot_type) => slot_type,
            None => column.iter().all(is_open).then_some(SlotType::NotSpace)?,
        };
        Some(slot_part(&column, Slot::new(slot_type)))
    };
    (0..length).map(part).collect()
}

/// Whether the run is many values of one type, or words that could as well be more or fewer.
fn is_list(run: &Run, symbols: &Symbols) -> bool {
    let is_item = |piece: &&Piece| piece.token.kind != Kind::Punct;
    let items: Vec<&Piece> = run.pieces().iter().filter(is_item).collect();
    let words = items
        .iter()
        .filter(|piece| piece.value.is_none() && !symbols[piece.symbol].is_unit)
        .count();
    let is_spaced = !run.has_no_space() || run.text().contains(',');
    is_spaced
        && (words > 1
            || items.len() >= MIN_LIST && items.iter().all(|piece| piece.value == items[0].value))
}

/// The narrowest type that takes each of these single pieces; `None` if one is punctuation.
pub(super) fn common_type(column: &[Run]) -> Option<SlotType> {
    use SlotType::{Float, Hex, Host, Integer, Ip, Ipv4, Ipv6, Path, String};
    let type_of = |run: &Run| match run.pieces() {
        [piece] if piece.token.kind != Kind::Punct => Some(piece.value.unwrap_or(String)),
        _ => None,
    };
    let widen = |a: SlotType, b: SlotType| match (a.min(b), a.max(b)) {
        (a, b) if a == b => a,
        (Integer, wider @ (Float | Hex)) => wider,
        (Ipv4 | Ipv6, Ipv6 | Ip) => Ip,
        (Ipv4 | Ipv6 | Ip, Host) => Host,
        _ => String,
    };
    if column.iter().all(|run| run.text() == "/" || type_of(run) == Some(Path)) {
        return Some(Path);
    }
    let types: Option<Vec<SlotType>> = column.iter().map(type_of).collect();
    // A short id that happens to be hex, such as `ED25519`, says little about the next one.
    let is_sure_hex = |run: &Run| run.text().starts_with("0x") || run.text().len() >= 8;
    types?.into_iter().reduce(widen).map(|common| {
        if common == Hex && !column.iter().any(is_sure_hex) { String } else { common }
    })
}

/// One slot for runs that are not built alike.
pub(super) fn wide_slot(runs: &[Run]) -> Part {
    let is_one_chunk = |run: &Run| !run.range.is_empty() && run.has_no_space();
    let slot = match runs.iter().all(is_one_chunk) {
        true => Slot::new(SlotType::NotSpace),
        false => Slot::span(Extent::OneOrMore).or_empty(runs),
    };
    slot_part(runs, slot)
}

impl Slot {
    fn or_empty(self, runs: &[Run]) -> Self {
        if runs.iter().any(|run| run.range.is_empty()) {
            Self::span(Extent::ZeroOrMore)
        } else {
            self
        }
    }
}

pub(super) fn slot_part(runs: &[Run], slot: Slot) -> Part {
    let mut samples = BTreeSet::new();
    for run in runs {
        if samples.len() < MAX_SAMPLES {
            samples.insert(run.text());
        }
    }
    let filled = runs.iter().find(|run| !run.range.is_empty()).unwrap_or(&runs[0]);
    Part {
        gap: gap(filled),
        element: Element::Slot(slot),
        samples: samples.into_iter().map(str::to_owned).collect(),
    }
}

pub(super) fn literal(run: &Run) -> Part {
    let text = run.text();
    // Out of its context, a rare word reads as several tokens, and would never match again.
    if scan::tokens(text.as_bytes()).len() != 1 {
        return slot_part(std::slice::from_ref(run), Slot::new(SlotType::NotSpace));
    }
    Part { gap: gap(run), element: Element::Literal(text.to_owned()), samples: Vec::new() }
}

/// Runs of spaces pad columns and mean nothing, so they count as one.
fn gap(run: &Run) -> String {
    match run.shape.gap_before(run.range.start) {
        "" => "",
        gap if gap.contains('\t') => "\t",
        _ => " ",
    }
    .to_owned()
}
