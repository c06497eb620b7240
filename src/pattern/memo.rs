//! A [`Memo`] remembers how each shape matched, so that its other lines need no search.
//!
//! Values of one type are alike to every slot. Only a literal or a `when` line can tell them apart,
//! so a value that one of those may spell is part of the shape.

use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::search::Alignment;
use super::{Element, Extent, Pattern, SlotType};
use crate::scan::{self, Kind, Token, Values};

/// No UTF-8 has this byte, so it can stand for a value in a key.
const MARK: u8 = 0xff;
/// Up to this length, offsets and the numbers of anchors fit 16 bits.
const MAX_TEXT_BYTES: usize = 1 << 14;
/// Most searchers see a few examples and are dropped.
const WARM_UP_LINES: u32 = 32;
/// After so many lines of which most were of a new shape, the memo rests for fifteen times as many.
const TRIAL_LINES: u32 = 1 << 13;
const REST_LINES: u32 = 15 * TRIAL_LINES;

/// The texts that patterns spell out, as a filter that errs only towards too many.
pub(super) struct SpelledValues(Box<[u64; 64]>);

impl SpelledValues {
    pub fn of(patterns: &[Pattern]) -> Self {
        let mut bits = Box::new([0; 64]);
        for pattern in patterns {
            let words = pattern.elements().iter().filter_map(|element| match element {
                Element::Literal(text) => Some(text.as_bytes()),
                Element::Slot(slot) => match &slot.extent {
                    Extent::Until(word) => Some(word.as_bytes()),
                    _ => None,
                },
            });
            let conditions = pattern.cases.iter().flat_map(|case| &case.conditions);
            let wanted = conditions.flat_map(|it| &it.values).map(|value| value.as_bytes());
            for text in words.chain(wanted).filter(|text| scan::may_hold_value(text)) {
                bits[Self::bit(text) / 64] |= 1 << (Self::bit(text) % 64);
            }
        }
        Self(bits)
    }

    #[inline]
    fn may_have(&self, text: &[u8]) -> bool {
        self.0[Self::bit(text) / 64] >> (Self::bit(text) % 64) & 1 == 1
    }

    #[inline]
    fn bit(text: &[u8]) -> usize {
        let [first, last] = [text[0], text[text.len() - 1]].map(|byte| usize::from(byte | 0x20));
        (first * 521 + last * 37 + text.len()) % (64 * 64)
    }
}

/// `T` is the outcome of a search.
pub(super) struct Memo<T> {
    max_bytes: usize,
    hasher: RandomState,
    shapes: HashTable<KnownShape<T>>,
    /// What the shapes have, end to end.
    keys: Vec<u8>,
    tokens: Vec<AnchoredToken>,
    bounds: Vec<u32>,
    /// The key of the last text, and 0 followed by the start and the end of each of its values.
    key: Vec<u8>,
    anchors: Vec<u32>,
    hash: u64,
    resting: u32,
    tried: u32,
    missed: u32,
}

struct KnownShape<T> {
    hash: u64,
    key: Range<u32>,
    tokens: Range<u32>,
    bounds: Range<u32>,
    outcome: T,
}

/// A token whose ends each lie so far after an anchor, as they do in every line of the shape.
#[derive(Clone, Copy)]
struct AnchoredToken {
    kind: Kind,
    ends: [(u16, u16); 2],
}

pub(super) enum Recollection<T> {
    Known(T),
    /// [`Memo::keep`] may follow.
    New,
    NotSought,
}

impl<T: Copy> Memo<T> {
    pub fn new(max_bytes: usize) -> Self {
        Self {
            max_bytes,
            hasher: RandomState::default(),
            shapes: HashTable::new(),
            keys: Vec::new(),
            tokens: Vec::new(),
            bounds: Vec::new(),
            key: Vec::new(),
            anchors: Vec::new(),
            hash: 0,
            resting: WARM_UP_LINES,
            tried: 0,
            missed: 0,
        }
    }

