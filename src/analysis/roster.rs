//! The [`Roster`] lists the known patterns and the mined ones, and counts every record to one.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use foldhash::HashMap;

use super::outcome::{Home, TemplateCount};
use super::rules::{self, Rule};
use super::survey::Hits;
use super::variants::Variants;
use super::{Analysis, Discovery, Miner, Selection};
use crate::header::Line;
use crate::mine::summary::Tally;
use crate::mine::{self, Entry, Mined, Template};
use crate::pattern::{Case, Condition, Example, Pattern};

pub(super) fn analyse(miner: &Miner, selection: Selection, hits: Hits) -> Analysis {
    let Selection { entries, left_out } = selection;
    let mined = mine::mine(&entries, &miner.header, miner.merge, &miner.vocabulary, miner.room());
    let templates: Vec<String> = mined.templates.iter().map(Template::text).collect();
    let mut roster =
        Roster { rows: miner.known.set().patterns().iter().cloned().map(Row::known).collect() };
    let rules = roster.place(miner, &mined, &entries);

    let mut searcher = miner.known.searcher();
    for (rule, tally) in &hits {
        let template =
            searcher.find_line(&Line::new(tally.first_line())).map(|found| found.template());
        roster.count(*rule, &template.unwrap_or_default(), tally, false);
    }
    let mut homes = vec![None; entries.len()];
    for (template, Template { entries: members, .. }) in mined.templates.iter().enumerate() {
        for &entry in members {
            if let Some(&rule) = rules.get(&entry) {
                roster.count(rule, &templates[template], &entries[entry].tally, true);
                homes[entry] = Some(Home { discovery: rule.0, template });
            }
        }
    }

    let homeless = entries.iter().zip(&homes).filter(|(_, home)| home.is_none());
    let unmatched =
        homeless.fold(left_out, |sum, (entry, _)| sum.saturating_add(entry.tally.count));

    let (discoveries, positions) = roster.into_discoveries();
    homes
        .iter_mut()
        .flatten()
        .for_each(|home| home.discovery = positions[home.discovery].unwrap_or_default());
    let known_positions = positions[..miner.known.set().patterns().len()].to_vec();
    let (report, clipped) = Default::default();
    Analysis {
        discoveries,
        known_positions,
        unmatched,
        max_patterns: miner.max_patterns,
        report,
        clipped,
        entries,
        homes,
        templates,
    }
}

/// The known patterns first, in their own order.
struct Roster {
    rows: Vec<Row>,
}

struct Row {
    pattern: Pattern,
    /// `None` for a new pattern.
    known_cases: Option<usize>,
    all: Tally,
    /// The records that no known rule matched.
    unfamiliar: Tally,
    cases: HashMap<usize, Tally>,
    /// For each template, all its records and the unfamiliar ones.
    templates: BTreeMap<String, (u64, u64)>,
}

