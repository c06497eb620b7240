//! `--learn`: a thread that counts unmatched lines, mines them at intervals, and rewrites a file.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};
use std::{iter, panic};

use anyhow::Context;

use crate::analysis::{Error as MineError, Miner};
use crate::cli::console;
use crate::cli::output::Output;
use crate::input::{decode_text, read_text};
use crate::listen::{Batch, Learner};
use crate::pattern::{Labels, PatternSet, PatternSource};

/// What may come while the thread mines, before senders are slowed.
const QUEUED_BATCHES: usize = 48;

pub(super) struct Learning {
    queue: SyncSender<Batch>,
    thread: JoinHandle<anyhow::Result<()>>,
}

impl Learning {
    /// Fails at once if the file at `path` is wrong or cannot be written.
    pub fn start(path: &Path, interval: Duration, miner: Miner) -> anyhow::Result<Self> {
        let labels = miner.vocabulary.labels.clone();
        let mut file = PatternFile { path: path.to_owned(), labels, text: String::new() };
        let base = file.edited()?.unwrap_or_default();
        match path.exists() {
            true => drop(Output::open(Some(path))?),
            false => file.write(&base)?,
        }
        let learner = Learner::new(base, miner);
        let (queue, batches) = mpsc::sync_channel(QUEUED_BATCHES);
        // In a replay, all threads of the global pool may be waiting for room in the queue.
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
        let thread =
            thread::spawn(move || pool.install(move || learn(learner, file, &batches, interval)));
        Ok(Self { queue, thread })
    }

    pub fn give(&self, lines: Batch) {
        if !lines.is_empty() {
            // If the thread has gone, `finish` tells why.
            let _ = self.queue.send(lines);
        }
    }

    /// Waits for the last rewrite.
    pub fn finish(self) -> anyhow::Result<()> {
        drop(self.queue);
        self.thread.join().unwrap_or_else(|cause| panic::resume_unwind(cause))
    }
}

/// Events matter more than patterns, so until the end a failure is a warning, and is tried again.
fn learn(
    mut learner: Learner,
    mut file: PatternFile,
    batches: &Receiver<Batch>,
    interval: Duration,
) -> anyhow::Result<()> {
    let (mut is_unsaved, mut is_last) = (false, false);
    while !is_last {
        let deadline = Instant::now() + interval;
        let until_deadline = iter::from_fn(|| {
            let next = batches.recv_timeout(deadline.checked_duration_since(Instant::now())?);
            is_last = matches!(next, Err(RecvTimeoutError::Disconnected));
            next.ok()
        });
        let outcome = match learner.count(until_deadline) {
            Ok(false) if !is_unsaved => continue,
            Ok(_) => save(&mut learner, &mut file),
            Err(error) => Err(MineError::from(error).into()),
        };
        is_unsaved = outcome.is_err();
        match outcome.context("what was learned is not saved") {
            Err(error) if !is_last => console::warn(format_args!("{error:#}")),
            outcome => outcome?,
        }
    }
    if let forgotten @ 1.. = learner.forgotten {
        console::warn(format_args!(
            "too many kinds of message to learn: {forgotten} rarer messages have no pattern"
        ));
    }
    Ok(())
}

fn save(learner: &mut Learner, file: &mut PatternFile) -> anyhow::Result<()> {
    if let Some(base) = file.edited()? {
        learner.rebase(base).map_err(MineError::from)?;
    }
    let patterns = learner.patterns().map_err(MineError::from)?;
    // An edit made while mining is taken up by the next try.
    anyhow::ensure!(file.new_text()?.is_none(), "{} is being edited", file.path.display());
    file.write(&patterns)
}

struct PatternFile {
    path: PathBuf,
    labels: Labels,
    /// What was last read or written.
    text: String,
}

impl PatternFile {
    fn new_text(&self) -> anyhow::Result<Option<String>> {
        let text = self.path.exists().then(|| read_text(&self.path)).transpose()?;
        Ok(text.filter(|text| *text != self.text))
    }

    /// The patterns of the file, if someone else has written it.
    fn edited(&mut self) -> anyhow::Result<Option<PatternSet>> {
        let Some(text) = self.new_text()? else { return Ok(None) };
        let source = PatternSource { name: self.path.display().to_string(), text };
        let set = source.read(&self.labels)?;
        self.text = source.text;
        Ok(Some(set))
    }

    fn write(&mut self, patterns: &PatternSet) -> anyhow::Result<()> {
        let text = patterns.to_string();
        let mut output = Output::open(Some(&self.path))?;
        output.write_all(text.as_bytes())?;
        output.finish()?;
        // As it will read back, whatever the reader tidies.
        self.text = decode_text(text.as_bytes());
        Ok(())
    }
}
