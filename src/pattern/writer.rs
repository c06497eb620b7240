//! Writes patterns in the form that the reader reads.

use std::collections::BTreeSet;
use std::fmt::{self, Write};

use super::escape::visible;
use super::{Attributes, Labels, Pattern, PatternSet};

impl fmt::Display for PatternSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", format_line(&self.patterns))?;
        f.write_str(&label_lines(&self.patterns))?;
        for pattern in &self.patterns {
            write_comments(f, &pattern.comments)?;
            write!(f, "\n{pattern}")?;
        }
        write_comments(f, &self.comments)
    }
}

/// A pattern with its examples and attributes, as in a file.
impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.text())?;
        self.examples().try_for_each(|example| f.write_str(&example_lines(example)))?;
        writeln!(f, "{}", attribute_line(self))?;
        if !self.mode.is_plain() {
            writeln!(f, "{}", self.mode)?;
        }
        self.cases.iter().try_for_each(|case| writeln!(f, "{case}"))?;
        self.seen.iter().try_for_each(|seen| writeln!(f, "{seen}"))
    }
}

pub(crate) fn example_lines(example: &str) -> String {
    example.split('\n').enumerate().fold(String::new(), |mut lines, (number, line)| {
        let _ = writeln!(lines, "#{} {}", if number == 0 { "" } else { ">" }, visible(line));
        lines
    })
}

/// `#@ id=… count=…`
pub(crate) fn attribute_line(pattern: &Pattern) -> String {
    let mut attributes = Attributes::default();
    attributes.set("id", pattern.id());
    pattern.attributes.iter().for_each(|(key, value)| attributes.set(key, value));
    format!("#@ {attributes}")
}

/// The oldest version of the file format that holds `patterns`, so that older releases read all
/// the files that they can.
pub(crate) fn format_of<'a>(patterns: impl IntoIterator<Item = &'a Pattern>) -> u32 {
    let is_plain = |pattern: &Pattern| {
        pattern.mode.is_plain()
            && pattern.seen.is_none()
            && !pattern.slots().any(|(_, _, slot)| slot.has_own_name())
    };
    if patterns.into_iter().all(is_plain) { 1 } else { 2 }
}

/// The first line of a file of `patterns`.
pub(crate) fn format_line<'a>(patterns: impl IntoIterator<Item = &'a Pattern>) -> String {
    format!("#@ format {}", format_of(patterns))
}

/// Declarations of the labels that are not built in, so that a file opens without the
/// configuration that it was mined with.
pub(crate) fn label_lines<'a>(patterns: impl IntoIterator<Item = &'a Pattern>) -> String {
    let labels = patterns
        .into_iter()
        .flat_map(Pattern::slots)
        .filter_map(|(_, _, slot)| Some((slot.label()?, slot.label.as_ref()?.default_type?)));
    let own: BTreeSet<_> = labels.filter(|(label, _)| !Labels::is_built_in(label)).collect();
    own.into_iter().fold(String::new(), |mut lines, (label, slot_type)| {
        let _ = writeln!(lines, "#@ label {label}={}", slot_type.name());
        lines
    })
}

/// An empty line on each side keeps comments from being read as examples.
fn write_comments(f: &mut fmt::Formatter<'_>, comments: &[String]) -> fmt::Result {
    if comments.is_empty() { Ok(()) } else { writeln!(f, "\n{}", comments.join("\n")) }
}
