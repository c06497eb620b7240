//! A [`Mode`] is how a pattern reads a line: its `#@ match` line.

use std::borrow::Cow;
use std::fmt;

use super::Element;
use crate::scan::{self, Token};
use crate::structure::{self, Scanned};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Mode {
    /// A slot may begin or end inside a run of text without spaces.
    pub by_characters: bool,
    /// The line's pairs are put in the order of their keys before they are compared.
    pub any_order: bool,
}

impl Mode {
    pub const WORDS: [&str; 2] = ["characters", "any-order"];

    pub fn is_plain(self) -> bool {
        self == Self::default()
    }

    /// This mode and the one that `word` names.
    pub(super) fn with(self, word: &str) -> Option<Self> {
        match Self::WORDS.iter().position(|&known| known == word)? {
            0 => Some(Self { by_characters: true, ..self }),
            _ => Some(Self { any_order: true, ..self }),
        }
    }

    /// Replaces the contents of `tokens` with those of `text`, as this mode compares them.
    #[inline]
    pub(super) fn tokenize(self, text: &[u8], tokens: &mut Vec<Token>) {
        scan::tokenize(text, tokens);
        if self.any_order {
            let outline = Scanned::new(text, tokens);
            let order = structure::sorted_by_key(&outline, |index| outline.text(index));
            *tokens = order.into_iter().map(|index| tokens[index]).collect();
        }
        if self.by_characters {
            scan::split_characters(text, tokens);
        }
    }

    /// `elements` with a literal for each token that they take in this mode.
    pub(super) fn steps(self, elements: &[Element]) -> Cow<'_, [Element]> {
        if !self.by_characters {
            return Cow::Borrowed(elements);
        }
        let split = |element: &Element| match element {
            Element::Literal(text) if scan::is_unspaced(text.as_bytes()) => {
                text.chars().map(|c| Element::Literal(c.into())).collect()
            }
            _ => vec![element.clone()],
        };
        elements.iter().flat_map(split).collect()
    }

    /// How many of [`Self::steps`] stand for `element`.
    pub(super) fn width(self, element: &Element) -> usize {
        match element {
            Element::Literal(text) if self.by_characters && scan::is_unspaced(text.as_bytes()) => {
                text.chars().count()
            }
            _ => 1,
        }
    }
}

impl fmt::Display for Mode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("#@ match")?;
        let mut words = Self::WORDS.iter().zip([self.by_characters, self.any_order]);
        words.try_for_each(|(word, is_set)| if is_set { write!(f, " {word}") } else { Ok(()) })
    }
}
