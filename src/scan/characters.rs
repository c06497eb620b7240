//! Text in a script without spaces is one token up to the next mark. Here it is cut finer.

use bstr::ByteSlice;

use super::class::{Wide, wide};
use super::{Kind, Token};

/// Thai and Lao, kana, and the Chinese characters.
fn is_unspaced_character(c: char) -> bool {
    matches!(c, '\u{e00}'..='\u{eff}' | '\u{3040}'..='\u{30ff}' | '\u{3400}'..='\u{9fff}')
}

/// Whether `word` has a character of a script that is written without spaces.
#[inline]
pub(crate) fn is_unspaced(word: &[u8]) -> bool {
    word.first().is_some_and(|&first| first >= 0xe0) && word.chars().any(is_unspaced_character)
}

/// Whether the scanner joins `word` with others of its kind that touch it.
pub(crate) fn is_ideographic(word: &[u8]) -> bool {
    !word.is_ascii() && wide(word).0 == Wide::Ideograph
}

/// `token`, with each character of a script without spaces as a token of its own.
#[inline]
pub(crate) fn characters(text: &[u8], token: Token) -> impl Iterator<Item = Token> {
    let is_run = token.kind == Kind::Word && is_unspaced(token.text(text));
    let mut start = token.start();
    std::iter::from_fn(move || {
        let rest = Some(&text[start..token.end()]).filter(|rest| !rest.is_empty())?;
        let next = is_run.then(|| rest.char_indices().find(|&(_, _, c)| is_unspaced_character(c)));
        let length = match next.flatten() {
            Some((0, end, _)) => end,
            Some((offset, ..)) => offset,
            None => rest.len(),
        };
        start += length;
        Some(Token::new(token.kind, start - length..start))
    })
}

/// Cuts each of `tokens` into its [`characters`].
pub(crate) fn split_characters(text: &[u8], tokens: &mut Vec<Token>) {
    if !text.is_ascii() {
        *tokens = tokens.iter().flat_map(|&token| characters(text, token)).collect();
    }
}
