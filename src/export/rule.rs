//! A [`ExportRule`] is one `when` case of a pattern, as every target sees it: a row of [`Step`]s, each
//! with the [`ExampleText`] that it took from the example, after an optional syslog [`EnvelopeSteps`].

use std::collections::HashSet;

use super::Losses;
use crate::header::{Envelope, Form};
use crate::pattern::escape::visible;
use crate::pattern::{Case, Element, Extent, Match, Matcher, Pattern, Searcher, SlotType};
use crate::scan;

pub(super) struct ExportRule<'p> {
    pub pattern: &'p Pattern,
    pub case: Option<&'p Case>,
    /// Made of letters, digits and `_`, and distinct among the rules of an export.
    pub name: String,
    pub header: Option<EnvelopeSteps<'p>>,
    /// What follows the header.
    pub steps: Vec<Step<'p>>,
    /// A line that `parse` gives to this very rule. The samples come from it.
    pub example: Option<String>,
}

/// The parts of a syslog envelope.
pub(super) struct EnvelopeSteps<'p> {
    pub time: Step<'p>,
    pub host: Step<'p>,
    pub program: Step<'p>,
    pub pid: Step<'p>,
    /// How the example writes it.
    pub form: Form,
    /// Whether the example has a tag like `syslogd 1.4.1:` or `Some App[12]:`.
    pub has_spaced_tag: bool,
}

#[derive(Clone)]
pub(super) struct Step<'p> {
    /// The name of the field; a literal has none.
    pub field: Option<&'p str>,
    pub takes: Takes,
    pub sample: Option<ExampleText>,
}

#[derive(Clone)]
pub(super) enum Takes {
    /// A literal, or the values that a `when` line allows a slot.
    Words(Vec<String>),
    Slot(SlotType, Extent),
}

#[derive(Clone)]
pub(super) struct ExampleText {
    pub text: String,
    pub follows_space: bool,
}

/// The rules of all patterns, the one that wins first.
pub(super) fn all<'p>(matcher: &'p Matcher, losses: &mut Losses) -> Vec<ExportRule<'p>> {
    let mut rules = Vec::new();
    let mut names = HashSet::new();
    let mut among_all = matcher.searcher();
    for pattern in matcher.in_order() {
        let lone_matcher = Matcher::new([pattern.clone()].into_iter().collect());
        let mut alone = lone_matcher.searcher();
        let mut examples: Vec<&str> = pattern.examples.iter().map(|e| e.first_line()).collect();
        examples.retain(|example| alone.find(example).is_some());
        if examples.len() < pattern.examples.len() {
            losses.note(pattern, "an example does not match its pattern, so it is left out");
        }
        if pattern.mode.any_order {
            losses.note(pattern, "the rule takes pairs only in the order of their keys");
        }
        if pattern.mode.by_characters {
            losses.note(pattern, "the rule may miss a value that lies inside text without spaces");
        }
        for number in 0..pattern.cases.len().max(1) {
            let own = example_of_case(&mut alone, &examples, number);
            let line = own.as_deref().or(examples.first().copied());
            let mut rule = ExportRule::new(pattern, number, line, line.and_then(|l| alone.find(l)));
            while !names.insert(rule.name.clone()) {
                rule.name.push('_');
            }
            rule.example = own.filter(|line| {
                among_all.find(line).is_some_and(|found| std::ptr::eq(found.pattern(), pattern))
            });
            rules.push(rule);
        }
    }
    rules
}

/// An example of the case at `number`: one that is given, or the first with that case's words.
fn example_of_case(alone: &mut Searcher, examples: &[&str], number: usize) -> Option<String> {
    let first = examples.first()?;
    let reworded = reworded(first, &alone.find(first)?, number);
    let mut lines = examples.iter().map(|&line| line.to_owned()).chain(reworded);
    lines.find(|line| alone.find(line).is_some_and(|it| it.case_index().unwrap_or(0) == number))
}

fn reworded(line: &str, found: &Match, number: usize) -> Option<String> {
    let conditions = &found.pattern().cases.get(number)?.conditions;
    let (mut reworded, mut copied) = (String::new(), 0);
    for (index, name, _) in found.pattern().slots() {
        let value = found.value_at(index);
        if let Some(wanted) = conditions.iter().find(|c| c.field == name && !c.holds_for(value)) {
            let start = offset_in(line, value)?;
            reworded.extend([line.get(copied..start)?, wanted.values.first()?]);
            copied = start + value.len();
        }
    }
    Some(reworded + line.get(copied..)?)
}

/// What stands in a BSD envelope from the program to the colon.
fn tag_of(line: &str) -> Option<&str> {
    let envelope = Envelope::read(line.as_bytes()).filter(|it| it.form != Form::Rfc5424)?;
    let tag = offset_in(line, envelope.program)?..line.len() - envelope.message.len();
    Some(line.get(tag)?.trim_end())
}

/// Where `part` starts, if it is a slice of `line`.
fn offset_in(line: &str, part: &[u8]) -> Option<usize> {
    let offset = part.as_ptr().addr().checked_sub(line.as_ptr().addr())?;
    (!part.is_empty() && offset < line.len()).then_some(offset)
}

