//! The [`Learner`] grows a pattern file from a stream of messages.
//!
//! The file that it started from is its base, and only gains counts, cases and values. All other
//! messages are kept as shapes and mined afresh each time, so their patterns improve with the evidence.

use std::io;
use std::mem::{replace, take};

use super::Batch;
use crate::analysis::{Hits, Miner, Selection, Survey};
use crate::mine::summary::Counter;
use crate::mine::{Entry, Summary};
use crate::pattern::{Matcher, PatternSet};
use crate::review::{Bookkeeping, merge};
use crate::watch::RecordView;

/// What mining may take. Past it, the rarest shapes are forgotten.
const MAX_BYTES: usize = 16 << 20;

pub(crate) struct Learner {
    /// Its known patterns are the base.
    miner: Miner,
    /// What the last [`Learner::patterns`] stood for: the messages that the base matches, and the others.
    counted: Hits,
    mined: Vec<Entry>,
    /// The messages since then.
    hits: Hits,
    recent: Summary,
    /// How many messages have no pattern for want of memory.
    pub forgotten: u64,
}

impl Learner {
    pub fn new(miner: Miner) -> Self {
        let miner = miner.max_memory(MAX_BYTES);
        let (counted, mined, hits) = Default::default();
        Self { recent: miner.summary(), miner, counted, mined, hits, forgotten: 0 }
    }

    /// Counts the messages of `batches`, and says whether there were any.
    pub fn count(&mut self, batches: impl Iterator<Item = Batch>) -> io::Result<bool> {
        let (mut searcher, mut counter) = (self.miner.known.searcher(), Counter::new(&self.recent));
        let mut has_messages = false;
        for batch in batches {
            has_messages = true;
            for text in batch.frames().map(|frame| self.miner.secrets.masked(frame.bytes)) {
                let view = RecordView::of_text(&text);
                match searcher.find_line(&view.line) {
                    Some(found) => self.hits.note_record(&view, &found),
                    None => counter.count(&view)?,
                }
            }
        }
        counter.flush()?;
        Ok(has_messages)
    }

    /// Starts over from `base`, an edited copy of the last [`Learner::patterns`]. Only examples are
    /// left of the messages since then, so those decide where they now count.
    pub fn rebase(&mut self, base: PatternSet) -> io::Result<()> {
        let old = replace(&mut self.miner.known, Matcher::new(base));
        (self.counted, self.mined) = Default::default();
        let survey =
            Survey::of_summary(replace(&mut self.recent, self.miner.summary()), &self.miner)?;
        self.hits = take(&mut self.hits).moved(&old, &self.miner.known);
        self.hits.add(&survey.hits);
        self.recent = survey.summary;
        Ok(())
    }

    /// The base and all that has been learned.
    pub fn patterns(&mut self) -> io::Result<PatternSet> {
        self.counted.add(&take(&mut self.hits));
        let summary = replace(&mut self.recent, self.miner.summary());
        take(&mut self.mined).into_iter().try_for_each(|entry| summary.add(entry))?;
        let analysis = self.miner.mine_selection(Selection::of(summary, MAX_BYTES)?, &self.counted);
        let base = self.miner.known.set();
        let set = merge(base, &analysis, base, Bookkeeping::Accumulate);
        self.forgotten += analysis.unmatched();
        self.mined = analysis.into_entries();
        Ok(set)
    }
}
