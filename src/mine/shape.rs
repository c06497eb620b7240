//! A [`Shape`] is a summary entry made ready for mining: the tokens of its example, as symbols.

use std::ops::Range;

use rayon::prelude::*;

use super::options::Header;
use super::overrides::{Override, Overrides};
use super::summary::Entry;
use super::symbols::{Interner, Symbol, Symbols};
use crate::header::Envelope;
use crate::pattern::SlotType;
use crate::scan::{self, Kind, Token, Values};
use crate::structure::{Scanned, mark_of};
use crate::vocabulary::Vocabulary;

/// What stands before a shape's message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Prefix {
    None,
    Syslog(Syslog),
    /// A position among the learned layouts.
    Learned(usize),
    /// The header that the user stated.
    Stated,
}

/// What all the envelopes of a shape have in common.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Syslog {
    /// `None` if it may differ between lines.
    pub program: Option<String>,
    pub has_pid: bool,
    pub has_ipv4_host: bool,
}

pub(super) struct Shape<'a> {
    /// The example's message if it has a sure syslog envelope, else its whole first line.
    pub text: &'a str,
    pub tokens: Vec<Token>,
    /// One for each token; [`Symbol::VALUE`] where the lines of the shape may differ.
    pub symbols: Vec<Symbol>,
    /// The first token of the message.
    pub message_start: usize,
    pub prefix: Prefix,
    /// The host of a syslog envelope, in the example.
    pub host: &'a [u8],
    pub count: u64,
    /// Whether its pairs have been sorted, because other shapes have them in other orders.
    pub any_order: bool,
}

/// The shapes of `entries`, one for each, and their symbols.
pub(super) fn shapes<'a>(
    entries: &'a [Entry],
    header: &Header,
    overrides: &Overrides,
    vocabulary: &'a Vocabulary,
) -> (Vec<Shape<'a>>, Symbols<'a>) {
    let scanned: Vec<_> =
        entries.par_iter().map(|entry| Shape::scan(entry, header, overrides)).collect();
    let mut interner = Interner::default();
    let intern = |(mut shape, constants): (Shape<'a>, Vec<ConstantToken>)| {
        for (index, overridden) in constants {
            let token = shape.tokens[index];
            shape.symbols[index] =
                interner.intern(token.kind, &shape.text[token.start()..token.end()], overridden);
        }
        shape
    };
    let shapes = scanned.into_iter().map(intern).collect();
    (shapes, interner.finish(vocabulary))
}

/// The position of a token that all lines of a shape have, and what the user says of it.
type ConstantToken = (usize, Option<Override>);

impl<'a> Shape<'a> {
    /// The shape with only values for symbols, and the tokens that need another.
    fn scan(
        entry: &'a Entry,
        header: &Header,
        overrides: &Overrides,
    ) -> (Self, Vec<ConstantToken>) {
        let line = header.line(entry.tally.first_line());
        let folded = entry.folded_words();
        let is_doubtful = line.envelope.is_some_and(|envelope| envelope.is_doubtful());
        let bytes = if is_doubtful { line.text } else { line.message() };
        let text = str::from_utf8(bytes).unwrap_or_default();
        let mut tokens = scan::tokens(text.as_bytes());
        scan::split_characters(text.as_bytes(), &mut tokens);

        let mut word_positions = folded.in_program..;
        let mut varies = || {
            word_positions
                .next()
                .is_some_and(|position| folded.varying.binary_search(&position).is_ok())
        };
        let mut constants: Vec<ConstantToken> =
            overrides.of_tokens(text.as_bytes(), &tokens).into_iter().enumerate().collect();
        constants.retain(|&(index, overridden)| match tokens[index].kind {
            _ if overridden == Some(Override::Keep) => true,
            Kind::Word => !varies(),
            kind => kind == Kind::Punct,
        });

        let message_offset = bytes.len() - line.message().len();
        let message_start = tokens.partition_point(|token| token.start() < message_offset);
        let program_varies = if is_doubtful {
            let tag = tokens[..message_start]
                .chunk_by(|a, b| a.end() == b.start())
                .next_back()
                .unwrap_or_default();
            let constants_in_tag = constants
                .iter()
                .filter(|(index, _)| (message_start - tag.len()..message_start).contains(index));
            constants_in_tag.count() < tag.len()
        } else {
            folded.varying.first().is_some_and(|&position| position < folded.in_program)
        };
        let shape = Self {
            text,
            symbols: vec![Symbol::VALUE; tokens.len()],
            tokens,
            message_start,
            prefix: line.envelope.map_or(Prefix::None, |envelope| {
                Prefix::Syslog(Syslog::new(&envelope, program_varies))
            }),
            host: line.envelope.map_or(b"", |envelope| envelope.host),
            count: entry.tally.count,
            any_order: false,
        };
        (shape, constants)
    }

    /// The outline of the tokens from `start` on.
    pub fn outline_from(&self, start: usize) -> Scanned<'_> {
        Scanned::new(self.text.as_bytes(), &self.tokens[start..])
    }

    pub fn text_of(&self, tokens: Range<usize>) -> &'a str {
        &self.text[match &self.tokens[tokens] {
            [first, .., last] if !self.any_order => first.start()..last.end(),
            run => Token::cover(run),
        }]
    }

    /// The white space before the token at `index`; none at either end of the line.
    pub fn blanks_before(&self, index: usize) -> &'a str {
        match (self.tokens.get(index.wrapping_sub(1)), self.tokens.get(index)) {
            (Some(previous), Some(token)) => {
                self.text.get(previous.end()..token.start()).unwrap_or(" ")
            }
            _ => "",
        }
    }

    /// Whether the token at `index` touches the one before it.
    pub fn is_glued(&self, index: usize) -> bool {
        (1..self.tokens.len()).contains(&index)
            && self.tokens[index - 1].end() == self.tokens[index].start()
    }

    /// The punctuation mark at `index`, or 0 for anything else.
    pub fn mark(&self, index: usize) -> u8 {
        let mark = self.tokens.get(index).filter(|token| token.kind == Kind::Punct);
        mark.map_or(0, |token| mark_of(token.text(self.text.as_bytes())))
    }

    /// The narrowest slot that takes the token at `index` in all lines; `None` for a mark.
    pub fn type_at(&self, index: usize, symbols: &Symbols) -> Option<SlotType> {
        let token = self.tokens[index];
        match token.kind {
            Kind::Punct => None,
            Kind::Word => Some(symbols[self.symbols[index]].value.unwrap_or(SlotType::String)),
            kind => Some(SlotType::of_value(kind, token.text(self.text.as_bytes()))),
        }
    }

    /// Whether the word at `index` was one of too many to keep.
    pub fn is_folded(&self, index: usize) -> bool {
        self.symbols[index] == Symbol::VALUE && self.tokens[index].kind == Kind::Word
    }
}

impl Syslog {
    fn new(envelope: &Envelope, program_varies: bool) -> Self {
        let is_constant = !program_varies && Values::new(envelope.program).next().is_none();
        Self {
            program: is_constant.then(|| String::from_utf8_lossy(envelope.program).into_owned()),
            has_pid: !envelope.pid.is_empty(),
            has_ipv4_host: scan::is_ipv4(envelope.host),
        }
    }
}
