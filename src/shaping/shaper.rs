//! A [`Shaper`] is one thread's way from lines to keys.
//!
//! A line is a *head*, which is scanned each time, and a *body*, which may have come before word for
//! word. The head is what an unknown header has up to its last value; most lines have none.

use super::blanked::{push_located, push_values};
use super::repeats::{Repeat, Repeats};
use super::sightings::Sightings;
use super::tails::Tails;
use super::{Blanking, KeyParts, Numbers, Trial};
use crate::scan;

/// Room for an address, a time, a level and the start of a thread's name.
const HEAD_BYTES: usize = 48;
/// A look for a repeat costs about this part of a scan.
const PAYING_SHARE: u32 = 16;

pub(crate) struct Shaper {
    repeats: Repeats,
    sightings: Sightings,
    trial: Trial,
    tails: Tails,
    /// The rest is of the last line.
    key: Vec<u8>,
    anchors: Vec<u32>,
    head: Head,
    body_numbers: Numbers,
    /// Set if the body was looked for in vain.
    missed: Option<u64>,
}

#[derive(Clone, Copy, Default)]
struct Head {
    /// Where its text starts in the key.
    key_start: usize,
    /// Where it ends in the key, in the text and among the anchors.
    key_end: usize,
    end: usize,
    anchors_end: usize,
    numbers: Numbers,
}

impl Default for Shaper {
    fn default() -> Self {
        let (repeats, sightings, tails, key, anchors, head, body_numbers, missed) =
            Default::default();
        let trial = Trial::new(PAYING_SHARE, 0);
        Self { repeats, sightings, trial, tails, key, anchors, head, body_numbers, missed }
    }
}

impl Shaper {
    /// Reads a line, and gives the number of its shape if that is [remembered](Self::remember).
    /// Otherwise the line has a [key](Self::key). Blankings that differ must open their keys differently.
    #[inline(always)]
    pub fn read<B: Blanking>(&mut self, blanking: &B, parts: &KeyParts) -> Option<u32> {
        self.begin(blanking, parts);
        if parts.is_whole_line() && has_early_clock(parts.text) {
            self.push_head(blanking, parts.text);
        }
        let body = &parts.text[self.head.end..];
        let shape = self.recall::<B>(body);
        if shape.is_none() {
            self.push_body(blanking, body);
        }
        shape
    }

    /// The same for keys that only `push_shape` can make, from the whole text.
    #[inline(never)]
    pub fn read_with<B: Blanking>(
        &mut self,
        blanking: &B,
        parts: &KeyParts,
        push_shape: impl FnOnce(&mut Vec<u8>) -> Numbers,
    ) -> Option<u32> {
        self.begin(blanking, parts);
        let shape = self.recall::<B>(parts.text);
        if shape.is_none() {
            self.body_numbers = push_shape(&mut self.key);
        }
        shape
    }

    /// Notes the number of the shape of the line that was just read.
    #[inline(always)]
    pub fn remember(&mut self, parts: &KeyParts, shape: u32) {
        if let Some(hash) = self.missed.take()
            && self.sightings.is_second(hash)
        {
            let Head { key_end, end, anchors_end, .. } = self.head;
            let anchors = self.anchors[anchors_end..].iter().map(|&at| at as usize - end);
            let repeat = Repeat { shape, numbers: self.body_numbers };
            self.repeats.keep(&self.key[..key_end], &parts.text[end..], repeat, anchors);
        }
    }

    /// For when the numbers of shapes change.
    pub fn forget(&mut self) {
        self.repeats.clear();
    }

    #[inline(always)]
    pub fn key(&self) -> &[u8] {
        &self.key
    }

    /// Where the text starts in the key.
    pub fn key_start(&self) -> usize {
        self.head.key_start
    }

    #[inline(always)]
    pub fn numbers(&self) -> Numbers {
        self.head.numbers.followed_by(self.body_numbers)
    }

    /// 0, and the start and the end of each value, if the blanking locates them.
    #[inline(always)]
    pub fn anchors(&mut self) -> &mut Vec<u32> {
        &mut self.anchors
    }

    /// Whether a line that is remembered may still differ from the one before.
    #[inline(always)]
    pub fn has_head(&self) -> bool {
        self.head.end > 0
    }

    #[inline(always)]
    fn begin<B: Blanking>(&mut self, blanking: &B, parts: &KeyParts) {
        self.key.clear();
        blanking.open(&mut self.key);
        parts.push_start(&mut self.key);
        if B::LOCATES {
            self.anchors.clear();
            self.anchors.push(0);
        }
        let (key_end, anchors_end) = (self.key.len(), B::LOCATES.into());
        self.head = Head { key_start: key_end, key_end, anchors_end, ..Head::default() };
    }

    #[inline(never)]
    fn push_head<B: Blanking>(&mut self, blanking: &B, text: &[u8]) {
        let locate = locator::<B>(&mut self.anchors, 0);
        let (numbers, end) = push_values(blanking, text, HEAD_BYTES, &mut self.key, locate);
        if scan::reads_alone(&text[end..]) {
            let (key_end, anchors_end) = (self.key.len(), self.anchors.len());
            self.head = Head { key_end, end, anchors_end, numbers, ..self.head };
        } else {
            self.key.truncate(self.head.key_end);
            self.anchors.truncate(self.head.anchors_end);
        }
    }

    #[inline(always)]
    fn recall<B: Blanking>(&mut self, body: &[u8]) -> Option<u32> {
        self.missed = None;
        if !self.trial.admits() {
            return None;
        }
        let hash = self.repeats.hash(&self.key, body);
        let Some((repeat, anchors)) = self.repeats.find(hash, &self.key, body) else {
            self.trial.note_miss();
            self.missed = Some(hash);
            return None;
        };
        if B::LOCATES {
            let offset = self.head.end as u32;
            self.anchors
                .extend(anchors.iter().map(|&at| offset + u32::from(u16::from_le_bytes(at))));
        }
        self.body_numbers = repeat.numbers;
        Some(repeat.shape)
    }

    #[inline(always)]
    fn push_body<B: Blanking>(&mut self, blanking: &B, body: &[u8]) {
        self.body_numbers = if B::LOCATES {
            let locate = locator::<B>(&mut self.anchors, self.head.end);
            push_located(blanking, body, &mut self.key, locate)
        } else {
            self.tails.push_shape(blanking, body, &mut self.key)
        };
    }
}

#[inline(always)]
fn locator<B: Blanking>(anchors: &mut Vec<u32>, offset: usize) -> impl FnMut([usize; 2]) {
    move |ends| {
        if B::LOCATES {
            anchors.extend_from_slice(&ends.map(|at| (offset + at) as u32));
        }
    }
}

/// Whether `text` seems to open with a time, which would make every line differ.
#[inline(always)]
fn has_early_clock(text: &[u8]) -> bool {
    let colon = scan::find_any(text, *b":").filter(|&colon| colon < HEAD_BYTES);
    colon.and_then(|colon| text.get(colon + 1)).is_some_and(u8::is_ascii_digit)
}
