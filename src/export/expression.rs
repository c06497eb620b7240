//! A rule as a regular expression. Each step is a [`StepExpression`]; [`whole_line`] joins the pieces, and
//! leaves the spelling of a named group to its caller.

use super::rule::{EnvelopeSteps, ExportRule};
use super::step::{Step, Takes, is_word_part};
use super::tokens::{self, WORD_END};
use crate::pattern::escape::is_hidden;
use crate::pattern::{Extent, SlotType};
use crate::scan::{self, Kind};

/// Writes the group for a field, given its name and its expression.
pub(super) type Capture = fn(&str, &str) -> String;

/// Marks that no value holds unpaired, so a span can look for them without minding tokens.
const CLOSERS: [&str; 4] = ["\"", "]", ")", ">"];

/// The expression for one step.
pub(super) struct StepExpression {
    pub value: String,
    /// A lookahead that holds where the value's last token ends.
    pub end: &'static str,
}

/// The expression for all of a line, to be matched whatever its letter case.
pub(super) fn whole_line(rule: &ExportRule, capture: Capture) -> String {
    let header = rule.header.as_ref().map(|header| envelope(header, &rule.steps, capture));
    format!(r"^(?i:{}\s*{}\s*)$", header.unwrap_or_default(), row(&rule.steps, capture))
}

/// The expression for some steps, from the start of the first to the end of the last.
pub(super) fn row(steps: &[Step], capture: Capture) -> String {
    let mut row = String::new();
    for (index, step) in steps.iter().enumerate() {
        let next = steps.get(index + 1);
        let piece = StepExpression::of(step, next);
        row += &group(step, &piece.value, capture);
        match next {
            None => {}
            Some(next) if next.is_glued => {}
            Some(next) if step.needs_space_before(next) => row += r"\s+",
            Some(next) if could_continue_token(next) => row.extend([piece.end, r"\s*"]),
            Some(_) => row += r"\s*",
        }
    }
    row
}

/// A group without a name.
pub(super) fn uncaptured(_name: &str, expression: &str) -> String {
    format!("(?:{expression})")
}

fn group(step: &Step, expression: &str, capture: Capture) -> String {
    step.field.map_or_else(|| expression.to_owned(), |name| capture(name, expression))
}

/// Only ASCII counts: engines disagree on whether other characters are part of a word.
pub(super) fn could_continue_token(next: &Step) -> bool {
    let joins = |c| is_word_part(c) || "-./@".contains(c);
    let could = |word: &String| word.is_empty() || word.starts_with(joins);
    next.words().is_none_or(|words| words.iter().any(could))
}

impl StepExpression {
    pub fn of(step: &Step, next: Option<&Step>) -> Self {
        let (slot_type, extent) = match &step.takes {
            Takes::Words(words) => return Self { value: any_of(words), end: end_of_words(step) },
            Takes::Part(_, joint) => return Self { value: up_to(*joint), end: "" },
            Takes::Slot(slot_type, extent) => (*slot_type, extent),
        };
        let (token, end) = (tokens::of_type(slot_type), tokens::end_of(slot_type));
        let value = match (slot_type, extent) {
            (SlotType::String, Extent::One) if !may_be_time(step) => tokens::common_string(),
            (SlotType::NotSpace, Extent::One) => glued(next),
            (_, Extent::One) => return Self { value: token, end },
            (_, Extent::Until(word)) => until(word),
            (_, Extent::Rest) | (SlotType::String | SlotType::NotSpace, _) => span(step, next),
            _ => format!(r"(?:\s*(?:{token}){end}){}", repeat(step)),
        };
        Self { value, end: "" }
    }
}

/// A part of a compound: up to its joint, or else to its unit.
fn up_to(joint: Option<char>) -> String {
    joint.map_or(r"[-.\d]+".to_owned(), |joint| format!(r"[^\s{}]*", escaped(&joint.to_string())))
}

fn may_be_time(step: &Step) -> bool {
    step.sample_text().is_none_or(|text| kinds(text) == [Kind::Time])
}

fn kinds(text: &str) -> Vec<Kind> {
    scan::tokens(text.as_bytes()).iter().map(|token| token.kind).collect()
}

