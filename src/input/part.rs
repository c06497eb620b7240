//! An [`InputPart`] is one of several shares of the inputs, which together hold each record once.
//!
//! A plain file is cut where a record is sure to begin, and each part reads it in the dialect of its
//! start. A file that can only be read from its start goes whole to one part.

use std::io::{self, Read};
use std::str::FromStr;

use memchr::{memchr, memrchr};

use super::MAX_RECORD_BYTES;
use super::boundary::BoundaryFinder;
use super::dialect::Dialect;
use super::guess::{Guess, SAMPLE_BYTES, guess};
use super::options::InputSettings;
use super::source::FileWindow;

/// How far before an even share's end the start of a record is sought, in turn.
const REACHES: [u64; 2] = [32 << 10, 4 * MAX_RECORD_BYTES as u64];

#[derive(Clone, Copy, Debug)]
pub(crate) struct InputPart {
    /// From 0.
    index: u32,
    count: u32,
}

impl FromStr for InputPart {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers = text.split_once('/').and_then(|(a, b)| a.parse().ok().zip(b.parse().ok()));
        match numbers {
            Some((number, count)) if (1..=count).contains(&number) => {
                Ok(Self { index: number - 1, count })
            }
            _ => Err("a part is written as in 2/8, from 1/8 to 8/8"),
        }
    }
}

impl InputPart {
    /// Whether this part has the source with this number, should it stay whole.
    pub(super) fn has_whole(self, source: usize) -> bool {
        source % self.count as usize == self.index as usize
    }

    /// This part's share of a plain `file`, and how to read that; `None` if the file must stay whole.
    pub(super) fn cut_from(
        self,
        file: &FileWindow,
        settings: &InputSettings,
    ) -> io::Result<Option<(FileWindow, Guess)>> {
        let head = bytes_of(file.within(0..SAMPLE_BYTES as u64))?;
        // What follows the hole that `copytruncate` leaves could be a table.
        if head.len() < SAMPLE_BYTES || head.starts_with(&[0]) {
            return Ok(None);
        }
        let mut guess = guess(&head, false, settings);
        if guess.framing.is_some() {
            return Ok(None);
        }
        guess.remarks.retain(|_| self.index == 0);
        let mut finder = BoundaryFinder::new(&settings.grouping);
        let mut start_of = |index| Self { index, ..self }.start(file, &guess.dialect, &mut finder);
        let share = file.within(start_of(self.index)?..start_of(self.index + 1)?);
        Ok(Some((share, guess)))
    }

    /// A record's start in the even share before this one; failing that, where the part before starts.
    fn start(
        self,
        file: &FileWindow,
        dialect: &Dialect,
        finder: &mut BoundaryFinder,
    ) -> io::Result<u64> {
        if self.index == self.count {
            return Ok(file.len());
        }
        let even = |index: u32| {
            (u128::from(file.len()) * u128::from(index) / u128::from(self.count)) as u64
        };
        for index in (1..=self.index).rev() {
            for reach in REACHES {
                let from = even(index).saturating_sub(reach).max(even(index - 1));
                let bytes = bytes_of(file.within(from..even(index)))?;
                let Some((first, last)) = memchr(b'\n', &bytes).zip(memrchr(b'\n', &bytes)) else {
                    continue;
                };
                if let Some(boundary) = finder.evident_in(&bytes[first + 1..last + 1], dialect) {
                    return Ok(from + (first + 1 + boundary) as u64);
                }
            }
        }
        Ok(0)
    }
}

fn bytes_of(mut window: FileWindow) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    window.read_to_end(&mut bytes)?;
    Ok(bytes)
}
