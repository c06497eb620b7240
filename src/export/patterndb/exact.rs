//! Rules that follow the scanner. Literals go into the radix tree; slots and gaps are `PCRE`
//! parsers, since only those can look ahead to where a token or a span ends.

use super::element::{is_unfit, literal};
use crate::export::expression::{StepExpression, could_continue_token, row, uncaptured};
use crate::export::precedence::{Precedence, Reach, RuleEdge};
use crate::export::rule::ExportRule;
use crate::export::step::Step;

const ANY_SPACE: &str = r"@PCRE::\s*@";
const SPACE_AFTER_WORD: &str = r"@PCRE::(?!\w)\s*@";

/// The spellings of `rule` that no earlier rule has.
pub(super) fn patterns(rule: &ExportRule, precedence: &mut Precedence) -> Vec<String> {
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
