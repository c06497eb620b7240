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

/// The free text that the mark at `index` opens.
fn free_text(shape: &Shape, index: usize, symbols: &Symbols) -> Option<Range<usize>> {
    let follows_command =
        index > shape.message_start && symbols[shape.pieces[index - 1].symbol].announces_command;
    let text = match shape.mark(index) {
        b'=' | b':' | b'(' if follows_command => command(shape, index),
        b':' => list(shape, index + 1, symbols),
        b'"' => quotation(shape, index),
        _ => None,
    };
    text.filter(|text| !text.is_empty())
}

/// A command line runs to the end, unless more pairs follow it.
fn command(shape: &Shape, opener: usize) -> Option<Range<usize>> {
    let (start, length) = (opener + 1, shape.pieces.len());
    let is_key = |piece| !shape.is_glued(piece) && shape.mark(piece + 1) == b'=';
    let is_last =
        shape.pieces.get(start)?.value == Some(SlotType::Path) || !(start..length).any(is_key);
    match shape.mark(opener) {
        _ if matches!(shape.mark(start), b'"' | b'\'') => None,
        b'(' => {
            (!shape.is_glued(opener) && shape.mark(length - 1) == b')').then_some(start..length - 1)
        }
        b':' => (shape.is_glued(opener) && !shape.is_glued(start)).then_some(start..length),
        _ => is_last.then_some(start..length),
    }
}

/// Several names with nothing but commas between them.
fn list(shape: &Shape, start: usize, symbols: &Symbols) -> Option<Range<usize>> {
    const MIN_ITEMS: usize = 3;
    let continues = |&item: &usize| {
        shape.mark(item) == 0
            && (item == start || shape.mark(item - 1) == b',' && shape.is_glued(item))
    };
    let items: Vec<usize> = (start..shape.pieces.len()).step_by(2).take_while(continues).collect();
    let is_name = |&&item: &&usize| {
        symbols[shape.pieces[item].symbol].class.is_none_or(|class| class >= WordClass::Name)
    };
    let end = items.last()? + 1;
    let is_whole = !shape.is_glued(start) && !shape.is_glued(end);
    (is_whole && items.iter().filter(is_name).count() >= MIN_ITEMS).then_some(start..end)
}

/// A quotation that starts with a value, or stands for none, or is the next in a row of such.
fn quotation(shape: &Shape, opener: usize) -> Option<Range<usize>> {
    let start = opener + 1;
    if shape.is_glued(opener) || !shape.is_glued(start) {
        return None;
    }
    let end = (start..shape.pieces.len())
        .find(|&end| shape.mark(end) == b'"' && shape.mark(end - 1) != b'\\')?;
    let opens_with_value = shape.pieces[start].value.is_some() && end > start + 1;
    let is_in_row =
        opener >= 2 && shape.mark(opener - 1) == b'"' && shape.pieces[opener - 2].value.is_some();
    (opens_with_value || is_in_row || shape.text_of(start..end) == "-").then_some(start..end)
}

/// Whether the words around say that a value stands at `index`.
fn is_announced(shape: &Shape, index: usize, symbols: &Symbols) -> bool {
    let facts = |index: usize| &symbols[shape.pieces[index].symbol];
    let Some(class) = facts(index).class else {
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
    let names_user = match shape.mark(index.wrapping_sub(1)) {
        quote @ (b'"' | b'\'') => {
            index > 1 && facts(index - 2).announces_user && shape.mark(index + 1) == quote
        }
        _ => {
            class >= WordClass::Name
                && index > shape.message_start
                && facts(index - 1).announces_user
        }
    };
    let is_assigned = index > 1
        && shape.mark(index - 1) == b'='
        && (class == WordClass::Identifier
            || shape.is_glued(index) && facts(index - 2).announces_user);
    names_user
        || is_assigned
        || symbols.vocabulary.phrases().iter().any(|phrase| {
            (class > WordClass::Grammar || phrase.is_closed()) && phrase.surrounds(index, term)
        })
}
