//! A header that the user states.

use crate::header::Line;
use crate::mine::shape::{Prefix, Shape};
use crate::mine::symbols::Symbol;
use crate::pattern::{Element, Extent, Matcher, Pattern, Slot};

/// Moves the messages of the shapes that start with `header` past it.
pub(super) fn apply(header: &Pattern, shapes: &mut [Shape]) {
    let length = header.elements().len();
    let elements =
        header.elements().iter().cloned().chain([Element::Slot(Slot::span(Extent::Rest))]);
    let matcher = Matcher::alone(Pattern::new(elements.collect()));
    let mut searcher = matcher.searcher();
    for shape in shapes.iter_mut().filter(|shape| shape.prefix == Prefix::None) {
        let line = Line { text: shape.text.as_bytes(), envelope: None, is_clipped: false };
        let Some(found) = searcher.find_line(&line) else { continue };
        let position = |offset: usize| shape.tokens.partition_point(|token| token.start() < offset);
        // A literal that took a value fits the example, but perhaps not the shape's other lines.
        let fits_all_lines =
            (0..length).filter(|&index| header.elements()[index].slot().is_none()).all(|index| {
                found
                    .tokens_at(index)
                    .iter()
                    .all(|token| shape.symbols[position(token.start())] != Symbol::VALUE)
            });
        if fits_all_lines {
            shape.message_start = found
                .tokens_at(length)
                .first()
                .map_or(shape.tokens.len(), |token| position(token.start()));
            shape.prefix = Prefix::Stated;
        }
    }
}
