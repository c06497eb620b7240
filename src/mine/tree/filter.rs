//! A [`HashFilter`] is a set of hashes that all threads fill. It errs only towards too many.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

pub(super) struct HashFilter(Vec<AtomicU64>);

impl HashFilter {
    pub fn with_room_for(hashes: usize) -> Self {
        Self((0..(hashes / 4).next_power_of_two()).map(|_| AtomicU64::new(0)).collect())
    }

    /// Says whether it may have been there.
    pub fn insert(&self, hash: u64) -> bool {
        let (word, bits) = self.place_of(hash);
        word.fetch_or(bits, Relaxed) & bits == bits
    }

    pub fn may_have(&self, hash: u64) -> bool {
        let (word, bits) = self.place_of(hash);
        word.load(Relaxed) & bits == bits
    }

    fn place_of(&self, hash: u64) -> (&AtomicU64, u64) {
        let bits = [46, 52, 58].iter().fold(0, |bits, shift| bits | 1 << (hash >> shift & 63));
        (&self.0[hash as usize & (self.0.len() - 1)], bits)
    }
}