fn end_of_words(step: &Step) -> &'static str {
    let is_plain = |word: &String| {
        !matches!(kinds(word).last(), Some(Kind::Ipv4 | Kind::Ipv6 | Kind::Mac | Kind::Time))
    };
    match step.words() {
        _ if !step.ends_word() => "",
        Some(words) if words.iter().all(is_plain) => WORD_END,
        _ => r"(?!\w)",
    }
}

/// Whether a slot that ends before `next` cannot end in the middle of a token.
fn has_clear_end(next: Option<&Step>) -> bool {
    next.is_none_or(|next| next.literal().is_some_and(|literal| CLOSERS.contains(&literal)))
}

fn any_token() -> String {
    tokens::of_type(SlotType::NotSpace)
}

fn repeat(step: &Step) -> &'static str {
    if step.may_be_empty() { "*?" } else { "+?" }
}

fn glued(next: Option<&Step>) -> String {
    if has_clear_end(next) { r"\S+?".to_owned() } else { format!("{}+?", any_token()) }
}

fn span(step: &Step, next: Option<&Step>) -> String {
    match has_clear_end(next) {
        true if step.may_be_empty() => ".*?".to_owned(),
        true => r"\S.*?".to_owned(),
        false => format!(r"(?:\s*{}){}", any_token(), repeat(step)),
    }
}

fn until(word: &str) -> String {
    let stop = escaped(word) + if word.ends_with(is_word_part) { WORD_END } else { "" };
    format!(r"(?:\s*(?!{stop}){})*(?=\s*{stop})", any_token())
}

/// Every syslog envelope, with the parts that `header` names as fields.
fn envelope(header: &EnvelopeSteps, message: &[Step], capture: Capture) -> String {
    let part = |step: &Step, any: &str| {
        group(step, &step.words().map_or_else(|| any.to_owned(), any_of), capture)
    };
    // A part that a `when` line asks for cannot be left out.
    let unless_wanted =
        |step: &Step| if step.words().is_none() || step.may_be_empty() { "?" } else { "" };
    let time = part(&header.time, &tokens::of_type(SlotType::Time));
    let host = part(&header.host, r"\S*[^\s:,\]]");
    let host = format!("(?:- |{host} ){}", unless_wanted(&header.host));
    let program = part(&header.program, r"[^\s:\[]+(?:(?: [^\s:\[]+){1,3}(?=\[\d))??");
    let pid = part(&header.pid, r"\d+");
    let pid = format!(r"(?:[\[ ]{pid}(?:\]|(?= ))| -){}", unless_wanted(&header.pid));
    // A colon, perhaps after a remark or a version; or else the last two fields of RFC 5424.
    let close = r"(?: \(.*?\)| [\d.]+)?:|(?<=[\d-]) \S+ (?>-(?!\S)|(?:\[.*?(?<!\\)\])+)";
    // BusyBox and Solaris write the priority in words.
    let (busybox, solaris) = (r"(?:[a-z]+\d?\.[a-z]+ )?", r"(?: \[ID \d+ \w+\.\w+\])?");
    let mut tag = format!(" *{busybox}{program}{pid}(?:{close}){solaris}");
    let may_lack_tag = message.first().and_then(Step::literal).is_none_or(|word| word == "last");
    if may_lack_tag && !unless_wanted(&header.program).is_empty() {
        tag = format!("(?:{tag}|(?=last message repeated ))");
    }
    format!(r"(?:<\d+>)?(?:1 )?(?>{time}) {host}{tag}")
}

fn any_of(words: &[String]) -> String {
    match words {
        [] => "(?!)".to_owned(),
        _ => words.iter().map(|word| escaped(word)).collect::<Vec<_>>().join("|"),
    }
}

/// An expression for exactly `text`.
pub(super) fn escaped_for_reading(text: &str) -> String {
    text.split('@').map(escaped).collect::<Vec<_>>().join("@")
}

/// The same with no `@` and no control character in it.
pub(super) fn escaped(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        match c {
            '\\' | '.' | '+' | '*' | '?' | '(' | ')' | '|' | '[' | ']' | '{' | '}' | '^' | '$' => {
                out.extend(['\\', c]);
            }
            '@' | '\0'..' ' | '\x7f' => out += &format!(r"\x{:02x}", u32::from(c)),
            // Engines share no way to name a code point; this is one character or its bytes.
            _ if is_hidden(c) => out += r"[^\x00-\x7f]{1,3}",
            _ => out.push(c),
        }
    }
    out
}
