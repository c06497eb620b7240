//! The second pass of a diff: where each new pattern and case is first seen.

use std::fmt;

use foldhash::HashMap;
use serde::Serialize;

use crate::analysis::{Analysis, Classifier, Miner};
use crate::header::Line;
use crate::input::{self, Block, Inputs};
use crate::pattern::escape::visible;
use crate::pattern::{Matcher, Searcher};
use crate::review::alone;

/// A line of a log.
#[derive(Clone, Copy, Serialize)]
pub(crate) struct Sighting<'a> {
    pub file: &'a str,
    pub line: u64,
}

impl fmt::Display for Sighting<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", visible(self.file), self.line)
    }
}

/// The first source and line of each discovery, and of each of its new cases.
#[derive(Default)]
struct Firsts(HashMap<(usize, Option<usize>), (usize, u64)>);

impl Firsts {
    fn note(&mut self, subject: (usize, Option<usize>), place: (usize, u64)) {
        self.0.entry(subject).and_modify(|first| *first = place.min(*first)).or_insert(place);
    }
}

pub(super) struct Sightings<'a> {
    names: &'a [String],
    firsts: Firsts,
}

impl<'a> Sightings<'a> {
    pub fn of(
        inputs: &'a Inputs,
        miner: &Miner,
        analysis: &Analysis,
    ) -> Result<Self, input::Error> {
        let classifier = Classifier::new(miner, analysis);
        let case_matchers = case_matchers(analysis);
        let worker = || {
            let searchers: HashMap<usize, Searcher> =
                case_matchers.iter().map(|(at, matcher)| (*at, matcher.searcher())).collect();
            (classifier.scratch(), searchers, Firsts::default())
        };
        let (workers, _) = inputs.fold(worker, |(scratch, searchers, firsts), block: &Block| {
            for record in block.records() {
                let classified =
                    classifier.classify(record.text, scratch).filter(|at| !at.is_known);
                let Some(discovery) = classified.map(|classified| classified.discovery) else {
                    continue;
                };
                let case = searchers
                    .get_mut(&discovery)
                    .and_then(|searcher| searcher.find_line(&Line::new(record.text))?.case_index());
                firsts.note((discovery, None), (block.source(), record.line));
                if case.is_some() {
                    firsts.note((discovery, case), (block.source(), record.line));
                }
            }
            Ok::<_, input::Error>(())
        })?;
        let mut firsts = Firsts::default();
        for (subject, place) in workers.into_iter().flat_map(|(_, _, firsts)| firsts.0) {
            firsts.note(subject, place);
        }
        Ok(Self { names: inputs.names(), firsts })
    }

    /// The first new record of a discovery, or of one of its new cases.
    pub fn first(&self, discovery: usize, new_case: Option<usize>) -> Option<Sighting<'a>> {
        let &(source, line) = self.firsts.0.get(&(discovery, new_case))?;
        Some(Sighting { file: &self.names[source], line })
    }
}

/// For each known pattern with new cases, a matcher that has those cases alone.
fn case_matchers(analysis: &Analysis) -> Vec<(usize, Matcher)> {
    let all = analysis.discoveries().iter().enumerate();
    all.filter(|(_, found)| found.is_news() && !found.is_new())
        .map(|(position, found)| {
            let mut pattern = found.pattern().clone();
            pattern.cases = found.new_cases().map(|(case, _)| case.clone()).collect();
            (position, alone(pattern))
        })
        .collect()
}
