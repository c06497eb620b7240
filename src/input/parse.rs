//! Raw bytes become lines, and lines become records.
//!
//! The [`BlockParser`] carries nothing over from one record to the next. So the bytes
//! can be split wherever a record begins, and [`BlockParser::last_boundary`] finds such
//! a place.

use std::iter::Peekable;
use std::ops::Range;

use bstr::ByteSlice;
use memchr::{memchr, memchr_iter, memrchr_iter};

use super::MAX_RECORD_BYTES;
use super::block::{Block, BlockLine, Parsed};
use super::clean::{self, clean_line};
use super::multiline::{self, Grouping, Lines};
use super::options::InputSettings;
use super::report::{LineCounts, Oddity};
use super::wrap::{self, Meta, Unwrapper};

/// How far from the end to look for a line that begins a record in any context.
const BOUNDARY_SEARCH_LINES: usize = 256;

pub(super) struct BlockParser<'a> {
    grouping: &'a Grouping,
    unwrapper: Unwrapper<'a>,
    /// What was odd in the last bytes split, by line index.
    oddities: Vec<(Oddity, u32)>,
    metas_used: usize,
    joined: Vec<u8>,
    trial: Parsed,
}

impl<'a> BlockParser<'a> {
    pub fn new(settings: &'a InputSettings) -> Self {
        BlockParser {
            grouping: &settings.grouping,
            unwrapper: Unwrapper::new(settings.field.as_deref()),
            oddities: Vec::new(),
            metas_used: 0,
            joined: Vec::new(),
            trial: Parsed::default(),
        }
    }

    /// Finds the records in a block's raw bytes.
    pub fn parse(&mut self, block: &mut Block, tally: &mut LineCounts) {
        let (raw, parsed) = (&*block.raw, &mut block.parsed);
        let survey = self.split(raw, parsed);
        let may_group = match self.grouping {
            Grouping::Auto => survey.has_continuation,
            Grouping::Off => false,
            Grouping::FirstLine(_) => true,
        };
        if may_group || survey.has_long_line {
            self.group(raw, parsed);
        }

        tally.lines += u64::from(survey.lines);
        tally.blank += u64::from(survey.blank);
        for &(oddity, index) in &self.oddities {
            tally.note(block.source, oddity, block.first_line + u64::from(index));
        }
    }

    /// A late position in `raw` where a record begins whatever comes next; 0 if there
    /// is none. `raw` is whole lines, and begins with a record.
    pub fn last_boundary(&mut self, raw: &[u8]) -> usize {
        let mut trial = std::mem::take(&mut self.trial);
        let boundary = self
            .evident_boundary(raw, &mut trial)
            .unwrap_or_else(|| self.settled_boundary(raw, &mut trial));
        self.trial = trial;
        boundary
    }

    /// The quick way, from the end. The very last line is nearly always an answer.
    fn evident_boundary(&mut self, raw: &[u8], trial: &mut Parsed) -> Option<usize> {
        let mut starts = memrchr_iter(b'\n', raw).map(|at| at + 1).chain([0]);
        let (mut end, mut start) = (starts.next()?, starts.next()?);
        for previous in starts.take(BOUNDARY_SEARCH_LINES) {
            let (before, line) = (&raw[previous..start - 1], &raw[start..end - 1]);
            if !self.unwrapper.is_partial(limited(before))
                && !self.unwrapper.is_partial(limited(line))
            {
                let line = &raw[start..end];
                self.split(line, trial);
                let message = trial.message(&trial.lines[0], line);
                let grouping = self.grouping;
                if grouping.always_begins_record(message, || self.follows_exception(&raw[..start]))
                {
                    return Some(start);
                }
            }
            (start, end) = (previous, start);
        }
        None
    }

    /// Whether the line after the whole lines `before` may be in the message of an exception.
    fn follows_exception(&mut self, before: &[u8]) -> bool {
        let mut trial = Parsed::default();
        // One more, as the earliest may be the last piece of a line.
        before[..before.len() - 1].rsplit_str("\n").take(multiline::MAX_DETAIL_LINES + 1).any(
            |line| {
                self.split(line, &mut trial);
                let is_exception = |first| multiline::names_exception(trial.message(first, line));
                trial.lines.first().is_some_and(is_exception)
                    || self.unwrapper.is_partial(limited(line))
            },
        )
    }

    /// The sure way, from the start: the last boundary that more lines cannot move.
    fn settled_boundary(&mut self, raw: &[u8], trial: &mut Parsed) -> usize {
        self.split(raw, trial);
        let (mut next, mut boundary) = (0, 0);
        // One more, as the last line may be waiting for further pieces.
        while next + multiline::LOOKAHEAD + 1 < trial.lines.len() {
            boundary = trial.lines[next].raw_start as usize;
            next += self.grouping.record_len(Lines::new(trial, raw, next));
        }
        boundary
    }

