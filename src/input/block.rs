//! What the rest of the crate reads: a [`Block`] of [`Record`]s.
//!
//! A block is a list of [`BlockLine`]s that point into its raw bytes. Only a line that
//! had to be cleaned, unwrapped or joined is copied, into a second buffer.

use std::borrow::Cow;
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use regex::bytes::Regex;

use super::buffer::Buffer;
use super::dialect::Dialect;
use super::multiline::Opening;
use super::wrap::{self, Extra};
use super::{MAX_RECORD_BYTES, Meta, clean, frame};
use crate::secret::Secrets;

/// Whole records, in order, from one source.
#[derive(Default)]
pub(crate) struct Block {
    pub(super) source: usize,
    pub(super) first_line: u64,
    pub(super) raw: Buffer,
    pub(super) parsed: Parsed,
    pub(super) dialect: Arc<Dialect>,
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
        let heads = parsed.lines.iter().enumerate();
        heads.filter(|(_, head)| head.role == LineRole::First && !head.is_blank()).map(
            #[inline(always)]
            move |(index, head)| {
                let full = parsed.full(head, raw);
                Record {
                    line: *self.source_lines(index).start(),
                    text: &full[..head.text_len as usize],
                    full,
                    meta: parsed.meta(head),
                    index,
                    block: self,
                }
            },
        )
    }

    /// Changes the raw bytes, before they are parsed. Each line must stay one.
    pub(super) fn rewrite(&mut self, change: impl Fn(&[u8]) -> Cow<[u8]>) {
        if let Cow::Owned(changed) = change(&self.raw) {
            self.raw.clear();
            self.raw.append(&changed);
        }
    }

    /// Masks the secrets that colours or escapes hid in the raw bytes.
    pub(super) fn mask_cleaned(&mut self, secrets: &Secrets) {
        let (raw, parsed) = (&*self.raw, &mut self.parsed);
        let may_hide = !parsed.rewritten.is_empty()
            && (memchr::memchr2(0x1b, b'\\', raw).is_some() || self.dialect.is_framed);
        if !may_hide || !secrets.may_be_in(&parsed.rewritten) {
            return;
        }
        for index in 0..parsed.lines.len() {
            let line = parsed.lines[index];
            if line.role == LineRole::First
                && line.start as usize >= raw.len()
                && let Cow::Owned(masked) = secrets.masked(parsed.full(&line, raw))
            {
                let text_len = memchr::memchr(b'\n', &masked).unwrap_or(masked.len()) as u32;
                parsed.lines[index] = BlockLine {
                    start: (raw.len() + parsed.rewritten.len()) as u32,
                    header_len: line.header_len.min(text_len),
                    text_len,
                    full_len: masked.len() as u32,
                    ..line
                };
                parsed.rewritten.extend(masked);
            }
        }
    }

    /// Leaves out the records that match one of `regexes`, as they are read or as they were
    /// written, and says how many.
    pub(super) fn ignore(&mut self, regexes: &[Regex]) -> u64 {
        let is_ignored = |record: &Record| {
            let written = record.written();
            let mut texts = record
                .full
                .split(|&byte| byte == b'\n')
                .chain(written.filter(|_| record.meta.is_some()));
            texts.any(|text| regexes.iter().any(|regex| regex.is_match(text)))
        };
        let ignored: Vec<usize> =
            self.records().filter(is_ignored).map(|record| record.index).collect();
        ignored.iter().for_each(|&index| self.parsed.lines[index].role = LineRole::Ignored);
        ignored.len() as u64
    }

    /// The lines of the source that a line of the block stands for. Only a frame has several.
    #[inline]
    pub(super) fn source_lines(&self, index: usize) -> RangeInclusive<u64> {
        match self.dialect.is_framed {
            true => frame::numbers(&self.raw[self.parsed.lines[index].raw()]).0,
            false => self.first_line + index as u64..=self.first_line + index as u64,
        }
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
    index: usize,
    block: &'a Block,
}

