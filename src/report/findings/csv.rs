//! The findings as CSV, with no cell that a spreadsheet would run.

use std::io::{self, Write};

use super::FindingsReport;
use super::outline::evidence;
use crate::report::csv::push_row;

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
    let mut rows = Vec::new();
    push_row(&mut rows, COLUMNS);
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
        push_row(&mut rows, cells);
    }
    out.write_all(&rows)
}
