//! [`Coverage`] says how much of a log was understood. A [`Ledger`] counts towards it.

use std::collections::BTreeMap;

use serde::Serialize;

use super::{Category, Event, Warning};
use crate::analysis::Analysis;
use crate::input::Report;
use crate::pattern::PatternSet;

/// How many mined templates are listed. Named buckets are few, and all are listed.
const MAX_TEMPLATES: usize = 20;

/// Where every line went: `total_lines` is the sum of the parsed, the blank and the unparsed.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Coverage {
    /// All lines.
    pub total_lines: u64,
    /// Lines that are events.
    pub parsed_lines: u64,
    /// Blank lines.
    pub skipped_blank_lines: u64,
    /// Lines that are warnings.
    pub unparsed_lines: u64,
    /// Those of them that no pattern matches.
    pub unknown_lines: u64,
    /// Lines that [`Rules::preauth`](super::Rules::preauth) would make failures.
    pub uncounted_preauth_lines: u64,
    /// The warnings by category.
    pub failure_categories: BTreeMap<Category, u64>,
    /// The buckets and the commonest mined templates, from the most frequent.
    pub top_unknown_patterns: Vec<UnknownPattern>,
    /// Each source whose year was inferred, with the year of its first line.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub inferred_years: BTreeMap<String, i16>,
    /// Notices about the inputs.
    #[serde(skip)]
    pub input: Report,
    /// The patterns mined from the unknown lines.
    #[serde(skip)]
    pub unknown_patterns: PatternSet,
    /// Limits that were met.
    #[serde(skip)]
    pub(crate) warnings: Vec<String>,
}

/// A kind of line that is not an event.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct UnknownPattern {
    /// The name of a bucket, or a template.
    pub pattern: String,
    /// How many lines it has.
    pub count: u64,
    /// Whether it is a template.
    pub mined: bool,
}

#[derive(Default)]
pub(super) struct Ledger {
    pub coverage: Coverage,
    categories: [u64; Category::ALL.len()],
    buckets: hashbrown::HashMap<String, u64>,
}

impl Ledger {
    #[inline]
    pub fn count(&mut self, outcome: &Result<Event, Warning>) {
        let Err(warning) = outcome else { return self.coverage.parsed_lines += 1 };
        self.categories[warning.category as usize] += 1;
        self.coverage.unknown_lines += u64::from(warning.is_unknown);
        if let Some(bucket) = warning.bucket {
            *self.buckets.entry_ref(bucket).or_default() += 1;
        }
    }

    pub fn close(self, input: Report, mined: Option<Analysis>) -> Coverage {
        let mut templates = BTreeMap::<&str, u64>::new();
        for (template, count) in
            mined.iter().flat_map(Analysis::discoveries).flat_map(|found| found.templates())
        {
            *templates.entry(template).or_default() += count;
        }
        let mut top =
            ranked(templates.into_iter().map(|(text, count)| (text.to_owned(), count)), true);
        top.truncate(MAX_TEMPLATES);
        top.extend(ranked(self.buckets.into_iter(), false));
        top.sort_by_key(|unknown| std::cmp::Reverse(unknown.count));

        let mut coverage = self.coverage;
        if let Some(left_out @ 1..) = mined.as_ref().map(Analysis::unmatched) {
            let warning = format!(
                "too many kinds of unknown message: {left_out} rarer lines are counted, but not mined"
            );
            coverage.warnings.push(warning);
        }
        Coverage {
            total_lines: input.lines,
            skipped_blank_lines: input.blank,
            unparsed_lines: self.categories.iter().sum(),
            failure_categories: Category::ALL.iter().copied().zip(self.categories).collect(),
            top_unknown_patterns: top,
            unknown_patterns: mined.map(|mined| mined.patterns()).unwrap_or_default(),
            input,
            ..coverage
        }
    }
}

fn ranked(counts: impl Iterator<Item = (String, u64)>, mined: bool) -> Vec<UnknownPattern> {
    let mut all: Vec<_> =
        counts.map(|(pattern, count)| UnknownPattern { pattern, count, mined }).collect();
    all.sort_by(|a, b| b.count.cmp(&a.count).then_with(|| a.pattern.cmp(&b.pattern)));
    all
}
