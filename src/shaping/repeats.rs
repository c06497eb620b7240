//! [`Repeats`] remembers the shapes of messages that come again word for word, as half the lines
//! of a typical log do. Those need no scanning at all.

use std::hash::{BuildHasher, Hasher};

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::Numbers;

/// What the remembered text may take; about a core's share of the processor's cache.
const MAX_BYTES: usize = 3 << 20;

/// The lengths of a record's three parts, its shape and its numbers.
const HEADER_BYTES: usize = 3 * 2 + 4 + 16;

#[derive(Default)]
pub(super) struct Repeats {
    hasher: RandomState,
    /// Where each record starts.
    table: HashTable<u32>,
    /// Each is a header, the start of a key, a body and its anchors. They lie together, as the
    /// time goes on fetching them.
    records: Vec<u8>,
}

#[derive(Clone, Copy)]
pub(super) struct Repeat {
    pub shape: u32,
    pub numbers: Numbers,
}

struct KeptRepeat<'a> {
    repeat: Repeat,
    key: &'a [u8],
    body: &'a [u8],
    anchors: &'a [[u8; 2]],
}

impl<'a> KeptRepeat<'a> {
    #[inline(always)]
    fn at(records: &'a [u8], start: u32) -> Option<Self> {
        let (header, rest) = records[start as usize..].split_first_chunk::<HEADER_BYTES>()?;
        let length = |at: usize| usize::from(u16::from_le_bytes([header[at], header[at + 1]]));
        let (key, rest) = rest.split_at_checked(length(0))?;
        let (body, rest) = rest.split_at_checked(length(2))?;
        let repeat = Repeat {
            shape: u32::from_le_bytes(*header[6..].first_chunk()?),
            numbers: Numbers::from_bytes(*header.last_chunk()?),
        };
        Some(Self { repeat, key, body, anchors: rest.get(..length(4))?.as_chunks().0 })
    }
}

impl Repeats {
    #[inline(always)]
    pub fn hash(&self, key: &[u8], body: &[u8]) -> u64 {
        hash_of(&self.hasher, key, body)
    }

    /// What was kept for this very `body`, after this start of a key, and its anchors.
    #[inline(always)]
    pub fn find(&self, hash: u64, key: &[u8], body: &[u8]) -> Option<(Repeat, &[[u8; 2]])> {
        for &start in self.table.iter_hash(hash) {
            let kept = KeptRepeat::at(&self.records, start)?;
            if kept.body == body && kept.key == key {
                return Some((kept.repeat, kept.anchors));
            }
        }
        None
    }

    #[cold]
    pub fn keep(
        &mut self,
        key: &[u8],
        body: &[u8],
        repeat: Repeat,
        anchors: impl ExactSizeIterator<Item = usize>,
    ) {
        let lengths = [key.len(), body.len(), 2 * anchors.len()];
        let length = HEADER_BYTES + lengths.iter().sum::<usize>();
        if length > u16::MAX.into() {
            return;
        }
        if self.records.len() + length > MAX_BYTES {
            self.clear();
        }
        let Self { hasher, table, records, .. } = self;
        // Growing would leave copies behind.
        records.reserve_exact(MAX_BYTES - records.len());
        let start = records.len() as u32;
        let short = |number: usize| (number as u16).to_le_bytes();
        records.extend(lengths.into_iter().flat_map(short));
        for part in [&repeat.shape.to_le_bytes()[..], &repeat.numbers.to_bytes(), key, body] {
            records.extend_from_slice(part);
        }
        records.extend(anchors.flat_map(short));
        let hash_at = |&start: &u32| {
            KeptRepeat::at(records, start).map_or(0, |it| hash_of(hasher, it.key, it.body))
        };
        table.insert_unique(hash_at(&start), start, hash_at);
    }

    pub fn clear(&mut self) {
        self.table.clear();
        self.records.clear();
    }
}

#[inline(always)]
fn hash_of(state: &RandomState, key: &[u8], body: &[u8]) -> u64 {
    let mut hasher = state.build_hasher();
    hasher.write(key);
    hasher.write(body);
    hasher.finish()
}
