//! The [`Framer`] cuts a TCP stream into messages, by either framing of RFC 6587.
//!
//! It never holds more than the limit on a message: a longer one is handed on at once, cut short,
//! and its rest is skipped as it comes.

use crate::listen::Batch;

/// A longer number is no length.
const MAX_DIGITS: usize = 20;

pub(super) struct Framer {
    limit: usize,
    state: FrameState,
    /// The start of a message that is not yet whole.
    held: Vec<u8>,
    /// Whether the current message has been handed on already.
    is_skipping: bool,
    was_counted: bool,
}

#[derive(Clone, Copy)]
enum FrameState {
    /// What is held may be the length of a message, or the start of a line.
    Undecided,
    /// This many bytes are still to come.
    Counted(u64),
    Line,
}

impl Framer {
    pub fn new(limit: usize) -> Self {
        let (is_skipping, was_counted) = (false, false);
        Self { limit, state: FrameState::Undecided, held: Vec::new(), is_skipping, was_counted }
    }

    pub fn feed(&mut self, mut bytes: &[u8], batch: &mut Batch) {
        while let Some(&next) = bytes.first() {
            let used = match self.state {
                FrameState::Undecided => self.decide(next),
                FrameState::Counted(left) => {
                    let length = left.min(bytes.len() as u64);
                    self.state = FrameState::Counted(left - length);
                    self.take(&bytes[..length as usize], length == left, batch);
                    length as usize
                }
                // Python's `SysLogHandler` ends each message with a NUL.
                FrameState::Line => {
                    let end = memchr::memchr2(b'\n', 0, bytes);
                    self.take(&bytes[..end.unwrap_or(bytes.len())], end.is_some(), batch);
                    end.map_or(bytes.len(), |end| end + 1)
                }
            };
            bytes = &bytes[used..];
        }
    }

    /// Hands on what the end of the stream has left unfinished.
    pub fn finish(&mut self, batch: &mut Batch) {
        if !self.held.is_empty() {
            batch.push(
                &std::mem::take(&mut self.held),
                matches!(self.state, FrameState::Counted(_)),
            );
        }
    }

    /// Looks at one more byte of a frame's start, and says how many it used.
    fn decide(&mut self, next: u8) -> usize {
        match (self.held.as_slice(), next) {
            ([], b'\n' | b'\r' | 0) => return 1,
            // `404 not found` is a line, unless this sender is known to count.
            ([digits @ .., b' '], _) if next == b'<' || self.was_counted => {
                let length = str::from_utf8(digits).ok().and_then(|text| text.parse().ok());
                (self.state, self.was_counted) =
                    (FrameState::Counted(length.unwrap_or(u64::MAX)), true);
                self.held.clear();
            }
            ([], b'1'..=b'9') | ([.., b'0'..=b'9'], b'0'..=b'9' | b' ')
                if self.held.len() <= MAX_DIGITS =>
            {
                self.held.push(next);
                return 1;
            }
            _ => (self.state, self.was_counted) = (FrameState::Line, false),
        }
        0
    }

    fn take(&mut self, piece: &[u8], is_last: bool, batch: &mut Batch) {
        if !self.is_skipping {
            self.is_skipping = self.gather(piece, is_last, batch);
        }
        if is_last {
            (self.state, self.is_skipping) = (FrameState::Undecided, false);
        }
    }

    /// Adds `piece` to the message, and says whether that has been handed on.
    fn gather(&mut self, piece: &[u8], is_last: bool, batch: &mut Batch) -> bool {
        let kept = &piece[..piece.len().min(self.limit - self.held.len())];
        let is_cut = kept.len() < piece.len();
        let is_done = is_last || is_cut;
        if is_done && self.held.is_empty() {
            batch.push(kept, is_cut);
            return true;
        }
        // Doubling could take twice the limit for each connection.
        self.held.reserve_exact(kept.len());
        self.held.extend_from_slice(kept);
        if is_done {
            batch.push(&std::mem::take(&mut self.held), is_cut);
        }
        is_done
    }
}

#[cfg(test)]
mod tests {
    use bstr::ByteSlice;

    use super::*;

    /// The messages of `stream`, with `…` after those that were cut.
    fn messages(stream: &str, piece_length: usize) -> Vec<String> {
        let (mut framer, mut batch) = (Framer::new(24), Batch::default());
        stream.as_bytes().chunks(piece_length).for_each(|piece| framer.feed(piece, &mut batch));
        framer.finish(&mut batch);
        let mark = |is_truncated| if is_truncated { "…" } else { "" };
        batch
            .frames()
            .map(|it| format!("{}{}", it.bytes.as_bstr(), mark(it.is_truncated)))
            .collect()
    }

    #[test]
    fn frames_do_not_depend_on_how_the_stream_is_cut() {
        let cases: &[(&str, &[&str])] = &[
            ("<1>a\n\r\n<2>b", &["<1>a", "<2>b"]),
            ("6 <1>a\nb4 <2>c\n<3>d\n", &["<1>a\nb", "<2>c", "<3>d"]),
            ("<1>a\0<2>b\n\x006 <3>c\0d", &["<1>a", "<2>b", "<3>c\0d"]),
            ("4 <1>a5 hello", &["<1>a", "hello"]),
            (
                "404 not found\n2025-03-05\n7\n0 <1>\n12",
                &["404 not found", "2025-03-05", "7", "0 <1>", "12"],
            ),
            ("<1>aaaaaaaaaaaaaaaaaaaaa\n", &["<1>aaaaaaaaaaaaaaaaaaaaa"]),
            ("<1>aaaaaaaaaaaaaaaaaaaaabbb\n<2>c\n", &["<1>aaaaaaaaaaaaaaaaaaaaa…", "<2>c"]),
            ("29 <1>aaaaaaaaaaaaaaaaaaaaa\n<9>x4 <2>c", &["<1>aaaaaaaaaaaaaaaaaaaaa…", "<2>c"]),
            ("99999999999999999999 <1>a\n", &["<1>a\n…"]),
            ("11111111111111111111111111 <1>\n", &["111111111111111111111111…"]),
        ];
        for (stream, expected) in cases {
            for piece_length in 1..=stream.len() {
                assert_eq!(
                    messages(stream, piece_length),
                    *expected,
                    "in pieces of {piece_length}"
                );
            }
        }
    }
}
