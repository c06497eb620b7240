//! Patterns and ids that stand twice.

use std::collections::{BTreeSet, HashMap};

use super::Complaint;
use crate::pattern::{Case, Pattern};

pub(super) enum Duplicate {
    Pattern(Complaint),
    Id(Complaint),
    /// A copy in another file that adds values to the `seen` line, as an update writes it.
    Extension,
}

/// For each pattern, what it repeats of an earlier one. The same text with other cases is no copy.
pub(super) fn find(patterns: &[Pattern]) -> Vec<Option<Duplicate>> {
    let (mut by_text, mut by_rule, mut by_id) = (HashMap::new(), HashMap::new(), HashMap::new());
    let mut repeats = Vec::new();
    for (position, pattern) in patterns.iter().enumerate() {
        let cases: BTreeSet<_> = pattern.cases.iter().map(canonical).collect();
        let original = *by_rule.entry((pattern.canonical_text(), cases)).or_insert(position);
        let namesake = *by_id.entry(pattern.id()).or_insert(position);
        let finding = |message| Complaint::new(pattern, pattern.place.line, message);
        let twin: &Pattern = by_text.entry(pattern.canonical_text()).or_insert(pattern);
        let extends = twin.place.file != pattern.place.file
            && twin.seen.is_some()
            && pattern.seen.is_some()
            && twin.seen != pattern.seen;
        repeats.push(if extends && namesake == position {
            Some(Duplicate::Extension)
        } else if original < position {
            let place = &patterns[original].place;
            Some(Duplicate::Pattern(finding(format!(
                "duplicate of the pattern at {place}: remove one"
            ))))
        } else if namesake < position {
            let (id, place) = (pattern.id(), &patterns[namesake].place);
            Some(Duplicate::Id(finding(format!(
                "duplicate id `{id}`, which the pattern at {place} has: set another with `#@ id=…`"
            ))))
        } else {
            None
        });
    }
    repeats
}

fn canonical(case: &Case) -> BTreeSet<String> {
    case.conditions.iter().map(|condition| condition.to_string().to_ascii_lowercase()).collect()
}