impl<'a> Record<'a> {
    /// The number of each line of the source that is in this record and not blank. A row of a
    /// table, or a value of a JSON document, counts as its first line.
    pub(crate) fn line_numbers(&self) -> impl Iterator<Item = u64> + use<'a> {
        self.spans().map(|lines| *lines.start())
    }

    /// The lines that are not blank, each with its number, as a person would want to read them: with
    /// their prefix or their keys, but out of a container's JSON.
    pub(crate) fn numbered_lines(&self) -> Vec<(u64, Cow<'a, str>)> {
        let is_container = |meta: &Meta| {
            !meta.holds_whole_record() && self.written().any(|line| line.starts_with(b"{"))
        };
        let texts: Vec<_> = match self.meta.filter(|meta| !is_container(meta)) {
            Some(_) => self.written().map(clean::clean_line).collect(),
            None => self.full.split(|&byte| byte == b'\n').map(String::from_utf8_lossy).collect(),
        };
        let (mut numbers, mut number) = (self.line_numbers(), self.line);
        let filled = texts
            .into_iter()
            .enumerate()
            .filter(|(index, text)| *index == 0 || !text.trim().is_empty());
        let numbered = |(_, text)| {
            number = numbers.next().unwrap_or(number);
            (number, text)
        };
        filled.map(numbered).collect()
    }

    /// All its lines as they were logged, each with its number, but without colours and controls.
    /// A row of a table is a JSON object.
    pub(crate) fn logged_lines(&self) -> impl Iterator<Item = (u64, Cow<'a, [u8]>)> + use<'a> {
        let block = self.block;
        block.parsed.linked(self.index).map(move |(index, line)| {
            let logged = line.content(&block.raw, &block.dialect);
            let logged = logged.strip_suffix(b"\r").unwrap_or(logged);
            let text = match clean::is_clean(logged) && !logged.starts_with(clean::BOM_BYTES) {
                true => logged.into(),
                false => clean::clean_line(logged).into_owned().into_bytes().into(),
            };
            (*block.source_lines(index).start(), text)
        })
    }

    /// The lines before they were unwrapped. A row of a table is a JSON object.
    fn written(&self) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        let Block { raw, parsed, dialect, .. } = self.block;
        parsed.linked(self.index).map(|(_, line)| line.content(raw, dialect))
    }

    /// The same as [`line_numbers`](Self::line_numbers), with all the lines of a row or value.
    pub(crate) fn spans(&self) -> impl Iterator<Item = RangeInclusive<u64>> + use<'a> {
        let (block, mut is_filled) = (self.block, false);
        block.parsed.linked(self.index).filter_map(move |(index, line)| {
            is_filled = if line.role == LineRole::Piece { is_filled } else { !line.is_blank() };
            is_filled.then(|| block.source_lines(index))
        })
    }

    /// Whether [`extras`](Self::extras) can give any. It is far quicker to ask.
    #[inline]
    pub(crate) fn may_have_extras(&self) -> bool {
        self.meta.is_some() || wrap::may_have_structured_data(self.text)
    }

    /// The keys beside the message in the wrappers of the first line, which is read again.
    pub(crate) fn extras(&self) -> Vec<Extra> {
        if !self.may_have_extras() {
            return Vec::new();
        }
        let Block { raw, parsed, dialect, .. } = self.block;
        let lines = parsed.linked(self.index);
        let pieces =
            lines.take_while(|&(index, line)| index == self.index || line.role == LineRole::Piece);
        wrap::extras(pieces.map(|(_, piece)| piece.content(raw, dialect)), self.text, dialect)
    }

    #[cfg(any(test, fuzzing))]
    pub(crate) fn line_count(&self) -> u64 {
        self.spans().count() as u64
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LineRole {
    /// It begins a record, or is blank.
    First,
    Continuation,
    /// It begins a record that the user wants left out.
    Ignored,
    /// A container runtime split a line, and this is not the first part. It has no text of its own.
    Piece,
}

/// One raw line. Positions fit in 32 bits, as blocks are small.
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
    /// The index of the next line of its record; 0 if there is none.
    pub next: u32,
    /// The index of its last piece, which is its own if it is whole.
    pub last_piece: u32,
    /// An index into [`Parsed::metas`], or [`BlockLine::NO_META`].
    pub meta: u32,
    /// A hash of the container and stream that wrote it; 0 if it names none.
    pub lane: u32,
    pub role: LineRole,
    /// Its last piece is missing.
    pub is_unfinished: bool,
}

impl BlockLine {
    pub const NO_META: u32 = u32::MAX;

    /// A record of one line, whose text is the first `len` of its `raw` bytes.
    #[inline]
    pub fn verbatim(index: usize, raw: Range<usize>, len: usize) -> BlockLine {
        BlockLine {
            start: raw.start as u32,
            header_len: 0,
            text_len: len as u32,
            full_len: len as u32,
            raw_start: raw.start as u32,
            raw_end: raw.end as u32,
            next: 0,
            last_piece: index as u32,
            meta: BlockLine::NO_META,
            lane: 0,
            role: LineRole::First,
            is_unfinished: false,
        }
    }

    #[inline]
    pub fn is_blank(&self) -> bool {
        self.text_len == 0
    }

    /// What is to be unwrapped: the raw line up to the limit, less a frame's numbers.
    pub fn content<'a>(&self, raw: &'a [u8], dialect: &Dialect) -> &'a [u8] {
        let line = &raw[self.raw()];
        let start = if dialect.is_framed { frame::numbers(line).1 } else { 0 };
        clean::truncate(&line[start..], MAX_RECORD_BYTES)
    }

    fn raw(&self) -> Range<usize> {
        self.raw_start as usize..self.raw_end as usize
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

    pub fn opening(&self, line: &BlockLine, raw: &[u8]) -> Option<Opening> {
        match self.meta(line) {
            Some(meta) if meta.holds_whole_record() => Some(Opening::Wrapper),
            _ => Opening::of(self.message(line, raw)),
        }
    }

    /// How many raw bytes lie from the start of `first` to the end of `last`.
    pub fn raw_len(&self, first: &BlockLine, last: &BlockLine) -> usize {
        (self.lines[last.last_piece as usize].raw_end - first.raw_start) as usize
    }

    /// The line at `index` and the rest of its record, each with its index.
    fn linked(&self, index: usize) -> impl Iterator<Item = (usize, &BlockLine)> {
        let next = |&index: &usize| Some(self.lines[index].next as usize).filter(|&next| next > 0);
        std::iter::successors(Some(index), next).map(|index| (index, &self.lines[index]))
    }
}
