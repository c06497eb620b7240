//! An [`Incident`] is the news that first shows in neighbouring lines.

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use super::{ExcerptLine, News};
use crate::header::Level;
use crate::input::{self, Block, Inputs};

/// So many known lines may lie between two pieces of one incident.
const MAX_GAP: u64 = 2;

pub(crate) struct Incident<'a> {
    /// In the order of the log; never empty.
    pub news: Vec<News<'a>>,
    pub lines: RangeInclusive<u64>,
    /// Those lines and the ones around them, if they were asked for.
    pub context: Vec<ExcerptLine>,
    pub margin: u64,
}

impl Incident<'_> {
    pub fn level(&self) -> Option<Level> {
        self.news.iter().filter_map(|news| news.level).max()
    }

    fn source(&self) -> usize {
        self.news[0].excerpt.source
    }
}

impl News<'_> {
    /// Greater for what should be read first. News without a level may be anything, so it comes
    /// before what is known to be harmless.
    pub fn rank(&self) -> Level {
        self.level.unwrap_or(Level::Notice)
    }
}

/// The incidents of `all`, the worst first.
pub(super) fn group(mut all: Vec<News>, margin: u64) -> Vec<Incident> {
    all.sort_by(|a, b| a.excerpt.cmp(&b.excerpt));
    let mut incidents: Vec<Incident> = Vec::new();
    for news in all {
        let (first, last) = (news.excerpt.first_line(), news.excerpt.last_line());
        match incidents.last_mut() {
            Some(open)
                if open.source() == news.excerpt.source
                    && first <= open.lines.end() + 1 + MAX_GAP =>
            {
                open.lines = *open.lines.start()..=last.max(*open.lines.end());
                open.news.push(news);
            }
            _ => incidents.push(Incident {
                news: vec![news],
                lines: first..=last,
                context: Vec::new(),
                margin,
            }),
        }
    }
    incidents.sort_by_cached_key(|incident| Reverse(incident.news.iter().map(News::rank).max()));
    incidents
}

/// Reads `inputs` once more, for the lines of each incident and its margin on either side.
pub(super) fn add_context(incidents: &mut [Incident], inputs: &Inputs) -> Result<(), input::Error> {
    let reach = |(position, incident): (usize, &Incident)| {
        let (source, lines, margin) = (incident.source(), &incident.lines, incident.margin);
        (
            (source, lines.start().saturating_sub(margin)),
            (source, lines.end().saturating_add(margin)),
            position,
        )
    };
    // Incidents do not overlap, so this sorts their ends too.
    let mut reaches: Vec<_> = incidents.iter().enumerate().map(reach).collect();
    reaches.sort_unstable();
    let pick = |picked: &mut Vec<(usize, ExcerptLine)>, block: &Block| {
        for (line, text) in block.records().flat_map(|record| record.numbered_lines()) {
            let place = (block.source(), line);
            let later = &reaches[reaches.partition_point(|&(_, end, _)| end < place)..];
            for &(_, _, position) in later.iter().take_while(|&&(start, _, _)| start <= place) {
                picked.push((position, ExcerptLine { line, text: text.to_string() }));
            }
        }
        Ok::<_, input::Error>(())
    };
    if !reaches.is_empty() {
        let mut picked = inputs.fold(Vec::new, pick)?.0.concat();
        picked.sort_by_key(|(_, line)| line.line);
        picked.into_iter().for_each(|(position, line)| incidents[position].context.push(line));
    }
    Ok(())
}
