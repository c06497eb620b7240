//! The report as GitHub-flavoured Markdown.

use std::io::{self, Write};

use super::FindingsReport;
use super::outline::{ColumnKind, FEW, Table, sections};
use crate::pattern::escape::visible;

pub(crate) fn write_markdown(out: &mut dyn Write, report: &FindingsReport) -> io::Result<()> {
    writeln!(out, "# Authentication report")?;
    for section in sections(report, FEW) {
        writeln!(out, "\n## {}", section.title)?;
        section.sentences.iter().try_for_each(|sentence| writeln!(out, "\n{sentence}"))?;
        section.tables.iter().try_for_each(|table| write_table(out, table))?;
    }
    Ok(())
}

fn write_table(out: &mut dyn Write, table: &Table) -> io::Result<()> {
    let heads = table.columns.iter().map(|&(head, _)| head);
    let rules = table
        .columns
        .iter()
        .map(|&(_, kind)| if kind == ColumnKind::Number { "---:" } else { "---" });
    writeln!(out, "\n| {} |", heads.collect::<Vec<_>>().join(" | "))?;
    writeln!(out, "| {} |", rules.collect::<Vec<_>>().join(" | "))?;
    for row in &table.rows {
        let cells = row.iter().zip(table.columns).map(|(cell, (_, kind))| match kind {
            ColumnKind::Logged => inert(cell),
            _ => cell.clone(),
        });
        writeln!(out, "| {} |", cells.collect::<Vec<_>>().join(" | "))?;
    }
    Ok(())
}

/// Escapes all that could start a tag, a link, an emphasis or a cell, and leaves addresses and
/// names such as `pam_unix` fit to be searched for.
fn inert(text: &str) -> String {
    let mut shown = String::new();
    let text = visible(text);
    for (index, c) in text.char_indices() {
        let (before, after) = (&text[..index], &text[index + c.len_utf8()..]);
        let is_inside_word =
            before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric);
        let opens_link = c == ':' && after.starts_with("//") || c == '.' && before.ends_with("www");
        match c {
            '<' => shown.push_str("&lt;"),
            '>' => shown.push_str("&gt;"),
            '&' => shown.push_str("&amp;"),
            '\\' | '`' | '*' | '[' | ']' | '(' | '|' | '~' | '$' | '@' => shown.extend(['\\', c]),
            _ if opens_link || c == '_' && !is_inside_word => shown.extend(['\\', c]),
            _ => shown.push(c),
        }
    }
    shown
}
