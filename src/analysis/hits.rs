//! [`Hits`] are the records that known patterns matched.

use hashbrown::HashMap;

use super::rules::MatchedCase;
use crate::header::Line;
use crate::mine::summary::Tally;
use crate::mine::{Entry, Header};
use crate::pattern::{Match, Matcher};
use crate::watch::{PatternHistory, RecordView};

#[derive(Clone, Default)]
pub(crate) struct Hits(HashMap<MatchedCase, Hit>);

/// The records of one pattern and case.
#[derive(Clone)]
pub(super) struct Hit {
    pub tally: Tally,
    pub history: PatternHistory,
}

impl Hits {
    #[inline]
    pub fn note_record(&mut self, view: &RecordView, found: &Match) {
        let hit = self.of(found);
        hit.tally.record(view.full);
        hit.history.note_record(view, found);
    }

    /// Whether what is watched in `found` is the same in all records that are alike.
    pub(super) fn sees_only_shape(&mut self, found: &Match) -> bool {
        self.of(found).history.sees_only_shape(found)
    }

    /// Notes records that are alike, whose example was `found`.
    pub(super) fn note_alike(&mut self, tally: &Tally, found: &Match) {
        let hit = self.of(found);
        hit.tally.add_records(tally);
        hit.history.note_alike(tally.count, &tally.signs, found);
    }

    /// Notes the records of `entry`, whose example was `found`.
    pub fn note_entry(&mut self, entry: &Entry, found: &Match, header: &Header) {
        let hit = self.of(found);
        hit.tally.add_records(&entry.tally);
        hit.history.note_shape(&entry.spread(header), Some(found));
    }

    #[inline]
    fn of(&mut self, found: &Match) -> &mut Hit {
        let empty =
            || Hit { tally: Tally::default(), history: PatternHistory::new(found.pattern()) };
        self.0.entry((found.index(), found.case_index())).or_insert_with(empty)
    }

    pub fn add(&mut self, other: &Self) {
        for (&rule, theirs) in &other.0 {
            let add = |hit: &mut Hit| {
                hit.tally.add_records(&theirs.tally);
                hit.history.add(&theirs.history);
            };
            self.0.entry(rule).and_modify(add).or_insert_with(|| theirs.clone());
        }
    }

    /// These hits of `old` as hits of `new`. Only an example is left of each, so that decides.
    pub fn moved(self, old: &Matcher, new: &Matcher) -> Self {
        let (mut moved, mut searcher) = (Self::default(), new.searcher());
        for ((position, _), Hit { tally, history }) in self.0 {
            let Some(found) = searcher.find_line(&Line::new(tally.first_line())) else { continue };
            let hit = moved.of(&found);
            hit.tally.add_records(&tally);
            match found.pattern().elements() == old.set().patterns()[position].elements() {
                true => hit.history.add(&history),
                false => hit.history.note_unknown(tally.count),
            }
        }
        moved
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (MatchedCase, &Hit)> {
        self.0.iter().map(|(&rule, hit)| (rule, hit))
    }
}
