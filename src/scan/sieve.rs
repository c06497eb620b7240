//! A [`Sieve`] finds the places where any of eight patterns of four bytes may begin.
//!
//! A byte is looked up by its two halves, as a vector shuffle can do for 32 at once. So a set of
//! bytes also takes in the other pairings of their halves, and the caller must look again.

use super::simd::{self, WINDOW};

pub(super) const PATTERN_BYTES: usize = 4;
/// How far past its 32 places a window is read.
pub(super) const OVERHANG: usize = 16;

pub(super) type SieveWindow = [u8; WINDOW + OVERHANG];

pub(crate) struct Sieve {
    /// For each byte of a pattern, by its low and by its high half: a bit for each pattern that fits.
    pub(super) halves: [[[u8; 16]; 2]; PATTERN_BYTES],
}

/// What a window has, as a bit for each of its bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sifted {
    pub starts: u32,
    /// Those of the overhang too.
    pub digits: u64,
}

impl Sieve {
    /// Each byte of a pattern is one of some ASCII, in either case; or any, if none is given.
    pub const fn new(patterns: [[&[u8]; PATTERN_BYTES]; 8]) -> Self {
        let mut halves = [[[0; 16]; 2]; PATTERN_BYTES];
        let mut cell = 0;
        while cell < patterns.len() * PATTERN_BYTES {
            let (pattern, place) = (cell / PATTERN_BYTES, cell % PATTERN_BYTES);
            let mut byte = 0;
            while byte < 256 {
                if allows(patterns[pattern][place], byte as u8) {
                    halves[place][0][byte % 16] |= 1 << pattern;
                    halves[place][1][byte / 16] |= 1 << pattern;
                }
                byte += 1;
            }
            cell += 1;
        }
        Self { halves }
    }

    /// Shows `visit` the start of each window of `text`, and what that has.
    #[inline]
    pub fn sift(&self, text: &[u8], mut visit: impl FnMut(usize, Sifted)) {
        let whole = text.len().saturating_sub(OVERHANG) / WINDOW * WINDOW;
        simd::sift(self, text, &mut visit);
        let mut padded = [0; 2 * WINDOW + OVERHANG];
        padded[..text.len() - whole].copy_from_slice(&text[whole..]);
        simd::sift(self, &padded, &mut |base, sifted| visit(whole + base, sifted));
    }

    pub(super) fn sift_portably(&self, window: &SieveWindow) -> Sifted {
        let fitting = |(&byte, [low, high]): (&u8, &[[u8; 16]; 2])| {
            low[usize::from(byte % 16)] & high[usize::from(byte / 16)]
        };
        let starts_at = |lane: usize| {
            window[lane..].iter().zip(&self.halves).map(fitting).fold(u8::MAX, |a, b| a & b) != 0
        };
        Sifted {
            starts: (0..WINDOW).fold(0, |bits, lane| bits | u32::from(starts_at(lane)) << lane),
            digits: window
                .iter()
                .rev()
                .fold(0, |bits, it| bits << 1 | u64::from(it.is_ascii_digit())),
        }
    }
}

const fn allows(choices: &[u8], byte: u8) -> bool {
    let mut index = 0;
    while index < choices.len() && !choices[index].eq_ignore_ascii_case(&byte) {
        index += 1;
    }
    choices.is_empty() || index < choices.len()
}
