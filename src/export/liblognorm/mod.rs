//! A liblognorm version 2 rulebase.
//!
//! A rule is a row of [`Choice`]s. liblognorm has no expressions, and each of its parsers takes
//! one length of text or fails, but it does go back to try the next parser of a choice. So a slot
//! is a choice among the ways in which its value could end.

mod budget;
mod choice;
mod envelope;
mod slots;

use budget::{Budget, BudgetNode, Worth};
use choice::Choice;

use super::Losses;
use super::precedence::Precedence;
use super::rule::ExportRule;
use super::step::Step;
use crate::header::Form;

/// After one of these, a value seldom has a space before it.
const OPENERS: [&str; 6] = ["=", "(", "[", "<", "\"", "'"];

pub(super) fn write(rules: &[ExportRule], losses: &mut Losses) -> String {
    let mut out = heading(rules);
    let mut precedence = Precedence::new();
    let budget = Budget::for_each_of(rules.len());
    for rule in rules {
        let mut note = |loss: &str| losses.note(rule.pattern, loss);
        out += &format!("\n# {}\n", rule.description());
        let start = format!("rule={}:", rule.name);
        for mut places in openings(rule, &mut note) {
            places.extend(message(&rule.steps, &mut note));
            let Some(choices) = budget.spend(places, start.len()) else {
                note("a rule is too large for liblognorm, so it is left out");
                continue;
            };
            let Some(tiers) = precedence.add(choices.iter().map(Choice::edge)) else {
                note("liblognorm cannot tell a rule from an earlier one, so it is left out");
                continue;
            };
            let spelled = choices.iter().zip(tiers).map(|(choice, tier)| choice.spelled(tier));
            out += &format!("{start}{}\n", spelled.collect::<String>());
        }
    }
    out
}

/// What a rulebase starts with: how to use it in rsyslog.
fn heading(rules: &[ExportRule]) -> String {
    let has_syslog = rules.iter().any(|rule| rule.header.is_some());
    // A local socket gives no host, and a line that was sent as a message has a header too many.
    let line = if has_syslog { "%timereported% %hostname% %syslogtag%%msg%" } else { "%msg%" };
    let action = r#"action(type="mmnormalize" rulebase="/etc/rsyslog.d/loglode.rulebase""#;
    format!(
        r#"version=2
# Rules from loglode. A rule's tag names its pattern.
#
# They take whole lines, and by default rsyslog's mmnormalize reads only $msg. In rsyslog.conf:
#
#   module(load="mmnormalize")
#   template(name="loglode_line" type="string" string="{line}")
#   {action} useRawMsg="on")
#   if $parsesuccess != "OK" then {{
#     unset $!originalmsg;
#     unset $!unparsed-data;
#     set $.line = exec_template("loglode_line");
#     {action} variable="$.line")
#   }}
"#
    )
}

/// The ways in which a line can begin.
fn openings(rule: &ExportRule, note: &mut dyn FnMut(&str)) -> Vec<Vec<BudgetNode>> {
    let Some(header) = &rule.header else { return vec![vec![Choice::any_space().into()]] };
    let mut envelopes = vec![envelope::rfc3164(header, note)];
    envelopes.extend((header.form == Form::Rfc5424).then(|| envelope::rfc5424(header)));
    let is_spaced = rule.steps.first().is_some_and(|it| it.follows_space() && !it.may_be_empty());
    let gap = if is_spaced { Choice::space() } else { Choice::any_space() };
    let places =
        |row: Vec<Choice>| row.into_iter().chain([gap.clone()]).map(BudgetNode::from).collect();
    envelopes.into_iter().map(places).collect()
}

fn message(steps: &[Step], note: &mut dyn FnMut(&str)) -> Vec<BudgetNode> {
    let mut places = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        let rest = &steps[index + 1..];
        let wide = slots::choice(step, rest, note);
        places.push(match step.words() {
            Some(_) => wide.into(),
            // The rest of a line can be one word or many, whatever it is in the example.
            None if rest.is_empty() && step.is_stretchy() => wide.into(),
            None => BudgetNode::new(narrowed(&wide, step, rest), wide, Worth::Text),
        });
        places.extend(rest.first().map(|next| gap(step, next, rest.len() == 1)));
    }
    places.push(Choice::end().into());
    places
}

/// Only as much of `choice` as the example needs.
fn narrowed(choice: &Choice, step: &Step, rest: &[Step]) -> Choice {
    let value = step.sample_text().unwrap_or_default();
    let spaced = |step: &Step| {
        [if step.follows_space() { " " } else { "" }, step.sample_text().unwrap_or_default()]
            .concat()
    };
    choice.narrowed(value, &rest.iter().map(spaced).collect::<String>())
}

fn gap(step: &Step, next: &Step, next_is_last: bool) -> BudgetNode {
    if next.is_glued {
        return Choice::literal("").into();
    }
    let parts_words = step.ends_word() && !slots::may_take_space(step);
    let starts_span = next.is_stretchy() && next.follows_space() && !next.may_be_empty();
    let is_needed = parts_words && (step.needs_space_before(next) || starts_span);
    let wide = if is_needed { Choice::space() } else { Choice::any_space() };
    let opens = step.literal().is_some_and(|mark| OPENERS.contains(&mark));
    let narrow = match next.follows_space() {
        _ if next.sample.is_none() && !(opens && next.may_be_empty()) => None,
        true if step.may_be_empty() || slots::may_take_space(step) => None,
        // A column is padded only as far as its value needs.
        true if next.is_header && step.field.is_some() && next.literal() == Some("]") => None,
        true if next.may_be_empty() && next_is_last => None,
        true if next.sample.is_some() => Some(Choice::space()),
        false if next.sample_text() == Some("") && !opens => None,
        _ => Some(Choice::literal("")),
    };
    let usual =
        || if next.follows_space() && !opens { Choice::space() } else { Choice::literal("") };
    let is_between_literals = step.words().is_some() && next.words().is_some();
    match narrow {
        Some(narrow) if is_between_literals => BudgetNode::new(narrow, wide, Worth::OtherGap),
        Some(narrow) => BudgetNode::new(narrow, wide, Worth::GapAtSlot),
        None if next.sample.is_none() && !step.may_be_empty() && !next.may_be_empty() => {
            BudgetNode::new(usual(), wide, Worth::UnknownGap)
        }
        None => wide.into(),
    }
}
