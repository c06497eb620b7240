//! A syslog-ng pattern database.
//!
//! syslog-ng reads the envelope itself and picks one ruleset by the program, so a rule that takes
//! any program stands in every ruleset. Literals go into its radix tree; slots and gaps are `PCRE`
//! parsers, since only those can look ahead to where a token or a span ends.

mod element;

use std::collections::BTreeSet;

use element::{is_unfit, rule_element, xml};

use super::Losses;
use super::expression::{StepExpression, could_continue_token, row, uncaptured};
use super::precedence::{Precedence, Reach, RuleEdge};
use super::rule::{EnvelopeSteps, ExportRule, Step};
use crate::header::Envelope;

/// The schema requires a date. A fixed one keeps the export the same from day to day.
const OPENING: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
                       <patterndb version=\"5\" pub_date=\"1970-01-01\">\n";

const ANY_SPACE: &str = r"@PCRE::\s*@";
const SPACE_AFTER_WORD: &str = r"@PCRE::(?!\w)\s*@";

/// The messages that one ruleset sees.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Audience<'r> {
    Program(&'r str),
    OtherPrograms,
    NoProgram,
}

pub(super) fn write(rules: &[ExportRule], losses: &mut Losses) -> String {
    rules.iter().for_each(|rule| note_losses(rule, losses));
    let audiences: BTreeSet<_> = rules.iter().flat_map(audiences_of).collect();
    // A whole line has no program either, and must not fall to a rule for a mere message.
    let has_whole_lines = rules.iter().any(|rule| rule.header.is_none());
    let belongs = |rule: &ExportRule, audience: Audience| {
        let names_program =
            rule.header.as_ref().is_some_and(|it| it.program.sample_text() != Some(""));
        let intrudes = audience == Audience::NoProgram && has_whole_lines && names_program;
        audience.sees(rule) && !intrudes
    };
    let mut out = OPENING.to_owned();
    let mut is_written = vec![false; rules.len()];
    for (number, &audience) in audiences.iter().enumerate() {
        out += &audience.opening(number + 1);
        let mut precedence = Precedence::new();
        for (index, rule) in rules.iter().enumerate().filter(|(_, rule)| belongs(rule, audience)) {
            let patterns = patterns(rule, &mut precedence);
            if patterns.is_empty() {
                losses.note(rule.pattern, "an earlier rule takes the same messages");
                continue;
            }
            // Ids are unique in the whole database.
            let is_repeat = std::mem::replace(&mut is_written[index], true);
            let id =
                if is_repeat { format!("{}-{}", rule.name, number + 1) } else { rule.name.clone() };
            let example = example(rule).filter(|&(program, _)| {
                let own = audiences.get(&Audience::of(program));
                audience == *own.unwrap_or(&Audience::OtherPrograms)
            });
            out += &rule_element(rule, &id, &patterns, example);
        }
        out += "    </rules>\n  </ruleset>\n";
    }
    out + "</patterndb>\n"
}

fn note_losses(rule: &ExportRule, losses: &mut Losses) {
    let mut note = |loss| losses.note(rule.pattern, loss);
    match &rule.header {
        None => note(
            "a rule with no syslog header needs whole lines, from a source with `flags(no-parse)`",
        ),
        Some(EnvelopeSteps { time, host, pid, .. })
            if [time, host, pid].iter().any(|s| s.words().is_some()) =>
        {
            note("patterndb cannot test the time, host or process id, so a rule takes any");
        }
        Some(header) if header.program.sample_text().is_some_and(|name| name.contains(' ')) => {
            note(
                "syslog-ng ends a program's name at the first space, and then finds no process id",
            );
        }
        Some(_) => {}
    }
    if rule.steps.is_empty() {
        note("patterndb does not look up an empty message");
    } else if example(rule).is_none() && !rule.pattern.examples.is_empty() {
        note("a rule has no example that it wins and that XML can hold");
    }
}

fn programs<'r>(rule: &'r ExportRule) -> Option<&'r [String]> {
    rule.header.as_ref()?.program.words()
}

fn audiences_of<'r>(rule: &'r ExportRule) -> Vec<Audience<'r>> {
    match programs(rule) {
        Some(programs) => programs
            .iter()
            .map(|name| Audience::of(name))
            .chain([Audience::OtherPrograms])
            .collect(),
        None if rule.header.is_some() => vec![Audience::OtherPrograms, Audience::NoProgram],
        None => vec![Audience::NoProgram],
    }
}

impl<'r> Audience<'r> {
    /// syslog-ng ends the program at the first space.
    fn of(program: &'r str) -> Self {
        program
            .split(' ')
            .next()
            .filter(|name| !name.is_empty())
            .map_or(Self::NoProgram, Self::Program)
    }

