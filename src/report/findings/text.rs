//! The report for a terminal.

use std::io::{self, Write};

use anstyle::Style;

use super::FindingsReport;
use super::outline::{ColumnKind, FEW, Table, is_grave, sections};
use crate::pattern::escape::visible;
use crate::report::style::{ERROR, FAINT, HEADING, paint};
use crate::report::width::{padded, width_of, wrapped};

/// Longer text goes on in the next line.
const COLUMNS: usize = 100;
const GAP: &str = "  ";

pub(crate) fn write_text(out: &mut dyn Write, report: &FindingsReport) -> io::Result<()> {
    for (index, section) in sections(report, FEW).iter().enumerate() {
        writeln!(out, "{}{}", if index == 0 { "" } else { "\n" }, paint(HEADING, section.title))?;
        let mut lines = section.sentences.iter().flat_map(|it| wrapped(it, COLUMNS - GAP.len()));
        lines.try_for_each(|line| writeln!(out, "{GAP}{line}"))?;
        for table in &section.tables {
            if !section.sentences.is_empty() {
                writeln!(out)?;
            }
            write_table(out, table)?;
        }
    }
    Ok(())
}

fn write_table(out: &mut dyn Write, table: &Table) -> io::Result<()> {
    let heads: Vec<String> = table.columns.iter().map(|&(head, _)| head.to_owned()).collect();
    let shown = |cell: &String| visible(cell).replace('\t', " ");
    let rows: Vec<Vec<String>> =
        table.rows.iter().map(|row| row.iter().map(shown).collect()).collect();
    if let Some(widths) = widths(&heads, &rows, table) {
        let write_row = |out: &mut dyn Write, row: &[String], style| {
            let cells: Vec<_> =
                row.iter().zip(&widths).map(|(cell, &it)| wrapped(cell, it)).collect();
            (0..cells.iter().map(Vec::len).max().unwrap_or(0)).try_for_each(|line| {
                let cell = |((lines, (_, kind)), &width): ((&Vec<&str>, &(_, _)), &usize)| {
                    let text = lines.get(line).copied().unwrap_or_default();
                    match kind {
                        ColumnKind::Number => format!("{GAP}{text:>width$}"),
                        _ => format!("{GAP}{}", padded(text, width)),
                    }
                };
                let text: String = cells.iter().zip(table.columns).zip(&widths).map(cell).collect();
                writeln!(out, "{}", paint(style, text.trim_end()))
            })
        };
        write_row(out, &heads, FAINT)?;
        return rows.iter().try_for_each(|row| write_row(out, row, style_of(table, row)));
    }
    rows.iter().try_for_each(|row| write_as_entry(out, &heads, row, style_of(table, row)))
}

fn style_of(table: &Table, row: &[String]) -> Style {
    if is_grave(table, row) { ERROR } else { Style::new() }
}

/// The width of each column, if all fit once the widest is wrapped.
fn widths(heads: &[String], rows: &[Vec<String>], table: &Table) -> Option<Vec<usize>> {
    /// A column that is wrapped more narrowly is hard to read.
    const LEAST_WRAPPED: usize = 40;
    let width = |column: usize| {
        rows.iter().map(|row| &row[column]).chain([&heads[column]]).map(|it| width_of(it)).max()
    };
    let mut widths: Vec<usize> = (0..table.columns.len()).filter_map(width).collect();
    let excess = (widths.iter().sum::<usize>() + GAP.len() * widths.len()).saturating_sub(COLUMNS);
    let widest = widths.iter_mut().max()?;
    *widest = widest.checked_sub(excess).filter(|&left| excess == 0 || left >= LEAST_WRAPPED)?;
    Some(widths)
}

/// A row that is too wide for a table: its first cells as a sentence, and the others under it.
fn write_as_entry(
    out: &mut dyn Write,
    heads: &[String],
    row: &[String],
    style: Style,
) -> io::Result<()> {
    const LEADING: usize = 3;
    let (leading, others) = row.split_at(LEADING.min(row.len()));
    for line in wrapped(&leading.join(GAP), COLUMNS - GAP.len()) {
        writeln!(out, "{GAP}{}", paint(style, line))?;
    }
    let named = heads.iter().skip(LEADING).zip(others).filter(|(_, cell)| !cell.is_empty());
    let details: Vec<_> = named.map(|(head, cell)| format!("{head}: {cell}")).collect();
    let details = details.join("; ");
    let lines = wrapped(&details, COLUMNS - 3 * GAP.len());
    lines.iter().try_for_each(|line| writeln!(out, "{GAP}{GAP}{GAP}{}", paint(FAINT, line)))
}