impl Row {
    fn new(pattern: Pattern) -> Self {
        let (all, unfamiliar, cases, templates) = Default::default();
        Self { pattern, known_cases: None, all, unfamiliar, cases, templates }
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

    fn into_discovery(self) -> Discovery {
        let Self { mut pattern, known_cases, all, unfamiliar, cases, templates } = self;
        let text = |tally: &Tally| String::from_utf8_lossy(&tally.example).into_owned();
        let own_attributes = std::mem::take(&mut pattern.attributes);
        pattern.attributes.set("count", 0);
        own_attributes.iter().for_each(|(key, value)| pattern.attributes.set(key, value));
        pattern.attributes.set("count", all.count);
        for (position, case) in pattern.cases.iter_mut().enumerate() {
            case.attributes.set("count", cases.get(&position).map_or(0, |tally| tally.count));
        }
        // A user's cases keep their order, which decides between them.
        let first_new = known_cases.unwrap_or(0);
        let mut new_cases: Vec<_> = (first_new..).zip(pattern.cases.split_off(first_new)).collect();
        new_cases.retain(|(position, _)| cases.contains_key(position));
        new_cases.sort_by_key(|(_, case)| {
            (Reverse(case.conditions.len()), Reverse(case.attributes.count()))
        });
        let new_case_examples =
            new_cases.iter().map(|(position, _)| text(&cases[position])).collect();
        pattern.cases.extend(new_cases.into_iter().map(|(_, case)| case));

        if pattern.examples.is_empty() {
            pattern.examples.push(Example { text: text(&all), line: 0 });
        }
        if known_cases.is_none() && !pattern.has_constant() {
            pattern.attributes.set("catchall", "yes");
        }
        let template = |(text, (count, unfamiliar))| TemplateCount { text, count, unfamiliar };
        let mut templates: Vec<_> = templates.into_iter().map(template).collect();
        templates.sort_by_key(|template| Reverse(template.count));
        Discovery {
            pattern,
            count: all.count,
            example: text(&all),
            is_new: known_cases.is_none(),
            unfamiliar_count: unfamiliar.count,
            unfamiliar_example: text(&unfamiliar),
            new_case_examples,
            templates,
        }
    }
}

impl Roster {
    /// Finds or adds a rule for each entry, as far as the limit on patterns allows.
    fn place(&mut self, miner: &Miner, mined: &Mined, entries: &[Entry]) -> HashMap<usize, Rule> {
        let known = miner.known.set().patterns();
        let mut placed = HashMap::default();
        let variants = Variants::new(known, &miner.vocabulary);
        let mut unknown = Vec::new();
        for template in &mined.templates {
            let Some(of_entries) = variants.of(template, entries) else {
                unknown.push(template);
                continue;
            };
            for (&entry, (row, conditions)) in template.entries.iter().zip(of_entries) {
                placed.insert(entry, (row, Some(self.rows[row].case_for(conditions))));
            }
        }

        let rules = rules::build(miner, mined, &unknown, entries);
        let twins: HashMap<String, usize> = known
            .iter()
            .enumerate()
            .filter(|(_, p)| !p.cases.is_empty())
            .map(|(row, p)| (p.canonical_text(), row))
            .collect();
        let mut homes = Vec::new();
        for pattern in rules.patterns.into_iter().take(miner.max_patterns) {
            homes.push(match twins.get(&pattern.canonical_text()) {
                Some(&row) => (row, Some(pattern.cases)),
                None => {
                    self.rows.push(Row::new(pattern));
                    (self.rows.len() - 1, None)
                }
            });
        }
        let mut of_entries: Vec<_> = rules.of_entries.into_iter().collect();
        of_entries.sort_unstable();
        for (entry, (pattern, case)) in of_entries {
            let rule = match homes.get(pattern) {
                None => continue,
                Some(&(row, None)) => (row, case),
                Some((row, Some(cases))) => {
                    let conditions =
                        case.map(|case| cases[case].conditions.clone()).unwrap_or_default();
                    (*row, Some(self.rows[*row].case_for(conditions)))
                }
            };
            placed.insert(entry, rule);
        }
        placed
    }

    fn count(&mut self, (row, case): Rule, template: &str, tally: &Tally, is_unfamiliar: bool) {
        let row = &mut self.rows[row];
        let of_case = case.map(|case| row.cases.entry(case).or_default());
        let tallies = [Some(&mut row.all), of_case, is_unfamiliar.then_some(&mut row.unfamiliar)];
        tallies.into_iter().flatten().for_each(|sum| sum.add(tally.clone()));
        let (all, unfamiliar) = row.templates.entry(template.to_owned()).or_default();
        *all = all.saturating_add(tally.count);
        *unfamiliar = unfamiliar.saturating_add(if is_unfamiliar { tally.count } else { 0 });
    }

    /// The rows that have records, by count, and where each row went.
    fn into_discoveries(self) -> (Vec<Discovery>, Vec<Option<usize>>) {
        let mut positions = vec![None; self.rows.len()];
        let mut rows: Vec<_> =
            self.rows.into_iter().enumerate().filter(|(_, row)| row.all.count > 0).collect();
        rows.sort_by_key(|(_, row)| Reverse(row.all.count));
        let mut ids: foldhash::HashSet<String> = rows
            .iter()
            .filter(|(_, row)| row.known_cases.is_some())
            .map(|(_, row)| row.pattern.id().to_owned())
            .collect();
        let mut discoveries = Vec::new();
        for (old, mut row) in rows {
            // Among tens of thousands of patterns, two may well hash alike.
            while row.known_cases.is_none() && !ids.insert(row.pattern.id().to_owned()) {
                row.pattern.rehash_id();
            }
            positions[old] = Some(discoveries.len());
            discoveries.push(row.into_discovery());
        }
        (discoveries, positions)
    }
}