    fn sees(self, rule: &ExportRule) -> bool {
        match programs(rule) {
            Some(programs) => programs.iter().any(|name| Audience::of(name) == self),
            None => rule.header.is_some() || self == Self::NoProgram,
        }
    }

    fn opening(self, number: usize) -> String {
        let (name, pattern) = match self {
            Self::Program(name) => (xml(name), Some(xml(&literal(name)))),
            // Without this, `su` would also take the messages of `sudo`.
            Self::OtherPrograms => ("other programs".to_owned(), Some("@ANYSTRING@".to_owned())),
            Self::NoProgram => ("no program".to_owned(), None),
        };
        let pattern = pattern.map(|pattern| format!("    <pattern>{pattern}</pattern>\n"));
        let pattern = pattern.unwrap_or_default();
        format!("  <ruleset name=\"{name}\" id=\"ruleset-{number}\">\n{pattern}    <rules>\n")
    }
}

/// The spellings of `rule` that no earlier rule has.
fn patterns(rule: &ExportRule, precedence: &mut Precedence) -> Vec<String> {
    // No parser is tried at the end of a message, so an empty last field needs its own pattern.
    let least = rule.steps.iter().rposition(|step| !step.may_be_empty()).map_or(1, |last| last + 1);
    let mut spellings: Vec<_> =
        (least..=rule.steps.len()).map(|n| edges(&rule.steps[..n])).collect();
    // syslog-ng leaves the rest of such a tag in the message.
    if rule.header.as_ref().is_some_and(|header| header.has_spaced_tag) {
        let rest_of_tag = [parser("", r".*?:\s+", Reach::Any)];
        spellings.extend(spellings.clone().iter().map(|edges| [&rest_of_tag[..], edges].concat()));
    }
    let spell = |edges: Vec<RuleEdge>| {
        let tiers = precedence.add(edges.clone())?;
        let marked = edges.iter().zip(tiers).map(|(RuleEdge { key, .. }, tier)| match tier {
            0 => key.clone(),
            _ => format!("{}(?#{tier})@", key.trim_end_matches('@')),
        });
        Some(marked.collect())
    };
    spellings.into_iter().filter_map(spell).collect()
}

fn edges(steps: &[Step]) -> Vec<RuleEdge> {
    let mut edges = vec![fixed(ANY_SPACE.to_owned())];
    for (index, step) in steps.iter().enumerate() {
        let rest = &steps[index + 1..];
        let StepExpression { value, end } = StepExpression::of(step, rest.first());
        let end = if rest.first().is_some_and(could_continue_token) { end } else { "" };
        let reach = step.words().filter(|_| !step.may_be_empty()).map_or(Reach::Any, |words| {
            Reach::Words(words.iter().map(|word| word.to_ascii_lowercase()).collect())
        });
        // patterndb never comes back to try a longer span, and is content with a prefix of the
        // message, so spans and last steps check all that follows.
        let ahead = match rest {
            [] => r"(?=\s*$)".to_owned(),
            _ if step.is_stretchy() => format!(r"(?=\s*{}\s*$)", row(rest, uncaptured)),
            _ => end.to_owned(),
        };
        edges.push(match (step.field, step.literal()) {
            (_, Some(_)) if rest.is_empty() => parser("", &format!(r"(?i){value}\s*$"), reach),
            (_, Some(text)) if !text.contains(is_unfit) => fixed(literal(text)),
            (name, _) => {
                parser(name.unwrap_or_default(), &format!("(?i)(?:{value}){ahead}"), reach)
            }
        });
        if !rest.is_empty() {
            let is_word = step.literal().is_some() && step.ends_word();
            edges.push(fixed(if is_word { SPACE_AFTER_WORD } else { ANY_SPACE }.to_owned()));
        }
    }
    edges
}

fn parser(name: &str, expression: &str, reach: Reach) -> RuleEdge {
    RuleEdge { key: format!("@PCRE:{name}:{expression}@"), reach }
}

fn fixed(key: String) -> RuleEdge {
    RuleEdge { key, reach: Reach::Fixed }
}

fn literal(text: &str) -> String {
    text.replace('@', "@@")
}

/// The program and the message of the rule's example.
fn example<'r>(rule: &'r ExportRule) -> Option<(&'r str, &'r str)> {
    let line = rule.example.as_deref().filter(|line| !line.contains(is_unfit))?.trim_ascii();
    let Some(envelope) = Envelope::read(line.as_bytes()).filter(|_| rule.header.is_some()) else {
        return Some(("", line));
    };
    str::from_utf8(envelope.program).ok().zip(str::from_utf8(envelope.message).ok())
}
