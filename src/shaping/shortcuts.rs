//! [`Shortcuts`] holds the few folded shapes that were met last.
//!
//! In a password spray nearly every line has a new name and one of a handful of shapes. Comparing
//! the text around the name is several times cheaper than splitting the line into words.

use std::ops::Range;

use super::FOLDED;
use crate::scan::lanes;

const CAPACITY: usize = 8;
/// Making a shortcut allocates, so only one in so many lines that go the long way does.
const DETOURS_PER_SHORTCUT: u32 = 61;

#[derive(Default)]
pub(crate) struct Shortcuts {
    slots: Vec<Shortcut>,
    /// Which slot is replaced next.
    oldest: usize,
    detours: u32,
}

struct Shortcut {
    key: Box<[u8]>,
    /// The stretches of the key between its folded words.
    between: Vec<Range<usize>>,
    /// The owner's number for the shape.
    shape: u32,
}

impl Shortcuts {
    /// Notes a line that went the long way, and says whether to make a shortcut for it.
    pub fn is_due(&mut self) -> bool {
        self.detours = self.detours.wrapping_add(1);
        self.detours.is_multiple_of(DETOURS_PER_SHORTCUT)
    }

    /// Remembers a folded key, if its words end so plainly that no scanning is needed to find them.
    pub fn remember(&mut self, key: &[u8], shape: u32) {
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

    /// The number of the remembered shape that `key` becomes when it is folded. `words` gets the
    /// places in `key` of the words that were.
    #[inline]
    pub fn find(&self, key: &[u8], words: &mut Vec<Range<usize>>) -> Option<u32> {
        self.slots.iter().find(|slot| slot.fits(key, words).is_some()).map(|slot| slot.shape)
    }
}

impl Shortcut {
    #[inline(always)]
    fn fits(&self, key: &[u8], words: &mut Vec<Range<usize>>) -> Option<()> {
        let (first, others) = self.between.split_first()?;
        // Most shapes have parted ways by then, which is cheaper to see without a call to compare them.
        let start = &self.key[first.clone()];
        if start.last_chunk::<8>() != key.get(..start.len())?.last_chunk() {
            return None;
        }
        let mut at = key.starts_with(start).then_some(start.len())?;
        words.clear();
        for stretch in others {
            let word = at..lanes::letters_end(key, at);
            (!word.is_empty() && key[word.end..].starts_with(&self.key[stretch.clone()]))
                .then_some(())?;
            at = word.end + stretch.len();
            words.push(word);
        }
        (at == key.len()).then_some(())
    }
}
