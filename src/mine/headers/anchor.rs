//! The *anchor* of a line is the time or level that shows it to have a header at all.

use super::column::{Candidate, Column};
use super::fields::FieldClass as Class;
use crate::mine::limits::{
    LEVELLED_FORMAT, MAIN_FORMAT, MANY_MESSAGES, MAX_ANCHOR_OFFSET, MOSTLY_BARE, SOME_MESSAGES,
    TIMED_AMONG_BARE,
};

/// The first time, or a level before it that is not just a word of the message.
pub(super) fn anchor(candidate: &Candidate) -> Option<(usize, Class)> {
    let first = |test: &dyn Fn(usize) -> bool| (0..MAX_ANCHOR_OFFSET).find(|&offset| test(offset));
    let is_level = |offset| candidate.class(offset) == Some(Class::Level);
    let stands_out = |text: &str| {
        text.len() > 1 && (!text.contains(char::is_lowercase) || text.contains(['[', '<', '=']))
    };
    let offset = first(&|offset| {
        candidate.class(offset) == Some(Class::Time)
            || is_level(offset) && stands_out(candidate.text(offset))
    })
    .or(is_level(0).then_some(0))?;
    Some((offset, candidate.class(offset)?))
}

/// How a time is written: its first few marks, and whether a tab follows it. Different programs
/// seldom agree on them.
pub(super) fn style(candidate: &Candidate, offset: usize) -> Vec<u8> {
    let Some(time) = candidate.field(offset).filter(|field| field.class == Class::Time) else {
        return Vec::new();
    };
    let marks = candidate
        .text(offset)
        .bytes()
        .filter(|byte| !byte.is_ascii_alphanumeric() && *byte != b' ');
    marks
        .take(2)
        .chain(candidate.shape.blanks_before(time.tokens.end).bytes().find(|&byte| byte == b'\t'))
        .collect()
}

/// Whether the anchor of a group is part of a header, given the shares of the log that the group
/// and the lines without any anchor have.
pub(super) fn opens_header(anchor: Column, class: Class, weight: f64, bare: f64) -> bool {
    let is_varied = anchor.openings_after() >= SOME_MESSAGES;
    let follows_prose = (0..anchor.offset).any(|offset| Column { offset, ..anchor }.is_prose());
    let is_most_of_log = weight >= MAIN_FORMAT;
    match class {
        _ if follows_prose => is_most_of_log && anchor.openings_after() >= MANY_MESSAGES,
        Class::Time => anchor.leaves_words() && (bare < MOSTLY_BARE || weight >= TIMED_AMONG_BARE),
        _ => {
            is_most_of_log
                || weight >= LEVELLED_FORMAT
                    && is_varied
                    && (anchor.offset > 0 || bare < MOSTLY_BARE && anchor.distinct_values() > 1)
        }
    }
}
