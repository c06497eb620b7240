//! Makes the text of a pattern file hold other patterns, and changes no line that can stay.

use super::document::Document;
use crate::pattern::writer::{attribute_line, example_lines, format_line, format_of, label_lines};
use crate::pattern::{Pattern, PatternSet, PatternSource, directive_of};

/// The bytes of `document`, whose text is `source` and holds `old`, when it holds `new`.
pub(super) fn rewrite(
    mut document: Document,
    source: &PatternSource,
    old: &PatternSet,
    mut new: PatternSet,
) -> Vec<u8> {
    if source.text.is_empty() {
        document.append(&new.to_string());
        return document.into_bytes();
    }
    let mut editor = Editor { document, lines: source.text.lines().collect() };
    if format_of(new.patterns()) > source.format() {
        editor.declare(&format_line(new.patterns()));
        // `check` only warned of these in the older format.
        let unmarked = new.patterns.iter_mut().filter(|it| it.is_catchall() && it.has_constant());
        unmarked.for_each(|pattern| pattern.attributes.set("catchall", "yes"));
    }
    // File order decides between equals, so from the first pattern that is out of it all are appended.
    let mut wanted = new.patterns().iter().peekable();
    for before in old.patterns() {
        match wanted.next_if(|after| grows_from(before, after)) {
            Some(after) => editor.change(before, after),
            None => editor.remove(before),
        }
    }
    editor.append(&wanted.collect::<Vec<_>>());
    editor.document.into_bytes()
}

/// Whether `after` is `before` with, at most, other attributes, more cases and more examples.
fn grows_from(before: &Pattern, after: &Pattern) -> bool {
    (before.id(), before.text(), before.mode) == (after.id(), after.text(), after.mode)
        && before.examples().eq(after.examples().take(before.examples.len()))
        && before.cases.len() <= after.cases.len()
}

struct Editor<'a> {
    document: Document<'a>,
    lines: Vec<&'a str>,
}

impl Editor<'_> {
    /// The numbers of the directives, from line `first` to `last`, whose word passes `test`.
    fn directives(&self, first: usize, last: usize, test: impl Fn(&str) -> bool) -> Vec<usize> {
        (first..=last)
            .filter(|&number| directive_of(self.lines[number - 1]).is_some_and(&test))
            .collect()
    }

    /// Puts `line` in the place of the first of `numbers` and drops the others; with none, after `fallback`.
    fn set(&mut self, numbers: &[usize], fallback: usize, line: Option<String>) {
        numbers.iter().for_each(|&number| self.document.remove(number));
        let place = numbers.first().copied().unwrap_or(fallback);
        line.inspect(|line| self.document.insert_after(place, &format!("{line}\n")));
    }

    fn declare(&mut self, format_line: &str) {
        let declarations = self.directives(1, self.lines.len(), |word| word == "format");
        self.set(&declarations, 0, Some(format_line.to_owned()));
    }

    fn change(&mut self, before: &Pattern, after: &Pattern) {
        let (first, last) = (before.place.line, before.last_line);
        let seen_lines = self.directives(first, last, |word| word == "seen");
        let is_own = |number: &usize| !seen_lines.contains(number);
        let end = (first..=last).rfind(is_own).unwrap_or(first);
        let (examples, cases) =
            (&after.examples[before.examples.len()..], &after.cases[before.cases.len()..]);
        // The last examples are those of the new cases, one for each.
        let (own, of_cases) = examples.split_at(examples.len().saturating_sub(cases.len()));
        own.iter()
            .for_each(|example| self.document.insert_after(first, &example_lines(&example.text)));
        if before.attributes != after.attributes {
            let old = self.directives(first, last, |word| word.contains('='));
            self.set(&old, end, Some(attribute_line(after)));
        }
        for (old, new) in before.cases.iter().zip(&after.cases) {
            if (&old.conditions, &old.attributes) != (&new.conditions, &new.attributes) {
                self.set(&[old.line], end, Some(new.to_string()));
            }
        }
        for (position, case) in cases.iter().enumerate() {
            let example = of_cases.get(position).map(|example| example_lines(&example.text));
            self.document.insert_after(end, &format!("{}{case}\n", example.unwrap_or_default()));
        }
        if before.seen != after.seen {
            self.set(&seen_lines, last, after.seen.as_ref().map(ToString::to_string));
        }
    }

    fn remove(&mut self, pattern: &Pattern) {
        let first = pattern.place.line;
        let has_gap = first > 1 && self.lines[first - 2].trim().is_empty();
        (first - usize::from(has_gap)..=pattern.last_line)
            .for_each(|number| self.document.remove(number));
    }

    fn append(&mut self, patterns: &[&Pattern]) {
        for label in label_lines(patterns.iter().copied()).lines() {
            if !self.lines.contains(&label) {
                self.document.append(&format!("\n{label}\n"));
            }
        }
        patterns.iter().for_each(|pattern| self.document.append(&format!("\n{pattern}")));
    }
}
