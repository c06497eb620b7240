//! A [`Page`] is all that the script shows: a summary, and a [`PageRow`] for each pattern.

use std::collections::BTreeMap;

use serde::Serialize;

use super::statistics::{Profile, Statistics};
use crate::analysis::{Analysis, Discovery};

use crate::header::Level;
use crate::pattern::writer::{format_line, label_lines};
use crate::pattern::{Case, Element, Pattern, Seen, SlotType};
use crate::query::{Axis, TimeAxis};
use crate::review::{Diff, Edit, News, Novelty, Sighting};
use crate::wording;

const MAX_EXAMPLES: usize = 6;
const MAX_EXAMPLE_CHARS: usize = 4000;
const MAX_VALUES: usize = 8;

#[derive(Serialize)]
pub(super) struct Page<'a> {
    is_diff: bool,
    sources: &'a [String],
    messages: u64,
    /// Records that no known pattern matched, if any patterns were known.
    unfamiliar: Option<u64>,
    warnings: Vec<String>,
    axis: Option<Axis>,
    /// Without one, the axis counts records.
    calendar: Option<&'a TimeAxis>,
    format_line: String,
    /// With `--id`, it shows the lines of a row.
    show_command: Option<String>,
    rows: Vec<PageRow<'a>>,
}

#[derive(Default, Serialize)]
struct PageRow<'a> {
    id: &'a str,
    /// The elements as text, each with the colour of its slot, or `""`.
    words: Vec<(String, &'static str)>,
    header_length: usize,
    count: u64,
    /// The worst of its records.
    level: Option<Level>,
    /// `new`, `case`, `value`, `unused` or `""`.
    state: &'static str,
    /// Text, count, and whether it is new.
    templates: Vec<(&'a str, u64, bool)>,
    cases: Vec<(String, u64, bool)>,
    /// Each watched name with its values.
    seen: Vec<(&'a str, &'a [String])>,
    new_values: Vec<NewValue<'a>>,
    examples: Vec<String>,
    first: Option<Sighting<'a>>,
    first_new: Option<Sighting<'a>>,
    timeline: Vec<(usize, u64)>,
    slots: Vec<SlotValues<'a>>,
    nearest: Option<(&'a str, &'a [Edit])>,
    /// The case, if any, and its share before and after.
    shifts: Vec<(Option<String>, f64, f64)>,
    /// What a pattern file needs to hold this pattern.
    label_lines: String,
    lines: String,
    /// Known patterns in the order in which they were loaded, and then the new ones.
    file_order: usize,
}

#[derive(Serialize)]
struct NewValue<'a> {
    field: &'a str,
    value: &'a str,
    known: &'a [String],
    count: u64,
    first: Sighting<'a>,
}

#[derive(Serialize)]
struct SlotValues<'a> {
    name: &'a str,
    colour: &'static str,
    is_header: bool,
    distinct: Option<usize>,
    top: Vec<(String, u64, bool)>,
}

impl<'a> Page<'a> {
    /// Where nothing was known all is new, so saying it would tell nothing.
    pub fn of_analysis(
        analysis: &'a Analysis,
        known: &[Pattern],
        statistics: Option<&'a Statistics>,
    ) -> Self {
        Self::new(analysis, statistics, !known.is_empty()).with_file_order(known)
    }

    pub fn with_command(self, show_command: Option<String>) -> Self {
        Self { show_command, ..self }
    }

    fn with_file_order(mut self, known: &[Pattern]) -> Self {
        let positions: BTreeMap<_, _> = known.iter().map(Pattern::id).zip(0..).collect();
        for row in &mut self.rows {
            row.file_order = positions.get(row.id).copied().unwrap_or(known.len());
        }
        self
    }

    fn new(analysis: &'a Analysis, statistics: Option<&'a Statistics>, marks_news: bool) -> Self {
        let discoveries = analysis.discoveries();
        let mut rows: Vec<_> =
            discoveries.iter().map(|found| PageRow::of_discovery(found, marks_news)).collect();
        let timelines = statistics.map(Statistics::timelines);
        if let Some((statistics, (timelines, _))) = statistics.zip(timelines) {
            for (position, row) in rows.iter_mut().enumerate() {
                row.timeline = timelines.of(position);
                row.add_profile(discoveries[position].pattern(), &statistics.profiles[position]);
            }
        }
        let unfamiliar: u64 = discoveries.iter().map(|found| found.unfamiliar_count).sum();
        Self {
            is_diff: false,
            sources: statistics.map_or(&[], |statistics| statistics.names),
            messages: analysis.messages(),
            unfamiliar: marks_news.then_some(unfamiliar + analysis.unmatched()),
            warnings: analysis.report().warnings().chain(analysis.warnings()).collect(),
            axis: timelines.and_then(|(timelines, _)| timelines.axis()),
            calendar: timelines.and_then(|(_, calendar)| calendar),
            format_line: format_line(analysis.discoveries().iter().map(Discovery::pattern)),
            show_command: None,
            rows,
        }
    }

