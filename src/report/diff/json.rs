//! A diff as one JSON object.

use std::io::{self, Write};

use serde::Serialize;

use crate::pattern::Case;
use crate::report::analysis::{PatternJson, TemplateJson};
use crate::report::json;
use crate::review::{Diff, Edit, News, Shift, Sighting};

#[derive(Serialize)]
struct DiffJson<'a> {
    messages: u64,
    matched: u64,
    unmatched: u64,
    new: Vec<NewsJson<'a>>,
    unused: Vec<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    changed: Option<Vec<ShiftJson<'a>>>,
}

#[derive(Serialize)]
struct NewsJson<'a> {
    #[serde(flatten)]
    pattern: PatternJson<'a>,
    kind: &'static str,
    #[serde(flatten)]
    first: Option<Sighting<'a>>,
    nearest: Option<NearestJson<'a>>,
}

#[derive(Serialize)]
struct NearestJson<'a> {
    id: &'a str,
    pattern: &'a str,
    difference: &'a [Edit],
}

#[derive(Serialize)]
struct ShiftJson<'a> {
    id: &'a str,
    pattern: &'a str,
    when: Option<String>,
    baseline_count: u64,
    baseline_share: f64,
    count: u64,
    share: f64,
}

pub(crate) fn write_json(out: &mut dyn Write, diff: &Diff) -> io::Result<()> {
    let document = DiffJson {
        messages: diff.analysis.messages(),
        matched: diff.matched(),
        unmatched: diff.analysis.unmatched(),
        new: diff.news.iter().map(news).collect(),
        unused: diff.unused.iter().map(|pattern| pattern.id()).collect(),
        changed: diff.shifts.as_ref().map(|shifts| shifts.iter().map(shift).collect()),
    };
    json::write_line(out, &document)
}

/// Counts, example, templates and cases are those of the new records alone.
fn news<'a>(news: &'a News) -> NewsJson<'a> {
    let templates = news.templates().into_iter();
    let mut pattern = PatternJson {
        count: news.found.unfamiliar_count,
        example: &news.found.unfamiliar_example,
        templates: templates.map(|(template, count)| TemplateJson { template, count }).collect(),
        ..PatternJson::new(news.found)
    };
    pattern.cases.retain(|case| case.new);
    let nearest = news.nearest.as_ref().map(|nearest| NearestJson {
        id: nearest.pattern.id(),
        pattern: nearest.pattern.text(),
        difference: &nearest.edits,
    });
    let kind = if news.found.is_new() { "pattern" } else { "case" };
    NewsJson { pattern, kind, first: news.first, nearest }
}

fn shift<'a>(shift: &Shift<'a>) -> ShiftJson<'a> {
    ShiftJson {
        id: shift.pattern.id(),
        pattern: shift.pattern.text(),
        when: shift.case.map(Case::conditions_text),
        baseline_count: shift.before.count,
        baseline_share: shift.before.fraction(),
        count: shift.after.count,
        share: shift.after.fraction(),
    }
}