    /// The outcome for `text` in this `context`, whose tokens and bounds then fill `alignment`.
    #[inline]
    pub fn recall(
        &mut self,
        context: (u8, &[u8]),
        text: &[u8],
        spelled: &SpelledValues,
        alignment: &mut Alignment,
    ) -> Recollection<T> {
        if text.len() > MAX_TEXT_BYTES || self.is_resting() {
            return Recollection::NotSought;
        }
        self.write_key(context, text, spelled);
        let is_same = |shape: &KnownShape<T>| *part(&self.keys, &shape.key) == *self.key;
        let Some(shape) = self.shapes.find(self.hash, is_same) else {
            self.missed += 1;
            return Recollection::New;
        };
        let at = |(anchor, offset): (u16, u16)| {
            self.anchors[usize::from(anchor)] as usize + usize::from(offset)
        };
        let tokens = part(&self.tokens, &shape.tokens).iter();
        alignment.tokens.clear();
        alignment
            .tokens
            .extend(tokens.map(|it| Token::new(it.kind, at(it.ends[0])..at(it.ends[1]))));
        alignment.bounds.clear();
        alignment.bounds.extend_from_slice(part(&self.bounds, &shape.bounds));
        Recollection::Known(shape.outcome)
    }

    /// Keeps the outcome for the text that was just found [`Recollection::New`].
    pub fn keep(&mut self, outcome: T, alignment: Option<&Alignment>) {
        let bytes = self.keys.len()
            + size_of_val(&self.tokens[..])
            + size_of_val(&self.bounds[..])
            + self.shapes.len() * size_of::<KnownShape<T>>();
        if bytes > self.max_bytes {
            self.shapes.clear();
            self.keys.clear();
            self.tokens.clear();
            self.bounds.clear();
        }
        let anchored = |position: usize| {
            let anchor = self.anchors.partition_point(|&at| at as usize <= position) - 1;
            (anchor as u16, (position - self.anchors[anchor] as usize) as u16)
        };
        let tokens = alignment.iter().flat_map(|it| &it.tokens).map(|token| AnchoredToken {
            kind: token.kind,
            ends: [token.start(), token.end()].map(anchored),
        });
        let shape = KnownShape {
            hash: self.hash,
            key: append(&mut self.keys, self.key.iter().copied()),
            tokens: append(&mut self.tokens, tokens),
            bounds: append(&mut self.bounds, alignment.iter().flat_map(|it| &it.bounds).copied()),
            outcome,
        };
        self.shapes.insert_unique(self.hash, shape, |shape| shape.hash);
    }

    #[inline]
    fn is_resting(&mut self) -> bool {
        if self.tried == TRIAL_LINES {
            self.resting = if 2 * self.missed > self.tried { REST_LINES } else { 0 };
            (self.tried, self.missed) = (0, 0);
        }
        let is_resting = self.resting > 0;
        self.resting -= u32::from(is_resting);
        self.tried += u32::from(!is_resting);
        is_resting
    }

    #[inline]
    fn write_key(&mut self, (flags, program): (u8, &[u8]), text: &[u8], spelled: &SpelledValues) {
        let Self { key, anchors, .. } = self;
        key.clear();
        key.push(flags);
        key.extend_from_slice(program);
        key.push(b'\n');
        anchors.clear();
        anchors.push(0);
        let mut copied = 0;
        for value in Values::new(text) {
            let written = value.text(text);
            key.extend_from_slice(&text[copied..value.start()]);
            let slot_type = SlotType::of_value(value.kind, written);
            key.extend_from_slice(&[MARK, (value.kind as u8) << 4 | slot_type as u8]);
            if spelled.may_have(written) {
                key.extend(written.iter().chain(&[MARK, MARK]));
            }
            anchors.extend_from_slice(&[value.start() as u32, value.end() as u32]);
            copied = value.end();
        }
        key.extend_from_slice(&text[copied..]);
        self.hash = self.hasher.hash_one(&self.key[..]);
    }
}

fn append<I>(all: &mut Vec<I>, more: impl Iterator<Item = I>) -> Range<u32> {
    let start = all.len() as u32;
    all.extend(more);
    start..all.len() as u32
}

#[inline]
fn part<'a, I>(all: &'a [I], range: &Range<u32>) -> &'a [I] {
    &all[range.start as usize..range.end as usize]
}
