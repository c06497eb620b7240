//! [`Scanned`] is the outline of a line's tokens.

use super::brackets::partners;
use super::{Gap, Outline, mark_of};
use crate::scan::{Kind, Token};

pub(crate) struct Scanned<'a> {
    text: &'a [u8],
    tokens: &'a [Token],
    marks: Vec<u8>,
    partners: Vec<Option<u32>>,
}

impl<'a> Scanned<'a> {
    pub fn new(text: &'a [u8], tokens: &'a [Token]) -> Self {
        let mark =
            |token: &Token| if token.kind == Kind::Punct { mark_of(token.text(text)) } else { 0 };
        let unpaired =
            Self { text, tokens, marks: tokens.iter().map(mark).collect(), partners: Vec::new() };
        Self { partners: partners(&unpaired), ..unpaired }
    }

    pub fn text(&self, index: usize) -> &'a [u8] {
        self.tokens[index].text(self.text)
    }
}

impl Outline for Scanned<'_> {
    fn len(&self) -> usize {
        self.tokens.len()
    }

    fn mark(&self, index: usize) -> u8 {
        self.marks.get(index).copied().unwrap_or(0)
    }

    fn is_word(&self, index: usize) -> bool {
        self.tokens.get(index).is_some_and(|token| token.kind == Kind::Word)
    }

    fn gap(&self, index: usize) -> Gap {
        match (self.tokens.get(index.wrapping_sub(1)), self.tokens.get(index)) {
            // Sorting pairs can put a token after one that it preceded.
            (Some(previous), Some(token)) => {
                self.text.get(previous.end()..token.start()).map_or(Gap::Space, Gap::of)
            }
            _ => Gap::Space,
        }
    }

    fn partner(&self, index: usize) -> Option<usize> {
        self.partners.get(index).copied().flatten().map(|partner| partner as usize)
    }
}
