//! The report for people, as [`Section`]s that each format draws in its own way.

use jiff::Timestamp;

use super::FindingsReport;
use crate::auth::Coverage;
use crate::detect::{Detection, Finding, Rule};

/// From this many uncounted connections on, `--preauth` is suggested.
const MANY_PREAUTH: u64 = 10;

/// How many of a finding's users and lines fit in a cell that cannot wrap.
pub(super) const FEW: usize = 5;

pub(super) struct Section {
    pub title: &'static str,
    /// Sentences. They quote nothing from the log.
    pub sentences: Vec<String>,
    pub tables: Vec<Table>,
}

pub(super) struct Table {
    pub columns: &'static [(&'static str, ColumnKind)],
    pub rows: Vec<Vec<String>>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum ColumnKind {
    Number,
    /// Words of the report's own.
    Words,
    /// Text from the log, which is untrusted.
    Logged,
}

use ColumnKind::{Logged, Number, Words};

/// A cell lists up to `listed` users or lines.
pub(super) fn sections(report: &FindingsReport, listed: usize) -> Vec<Section> {
    let FindingsReport { coverage, detection, notes } = report;
    let notes = Section { title: "Notes", sentences: notes.clone(), tables: Vec::new() };
    let mut sections = vec![
        findings(detection, listed),
        attack_surface(detection),
        hosts(detection),
        events(detection),
        understood(coverage),
        notes,
    ];
    sections.iter_mut().for_each(|section| section.tables.retain(|table| !table.rows.is_empty()));
    sections.retain(|section| !(section.sentences.is_empty() && section.tables.is_empty()));
    sections
}

pub(super) fn notes(coverage: &Coverage, detection: &Detection) -> Vec<String> {
    let mut notes = year_notes(coverage);
    notes.extend(
        detection.rules_not_run.iter().map(|(rule, why)| format!("{rule} did not run: {why}.")),
    );
    if let lines @ MANY_PREAUTH.. = coverage.uncounted_preauth_lines {
        notes.push(format!(
            "{lines} connections ended while they tried an account. On a server that takes keys only, guesses leave no other trace: --preauth counts them."
        ));
    }
    notes
}

pub(crate) fn year_notes(coverage: &Coverage) -> Vec<String> {
    let years = &coverage.inferred_years;
    let (Some(first), Some(last)) = (years.values().min(), years.values().max()) else {
        return Vec::new();
    };
    let start = if first == last { first.to_string() } else { format!("{first} to {last}") };
    vec![format!(
        "The log gives no year; from the time of its last change, it is inferred to start in {start}. --year sets it."
    )]
}

pub(crate) fn coverage_sentence(coverage: &Coverage) -> String {
    let Coverage {
        total_lines,
        parsed_lines,
        unparsed_lines,
        unknown_lines,
        skipped_blank_lines,
        ..
    } = coverage;
    format!(
        "Read {total_lines} lines: {parsed_lines} events, {unparsed_lines} warnings ({unknown_lines} match no pattern), {skipped_blank_lines} blank."
    )
}

fn findings(detection: &Detection, listed: usize) -> Section {
    let entered = detection
        .findings
        .iter()
        .filter(|finding| finding.rule == Rule::SuccessAfterFailures && !finding.second_factor_held)
        .count();
    let held = detection.findings.iter().filter(|finding| finding.second_factor_held).count();
    let held = (held > 0).then(|| {
        format!("Addresses that had the right password, and met a second factor: {held}.")
    });
    let sentence = match (detection.findings.len(), entered) {
        (0, _) if detection.event_counts.is_empty() => {
            "No findings, but no line was an event either.".to_owned()
        }
        (0, _) => "No findings.".to_owned(),
        (all, 0) => format!("{all} found. No address logged in while it was over a threshold."),
        (all, _) => {
            format!("{all} found. Addresses that logged in while over a threshold: {entered}.")
        }
    };
    let row = |finding: &Finding| {
        let Finding { rule, subject, summary, window_start, users, .. } = finding;
        let users: Vec<_> =
            users.iter().map(|user| if user.is_empty() { "\"\"" } else { user }).collect();
        vec![
            rule.to_string(),
            subject.clone(),
            summary.clone(),
            clock(*window_start),
            some_of(&users, listed),
            some_of(&evidence(finding), listed),
        ]
    };
    let columns = &[
        ("Rule", Words),
        ("Subject", Logged),
        ("What", Words),
        ("From (UTC)", Words),
        ("Users", Logged),
        ("Lines", Logged),
    ];
    let table = Table { columns, rows: detection.findings.iter().map(row).collect() };
    Section {
        title: "Findings",
        sentences: [sentence].into_iter().chain(held).collect(),
        tables: vec![table],
    }
}

