//! A [`Diff`] reads an analysis against the patterns that were known before it.
//!
//! Each piece of [`News`] has a [`Sighting`] and perhaps a [`Nearest`] known pattern. Against a
//! baseline there are also [`Shift`]s.

mod nearest;
mod shift;
mod sighting;

use std::cmp::Reverse;

use rayon::prelude::*;

use crate::analysis::{Analysis, Discovery, Miner};
use crate::input::{self, Inputs};
use crate::pattern::{Case, Pattern};

use nearest::Neighbours;
pub(crate) use nearest::{Edit, Nearest};
pub(crate) use shift::Shift;
pub(crate) use sighting::Sighting;
use sighting::Sightings;

pub(crate) struct Diff<'a> {
    pub analysis: &'a Analysis,
    /// From the most new records to the fewest.
    pub news: Vec<News<'a>>,
    /// The known patterns that no record has.
    pub unused: Vec<&'a Pattern>,
    /// `None` without a baseline.
    pub shifts: Option<Vec<Shift<'a>>>,
}

/// A new pattern, or a known one with new cases.
pub(crate) struct News<'a> {
    pub found: &'a Discovery,
    pub first: Option<Sighting<'a>>,
    /// The cases that a known pattern lacked; none for a new pattern.
    pub cases: Vec<NewCase<'a>>,
    /// Only a new pattern has one, and only if some known pattern resembles it.
    pub nearest: Option<Nearest<'a>>,
}

pub(crate) struct NewCase<'a> {
    pub case: &'a Case,
    pub example: &'a str,
    pub first: Option<Sighting<'a>>,
}

impl<'a> Diff<'a> {
    /// `analysis` and `baseline` are what `miner` made of `inputs` and of an older log. The inputs
    /// are read again only if something is new.
    pub fn new(
        miner: &'a Miner,
        analysis: &'a Analysis,
        inputs: &'a Inputs,
        baseline: Option<&'a Analysis>,
    ) -> Result<Self, input::Error> {
        let known = miner.known.set().patterns();
        let unused = (0..known.len()).filter(|&position| analysis.of_known(position).is_none());
        Ok(Self {
            analysis,
            news: news(miner, analysis, inputs)?,
            unused: unused.map(|position| &known[position]).collect(),
            shifts: baseline.map(|baseline| shift::between(known, baseline, analysis)),
        })
    }

    /// Whether some record is not known. One that met a limit has no pattern to show, but is new.
    pub fn has_news(&self) -> bool {
        self.matched() < self.analysis.messages()
    }

    /// How many records the known patterns matched as they stood.
    pub fn matched(&self) -> u64 {
        let familiar = |found: &Discovery| found.count() - found.unfamiliar_count;
        self.analysis.discoveries().iter().map(familiar).sum()
    }

    /// Those of the analysis, and one if "nothing is new" rests on patterns that say nothing.
    pub fn warnings(&self) -> Vec<String> {
        let known = self.analysis.discoveries().iter().filter(|found| !found.is_new());
        let catchalls = known.filter(|found| !found.pattern().has_constant());
        let ids: Vec<_> = catchalls.map(|found| found.pattern().id()).collect();
        let mut warnings = self.analysis.warnings();
        if !ids.is_empty() {
            warnings.push(format!(
                "some messages count as known only through patterns with nothing constant: {}",
                ids.join(", ")
            ));
        }
        warnings
    }

    pub fn new_patterns(&self) -> impl Iterator<Item = &News<'a>> {
        self.news.iter().filter(|news| news.found.is_new())
    }

    /// The known patterns that have new cases.
    pub fn widened_patterns(&self) -> impl Iterator<Item = &News<'a>> {
        self.news.iter().filter(|news| !news.found.is_new())
    }
}

impl<'a> News<'a> {
    /// The templates of the new records, from the most frequent to the least.
    pub fn templates(&self) -> Vec<(&'a str, u64)> {
        let all = self.found.templates.iter().map(|one| (one.text.as_str(), one.unfamiliar));
        let mut templates: Vec<_> = all.filter(|&(_, count)| count > 0).collect();
        templates.sort_by_key(|&(_, count)| Reverse(count));
        templates
    }
}

fn news<'a>(
    miner: &'a Miner,
    analysis: &'a Analysis,
    inputs: &'a Inputs,
) -> Result<Vec<News<'a>>, input::Error> {
    if !analysis.discoveries().iter().any(Discovery::is_news) {
        return Ok(Vec::new());
    }
    let sightings = Sightings::of(inputs, miner, analysis)?;
    let neighbours = Neighbours::new(miner.known.set().patterns());
    let describe = |(position, found): (usize, &'a Discovery)| {
        let first = sightings.first(position, None);
        if found.is_new() {
            let nearest = neighbours.nearest(found.pattern());
            return News { found, first, cases: Vec::new(), nearest };
        }
        let cases = found.new_cases().enumerate().map(|(number, (case, example))| NewCase {
            case,
            example,
            first: sightings.first(position, Some(number)),
        });
        News { found, first, cases: cases.collect(), nearest: None }
    };
    let all = analysis.discoveries().par_iter().enumerate();
    let mut news: Vec<_> = all.filter(|(_, found)| found.is_news()).map(describe).collect();
    news.sort_by_key(|news| Reverse(news.found.unfamiliar_count));
    Ok(news)
}
