//! An analysis as a pattern file, a table or JSON.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::Serialize;

use super::json;
use super::style::{self, FAINT, GOOD, HEADING, paint};
use crate::analysis::{Analysis, Discovery};
use crate::pattern::{Pattern, PatternSet, Seen};

/// Marks what is new with `new=yes`, and takes the mark off what no longer is.
pub(crate) fn mark_news(set: &mut PatternSet, analysis: &Analysis) {
    let news: BTreeMap<&str, &Discovery> = analysis
        .discoveries()
        .iter()
        .filter(|found| found.is_news())
        .map(|found| (found.pattern().id(), found))
        .collect();
    for pattern in &mut set.patterns {
        pattern.attributes.remove("new");
        pattern.cases.iter_mut().for_each(|case| case.attributes.remove("new"));
        match news.get(pattern.id()) {
            Some(found) if found.is_new() => pattern.attributes.set("new", "yes"),
            Some(found) => {
                let new_cases = pattern.cases.iter_mut().rev().take(found.new_cases().count());
                new_cases.for_each(|case| case.attributes.set("new", "yes"));
            }
            None => {}
        }
    }
}

pub(crate) fn write_patterns(
    out: &mut dyn Write,
    set: &PatternSet,
    is_coloured: bool,
) -> io::Result<()> {
    if !is_coloured {
        return write!(out, "{set}");
    }
    set.to_string().lines().try_for_each(|line| match line.starts_with('#') {
        true => writeln!(
            out,
            "{}",
            paint(FAINT, line.replace(crate::pattern::escape::is_hidden, "\u{fffd}"))
        ),
        false => writeln!(out, "{}", style::pattern(line)),
    })
}

/// Count, share and template. `marks_news` adds a column that says which are new.
pub(crate) fn write_table(
    out: &mut dyn Write,
    analysis: &Analysis,
    marks_news: bool,
) -> io::Result<()> {
    let mut templates: BTreeMap<&str, (u64, bool)> = BTreeMap::new();
    for template in analysis.discoveries().iter().flat_map(|found| &found.templates) {
        let (count, is_new) = templates.entry(&template.text).or_default();
        *count = count.saturating_add(template.count);
        *is_new |= template.unfamiliar > 0;
    }
    let mut rows: Vec<_> = templates.into_iter().collect();
    rows.sort_by_key(|&(_, (count, _))| Reverse(count));
    let Some(&(_, (most, _))) = rows.first() else { return Ok(()) };
    let (width, messages) = (most.to_string().len().max("count".len()), analysis.messages() as f64);
    let no_mark = if marks_news { "     " } else { "" };
    writeln!(out, "{}", paint(HEADING, format!("{:>width$}   share  {no_mark}template", "count")))?;
    for (template, (count, is_new)) in rows {
        let mark = if marks_news && is_new {
            format!("{}  ", paint(GOOD, "new"))
        } else {
            no_mark.to_owned()
        };
        let share = 100.0 * count as f64 / messages;
        writeln!(out, "{count:>width$}  {share:5.1}%  {mark}{}", style::template(template))?;
    }
    Ok(())
}

/// A discovery as JSON shows it.
#[derive(Serialize)]
pub(crate) struct PatternJson<'a> {
    pub id: &'a str,
    pub pattern: &'a str,
    pub count: u64,
    pub example: Cow<'a, str>,
    pub new: bool,
    pub templates: Vec<TemplateJson<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub cases: Vec<CaseJson>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub seen: BTreeMap<&'a str, &'a [String]>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub catchall: bool,
}

#[derive(Serialize)]
pub(crate) struct TemplateJson<'a> {
    pub template: &'a str,
    pub count: u64,
}

#[derive(Serialize)]
pub(crate) struct CaseJson {
    pub when: String,
    pub count: u64,
    pub new: bool,
}

impl<'a> PatternJson<'a> {
    pub fn new(found: &'a Discovery) -> Self {
        let pattern: &Pattern = found.pattern();
        let first_new = pattern.cases.len() - found.new_cases().count();
        let cases = pattern.cases.iter().enumerate().map(|(position, case)| CaseJson {
            when: case.conditions_text(),
            count: case.attributes.count(),
            new: position >= first_new,
        });
        Self {
            id: pattern.id(),
            pattern: pattern.text(),
            count: found.count(),
            example: found.example().into(),
            new: found.is_news(),
            templates: found
                .templates()
                .map(|(template, count)| TemplateJson { template, count })
                .collect(),
            cases: cases.collect(),
            seen: pattern.seen.iter().flat_map(Seen::iter).collect(),
            catchall: pattern.is_catchall(),
        }
    }
}

pub(crate) fn write_json(out: &mut dyn Write, analysis: &Analysis) -> io::Result<()> {
    #[derive(Serialize)]
    struct AnalysisJson<'a> {
        messages: u64,
        unmatched: u64,
        patterns: Vec<PatternJson<'a>>,
    }
    let patterns = analysis.discoveries().iter().map(PatternJson::new).collect();
    json::write_line(
        out,
        &AnalysisJson { messages: analysis.messages(), unmatched: analysis.unmatched(), patterns },
    )
}
