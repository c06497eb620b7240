//! The timeline of the page: failures above an axis, logins below it, and findings on top.

use std::io::{self, Write};

use super::html::inert;
use super::outline::clock;
use crate::detect::{Detection, Rule};

// Heights are pixels and widths are percentages, so that text keeps its size on any screen.
const AXIS: f64 = 140.0;
const TALLEST_FAILURES: f64 = 110.0;
const TALLEST_LOGINS: f64 = 40.0;

/// Only the gravest findings are marked; more would hide each other.
const MAX_MARKS: usize = 200;

pub(super) fn write(out: &mut dyn Write, detection: &Detection) -> io::Result<()> {
    let timeline = &detection.timeline;
    let steps = &timeline.steps;
    let Some(most_failures) = steps.iter().map(|step| step.failures).max() else { return Ok(()) };
    let most_logins = steps.iter().map(|step| step.logins).max().unwrap_or(0);
    let pitch = 100.0 / steps.len() as f64;
    let (top, bottom) = (AXIS - TALLEST_FAILURES, AXIS + TALLEST_LOGINS);
    writeln!(
        out,
        r#"<section>
<h2>Timeline</h2>
<p><span class="failure">■</span> Failures and <span class="login">■</span> logins in steps of {step:#}, each on its own scale, <span class="finding">●</span> findings, and <span class="entry">▼</span> logins after failures. Times are UTC.</p>
<svg height="205" role="img" aria-label="Failures, logins and findings over time">
<line x2="100%" y1="{AXIS}" y2="{AXIS}"/>
<g text-anchor="end"><text x="-8" y="{top}" dy="9">{most_failures}</text><text x="-8" y="{bottom}">{most_logins}</text></g>
<text y="200">{start}</text><text x="100%" y="200" text-anchor="end">{end}</text>"#,
        step = jiff::SignedDuration::from_secs(timeline.step_seconds),
        start = clock(timeline.time_of(0)),
        end = clock(timeline.time_of(steps.len())),
    )?;

    for (index, step) in steps.iter().enumerate() {
        let (x, width, time) = (index as f64 * pitch, pitch * 0.9, clock(timeline.time_of(index)));
        let bars = [
            ("failure", step.failures, -TALLEST_FAILURES / most_failures as f64),
            ("login", step.logins, TALLEST_LOGINS / most_logins as f64),
        ];
        for (class, count, scale) in bars.into_iter().filter(|&(_, count, _)| count > 0) {
            let height = (count as f64 * scale.abs()).max(1.0);
            let y = if scale < 0.0 { AXIS - height } else { AXIS };
            writeln!(
                out,
                r#"<rect class="{class}" x="{x:.2}%" y="{y:.1}" width="{width:.2}%" height="{height:.1}"><title>{time}: {class}s: {count}</title></rect>"#
            )?;
        }
    }
    for finding in detection.findings.iter().take(MAX_MARKS).rev() {
        let x = |time| timeline.position_of(time) * pitch;
        let title = inert(&format!("{} {}: {}", finding.rule, finding.subject, finding.summary));
        if finding.rule == Rule::SuccessAfterFailures {
            // The login is the last of the evidence.
            let x = x(finding.window_end);
            writeln!(
                out,
                r#"<g class="entry"><title>{title}</title><line x1="{x:.2}%" x2="{x:.2}%" y1="14" y2="{bottom}"/><text x="{x:.2}%" y="18">▼</text></g>"#
            )?;
        } else {
            let x = x(finding.window_start);
            writeln!(
                out,
                r#"<circle class="finding" cx="{x:.2}%" cy="14" r="4"><title>{title}</title></circle>"#
            )?;
        }
    }
    writeln!(out, "</svg>\n</section>")
}