impl<'p> ExportRule<'p> {
    fn new(pattern: &'p Pattern, number: usize, line: Option<&str>, found: Option<Match>) -> Self {
        let case = pattern.cases.get(number);
        let step = |index| {
            let sample = line.zip(found).map(|(line, found)| ExampleText::of(line, &found, index));
            Step::new(pattern, case, index, sample)
        };
        // An example that only resembles syslog is matched element by element.
        let form = line.map_or(Some(Form::Bsd), |line| Some(Envelope::read(line.as_bytes())?.form));
        let form = form.filter(|_| pattern.envelope_length() > 0);
        let header = form.map(|form| {
            let takes = Takes::Slot(SlotType::Integer, Extent::One);
            let unnamed = Step { field: None, takes, sample: None };
            let pid = if pattern.envelope_length() > 4 { step(4) } else { unnamed };
            let has_spaced_tag = line.and_then(tag_of).is_some_and(|tag| tag.contains(' '));
            EnvelopeSteps {
                time: step(0),
                host: step(1),
                program: step(2),
                pid,
                form,
                has_spaced_tag,
            }
        });
        let skipped = form.map_or(0, |_| pattern.envelope_length());
        let steps = (skipped..pattern.elements().len()).map(step).collect();
        let mut name = pattern.id().replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        if pattern.cases.len() > 1 {
            name += &format!("_{}", number + 1);
        }
        Self { pattern, case, name, header, steps, example: None }
    }

    /// The pattern and its case on one line, for a comment.
    pub fn description(&self) -> String {
        let when = self.case.map(|case| format!(" when {}", case.conditions_text()));
        visible(&format!("{}{}", self.pattern.text(), when.unwrap_or_default())).into_owned()
    }
}

impl ExampleText {
    fn of(line: &str, found: &Match, index: usize) -> Self {
        let value = found.value_at(index);
        let before = offset_in(line, value).and_then(|start| line.as_bytes()[..start].last());
        Self {
            text: String::from_utf8_lossy(value).into_owned(),
            follows_space: before.is_some_and(|&byte| scan::is_blank(byte)),
        }
    }
}

impl<'p> Step<'p> {
    fn new(
        pattern: &'p Pattern,
        case: Option<&Case>,
        at: usize,
        sample: Option<ExampleText>,
    ) -> Self {
        let field = pattern.elements()[at].slot().map(|_| pattern.name_at(at));
        let conditions = case.iter().flat_map(|case| &case.conditions);
        let conditions: Vec<_> = conditions.filter(|c| Some(c.field.as_str()) == field).collect();
        let mut takes = match (&pattern.elements()[at], conditions.split_first()) {
            (Element::Literal(text), _) => Takes::Words(vec![text.clone()]),
            (Element::Slot(slot), None) => Takes::Slot(slot.slot_type, slot.extent.clone()),
            (_, Some((first, others))) => {
                let suits_all =
                    |word: &&String| others.iter().all(|c| c.holds_for(word.as_bytes()));
                Takes::Words(first.values.iter().filter(suits_all).cloned().collect())
            }
        };
        // For targets that mind letter case, the log's spelling is the better guess.
        if let (Takes::Words(words), Some(ExampleText { text, .. })) = (&mut takes, &sample) {
            let same = words.iter_mut().filter(|word| word.eq_ignore_ascii_case(text));
            same.for_each(|word| word.clone_from(text));
        }
        Self { field, takes, sample }
    }

    pub fn words(&self) -> Option<&[String]> {
        match &self.takes {
            Takes::Words(words) => Some(words),
            Takes::Slot(..) => None,
        }
    }

    pub fn literal(&self) -> Option<&str> {
        self.words().filter(|_| self.field.is_none())?.first().map(String::as_str)
    }

    pub fn sample_text(&self) -> Option<&str> {
        self.sample.as_ref().map(|sample| sample.text.as_str())
    }

    /// Whether space stands before it; without an example, all but punctuation has some.
    pub fn follows_space(&self) -> bool {
        let usual = || self.starts_word() || self.is_stretchy();
        self.sample.as_ref().map_or_else(usual, |sample| sample.follows_space)
    }

    /// Whether it can take more than one token.
    pub fn is_stretchy(&self) -> bool {
        matches!(&self.takes, Takes::Slot(slot_type, extent)
            if *extent != Extent::One || *slot_type == SlotType::NotSpace)
    }

    pub fn may_be_empty(&self) -> bool {
        match &self.takes {
            Takes::Words(words) => words.iter().any(String::is_empty),
            Takes::Slot(_, extent) => !matches!(extent, Extent::One | Extent::OneOrMore),
        }
    }

    /// Whether it always starts with a word or a value.
    pub fn starts_word(&self) -> bool {
        self.has_edge(|word| word.starts_with(is_word_part))
    }

    /// Whether it always ends with a word or a value.
    pub fn ends_word(&self) -> bool {
        self.has_edge(|word| word.ends_with(is_word_part))
    }

    /// Whether it and `next` would be one token if no space parted them.
    pub fn needs_space_before(&self, next: &Self) -> bool {
        self.ends_word() && next.starts_word() && next.follows_space()
    }

    fn has_edge(&self, test: impl Fn(&String) -> bool) -> bool {
        self.words().map_or(!self.is_stretchy(), |words| words.iter().all(test))
    }
}

pub(super) fn is_word_part(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '$'
}
