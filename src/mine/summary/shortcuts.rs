//! [`Shortcuts`] holds the few folded shapes that were met last. Their folded words are known to vary.
//!
//! In a password spray nearly every line has a new name and one of a handful of shapes. Comparing
//! the text around the name is several times cheaper than splitting the line into words.

use std::ops::Range;

use super::key::FOLDED;
use crate::scan;

const CAPACITY: usize = 8;

#[derive(Default)]
pub(super) struct Shortcuts {
    slots: Vec<Shortcut>,
    /// Which slot is replaced next.
    oldest: usize,
}

struct Shortcut {
    key: Box<[u8]>,
    /// The stretches of the key between its folded words.
    between: Vec<Range<usize>>,
    /// The counter's number for the shape.
    shape: usize,
}

impl Shortcuts {
    /// Remembers a folded key, if its words end so plainly that no scanning is needed to find them.
    pub fn remember(&mut self, key: &[u8], shape: usize) {
        let ends_word =
            |byte: Option<&u8>| byte.is_none_or(|byte| b" \t\n,;:=|\"()[]{}<>".contains(byte));
        let marks = || memchr::memmem::find_iter(key, &FOLDED);
        let is_plain = marks()
            .all(|mark| ends_word(key.get(mark - 1)) && ends_word(key.get(mark + FOLDED.len())));
        if !is_plain || self.slots.iter().any(|slot| *slot.key == *key) {
            return;
        }
        let starts = [0].into_iter().chain(marks().map(|mark| mark + FOLDED.len()));
        let between =
            starts.zip(marks().chain([key.len()])).map(|(start, end)| start..end).collect();
        let shortcut = Shortcut { key: key.into(), between, shape };
        if self.slots.len() < CAPACITY {
            self.slots.push(shortcut);
        } else {
            self.slots[self.oldest] = shortcut;
            self.oldest = (self.oldest + 1) % CAPACITY;
        }
    }

    /// The number of the remembered shape that `key` becomes when it is folded.
    #[inline]
    pub fn find(&self, key: &[u8]) -> Option<usize> {
        self.slots.iter().find(|slot| slot.fits(key).is_some()).map(|slot| slot.shape)
    }
}

impl Shortcut {
    #[inline]
    fn fits(&self, key: &[u8]) -> Option<()> {
        let (first, others) = self.between.split_first()?;
        // Most shapes part ways early, which is cheaper to see without a call to compare them.
        if first.end >= 16 && key.first_chunk::<16>() != self.key.first_chunk() {
            return None;
        }
        let mut rest = key.strip_prefix(&self.key[first.clone()])?;
        for stretch in others {
            let word = rest.iter().take_while(|&&byte| scan::is_letter(byte)).count();
            rest = rest[word..].strip_prefix(&self.key[stretch.clone()]).filter(|_| word > 0)?;
        }
        rest.is_empty().then_some(())
    }
}
