//! A diff as one JSON object.

use std::cmp::Reverse;
use std::io::{self, Write};

use foldhash::HashMap;
use serde::Serialize;

use crate::header::Level;
use crate::pattern::Case;
use crate::report::analysis::{PatternJson, TemplateJson};
use crate::report::json;
use crate::review::{Diff, Edit, ExcerptLine, Incident, News, Novelty, Shift, Sighting};

#[derive(Serialize)]
struct DiffJson<'a> {
    messages: u64,
    matched: u64,
    unmatched: u64,
    ignored: u64,
    new: Vec<NewsJson<'a>>,
    incidents: Vec<IncidentJson<'a>>,
    unused: Vec<&'a str>,
    catchalls: Vec<CatchallJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    changed: Option<Vec<ShiftJson<'a>>>,
}

#[derive(Serialize)]
struct NewsJson<'a> {
    #[serde(flatten)]
    pattern: PatternJson<'a>,
    kind: &'static str,
    #[serde(flatten)]
    value: Option<ValueJson<'a>>,
    level: Option<Level>,
    #[serde(flatten)]
    first: Sighting<'a>,
    incident: usize,
    nearest: Option<NearestJson<'a>>,
}

#[derive(Serialize)]
struct ValueJson<'a> {
    field: &'a str,
    value: &'a str,
    seen_as: &'a str,
    known: &'a [String],
}

#[derive(Serialize)]
struct IncidentJson<'a> {
    #[serde(flatten)]
    first: Sighting<'a>,
    last_line: u64,
    level: Option<Level>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    context: &'a [ExcerptLine],
}

#[derive(Serialize)]
struct NearestJson<'a> {
    id: &'a str,
    pattern: &'a str,
    difference: &'a [Edit],
}

#[derive(Serialize)]
struct CatchallJson<'a> {
    id: &'a str,
    count: u64,
    share: f64,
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
    let messages = diff.analysis.messages();
    let catchalls = diff.analysis.catchalls().map(|found| CatchallJson {
        id: found.pattern().id(),
        count: found.count(),
        share: found.count() as f64 / messages as f64,
    });
    let document = DiffJson {
        messages,
        matched: diff.matched(),
        unmatched: diff.analysis.unmatched(),
        ignored: diff.analysis.report().ignored,
        new: entries(diff),
        incidents: diff.incidents.iter().map(incident).collect(),
        unused: diff.unused.iter().map(|pattern| pattern.id()).collect(),
        catchalls: catchalls.collect(),
        changed: diff.shifts.as_ref().map(|shifts| shifts.iter().map(shift).collect()),
    };
    json::write_line(out, &document)
}

/// One for each value, and one for all the new templates of a pattern. The worst comes first.
fn entries<'a>(diff: &'a Diff) -> Vec<NewsJson<'a>> {
    let numbered = diff.incidents.iter().enumerate();
    let mut all: Vec<_> =
        numbered.flat_map(|(number, it)| it.news.iter().map(move |news| (news, number))).collect();
    all.sort_by_key(|(news, _)| &news.excerpt);
    let (mut entries, mut positions) = (Vec::new(), HashMap::default());
    for (news, incident) in all {
        let position = match news.novelty {
            Novelty::Value { .. } => entries.len(),
            _ => *positions.entry(std::ptr::from_ref(news.found)).or_insert(entries.len()),
        };
        if position == entries.len() {
            entries.push((news.rank(), entry(news, incident)));
        }
        let (rank, entry) = &mut entries[position];
        (*rank, entry.level) = (news.rank().max(*rank), news.level.max(entry.level));
    }
    entries.sort_by_key(|&(rank, _)| Reverse(rank));
    entries.into_iter().map(|(_, entry)| entry).collect()
}

/// Counts, example, templates and cases are those of the new records alone.
fn entry<'a>(news: &'a News, incident: usize) -> NewsJson<'a> {
    let found = news.found;
    let templates = found.templates.iter().filter(|template| template.unfamiliar > 0);
    let mut pattern = PatternJson {
        count: found.unfamiliar_count,
        example: found.unfamiliar_example.as_str().into(),
        templates: templates
            .map(|it| TemplateJson { template: &it.text, count: it.unfamiliar })
            .collect(),
        new: true,
        seen: Default::default(),
        ..PatternJson::new(found)
    };
    pattern.templates.sort_by_key(|template| Reverse(template.count));
    pattern.cases.retain(|case| case.new);
    let (kind, value, nearest) = match &news.novelty {
        Novelty::Pattern(nearest) => ("pattern", None, nearest.as_ref()),
        Novelty::Case(_) => ("case", None, None),
        Novelty::Value { field, value, logged, known } => {
            (pattern.count, pattern.example) = (news.count, news.excerpt.text().into());
            pattern.templates = vec![TemplateJson { template: news.template, count: news.count }];
            pattern.cases.clear();
            ("value", Some(ValueJson { field, value: logged, seen_as: value, known }), None)
        }
    };
    let nearest = nearest.map(|nearest| NearestJson {
        id: nearest.pattern.id(),
        pattern: nearest.pattern.text(),
        difference: &nearest.edits,
    });
    NewsJson { pattern, kind, value, level: news.level, first: news.first, incident, nearest }
}

fn incident<'a>(incident: &'a Incident) -> IncidentJson<'a> {
    IncidentJson {
        first: incident.news[0].first,
        last_line: *incident.lines.end(),
        level: incident.level(),
        context: &incident.context,
    }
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
