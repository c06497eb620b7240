//! A diff as GitHub-flavoured Markdown. All log text is code, in which nothing is a link, a tag or
//! a mention.

use std::io::{self, Write};

use super::outline::{self, IncidentOutline, Length, MAX_INCIDENTS, MAX_SHIFTS};
use crate::pattern::escape::visible;
use crate::review::{Diff, Incident, News, Shift};
use crate::wording::counted;

pub(crate) fn write_markdown(out: &mut dyn Write, diff: &Diff, length: Length) -> io::Result<()> {
    let title = if diff.new_records == 0 { "Nothing is new" } else { "What is new" };
    writeln!(out, "## {title}\n\n{}", super::summary(diff, length))?;
    let (incidents, more) = length.first(MAX_INCIDENTS, &diff.incidents);
    incidents.iter().try_for_each(|incident| write_incident(out, incident, length))?;
    more.iter().try_for_each(|more| writeln!(out, "\n{more}"))?;
    if let Some(all @ [_, ..]) = diff.shifts.as_deref() {
        let (shifts, more) = length.first(MAX_SHIFTS, all);
        let item =
            |it: &Shift| format!("{}: {}", code(&length.cut(it.template)), outline::change(it));
        write_list(out, "Sharp changes in share", shifts.iter().map(item).chain(more))?;
    }
    let unused = if length == Length::All { outline::unused(&diff.unused) } else { Vec::new() };
    let items = unused.iter().map(|(id, template)| format!("{}, id {}", code(template), code(id)));
    write_list(out, "Known patterns that do not occur", items)?;
    let limits = diff.analysis.report().warnings().chain(diff.warnings());
    write_list(out, "Not compared", limits.map(|limit| code(&limit)).chain(diff.notes()))
}

fn write_list(
    out: &mut dyn Write,
    title: &str,
    items: impl Iterator<Item = String>,
) -> io::Result<()> {
    items.enumerate().try_for_each(|(position, item)| match position {
        0 => writeln!(out, "\n### {title}\n\n- {item}"),
        _ => writeln!(out, "- {item}"),
    })
}

fn write_incident(out: &mut dyn Write, incident: &Incident, length: Length) -> io::Result<()> {
    let IncidentOutline { place, news, more, quotes } = IncidentOutline::new(incident, length);
    let level = incident.level().map(|level| format!("{level} at ")).unwrap_or_default();
    let items = news.iter().map(|news| item(news, length)).chain(more);
    write_list(out, &format!("{level}{}", code(&place)), items)?;
    let lines: String =
        quotes.iter().map(|it| format!("{} {}\n", it.gutter, visible(&it.text))).collect();
    let fence = fence_for(&lines, 3);
    writeln!(out, "\n{fence}text\n{lines}{fence}")
}

fn item(news: &News, length: Length) -> String {
    let (kind, value, known) = outline::what(news, code);
    let value = value.map(|value| format!(": {value}")).unwrap_or_default();
    let known = known.map(|known| format!(" (known: {known})")).unwrap_or_default();
    let (template, times) = (code(&length.cut(news.template)), counted(news.count, "time"));
    format!("{template} — {kind}{value}{known}, {times}")
}

/// `text` as a code span.
fn code(text: &str) -> String {
    let (text, fence) = (visible(text), fence_for(text, 1));
    let pad =
        if text.is_empty() || text.starts_with('`') || text.ends_with('`') { " " } else { "" };
    format!("{fence}{pad}{text}{pad}{fence}")
}

/// More backticks than `text` has in a row, and at least `least`.
fn fence_for(text: &str, least: usize) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}
