//! Adds an analysis to the patterns of one file, which may have changed since the run began.

use foldhash::{HashMap, HashSet};

use crate::analysis::{Analysis, Discovery};
use crate::pattern::{Attributes, Case, Example, Pattern, PatternSet};

/// What an update does beside adding.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Bookkeeping {
    /// Counts stay, and what is added is marked `new=yes`.
    Mark,
    /// Counts become those of this run, and only what it adds is marked.
    Recount,
    /// Counts grow, and nothing is marked.
    Accumulate,
}

/// `present` with all that `analysis` found beyond the `known` patterns.
pub(crate) fn merge(
    present: &PatternSet,
    analysis: &Analysis,
    known: &PatternSet,
    bookkeeping: Bookkeeping,
) -> PatternSet {
    let mut merged = present.clone();
    let mut by_text: HashMap<String, Vec<usize>> = HashMap::default();
    for (position, pattern) in merged.patterns.iter_mut().enumerate() {
        by_text.entry(pattern.canonical_text()).or_default().push(position);
        if bookkeeping == Bookkeeping::Recount {
            pattern.attributes.remove("new");
            pattern.cases.iter_mut().for_each(|case| case.attributes.remove("new"));
        }
    }
    let all = known.patterns().iter().chain(present.patterns());
    let mut ids: HashSet<String> = all.map(|pattern| pattern.id().to_owned()).collect();
    for found in analysis.discoveries() {
        let before = found.known_position.map(|position| &known.patterns()[position]);
        let change = Change { found, before, bookkeeping };
        let twins = by_text.get(&found.pattern().canonical_text()).into_iter().flatten().copied();
        let twins = twins.filter(|&twin| change.fits(&present.patterns()[twin]));
        match twins.min_by_key(|&twin| change.distance_to(&present.patterns()[twin])) {
            Some(twin) => change.apply_to(&mut merged.patterns[twin]),
            None => merged.append(change.standing_alone(&mut ids).into_iter().collect()),
        }
    }
    merged
}

/// What a run did to one pattern.
struct Change<'a> {
    found: &'a Discovery,
    /// The pattern as it was known.
    before: Option<&'a Pattern>,
    bookkeeping: Bookkeeping,
}

impl Change<'_> {
    /// Whether `twin` can take all the records, once it has the new cases.
    fn fits(&self, twin: &Pattern) -> bool {
        twin.cases.is_empty() || !self.found.pattern().cases.is_empty()
    }

    /// Least for the very pattern that was known.
    fn distance_to(&self, twin: &Pattern) -> (bool, bool) {
        let is_same =
            |test: fn(&Pattern, &Pattern) -> bool| self.before.is_some_and(|it| test(it, twin));
        (!is_same(|a, b| a.id() == b.id()), !is_same(|a, b| a.cases == b.cases))
    }

    fn apply_to(&self, twin: &mut Pattern) {
        let found = self.found.pattern();
        let is_itself = self.before.is_none_or(|before| before.id() == twin.id());
        if is_itself {
            self.count(&mut twin.attributes, &found.attributes);
            for case in &mut twin.cases {
                let same = found.cases.iter().find(|own| own.conditions == case.conditions);
                same.inspect(|same| self.count(&mut case.attributes, &same.attributes));
            }
            if twin.examples.is_empty() && self.bookkeeping != Bookkeeping::Mark {
                twin.examples.clone_from(&found.examples);
            }
        }
        for (case, example) in self.found.new_cases() {
            if !twin.cases.is_empty()
                && twin.cases.iter().all(|own| own.conditions != case.conditions)
            {
                let text = example.split('\n').next().unwrap_or_default().to_owned();
                twin.examples.push(Example { text, line: 0 });
                twin.cases.push(self.marked(case));
            }
        }
        let before = self.before.and_then(|before| before.seen.as_ref());
        match (&mut twin.seen, &found.seen) {
            (Some(seen), Some(after)) if is_itself || before.is_some() => {
                seen.follow(before, after)
            }
            (None, Some(_)) if is_itself || self.has_new_values() => {
                twin.seen.clone_from(&found.seen)
            }
            _ => {}
        }
    }

    fn count(&self, stored: &mut Attributes, of_run: &Attributes) {
        match self.bookkeeping {
            Bookkeeping::Mark => {}
            Bookkeeping::Recount => stored.set("count", of_run.count()),
            Bookkeeping::Accumulate => {
                stored.set("count", stored.count().saturating_add(of_run.count()))
            }
        }
    }

    fn marked(&self, case: &Case) -> Case {
        let mut case = Case { line: 0, ..case.clone() };
        self.mark(&mut case.attributes);
        case
    }

    fn mark(&self, attributes: &mut Attributes) {
        if self.bookkeeping != Bookkeeping::Accumulate {
            attributes.set("new", "yes");
        }
    }

    fn has_new_values(&self) -> bool {
        self.before
            .is_some_and(|before| before.seen.is_some() && before.seen != self.found.pattern().seen)
    }

    /// A new pattern, or a copy of one from elsewhere that has gained something.
    fn standing_alone(&self, ids: &mut HashSet<String>) -> Option<Pattern> {
        let Self { found, before, .. } = *self;
        let mut pattern = found.pattern().clone();
        match before {
            None => {}
            Some(_) if self.has_new_values() => {}
            Some(_) if !found.is_news() => return None,
            Some(before) => {
                pattern.cases = found.new_cases().map(|(case, _)| case.clone()).collect();
                pattern.examples =
                    vec![Example { text: found.unfamiliar_example.clone(), line: 0 }];
                pattern.attributes.set("count", found.unfamiliar_count);
                pattern.seen.clone_from(&before.seen);
            }
        }
        (pattern.place, pattern.comments) = Default::default();
        self.mark(&mut pattern.attributes);
        while !ids.insert(pattern.id().to_owned()) {
            pattern.rehash_id();
        }
        Some(pattern)
    }
}
