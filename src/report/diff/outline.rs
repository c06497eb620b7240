//! What text and Markdown both say of a diff, and how much of it.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use crate::pattern::{Pattern, Templates};
use crate::review::{ExcerptLine, Incident, News, Novelty, Shift};
use crate::watch::{CONTINUATION, EXCEPTION, FAILURE, SEVERITY};
use crate::wording::{self, counted, listed};

/// With these, the worst news is still on the screen when the command ends.
pub(super) const MAX_INCIDENTS: usize = 10;
const MAX_NEWS_IN_INCIDENT: usize = 6;
pub(super) const MAX_SHIFTS: usize = 5;
/// A longer record keeps so many lines at either end, and those that hold its news.
const LINES_AT_EACH_END: usize = 3;
const MAX_CHARS: usize = 300;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Length {
    /// Long lists end with "and N more".
    Brief,
    All,
}

impl Length {
    /// The first `limit` of `items`, and a line for the others.
    pub(super) fn first<T>(self, limit: usize, items: &[T]) -> (&[T], Option<String>) {
        let shown = if self == Self::All { items.len() } else { items.len().min(limit) };
        let more =
            (shown < items.len()).then(|| format!("and {} more (see --all)", items.len() - shown));
        (&items[..shown], more)
    }

    pub(super) fn cut(self, text: &str) -> String {
        match self {
            Self::Brief => wording::cut(text, MAX_CHARS, " …"),
            Self::All => text.to_owned(),
        }
    }
}

/// An incident as it is shown.
pub(super) struct IncidentOutline<'d, 'a> {
    /// `app.log:7-9`
    pub place: String,
    pub news: Vec<&'d News<'a>>,
    pub more: Option<String>,
    pub quotes: Vec<Quote>,
}

/// A line of the log with its number before it, as grep has it, or a gap in a long record.
pub(super) struct Quote {
    pub gutter: String,
    pub text: String,
    pub is_news: bool,
}

impl<'d, 'a> IncidentOutline<'d, 'a> {
    pub fn new(incident: &'d Incident<'a>, length: Length) -> Self {
        let mut worst_first: Vec<_> = incident.news.iter().enumerate().collect();
        worst_first.sort_by_key(|(_, news)| Reverse(news.rank()));
        let (shown, more) = length.first(MAX_NEWS_IN_INCIDENT, &worst_first);
        let mut shown = shown.to_vec();
        shown.sort_by_key(|&(position, _)| position);
        let news: Vec<_> = shown.into_iter().map(|(_, news)| news).collect();
        let (file, lines) = (incident.news[0].first.file, &incident.lines);
        let end =
            if lines.start() < lines.end() { format!("-{}", lines.end()) } else { String::new() };
        Self {
            place: format!("{file}:{}{end}", lines.start()),
            quotes: quotes(incident, &news, length),
            news,
            more,
        }
    }
}

fn quotes(incident: &Incident, news: &[&News], length: Length) -> Vec<Quote> {
    let mut own: Vec<(&ExcerptLine, bool)> = Vec::new();
    for same in news.chunk_by(|a, b| a.excerpt == b.excerpt) {
        let lines = &same[0].excerpt.lines;
        let holds = |news: &&News| match &news.novelty {
            Novelty::Value { logged, .. } => {
                lines.iter().position(|line| line.text.contains(logged))
            }
            _ => None,
        };
        let telling: BTreeSet<usize> = same.iter().filter_map(holds).collect();
        let is_shown = |index: usize| {
            length == Length::All
                || lines.len() <= 2 * LINES_AT_EACH_END + 2
                || index.min(lines.len() - 1 - index) < LINES_AT_EACH_END
                || telling.contains(&index)
        };
        own.extend(lines.iter().enumerate().map(|(index, line)| (line, is_shown(index))));
    }
    let numbers: BTreeSet<u64> = own.iter().map(|(line, _)| line.line).collect();
    let is_near = |line: u64| {
        numbers
            .range(line.saturating_sub(incident.margin)..=line.saturating_add(incident.margin))
            .next()
            .is_some()
    };
    let around =
        incident.context.iter().filter(|it| !numbers.contains(&it.line) && is_near(it.line));
    let mut all: Vec<_> = own.into_iter().chain(around.map(|line| (line, true))).collect();
    all.sort_by_key(|(line, _)| line.line);
    let width = all.last().map_or(0, |(line, _)| line.line.to_string().len());
    let quote = |run: &[(&ExcerptLine, bool)]| match run[0] {
        (line, true) => {
            let is_news = numbers.contains(&line.line);
            let gutter = format!("{:>width$}{}", line.line, if is_news { ':' } else { '-' });
            Quote { gutter, text: length.cut(&line.text), is_news }
        }
        (_, false) => {
            let text = format!("… {}", counted(run.len(), "more line"));
            Quote { gutter: " ".repeat(width + 1), text, is_news: false }
        }
    };
    all.chunk_by(|a, b| !a.1 && !b.1).map(quote).collect()
}

/// What is new, in parts: `new level`, `FATAL`, and the known values. `quoted` makes log text inert.
pub(super) fn what(
    news: &News,
    quoted: fn(&str) -> String,
) -> (String, Option<String>, Option<String>) {
    match &news.novelty {
        Novelty::Pattern(_) => ("new pattern".to_owned(), None, None),
        Novelty::Case(case) => ("new case".to_owned(), Some(quoted(&case.conditions_text())), None),
        Novelty::Value { field, logged, known, .. } => {
            let kind = match field.as_str() {
                CONTINUATION => "new line below it".to_owned(),
                FAILURE => "new word of failure".to_owned(),
                SEVERITY => "new level".to_owned(),
                EXCEPTION => "new exception".to_owned(),
                _ => format!("new value of {}", quoted(field)),
            };
            (
                kind,
                Some(quoted(&Length::Brief.cut(logged))),
                listed(known.iter().map(|value| quoted(value))),
            )
        }
    }
}

/// `from 5.0% (10) to 50.0% (100)`
pub(super) fn change(shift: &Shift) -> String {
    let [before, after] = [shift.before, shift.after]
        .map(|share| format!("{:.1}% ({})", 100.0 * share.fraction(), share.count));
    format!("from {before} to {after}")
}

/// The templates of patterns that have no record, each with its pattern's id.
pub(super) fn unused<'p>(patterns: &[&'p Pattern]) -> Vec<(&'p str, String)> {
    let templates = Templates::of(patterns.to_vec());
    let row = |(position, pattern): (usize, &&'p Pattern)| {
        (pattern.id(), templates.get(position, None).to_owned())
    };
    patterns.iter().enumerate().map(row).collect()
}
