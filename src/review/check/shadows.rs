//! Patterns and `when` lines that can never win, because others take all that they match.
//!
//! The matcher itself is asked, with made-up lines. That also finds a pattern which no single
//! rival covers, such as `%ip%` behind both `%ipv4%` and `%ipv6%`.

use std::cell::LazyCell;
use std::collections::BTreeSet;

use super::{Complaint, probe};
use crate::pattern::{Case, FileLine, Matcher, Pattern, Searcher, SlotType};
use crate::scan;

/// One finding if the pattern at `position` never wins, or else one for each case that does not.
pub(super) fn find(pattern: &Pattern, position: usize, all: &mut Searcher) -> Vec<Complaint> {
    let cases = (0..pattern.cases.len().max(1)).map(|number| pattern.cases.get(number));
    let rivals: Vec<_> = cases.map(|case| rivals(pattern, position, case, all)).collect();
    let finding = |what: &str, line: usize, rivals: &BTreeSet<FileLine>| {
        let places = rivals.iter().map(FileLine::to_string).collect::<Vec<_>>().join(" and ");
        let message = format!("this {what} can never win: all that it matches goes to {places}");
        Complaint::new(pattern, line, message)
    };
    if rivals.iter().all(|rivals| !rivals.is_empty()) {
        let rivals = rivals.into_iter().flatten().collect();
        return vec![finding("pattern", pattern.place.line, &rivals)];
    }
    let of_case = |(case, rivals): (&Case, &BTreeSet<FileLine>)| {
        if rivals.is_empty() {
            impossible(pattern, case)
        } else {
            Some(finding("`when` line", case.line, rivals))
        }
    };
    pattern.cases.iter().zip(&rivals).filter_map(of_case).collect()
}

/// The patterns and cases that take the lines of `case`; none if it wins any line.
fn rivals(
    pattern: &Pattern,
    position: usize,
    case: Option<&Case>,
    all: &mut Searcher,
) -> BTreeSet<FileLine> {
    let own = LazyCell::new(|| {
        let mut narrowed = pattern.bare();
        narrowed.cases.extend(case.cloned());
        Matcher::alone(narrowed)
    });
    let examples = pattern.examples.iter().map(|example| example.first_line().to_owned());
    let mut rivals = BTreeSet::new();
    for line in examples.chain(probe::lines(pattern, case)) {
        let Some(found) = all.find(&line) else { continue };
        let case_line = |case: Option<&Case>| case.map(|case| case.line);
        if found.index() == position && case_line(found.case()) == case_line(case) {
            return BTreeSet::new();
        }
        // An example may be of another case, and made-up neighbours may scan as one token.
        if own.searcher().find(&line).is_some() {
            let winner = &found.pattern().place;
            let line = case_line(found.case()).unwrap_or(winner.line);
            rivals.insert(FileLine { line, ..winner.clone() });
        }
    }
    rivals
}

/// A case that wants a value which its slot does not accept.
fn impossible(pattern: &Pattern, case: &Case) -> Option<Complaint> {
    case.conditions.iter().find_map(|condition| {
        let index = pattern.position_of(&condition.field)?;
        let slot = pattern.elements()[index].slot()?;
        let is_typed = !slot.is_span() && slot.slot_type < SlotType::String;
        let fits = |value: &String| {
            let text = value.as_bytes();
            matches!(scan::tokens(text)[..], [token] if slot.slot_type.accepts(token.kind, text))
        };
        (is_typed && index >= pattern.envelope_length() && !condition.values.iter().any(fits)).then(
            || {
                let message = format!(
                    "this `when` line can never hold: `{slot}` does not accept `{condition}`"
                );
                Complaint::new(pattern, case.line, message)
            },
        )
    })
}
