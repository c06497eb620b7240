//! The findings as CSV, with no cell that a spreadsheet would run.

use std::io::{self, Write};

use super::FindingsReport;
use super::outline::evidence;
use crate::pattern::escape::visible;

const COLUMNS: [&str; 9] = [
    "rule",
    "subject",
    "count",
    "window_start",
    "window_end",
    "users",
    "hosts",
    "lines",
    "summary",
];

pub(crate) fn write_csv(out: &mut dyn Write, report: &FindingsReport) -> io::Result<()> {
    // In memory first, since the writer hides the kind of an error, and a closed pipe is no error.
    let mut writer = ::csv::Writer::from_writer(Vec::new());
    writer.write_record(COLUMNS)?;
    for finding in &report.detection.findings {
        let cells = [
            finding.rule.to_string(),
            finding.subject.clone(),
            finding.count.to_string(),
            finding.window_start.to_string(),
            finding.window_end.to_string(),
            finding.users.join(" "),
            finding.hosts.join(" "),
            evidence(finding).join(" "),
            finding.summary.clone(),
        ];
        writer.write_record(cells.map(|cell| inert(&cell)))?;
    }
    writer.flush()?;
    out.write_all(writer.get_ref())
}

/// Puts an apostrophe before a formula. Some locales split cells at `;` or a tab, so one may start
/// there too.
fn inert(text: &str) -> String {
    let mut shown = String::new();
    let mut may_start_cell = true;
    for c in visible(text).chars() {
        if may_start_cell && matches!(c, '=' | '+' | '-' | '@' | '\t' | '＝' | '＋' | '－' | '＠')
        {
            shown.push('\'');
        }
        may_start_cell = matches!(c, ';' | ',' | '\t') || may_start_cell && matches!(c, ' ' | '"');
        shown.push(c);
    }
    shown
}
