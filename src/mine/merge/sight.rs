//! Marks the words that are values at first sight, with no sibling to show it.

use std::ops::Range;

use crate::mine::Shape;
use crate::mine::symbols::Symbols;
use crate::pattern::SlotType;
use crate::vocabulary::Term;
use crate::vocabulary::lexicon::WordClass;

pub(super) fn mark_values(shape: &mut Shape, symbols: &Symbols) {
    let mut index = shape.message_start;
    while index < shape.pieces.len() {
        if let Some(text) = free_text(shape, index, symbols) {
            index = text.end;
            for piece in &mut shape.pieces[text] {
                (piece.value, piece.is_free_text) = (piece.value.or(Some(SlotType::String)), true);
            }
        } else if shape.pieces[index].value.is_none() && shape.mark(index + 1) != b'=' {
            let by_place = || is_announced(shape, index, symbols).then_some(SlotType::String);
            shape.pieces[index].value = symbols[shape.pieces[index].symbol].value.or_else(by_place);
        }
        index += 1;
    }
    // A dash holds the place of a missing value in a row of values.
    for index in shape.message_start + 1..shape.pieces.len() {
        let is_dash = shape.text_of(index..index + 1) == "-"
            && !shape.is_glued(index)
            && !shape.is_glued(index + 1);
        let ends_row = index + 1 == shape.pieces.len() || shape.mark(index + 1) == b'"';
        if is_dash && ends_row && shape.pieces[index - 1].value.is_some() {
            shape.pieces[index].value = Some(SlotType::String);
        }
    }
}

/// The free text that the piece at `index` opens: a command line, or a quotation that starts
/// with a value.
fn free_text(shape: &Shape, index: usize, symbols: &Symbols) -> Option<Range<usize>> {
    let length = shape.pieces.len();
    let start = index + 1;
    let closing_quote =
        || (start..length).find(|&end| shape.mark(end) == b'"' && shape.mark(end - 1) != b'\\');
    match shape.mark(index) {
        b'=' if index > 0 && symbols[shape.pieces[index - 1].symbol].announces_command => {
            let is_key = |piece| !shape.is_glued(piece) && shape.mark(piece + 1) == b'=';
            let is_path = shape.pieces.get(start)?.value == Some(SlotType::Path);
            let is_last_pair = is_path || !(start..length).any(is_key);
            (is_last_pair && !matches!(shape.mark(start), b'"' | b'\'')).then_some(start..length)
        }
        b'"' if !shape.is_glued(index) && shape.is_glued(start) => {
            let end = closing_quote()?;
            let opens_with_value = shape.pieces[start].value.is_some() && end > start + 1;
            (opens_with_value || shape.text_of(start..end) == "-").then_some(start..end)
        }
        _ => None,
    }
}

/// Whether the words around say that a value stands at `index`.
fn is_announced(shape: &Shape, index: usize, symbols: &Symbols) -> bool {
    let facts = |index: usize| &symbols[shape.pieces[index].symbol];
    let Some(class) = facts(index).class.filter(|&class| class > WordClass::Grammar) else {
        return false;
    };
    // In `for invalid user bob`, the name is still to come.
    if index + 1 < shape.pieces.len()
        && facts(index + 1).announces_user
        && class == WordClass::State
    {
        return false;
    }
    let term = |index: usize| {
        let piece = shape.pieces.get(index).filter(|_| index >= shape.message_start)?;
        Some(if piece.value.is_some() { Term::Value } else { Term::Constant(facts(index).text) })
    };
    let names_user =
        class >= WordClass::Name && index > shape.message_start && facts(index - 1).announces_user;
    let is_assigned = index > 1
        && shape.mark(index - 1) == b'='
        && (class == WordClass::Identifier
            || shape.is_glued(index) && facts(index - 2).announces_user);
    names_user
        || is_assigned
        || symbols.vocabulary.phrases().iter().any(|phrase| phrase.surrounds(index, term))
}
