//! Pieces, which end anywhere, become runs of whole records with known line numbers.

use memchr::{memchr, memchr_iter, memrchr};

use super::MAX_RECORD_BYTES;
use super::buffer::Buffer;
use super::feed::Then;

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
    /// The lines that have been let go.
    pub lines: u64,
}

impl Stitcher {
    /// Replaces the next piece with whole records, perhaps none.
    pub fn stitch(
        &mut self,
        piece: &mut Buffer,
        then: Then,
        last_boundary: impl FnOnce(&[u8]) -> usize,
    ) {
        if self.carry.last() == Some(&0) && piece.first() == Some(&0) {
            piece.drop_front(1);
        }
        let too_soon = self.carry.len() + piece.len() < self.retry_at;
        if then == Then::More && (too_soon || memchr(b'\n', piece).is_none()) {
            self.hold(piece);
            piece.clear();
            return;
        }

        piece.prepend(&self.carry);
        self.carry.clear();
        self.last_line = 0;
        let whole_lines = || memrchr(b'\n', piece).map_or(0, |newline| newline + 1);
        let end = match then {
            Then::More => last_boundary(&piece[..whole_lines()]),
            Then::Silence => whole_lines(),
            Then::End => piece.len(),
        };
        self.hold(&piece[end..]);
        piece.truncate(end);

        let held = self.carry.len();
        self.retry_at = if held > LONG_CARRY { held + held / 2 } else { 0 };
        self.lines += memchr_iter(b'\n', piece).count() as u64;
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
