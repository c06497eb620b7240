//! [`Repeats`] remembers the shapes of messages that come again word for word, as half the lines
//! of a typical log do. Those need no scanning at all.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::key::KeyParts;
use crate::scan::lanes;

/// What the remembered text may take; about a core's own cache.
const MAX_BYTES: usize = 1 << 20;
const SIGHTINGS: usize = 1 << 14;

pub(super) struct Repeats {
    hasher: RandomState,
    table: HashTable<Repeat>,
    /// The programs and messages of the table, end to end.
    text: Vec<u8>,
    /// A few bits of the hashes seen lately. A message is kept only when it is seen again, so the
    /// many that never come back cost no copy.
    sightings: Vec<u16>,
}

struct Repeat {
    hash: u64,
    start: u32,
    message_start: u32,
    end: u32,
    shape: u32,
    flags: u8,
}

impl Repeats {
    pub fn new() -> Self {
        Self {
            hasher: RandomState::default(),
            table: HashTable::new(),
            text: Vec::new(),
            sightings: vec![0; SIGHTINGS],
        }
    }

    #[inline]
    pub fn hash(&self, parts: &KeyParts) -> u64 {
        self.hasher.hash_one(parts.text).wrapping_add(parts.program.len() as u64)
    }

    /// The number of the shape that this very text had before.
    #[inline]
    pub fn find(&self, hash: u64, parts: &KeyParts) -> Option<usize> {
        let text = |start: u32, end: u32| &self.text[start as usize..end as usize];
        let is_same = |repeat: &Repeat| {
            (repeat.hash, repeat.flags) == (hash, parts.flags)
                && lanes::are_equal(text(repeat.start, repeat.message_start), parts.program)
                && text(repeat.message_start, repeat.end) == parts.text
        };
        self.table.find(hash, is_same).map(|repeat| repeat.shape as usize)
    }

    /// Notes that `parts`, which was not found, has the shape with this number.
    #[inline]
    pub fn note(&mut self, hash: u64, parts: &KeyParts, shape: usize) {
        let (place, mark) = ((hash >> 16) as usize % SIGHTINGS, (hash >> 40) as u16);
        if std::mem::replace(&mut self.sightings[place], mark) == mark {
            self.keep(hash, parts, shape);
        }
    }

    #[cold]
    fn keep(&mut self, hash: u64, parts: &KeyParts, shape: usize) {
        // One message under very many programs would otherwise make a long chain.
        const MAX_TWINS: usize = 8;
        if self.table.iter_hash(hash).filter(|repeat| repeat.hash == hash).count() >= MAX_TWINS {
            return;
        }
        if self.text.len() + size_of::<Repeat>() * self.table.len() > MAX_BYTES {
            self.clear();
        }
        let start = self.text.len() as u32;
        self.text.extend_from_slice(parts.program);
        let message_start = self.text.len() as u32;
        self.text.extend_from_slice(parts.text);
        let repeat = Repeat {
            hash,
            start,
            message_start,
            end: self.text.len() as u32,
            shape: shape as u32,
            flags: parts.flags,
        };
        self.table.insert_unique(hash, repeat, |repeat| repeat.hash);
    }

    pub fn clear(&mut self) {
        self.table.clear();
        self.text.clear();
    }
}
