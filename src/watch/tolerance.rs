//! When a line that no pattern matches is still no news: it has only another user, host, address,
//! path or id, or an empty value.

use std::ops::Range;

use super::value::{class_of, is_capitals};
use crate::pattern::{SlotType, Tolerance};
use crate::scan::{Kind, Token};
use crate::secret::MASK;
use crate::structure::last_word;
use crate::vocabulary::is_host;
use crate::vocabulary::lexicon::{self, WordClass};

pub(crate) const OTHER_VALUES: Tolerance = Tolerance { fits_slot, fits_literal, hides_literal };

fn word_at<'t>(text: &'t [u8], tokens: &[Token], index: usize) -> &'t str {
    tokens.get(index).and_then(|token| str::from_utf8(token.text(text)).ok()).unwrap_or_default()
}

/// The word before the token at `index`, with only marks between them.
fn key_before<'t>(text: &'t [u8], tokens: &[Token], index: usize) -> &'t str {
    let key = tokens[..index].iter().rposition(|token| token.kind != Kind::Punct);
    key.map_or("", |key| word_at(text, tokens, key))
}

fn is_announced(text: &[u8], tokens: &[Token], index: usize) -> bool {
    lexicon::announces_name(last_word(key_before(text, tokens, index)))
}

fn is_name(word: &str) -> bool {
    class_of(word) >= WordClass::Name && !is_capitals(word)
}

fn fits_slot(slot_type: SlotType, text: &[u8], tokens: &[Token], taken: Range<usize>) -> bool {
    if taken.is_empty() {
        return follows_mask(text, tokens, taken.start)
            || has_room_for_value(text, tokens, taken.start);
    }
    let run = &tokens[taken.clone()];
    if matches!(run, [only] if only.text(text) == MASK.as_bytes()) {
        return true;
    }
    let chunks = run.chunk_by(|a, b| a.end() == b.start()).count();
    let mut words = (taken.clone().filter(|&index| tokens[index].kind == Kind::Word))
        .map(|index| word_at(text, tokens, index));
    let is_announced = is_announced(text, tokens, taken.start);
    let is_number = matches!(slot_type, SlotType::Integer | SlotType::Float | SlotType::Time);
    match chunks {
        // A word where a number stood is a verdict: `code ECONNRESET`.
        1 if is_number => words.all(lexicon::is_placeholder),
        1 => words.all(|word| {
            is_name(word)
                || lexicon::is_placeholder(word)
                || word == "localhost"
                || is_announced && run.len() > 1 && class_of(word) != WordClass::State
        }),
        2..=4 if slot_type == SlotType::Path => {
            run[0].kind == Kind::Path && word_at(text, tokens, taken.end - 1).contains(['/', '\\'])
        }
        // A first name and a last.
        2 => is_announced && slot_type >= SlotType::String && run.len() == 2 && words.all(is_name),
        _ => false,
    }
}

/// Whether a value has left a trace before the token at `index`: `a  b`, `a=,`, `""`, a final `a:`.
fn has_room_for_value(text: &[u8], tokens: &[Token], index: usize) -> bool {
    let Some(before) = tokens.get(index.wrapping_sub(1)) else { return false };
    let (opener, next) = (word_at(text, tokens, index - 1), word_at(text, tokens, index));
    let opens = before.kind == Kind::Punct && "=:([{<\"'|,;".contains(opener);
    match tokens.get(index) {
        None => opens || opener.eq_ignore_ascii_case("user"),
        Some(after) => {
            let blanks = after.start().saturating_sub(before.end());
            let closes = after.kind == Kind::Punct && ")]}>\"'|,;".contains(next);
            blanks > 1 || closes && (opens || blanks > 0) || opener == "=" && blanks > 0
        }
    }
}

fn follows_mask(text: &[u8], tokens: &[Token], index: usize) -> bool {
    word_at(text, tokens, index.wrapping_sub(1)) == MASK
}

/// An older pattern file may spell out a secret, in as many words and marks as it had.
fn hides_literal(literal: &[u8], text: &[u8], tokens: &[Token], index: usize) -> bool {
    follows_mask(text, tokens, index)
        && str::from_utf8(literal).is_ok_and(|known| {
            !known.starts_with(char::is_alphabetic) || !class_of(known).is_prose()
        })
}

/// A name that the log happened to have only one of.
fn fits_literal(literal: &[u8], text: &[u8], tokens: &[Token], index: usize) -> bool {
    let (known, word) = (str::from_utf8(literal).unwrap_or_default(), word_at(text, tokens, index));
    let is_numbered = |word: &str| word.ends_with(|c: char| c.is_ascii_digit());
    let stem = |word: &'_ str| word.replace(|c: char| c.is_ascii_digit(), "");
    word == MASK
        || known.starts_with(char::is_alphabetic)
            && (is_announced(text, tokens, index)
                && is_name(known)
                && (tokens[index].kind != Kind::Word || is_name(word))
                && tokens[index].kind != Kind::Punct
                || is_numbered(known) && is_numbered(word) && stem(known) == stem(word)
                || is_host(known) && is_host(word))
}
