//! A [`TextTable`] keeps something for each of many short texts, with no allocation for any.

use std::hash::{BuildHasher, Hasher};

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use crate::scan::lanes;

pub(super) struct TextTable<T> {
    hasher: RandomState,
    /// Positions in `rows`.
    index: HashTable<u32>,
    /// In the order in which they came.
    rows: Vec<TextRow<T>>,
    /// Their texts, end to end.
    texts: Vec<u8>,
}

struct TextRow<T> {
    hash: u64,
    /// A text has a row in each group that has it.
    group: u32,
    length: u32,
    start: usize,
    value: T,
}

impl<T> TextRow<T> {
    #[inline(always)]
    fn text<'t>(&self, texts: &'t [u8]) -> &'t [u8] {
        &texts[self.start..][..self.length as usize]
    }
}

impl<T> Default for TextTable<T> {
    fn default() -> Self {
        Self::with_capacity(0)
    }
}

impl<T> TextTable<T> {
    pub fn with_capacity(rows: usize) -> Self {
        const USUAL_TEXT_BYTES: usize = 12;
        Self {
            hasher: RandomState::default(),
            index: HashTable::with_capacity(rows),
            rows: Vec::with_capacity(rows),
            texts: Vec::with_capacity(rows * USUAL_TEXT_BYTES),
        }
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// What `text` has in `group`, which is `first` if it is new there.
    #[inline(always)]
    pub fn entry(&mut self, group: u32, text: &[u8], first: T) -> &mut T {
        let Self { hasher, index, rows, texts } = self;
        let mut hasher = hasher.build_hasher();
        hasher.write(text);
        hasher.write_u32(group);
        let hash = hasher.finish();
        let is_same = |&at: &u32| {
            let row = &rows[at as usize];
            (row.hash, row.group) == (hash, group) && lanes::are_equal(row.text(texts), text)
        };
        let position = match index.entry(hash, is_same, |&at| rows[at as usize].hash) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(place) => {
                let (length, start) = (text.len() as u32, texts.len());
                texts.extend_from_slice(text);
                rows.push(TextRow { hash, group, length, start, value: first });
                *place.insert(rows.len() as u32 - 1).get()
            }
        };
        &mut rows[position as usize].value
    }

    pub fn iter(&self) -> impl Iterator<Item = (u32, &[u8], &T)> {
        self.rows.iter().map(|row| (row.group, row.text(&self.texts), &row.value))
    }

    /// Visits the rows in order.
    pub fn retain(&mut self, mut keeps: impl FnMut(&mut T) -> bool) {
        let Self { index, rows, texts, .. } = self;
        rows.retain_mut(|row| keeps(&mut row.value));
        let mut end = 0;
        for row in rows.iter_mut() {
            texts.copy_within(row.start..row.start + row.length as usize, end);
            (row.start, end) = (end, end + row.length as usize);
        }
        texts.truncate(end);
        *index = HashTable::with_capacity(2 * rows.len() + 1);
        for (position, row) in (0..).zip(rows.iter()) {
            index.insert_unique(row.hash, position, |&at| rows[at as usize].hash);
        }
    }
}