fn attack_surface(detection: &Detection) -> Section {
    let surface = &detection.attack_surface;
    let slow = detection.findings.iter().filter(|found| found.rule == Rule::SlowBruteForce).count();
    let sentence = format!(
        "Events: {}. Failing addresses: {}. Attackers: {} fast (brute_force), {slow} slow (slow_brute_force). Internal attacker detected: {}.",
        surface.total_events,
        surface.distinct_failing_addresses,
        surface.attackers.len(),
        yes_or_no(surface.internal_attacker_detected),
    );
    let rows = surface.attackers.iter().map(|one| {
        cells(&[&one.address, &one.count, &one.failures, &one.logins, &yes_or_no(one.internal)])
    });
    let columns = &[
        ("Fast attacker", Logged),
        ("Worst window", Number),
        ("Failures", Number),
        ("Logins", Number),
        ("Internal", Words),
    ];
    Section {
        title: "Attack surface",
        sentences: vec![sentence],
        tables: vec![Table { columns, rows: rows.collect() }],
    }
}

fn hosts(detection: &Detection) -> Section {
    let rows = detection
        .hosts
        .iter()
        .map(|one| cells(&[&one.host, &one.events, &one.failures, &one.logins, &one.findings]));
    let columns = &[
        ("Host", Logged),
        ("Events", Number),
        ("Failures", Number),
        ("Logins", Number),
        ("Findings", Number),
    ];
    Section {
        title: "Hosts",
        sentences: Vec::new(),
        tables: vec![Table { columns, rows: rows.collect() }],
    }
}

fn events(detection: &Detection) -> Section {
    let rows = detection.event_counts.iter().map(|(kind, count)| cells(&[count, kind])).collect();
    let table = Table { columns: &[("Count", Number), ("Event", Words)], rows };
    Section { title: "Events", sentences: Vec::new(), tables: vec![table] }
}

fn understood(coverage: &Coverage) -> Section {
    let categories = coverage.failure_categories.iter().filter(|&(_, &lines)| lines > 0);
    let unknown =
        coverage.top_unknown_patterns.iter().map(|one| cells(&[&one.count, &one.pattern]));
    let tables = vec![
        Table {
            columns: &[("Lines", Number), ("Warning", Words)],
            rows: categories.map(|(category, lines)| cells(&[lines, category])).collect(),
        },
        Table {
            columns: &[("Lines", Number), ("Bucket or template", Logged)],
            rows: unknown.collect(),
        },
    ];
    Section { title: "Coverage", sentences: vec![coverage_sentence(coverage)], tables }
}

/// Whether `row` tells of someone who got in, and so should stand out.
pub(super) fn is_grave(table: &Table, row: &[String]) -> bool {
    table.columns[0].1 == Words && row[0] == Rule::SuccessAfterFailures.name()
}

/// The evidence lines, each with its file where that changes.
pub(super) fn evidence(finding: &Finding) -> Vec<String> {
    let file = |index: usize| finding.files.get(index);
    let place = |(index, line): (usize, &u64)| match file(index) {
        Some(name) if index == 0 || file(index - 1) != Some(name) => format!("{name}:{line}"),
        _ => line.to_string(),
    };
    finding.lines.iter().enumerate().map(place).collect()
}

/// The first few, and the last: after a success, that is the login.
fn some_of(items: &[impl AsRef<str>], listed: usize) -> String {
    let mut items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    if items.len() > listed {
        items.splice(listed - 2..items.len() - 1, ["…"]);
    }
    items.join(", ")
}

pub(super) fn clock(time: Timestamp) -> String {
    time.strftime("%Y-%m-%d %H:%M:%S").to_string()
}

fn cells(values: &[&dyn ToString]) -> Vec<String> {
    values.iter().map(|value| value.to_string()).collect()
}

fn yes_or_no(answer: bool) -> &'static str {
    if answer { "yes" } else { "no" }
}
