//! One pass over the inputs, on all threads.
//!
//! Every thread runs the same loop: take a piece from the [`Feed`], read it, pass
//! the [`Stitcher`] in turn, parse, visit. The bytes never leave the thread that
//! read them, and so they stay in its cache.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::feed::{Feed, Then};
use super::parse::BlockParser;
use super::report::{LineCounts, Oddity};
use super::stitch::Stitcher;
use super::turnstile::Turnstile;
use super::{Block, Error, Inputs, Report};

pub(super) struct Pass<'a> {
    inputs: &'a Inputs,
    feed: Mutex<Feed<'a>>,
    stitcher: Turnstile<Stitcher>,
    release_when_idle: bool,
    stopped: AtomicBool,
}

impl<'a> Pass<'a> {
    /// A pass that waits as long as it takes to learn whether a record goes on.
    pub fn patient(inputs: &'a Inputs) -> Self {
        Pass {
            inputs,
            feed: Mutex::new(Feed::new(inputs)),
            stitcher: Turnstile::new(Stitcher::default()),
            release_when_idle: false,
            stopped: AtomicBool::new(false),
        }
    }

    /// A pass that takes a record to be whole when its pipe falls silent.
    pub fn prompt(inputs: &'a Inputs) -> Self {
        Pass { release_when_idle: true, ..Pass::patient(inputs) }
    }

    /// Calls `visit` for the turns 0, 1, 2…, each with its block, which may be empty.
    ///
    /// If `visit` fails or panics, some turns never come, and `on_stop` must wake
    /// whoever waits for them.
    pub fn run<S: Send, E: From<Error> + Send>(
        self,
        init: impl Fn() -> S + Sync,
        visit: impl Fn(&mut S, u64, &Block) -> Result<(), E> + Sync,
        on_stop: impl Fn() + Sync,
    ) -> Result<(Vec<S>, Report), E> {
        let stop = || {
            self.stopped.store(true, Relaxed);
            self.stitcher.close();
            on_stop();
        };
        let outcomes = rayon::broadcast(|_| -> Result<_, E> {
            let _guard = OnPanic(&stop);
            let mut state = init();
            let tally =
                self.work(|turn, block| visit(&mut state, turn, block).inspect_err(|_| stop()))?;
            Ok((state, tally))
        });

        let mut states = Vec::with_capacity(outcomes.len());
        let mut total = LineCounts::default();
        for outcome in outcomes {
            let (state, tally) = outcome?;
            states.push(state);
            total.merge(tally);
        }
        let Inputs { names, skipped, .. } = self.inputs;
        Ok((states, total.into_report(names, skipped)))
    }

    fn work<E: From<Error>>(
        &self,
        mut visit: impl FnMut(u64, &Block) -> Result<(), E>,
    ) -> Result<LineCounts, E> {
        let mut parser = BlockParser::new(&self.inputs.settings);
        let message_key = self.inputs.settings.field.clone();
        let mut block = Block { message_key, ..Block::default() };
        let mut tally = LineCounts::default();
        loop {
            let next = match self.feed.lock() {
                Ok(mut feed) if !self.stopped.load(Relaxed) => feed.next(&mut block.raw)?,
                _ => None,
            };
            let Some(mut piece) = next else { break };
            piece.load(&mut block.raw, &self.inputs.progress);
            if piece.then == Then::Silence && !self.release_when_idle {
                piece.then = Then::More;
            }

            let stitch =
                |stitcher: &mut Stitcher| stitcher.stitch(&mut block.raw, piece.then, &mut parser);
            let Some(lines_before) = self.stitcher.pass(piece.turn, stitch) else {
                break;
            };
            block.source = piece.source;
            block.first_line = lines_before + 1;
            if let Some(cause) = piece.damage {
                let whole_lines = memchr::memchr_iter(b'\n', &block.raw).count() as u64;
                tally.note_damage(piece.source, lines_before + whole_lines, cause.to_string());
            }

            if let Some(invalid) = piece.invalid {
                tally.add((piece.source, Oddity::InvalidSequence), invalid);
            }

            parser.parse(&mut block, &mut tally);
            visit(piece.turn, &block)?;
        }
        Ok(tally)
    }
}

/// Keeps a panic on one thread from leaving the others waiting for its turn.
struct OnPanic<F: Fn()>(F);

impl<F: Fn()> Drop for OnPanic<F> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0();
        }
    }
}
