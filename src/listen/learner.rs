//! The [`Learner`] grows a pattern file from a stream of lines.
//!
//! The file that it started from is its base, and only gains counts and cases. All other lines are
//! kept as shapes and mined afresh each time, so their patterns improve with the evidence.

use std::io;
use std::mem::{replace, take};

use foldhash::{HashMap, HashSet};

use super::Batch;
use crate::analysis::{Analysis, MatchedCase, Miner, Selection};
use crate::header::Line;
use crate::mine::summary::{Counter, Tally};
use crate::mine::{Entry, Summary};
use crate::pattern::{Attributes, Matcher, PatternSet};

/// What mining may take. Past it, the rarest shapes are forgotten.
const MAX_BYTES: usize = 16 << 20;

pub(crate) struct Learner {
    /// Its known patterns are the base.
    miner: Miner,
    /// The base, with the lines that matched it added to its counts.
    counted: PatternSet,
    /// The shapes that have been mined.
    mined: Vec<Entry>,
    /// The lines since then: those that the base matches, and the others.
    hits: HashMap<MatchedCase, Tally>,
    recent: Summary,
    /// How many lines have no pattern for want of memory.
    pub forgotten: u64,
}

impl Learner {
    pub fn new(base: PatternSet, miner: Miner) -> Self {
        let miner = miner.max_memory(MAX_BYTES).known(base.clone());
        let (mined, hits) = Default::default();
        Self { recent: miner.summary(), miner, counted: base, mined, hits, forgotten: 0 }
    }

    /// Counts the lines of `batches`, and says whether there were any.
    pub fn count(&mut self, batches: impl Iterator<Item = Batch>) -> io::Result<bool> {
        let (mut searcher, mut counter) = (self.miner.known.searcher(), Counter::new(&self.recent));
        let mut has_lines = false;
        for batch in batches {
            has_lines = true;
            for text in batch.frames().map(|frame| frame.bytes) {
                let line = Line::new(text);
                match searcher.find_line(&line).map(|found| (found.index(), found.case_index())) {
                    Some(rule) => self.hits.entry(rule).or_default().record(text),
                    None => counter.count(&line, text)?,
                }
            }
        }
        counter.flush()?;
        Ok(has_lines)
    }

    /// Starts over from `base`, an edited copy of the last [`Learner::patterns`]. Only examples are
    /// left of the lines since then, so those decide where they now count.
    pub fn rebase(&mut self, base: PatternSet) -> io::Result<()> {
        self.miner.known = Matcher::new(base.clone());
        (self.counted, self.mined) = (base, Vec::new());
        let mut searcher = self.miner.known.searcher();
        let mut rule_of = |tally: &Tally| {
            let found = searcher.find_line(&Line::new(tally.first_line()))?;
            Some((found.index(), found.case_index()))
        };
        for tally in take(&mut self.hits).into_values() {
            if let Some(rule) = rule_of(&tally) {
                self.hits.entry(rule).or_default().add(tally);
            }
        }
        replace(&mut self.recent, self.miner.summary()).drain(&mut |entry| {
            match rule_of(&entry.tally) {
                Some(rule) => self.hits.entry(rule).or_default().add(entry.tally),
                None => self.recent.add(entry)?,
            }
            Ok(())
        })
    }

    /// The base and all that has been learned.
    pub fn patterns(&mut self) -> io::Result<PatternSet> {
        for ((position, case), tally) in self.hits.drain() {
            let pattern = &mut self.counted.patterns[position];
            add_count(&mut pattern.attributes, tally.count);
            if let Some(case) = case {
                add_count(&mut pattern.cases[case].attributes, tally.count);
            }
        }
        let summary = replace(&mut self.recent, self.miner.summary());
        take(&mut self.mined).into_iter().try_for_each(|entry| summary.add(entry))?;
        let analysis = self.miner.mine_selection(Selection::of(summary, MAX_BYTES)?);
        let set = self.merged(&analysis);
        self.forgotten += analysis.unmatched();
        self.mined = analysis.into_entries();
        Ok(set)
    }

    fn merged(&self, analysis: &Analysis) -> PatternSet {
        let mut set = analysis.merged_into(&self.counted);
        let (old, new) = set.patterns.split_at_mut(self.counted.patterns.len());
        // A pattern that gained a case comes back with the counts of its new lines alone.
        for (position, (pattern, before)) in old.iter_mut().zip(&self.counted.patterns).enumerate()
        {
            if analysis.of_known(position).is_some() {
                add_count(&mut pattern.attributes, before.attributes.count());
                for (case, before) in pattern.cases.iter_mut().zip(&before.cases) {
                    add_count(&mut case.attributes, before.attributes.count());
                }
            }
        }
        let mut ids: HashSet<String> = old.iter().map(|pattern| pattern.id().to_owned()).collect();
        for pattern in new {
            while !ids.insert(pattern.id().to_owned()) {
                pattern.rehash_id();
            }
        }
        set
    }
}

fn add_count(attributes: &mut Attributes, count: u64) {
    attributes.set("count", attributes.count().saturating_add(count));
}
