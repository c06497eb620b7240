//! Rules for other parsers.
//!
//! [`export`] turns each `when` case of each pattern into an [`ExportRule`], in
//! the order in which the matcher prefers them, and hands the rules to the file of one [`Target`].
//! Whatever a target cannot say is collected in [`Losses`].

mod expression;
mod grok;
mod liblognorm;
mod losses;
mod patterndb;
mod plain;
mod precedence;
mod re2;
mod regex;
mod rule;
mod step;
mod tokens;
mod vrl;

pub(crate) use losses::Losses;

use rule::ExportRule;

use crate::pattern::{Matcher, Naming, Pattern};

/// A parser that rules can be written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Target {
    /// One expression a line, with named groups, for PCRE and Python
    Regex,
    /// Expressions with named groups, for Go, Rust, Loki and the OpenTelemetry Collector
    Re2,
    /// A grok patterns file, for Logstash and its kin
    Grok,
    /// A remap program, for Vector
    Vrl,
    /// A version 2 rulebase, for rsyslog and lognormalizer
    Liblognorm,
    /// A pattern database with examples, for syslog-ng
    Patterndb,
}

/// What to write, and how.
#[derive(Clone, Copy)]
pub(crate) struct ExportSettings {
    pub target: Target,
    pub naming: Naming,
    /// Whether following the scanner counts for more than being readable.
    pub is_exact: bool,
}

impl ExportSettings {
    /// What holds for every rule, and differs from `parse`.
    pub fn caveat(self) -> &'static str {
        match self.target {
            Target::Grok if !self.is_exact => {
                "Try them in order: the first that matches wins. They keep close to the examples' \
                 spacing; --exact does not."
            }
            Target::Regex | Target::Grok => "Try them in order: the first that matches wins.",
            Target::Re2 => {
                "Try them in order: the first that matches wins. They keep close to the examples' spacing."
            }
            Target::Vrl => "The rules keep close to the examples' spacing.",
            Target::Liblognorm => {
                "liblognorm minds letter case, and keeps closer to the examples' spacing and headers."
            }
            Target::Patterndb if !self.is_exact => {
                "The rules keep to the examples' letter case and spacing; --exact takes any spacing."
            }
            Target::Patterndb => "patterndb minds the letter case of literals and programs.",
        }
    }

    /// The name of each field of `pattern`. Where a dot has to become `_`, no two may then be alike.
    fn field_names(self, pattern: &Pattern) -> Vec<String> {
        let given: Vec<&str> = pattern.field_names(self.naming).collect();
        let name = |&name: &&str| {
            let is_alike = |other: &&str| *other != name && other.replace('.', "_") == name;
            match self.target {
                Target::Regex | Target::Re2 | Target::Vrl if given.iter().any(is_alike) => {
                    format!("{name}_")
                }
                Target::Regex | Target::Re2 => name.replace('.', "_"),
                _ => name.to_owned(),
            }
        };
        given.iter().map(name).collect()
    }
}

/// A file of rules.
pub(crate) struct Export {
    pub text: String,
    pub losses: Losses,
}

/// A rule knows its header's time from one example, but the others show how much that varies.
fn note_mixed_times(rules: &[ExportRule], losses: &mut Losses) {
    let times = || {
        let time = |rule: &ExportRule| {
            let step = rule.steps.iter().find(|step| step.is_header && step.is_time())?;
            Some(step.sample_text()?.split_whitespace().count())
        };
        rules.iter().filter_map(move |rule| Some((rule, time(rule)?)))
    };
    if times().zip(times().skip(1)).any(|((_, words), (_, others))| words != others) {
        let loss =
            "the log writes its times in several forms, and a rule may take only its example's";
        times().for_each(|(rule, _)| losses.note(rule.pattern, loss));
    }
}

/// The patterns of `matcher` as rules.
pub(crate) fn export(matcher: &Matcher, settings: ExportSettings) -> Export {
    let mut losses = Losses::default();
    let names: Vec<_> = matcher.in_order().map(|pattern| settings.field_names(pattern)).collect();
    let rules = rule::all(matcher, &names, &mut losses);
    if !settings.is_exact && settings.target != Target::Regex {
        note_mixed_times(&rules, &mut losses);
    }
    let text = match settings.target {
        Target::Regex => regex::write(&rules, &mut losses),
        Target::Re2 => re2::write(&rules, &mut losses),
        Target::Grok if settings.is_exact => grok::write_exact(&rules),
        Target::Grok => grok::write(&rules, &mut losses),
        Target::Vrl => vrl::write(&rules, &mut losses),
        Target::Liblognorm => liblognorm::write(&rules, &mut losses),
        Target::Patterndb => patterndb::write(&rules, settings.is_exact, &mut losses),
    };
    Export { text, losses }
}