    pub fn of_diff(diff: &'a Diff, known: &[Pattern], statistics: &'a Statistics) -> Self {
        let mut page = Self {
            is_diff: true,
            unfamiliar: Some(diff.new_records),
            warnings: diff
                .analysis
                .report()
                .warnings()
                .chain(diff.warnings())
                .chain(diff.notes())
                .collect(),
            ..Self::new(diff.analysis, Some(statistics), true)
        };
        // Ids may repeat in files that were never checked; with its place, each is one of a kind.
        let key = |pattern: &'a Pattern| (pattern.id(), &pattern.place);
        let patterns = diff.analysis.discoveries().iter().map(Discovery::pattern);
        let positions: BTreeMap<_, _> = patterns.map(key).zip(0_usize..).collect();
        for news in diff.news() {
            page.rows[positions[&key(news.found.pattern())]].add_news(news);
        }
        for shift in diff.shifts.iter().flatten() {
            let case = shift.case.map(Case::conditions_text);
            let row = &mut page.rows[positions[&key(shift.pattern)]];
            row.shifts.push((case, shift.before.fraction(), shift.after.fraction()));
        }
        for pattern in &diff.unused {
            let mut row = PageRow { state: "unused", ..PageRow::of_pattern(pattern) };
            pattern.examples().for_each(|example| row.add_example(example));
            page.rows.push(row);
        }
        page.with_file_order(known)
    }
}

impl<'a> PageRow<'a> {
    fn of_pattern(pattern: &'a Pattern) -> Self {
        let word = |(index, element): (usize, &Element)| match element {
            Element::Literal(text) => (text.clone(), ""),
            Element::Slot(slot) => (slot.to_string(), colour(pattern, index, slot.slot_type)),
        };
        Self {
            id: pattern.id(),
            words: pattern.elements().iter().enumerate().map(word).collect(),
            header_length: pattern.header_length(),
            label_lines: label_lines([pattern]),
            lines: pattern.to_string(),
            seen: pattern.seen.iter().flat_map(Seen::iter).collect(),
            ..Self::default()
        }
    }

    fn of_discovery(found: &'a Discovery, marks_news: bool) -> Self {
        let pattern = found.pattern();
        let is_widened = found.is_news() && !found.is_new();
        let first_new = pattern.cases.len() - found.new_cases().count();
        let cases = pattern.cases.iter().enumerate().map(|(number, case)| {
            (case.conditions_text(), case.attributes.count(), is_widened && number >= first_new)
        });
        let templates = found.templates.iter();
        let mut row = Self {
            count: found.count(),
            state: match (found.is_new(), found.is_news() && marks_news) {
                (true, true) => "new",
                (false, true) => "case",
                (_, false) => "",
            },
            templates: templates
                .map(|t| (&*t.text, t.count, is_widened && t.unfamiliar > 0))
                .collect(),
            cases: cases.collect(),
            ..Self::of_pattern(pattern)
        };
        found.new_cases().for_each(|(_, example)| row.add_example(example));
        row.add_example(found.example());
        row
    }

    fn add_news(&mut self, news: &'a News) {
        match &news.novelty {
            Novelty::Pattern(nearest) => {
                let nearest = nearest.as_ref().map(|near| (near.pattern.id(), &near.edits[..]));
                self.nearest = self.nearest.or(nearest);
            }
            Novelty::Case(_) => self.first_new = self.first_new.or(Some(news.first)),
            Novelty::Value { field, logged, known, .. } => {
                let (count, first) = (news.count, news.first);
                self.new_values.push(NewValue { field, value: logged, known, count, first });
                self.state = if self.state.is_empty() { "value" } else { self.state };
                self.examples.insert(0, cut(&news.excerpt.text()));
                self.examples.dedup();
                self.examples.truncate(MAX_EXAMPLES);
            }
        }
    }

    fn add_example(&mut self, record: &str) {
        let example = cut(record);
        if self.examples.len() < MAX_EXAMPLES && !self.examples.contains(&example) {
            self.examples.push(example);
        }
    }

    fn add_profile(&mut self, pattern: &'a Pattern, profile: &'a Profile) {
        self.level = profile.level;
        if let Some((sighting, record)) = &profile.first {
            self.first = Some(*sighting);
            self.add_example(record);
        }
        let slots =
            pattern.slots().zip(&profile.slots).map(|((index, name, slot), values)| SlotValues {
                name,
                colour: colour(pattern, index, slot.slot_type),
                is_header: index < pattern.header_length(),
                distinct: values.distinct(),
                top: values.top(MAX_VALUES),
            });
        self.slots = slots.filter(|slot| !slot.top.is_empty()).collect();
    }
}

fn cut(record: &str) -> String {
    wording::cut(record, MAX_EXAMPLE_CHARS, " …")
}

/// The class that `report.css` colours the slot at `index` by.
fn colour(pattern: &Pattern, index: usize, slot_type: SlotType) -> &'static str {
    use SlotType::*;
    match slot_type {
        _ if pattern.is_tested(index) => "keyword",
        Integer | Float | Hex | Uuid | Time => "number",
        Ipv4 | Ipv6 | Ip | Mac | Host | Email | Url | Path => "address",
        String | NotSpace => "text",
    }
}
