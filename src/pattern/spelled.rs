//! [`SpelledOut`] is what a set of patterns spells out. Other values of one type are alike to all its
//! patterns, and so are other plain words.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use foldhash::HashSet;

use super::trie::folded_hash;
use super::{Element, Extent, Pattern, SlotType};
use crate::scan::{self, Kind};
use crate::shaping::{Blanking, MARK};

/// Both filters err only towards too many.
pub(super) struct SpelledOut {
    /// Tells the keys for this set from those for any other.
    serial: u32,
    values: Box<[u64; 64]>,
    words: OnceLock<HashSet<u64>>,
}

impl SpelledOut {
    pub fn of(patterns: &[Pattern]) -> Self {
        static SETS: AtomicU32 = AtomicU32::new(0);
        let mut values = Box::new([0; 64]);
        for text in texts(patterns).filter(|text| scan::may_hold_value(text)) {
            values[bit(text) / 64] |= 1 << (bit(text) % 64);
        }
        Self { serial: SETS.fetch_add(1, Relaxed), values, words: OnceLock::new() }
    }

    /// Whether a word without joints is to these `patterns` like any other: no hex, and not in them.
    #[inline]
    pub fn is_any_word(&self, word: &[u8], patterns: &[Pattern]) -> bool {
        let words = self.words.get_or_init(|| {
            let words = texts(patterns).flat_map(|text| text.split(|&it| !scan::is_letter(it)));
            words.map(|word| folded_hash([word])).collect()
        });
        !word.iter().all(u8::is_ascii_hexdigit) && !words.contains(&folded_hash([word]))
    }
}

impl Blanking for SpelledOut {
    const LOCATES: bool = true;

    #[inline(always)]
    fn blank(&self, kind: Kind, value: &[u8], key: &mut Vec<u8>) {
        key.extend_from_slice(&[MARK, (kind as u8) << 4 | SlotType::of_value(kind, value) as u8]);
        if self.values[bit(value) / 64] >> (bit(value) % 64) & 1 == 1 {
            key.extend(value.iter().chain(&[MARK, MARK]));
        }
    }

    #[inline(always)]
    fn open(&self, key: &mut Vec<u8>) {
        key.extend_from_slice(&self.serial.to_le_bytes());
    }
}

#[inline(always)]
fn bit(text: &[u8]) -> usize {
    let [first, last] = [text[0], text[text.len() - 1]].map(|byte| usize::from(byte | 0x20));
    (first * 521 + last * 37 + text.len()) % (64 * 64)
}

/// The literals, the words that end a span, and the values of `when` lines.
fn texts(patterns: &[Pattern]) -> impl Iterator<Item = &[u8]> {
    patterns.iter().flat_map(|pattern| {
        let words = pattern.elements().iter().filter_map(|element| match element {
            Element::Literal(text) => Some(text),
            Element::Slot(slot) => match &slot.extent {
                Extent::Until(word) => Some(word),
                _ => None,
            },
        });
        let conditions = pattern.cases.iter().flat_map(|case| &case.conditions);
        words.chain(conditions.flat_map(|it| &it.values)).map(String::as_bytes)
    })
}
