//! Lists the known patterns and the mined ones, and counts every record to one.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use foldhash::HashMap;
use rayon::prelude::*;

use super::outcome::TemplateCount;
use super::rules::{self, MatchedCase, Provenance};
use super::survey::Hits;
use super::variants::Variants;
use super::{Analysis, Discovery, Miner, Selection};
use crate::mine::summary::Tally;
use crate::mine::{self, Entry, Mined};
use crate::pattern::{Case, Condition, Example, Pattern, Templates};

/// `explained` is the position of an entry whose decisions are wanted.
pub(super) fn analyse(
    miner: &Miner,
    selection: Selection,
    hits: Hits,
    explained: Option<usize>,
) -> Analysis {
    let Selection { entries, left_out } = selection;
    let mined = mine::mine(&miner.task(&entries, explained));
    let known = miner.known.set().patterns();
    let mut counts =
        PatternCounts { patterns: known.iter().cloned().map(PatternCount::known).collect() };
    let of_entries = counts.find_rules(miner, &mined, &entries);

    hits.iter().for_each(|(&rule, tally)| counts.count(rule, tally, false));
    let mut unmatched = left_out;
    for (position, entry) in entries.iter().enumerate() {
        match of_entries.get(&position) {
            Some(&rule) => counts.count(rule, &entry.tally, true),
            None => unmatched = unmatched.saturating_add(entry.tally.count),
        }
    }

    let (mut sorted, positions) = counts.into_sorted();
    let new_cases: Vec<_> = sorted.iter_mut().map(PatternCount::complete).collect();
    let moved = |&(pattern, case): &MatchedCase| {
        let discovery = positions[pattern]?;
        Some((discovery, case.map(|case| new_cases[discovery].get(&case).copied().unwrap_or(case))))
    };
    let templates = Templates::of(sorted.par_iter().map(|counted| &counted.pattern));
    let discovery = |(position, counted): (usize, PatternCount)| {
        counted.into_discovery(|case| templates.get(position, case))
    };
    Analysis {
        discoveries: sorted.into_iter().enumerate().map(discovery).collect(),
        known_positions: positions[..known.len()].to_vec(),
        unmatched,
        max_patterns: miner.max_patterns,
        report: Default::default(),
        clipped: Vec::new(),
        rules: (0..entries.len()).map(|entry| of_entries.get(&entry).and_then(moved)).collect(),
        provenance: explained.and_then(|entry| Provenance::of(entry, miner, mined, &entries)),
        entries,
        templates,
    }
}

/// The known patterns first, in their own order.
struct PatternCounts {
    patterns: Vec<PatternCount>,
}

struct PatternCount {
    pattern: Pattern,
    /// `None` for a new pattern.
    known_cases: Option<usize>,
    all: Tally,
    /// The records that no known rule matched.
    unfamiliar: Tally,
    /// For each case, its records, and how many of them are unfamiliar.
    cases: BTreeMap<Option<usize>, (Tally, u64)>,
}

impl PatternCount {
    fn new(pattern: Pattern) -> Self {
        let (all, unfamiliar, cases) = Default::default();
        Self { pattern, known_cases: None, all, unfamiliar, cases }
    }

    fn known(pattern: Pattern) -> Self {
        Self { known_cases: Some(pattern.cases.len()), ..Self::new(pattern) }
    }

    fn case_for(&mut self, conditions: Vec<Condition>) -> usize {
        let cases = &mut self.pattern.cases;
        cases.iter().position(|case| case.conditions == conditions).unwrap_or_else(|| {
            cases.push(Case::new(conditions));
            cases.len() - 1
        })
    }

    /// Gives the pattern its counts and its example, and sorts its new cases. Says where each went.
    fn complete(&mut self) -> HashMap<usize, usize> {
        let Self { pattern, known_cases, all, cases, .. } = self;
        let own_attributes = std::mem::take(&mut pattern.attributes);
        pattern.attributes.set("count", 0);
        own_attributes.iter().for_each(|(key, value)| pattern.attributes.set(key, value));
        pattern.attributes.set("count", all.count);
        for (position, case) in pattern.cases.iter_mut().enumerate() {
            case.attributes
                .set("count", cases.get(&Some(position)).map_or(0, |(tally, _)| tally.count));
        }
        // A user's cases keep their order, which decides between them.
        let first_new = known_cases.unwrap_or(0);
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
        if known_cases.is_none() && !pattern.has_constant() {
            pattern.attributes.set("catchall", "yes");
        }
        moves
    }

