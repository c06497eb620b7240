//! What the rest of the crate reads: a [`Block`] of [`Record`]s.
//!
//! A block is a list of [`BlockLine`]s that point into its raw bytes. Only a line that
//! had to be cleaned, unwrapped or joined is copied, into a second buffer.

use std::ops::Range;

use bstr::ByteSlice;

use super::buffer::Buffer;
use super::wrap::{self, Extra};
use super::{MAX_RECORD_BYTES, Meta, clean};

/// Whole records, in order, from one source.
#[derive(Default)]
pub(crate) struct Block {
    pub(super) source: usize,
    pub(super) first_line: u64,
    pub(super) raw: Buffer,
    pub(super) parsed: Parsed,
    /// The key that `--field` names.
    pub(super) message_key: Option<String>,
}

impl Block {
    /// An index into [`Inputs::names`](super::Inputs::names).
    pub(crate) fn source(&self) -> usize {
        self.source
    }

    /// The size in bytes, after decompression.
    pub(crate) fn len(&self) -> usize {
        self.raw.len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub(crate) fn records(&self) -> impl Iterator<Item = Record<'_>> {
        let (raw, parsed) = (&*self.raw, &self.parsed);
        let mut rest = &parsed.lines[..];
        std::iter::from_fn(move || {
            loop {
                let head = rest.first()?;
                let lines;
                (lines, rest) = rest.split_at(head.group_len as usize);
                if !head.is_blank() {
                    let full = parsed.full(head, raw);
                    return Some(Record {
                        line: self.first_line + u64::from(head.index),
                        text: &full[..head.text_len as usize],
                        full,
                        meta: parsed.meta(head),
                        lines,
                        block: self,
                    });
                }
            }
        })
    }
}

/// One message: a line, with the lines that continue it.
#[derive(Clone, Copy)]
pub(crate) struct Record<'a> {
    /// The number of the first line in its source, from 1.
    pub line: u64,
    /// The first line, unwrapped and cleaned: valid UTF-8 and never empty.
    pub text: &'a [u8],
    /// `text` and the lines that continue it, joined by `\n`.
    pub full: &'a [u8],
    /// What the wrapper said about the message, if there was one.
    pub meta: Option<&'a Meta>,
    lines: &'a [BlockLine],
    block: &'a Block,
}

impl<'a> Record<'a> {
    /// The number of each line of the source that is in this record and not blank.
    pub(crate) fn line_numbers(&self) -> impl Iterator<Item = u64> + use<'a> {
        let block_start = self.line - u64::from(self.lines[0].index);
        self.filled_lines()
            .flat_map(|line| line.index..line.index + line.pieces)
            .map(move |index| block_start + u64::from(index))
    }

    /// The keys beside the message in the wrappers of the first line, which is read again.
    pub(crate) fn extras(&self) -> Vec<Extra> {
        let head = &self.lines[0];
        let raw = &self.block.raw[head.raw_start as usize..head.raw_end as usize];
        let pieces = raw.split_str("\n").map(|piece| clean::truncate(piece, MAX_RECORD_BYTES));
        wrap::extras(pieces, self.block.message_key.as_deref())
    }

    #[cfg(any(test, fuzzing))]
    pub(crate) fn line_count(&self) -> u64 {
        self.filled_lines().map(|line| u64::from(line.pieces)).sum()
    }

    #[inline]
    fn filled_lines(&self) -> impl Iterator<Item = &'a BlockLine> + use<'a> {
        self.lines.iter().filter(|line| !line.is_blank())
    }
}

/// One line as its program wrote it. Positions fit in 32 bits, as blocks are small.
#[derive(Clone, Copy)]
pub(super) struct BlockLine {
    /// Where the text begins: in the raw bytes or, past their end, in the rewritten ones.
    pub start: u32,
    /// The length of the syslog header that was made for it, if any.
    pub header_len: u32,
    /// The length up to the first line break; a wrapped message may have some.
    pub text_len: u32,
    pub full_len: u32,
    /// Its place in the raw bytes, without the final newline.
    pub raw_start: u32,
    pub raw_end: u32,
    /// How many raw lines come before it in the block.
    pub index: u32,
    /// How many raw lines a container runtime split it into.
    pub pieces: u32,
    /// How many lines, blank ones included, are in the record that begins here.
    pub group_len: u32,
    /// An index into [`Parsed::metas`], or [`BlockLine::NO_META`].
    pub meta: u32,
}

impl BlockLine {
    pub const NO_META: u32 = u32::MAX;

    /// A record of one line, whose text is the first `len` of its `raw` bytes.
    #[inline]
    pub fn verbatim(index: u32, raw: Range<usize>, len: usize) -> BlockLine {
        BlockLine {
            start: raw.start as u32,
            header_len: 0,
            text_len: len as u32,
            full_len: len as u32,
            raw_start: raw.start as u32,
            raw_end: raw.end as u32,
            index,
            pieces: 1,
            group_len: 1,
            meta: BlockLine::NO_META,
        }
    }

    #[inline]
    pub fn is_blank(&self) -> bool {
        self.text_len == 0
    }
}

/// The lines of some raw bytes. All of it is reused from block to block.
#[derive(Default)]
pub(super) struct Parsed {
    pub lines: Vec<BlockLine>,
    pub rewritten: Vec<u8>,
    /// Longer than needed, so that the strings in it keep their memory.
    pub metas: Vec<Meta>,
}

impl Parsed {
    #[inline]
    pub fn full<'a>(&'a self, line: &BlockLine, raw: &'a [u8]) -> &'a [u8] {
        let start = line.start as usize;
        let bytes = match start.checked_sub(raw.len()) {
            None => &raw[start..],
            Some(start) => &self.rewritten[start..],
        };
        &bytes[..line.full_len as usize]
    }

    /// The first line of the message, without any header that was made for it.
    pub fn message<'a>(&'a self, line: &BlockLine, raw: &'a [u8]) -> &'a [u8] {
        &self.full(line, raw)[line.header_len as usize..line.text_len as usize]
    }

    #[inline]
    pub fn meta(&self, line: &BlockLine) -> Option<&Meta> {
        self.metas.get(line.meta as usize)
    }
}
