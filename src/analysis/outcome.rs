//! An [`Analysis`] is the result of a run; each [`Discovery`] in it is a pattern with its records.

use foldhash::HashSet;

use super::rules::{MatchedCase, Provenance};
use crate::input::Report;
use crate::mine::Entry;
use crate::pattern::{Case, Pattern, PatternSet, Templates};
use crate::wording::{counted, listed, share, shortened};

/// The patterns of a log.
#[derive(Debug)]
pub struct Analysis {
    pub(super) discoveries: Vec<Discovery>,
    /// For each known pattern, its place among the discoveries if any record has it.
    pub(super) known_positions: Vec<Option<usize>>,
    /// Records that have no pattern, for want of room.
    pub(super) unmatched: u64,
    pub(super) max_patterns: usize,
    pub(super) report: Report,
    pub(super) clipped: Vec<String>,
    pub(crate) has_wrappers: bool,
    pub(super) entries: Vec<Entry>,
    /// The entries that count as known although no known pattern matches them.
    pub(super) tolerated: HashSet<usize>,
    /// For each entry, its discovery and case.
    pub(super) rules: Vec<Option<MatchedCase>>,
    /// Those of the discoveries.
    pub(super) templates: Templates,
    /// That of the entry that was to be explained.
    pub(super) provenance: Option<Provenance>,
}

impl Analysis {
    /// The patterns that have records, known and new, from the most frequent to the least.
    pub fn discoveries(&self) -> &[Discovery] {
        &self.discoveries
    }

    /// Those patterns, with their counts and examples, ready to be written or matched.
    pub fn patterns(&self) -> PatternSet {
        self.discoveries.iter().map(|discovery| discovery.pattern.clone()).collect()
    }

    /// How many records there were.
    pub fn messages(&self) -> u64 {
        self.discoveries
            .iter()
            .fold(self.unmatched(), |sum, discovery| sum.saturating_add(discovery.count))
    }

    /// How many records have no pattern, because a limit on patterns or memory was met.
    pub fn unmatched(&self) -> u64 {
        self.unmatched
    }

    /// Line counts, and notices about the inputs.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// What the user should know, beyond the notices of the [`Report`].
    pub fn warnings(&self) -> Vec<String> {
        self.losses().into_iter().chain(self.catchall_warning()).collect()
    }

    /// The warnings about what met a limit.
    pub(crate) fn losses(&self) -> Vec<String> {
        let messages = |count| counted(count, "message");
        let mut warnings = self.clipped.clone();
        if self.unmatched > 0 {
            let (limit, messages) = (self.max_patterns, messages(self.unmatched));
            warnings.push(format!(
                "too many patterns for --max-patterns {limit} or for --max-memory; \
                 the rarest are left out, and only counted: {messages}"
            ));
        }
        warnings
    }

    fn catchall_warning(&self) -> Option<String> {
        let total = self.messages();
        let named = self.catchalls().map(|found| {
            let template = found.templates().next().map_or("", |(template, _)| template);
            format!(
                "{} `{}` ({})",
                found.pattern.id(),
                shortened(template),
                share(found.count, total)
            )
        });
        listed(named).map(|named| {
            let records = self.catchalls().fold(0_u64, |sum, found| sum.saturating_add(found.count));
            format!(
                "{} of the messages went to catch-all patterns, which have nothing constant but marks \
                 and keys, and so can hide new messages: {named}",
                share(records, total)
            )
        })
    }

    /// The discoveries that say too little to tell messages apart.
    pub(crate) fn catchalls(&self) -> impl Iterator<Item = &Discovery> {
        self.discoveries.iter().filter(|found| found.pattern.is_catchall())
    }

    /// The template of the known pattern at `position` with one of its cases, if any record has that pattern.
    pub(crate) fn known_template(&self, position: usize, case: Option<usize>) -> Option<&str> {
        Some(self.templates.get(self.known_positions[position]?, case))
    }

    /// The discovery of the known pattern at `position`, if any record has it.
    pub(crate) fn of_known(&self, position: usize) -> Option<&Discovery> {
        self.known_positions[position].map(|position| &self.discoveries[position])
    }

    /// All of `known` in its own order, with fresh counts, and then the new patterns.
    pub(crate) fn merged_into(&self, known: &PatternSet) -> PatternSet {
        let mut merged = known.clone();
        for (position, pattern) in merged.patterns.iter_mut().enumerate() {
            if let Some(discovery) = self.of_known(position) {
                pattern.clone_from(&discovery.pattern);
            }
        }
        merged.append(
            self.discoveries
                .iter()
                .filter(|found| found.is_new())
                .map(|found| found.pattern.clone())
                .collect(),
        );
        merged
    }

    /// The shapes that were mined, for a caller that goes on counting.
    pub(crate) fn into_entries(self) -> Vec<Entry> {
        self.entries
    }
}

/// A pattern, and the records that it stands for.
#[derive(Clone, Debug)]
pub struct Discovery {
    pub(super) pattern: Pattern,
    pub(super) count: u64,
    pub(super) example: String,
    /// Its place among the known patterns; `None` if it is new.
    pub(crate) known_position: Option<usize>,
    /// The number of records that no known rule matched, and the least of them.
    pub(crate) unfamiliar_count: u64,
    pub(crate) unfamiliar_example: String,
    /// One for each new case; those are the pattern's last.
    pub(super) new_case_examples: Vec<String>,
    pub(crate) templates: Vec<TemplateCount>,
}

#[derive(Clone, Debug)]
pub(crate) struct TemplateCount {
    pub text: String,
    pub count: u64,
    /// How many of its records no known rule matched.
    pub unfamiliar: u64,
}

impl Discovery {
    /// The pattern.
    pub fn pattern(&self) -> &Pattern {
        &self.pattern
    }

    /// How many records it has.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// The least of them in byte order.
    pub fn example(&self) -> &str {
        &self.example
    }

    /// Whether the pattern was not among the known ones.
    pub fn is_new(&self) -> bool {
        self.known_position.is_none()
    }

    /// Whether the pattern is new, or a known one that needed a new `when` case.
    pub fn is_news(&self) -> bool {
        self.unfamiliar_count > 0
    }

    /// Its kinds of message, each with its count, from the most frequent to the least.
    pub fn templates(&self) -> impl Iterator<Item = (&str, u64)> {
        self.templates.iter().map(|template| (template.text.as_str(), template.count))
    }

    /// The cases that were not known, each with an example.
    pub(crate) fn new_cases(&self) -> impl Iterator<Item = (&Case, &str)> {
        let first = self.pattern.cases.len() - self.new_case_examples.len();
        self.pattern.cases[first..].iter().zip(self.new_case_examples.iter().map(String::as_str))
    }
}
