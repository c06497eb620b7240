//! A diff for a terminal or a mail: a block for each incident, and nothing if nothing has changed.

use std::io::{self, Write};

use super::outline::{self, IncidentOutline, Length, MAX_INCIDENTS, MAX_SHIFTS};
use crate::pattern::escape::visible;
use crate::report::style::{self, ERROR, FAINT, GOOD, HEADING, WARNING, paint};
use crate::review::{Diff, Edit, Incident, Nearest, News, Novelty, Shift};
use crate::wording::counted;

pub(crate) fn write_text(out: &mut dyn Write, diff: &Diff, length: Length) -> io::Result<()> {
    let (incidents, more) = length.first(MAX_INCIDENTS, &diff.incidents);
    let mut blocks: Vec<Vec<String>> = incidents.iter().map(|it| incident(it, length)).collect();
    blocks.extend(more.map(|more| vec![more]));
    if let Some(all @ [_, ..]) = diff.shifts.as_deref() {
        let (shifts, more) = length.first(MAX_SHIFTS, all);
        let lines = shifts.iter().flat_map(|it| shift(it, length)).chain(more);
        blocks.push(section("Sharp changes in share", all.len(), lines));
    }
    if length == Length::All && !diff.unused.is_empty() {
        let lines = outline::unused(&diff.unused).into_iter().map(|(id, template)| {
            format!(
                "{} {}  {}",
                paint(ERROR, '-'),
                style::template(&template),
                paint(FAINT, visible(id))
            )
        });
        blocks.push(section("Known patterns that do not occur", diff.unused.len(), lines));
    }
    let blocks: Vec<String> = blocks.iter().map(|lines| lines.join("\n") + "\n").collect();
    out.write_all(blocks.join("\n").as_bytes())
}

fn section(title: &str, count: usize, lines: impl Iterator<Item = String>) -> Vec<String> {
    [paint(HEADING, format!("{title} ({count})")).to_string()].into_iter().chain(lines).collect()
}

fn incident(incident: &Incident, length: Length) -> Vec<String> {
    let IncidentOutline { place, news, more, quotes } = IncidentOutline::new(incident, length);
    let level = incident.level().map(|level| format!("  {}", paint(style::of_level(level), level)));
    let mut lines =
        vec![format!("{}{}", paint(HEADING, visible(&place)), level.unwrap_or_default())];
    for (position, one) in news.iter().enumerate() {
        if position == 0 || news[position - 1].template != one.template {
            let sign = match one.novelty {
                Novelty::Value { .. } => paint(WARNING, '~'),
                _ => paint(GOOD, '+'),
            };
            lines.push(format!("{sign} {}", style::template(&length.cut(one.template))));
        }
        lines.push(detail(one));
        if let Novelty::Pattern(Some(nearest)) = &one.novelty {
            lines.push(format!(
                "    {} {}",
                paint(FAINT, "nearest known:"),
                difference(nearest, length)
            ));
        }
    }
    lines.extend(more);
    lines.extend(quotes.iter().map(|quote| {
        let text = visible(&quote.text);
        let text = if quote.is_news { text.into_owned() } else { paint(FAINT, text).to_string() };
        format!("  {} {text}", paint(FAINT, &quote.gutter))
    }));
    lines
}

fn detail(news: &News) -> String {
    let (kind, value, known) = outline::what(news, |text| visible(text).into_owned());
    let value = value.map(|value| format!(": {}", paint(WARNING, value))).unwrap_or_default();
    let known = known.map(|known| format!(" (known: {known})")).unwrap_or_default();
    let id = paint(FAINT, format!(", id {}", visible(news.found.pattern().id())));
    format!("    {kind}{value}{known}, {}{id}", counted(news.count, "time"))
}

fn shift(shift: &Shift, length: Length) -> [String; 2] {
    let sign = if shift.after.fraction() > shift.before.fraction() { '↑' } else { '↓' };
    let id = paint(FAINT, format!(", id {}", visible(shift.pattern.id())));
    [
        format!("{} {}", paint(WARNING, sign), style::template(&length.cut(shift.template))),
        format!("    {}{id}", outline::change(shift)),
    ]
}

/// In the manner of `git diff --word-diff`, so that it reads without colours too.
fn difference(nearest: &Nearest, length: Length) -> String {
    let shown = |words: &str| visible(&length.cut(words)).into_owned();
    let runs = nearest.edits.iter().map(|edit| match edit {
        Edit::Same(words) => shown(words),
        Edit::Removed(words) => paint(ERROR, format!("[-{}-]", shown(words))).to_string(),
        Edit::Added(words) => paint(GOOD, format!("{{+{}+}}", shown(words))).to_string(),
    });
    runs.collect::<Vec<_>>().join(" ")
}
