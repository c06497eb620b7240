//! A [`Mode`] is how a pattern reads a line: its `#@ match` line.

use std::borrow::Cow;
use std::fmt;

use super::Element;
use crate::scan::{self, Token};
use crate::structure::{self, Gap, Outline, Scanned};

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

/// Two keys of `elements` that stand in the wrong order for `any-order`: the earlier, then the later.
pub(super) fn keys_out_of_order(elements: &[Element]) -> Option<[&str; 2]> {
    let unpaired = Written { elements, partners: Vec::new() };
    let written = Written { partners: structure::partners(&unpaired), elements };
    structure::runs_of_pairs(&written).iter().find_map(|run| {
        let keys = run.windows(2).map(|two| [0, 1].map(|index| written.literal(two[index].key)));
        keys.into_iter().find(|[a, b]| a.to_ascii_lowercase() > b.to_ascii_lowercase())
    })
}

/// The outline of a pattern, which has no spacing: only a key is taken to follow a space.
struct Written<'p> {
    elements: &'p [Element],
    partners: Vec<Option<u32>>,
}

impl<'p> Written<'p> {
    fn literal(&self, index: usize) -> &'p str {
        self.elements.get(index).and_then(Element::literal).unwrap_or_default()
    }
}

impl Outline for Written<'_> {
    fn len(&self) -> usize {
        self.elements.len()
    }

    fn mark(&self, index: usize) -> u8 {
        self.elements.get(index).map_or(0, Element::mark)
    }

    fn is_word(&self, index: usize) -> bool {
        !self.literal(index).is_empty() && self.mark(index) == 0
    }

    fn gap(&self, index: usize) -> Gap {
        if self.is_word(index) && self.mark(index + 1) == b'=' { Gap::Space } else { Gap::None }
    }

    fn partner(&self, index: usize) -> Option<usize> {
        self.partners.get(index).copied().flatten().map(|partner| partner as usize)
    }
}
