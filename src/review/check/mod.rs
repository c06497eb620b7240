//! Finds the mistakes in pattern files, taken together as one set.
//!
//! The reader finds those of syntax. Each file here looks for one other kind, and gives a
//! [`Complaint`] that becomes a [`Mistake`] with the line that it points at.

mod attributes;
mod duplicates;
mod examples;
mod lookalikes;
mod probe;
mod shadows;

use std::collections::HashMap;

use rayon::prelude::*;

use crate::pattern::{
    FileLine, Labels, Matcher, Mistake, Pattern, PatternSet, PatternSource, Searcher,
};
pub(crate) use attributes::KnownAttributes;
use duplicates::Duplicate;

pub(crate) struct Checked {
    pub patterns: usize,
    /// In the order of the files and their lines.
    pub mistakes: Vec<Mistake>,
    pub warnings: Vec<Mistake>,
}

pub(crate) fn check(
    sources: &[PatternSource],
    labels: &Labels,
    known: &KnownAttributes,
) -> Checked {
    let (mut set, mut mistakes) = (PatternSet::default(), Vec::new());
    for source in sources {
        let (patterns, slips) = source.read_past_mistakes(labels);
        set.append(patterns);
        mistakes.extend(slips);
    }
    let matcher = Matcher::new(set);
    let files: HashMap<&str, (usize, Vec<&str>)> = (0..)
        .zip(sources)
        .map(|(order, source)| (source.name.as_str(), (order, source.text.lines().collect())))
        .collect();
    let mut findings = findings(&matcher);
    let formats: Vec<u32> = sources.iter().map(PatternSource::format).collect();
    let mut warnings = Vec::new();
    for pattern in matcher.set().patterns() {
        findings.extend(catchall(pattern, formats[files[&*pattern.place.file].0]));
        findings.extend(lookalikes::find(pattern, labels));
        findings.extend(attributes::find(pattern, known, &files[&*pattern.place.file].1));
    }
    for Complaint { place, tail, message, is_warning } in findings {
        let line = files[&*place.file].1[place.line - 1].trim_end();
        let before = tail.and_then(|tail| line.strip_suffix(&tail).map(str::len));
        let offset = before.unwrap_or(line.len() - line.trim_start().len());
        let list = if is_warning { &mut warnings } else { &mut mistakes };
        list.push(Mistake::new(&place, line, offset, message));
    }
    mistakes.sort_by_key(|mistake| (files[mistake.file.as_str()].0, mistake.line, mistake.column));
    // Each case finds the mistake in an attribute that it inherits.
    mistakes.dedup();
    Checked { patterns: matcher.set().patterns().len(), mistakes, warnings }
}

struct Complaint {
    place: FileLine,
    /// The end of the line from the mistake on, unless the whole line is meant.
    tail: Option<String>,
    message: String,
    is_warning: bool,
}

impl Complaint {
    /// A finding at `line` of the file that holds `pattern`.
    fn new(pattern: &Pattern, line: usize, message: String) -> Self {
        Self {
            place: FileLine { line, ..pattern.place.clone() },
            tail: None,
            message,
            is_warning: false,
        }
    }
}

fn findings(matcher: &Matcher) -> Vec<Complaint> {
    let patterns = matcher.set().patterns();
    let each = patterns.par_iter().zip(duplicates::find(patterns)).enumerate();
    let of_pattern = |searcher: &mut Searcher, (position, (pattern, repeat))| {
        let mut findings = examples::unmatched(pattern, position, searcher);
        // A copy never wins, and what never wins loses its examples: the first cause is enough.
        match repeat {
            Some(Duplicate::Pattern(copy)) => return findings.into_iter().chain([copy]).collect(),
            Some(Duplicate::Id(namesake)) => findings.push(namesake),
            Some(Duplicate::Extension) => return findings,
            None => {}
        }
        let shadows = shadows::find(pattern, position, searcher);
        if shadows.is_empty() {
            findings.extend(examples::taken(pattern, position, searcher));
        }
        findings.extend(shadows);
        findings
    };
    each.map_init(|| matcher.searcher(), of_pattern).flatten_iter().collect()
}

/// Format 1 let a pattern of marks and keys pass, so there it is only a warning.
fn catchall(pattern: &Pattern, format: u32) -> Option<Complaint> {
    let message = "this pattern is a catch-all: it has nothing constant but marks and keys, so it can \
                   hide new messages. Add a word or a `when` line, or allow it with `#@ catchall=yes`";
    let complaint = || Complaint {
        is_warning: format == 1 && pattern.has_constant(),
        ..Complaint::new(pattern, pattern.place.line, message.to_owned())
    };
    (pattern.is_catchall() && pattern.attribute("catchall") != Some("yes")).then(complaint)
}
