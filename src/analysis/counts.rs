//! Lists the known patterns and the mined ones, and counts every record to one.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::pattern_count::PatternCount;
use super::rules::{self, MatchedCase, Provenance};
use super::variants::{Variants, tolerated};
use super::{Analysis, Hits, Miner, Selection};
use crate::mine::{self, Entry, Mined};
use crate::pattern::Templates;

/// `explained` is the position of an entry whose decisions are wanted.
pub(super) fn analyse(
    miner: &Miner,
    selection: Selection,
    hits: &Hits,
    explained: Option<usize>,
) -> Analysis {
    let Selection { entries, left_out } = selection;
    let mined = mine::mine(&miner.task(&entries, explained));
    let known = miner.known.set().patterns();
    let patterns = known.iter().cloned().enumerate().map(PatternCount::known).collect();
    let mut counts = PatternCounts { patterns, tolerated: HashSet::default() };
    let of_entries = counts.find_rules(miner, &mined, &entries);

    hits.iter().for_each(|((pattern, case), hit)| counts.patterns[pattern].count_hit(case, hit));
    let mut unmatched = left_out;
    for (position, entry) in entries.iter().enumerate() {
        match of_entries.get(&position) {
            Some(&(pattern, case)) => {
                let is_unfamiliar = !counts.tolerated.contains(&position);
                counts.patterns[pattern].count_entry(case, (position, entry), is_unfamiliar);
            }
            None => unmatched = unmatched.saturating_add(entry.tally.count),
        }
    }

    let tolerated = std::mem::take(&mut counts.tolerated);
    let (mut sorted, positions) = counts.into_sorted();
    let new_cases: Vec<_> = sorted.par_iter_mut().map(PatternCount::complete).collect();
    sorted.par_iter_mut().for_each(|counted| counted.watch(&entries, &miner.header));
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
        has_wrappers: false,
        tolerated,
        rules: (0..entries.len()).map(|entry| of_entries.get(&entry).and_then(moved)).collect(),
        provenance: explained.and_then(|entry| Provenance::of(entry, miner, mined, &entries)),
        entries,
        templates,
    }
}

/// The known patterns first, in their own order.
struct PatternCounts {
    patterns: Vec<PatternCount>,
    /// The entries that count as known although no known pattern matches them.
    tolerated: HashSet<usize>,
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
                match tolerated(miner, template, entries) {
                    Some(rules) => {
                        self.tolerated.extend(&template.entries);
                        found.extend(template.entries.iter().copied().zip(rules));
                    }
                    None => unknown.push(template),
                }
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
            let twin = (!twins.is_empty()).then(|| twins.get(&pattern.canonical_text())).flatten();
            targets.push(match twin {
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
        let mut ids: HashSet<String> = numbered
            .iter()
            .filter(|(_, counted)| counted.known_position.is_some())
            .map(|(_, counted)| counted.pattern.id().to_owned())
            .collect();
        let mut sorted = Vec::new();
        for (old, mut counted) in numbered {
            // Among tens of thousands of patterns, two may well hash alike.
            while counted.known_position.is_none() && !ids.insert(counted.pattern.id().to_owned()) {
                counted.pattern.rehash_id();
            }
            positions[old] = Some(sorted.len());
            sorted.push(counted);
        }
        (sorted, positions)
    }
}
