//! A diff for people: a section for each kind of change, and nothing for a kind that has none.

use std::fmt::Display;
use std::io::{self, Write};

use anstyle::Style;

use crate::pattern::Pattern;
use crate::pattern::escape::visible;
use crate::report::style::{self, ERROR, FAINT, GOOD, HEADING, WARNING, paint};
use crate::review::{Diff, Edit, Nearest, News, Shift, Sighting};
use crate::wording::counted;

const MAX_TEMPLATES: usize = 5;
const MAX_EXAMPLE_CHARS: usize = 500;

pub(crate) fn write_text(out: &mut dyn Write, diff: &Diff) -> io::Result<()> {
    let mut page = DiffText { out, is_blank: true };
    page.section("New patterns", diff.new_patterns(), DiffText::new_pattern)?;
    page.section("Known patterns with new cases", diff.widened_patterns(), DiffText::new_cases)?;
    page.section(
        "Known patterns that do not occur",
        diff.unused.iter().copied(),
        DiffText::unused,
    )?;
    page.section("Sharp changes in share", diff.shifts.iter().flatten(), DiffText::shift)
}

struct DiffText<'a> {
    out: &'a mut dyn Write,
    is_blank: bool,
}

impl DiffText<'_> {
    fn section<T>(
        &mut self,
        title: &str,
        items: impl Iterator<Item = T>,
        write: impl Fn(&mut Self, T) -> io::Result<()>,
    ) -> io::Result<()> {
        let items: Vec<T> = items.collect();
        if items.is_empty() {
            return Ok(());
        }
        let gap = if std::mem::take(&mut self.is_blank) { "" } else { "\n" };
        writeln!(self.out, "{gap}{}", paint(HEADING, format!("{title} ({})", items.len())))?;
        items.into_iter().try_for_each(|item| write(self, item))
    }

    fn new_pattern(&mut self, news: &News) -> io::Result<()> {
        self.headline(GOOD, '+', news.found.pattern())?;
        self.seen(news.found.count(), news.first)?;
        let templates = news.templates();
        for (template, _) in templates.iter().take(MAX_TEMPLATES) {
            self.detail("template", style::template(template))?;
        }
        if let more @ 1.. = templates.len().saturating_sub(MAX_TEMPLATES) {
            self.detail("", format_args!("and {more} more"))?;
        }
        self.example(news.found.example())?;
        news.nearest.iter().try_for_each(|nearest| self.detail("nearest", difference(nearest)))
    }

    fn new_cases(&mut self, news: &News) -> io::Result<()> {
        self.headline(WARNING, '~', news.found.pattern())?;
        news.cases.iter().try_for_each(|new| {
            self.detail("new case", paint(GOOD, format!("when {}", new.case.conditions_text())))?;
            self.seen(new.case.attributes.count(), new.first)?;
            self.example(new.example)
        })
    }

    fn unused(&mut self, pattern: &Pattern) -> io::Result<()> {
        writeln!(self.out, "{} {}", paint(ERROR, '-'), brief(pattern))
    }

    fn shift(&mut self, shift: &Shift) -> io::Result<()> {
        let Shift { before, after, .. } = shift;
        let sign = if after.fraction() > before.fraction() { '↑' } else { '↓' };
        self.headline(WARNING, sign, shift.pattern)?;
        if let Some(case) = shift.case {
            self.detail("case", format_args!("when {}", case.conditions_text()))?;
        }
        let [before, after] = [before, after]
            .map(|share| format!("{:.1}% ({})", 100.0 * share.fraction(), share.count));
        self.detail("share", format_args!("from {before} to {after}"))
    }

    fn headline(&mut self, style: Style, sign: char, pattern: &Pattern) -> io::Result<()> {
        writeln!(self.out, "\n{} {}", paint(style, sign), brief(pattern))
    }

    fn seen(&mut self, count: u64, first: Option<Sighting>) -> io::Result<()> {
        let first = first.map(|first| format!(", first at {first}")).unwrap_or_default();
        self.detail("seen", counted(count, "time") + &first)
    }

    fn example(&mut self, record: &str) -> io::Result<()> {
        let start: String =
            record.chars().take_while(|&c| c != '\n').take(MAX_EXAMPLE_CHARS).collect();
        let more = if start.len() < record.len() { " …" } else { "" };
        self.detail("example", format_args!("{}{more}", visible(&start)))
    }

    fn detail(&mut self, name: &str, value: impl Display) -> io::Result<()> {
        writeln!(self.out, "  {}  {value}", paint(FAINT, format!("{name:<8}")))
    }
}

/// The id and the text, less the syslog header that nearly all patterns of such a log have.
fn brief(pattern: &Pattern) -> String {
    const SYSLOG: &str = "%msgtime% %apphost% %appname% ";
    let message = pattern.text().strip_prefix(SYSLOG).and_then(|rest| {
        rest.strip_prefix("[ %sessionid% ] : ").or_else(|| rest.strip_prefix(": "))
    });
    let text = message.map_or_else(|| pattern.text().to_owned(), |message| format!("… {message}"));
    format!("{}  {}", paint(FAINT, format!("{:<8}", visible(pattern.id()))), style::pattern(&text))
}

/// In the manner of `git diff --word-diff`, so that it reads without colours too.
fn difference(nearest: &Nearest) -> String {
    let runs = nearest.edits.iter().map(|edit| match edit {
        Edit::Same(words) => visible(words).into_owned(),
        Edit::Removed(words) => paint(ERROR, format!("[-{}-]", visible(words))).to_string(),
        Edit::Added(words) => paint(GOOD, format!("{{+{}+}}", visible(words))).to_string(),
    });
    format!(
        "{}  {}",
        paint(FAINT, visible(nearest.pattern.id())),
        runs.collect::<Vec<_>>().join(" ")
    )
}
