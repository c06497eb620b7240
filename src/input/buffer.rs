//! A reusable read buffer with room in front, so that the end of the previous
//! piece can be put there without moving this one.

use std::io::{self, Read};
use std::ops::Deref;

use memchr::memchr;

const HEADROOM: usize = 8 << 10;

#[derive(Default)]
pub(super) struct Buffer {
    /// Never shrinks, so that each byte is zeroed only once.
    bytes: Vec<u8>,
    start: usize,
    end: usize,
}

impl Buffer {
    pub fn clear(&mut self) {
        self.start = HEADROOM;
        self.truncate(0);
        self.grow_to(HEADROOM);
    }

    /// Keeps the first `len` bytes, of which there must be that many.
    pub fn truncate(&mut self, len: usize) {
        self.end = self.start + len;
    }

    pub fn drop_front(&mut self, len: usize) {
        self.start += len;
    }

    pub fn append(&mut self, bytes: &[u8]) {
        self.grow_to(self.end + bytes.len());
        self.bytes[self.end..][..bytes.len()].copy_from_slice(bytes);
        self.end += bytes.len();
    }

    pub fn prepend(&mut self, bytes: &[u8]) {
        if bytes.len() > self.start {
            let len = self.len();
            self.grow_to(bytes.len() + len);
            self.bytes.copy_within(self.start..self.end, bytes.len());
            self.start = bytes.len();
            self.truncate(len);
        }
        self.start -= bytes.len();
        self.bytes[self.start..][..bytes.len()].copy_from_slice(bytes);
    }

    /// Appends `len` bytes, or fewer if the reader ends. What came before an error is kept.
    pub fn fill(&mut self, reader: &mut impl Read, len: usize) -> io::Result<()> {
        let goal = self.end + len;
        self.grow_to(goal);
        while self.end < goal {
            match reader.read(&mut self.bytes[self.end..goal]) {
                Ok(0) => break,
                Ok(read) => self.end += read,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    /// Shortens each run of NULs to one. A hole left by `copytruncate` can be far
    /// longer than a record may be, and must not cost the line that follows it.
    pub fn squeeze_nuls(&mut self) {
        let Some(first) = memchr(0, self) else { return };
        let mut kept = self.start + first + 1;
        for index in self.start + first + 1..self.end {
            let byte = self.bytes[index];
            if byte != 0 || self.bytes[kept - 1] != 0 {
                self.bytes[kept] = byte;
                kept += 1;
            }
        }
        self.end = kept;
    }

    fn grow_to(&mut self, len: usize) {
        if self.bytes.len() < len {
            self.bytes.resize(len, 0);
        }
    }
}

impl Deref for Buffer {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.bytes[self.start..self.end]
    }
}
