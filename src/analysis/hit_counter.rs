//! A [`HitCounter`] is one thread's way of counting records to known patterns.
//!
//! Records that are alike have the same words and classes in their slots. So they are only
//! tallied, and their example stands for them all when the tally is closed.

use hashbrown::HashMap;

use super::Hits;
use crate::header::Line;
use crate::mine::summary::OpenTally;
use crate::pattern::{Likeness, Matcher, Searcher};
use crate::shaping::Numbers;
use crate::watch::RecordView;

/// Together these bound the tallies to a few megabytes.
const MAX_TALLIES: usize = 1 << 13;
const MAX_EXAMPLE_BYTES: usize = 1 << 10;

pub(super) struct HitCounter<'m> {
    searcher: Searcher<'m>,
    positions: HashMap<Likeness, u32>,
    tallies: Vec<OpenTally>,
    hits: Hits,
}

impl<'m> HitCounter<'m> {
    pub fn new(known: &'m Matcher) -> Self {
        let (positions, tallies, hits) = Default::default();
        Self { searcher: known.searcher(), positions, tallies, hits }
    }

    /// Says whether a pattern matches the record.
    #[inline(always)]
    pub fn count(&mut self, view: &RecordView) -> bool {
        let recalled = self.searcher.recall(&view.line);
        let likeness = recalled.likeness.filter(|_| view.full.len() <= MAX_EXAMPLE_BYTES);
        if let Some(&position) = likeness.and_then(|likeness| self.positions.get(&likeness)) {
            self.tallies[position as usize].count(view, Numbers::default());
            return true;
        }
        let Some(found) = self.searcher.find_recalled(&view.line, recalled) else { return false };
        match likeness.filter(|_| self.hits.sees_only_shape(&found)) {
            Some(likeness) => self.open(likeness, view),
            None => self.hits.note_record(view, &found),
        }
        true
    }

    pub fn finish(mut self) -> Hits {
        self.close_all();
        self.hits
    }

    #[cold]
    fn open(&mut self, likeness: Likeness, view: &RecordView) {
        if self.tallies.len() == MAX_TALLIES {
            self.close_all();
        }
        self.positions.insert(likeness, self.tallies.len() as u32);
        self.tallies.push(OpenTally::new(view, Numbers::default()));
    }

    fn close_all(&mut self) {
        self.positions.clear();
        for tally in self.tallies.drain(..).map(OpenTally::close) {
            let found = self.searcher.find_line(&Line::new(tally.first_line()));
            self.hits.note_alike(&tally, &found.expect("it matched when it was counted"));
        }
    }
}
