//! Finds a place where a block can end: one that no record crosses, whatever lines come next.

use std::ops::Range;

use memchr::memrchr_iter;

use super::MAX_RECORD_BYTES;
use super::block::Parsed;
use super::dialect::Dialect;
use super::multiline::{Chains, Grouping, LOOKAHEAD, Lines, MAX_DETAIL_LINES};
use super::split::LineSplitter;

/// How many lines from the end are tried in turn. The first is nearly always enough where
/// lines have headers, and the second where they have none.
const TAILS: [usize; 4] = [3, MAX_DETAIL_LINES + 3, 2 * LOOKAHEAD, 8 * LOOKAHEAD];

/// Traces of several containers could overlap without end. Past this they are ended.
const MAX_OVERLAP_BYTES: usize = 8 * MAX_RECORD_BYTES;

pub(super) struct BoundaryFinder<'a> {
    grouping: &'a Grouping,
    splitter: LineSplitter,
    parsed: Parsed,
    chains: Chains,
    /// For each line, whether a record may cross its start.
    is_crossed: Vec<bool>,
}

impl<'a> BoundaryFinder<'a> {
    pub fn new(grouping: &'a Grouping) -> Self {
        let (splitter, parsed, chains, is_crossed) = Default::default();
        Self { grouping, splitter, parsed, chains, is_crossed }
    }

    /// A late boundary in `raw`; 0 if there is none. `raw` is whole lines, and begins at one.
    pub fn last_in(&mut self, raw: &[u8], dialect: &Dialect) -> usize {
        for tail in TAILS {
            let start = memrchr_iter(b'\n', raw)
                .nth(tail + 2 * dialect.max_interleaved())
                .map_or(0, |at| at + 1);
            if let Some(boundary) =
                self.search(&raw[start..], dialect, Self::cross_unless_evident, start == 0)
            {
                return start + boundary;
            }
            if start == 0 {
                break;
            }
        }
        let forced = if raw.len() > MAX_OVERLAP_BYTES && dialect.has_lanes { raw.len() } else { 0 };
        self.search(raw, dialect, Self::cross_records, true).unwrap_or(forced)
    }

    /// A late boundary that holds whatever lines come before and after `raw`.
    pub fn evident_in(&mut self, raw: &[u8], dialect: &Dialect) -> Option<usize> {
        self.search(raw, dialect, Self::cross_unless_evident, false)
    }

    /// `cross` says which lines of a chain are tied to the line before them.
    fn search(
        &mut self,
        raw: &[u8],
        dialect: &Dialect,
        cross: Crossing,
        is_from_start: bool,
    ) -> Option<usize> {
        self.splitter.split(raw, dialect, &mut self.parsed);
        self.chains.build(&self.parsed, dialect);
        let (parsed, reach) = (&self.parsed, dialect.max_interleaved() + 1);
        let len = parsed.lines.len();
        self.is_crossed.clear();
        self.is_crossed.resize(len, false);
        self.is_crossed[..len.min(if is_from_start { 1 } else { reach })].fill(true);

        for chain in self.chains.iter() {
            let line = |at: usize| &parsed.lines[chain[at] as usize];
            let is_from_start = is_from_start || (dialect.has_lanes && chain[0] as usize >= reach);
            let may_go_on = line(chain.len() - 1).last_piece as usize + reach >= len;
            let lines = Lines { chain, parsed, raw, headed: dialect.headed(line(0).lane) };
            // In the chain, `chain.len()` stands for the line that is yet to come.
            let mut tie = |tied: Range<usize>| {
                let first =
                    tied.start.checked_sub(1).map_or(0, |before| chain[before] as usize + 1);
                let end = chain.get(tied.end - 1).map_or(len, |&last| last as usize + 1);
                self.is_crossed[first..end].fill(true);
            };
            cross(self.grouping, &lines, ChainEnds { is_from_start, may_go_on }, &mut tie);
            for (at, &index) in chain.iter().enumerate() {
                self.is_crossed[index as usize + 1..=line(at).last_piece as usize].fill(true);
            }
        }
        let index = self.is_crossed.iter().rposition(|is_crossed| !is_crossed)?;
        Some(parsed.lines[index].raw_start as usize)
    }

    /// The quick way: by each line and a few before it.
    fn cross_unless_evident(
        grouping: &Grouping,
        lines: &Lines,
        ends: ChainEnds,
        tie: &mut dyn FnMut(Range<usize>),
    ) {
        // A first line that may be the last piece of another says nothing.
        let skipped = usize::from(!ends.is_from_start);
        let known = Lines { chain: &lines.chain[skipped..], ..*lines };
        let len = lines.chain.len();
        let is_evident = |at: usize| match at {
            0 => ends.is_from_start,
            _ if at == len => !ends.may_go_on,
            _ => grouping.always_begins_record(&known, at - skipped, ends.is_from_start),
        };
        (0..=len).filter(|&at| !is_evident(at)).for_each(|at| tie(at..at + 1));
    }

    /// The sure way: by the records, less those that more lines could change.
    fn cross_records(
        grouping: &Grouping,
        lines: &Lines,
        ends: ChainEnds,
        tie: &mut dyn FnMut(Range<usize>),
    ) {
        let (mut first, len) = (0, lines.chain.len());
        while first < len {
            let rest = Lines { chain: &lines.chain[first..], ..*lines };
            let record_len = grouping.record_len(&rest);
            if ends.may_go_on && first + record_len + LOOKAHEAD >= len {
                return tie(first + 1..len + 1);
            }
            let seen = record_len + rest.refused_after(record_len);
            if seen > 1 {
                tie(first + 1..first + seen);
            }
            first += record_len;
        }
    }
}

/// What is known beyond the ends of a chain.
#[derive(Clone, Copy)]
struct ChainEnds {
    /// No line before it can belong to it.
    is_from_start: bool,
    may_go_on: bool,
}

type Crossing = fn(&Grouping, &Lines, ChainEnds, &mut dyn FnMut(Range<usize>));
