//! A [`PatternCount`] is a pattern while its records are counted.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use foldhash::HashMap;

use super::Discovery;
use super::hits::Hit;
use super::outcome::TemplateCount;
use crate::header::Line;
use crate::mine::summary::Tally;
use crate::mine::{Entry, Header};
use crate::pattern::{Case, Condition, Example, Matcher, Pattern};
use crate::watch::{OTHER_VALUES, PatternHistory};

pub(super) struct PatternCount {
    pub pattern: Pattern,
    /// `None` for a new pattern.
    pub known_position: Option<usize>,
    known_cases: usize,
    pub all: Tally,
    /// The records that no known rule matched.
    unfamiliar: Tally,
    /// For each case, its records, and how many of them are unfamiliar.
    cases: BTreeMap<Option<usize>, (Tally, u64)>,
    /// What the records that it matched as it stood have had, and the entries of the others.
    history: Option<PatternHistory>,
    entries: Vec<usize>,
}

impl PatternCount {
    pub fn new(pattern: Pattern) -> Self {
        let (all, unfamiliar, cases, history, entries) = Default::default();
        Self {
            pattern,
            known_position: None,
            known_cases: 0,
            all,
            unfamiliar,
            cases,
            history,
            entries,
        }
    }

    pub fn known((position, pattern): (usize, Pattern)) -> Self {
        Self {
            known_position: Some(position),
            known_cases: pattern.cases.len(),
            ..Self::new(pattern)
        }
    }

    pub fn count_hit(&mut self, case: Option<usize>, hit: &Hit) {
        self.count(case, &hit.tally, false);
        self.history.get_or_insert_with(|| PatternHistory::new(&self.pattern)).add(&hit.history);
    }

    pub fn count_entry(
        &mut self,
        case: Option<usize>,
        (position, entry): (usize, &Entry),
        is_unfamiliar: bool,
    ) {
        self.count(case, &entry.tally, is_unfamiliar);
        self.entries.push(position);
    }

    fn count(&mut self, case: Option<usize>, tally: &Tally, is_unfamiliar: bool) {
        let (of_case, unfamiliar) = self.cases.entry(case).or_default();
        *unfamiliar = unfamiliar.saturating_add(if is_unfamiliar { tally.count } else { 0 });
        let sums =
            [Some(&mut self.all), Some(of_case), is_unfamiliar.then_some(&mut self.unfamiliar)];
        sums.into_iter().flatten().for_each(|sum| sum.add_records(tally));
    }

    /// Gives the pattern the `seen` line of all its records.
    pub fn watch(&mut self, entries: &[Entry], header: &Header) {
        let mut history = self.history.take().unwrap_or_else(|| PatternHistory::new(&self.pattern));
        if !self.entries.is_empty() {
            let matcher = Matcher::alone(self.pattern.clone());
            let mut searcher = matcher.searcher();
            for entry in self.entries.iter().map(|&position| &entries[position]) {
                let found =
                    searcher.find_within(&Line::new(entry.tally.first_line()), OTHER_VALUES);
                history.note_shape(&entry.spread(header), found.as_ref());
            }
        }
        self.pattern.seen = history.seen(&self.pattern);
    }

    pub fn case_for(&mut self, conditions: Vec<Condition>) -> usize {
        let cases = &mut self.pattern.cases;
        cases.iter().position(|case| case.conditions == conditions).unwrap_or_else(|| {
            cases.push(Case::new(conditions));
            cases.len() - 1
        })
    }

    /// Gives the pattern its counts and its example, and sorts its new cases. Says where each went.
    pub fn complete(&mut self) -> HashMap<usize, usize> {
        let Self { pattern, known_position, known_cases, all, cases, .. } = self;
        let own_attributes = std::mem::take(&mut pattern.attributes);
        pattern.attributes.set("count", 0);
        own_attributes.iter().for_each(|(key, value)| pattern.attributes.set(key, value));
        pattern.attributes.set("count", all.count);
        for (position, case) in pattern.cases.iter_mut().enumerate() {
            case.attributes
                .set("count", cases.get(&Some(position)).map_or(0, |(tally, _)| tally.count));
        }
        // A user's cases keep their order, which decides between them.
        let first_new = *known_cases;
        let mut new_cases: Vec<_> = (first_new..).zip(pattern.cases.split_off(first_new)).collect();
        new_cases.retain(|(position, _)| cases.contains_key(&Some(*position)));
        new_cases.sort_by_key(|(_, case)| {
            (Reverse(case.conditions.len()), Reverse(case.attributes.count()))
        });
        let moves: HashMap<usize, usize> =
            new_cases.iter().map(|&(old, _)| old).zip(first_new..).collect();
        pattern.cases.extend(new_cases.into_iter().map(|(_, case)| case));
        let moved = |(case, counts): (Option<usize>, _)| {
            (case.map(|case| moves.get(&case).copied().unwrap_or(case)), counts)
        };
        *cases = std::mem::take(cases).into_iter().map(moved).collect();

        if pattern.examples.is_empty() {
            pattern.examples.push(Example { text: example(all), line: 0 });
        }
        if known_position.is_none() && pattern.is_catchall() {
            pattern.attributes.set("catchall", "yes");
        }
        moves
    }

    pub fn into_discovery<'t>(self, template_of: impl Fn(Option<usize>) -> &'t str) -> Discovery {
        let Self { pattern, known_position, known_cases, all, unfamiliar, cases, .. } = self;
        let mut by_text: BTreeMap<&str, (u64, u64)> = BTreeMap::new();
        for (&case, (tally, unfamiliar)) in &cases {
            let sums = by_text.entry(template_of(case)).or_default();
            *sums = (sums.0.saturating_add(tally.count), sums.1.saturating_add(*unfamiliar));
        }
        let template = |(text, (count, unfamiliar)): (&str, _)| TemplateCount {
            text: text.to_owned(),
            count,
            unfamiliar,
        };
        let mut templates: Vec<_> = by_text.into_iter().map(template).collect();
        templates.sort_by_key(|template| Reverse(template.count));
        Discovery {
            pattern,
            count: all.count,
            example: example(&all),
            known_position,
            unfamiliar_count: unfamiliar.count,
            unfamiliar_example: example(&unfamiliar),
            new_case_examples: cases
                .range(Some(known_cases)..)
                .map(|(_, (tally, _))| example(tally))
                .collect(),
            templates,
        }
    }
}

fn example(tally: &Tally) -> String {
    String::from_utf8_lossy(&tally.example).into_owned()
}
