//! Turns logged text into the value that is watched. No user, host, address, path or id is in it.

use std::borrow::Cow;
use std::cell::RefCell;

use foldhash::HashMap;

use crate::input::exception_in;
use crate::scan::{self, Kind, Token};
use crate::shaping::numbers;
use crate::vocabulary::lexicon::{self, WordClass};
use crate::wording::start_of;

/// Stands for a value that has no word to compare. It is never news, and it opens its slot.
pub(super) const OPAQUE: &str = "<*>";

/// So many words tell what a phrase is about.
const OPENING_WORDS: usize = 3;
/// No state or type has a longer name.
const MAX_WORD_BYTES: usize = 120;
/// The opening lies within so many bytes, so a long line needs no scanning.
const OPENING_BYTES: usize = 200;

/// The value of a slot that took `text` as `tokens`; `None` if it is empty.
pub(super) fn of_slot<'t>(text: &'t str, tokens: &[Token]) -> Option<Cow<'t, str>> {
    Some(match tokens {
        [only] if only.kind == Kind::Integer => numbers::class_of(text.as_bytes()).into(),
        [only] if only.kind == Kind::Word => match exception_in(text) {
            Some(name) => name.into(),
            None if is_plain_word(text) => text.into(),
            None => OPAQUE.into(),
        },
        _ if tokens.iter().all(|token| token.kind == Kind::Punct) => return None,
        _ => of_phrase(text).unwrap_or(OPAQUE.into()),
    })
}

/// The value of a key beside the message.
pub(super) fn of_key(text: &str) -> Option<Cow<'_, str>> {
    match text.strip_prefix('-').unwrap_or(text).as_bytes() {
        [] => None,
        digits if digits.iter().all(u8::is_ascii_digit) => {
            Some(numbers::class_of(text.as_bytes()).into())
        }
        letters if letters.iter().all(u8::is_ascii_alphabetic) && is_plain_word(text) => {
            Some(text.into())
        }
        _ => of_slot(text, &scan::tokens(head(text).as_bytes())),
    }
}

/// The exception that `text` names, or else its opening.
pub(super) fn of_phrase(text: &str) -> Option<Cow<'_, str>> {
    let exception = exception_in(text).filter(|name| name.len() <= MAX_WORD_BYTES);
    exception.map(Cow::from).or_else(|| opening(text).map(Cow::from))
}

/// The first words of `text`, as far as they are ordinary ones. The very first may be any word,
/// unless it looks like a name in a list.
fn opening(text: &str) -> Option<String> {
    let text = head(text);
    let mut tokens = scan::tokens(text.as_bytes());
    tokens.retain(|token| token.kind != Kind::Punct || token.text(text.as_bytes()) != b"'");
    let first = tokens.iter().position(|token| token.kind == Kind::Word)?;
    let words = tokens[first..].iter().take_while(|token| token.kind == Kind::Word);
    let words = words.map(|token| &text[token.start()..token.end()]);
    let is_alone = tokens.len() == first + 1;
    let is_telling = |&(position, word): &(usize, &str)| {
        is_plain_word(word)
            && (position == 0 && !is_alone || is_capitals(word) || class_of(word).is_prose())
    };
    let words: Vec<&str> =
        words.enumerate().take_while(is_telling).take(OPENING_WORDS).map(|it| it.1).collect();
    (!words.is_empty()).then(|| words.join(" "))
}

fn head(text: &str) -> &str {
    start_of(text.trim_start(), OPENING_BYTES)
}

fn is_plain_word(word: &str) -> bool {
    word.len() <= MAX_WORD_BYTES
        && !word.contains(['.', '@', '/'])
        && (is_capitals(word) || !word.contains(|c: char| c.is_ascii_digit()))
}

/// `FAILED`, `E_BUSY`
pub(crate) fn is_capitals(word: &str) -> bool {
    word.len() > 1 && word.bytes().all(|byte| byte.is_ascii_uppercase() || byte == b'_')
}

/// [`lexicon::classify`], which stems, is too slow for each line.
pub(super) fn class_of(word: &str) -> WordClass {
    const MAX_REMEMBERED: usize = 1 << 12;
    thread_local! {
        static CLASSES: RefCell<HashMap<Box<str>, WordClass>> = RefCell::default();
    }
    CLASSES.with_borrow_mut(|classes| {
        classes.get(word).copied().unwrap_or_else(|| {
            if classes.len() == MAX_REMEMBERED {
                classes.clear();
            }
            *classes.entry(word.into()).or_insert(lexicon::classify(word))
        })
    })
}
