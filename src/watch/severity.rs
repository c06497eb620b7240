//! The level of a record, wherever it is written.

use super::signs::{EXCEPTION, RecordView, SEVERITY, Sign};
use super::{numbers, value};
use crate::header::Level;
use crate::pattern::Match;
use crate::scan::{self, Kind};
use crate::vocabulary::lexicon;

/// A header has named its level within so many tokens.
const MAX_TOKENS_BEFORE_LEVEL: usize = 16;
const MAX_BYTES_BEFORE_LEVEL: usize = 128;

/// The level in the `severity` field, else in the wrapper or the priority, else that which the
/// message opens with.
fn level_of(view: &RecordView, found: Option<&Match>) -> Option<Level> {
    let field = found.and_then(|found| found.field(SEVERITY));
    let outer = || Level::of_field(view.outer_level()?.as_bytes());
    field
        .and_then(|field| Level::of_field(field.bytes()))
        .or_else(outer)
        .or_else(|| opening_level(view.line.message()))
}

/// `ERROR …`, `[warn] …`, `error: …`, `level=info …`, after nothing but values and names.
fn opening_level(message: &[u8]) -> Option<Level> {
    let text = &message[..message.len().min(MAX_BYTES_BEFORE_LEVEL)];
    let tokens = scan::tokens(text);
    let mut plain_words = 0;
    for (index, token) in tokens.iter().enumerate().take(MAX_TOKENS_BEFORE_LEVEL) {
        let word = token.text(text);
        let around = |index: usize| tokens.get(index).map_or(&b""[..], |token| token.text(text));
        let (before, after) = (around(index.wrapping_sub(1)), around(index + 1));
        let is_marked = word.iter().all(u8::is_ascii_uppercase)
            || matches!((before, after), (_, b":") | (b"[", b"]") | (b"<", b">") | (b"=", _));
        match Level::named(word) {
            Some(level) if is_marked && after != b"=" => return Some(level),
            _ if token.kind == Kind::Word && after.iter().any(u8::is_ascii_alphabetic) => {
                plain_words += 1;
            }
            _ => {}
        }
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
