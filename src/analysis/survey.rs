//! A [`Survey`] is the one pass over the inputs: each record counts to a known pattern or a shape.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::{Error, Miner};
use crate::header::Line;
use crate::input::{Block, Inputs, Report};
use crate::mine::Summary;
use crate::mine::summary::{Counter, Entry, Tally};
use crate::pattern::Searcher;
use crate::scan::MAX_TOKENS;
use crate::wording::counted;

/// The records of each known pattern and case.
pub(super) type Hits = HashMap<(usize, Option<usize>), Tally>;

pub(crate) struct Survey {
    pub summary: Summary,
    pub(super) hits: Hits,
    pub report: Report,
    pub clipped: Vec<String>,
}

impl Survey {
    pub fn of(inputs: &Inputs, miner: &Miner) -> Result<Self, Error> {
        let summary = miner.summary();
        let has_known = !miner.known.set().patterns().is_empty();
        let worker = || SurveyWorker {
            miner,
            counter: Counter::new(&summary),
            searcher: has_known.then(|| miner.known.searcher()),
            hits: Hits::default(),
            clipped: Clipped::default(),
        };
        let (workers, report) = inputs.fold(worker, SurveyWorker::count)?;
        let (mut hits, mut clipped) = (Hits::default(), Clipped::default());
        for mut worker in workers {
            worker.counter.flush()?;
            worker
                .hits
                .into_iter()
                .for_each(|(rule, tally)| hits.entry(rule).or_default().add(tally));
            clipped.add(worker.clipped);
        }
        Ok(Self { summary, hits, report, clipped: clipped.warnings(inputs) })
    }

    /// A survey of the records in `summary`. Only their examples are left, so a shape counts to
    /// the known pattern that its example matches.
    pub fn of_summary(summary: Summary, miner: &Miner) -> Result<Self, Error> {
        let mut survey =
            Self { summary, hits: Hits::default(), report: Report::default(), clipped: Vec::new() };
        if !miner.known.set().patterns().is_empty() {
            let mut searcher = miner.known.searcher();
            std::mem::replace(&mut survey.summary, miner.summary()).drain(
                &mut |entry: Entry| {
                    let found = searcher.find_line(&Line::new(entry.tally.first_line()));
                    match found.map(|found| (found.index(), found.case_index())) {
                        Some(rule) => survey.hits.entry(rule).or_default().add(entry.tally),
                        None => survey.summary.add(entry)?,
                    }
                    Ok(())
                },
            )?;
        }
        Ok(survey)
    }
}

struct SurveyWorker<'a> {
    miner: &'a Miner,
    counter: Counter<'a>,
    searcher: Option<Searcher<'a>>,
    hits: Hits,
    clipped: Clipped,
}

impl SurveyWorker<'_> {
    fn count(&mut self, block: &Block) -> Result<(), Error> {
        for record in block.records() {
            let mut line = Line::new(record.text);
            self.clipped.note(&line, block, record.line);
            match self.searcher.as_mut().and_then(|searcher| searcher.find_line(&line)) {
                Some(found) => self
                    .hits
                    .entry((found.index(), found.case_index()))
                    .or_default()
                    .record(record.full),
                None => {
                    self.miner.header.adjust(&mut line);
                    self.counter.count(&line, record.full)?;
                }
            }
        }
        Ok(())
    }
}

/// The records that met the token limit: for each source, their number and the first line.
#[derive(Default)]
pub(crate) struct Clipped(BTreeMap<usize, (u64, u64)>);

impl Clipped {
    #[inline]
    pub fn note(&mut self, line: &Line, block: &Block, number: u64) {
        if line.is_clipped {
            self.add(Self([(block.source(), (1, number))].into()));
        }
    }

    pub fn add(&mut self, other: Self) {
        for (source, (count, line)) in other.0 {
            let known = self.0.entry(source).or_insert((0, line));
            *known = (known.0 + count, known.1.min(line));
        }
    }

    pub fn warnings(&self, inputs: &Inputs) -> Vec<String> {
        let warning = |(&source, &(count, line)): (&usize, &(u64, u64))| {
            let (name, records) = (&inputs.names()[source], counted(count, "record"));
            format!(
                "{name}: {records} cut at the limit of {MAX_TOKENS} tokens, first at line {line}"
            )
        };
        self.0.iter().map(warning).collect()
    }
}

impl FromIterator<Clipped> for Clipped {
    fn from_iter<I: IntoIterator<Item = Self>>(all: I) -> Self {
        let mut sum = Self::default();
        all.into_iter().for_each(|clipped| sum.add(clipped));
        sum
    }
}
