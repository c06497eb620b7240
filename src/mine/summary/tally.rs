//! A [`Tally`] is all that is kept about the records of one shape. Tallies add, in any order.

use crate::watch::Signs;

/// A folded word, by its position among the words of a key, and its text.
pub(super) type Constant = (u32, Box<[u8]>);

/// A key with its tally.
pub(super) type Keyed = (Box<[u8]>, Tally);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    pub count: u64,
    /// The least record in byte order, a choice that does not depend on the order of reading.
    pub example: Vec<u8>,
    /// Folded words that are nevertheless the same in every record, so mining can have them back.
    pub(super) constants: Vec<Constant>,
    pub signs: Signs,
}

impl Tally {
    /// Counts one record.
    #[inline]
    pub fn record(&mut self, record: &[u8]) {
        if self.count == 0 || *record < *self.example {
            record.clone_into(&mut self.example);
        }
        self.count += 1;
    }

    pub fn add(&mut self, other: Self) {
        if self.count == 0 {
            *self = other;
        } else if other.count > 0 {
            self.count = self.count.saturating_add(other.count);
            self.signs.add(&other.signs);
            self.constants.retain(|constant| other.constants.contains(constant));
            if other.example < self.example {
                self.example = other.example;
            }
        }
    }

    /// Adds the count and the example of `other`, which may be of another shape.
    pub fn add_records(&mut self, other: &Self) {
        if other.count > 0 && (self.count == 0 || other.example < self.example) {
            self.example.clone_from(&other.example);
        }
        self.count = self.count.saturating_add(other.count);
    }

    /// The example's first line, which is what the shape is the shape of.
    pub fn first_line(&self) -> &[u8] {
        &self.example[..memchr::memchr(b'\n', &self.example).unwrap_or(self.example.len())]
    }

    /// Roughly the bytes that this tally takes in a table, under `key`.
    pub(super) fn weight(&self, key: &[u8]) -> usize {
        const OVERHEAD: usize = 208;
        OVERHEAD + key.len() + self.example.len() + self.constants.len() * 64 + self.signs.weight()
    }
}
