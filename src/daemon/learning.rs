//! `--learn`: a thread that counts unmatched lines, mines them at intervals, and rewrites a file.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};
use std::{iter, panic};

use anyhow::Context;

use super::Voice;
use crate::analysis::{Error as MineError, Miner};
use crate::listen::{Batch, Learner};
use crate::pattern::{Labels, PatternSet};
use crate::replacement::{Readers, Replacement};
use crate::review;

/// What may come while the thread mines, before senders are slowed.
const QUEUED_BATCHES: usize = 48;

pub(super) struct Learning {
    queue: SyncSender<Batch>,
    thread: JoinHandle<anyhow::Result<()>>,
}

impl Learning {
    /// Fails at once if the file at `path` is wrong or cannot be written.
    pub fn start(
        path: &Path,
        readers: Readers,
        interval: Duration,
        voice: Voice,
        miner: Miner,
    ) -> anyhow::Result<Self> {
        let labels = miner.vocabulary.labels.clone();
        let mut file = LearnedFile { path: path.to_owned(), labels, readers, text: None };
        let mut learner = Learner::new(miner);
        drop(
            Replacement::of(path, readers)
                .with_context(|| format!("cannot write {}", path.display()))?,
        );
        file.save(&mut learner)?;
        let (queue, batches) = mpsc::sync_channel(QUEUED_BATCHES);
        // In a replay, all threads of the global pool may be waiting for room in the queue.
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
        let thread = thread::spawn(move || {
            pool.install(move || learn(learner, file, &batches, interval, voice))
        });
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
    mut file: LearnedFile,
    batches: &Receiver<Batch>,
    interval: Duration,
    voice: Voice,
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
            Ok(_) => file.save(&mut learner),
            Err(error) => Err(MineError::from(error).into()),
        };
        is_unsaved = outcome.is_err();
        match outcome.context("what was learned is not saved") {
            Err(error) if !is_last => (voice.warn)(format!("{error:#}")),
            outcome => outcome?,
        }
    }
    if let forgotten @ 1.. = learner.forgotten {
        (voice.warn)(format!(
            "too many kinds of message to learn: {forgotten} rarer messages have no pattern"
        ));
    }
    Ok(())
}

struct LearnedFile {
    path: PathBuf,
    labels: Labels,
    readers: Readers,
    /// What was last written.
    text: Option<String>,
}

impl LearnedFile {
    /// If someone else has written the file, what they wrote becomes the base.
    fn save(&mut self, learner: &mut Learner) -> anyhow::Result<()> {
        let learned = |text: &str, present: &PatternSet| {
            if self.text.as_deref() != Some(text) {
                learner.rebase(present.clone()).map_err(MineError::from)?;
                self.text = Some(text.to_owned());
            }
            Ok(learner.patterns().map_err(MineError::from)?)
        };
        self.text = Some(review::update(&self.path, &self.labels, self.readers, learned)?.text);
        Ok(())
    }
}
