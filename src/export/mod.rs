//! Rules for other parsers.
//!
//! [`export`] turns each `when` case of each pattern into a [`ExportRule`](rule::Rule), in the order in
//! which the matcher prefers them, and hands the rules to the file of one [`Target`]. Whatever a
//! target cannot say is collected in [`Losses`].

mod expression;
mod grok;
mod liblognorm;
mod losses;
mod patterndb;
mod precedence;
mod regex;
mod rule;
mod tokens;

pub(crate) use losses::Losses;

use crate::pattern::Matcher;

/// A parser that rules can be written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Target {
    /// One expression a line, with named groups, for PCRE and Python
    Regex,
    /// A grok patterns file, for Logstash and its kin
    Grok,
    /// A version 2 rulebase, for rsyslog and lognormalizer
    Liblognorm,
    /// A pattern database with examples, for syslog-ng
    Patterndb,
}

impl Target {
    /// What holds for every rule of this target, and differs from `parse`.
    pub fn caveat(self) -> &'static str {
        match self {
            Self::Regex | Self::Grok => "Try them in order: the first that matches wins.",
            Self::Liblognorm => {
                "liblognorm minds letter case, and keeps closer to the examples' spacing and headers."
            }
            Self::Patterndb => "patterndb minds the letter case of literals and programs.",
        }
    }
}

/// A file of rules.
pub(crate) struct Export {
    pub text: String,
    pub losses: Losses,
}

/// The patterns of `matcher` as rules for `target`.
pub(crate) fn export(matcher: &Matcher, target: Target) -> Export {
    let mut losses = Losses::default();
    let rules = rule::all(matcher, &mut losses);
    let text = match target {
        Target::Regex => regex::write(&rules),
        Target::Grok => grok::write(&rules),
        Target::Liblognorm => liblognorm::write(&rules, &mut losses),
        Target::Patterndb => patterndb::write(&rules, &mut losses),
    };
    Export { text, losses }
}
