//! An [`ExportRule`] is one `when` case of a pattern, as every target sees it: a row of [`Step`]s
//! after the optional [`EnvelopeSteps`] of syslog.

use std::collections::HashSet;

use super::Losses;
use super::step::{Step, StepMaker};
use crate::header::{Envelope, Form};
use crate::pattern::escape::visible;
use crate::pattern::{Case, Match, Matcher, Naming, Pattern, Searcher, SlotType};
use crate::scan::offset_in;

pub(super) struct ExportRule<'p> {
    pub pattern: &'p Pattern,
    pub case: Option<&'p Case>,
    /// Made of letters, digits and `_`, and distinct among the rules of an export.
    pub name: String,
    pub header: Option<EnvelopeSteps<'p>>,
    /// What follows the header.
    pub steps: Vec<Step<'p>>,
    /// The samples come from the first.
    pub examples: Vec<RuleExample>,
}

/// The parts of a syslog envelope.
pub(super) struct EnvelopeSteps<'p> {
    pub time: Step<'p>,
    pub host: Step<'p>,
    pub program: Step<'p>,
    pub pid: Step<'p>,
    /// How the example writes it.
    pub form: Form,
    /// Whether the example has its priority in words.
    pub is_marked: bool,
    /// Whether the example has a tag like `syslogd 1.4.1:` or `Some App[12]:`.
    pub has_spaced_tag: bool,
}

/// A line that `parse` gives to this very rule.
pub(super) struct RuleExample {
    pub line: String,
    pub lowered: String,
    values: Vec<(String, String)>,
}

/// The rules of all patterns, the one that wins first. `names` has the fields of each, in that order.
pub(super) fn all<'p>(
    matcher: &'p Matcher,
    names: &'p [Vec<String>],
    losses: &mut Losses,
) -> Vec<ExportRule<'p>> {
    let mut rules = Vec::new();
    let mut taken = HashSet::new();
    let mut among_all = matcher.searcher();
    for (pattern, names) in matcher.in_order().zip(names) {
        let lone_matcher = Matcher::alone(pattern.clone());
        let mut alone = lone_matcher.searcher();
        let mut examples: Vec<&str> = pattern.examples.iter().map(|e| e.first_line()).collect();
        examples.retain(|example| alone.find(example).is_some());
        if examples.len() < pattern.examples.len() {
            losses.note(pattern, "an example does not match its pattern, so it is left out");
        }
        let is_odd =
            |c: char| c == char::REPLACEMENT_CHARACTER || c.is_ascii_control() && c != '\t';
        if examples.iter().any(|example| example.contains(is_odd)) {
            losses
                .note(pattern, "the rule may miss control characters and bytes that are not UTF-8");
        }
        if pattern.mode.any_order {
            losses.note(pattern, "the rule takes pairs only in the order of their keys");
        }
        if pattern.mode.by_characters {
            losses.note(pattern, "the rule may miss a value that lies inside text without spaces");
        }
        for number in 0..pattern.cases.len().max(1) {
            let own = examples_of_case(&mut alone, &examples, number);
            let line = own.first().map(String::as_str).or(examples.first().copied());
            let example = line.and_then(|line| Some((line, alone.find(line)?)));
            let case = pattern.cases.get(number);
            let mut rule = ExportRule::new(&StepMaker { pattern, case, names, example }, number);
            while !taken.insert(rule.name.clone()) {
                rule.name.push('_');
            }
            for line in &own {
                let won = among_all.find(line).filter(|it| std::ptr::eq(it.pattern(), pattern));
                rule.examples.extend(won.map(|it| RuleExample::new(line.clone(), &it, names)));
            }
            rules.push(rule);
        }
    }
    rules
}

/// The examples of the case at `number`: those given, or else the first with that case's words.
fn examples_of_case(alone: &mut Searcher, examples: &[&str], number: usize) -> Vec<String> {
    let reworded = examples.first().and_then(|first| reworded(first, &alone.find(first)?, number));
    let mut is_own =
        |line: &String| alone.find(line).is_some_and(|it| it.case_index().unwrap_or(0) == number);
    let given: Vec<_> = examples.iter().map(|&line| line.to_owned()).filter(&mut is_own).collect();
    if given.is_empty() { reworded.into_iter().filter(is_own).collect() } else { given }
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

impl<'p> ExportRule<'p> {
    fn new(maker: &StepMaker<'_, 'p>, number: usize) -> Self {
        let StepMaker { pattern, case, .. } = *maker;
        let line = maker.example.map(|(line, _)| line);
        // An example that only resembles syslog is matched element by element.
        let envelope = line.map_or(Some(Envelope::default()), |it| Envelope::read(it.as_bytes()));
        let header = envelope.filter(|_| pattern.envelope_length() > 0).map(|envelope| {
            let has_pid = pattern.envelope_length() > 4;
            EnvelopeSteps {
                time: maker.step(0),
                host: maker.step(1),
                program: maker.step(2),
                pid: if has_pid { maker.step(4) } else { Step::unnamed(SlotType::Integer) },
                form: envelope.form,
                is_marked: envelope.is_marked,
                has_spaced_tag: line.and_then(tag_of).is_some_and(|tag| tag.contains(' ')),
            }
        });
        let skipped = header.as_ref().map_or(0, |_| pattern.envelope_length());
        let steps = (skipped..pattern.elements().len()).flat_map(|at| maker.steps(at)).collect();
        let mut name = pattern.id().replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        if pattern.cases.len() > 1 {
            name += &format!("_{}", number + 1);
        }
        Self { pattern, case, name, header, steps, examples: Vec::new() }
    }

    /// The pattern and its case on one line, for a comment.
    pub fn description(&self) -> String {
        let when = self.case.map(|case| format!(" when {}", case.conditions_text()));
        visible(&format!("{}{}", self.pattern.text(), when.unwrap_or_default())).into_owned()
    }
}

impl RuleExample {
    fn new(line: String, found: &Match, names: &[String]) -> Self {
        let value = |(own, name): (&str, &String)| {
            Some((name.clone(), found.field(own)?.text().into_owned()))
        };
        let values = found.pattern().field_names(Naming::Own).zip(names).filter_map(value);
        Self { values: values.collect(), lowered: line.to_ascii_lowercase(), line }
    }

    /// What `parse` gives for `field`; nothing is the same as empty.
    pub fn value(&self, field: &str) -> &str {
        self.values.iter().find(|(name, _)| name == field).map_or("", |(_, value)| value)
    }
}
