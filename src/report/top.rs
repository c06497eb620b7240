//! The tables of `top`, for a terminal, as JSON and as CSV.

use std::io::{self, Write};

use jiff::{SignedDuration, Timestamp};
use serde_json::{Map, Value, json};

use super::style::{self, FAINT, HEADING, SLOT, paint};
use super::width::{fitted, padded, width_of};
use super::{csv, json};
use crate::pattern::escape::visible;
use crate::query::{Answered, Axis, NumberSummary, TemplateRow, TemplateTable, ValueTable};
use crate::wording::share;

const BARS: [char; 8] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
/// A sparkline takes at most one in so many columns, and no more than it has where any will do.
const SPARKLINE_ONE_IN: usize = 6;
const WIDEST_SPARKLINE: usize = 30;
const NO_PATTERN: &str = "(no pattern matches)";

/// `columns` is the width of the terminal, if this is for one.
pub(crate) fn write_templates(
    out: &mut dyn Write,
    table: &TemplateTable,
    answered: &Answered,
    columns: Option<usize>,
) -> io::Result<()> {
    let widest = |title: &str, cell: &dyn Fn(&TemplateRow) -> usize| {
        table.rows.iter().map(cell).max().unwrap_or(0).max(title.len())
    };
    let id_width = widest("id", &|row| width_of(&visible(row.id.as_deref().unwrap_or_default())));
    let count_width = widest("count", &|row| row.count.to_string().len());
    let has_levels = table.rows.iter().any(|row| row.level.is_some());
    let level_width = widest("level", &|row| row.level.map_or(0, |level| level.name().len()));
    let bins = table.axis.as_ref().map_or(0, |axis| axis.bins as usize);
    let room =
        columns.map_or(WIDEST_SPARKLINE, |it| (it / SPARKLINE_ONE_IN).clamp(4, WIDEST_SPARKLINE));
    let bins_per_bar = bins.div_ceil(room).max(1);
    let time_width = bins.div_ceil(bins_per_bar).max("time".len());

    let lead = |id: &str, count: &str, share: &str, level: &str, bars: &str| {
        [
            format!("{}  ", padded(id, id_width)),
            format!("{count:>count_width$}  {share:>6}  "),
            if has_levels { format!("{level:level_width$}  ") } else { String::new() },
            if bins > 0 { format!("{bars:time_width$}  ") } else { String::new() },
        ]
    };
    let heading = lead("id", "count", "share", "level", "time").concat();
    let room = columns.map(|columns| columns.saturating_sub(width_of(&heading)));
    if !table.rows.is_empty() {
        writeln!(out, "{}", paint(HEADING, heading + "template"))?;
    }
    for row in &table.rows {
        let [id, figures, level, bars] = lead(
            &visible(row.id.as_deref().unwrap_or("-")),
            &row.count.to_string(),
            &share(row.count, answered.counts.selected),
            row.level.map_or("", |level| level.name()),
            &sparkline(&row.timeline, bins_per_bar),
        );
        let level = paint(row.level.map(style::of_level).unwrap_or_default(), level);
        let template = visible(row.template.as_deref().unwrap_or(NO_PATTERN)).replace('\t', " ");
        let template = fitted(&template, room).replace("<*>", &paint(SLOT, "<*>").to_string());
        writeln!(out, "{}{figures}{level}{}{template}", paint(FAINT, id), paint(SLOT, bars))?;
    }
    Ok(())
}

/// Even a single record gets a bar.
fn sparkline(counts: &[u64], bins_per_bar: usize) -> String {
    let sums: Vec<u64> = counts.chunks(bins_per_bar).map(|bins| bins.iter().sum()).collect();
    let most = sums.iter().copied().max().unwrap_or(0);
    let bar = |&sum: &u64| match sum {
        0 => ' ',
        _ => BARS[((sum * BARS.len() as u64).div_ceil(most) - 1) as usize],
    };
    sums.iter().map(bar).collect()
}

fn instant(second: i64) -> String {
    Timestamp::from_second(second).map(|time| time.to_string()).unwrap_or_default()
}

/// What the sparklines span.
pub(crate) fn period_sentence(axis: &Axis) -> String {
    let length = SignedDuration::from_secs(axis.last - axis.first);
    format!("Times run from {} to {} ({length:#}).", instant(axis.first), instant(axis.last))
}

