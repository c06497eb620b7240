//! The level of a record, wherever it is written.

use std::ops::Range;

use super::signs::{EXCEPTION, RecordView, Sign};
use super::value;
use crate::header::Level;
use crate::pattern::Match;
use crate::scan;
use crate::shaping::numbers;
use crate::vocabulary::lexicon;

/// A header has named its level within so many bytes.
const MAX_BYTES_BEFORE_LEVEL: usize = 128;

/// The level in the `severity` field, else in the wrapper or the priority, else that which the
/// message opens with.
#[inline]
pub(crate) fn level_of(view: &RecordView, found: Option<&Match>) -> Option<Level> {
    let field = found.and_then(|found| Some(found.value_at(found.pattern().severity_index()?)));
    let outer = || Level::of_field(view.outer_level()?.as_bytes());
    field.and_then(Level::of_field).or_else(outer).or_else(|| opening_level(view.line.message()))
}

/// `ERROR …`, `[warn] …`, `error: …`, `level=info …`, after nothing but values and names.
fn opening_level(message: &[u8]) -> Option<Level> {
    let text = &message[..message.len().min(MAX_BYTES_BEFORE_LEVEL)];
    let at = |index: usize| text.get(index).copied().unwrap_or(b' ');
    let mut plain_words = 0;
    for Range { start, end } in scan::letter_runs(text) {
        let (before, word, after) = (at(start.wrapping_sub(1)), &text[start..end], at(end));
        // Most words are in lower case with no mark beside them, and need not be looked up.
        let may_be_marked = word.last().is_some_and(u8::is_ascii_uppercase)
            || matches!(after, b':' | b']' | b'>')
            || before == b'=';
        if may_be_marked && let Some(level) = Level::named(word) {
            let is_set_off = !b"./-".contains(&before) && !b"=./-".contains(&after);
            let is_marked = word.iter().all(u8::is_ascii_uppercase)
                || matches!((before, after), (_, b':') | (b'[' | b':', b']') | (b'<', b'>'))
                || [&b"level="[..], b"lvl=", b"severity="]
                    .iter()
                    .any(|key| text[..start].ends_with(key));
            if is_set_off && is_marked {
                return Some(level);
            }
        }
        let is_plain =
            word.first().is_some_and(u8::is_ascii_alphabetic) && before == b' ' && after == b' ';
        plain_words += usize::from(is_plain && at(end + 1).is_ascii_alphabetic());
        // Two words that run on into others are a sentence.
        if plain_words == 2 {
            break;
        }
    }
    None
}

/// The level of a record as news: a trace or a failed request counts, however it was logged.
pub(crate) fn urgency_of(view: &RecordView, found: Option<&Match>) -> Option<Level> {
    let mut level = level_of(view, found);
    let message = String::from_utf8_lossy(view.line.message());
    let is_shouted =
        |word: &str| value::is_capitals(word) && lexicon::failure(word.as_bytes()).is_some();
    level = level.or_else(|| {
        message.split(|c: char| !c.is_alphanumeric()).any(is_shouted).then_some(Level::Error)
    });
    level = level.max(lexicon::crash_in(&message).map(|_| Level::Fatal));
    view.signs(|sign| level = level.max(implied_by(sign)));
    let status = found.and_then(|found| found.field("status")).filter(|field| field.is_number());
    let class = status.map(|field| numbers::class_of(field.bytes())).unwrap_or(value::OPAQUE);
    level.max(implied_by(Sign { name: "status", value: class, logged: class }))
}

pub(super) fn implied_by(sign: Sign) -> Option<Level> {
    match (sign.name, sign.value) {
        (EXCEPTION, value) if lexicon::crash_in(value).is_some() => Some(Level::Fatal),
        (EXCEPTION, _) | (_, "5xx") => Some(Level::Error),
        (_, "4xx") => Some(Level::Warn),
        _ => None,
    }
}
