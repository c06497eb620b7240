//! The report as one page that runs no script and loads nothing.

use std::io::{self, Write};

use super::outline::{ColumnKind, Table, is_grave, sections};
use super::{FindingsReport, timeline};
use crate::pattern::escape::visible;

const STYLE: &str = concat!(include_str!("../page.css"), include_str!("findings.css"));

/// On a narrow screen, a table with more columns shows each row as a list.
const NARROW_COLUMNS: usize = 5;

pub(crate) fn write_html(out: &mut dyn Write, report: &FindingsReport) -> io::Result<()> {
    writeln!(
        out,
        r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Authentication report</title>
<style>
{STYLE}</style>
</head>
<body>
<h1><span class="brand">loglode</span> Authentication report</h1>"#
    )?;
    timeline::write(out, report.detection)?;
    for section in sections(report, usize::MAX) {
        writeln!(out, "<section>\n<h2>{}</h2>", section.title)?;
        section.sentences.iter().try_for_each(|text| writeln!(out, "<p>{}</p>", inert(text)))?;
        section.tables.iter().try_for_each(|table| write_table(out, table))?;
        writeln!(out, "</section>")?;
    }
    writeln!(out, "</body>\n</html>")
}

fn write_table(out: &mut dyn Write, table: &Table) -> io::Result<()> {
    let class = |kind| match kind {
        ColumnKind::Number => " class=\"number\"",
        ColumnKind::Logged => " class=\"logged\"",
        ColumnKind::Words => "",
    };
    let width = if table.columns.len() > NARROW_COLUMNS { " class=\"wide\"" } else { "" };
    write!(out, "<table{width}>\n<thead><tr>")?;
    for &(head, kind) in table.columns {
        write!(out, "<th scope=\"col\"{}>{head}</th>", class(kind))?;
    }
    writeln!(out, "</tr></thead>\n<tbody>")?;
    for row in &table.rows {
        write!(out, "<tr{}>", if is_grave(table, row) { " class=\"grave\"" } else { "" })?;
        for (cell, &(head, kind)) in row.iter().zip(table.columns) {
            write!(out, "<td data-head=\"{head}\"{}>{}</td>", class(kind), inert(cell))?;
        }
        writeln!(out, "</tr>")?;
    }
    writeln!(out, "</tbody>\n</table>")
}

pub(super) fn inert(text: &str) -> String {
    visible(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