pub(crate) fn write_templates_json(
    out: &mut dyn Write,
    table: &TemplateTable,
    answered: &Answered,
) -> io::Result<()> {
    let timeline =
        table.axis.as_ref().map(|it| json!({"start": instant(it.start), "step_seconds": it.width}));
    let (messages, selected) = (answered.counts.records, answered.counts.selected);
    json::write_line(
        out,
        &json!({"messages": messages, "selected": selected, "timeline": timeline, "rows": table.rows}),
    )
}

pub(crate) fn write_templates_csv(out: &mut dyn Write, table: &TemplateTable) -> io::Result<()> {
    let mut text = Vec::new();
    csv::push_row(&mut text, ["id", "count", "share", "level", "template"]);
    for TemplateRow { id, template, count, share, level, .. } in &table.rows {
        let (id, template) =
            (id.as_deref().unwrap_or_default(), template.as_deref().unwrap_or_default());
        let level = level.map_or("", |level| level.name());
        csv::push_row(&mut text, [id, &count.to_string(), &format!("{share:.6}"), level, template]);
    }
    out.write_all(&text)
}

pub(crate) fn write_values(
    out: &mut dyn Write,
    table: &ValueTable,
    columns: Option<usize>,
) -> io::Result<()> {
    /// One long value should not push the next column away in every row.
    const MAX_PADDING: usize = 40;
    for (name, numbers) in table.names.iter().zip(&table.numbers) {
        if let Some(NumberSummary { min, median, p99, max, exact, .. }) = numbers {
            let (name, about) = (paint(HEADING, visible(name)), if *exact { "" } else { "about " });
            let (median, p99) = (format!("{about}{median}"), format!("{about}{p99}"));
            writeln!(
                out,
                "{name}: least {min}, median {median}, 99th percentile {p99}, greatest {max}\n"
            )?;
        }
    }
    let shown = |value: &String| match value.is_empty() {
        true => "\"\"".to_owned(),
        false => visible(value).replace('\t', " "),
    };
    let heading = ("count".to_owned(), "share".to_owned(), table.names.iter().map(shown).collect());
    let rows = table.rows.iter().map(|row| {
        let count = format!("{}{}", if row.exact { "" } else { "≥" }, row.count);
        (count, share(row.count, table.counted), row.values.iter().map(shown).collect())
    });
    let rows: Vec<(String, String, Vec<String>)> = [heading].into_iter().chain(rows).collect();
    let count_width = rows.iter().map(|row| width_of(&row.0)).max().unwrap_or(0);
    let width =
        |column: usize| rows.iter().map(|row| width_of(&row.2[column]).min(MAX_PADDING)).max();
    let widths: Vec<usize> = (0..table.names.len()).filter_map(width).collect();
    for (index, (count, share, values)) in rows.iter().enumerate().filter(|_| rows.len() > 1) {
        let cells: Vec<_> =
            values.iter().zip(&widths).map(|(it, &width)| padded(it, width)).collect();
        let line = format!("{count:>count_width$}  {share:>6}  {}", cells.join("  "));
        let style = if index == 0 { HEADING } else { Default::default() };
        writeln!(out, "{}", paint(style, fitted(line.trim_end(), columns)))?;
    }
    Ok(())
}

pub(crate) fn write_values_json(
    out: &mut dyn Write,
    table: &ValueTable,
    answered: &Answered,
) -> io::Result<()> {
    let named = table.names.iter().zip(&table.numbers);
    let numbers: Map<String, Value> = named
        .filter_map(|(name, numbers)| Some((name.clone(), json!(numbers.as_ref()?))))
        .collect();
    json::write_line(
        out,
        &json!({
            "messages": answered.counts.records,
            "selected": answered.counts.selected,
            "counted": table.counted,
            "by": table.names,
            "distinct": table.distinct,
            "numbers": numbers,
            "rows": table.rows,
        }),
    )
}

pub(crate) fn write_values_csv(out: &mut dyn Write, table: &ValueTable) -> io::Result<()> {
    let mut text = Vec::new();
    csv::push_row(
        &mut text,
        table.names.iter().map(String::as_str).chain(["count", "share", "exact"]),
    );
    for row in &table.rows {
        let figures = [row.count.to_string(), format!("{:.6}", row.share), row.exact.to_string()];
        csv::push_row(&mut text, row.values.iter().chain(&figures));
    }
    out.write_all(&text)
}
