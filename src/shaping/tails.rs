//! [`Tails`] remembers the shapes of the quotations that lines end in. A user agent or a statement
//! is long and full of values, and comes again in lines that otherwise differ.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::sightings::Sightings;
use super::{Blanking, Numbers, push_shape};

/// A shorter one is scanned sooner than it is found.
const MIN_TAIL_BYTES: usize = 24;
/// About a core's own cache.
const MAX_BYTES: usize = 512 << 10;

#[derive(Default)]
pub(super) struct Tails {
    hasher: RandomState,
    known: HashTable<KnownTail>,
    sightings: Sightings,
    bytes: usize,
}

struct KnownTail {
    /// The tail, and after so many bytes its shape.
    text: Box<[u8]>,
    length: usize,
    numbers: Numbers,
}

impl KnownTail {
    #[inline(always)]
    fn tail(&self) -> &[u8] {
        &self.text[..self.length]
    }
}

impl Tails {
    /// The same as [`push_shape`]. No value crosses a `"`, nor depends on what lies beyond one.
    #[inline]
    pub fn push_shape(
        &mut self,
        blanking: &impl Blanking,
        text: &[u8],
        key: &mut Vec<u8>,
    ) -> Numbers {
        let quote = text.strip_suffix(b"\"").and_then(|inside| memchr::memrchr(b'"', inside));
        let Some(quote) = quote.filter(|quote| text.len() - quote >= MIN_TAIL_BYTES) else {
            return push_shape(blanking, text, key);
        };
        let numbers = push_shape(blanking, &text[..=quote], key);
        key.pop();
        let (tail, start) = (&text[quote..], key.len());
        let hash = self.hasher.hash_one(tail);
        if let Some(known) = self.known.find(hash, |known| known.tail() == tail) {
            key.extend_from_slice(&known.text[known.length..]);
            return numbers.followed_by(known.numbers);
        }
        let of_tail = push_shape(blanking, tail, key);
        if self.sightings.is_second(hash) {
            let text = [tail, &key[start..]].concat().into();
            self.keep(hash, KnownTail { text, length: tail.len(), numbers: of_tail });
        }
        numbers.followed_by(of_tail)
    }

    #[cold]
    fn keep(&mut self, hash: u64, tail: KnownTail) {
        if self.bytes > MAX_BYTES {
            self.known.clear();
            self.bytes = 0;
        }
        self.bytes += tail.text.len();
        self.known.insert_unique(hash, tail, |known| self.hasher.hash_one(known.tail()));
    }
}
