//! Pieces, which end anywhere, become runs of whole records with known line numbers.

use memchr::{memchr, memchr_iter, memrchr};

use super::MAX_RECORD_BYTES;
use super::buffer::Buffer;
use super::feed::Then;
use super::parse::BlockParser;

/// With more than this held back, looking for the end of a record after every
/// piece would take quadratic time.
const LONG_CARRY: usize = 64 << 10;

#[derive(Default)]
pub(super) struct Stitcher {
    /// What is held back from earlier pieces. It begins where a record begins.
    carry: Vec<u8>,
    /// Where the unfinished line in `carry` begins.
    last_line: usize,
    /// How long `carry` must grow before it is worth searching again.
    retry_at: usize,
    /// The lines of the current source that have been let go.
    lines: u64,
}

impl Stitcher {
    /// Replaces the next piece with whole records, perhaps none, and returns the
    /// number of lines before them in their source.
    pub fn stitch(&mut self, piece: &mut Buffer, then: Then, parser: &mut BlockParser) -> u64 {
        let lines_before = self.lines;
        if self.carry.last() == Some(&0) && piece.first() == Some(&0) {
            piece.drop_first_byte();
        }
        let too_soon = self.carry.len() + piece.len() < self.retry_at;
        if then == Then::More && (too_soon || memchr(b'\n', piece).is_none()) {
            self.hold(piece);
            piece.clear();
            return lines_before;
        }

        piece.prepend(&self.carry);
        self.carry.clear();
        self.last_line = 0;
        let whole_lines = || memrchr(b'\n', piece).map_or(0, |newline| newline + 1);
        let end = match then {
            Then::More => parser.last_boundary(&piece[..whole_lines()]),
            Then::Silence => whole_lines(),
            Then::End => piece.len(),
        };
        self.hold(&piece[end..]);
        piece.truncate(end);

        let held = self.carry.len();
        self.retry_at = if held > LONG_CARRY { held + held / 2 } else { 0 };
        self.lines = match then {
            Then::End => 0,
            _ => lines_before + memchr_iter(b'\n', piece).count() as u64,
        };
        lines_before
    }

    fn hold(&mut self, bytes: &[u8]) {
        if let Some(newline) = memrchr(b'\n', bytes) {
            self.last_line = self.carry.len() + newline + 1;
        }
        self.carry.extend_from_slice(bytes);
        // The byte beyond the limit tells the parser that the line was cut.
        self.carry.truncate(self.last_line + MAX_RECORD_BYTES + 1);
    }
}
