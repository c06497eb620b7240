//! Examples that their pattern does not match, or loses to another.

use super::Complaint;
use crate::pattern::escape::visible;
use crate::pattern::{Condition, Element, Example, Extent, Matcher, Pattern, Searcher, Slot};

/// The examples that the pattern at `position` would not match even without rivals.
pub(super) fn unmatched(pattern: &Pattern, position: usize, all: &mut Searcher) -> Vec<Complaint> {
    let is_unmatched = |example: &&Example| {
        all.find(example.first_line()).is_none_or(|found| found.index() != position)
            && !matches(pattern, example)
    };
    let explain = |example: &Example| {
        let line = example.first_line();
        let (reason, tail) = match missing_case(pattern, line) {
            Some(case) => (format!("no `when` line allows `{case}`"), None),
            None => divergence(pattern, line),
        };
        let message = format!("this example does not match its pattern: {reason}");
        Complaint { tail, ..Complaint::new(pattern, example.line, message) }
    };
    pattern.examples.iter().filter(is_unmatched).map(explain).collect()
}

/// The examples that the pattern at `position` matches, but that another wins.
pub(super) fn taken(pattern: &Pattern, position: usize, all: &mut Searcher) -> Vec<Complaint> {
    let finding = |example: &Example| {
        let found = all.find(example.first_line()).filter(|found| found.index() != position)?;
        let message = format!("the pattern at {} takes this example", found.pattern().place);
        matches(pattern, example).then(|| Complaint::new(pattern, example.line, message))
    };
    pattern.examples.iter().filter_map(finding).collect()
}

pub(super) fn matches(pattern: &Pattern, example: &Example) -> bool {
    Matcher::alone(pattern.clone()).searcher().find(example.first_line()).is_some()
}

/// The conditions that would let `line` in, if only the `when` lines keep it out.
fn missing_case(pattern: &Pattern, line: &str) -> Option<String> {
    let relaxed = Matcher::alone(pattern.bare());
    let mut searcher = relaxed.searcher();
    let found = searcher.find(line)?;
    let tested = pattern.slots().filter(|&(index, _, _)| pattern.is_tested(index));
    let conditions = tested.map(|(index, name, _)| {
        Condition::new(name, &String::from_utf8_lossy(found.value_at(index))).to_string()
    });
    Some(conditions.collect::<Vec<_>>().join(" "))
}

/// What the pattern wants where it parts ways with `line`, and the line from there on.
fn divergence(pattern: &Pattern, line: &str) -> (String, Option<String>) {
    let elements = pattern.elements();
    let rest_after = |length: usize| {
        let rest = Element::Slot(Slot::span(Extent::Rest));
        let opening =
            Matcher::alone(pattern.with_elements([&elements[..length], &[rest]].concat()));
        let mut searcher = opening.searcher();
        searcher
            .find(line)
            .map(|found| String::from_utf8_lossy(found.value_at(length)).into_owned())
    };
    let lengths: Vec<usize> = (pattern.envelope_length()..=elements.len()).collect();
    let fitting = &lengths[..lengths.partition_point(|&length| rest_after(length).is_some())];
    let Some(&length) = fitting.last().filter(|&&length| length > 0) else {
        let reason = "they differ from the start (a comment needs an empty line above it)";
        return (reason.to_owned(), None);
    };
    let reason = match elements.get(length) {
        Some(Element::Literal(text)) => format!("expected `{text}` here"),
        Some(Element::Slot(slot)) => format!("expected `{slot}` here"),
        None => "the pattern ends here".to_owned(),
    };
    (reason, rest_after(length).map(|rest| visible(&rest).into_owned()))
}
