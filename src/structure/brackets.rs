//! Finds the partner of each bracket and quote. Pairs nest, and never cross.

use super::Outline;

/// How many openers that never closed a closer looks past. It keeps the search linear.
const MAX_UNCLOSED: usize = 8;

#[derive(Clone, Copy, PartialEq)]
enum PairKind {
    Brackets,
    Quotes,
    Angles,
}

/// Whether `mark` is a round, square or curly bracket, which has no other use.
pub(crate) fn is_bracket(mark: u8) -> bool {
    matches!(mark, b'(' | b')' | b'[' | b']' | b'{' | b'}')
}

pub(crate) fn is_quote(mark: u8) -> bool {
    matches!(mark, b'"' | b'\'' | b'`')
}

/// For each token of `outline`, whose own partners are not asked for, the other end of its pair.
pub(crate) fn partners(outline: &impl Outline) -> Vec<Option<u32>> {
    let mut partners = vec![None; outline.len()];
    pair_up(outline, PairKind::Brackets, &mut partners);
    // A bracket without a partner may be quoted text, and then so may the others.
    if (0..outline.len()).any(|index| is_bracket(outline.mark(index)) && partners[index].is_none())
    {
        partners.fill(None);
        pair_up(outline, PairKind::Quotes, &mut partners);
        pair_up(outline, PairKind::Brackets, &mut partners);
    } else {
        pair_up(outline, PairKind::Quotes, &mut partners);
    }
    pair_up(outline, PairKind::Angles, &mut partners);
    partners
}

/// Pairs the marks of one family, each within the pairs that are known already.
fn pair_up(outline: &impl Outline, family: PairKind, partners: &mut [Option<u32>]) {
    let mut open: Vec<usize> = Vec::new();
    // For each known pair that is being read, how many openers stand outside it.
    let mut floors = Vec::new();
    for index in 0..outline.len() {
        match partners[index] {
            Some(close) if close as usize > index => floors.push(open.len()),
            Some(_) => open.truncate(floors.pop().unwrap_or(0)),
            None if family_of(outline.mark(index)) == Some(family) => {
                let mut depths =
                    (floors.last().copied().unwrap_or(0)..open.len()).rev().take(MAX_UNCLOSED);
                if let Some(depth) = depths.find(|&depth| closes(outline, open[depth], index)) {
                    partners[index] = Some(open[depth] as u32);
                    partners[open[depth]] = Some(index as u32);
                    open.truncate(depth);
                } else if opens(outline, index) {
                    open.push(index);
                }
            }
            None => {}
        }
    }
}

fn family_of(mark: u8) -> Option<PairKind> {
    match mark {
        0 => None,
        b'<' | b'>' => Some(PairKind::Angles),
        _ if is_quote(mark) => Some(PairKind::Quotes),
        _ => is_bracket(mark).then_some(PairKind::Brackets),
    }
}

fn opens(outline: &impl Outline, index: usize) -> bool {
    match outline.mark(index) {
        b'(' | b'[' | b'{' => true,
        b'<' => outline.is_glued(index + 1) && !matches!(outline.mark(index + 1), b'=' | b'-'),
        // An apostrophe has no text right after it, or a value right before it.
        b'\'' => {
            let follows_value = outline.is_glued(index)
                && outline.mark_before(index) == 0
                && !outline.is_word(index - 1);
            !follows_value && (outline.is_glued(index + 1) || !outline.is_glued(index))
        }
        b'"' | b'`' => !is_escaped(outline, index),
        _ => false,
    }
}

fn closes(outline: &impl Outline, open: usize, index: usize) -> bool {
    match (outline.mark(open), outline.mark(index)) {
        (b'(', b')') | (b'[', b']') | (b'{', b'}') => true,
        (b'<', b'>') => outline.is_glued(index) && outline.mark_before(index) != b'-',
        (b'\'' | b'`', b'\'') => {
            let starts_text = outline.is_glued(index + 1) && outline.mark(index + 1) == 0;
            !is_escaped(outline, index) && (outline.is_glued(index) || !starts_text)
        }
        (b'"', b'"') | (b'`', b'`') => !is_escaped(outline, index),
        _ => false,
    }
}

fn is_escaped(outline: &impl Outline, index: usize) -> bool {
    outline.is_glued(index)
        && outline.mark_before(index) == b'\\'
        && outline.mark_before(index - 1) != b'\\'
}
