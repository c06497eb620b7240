//! A [`Shape`] is a summary entry made ready for mining: its example, cut into [`Piece`]s.

use std::ops::Range;

use super::summary::value_type;
use super::symbols::{Symbol, Symbols};
use super::{Entry, Header, Prefix, Syslog};
use crate::pattern::SlotType;
use crate::scan::{self, Kind, Token};

/// A token of a shape.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub token: Token,
    /// [`Symbol::VALUE`] where the lines of the shape may differ.
    pub symbol: Symbol,
    /// Set for a value, which a word can become.
    pub value: Option<SlotType>,
    /// Part of a value of free text, whose inner structure means nothing.
    pub is_free_text: bool,
}

pub(super) struct Shape<'a> {
    /// The example's message if it has a sure syslog envelope, else its whole first line.
    pub text: &'a str,
    pub pieces: Vec<Piece>,
    /// The first piece of the message.
    pub message_start: usize,
    pub prefix: Prefix,
    /// The host of a syslog envelope, in the example.
    pub host: &'a [u8],
    pub count: u64,
}

impl<'a> Shape<'a> {
    pub fn new(entry: &'a Entry, header: &Header, symbols: &mut Symbols<'a>) -> Self {
        let line = header.line(entry.tally.first_line());
        let folded = entry.folded_words();
        let is_doubtful = line.envelope.is_some_and(|envelope| envelope.is_doubtful());
        let bytes = if is_doubtful { line.text } else { line.message() };
        let text = str::from_utf8(bytes).unwrap_or_default();

        let mut word_positions = folded.in_program..;
        let mut piece = |token: Token| {
            let word = &text[token.start()..token.end()];
            let varies = token.kind == Kind::Word
                && word_positions
                    .next()
                    .is_some_and(|position| folded.varying.binary_search(&position).is_ok());
            let (symbol, value) = match token.kind {
                _ if varies => (Symbol::VALUE, Some(SlotType::String)),
                Kind::Word | Kind::Punct => (symbols.intern(token.kind, word), None),
                kind => (Symbol::VALUE, Some(value_type(kind, word.as_bytes()))),
            };
            Piece { token, symbol, value, is_free_text: false }
        };
        let pieces: Vec<Piece> =
            scan::tokens(text.as_bytes()).into_iter().map(&mut piece).collect();

        let message_offset = bytes.len() - line.message().len();
        let message_start = pieces.partition_point(|piece| piece.token.start() < message_offset);
        let program_varies = match is_doubtful {
            true => program_pieces(&pieces[..message_start])
                .iter()
                .any(|piece| piece.symbol == Symbol::VALUE),
            false => folded.varying.first().is_some_and(|&position| position < folded.in_program),
        };
        Self {
            text,
            pieces,
            message_start,
            prefix: line.envelope.map_or(Prefix::None, |envelope| {
                Prefix::Syslog(Syslog::new(&envelope, program_varies))
            }),
            host: line.envelope.map_or(b"", |envelope| envelope.host),
            count: entry.tally.count,
        }
    }

    /// The text of a run of pieces.
    pub fn text_of(&self, pieces: Range<usize>) -> &'a str {
        match &self.pieces[pieces] {
            [] => "",
            run => &self.text[run[0].token.start()..run[run.len() - 1].token.end()],
        }
    }

    /// The white space before the piece at `index`; none at either end of the line.
    pub fn gap_before(&self, index: usize) -> &'a str {
        match (index.checked_sub(1), self.pieces.get(index)) {
            (Some(previous), Some(piece)) => {
                &self.text[self.pieces[previous].token.end()..piece.token.start()]
            }
            _ => "",
        }
    }

    /// Whether the piece at `index` touches the one before it.
    pub fn is_glued(&self, index: usize) -> bool {
        (1..self.pieces.len()).contains(&index)
            && self.pieces[index - 1].token.end() == self.pieces[index].token.start()
    }

    /// The first byte of the punctuation mark at `index`, or 0 for anything else.
    pub fn mark(&self, index: usize) -> u8 {
        let mark = self.pieces.get(index).filter(|piece| piece.token.kind == Kind::Punct);
        mark.map_or(0, |piece| self.text.as_bytes()[piece.token.start()])
    }
}

/// The last run of pieces without a space: the tag of an envelope that has no process id.
fn program_pieces(envelope: &[Piece]) -> &[Piece] {
    envelope.chunk_by(|a, b| a.token.end() == b.token.start()).next_back().unwrap_or_default()
}
