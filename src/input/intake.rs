//! The one step that sees a source's pieces in order: it guesses the form, frames, and stitches.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::block::Block;
use super::boundary::BoundaryFinder;
use super::buffer::Buffer;
use super::dialect::Dialect;
use super::feed::{Piece, Then};
use super::frame::Framing;
use super::guess::{Guess, SAMPLE_BYTES, guess, is_too_early};
use super::options::InputSettings;
use super::report::LineCounts;
use super::stitch::Stitcher;

/// How long a pipe that trickles, but never falls silent, may keep a prompt pass waiting.
const PATIENCE: Duration = Duration::from_secs(1);

pub(super) struct Intake<'a> {
    settings: &'a InputSettings,
    finder: BoundaryFinder<'a>,
    source: SourceIntake,
}

#[derive(Default)]
struct SourceIntake {
    /// The source's start, until there is enough to guess by.
    sample: Vec<u8>,
    sampled_since: Option<Instant>,
    dialect: Option<Arc<Dialect>>,
    framing: Option<Framing>,
    stitcher: Stitcher,
}

impl<'a> Intake<'a> {
    pub fn new(settings: &'a InputSettings) -> Self {
        Self {
            settings,
            finder: BoundaryFinder::new(&settings.grouping),
            source: SourceIntake::default(),
        }
    }

    /// Replaces the piece in `block` with whole records, perhaps none.
    pub fn take(&mut self, piece: &mut Piece, block: &mut Block, tally: &mut LineCounts) {
        let source = &mut self.source;
        block.source = piece.source;
        if source.dialect.is_none() {
            let known = piece.guess.take();
            if known.is_none() && !source.has_sample(piece, &mut block.raw) {
                return;
            }
            let Guess { dialect, framing, remarks } =
                known.unwrap_or_else(|| guess(&block.raw, piece.then == Then::End, self.settings));
            tally.remarks.extend(remarks.into_iter().map(|remark| (remark, piece.source)));
            (source.dialect, source.framing) = (Some(dialect), framing);
        }
        block.dialect = source.dialect.clone().unwrap_or_default();

        if let Some(framing) = &mut source.framing {
            framing.push(&block.raw, piece.then == Then::End);
            block.raw.clear();
            block.raw.append(&framing.frames.bytes);
            framing.frames.bytes.clear();
            tally.add_unframed(piece.source, &mut framing.frames);
        }
        block.raw.squeeze_nuls();
        block.first_line = source.stitcher.lines + 1;
        let last_boundary = |raw: &[u8]| self.finder.last_in(raw, &block.dialect);
        source.stitcher.stitch(&mut block.raw, piece.then, last_boundary);

        if let Some(cause) = &piece.damage {
            let lines = source
                .framing
                .as_ref()
                .map_or(source.stitcher.lines, |framing| framing.frames.lines);
            tally.note_damage(piece.source, lines, cause.to_string());
        }
        if piece.then == Then::End {
            *source = SourceIntake::default();
        }
    }
}

impl SourceIntake {
    /// Moves the piece into the sample; or, if that is enough, the sample in front of the piece.
    fn has_sample(&mut self, piece: &Piece, bytes: &mut Buffer) -> bool {
        // The hole that `copytruncate` leaves says nothing about the log.
        if self.sample.is_empty() {
            bytes.drop_front(bytes.iter().take_while(|&&byte| byte == 0).count());
        }
        let since = *self.sampled_since.get_or_insert_with(Instant::now);
        let is_enough = piece.then == Then::End || self.sample.len() + bytes.len() >= SAMPLE_BYTES;
        if !is_enough {
            self.sample.extend_from_slice(bytes);
            bytes.clear();
            let is_late =
                piece.then == Then::Silence || (piece.is_awaited && since.elapsed() > PATIENCE);
            if !is_late || is_too_early(&self.sample) {
                return false;
            }
        }
        bytes.prepend(&std::mem::take(&mut self.sample));
        true
    }
}
