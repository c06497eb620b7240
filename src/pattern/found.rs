//! A [`Match`] is a line aligned with its pattern; its [`Field`]s are what the slots took.

use std::borrow::Cow;
use std::net::IpAddr;
use std::ops::Range;

use super::location::Location;
use super::{Case, Element, Matcher, Naming, Pattern, compound};
use crate::header::Envelope;
use crate::scan::{Kind, Token};

/// The text that was matched, and where the elements fall in it.
#[derive(Clone, Copy)]
pub(super) struct Aligned<'a> {
    /// Set if the pattern's header stands for this envelope; `text` is then the message.
    pub envelope: Option<Envelope<'a>>,
    pub text: &'a [u8],
    pub tokens: &'a [Token],
    pub bounds: &'a [u32],
    /// Whether the tokens may be in another order than the text has them.
    pub is_reordered: bool,
}

impl<'a> Aligned<'a> {
    #[inline(always)]
    pub fn value(&self, part: Location) -> &'a [u8] {
        let envelope = self.envelope.as_ref();
        match part {
            Location::Time => envelope.map_or(b"", |envelope| envelope.time),
            Location::Host => envelope.map_or(b"", |envelope| envelope.host),
            Location::Program => envelope.map_or(b"", |envelope| envelope.program),
            Location::Pid => envelope.map_or(b"", |envelope| envelope.pid),
            Location::Element(index) => match self.tokens_of(index) {
                [] => b"",
                taken if self.is_reordered => &self.text[Token::cover(taken)],
                taken => &self.text[taken[0].start()..taken[taken.len() - 1].end()],
            },
        }
    }

    /// Whether other lines of this shape may have another text there.
    pub fn may_vary(&self, part: Location) -> bool {
        let Location::Element(index) = part else { return true };
        self.is_reordered
            || self.tokens_of(index).iter().any(|it| !matches!(it.kind, Kind::Word | Kind::Punct))
    }

    #[inline]
    fn tokens_of(&self, index: usize) -> &'a [Token] {
        &self.tokens[self.bounds[index] as usize..self.bounds[index + 1] as usize]
    }
}

/// A line and the pattern that matches it.
#[derive(Clone, Copy)]
pub struct Match<'a> {
    matcher: &'a Matcher,
    pattern: &'a Pattern,
    index: usize,
    case: Option<usize>,
    subject: Aligned<'a>,
}

impl<'a> Match<'a> {
    pub(super) fn new(
        matcher: &'a Matcher,
        index: usize,
        case: Option<usize>,
        subject: Aligned<'a>,
    ) -> Self {
        Self { matcher, pattern: &matcher.set().patterns[index], index, case, subject }
    }

