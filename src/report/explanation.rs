//! An explanation as text.

use std::io::{self, Write};

use super::style::{self, FAINT, HEADING, SLOT, paint};
use crate::analysis::{Explanation, MessagePart};
use crate::pattern::escape::visible;
use crate::wording::counted;

/// A longer list of siblings ends with the number of the others.
const MAX_SIBLINGS: usize = 8;

pub(crate) fn write_text(out: &mut dyn Write, explanation: &Explanation) -> io::Result<()> {
    let Explanation { line, record, header, template, pattern, pattern_text, count, remark, parts } =
        explanation;
    let mut row =
        |name: &str, text: &str| writeln!(out, "{}{text}", paint(HEADING, format!("{name:<10}")));
    row(&format!("line {line} "), &visible(record))?;
    row("header", &if header.text.is_empty() { "none".into() } else { visible(&header.text) })?;
    row("", &paint(FAINT, &header.reason).to_string())?;
    if !header.fields.is_empty() {
        let fields = header
            .fields
            .iter()
            .map(|field| format!("{}={}", paint(SLOT, &field.name), visible(&field.text)));
        row("", &fields.collect::<Vec<_>>().join("  "))?;
    }
    row("template", &style::template(template))?;
    row("pattern", &style::pattern(pattern_text))?;
    row(
        "",
        &paint(FAINT, format!("id {}, {}", visible(pattern), counted(*count, "record")))
            .to_string(),
    )?;
    remark.iter().try_for_each(|remark| row("", remark))?;
    parts.iter().try_for_each(|part| write_part(out, part))
}

fn write_part(out: &mut dyn Write, part: &MessagePart) -> io::Result<()> {
    let shown = |text: &str| {
        if text.is_empty() { "(empty)".to_owned() } else { visible(text).into_owned() }
    };
    let outcome = if part.slot { "slot" } else { "literal" };
    writeln!(out, "\n{}\n  {outcome}: {}", paint(HEADING, shown(&part.text)), part.reason)?;
    for weighed in &part.clues {
        writeln!(out, "    {:+3}  {}", weighed.points, weighed.clue)?;
    }
    if !part.siblings.is_empty() {
        let listed = part.siblings.iter().take(MAX_SIBLINGS);
        let mut listed: Vec<_> =
            listed.map(|sibling| format!("{} ({})", shown(&sibling.text), sibling.count)).collect();
        if part.siblings.len() > MAX_SIBLINGS {
            listed.push(format!("and {} more", part.siblings.len() - MAX_SIBLINGS));
        }
        writeln!(out, "  siblings: {}", listed.join(", "))?;
    }
    match (&part.field, part.label_reason) {
        (Some(field), Some(reason)) => writeln!(out, "  field {}: {reason}", paint(SLOT, field)),
        (Some(field), None) => writeln!(out, "  field {}", paint(SLOT, field)),
        (None, _) => Ok(()),
    }
}
