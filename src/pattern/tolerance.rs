//! A [`Tolerance`] lets a search take lines that a pattern just fails to match.

use std::ops::Range;

use super::SlotType;
use crate::scan::Token;

/// Each function is given the text and all its tokens.
#[derive(Clone, Copy)]
pub(crate) struct Tolerance {
    /// Whether a slot of this type may take these tokens, or none.
    pub fits_slot: fn(SlotType, &[u8], &[Token], Range<usize>) -> bool,
    /// Whether the token at this position may stand for a literal.
    pub fits_literal: fn(&[u8], &[u8], &[Token], usize) -> bool,
    /// Whether the literal may be one of several elements that the token before this position stands for.
    pub hides_literal: fn(&[u8], &[u8], &[Token], usize) -> bool,
}

impl Tolerance {
    /// A slot that takes more tokens than this is no longer one value.
    pub(super) const MAX_TOKENS: usize = 16;
}