    /// The pattern that matched.
    pub fn pattern(&self) -> &'a Pattern {
        self.pattern
    }

    /// The fields, in the pattern's order. Parts of the header that the line lacks are left out.
    pub fn fields(&self) -> impl Iterator<Item = Field<'a>> + use<'a> {
        self.fields_as(Naming::Own)
    }

    #[inline]
    pub(crate) fn fields_as(&self, naming: Naming) -> impl Iterator<Item = Field<'a>> + use<'a> {
        let (this, skipped) = (*self, self.skipped());
        self.pattern.fields(naming).filter_map(
            #[inline(always)]
            move |(field, name)| {
                let location = Location::of(field.element, skipped);
                let whole = this.subject.value(location);
                let (name, value) = match (location, &this.pattern.elements()[field.element]) {
                    (_, Element::Slot(slot)) if !slot.parts.is_empty() => {
                        let range = compound::range_of(&slot.parts, field.part, whole);
                        (
                            name,
                            range
                                .map(|range| &whole[range])
                                .or((field.part == 0).then_some(whole))?,
                        )
                    }
                    (Location::Element(_), _) => (name, whole),
                    _ if whole.is_empty() => return None,
                    (Location::Host, Element::Slot(slot))
                        if slot.name().starts_with("appip") && !is_address(whole) =>
                    {
                        (naming.of_label("apphost"), whole)
                    }
                    _ => (name, whole),
                };
                Some(Field { name, value, is_numeric: field.is_numeric })
            },
        )
    }

    /// The field called `name`.
    pub fn field(&self, name: &str) -> Option<Field<'a>> {
        self.fields().find(|field| field.name == name)
    }

    /// An attribute of the `when` case that held, or else of the pattern.
    pub fn attribute(&self, key: &str) -> Option<&'a str> {
        self.case()
            .and_then(|case| case.attributes.get(key))
            .or_else(|| self.pattern.attribute(key))
    }

    /// The pattern and the case that held, without the header and with `<*>` for each variable.
    pub fn template(&self) -> String {
        self.matcher.templates().get(self.index, self.case).to_owned()
    }

    /// The pattern's position in its set.
    pub(crate) fn index(&self) -> usize {
        self.index
    }

    /// The position among the pattern's cases of the one that held.
    pub(crate) fn case_index(&self) -> Option<usize> {
        self.case
    }

    pub(crate) fn case(&self) -> Option<&'a Case> {
        self.case.map(|case| &self.pattern.cases[case])
    }

    /// The text that the element at `index` took.
    #[inline(always)]
    pub(crate) fn value_at(&self, index: usize) -> &'a [u8] {
        match &self.pattern.elements()[index] {
            Element::Literal(literal) if index < self.skipped() => literal.as_bytes(),
            _ => self.subject.value(self.part(index)),
        }
    }

    /// The tokens that the element at `index` took; none for a part of the envelope. Their spans
    /// count from the start of the message if the envelope stood for the header.
    pub(crate) fn tokens_at(&self, index: usize) -> &'a [Token] {
        index.checked_sub(self.skipped()).map_or(&[], |index| self.subject.tokens_of(index))
    }

    /// The same tokens, each as its kind and its text.
    pub(crate) fn texts_at(
        &self,
        index: usize,
    ) -> impl Iterator<Item = (Kind, &'a [u8])> + use<'a> {
        let text = self.subject.text;
        self.tokens_at(index).iter().map(move |token| (token.kind, token.text(text)))
    }

    /// The text that some elements of the message took.
    pub(crate) fn text_of(&self, elements: Range<usize>) -> &'a [u8] {
        let tokens: Vec<Token> =
            elements.flat_map(|index| self.tokens_at(index)).copied().collect();
        &self.subject.text[Token::cover(&tokens)]
    }

    /// The rest of the line, from the element of the message at `index` on.
    pub(crate) fn text_from(&self, index: usize) -> &'a [u8] {
        let Aligned { text, tokens, bounds, .. } = self.subject;
        let rest = &tokens[bounds[index.saturating_sub(self.skipped())] as usize..];
        &text[rest.iter().map(|token| token.start()).min().unwrap_or(text.len())..]
    }

    /// The text that tokens are spans of, and where in it the element at `index` starts.
    pub(super) fn place_of(&self, index: usize) -> (&'a [u8], usize) {
        let Aligned { text, tokens, bounds, .. } = self.subject;
        let first = bounds[index.saturating_sub(self.skipped())];
        (text, tokens.get(first as usize).map_or(text.len(), |token| token.start()))
    }

    #[inline]
    fn skipped(&self) -> usize {
        if self.subject.envelope.is_some() { self.pattern.envelope_length() } else { 0 }
    }

    #[inline]
    fn part(&self, index: usize) -> Location {
        Location::of(index, self.skipped())
    }
}

fn is_address(text: &[u8]) -> bool {
    str::from_utf8(text).is_ok_and(|text| text.parse::<IpAddr>().is_ok())
}

/// What one slot took from a line.
#[derive(Clone, Copy, Debug)]
pub struct Field<'a> {
    name: &'a str,
    value: &'a [u8],
    is_numeric: bool,
}

impl<'a> Field<'a> {
    /// The slot's label, or its type if it has none. Repeats are numbered: `string`, `string_2`.
    pub fn name(&self) -> &'a str {
        self.name
    }

    /// The value, exactly as logged.
    pub fn text(&self) -> Cow<'a, str> {
        String::from_utf8_lossy(self.value)
    }

    pub(crate) fn bytes(&self) -> &'a [u8] {
        self.value
    }

    /// Whether the value is a quantity that JSON can hold as logged. `007` and ids too long for
    /// 64 bits are not.
    #[inline(always)]
    pub fn is_number(&self) -> bool {
        if !self.is_numeric {
            return false;
        }
        let unsigned = self.value.strip_prefix(b"-").unwrap_or(self.value);
        let (whole, rest) = unsigned.split_at(crate::scan::digits_end(unsigned, 0));
        let parsed = || str::from_utf8(self.value).ok();
        match (whole, rest) {
            ([] | [b'0', _, ..], _) | (_, [b'.'] | [b'.', b'e' | b'E', ..]) => false,
            (_, []) => whole.len() < 19 || parsed().is_some_and(|text| text.parse::<i64>().is_ok()),
            _ => parsed().and_then(|text| text.parse::<f64>().ok()).is_some_and(f64::is_finite),
        }
    }
}
