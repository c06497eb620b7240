//! A [`Batch`] is some messages end to end, so that threads meet once for many.

use jiff::Timestamp;

const FULL_BYTES: usize = 128 << 10;
const FULL_MESSAGES: usize = 2048;

#[derive(Default)]
pub(crate) struct Batch {
    bytes: Vec<u8>,
    /// Each message's length, and whether it lost its end.
    frames: Vec<(usize, bool)>,
    /// When the first message came.
    received: Timestamp,
}

/// A message as it came.
#[derive(Clone, Copy)]
pub(crate) struct Frame<'a> {
    pub bytes: &'a [u8],
    pub is_truncated: bool,
    pub received: Timestamp,
}

impl Batch {
    pub fn push(&mut self, bytes: &[u8], is_truncated: bool) {
        if self.is_empty() {
            self.received = Timestamp::now();
        }
        self.bytes.extend_from_slice(bytes);
        self.frames.push((bytes.len(), is_truncated));
    }

    pub fn received(&self) -> Timestamp {
        self.received
    }

    pub fn len(&self) -> usize {
        self.frames.len()
    }

    pub fn is_empty(&self) -> bool {
        self.frames.is_empty()
    }

    pub fn is_full(&self) -> bool {
        self.bytes.len() >= FULL_BYTES || self.len() >= FULL_MESSAGES
    }

    pub fn frames(&self) -> impl Iterator<Item = Frame<'_>> {
        let mut rest = self.bytes.as_slice();
        self.frames.iter().map(move |&(length, is_truncated)| {
            let bytes;
            (bytes, rest) = rest.split_at(length);
            Frame { bytes, is_truncated, received: self.received }
        })
    }
}
