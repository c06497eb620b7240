//! Headers of unknown formats.
//!
//! Each shape is cut into [`fields`]. The [`search`] lines the fields up and finds the columns
//! that nearly all shapes have; a [`Layout`] is those columns as slots. A header that the user
//! states is matched instead.

mod anchor;
mod evidence;
mod fields;
mod layout;
mod search;

pub(crate) use fields::FieldClass;
pub(crate) use layout::Layout;

use super::symbols::Symbols;
use super::{Prefix, Shape};
use crate::header::Line;
use crate::pattern::{Element, Extent, Matcher, Pattern, Slot};

/// Finds the headers of the shapes that have none yet, and moves their messages past them.
pub(super) fn learn(shapes: &mut [Shape], symbols: &Symbols) -> Vec<Layout> {
    let headers = search::headers(shapes, symbols);
    let layouts = headers.iter().map(|header| Layout::new(header, shapes)).collect();
    for (number, header) in headers.into_iter().enumerate() {
        for (shape, bounds) in header.members {
            shapes[shape].prefix = Prefix::Learned(number);
            shapes[shape].message_start = bounds.last().copied().unwrap_or(0);
        }
    }
    layouts
}

/// Moves the messages of the shapes that start with `header` past it.
pub(super) fn apply_stated(header: &Pattern, shapes: &mut [Shape]) {
    let length = header.elements().len();
    let elements =
        header.elements().iter().cloned().chain([Element::Slot(Slot::span(Extent::Rest))]);
    let matcher = Matcher::new([Pattern::new(elements.collect())].into_iter().collect());
    let mut searcher = matcher.searcher();
    for shape in shapes.iter_mut().filter(|shape| shape.prefix == Prefix::None) {
        let line = Line { text: shape.text.as_bytes(), envelope: None, is_clipped: false };
        let Some(found) = searcher.find_line(&line) else { continue };
        // A literal that took a value fits the example, but perhaps not the shape's other lines.
        let mut pieces = shape.pieces.iter();
        let fits_all_lines = header.elements().iter().enumerate().all(|(index, element)| {
            let taken = pieces.by_ref().take(found.tokens_at(index).len());
            taken.filter(|piece| piece.value.is_some()).count() == 0 || element.slot().is_some()
        });
        if fits_all_lines {
            shape.message_start = shape.pieces.len() - found.tokens_at(length).len();
            shape.prefix = Prefix::Stated;
        }
    }
}
