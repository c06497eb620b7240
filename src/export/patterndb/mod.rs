//! A syslog-ng pattern database.
//!
//! syslog-ng reads the envelope itself and picks one ruleset by the program, so a rule that takes
//! any program stands in every ruleset.

mod edge;
mod element;
mod exact;
mod native;
mod tree;

use std::collections::BTreeSet;

use rayon::prelude::*;

use element::{RuleBody, example, literal, rule_element, xml};
use native::NativeRule;
use tree::RadixTree;

use super::Losses;
use super::precedence::Precedence;
use super::rule::{EnvelopeSteps, ExportRule};

/// The schema requires a date. A fixed one keeps the export the same from day to day.
const OPENING: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
                       <patterndb version=\"5\" pub_date=\"1970-01-01\">\n";

/// The messages that one ruleset sees.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Audience<'r> {
    Program(&'r str),
    OtherPrograms,
    NoProgram,
}

pub(super) fn write(rules: &[ExportRule], is_exact: bool, losses: &mut Losses) -> String {
    rules.iter().for_each(|rule| note_losses(rule, losses));
    note_rewritten_times(rules, losses);
    let audiences: BTreeSet<_> = rules.iter().flat_map(audiences_of).collect();
    // A whole line has no program either, and must not fall to a rule for a mere message.
    let has_whole_lines = rules.iter().any(|rule| rule.header.is_none());
    let belongs = |rule: &ExportRule, audience: Audience| {
        let names_program =
            rule.header.as_ref().is_some_and(|it| it.program.sample_text() != Some(""));
        let intrudes = audience == Audience::NoProgram && has_whole_lines && names_program;
        audience.sees(rule) && !intrudes
    };
    let fitted = |(index, rule)| NativeRule::new(rule, &rules[index + 1..]);
    let natives: Vec<_> = rules.par_iter().enumerate().filter(|_| !is_exact).map(fitted).collect();
    let mut out = OPENING.to_owned();
    let mut is_written = vec![false; rules.len()];
    for (number, &audience) in audiences.iter().enumerate() {
        out += &audience.opening(number + 1);
        let members: Vec<_> =
            (0..rules.len()).filter(|&it| belongs(&rules[it], audience)).collect();
        let (mut precedence, mut tree) = (Precedence::new(), RadixTree::default());
        let body = |&index: &usize| match natives.get(index) {
            Some(native) => native.body(index, &mut tree),
            None => RuleBody {
                patterns: exact::patterns(&rules[index], &mut precedence),
                constants: Vec::new(),
            },
        };
        let bodies: Vec<RuleBody> = members.iter().map(body).collect();
        for (index, body) in members.into_iter().zip(bodies) {
            let rule = &rules[index];
            if body.patterns.is_empty() {
                losses.note(rule.pattern, "an earlier rule takes the same messages");
                continue;
            }
            if body.patterns.iter().any(|pattern| pattern.contains("@ANYSTRING:")) {
                losses.note(rule.pattern, "`ANYSTRING` keeps any spaces at the end of the line");
            }
            // Ids are unique in the whole database.
            let is_repeat = std::mem::replace(&mut is_written[index], true);
            let id =
                if is_repeat { format!("{}-{}", rule.name, number + 1) } else { rule.name.clone() };
            let mut example = example(rule).filter(|&(program, _)| {
                let own = audiences.get(&Audience::of(program));
                audience == *own.unwrap_or(&Audience::OtherPrograms)
            });
            let is_misread = |(_, message): &mut (&str, &str)| {
                !is_exact && (!natives[index].is_faithful || tree.find(message) != Some(index))
            };
            if example.take_if(is_misread).is_some() {
                losses.note(rule.pattern, "patterndb's parsers misread an example; try --exact");
            }
            out += &rule_element(rule, &id, &body, example);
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

/// syslog-ng keeps the instant of a header, and not its text.
fn note_rewritten_times(rules: &[ExportRule], losses: &mut Losses) {
    let times =
        || rules.iter().filter_map(|it| Some((it, it.header.as_ref()?.time.sample_text()?)));
    let is_bsd = |time: &str| time.len() == "Mar  5 10:44:22".len() && time.as_bytes()[4] != b'0';
    let is_iso =
        |time: &str| time.len() == "2025-03-05T10:44:22+00:00".len() && time.as_bytes()[22] == b':';
    if !times().all(|(_, time)| is_bsd(time)) && !times().all(|(_, time)| is_iso(time)) {
        let loss =
            "syslog-ng writes the header's time in its own way, and may not read a rare form";
        times().for_each(|(rule, _)| losses.note(rule.pattern, loss));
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
