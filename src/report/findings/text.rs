//! The report for a terminal.

use std::io::{self, Write};

use super::FindingsReport;
use super::outline::{ColumnKind, FEW, Table, is_grave, sections};
use crate::pattern::escape::visible;
use crate::report::style::{ERROR, FAINT, HEADING, paint};

/// One long cell should not push a column off the screen in every row.
const MAX_PADDING: usize = 44;

pub(crate) fn write_text(out: &mut dyn Write, report: &FindingsReport) -> io::Result<()> {
    for (index, section) in sections(report, FEW).iter().enumerate() {
        writeln!(out, "{}{}", if index == 0 { "" } else { "\n" }, paint(HEADING, section.title))?;
        section.sentences.iter().try_for_each(|sentence| writeln!(out, "  {sentence}"))?;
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
    let width = |column: usize| {
        let lengths =
            table.rows.iter().chain([&heads]).map(|row| visible(&row[column]).chars().count());
        lengths.max().unwrap_or(0).min(MAX_PADDING)
    };
    let widths: Vec<usize> = (0..heads.len()).map(width).collect();
    let line = |row: &[String]| {
        let cells = row.iter().zip(table.columns).zip(&widths).map(
            |((cell, (_, kind)), &width)| match kind {
                ColumnKind::Number => format!("  {cell:>width$}"),
                _ => format!("  {:width$}", visible(cell)),
            },
        );
        cells.collect::<String>().trim_end().to_owned()
    };
    writeln!(out, "{}", paint(FAINT, line(&heads)))?;
    table.rows.iter().try_for_each(|row| match is_grave(table, row) {
        true => writeln!(out, "{}", paint(ERROR, line(row))),
        false => writeln!(out, "{}", line(row)),
    })
}
