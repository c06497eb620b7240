//! A [`Memo`] remembers how each shape matched, so that its other lines need no search.
//!
//! Values of one type are alike to every slot. Only a literal or a `when` line can tell them apart,
//! so a value that is [`SpelledOut`] is part of the shape. Where many shapes differ only in a word that
//! is not, as in a password spray, a shortcut serves them all.

use std::ops::Range;

use super::Pattern;
use super::search::Alignment;
use super::spelled::SpelledOut;
use crate::scan::{Kind, Token, lanes};
use crate::shaping::{FOLDED, KeyParts, Numbers, Shaper, Shortcuts, Trial};

/// About a core's share of the processor's cache.
const MAX_BYTES: usize = 4 << 20;
/// What a shape takes beside its key, its tokens and its bounds.
const SHAPE_BYTES: usize = 96;
/// Up to this length, offsets and the numbers of anchors fit 16 bits.
const MAX_TEXT_BYTES: usize = 1 << 14;
/// Most searchers see a few examples and are dropped.
const WARM_UP_LINES: u32 = 32;
/// Keeping a shape costs about as much as a search.
const PAYING_SHARE: u32 = 2;
/// With more words that vary, a line is prose, and the next will have other marks.
const MAX_FOLDED_WORDS: usize = 4;

/// `T` is the outcome of a search.
pub(super) struct Memo<T> {
    shaper: Shaper,
    trial: Trial,
    known: KnownShapes<T>,
    /// How many shapes were known before these.
    forgotten: u64,
    /// Where the last key had the words of a shortcut.
    words: Vec<Range<usize>>,
}

struct KnownShapes<T> {
    numbers: hashbrown::HashMap<Box<[u8]>, u32>,
    shortcuts: Shortcuts,
    shapes: Vec<KnownShape<T>>,
    /// What the shapes have, end to end.
    tokens: Vec<AnchoredToken>,
    bounds: Vec<u32>,
    bytes: usize,
}

struct KnownShape<T> {
    tokens: Range<u32>,
    bounds: Range<u32>,
    /// Where each folded word starts. Its end is a further anchor.
    words: Vec<Anchored>,
    outcome: T,
}

/// A place that lies so far after an anchor, as it does in every line of the shape.
#[derive(Clone, Copy)]
struct Anchored {
    anchor: u16,
    offset: u16,
}

#[derive(Clone, Copy)]
struct AnchoredToken {
    kind: Kind,
    ends: [Anchored; 2],
}

/// The same for the lines of one shape whose integers are of the same classes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Likeness(u64, Numbers);

#[derive(Clone, Copy)]
pub(super) enum Recollection {
    /// The number of the shape.
    Known(u32),
    /// [`Memo::keep`] may follow.
    New,
    NotSought,
}

/// The patterns that a line is matched against.
#[derive(Clone, Copy)]
pub(super) struct Rivals<'a> {
    pub spelled: &'a SpelledOut,
    pub patterns: &'a [Pattern],
    /// Whether some sort a line's pairs, which any word may bear on.
    pub reorder: bool,
}

impl Anchored {
    /// The first `sorted` anchors are those of values, and the few others those of words.
    fn of(position: usize, anchors: &[u32], sorted: usize) -> Self {
        let is_before = |&at: &u32| at as usize <= position;
        let of_value = anchors[..sorted].partition_point(is_before) - 1;
        let of_words = (sorted..anchors.len()).filter(|&anchor| is_before(&anchors[anchor]));
        let anchor = of_words.fold(of_value, |a, b| if anchors[b] > anchors[a] { b } else { a });
        Self { anchor: anchor as u16, offset: (position - anchors[anchor] as usize) as u16 }
    }

    #[inline(always)]
    fn among(self, anchors: &[u32]) -> usize {
        anchors[usize::from(self.anchor)] as usize + usize::from(self.offset)
    }
}

impl<T> KnownShapes<T> {
    fn new() -> Self {
        let (numbers, shortcuts, shapes, tokens, bounds, bytes) = Default::default();
        Self { numbers, shortcuts, shapes, tokens, bounds, bytes }
    }
}

