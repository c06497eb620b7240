//! Adds the news of a diff to a pattern file, by inserting lines and changing no other byte.

mod document;
mod log;

use std::collections::HashSet;
use std::fmt::Write;

use super::{Diff, News};
use crate::pattern::escape::visible;
use crate::pattern::writer::{format_line, format_of, label_lines};
use crate::pattern::{Case, Example, Labels, Mistake, Pattern, PatternSource};
use document::Document;
pub(crate) use log::reads_as_log;

/// The bytes of the file called `name`, with what is new in `diff`.
///
/// The file is parsed afresh, because it may have been edited while the log was read.
pub(crate) fn update(
    name: &str,
    bytes: &[u8],
    labels: &Labels,
    diff: &Diff,
) -> Result<Vec<u8>, Mistake> {
    let mut document = Document::new(bytes);
    let source = PatternSource { name: name.to_owned(), text: document.text().to_owned() };
    let present = source.read(labels)?;
    let known = diff.analysis.discoveries().iter().filter(|found| !found.is_new());
    let known = known.map(|found| found.pattern()).chain(diff.unused.iter().copied());
    let mut ids: HashSet<String> =
        known.chain(present.patterns()).map(|pattern| pattern.id().to_owned()).collect();

    let mut added = Vec::new();
    for news in &diff.news {
        if let Some(home) = home_of_cases(news, present.patterns()) {
            document.insert_after(home.last_line, &case_lines(news));
            continue;
        }
        let mut pattern = standing_alone(news);
        while !ids.insert(pattern.id().to_owned()) {
            pattern.rehash_id();
        }
        added.push(pattern);
    }
    document.append(&pattern_lines(&added, &source.text));
    Ok(document.into_bytes())
}

/// The pattern of this file that the new cases belong under: the known one, or a copy of it.
fn home_of_cases<'p>(news: &News, present: &'p [Pattern]) -> Option<&'p Pattern> {
    if news.found.is_new() {
        return None;
    }
    let known = news.found.pattern();
    let text = known.canonical_text();
    let twins = present.iter().filter(|twin| {
        twin.elements().len() == known.elements().len()
            && !twin.cases.is_empty()
            && twin.canonical_text() == text
    });
    twins.min_by_key(|twin| twin.id() != known.id())
}

fn marked(case: &Case) -> Case {
    let mut case = case.clone();
    case.attributes.set("new", "yes");
    case
}

fn case_lines(news: &News) -> String {
    news.cases.iter().fold(String::new(), |mut lines, new| {
        let example = new.example.split('\n').next().unwrap_or_default();
        let _ = writeln!(lines, "# {}\n{}", visible(example), marked(new.case));
        lines
    })
}

/// A new pattern, or a copy of one from elsewhere that has only its new cases.
fn standing_alone(news: &News) -> Pattern {
    let mut pattern = news.found.pattern().clone();
    if !news.found.is_new() {
        pattern.cases = news.cases.iter().map(|new| new.case.clone()).collect();
        pattern.examples = vec![Example { text: news.found.unfamiliar_example.clone(), line: 0 }];
        pattern.attributes.set("count", news.found.unfamiliar_count);
    }
    pattern.attributes.set("new", "yes");
    pattern
}

/// What follows `old_text`, so that the file has `patterns` and declares their labels.
fn pattern_lines(patterns: &[Pattern], old_text: &str) -> String {
    let mut lines = if old_text.is_empty() { format_line(patterns) + "\n" } else { String::new() };
    let is_declared = |line: &str| line.trim() == format_line(patterns);
    if lines.is_empty() && format_of(patterns) > 1 && !old_text.lines().any(is_declared) {
        let _ = write!(lines, "\n{}\n", format_line(patterns));
    }
    for label in label_lines(patterns).lines() {
        if !old_text.lines().any(|line| line == label) {
            let _ = write!(lines, "\n{label}\n");
        }
    }
    for pattern in patterns {
        let _ = write!(lines, "\n{pattern}");
    }
    lines
}
