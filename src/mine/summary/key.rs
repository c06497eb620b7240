//! The miner's keys, which keep the type of each value, and the words in them.

use std::ops::Range;

use crate::mine::overrides::{Override, Overrides};
use crate::pattern::SlotType;
use crate::scan::{self, Kind, Words};
use crate::shaping::{Blanking, FOLDED, KeyParts, MARK, Shaper, push_shape};

/// After a mark, half a byte of a token that the user keeps.
const KEPT: u8 = 0xa0;

struct ByType;

impl Blanking for ByType {
    const LOCATES: bool = false;

    #[inline(always)]
    fn blank(&self, kind: Kind, value: &[u8], key: &mut Vec<u8>) {
        key.extend_from_slice(&[MARK, 0x80 | SlotType::of_value(kind, value) as u8]);
    }
}

/// [`Shaper::read`] for these keys. The program is copied as it is; [`blank_program`] finishes the
/// job for keys that are not yet known.
#[inline(always)]
pub(super) fn read(shaper: &mut Shaper, parts: &KeyParts, overrides: &Overrides) -> Option<u32> {
    if overrides.keep.is_empty() {
        return shaper.read(&ByType, parts);
    }
    shaper.read_with(&ByType, parts, |key| {
        push_shape_keeping(parts.text, overrides, key);
        push_shape(&ByType, parts.text, &mut Vec::new())
    })
}

/// The finished key of one line.
pub(super) fn key_of(parts: &KeyParts, overrides: &Overrides) -> Vec<u8> {
    let mut key = Vec::new();
    parts.push_start(&mut key);
    if overrides.keep.is_empty() {
        push_shape(&ByType, parts.text, &mut key);
    } else {
        push_shape_keeping(parts.text, overrides, &mut key);
    }
    blank_program(parts.program, &mut key);
    key
}

/// Blanks the values in a program such as `job-4711`, and says whether there may have been any.
pub(super) fn blank_program(program: &[u8], key: &mut Vec<u8>) -> bool {
    if !program.iter().any(u8::is_ascii_digit) {
        return false;
    }
    let length = key.len();
    push_shape(&ByType, program, key);
    let blanked = key.len() - length;
    key[1..].rotate_right(blanked);
    key.drain(1 + blanked..1 + blanked + program.len());
    true
}

/// The shape with the tokens that the user keeps spelled out in marks, so that a value stays in
/// the key and a word is never folded.
#[cold]
fn push_shape_keeping(text: &[u8], overrides: &Overrides, key: &mut Vec<u8>) {
    let mut tokens = scan::tokens(text);
    scan::split_characters(text, &mut tokens);
    let mut copied = 0;
    for (token, overridden) in tokens.iter().zip(overrides.of_tokens(text, &tokens)) {
        let is_kept = overridden == Some(Override::Keep);
        if token.kind == Kind::Punct || token.kind == Kind::Word && !is_kept {
            continue;
        }
        key.extend_from_slice(&text[copied..token.start()]);
        ByType.blank(token.kind, token.text(text), key);
        let halves =
            token.text(text).iter().filter(|_| is_kept).flat_map(|byte| [byte >> 4, byte & 0xf]);
        key.extend(halves.flat_map(|half| [MARK, KEPT | half]));
        copied = token.end();
    }
    key.extend_from_slice(&text[copied..]);
}

/// Replaces the contents of `words` with the spans of the key's words, folded ones included.
/// In text without spaces each character is a word, so that a crowd of names folds only the names.
pub(super) fn find_words(key: &[u8], words: &mut Vec<Range<usize>>) {
    words.clear();
    let mut start = 1;
    loop {
        let end = memchr::memchr(MARK, &key[start..]).map_or(key.len(), |offset| start + offset);
        let in_gap = Words::new(key, start..end).filter(|token| token.kind == Kind::Word);
        let finest = in_gap.flat_map(|token| scan::characters(key, token));
        words.extend(finest.map(|token| token.start()..token.end()));
        start = end + FOLDED.len();
        match key.get(end..start) {
            Some(mark) if mark == FOLDED => words.push(end..start),
            Some(_) => {}
            None => return,
        }
    }
}

pub(super) fn has_folded_word(key: &[u8]) -> bool {
    // No other mark has this byte, and no text.
    memchr::memchr(FOLDED[1], key).is_some()
}

/// Replaces the contents of `out` with `key`, in which `words` are folded.
pub(super) fn fold_words<'a>(
    key: &[u8],
    words: impl IntoIterator<Item = &'a Range<usize>>,
    out: &mut Vec<u8>,
) {
    out.clear();
    let mut copied = 0;
    for word in words {
        out.extend_from_slice(&key[copied..word.start]);
        out.extend_from_slice(&FOLDED);
        copied = word.end;
    }
    out.extend_from_slice(&key[copied..]);
}

/// How many of the key's words are in the program.
pub(super) fn words_in_program(key: &[u8], words: &[Range<usize>]) -> usize {
    let newline = memchr::memchr(b'\n', &key[1..]).map_or(0, |offset| offset + 1);
    words.partition_point(|word| word.start < newline)
}