impl<T: Copy> Memo<T> {
    pub fn new() -> Self {
        Self {
            shaper: Shaper::default(),
            trial: Trial::new(PAYING_SHARE, WARM_UP_LINES),
            known: KnownShapes::new(),
            forgotten: 0,
            words: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn recall(&mut self, parts: &KeyParts, rivals: Rivals) -> Recollection {
        if parts.text.len() > MAX_TEXT_BYTES || !self.trial.admits() {
            return Recollection::NotSought;
        }
        if let Some(shape) = self.shaper.read(rivals.spelled, parts) {
            return Recollection::Known(shape);
        }
        let key = self.shaper.key();
        if let Some(&shape) = self.known.numbers.get(key) {
            self.shaper.remember(parts, shape);
            return Recollection::Known(shape);
        }
        let is_any =
            |word: &Range<usize>| rivals.spelled.is_any_word(&key[word.clone()], rivals.patterns);
        match self.known.shortcuts.find(key, &mut self.words) {
            Some(shape) if self.words.iter().all(is_any) => Recollection::Known(shape),
            _ => {
                self.trial.note_miss();
                Recollection::New
            }
        }
    }

    #[inline(always)]
    pub fn outcome(&self, shape: u32) -> T {
        self.known.shapes[shape as usize].outcome
    }

    /// That of the line that was just found to have this shape.
    #[inline(always)]
    pub fn likeness(&self, shape: u32) -> Option<Likeness> {
        let numbers = self.shaper.numbers();
        (self.known.shapes[shape as usize].words.is_empty() && !numbers.is_full())
            .then_some(Likeness(self.forgotten + u64::from(shape), numbers))
    }

    /// Fills `alignment` for the line that was just found to have this shape.
    #[inline]
    pub fn align(&mut self, shape: u32, alignment: &mut Alignment) {
        let (shape, anchors) = (&self.known.shapes[shape as usize], self.shaper.anchors());
        for (start, word) in shape.words.iter().zip(&self.words) {
            anchors.push((start.among(anchors) + word.len()) as u32);
        }
        let token = |&AnchoredToken { kind, ends: [start, end] }: &AnchoredToken| {
            Token::new(kind, start.among(anchors)..end.among(anchors))
        };
        alignment.tokens.clear();
        alignment.tokens.extend(part(&self.known.tokens, &shape.tokens).iter().map(token));
        alignment.bounds.clear();
        alignment.bounds.extend_from_slice(part(&self.known.bounds, &shape.bounds));
    }

    /// Keeps the outcome for the `text` that was just found [`Recollection::New`].
    #[cold]
    pub fn keep(&mut self, text: &[u8], rivals: Rivals, outcome: T, alignment: Option<&Alignment>) {
        if self.known.bytes > MAX_BYTES {
            self.forgotten += self.known.shapes.len() as u64;
            self.known = KnownShapes::new();
            self.shaper.forget();
        }
        let shape = self.add(outcome, alignment, &[]);
        self.known.bytes += self.shaper.key().len();
        self.known.numbers.insert(self.shaper.key().into(), shape);
        if let Some(alignment) = alignment.filter(|_| !rivals.reorder)
            && self.known.shortcuts.is_due()
        {
            let is_any = |token: &&Token| {
                token.kind == Kind::Word
                    && lanes::letters_end(text, token.start()) == token.end()
                    && rivals.spelled.is_any_word(token.text(text), rivals.patterns)
            };
            let words: Vec<Token> = alignment.tokens.iter().filter(is_any).copied().collect();
            if let Some(key) = self.folded_key(text, &words) {
                let shape = self.add(outcome, Some(alignment), &words);
                self.known.shortcuts.remember(&key, shape);
            }
        }
    }

    /// The last key, in which `words` of its `text` are folded.
    fn folded_key(&mut self, text: &[u8], words: &[Token]) -> Option<Vec<u8>> {
        let (mut key, start) = (self.shaper.key().to_vec(), self.shaper.key_start());
        let values = self.shaper.anchors()[1..].as_chunks().0;
        let in_key = |position: usize| {
            let before = values.iter().take_while(|&&[_, end]| end as usize <= position);
            before.fold(start + position, |at, [from, to]| at + FOLDED.len() - (to - from) as usize)
        };
        // A value that is spelled out would have moved them.
        (in_key(text.len()) == key.len() && (1..=MAX_FOLDED_WORDS).contains(&words.len()))
            .then_some(())?;
        for word in words.iter().rev() {
            key.splice(in_key(word.start())..in_key(word.end()), FOLDED);
        }
        Some(key)
    }

    fn add(&mut self, outcome: T, alignment: Option<&Alignment>, words: &[Token]) -> u32 {
        let (known, anchors) = (&mut self.known, self.shaper.anchors());
        let sorted = anchors.len();
        let anchor_word = |word: &Token| {
            let start = Anchored::of(word.start(), anchors, sorted);
            anchors.push(word.end() as u32);
            start
        };
        let words = words.iter().map(anchor_word).collect();
        let tokens = alignment.iter().flat_map(|it| &it.tokens).map(|token| AnchoredToken {
            kind: token.kind,
            ends: [token.start(), token.end()].map(|end| Anchored::of(end, anchors, sorted)),
        });
        let tokens = append(&mut known.tokens, tokens);
        let bounds = append(&mut known.bounds, alignment.iter().flat_map(|it| &it.bounds).copied());
        known.bytes += SHAPE_BYTES + tokens.len() * size_of::<AnchoredToken>() + bounds.len() * 4;
        known.shapes.push(KnownShape { tokens, bounds, words, outcome });
        known.shapes.len() as u32 - 1
    }
}

fn append<I>(all: &mut Vec<I>, more: impl Iterator<Item = I>) -> Range<u32> {
    let start = all.len() as u32;
    all.extend(more);
    start..all.len() as u32
}

#[inline(always)]
fn part<'a, I>(all: &'a [I], range: &Range<u32>) -> &'a [I] {
    &all[range.start as usize..range.end as usize]
}
