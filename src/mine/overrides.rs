//! [`Overrides`] are the user's `--mask` and `--keep`: words that always vary, or never.

use std::fmt;
use std::str::FromStr;

use regex::bytes::Regex;
use serde::Deserialize;

use crate::scan::Token;

/// A regular expression that picks words of a message.
///
/// It must match a whole word, or several. One that starts with `^` or ends with `$` is tried on
/// each word as it is written, so `^job` picks every word that starts with `job`.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
pub struct WordRegex {
    anywhere: Regex,
    of_word: Regex,
}

/// Why a text is no [`WordRegex`].
#[derive(Clone, Debug, thiserror::Error)]
#[error(transparent)]
pub struct WordRegexError(#[from] regex::Error);

impl WordRegex {
    /// Calls `pick` with the position of each token that the expression picks.
    fn each(&self, text: &[u8], tokens: &[Token], mut pick: impl FnMut(usize)) {
        let positions = 0..tokens.len();
        positions
            .filter(|&index| self.of_word.is_match(tokens[index].text(text)))
            .for_each(&mut pick);
        for found in self.anywhere.find_iter(text) {
            let first = tokens.binary_search_by_key(&found.start(), |token| token.start());
            let last = tokens.binary_search_by_key(&found.end(), |token| token.end());
            if let (Ok(first), Ok(last)) = (first, last) {
                (first..=last).for_each(&mut pick);
            }
        }
    }
}

impl FromStr for WordRegex {
    type Err = WordRegexError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let anywhere = Regex::new(text)?;
        let is_anchored = text.starts_with('^') || text.ends_with('$') && !text.ends_with("\\$");
        let of_word =
            if is_anchored { anywhere.clone() } else { Regex::new(&format!("^(?:{text})$"))? };
        Ok(Self { anywhere, of_word })
    }
}

impl TryFrom<String> for WordRegex {
    type Error = WordRegexError;

    fn try_from(text: String) -> Result<Self, WordRegexError> {
        text.parse()
    }
}

impl fmt::Display for WordRegex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.anywhere.fmt(f)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Override {
    Mask,
    Keep,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Overrides {
    pub mask: Vec<WordRegex>,
    pub keep: Vec<WordRegex>,
}

impl Overrides {
    /// What the user says of each token. Where both expressions pick one, it is kept.
    pub fn of_tokens(&self, text: &[u8], tokens: &[Token]) -> Vec<Option<Override>> {
        let mut overrides = vec![None; tokens.len()];
        for (regexes, outcome) in [(&self.mask, Override::Mask), (&self.keep, Override::Keep)] {
            regexes.iter().for_each(|regex| {
                regex.each(text, tokens, |index| overrides[index] = Some(outcome))
            });
        }
        overrides
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scan;

    fn masked(regex: &str, text: &str) -> Vec<String> {
        let overrides = Overrides { mask: vec![regex.parse().unwrap()], keep: Vec::new() };
        let tokens = scan::tokens(text.as_bytes());
        let picked = tokens.iter().zip(overrides.of_tokens(text.as_bytes(), &tokens));
        picked
            .filter(|(_, it)| it.is_some())
            .map(|(token, _)| text[token.start()..token.end()].to_owned())
            .collect()
    }

    #[test]
    fn an_expression_picks_whole_words() {
        assert_eq!(masked("red|redder", "red is required, not redder"), ["red", "redder"]);
        assert_eq!(masked("^re", "red is required here"), ["red", "required"]);
        assert_eq!(masked("tag:[a-z]+", "set tag:blue, subtag:green"), ["tag", ":", "blue"]);
    }
}
