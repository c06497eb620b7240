//! A [`MinedElement`] is made from the [`Sample`]s that some shapes have in one place.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::mine::limits::{MAX_SAMPLES, MIN_SURE_HEX};
use crate::mine::shape::Shape;
use crate::mine::symbols::Symbols;
use crate::pattern::{Element, Extent, Slot, SlotType};
use crate::scan;

/// An element of a pattern, with what mining knows about it.
#[derive(Clone, Debug)]
pub(crate) struct MinedElement {
    pub element: Element,
    /// Whether it touches the element before it.
    pub is_glued: bool,
    /// Whether the user has asked for it to stay a literal.
    pub is_kept: bool,
    /// Some of a slot's values.
    pub samples: Vec<String>,
}

/// The tokens that one shape has in some place.
#[derive(Clone)]
pub(in crate::mine) struct Sample<'s> {
    pub shape: &'s Shape<'s>,
    pub tokens: Range<usize>,
}

impl<'s> Sample<'s> {
    pub fn text(&self) -> &'s str {
        self.shape.text_of(self.tokens.clone())
    }

    /// The sample without `front` tokens at its start and `back` at its end.
    pub fn trimmed(&self, front: usize, back: usize) -> Self {
        Self { shape: self.shape, tokens: self.tokens.start + front..self.tokens.end - back }
    }

    pub fn first(&self) -> Self {
        self.trimmed(0, self.tokens.len() - 1)
    }

    pub fn last(&self) -> Self {
        self.trimmed(self.tokens.len() - 1, 0)
    }

    /// The narrowest type that takes it, if it is one word or value.
    pub fn slot_type(&self, symbols: &Symbols) -> Option<SlotType> {
        self.shape.type_at(self.tokens.clone().next().filter(|_| self.tokens.len() == 1)?, symbols)
    }

    pub fn is_quoted(&self) -> bool {
        let quotes = self.tokens.clone().filter(|&index| self.shape.mark(index) == b'"');
        self.tokens.len() > 1 && quotes.eq([self.tokens.start, self.tokens.end - 1])
    }

    /// `192.0.2.1:80`
    pub fn is_endpoint(&self) -> bool {
        matches!(self.shape.tokens[self.tokens.clone()], [address, _, port]
            if address.kind == scan::Kind::Ipv4 && port.kind == scan::Kind::Integer && self.shape.mark(self.tokens.start + 1) == b':')
    }

    fn is_one_chunk(&self) -> bool {
        !self.tokens.is_empty()
            && self.tokens.clone().skip(1).all(|index| self.shape.is_glued(index))
    }
}

/// The narrowest type that takes all `samples`; `None` unless each is one word or value.
pub(in crate::mine) fn common_type(samples: &[Sample], symbols: &Symbols) -> Option<SlotType> {
    use SlotType::{Float, Hex, Host, Integer, Ip, Ipv4, Ipv6, Path, String};
    let widen = |a: SlotType, b: SlotType| match (a.min(b), a.max(b)) {
        (a, b) if a == b => a,
        (Integer, wider @ (Float | Hex)) => wider,
        (Ipv4 | Ipv6, Ipv6 | Ip) => Ip,
        (Ipv4 | Ipv6 | Ip, Host) => Host,
        _ => String,
    };
    if samples.iter().all(|sample| sample.text() == "/" || sample.slot_type(symbols) == Some(Path))
    {
        return Some(Path);
    }
    let mut types = samples.iter().map(|sample| sample.slot_type(symbols));
    let first = types.next()??;
    let common = types.try_fold(first, |common, next| Some(widen(common, next?)))?;
    let is_sure_hex =
        |sample: &Sample| sample.text().starts_with("0x") || sample.text().len() >= MIN_SURE_HEX;
    Some(if common == Hex && !samples.iter().any(is_sure_hex) { String } else { common })
}

/// One slot for samples that are not all single tokens. Free text may have a space tomorrow.
pub(in crate::mine) fn wide_slot(samples: &[Sample], is_text: bool) -> MinedElement {
    let wide = if samples.iter().any(|sample| sample.tokens.is_empty()) {
        Slot::span(Extent::ZeroOrMore)
    } else if !is_text && samples.iter().all(Sample::is_one_chunk) {
        Slot::new(SlotType::NotSpace)
    } else {
        Slot::span(Extent::OneOrMore)
    };
    slot(samples, wide)
}

pub(in crate::mine) fn slot(samples: &[Sample], slot: Slot) -> MinedElement {
    let mut texts = BTreeSet::new();
    for sample in samples {
        if texts.len() < MAX_SAMPLES {
            texts.insert(sample.text());
        }
    }
    let filled = samples.iter().find(|sample| !sample.tokens.is_empty()).unwrap_or(&samples[0]);
    MinedElement {
        is_kept: false,
        element: Element::Slot(slot),
        is_glued: filled.shape.is_glued(filled.tokens.start),
        samples: texts.into_iter().map(str::to_owned).collect(),
    }
}

pub(in crate::mine) fn literal(sample: &Sample) -> MinedElement {
    let text = sample.text();
    // Out of its context, a rare word reads as several tokens, and would never match again.
    if !text.bytes().all(|byte| byte.is_ascii_alphabetic())
        && scan::tokens(text.as_bytes()).len() != 1
    {
        return slot(std::slice::from_ref(sample), Slot::new(SlotType::NotSpace));
    }
    let is_glued = sample.shape.is_glued(sample.tokens.start);
    MinedElement {
        element: Element::Literal(text.to_owned()),
        is_glued,
        is_kept: false,
        samples: Vec::new(),
    }
}
