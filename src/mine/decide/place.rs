//! What stands around a stretch.

use std::cmp::Ordering;
use std::ops::Range;

use crate::mine::clue::{Place, Spelling};
use crate::mine::symbols::Symbols;
use crate::mine::tree::{Path, Role};
use crate::structure::{Outline, is_quote};

pub(super) fn place(
    path: &Path,
    stretch: &Range<usize>,
    is_covered_by_text: bool,
    symbols: &Symbols,
) -> Place {
    let before = stretch.start.wrapping_sub(1);
    let (lead, trail) = (path.mark(before), path.mark(stretch.end));
    let is_enclosed = path.inside(before).as_ref() == Some(stretch);
    let ends_clause = path.clause_end(stretch.end) == stretch.end
        || trail == b'.' && stretch.end + 1 == path.len();
    let is_subject = path.spelling(stretch.start) >= Some(Spelling::Name)
        && path.spelling(stretch.end) == Some(Spelling::State);
    // In `Copying part3: 40%` the word names one of many things, and not what the value means.
    let is_numbered =
        || symbols[path.symbol(stretch.start)].text.ends_with(|c: char| c.is_ascii_digit());
    if is_assigned(path, stretch.start) && (is_covered_by_text || is_whole_value(path, stretch))
        || is_enclosed && lead != b'(' && is_assigned(path, before)
    {
        Place::Assigned
    } else if is_enclosed
        && is_quote(lead)
        && (before > 0 || stretch.len() == 1 && path.is_word(3) && !path.assigns(3))
    {
        Place::Quoted
    } else if stretch.start > 0
        && (!path.is_glued(stretch.start) || lead != 0)
        && path.cells().contains(stretch)
    {
        Place::Cell
    } else if trail == b':' && path.is_slot(stretch.end + 1) && lead != b':' && !is_numbered() {
        Place::Label
    } else if is_attached(path, stretch) {
        Place::Attached
    } else if is_enclosed && before > 0 {
        Place::Bracketed
    } else if path.words_before(stretch.start) == 0 && !is_subject {
        Place::First
    } else if stretch.len() > 1
        && path.cause_from(stretch.start).as_ref() == Some(stretch)
        && path.tells_event_before(stretch.start)
    {
        Place::Cause
    } else if symbols[path.symbol(before)].is_prekey {
        Place::Announced
    } else if lead == b':'
        && stretch.end == path.chunk_end(stretch.start)
        && path.is_word(before.wrapping_sub(1))
        && (ends_clause
            || path.is_glued(stretch.start)
                && !path.is_glued(stretch.end)
                && path.is_chunk_start(before - 1))
    {
        Place::Labelled
    } else if path.spelling(before) == Some(Spelling::Common)
        && path.spelling(stretch.end).is_some_and(|it| it <= Spelling::State)
    {
        Place::Apposed
    } else {
        Place::Plain
    }
}

/// Whether a key and its sign stand right before `start`.
fn is_assigned(path: &Path, start: usize) -> bool {
    let is_key = |back: usize| {
        path.nodes.get(start.wrapping_sub(back)).is_some_and(|node| node.role == Role::Key)
    };
    matches!(path.mark_before(start), b'=' | b':')
        && (is_key(2) || is_key(3) && is_quote(path.mark_before(start - 1)))
}

/// In `op=2 UNBIND` and `user=dana logged in`, the value has ended before the words; in
/// `at=Point(1, 2)` it goes on after the name.
fn is_whole_value(path: &Path, stretch: &Range<usize>) -> bool {
    if stretch.is_empty() {
        return true;
    }
    match stretch.end.cmp(&path.chunk_end(stretch.start)) {
        Ordering::Less => false,
        Ordering::Equal => true,
        Ordering::Greater => path.spelling(stretch.start).is_some_and(|it| it <= Spelling::Common),
    }
}

/// Whether a value follows or precedes it with no space, and at most a mark, between them.
fn is_attached(path: &Path, stretch: &Range<usize>) -> bool {
    let is_joint = |index: usize| {
        b"[(+@/#:".contains(&path.mark(index)) && path.is_glued(index) && path.is_glued(index + 1)
    };
    let before = stretch.start.wrapping_sub(1);
    is_joint(stretch.end) && path.is_slot(stretch.end + 1) && path.mark(stretch.end) != b'('
        || is_joint(before) && path.is_slot(before.wrapping_sub(1)) && path.inside(before).is_none()
}