    /// Fills `parsed` with clean, unwrapped lines, each a record of its own.
    fn split(&mut self, raw: &[u8], parsed: &mut Parsed) -> BlockSurvey {
        parsed.lines.clear();
        parsed.rewritten.clear();
        self.oddities.clear();
        self.metas_used = 0;

        let all_clean = clean::is_clean(raw);
        let mut survey = BlockSurvey::default();
        let mut ranges = line_ranges(raw).peekable();
        while let Some(range) = ranges.next() {
            let text = raw[range.clone()].trim_ascii_end();
            let is_ready = range.len() <= MAX_RECORD_BYTES
                && (all_clean || clean::is_clean(text))
                && !text.starts_with("\u{feff}".as_bytes())
                && !wrap::may_be_wrapped(text);
            if is_ready {
                let line = BlockLine::verbatim(survey.lines, range, text.len());
                survey.add(&line, text);
                parsed.lines.push(line);
            } else {
                let line = BlockLine::verbatim(survey.lines, range, 0);
                let line = self.rewrite(line, raw, &mut ranges, parsed);
                survey.add(&line, parsed.message(&line, raw));
                survey.has_long_line |= is_long(&line, &line);
                parsed.lines.push(line);
            }
        }
        survey
    }

    /// Cleans and unwraps a line, taking its further pieces from `following`.
    #[inline(never)]
    fn rewrite(
        &mut self,
        mut line: BlockLine,
        raw: &[u8],
        following: &mut Peekable<impl Iterator<Item = Range<usize>>>,
        parsed: &mut Parsed,
    ) -> BlockLine {
        if parsed.metas.len() == self.metas_used {
            parsed.metas.push(Meta::default());
        }
        let meta = &mut parsed.metas[self.metas_used];
        let first_piece = &raw[line.raw_start as usize..line.raw_end as usize];
        self.unwrapper.begin(limited(first_piece), meta);
        while !is_long(&line, &line)
            && self.unwrapper.wants_piece()
            && let Some(piece) =
                following.next_if(|next| self.unwrapper.add_piece(limited(&raw[next.clone()])))
        {
            line.raw_end = piece.end as u32;
            line.pieces += 1;
        }

        // Of course JSON is broken where it was cut; one notice is enough.
        let is_cut = is_long(&line, &line);
        let unwrapped = self.unwrapper.finish(meta, |oddity| {
            if !(is_cut && oddity == Oddity::BrokenJson) {
                self.oddities.push((oddity, line.index));
            }
        });

        let out = &mut parsed.rewritten;
        let start = out.len();
        let message = unwrapped.message;
        let mut texts = line_ranges(message).map(|range| clean_line(&message[range]));
        if let Some(first) = texts.find(|text| !text.is_empty()) {
            if unwrapped.wants_header {
                meta.write_header(&first, out);
            }
            line.header_len = (out.len() - start) as u32;
            out.extend_from_slice(first.as_bytes());
            for text in texts {
                out.push(b'\n');
                out.extend_from_slice(text.as_bytes());
            }
        }
        let full = out[start..].trim_ascii_end();
        line.start = (raw.len() + start) as u32;
        line.full_len = full.len() as u32;
        line.text_len = memchr(b'\n', full).unwrap_or(full.len()) as u32;
        if unwrapped.is_wrapped {
            line.meta = self.metas_used as u32;
            self.metas_used += 1;
        }
        line
    }

    /// Gives each first line its continuations, and cuts what is too long.
    fn group(&mut self, raw: &[u8], parsed: &mut Parsed) {
        let mut first = 0;
        while first < parsed.lines.len() {
            let len = self.grouping.record_len(Lines::new(parsed, raw, first));
            let group = &parsed.lines[first..first + len];
            let (mut head, last) = (group[0], group[len - 1]);
            if len > 1 {
                self.joined.clear();
                self.joined.extend_from_slice(parsed.full(&head, raw));
                for line in &group[1..] {
                    let full = parsed.full(line, raw);
                    self.joined.push(b'\n');
                    self.joined.extend_from_slice(&full[line.header_len as usize..]);
                }
                head.start = (raw.len() + parsed.rewritten.len()) as u32;
                head.full_len = self.joined.len() as u32;
                head.group_len = len as u32;
                parsed.rewritten.extend_from_slice(&self.joined);
            }
            if is_long(&head, &last) {
                self.oddities.push((Oddity::Cut, head.index));
                let kept = limited(parsed.full(&head, raw));
                // Even a line with nothing but indentation before the cut is not blank.
                head.full_len = kept.trim_ascii_end().len().max(kept.len().min(1)) as u32;
                head.text_len = head.text_len.min(head.full_len);
            }
            parsed.lines[first] = head;
            first += len;
        }
    }
}

/// What splitting found out about a block, so that most blocks can skip grouping.
#[derive(Default)]
struct BlockSurvey {
    lines: u32,
    blank: u32,
    has_continuation: bool,
    has_long_line: bool,
}

impl BlockSurvey {
    #[inline]
    fn add(&mut self, line: &BlockLine, message: &[u8]) {
        self.lines += line.pieces;
        if line.is_blank() {
            self.blank += line.pieces;
        }
        self.has_continuation |= multiline::is_sign_of_continuation(message);
    }
}

/// Where each line is, without its newline.
fn line_ranges(raw: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut newlines = memchr_iter(b'\n', raw);
    let mut start = 0;
    std::iter::from_fn(move || {
        let end = newlines.next().unwrap_or(raw.len());
        let range = (start < raw.len()).then_some(start..end);
        start = end + 1;
        range
    })
}

/// Whether a record is over the limit, either as it was read or as it is now.
fn is_long(head: &BlockLine, last: &BlockLine) -> bool {
    head.full_len.max(last.raw_end - head.raw_start) as usize > MAX_RECORD_BYTES
}

fn limited(bytes: &[u8]) -> &[u8] {
    clean::truncate(bytes, MAX_RECORD_BYTES)
}