    fn into_discovery<'t>(self, template_of: impl Fn(Option<usize>) -> &'t str) -> Discovery {
        let Self { pattern, known_cases, all, unfamiliar, cases } = self;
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
            is_new: known_cases.is_none(),
            unfamiliar_count: unfamiliar.count,
            unfamiliar_example: example(&unfamiliar),
            new_case_examples: cases
                .range(Some(known_cases.unwrap_or(0))..)
                .map(|(_, (tally, _))| example(tally))
                .collect(),
            templates,
        }
    }
}

fn example(tally: &Tally) -> String {
    String::from_utf8_lossy(&tally.example).into_owned()
}

impl PatternCounts {
    /// Finds or adds a rule for each entry, as far as the limit on patterns allows.
    fn find_rules(
        &mut self,
        miner: &Miner,
        mined: &Mined,
        entries: &[Entry],
    ) -> HashMap<usize, MatchedCase> {
        let known = miner.known.set().patterns();
        let mut found = HashMap::default();
        let variants = Variants::new(known, &miner.vocabulary);
        let mut unknown = Vec::new();
        for template in &mined.templates {
            let Some(of_entries) = variants.of(template, entries) else {
                unknown.push(template);
                continue;
            };
            for (&entry, (position, conditions)) in template.entries.iter().zip(of_entries) {
                found.insert(entry, (position, Some(self.patterns[position].case_for(conditions))));
            }
        }

        let rules = rules::build(miner, mined, &unknown, entries);
        let twins: HashMap<String, usize> = known
            .iter()
            .enumerate()
            .filter(|(_, p)| !p.cases.is_empty())
            .map(|(position, p)| (p.canonical_text(), position))
            .collect();
        let mut targets = Vec::new();
        for pattern in rules.patterns.into_iter().take(miner.max_patterns) {
            targets.push(match twins.get(&pattern.canonical_text()) {
                Some(&position) => (position, Some(pattern.cases)),
                None => {
                    self.patterns.push(PatternCount::new(pattern));
                    (self.patterns.len() - 1, None)
                }
            });
        }
        let mut of_entries: Vec<_> = rules.of_entries.into_iter().collect();
        of_entries.sort_unstable();
        for (entry, (pattern, case)) in of_entries {
            let rule = match targets.get(pattern) {
                None => continue,
                Some(&(position, None)) => (position, case),
                Some((position, Some(cases))) => {
                    let conditions =
                        case.map(|case| cases[case].conditions.clone()).unwrap_or_default();
                    (*position, Some(self.patterns[*position].case_for(conditions)))
                }
            };
            found.insert(entry, rule);
        }
        found
    }

    fn count(&mut self, (pattern, case): MatchedCase, tally: &Tally, is_unfamiliar: bool) {
        let counted = &mut self.patterns[pattern];
        let (of_case, unfamiliar) = counted.cases.entry(case).or_default();
        *unfamiliar = unfamiliar.saturating_add(if is_unfamiliar { tally.count } else { 0 });
        let sums = [
            Some(&mut counted.all),
            Some(of_case),
            is_unfamiliar.then_some(&mut counted.unfamiliar),
        ];
        sums.into_iter().flatten().for_each(|sum| sum.add_records(tally));
    }

    /// The patterns that have records, by count, and where each went.
    fn into_sorted(self) -> (Vec<PatternCount>, Vec<Option<usize>>) {
        let mut positions = vec![None; self.patterns.len()];
        let mut numbered: Vec<_> = self
            .patterns
            .into_iter()
            .enumerate()
            .filter(|(_, counted)| counted.all.count > 0)
            .collect();
        numbered.sort_by_key(|(_, counted)| Reverse(counted.all.count));
        let mut ids: foldhash::HashSet<String> = numbered
            .iter()
            .filter(|(_, counted)| counted.known_cases.is_some())
            .map(|(_, counted)| counted.pattern.id().to_owned())
            .collect();
        let mut sorted = Vec::new();
        for (old, mut counted) in numbered {
            // Among tens of thousands of patterns, two may well hash alike.
            while counted.known_cases.is_none() && !ids.insert(counted.pattern.id().to_owned()) {
                counted.pattern.rehash_id();
            }
            positions[old] = Some(sorted.len());
            sorted.push(counted);
        }
        (sorted, positions)
    }
}
