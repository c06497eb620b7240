//! Tries a rule on the examples: it must read its own as `parse` does, and leave those of later
//! rules alone.

use regex::bytes::{Regex, RegexBuilder};

use super::{RulePiece, RuleValue};
use crate::export::rule::{ExportRule, RuleExample};

/// `expression` in any letter case, and for bytes, which is what the strictest engines see.
pub(in crate::export) fn compiled(expression: &str) -> Option<Regex> {
    RegexBuilder::new(expression).unicode(false).case_insensitive(true).build().ok()
}

/// Which of `count` pieces must be careful for a rule to pass: none if possible, else few.
/// `can_differ` tells for which that is a choice.
pub(in crate::export) fn fewest_careful(
    count: usize,
    can_differ: impl Fn(usize) -> bool,
    passes: impl Fn(&[bool]) -> bool,
) -> Option<Vec<bool>> {
    let mut careful = vec![false; count];
    if passes(&careful) {
        return Some(careful);
    }
    careful = (0..count).map(can_differ).collect();
    passes(&careful).then_some(())?;
    for index in 0..count {
        if std::mem::take(&mut careful[index]) {
            careful[index] = !passes(&careful);
        }
    }
    Some(careful)
}

/// The examples of `others` that `rule` could match at all: they have its longest literal.
pub(in crate::export) fn rivals<'r>(
    rule: &ExportRule,
    others: &'r [ExportRule],
) -> Vec<&'r RuleExample> {
    let words = rule.steps.iter().filter_map(|step| step.words().filter(|it| it.len() == 1));
    let longest = words.map(|words| words[0].as_str()).max_by_key(|word| word.len());
    let longest = longest.unwrap_or_default().to_ascii_lowercase();
    let finder = memchr::memmem::Finder::new(&longest);
    let examples = others.iter().flat_map(|other| &other.examples);
    examples.filter(|example| finder.find(example.lowered.as_bytes()).is_some()).collect()
}

pub(super) fn passes(pieces: &[RulePiece], own: &[RuleExample], rivals: &[&RuleExample]) -> bool {
    let group = |value: &RuleValue| match value.field {
        Some(_) => format!("({})", value.form.expression()),
        None => value.unnamed_group(),
    };
    let Some(regex) = compiled(&format!(r"^{}\s*$", RulePiece::spell(pieces, &group))) else {
        return false;
    };
    let fields = RulePiece::fields(pieces);
    let reads = |example: &RuleExample| {
        regex.captures(example.line.as_bytes()).is_some_and(|groups| {
            fields.iter().zip(groups.iter().skip(1)).all(|(&(field, _), group)| {
                group.map_or(&[][..], |it| it.as_bytes()) == example.value(field).as_bytes()
            })
        })
    };
    own.iter().all(reads) && !rivals.iter().any(|rival| regex.is_match(rival.line.as_bytes()))
}
