//! What a stretch is made of.

use std::ops::Range;

use crate::mine::clue::{Filling, Spelling};
use crate::mine::limits::{MAX_FLAG_LETTERS, MAX_RUN_WORDS};
use crate::mine::symbols::Symbols;
use crate::mine::tree::{Path, Role};
use crate::structure::{Outline, is_quote};

pub(super) fn filling(path: &Path, stretch: &Range<usize>, symbols: &Symbols) -> Filling {
    let nodes = &path.nodes[stretch.clone()];
    let is_unit =
        |index: usize| path.nodes[index].is_unit && path.held(index.wrapping_sub(1)).has_number();
    let words = || {
        stretch.clone().filter(|&index| !is_unit(index)).filter_map(|index| path.spelling(index))
    };
    let Some(least) = words().min() else {
        return match nodes {
            [only] if only.is_slot() => Filling::Slot,
            [only] if only.is_unit => Filling::Unit,
            [] => Filling::Empty,
            [only] if b"-?*+/".contains(&only.mark) => Filling::Empty,
            _ if nodes.iter().any(|node| node.is_slot()) => Filling::Values,
            _ if is_object(path, stretch, symbols) => Filling::Object,
            _ => Filling::Phrase,
        };
    };
    let is_spaced = stretch.clone().skip(1).any(|index| !path.is_glued(index));
    let has_marks = nodes.iter().any(|node| node.mark != 0 && node.mark != b',');
    let is_list = nodes.len() > 2 && nodes.iter().skip(1).step_by(2).all(|node| node.mark == b',');
    let slots = nodes.iter().filter(|node| node.is_slot()).count();
    let has_brackets = nodes.iter().any(|node| node.role == Role::Opener);
    match nodes {
        [only] if symbols[only.symbol].is_placeholder => Filling::Empty,
        [_] => Filling::Word(least),
        _ if is_object(path, stretch, symbols) => Filling::Object,
        _ if is_list => Filling::Words(least.max(Spelling::Name)),
        _ if nodes.iter().any(|node| node.role == Role::Key) => Filling::Phrase,
        // `size:<*>` is a pair, and `open(<*>)` a call.
        [_, sign, _] if b":.".contains(&sign.mark) && nodes[2].is_slot() => Filling::Phrase,
        _ if !is_spaced
            && slots >= words().count()
            && !has_brackets
            && least > Spelling::Foreign
            || !is_spaced && slots > 1 && !has_brackets && has_marks =>
        {
            Filling::Mixed
        }
        _ if !is_spaced
            && has_marks
            && nodes.iter().all(|node| {
                node.spelling.is_none()
                    || symbols[node.symbol].text.trim_start_matches('-').len() <= MAX_FLAG_LETTERS
                        && node.spelling == Some(Spelling::Capitals)
            }) =>
        {
            Filling::Mixed
        }
        _ if !is_spaced && nodes.iter().all(|node| node.mark == 0) => Filling::Word(least),
        _ if !is_spaced => Filling::Compound(least),
        // A word between two values belongs to the message.
        [first, .., last] if first.is_slot() && last.is_slot() => Filling::Phrase,
        _ if has_marks || words().count() > MAX_RUN_WORDS || least == Spelling::Grammar => {
            Filling::Phrase
        }
        // In `New Delhi`, the first word is no state.
        _ if nodes.iter().all(|node| is_capitalised(symbols[node.symbol].text)) => {
            Filling::Words(least.max(Spelling::Common))
        }
        _ => Filling::Words(least),
    }
}

fn is_capitalised(word: &str) -> bool {
    word.starts_with(char::is_uppercase) && word.ends_with(char::is_lowercase)
}

/// A printed map or list, perhaps after the name of its class, or a call with its arguments.
fn is_object(path: &Path, stretch: &Range<usize>, symbols: &Symbols) -> bool {
    let Some(open) =
        path.partner(stretch.end.wrapping_sub(1)).filter(|open| stretch.contains(open))
    else {
        return false;
    };
    let is_class = is_capitalised(symbols[path.symbol(stretch.start)].text)
        && path.spelling(stretch.start) != Some(Spelling::State);
    let is_name = |index: usize| {
        is_class || path.is_slot(index) || path.spelling(index) >= Some(Spelling::Code)
    };
    let inside = open + 1..stretch.end - 1;
    let has_items = || {
        inside.clone().any(|index| b",=".contains(&path.mark(index)) || is_quote(path.mark(index)))
    };
    match (open - stretch.start, path.mark(open)) {
        (0, b'{') => true,
        (0, b'[') => inside.is_empty() || is_quote(path.mark(inside.start)),
        (1, b'{') => is_name(stretch.start),
        (1, b'(' | b'[') => {
            is_name(stretch.start) && path.is_glued(open) && (is_class || has_items())
        }
        _ => false,
    }
}
