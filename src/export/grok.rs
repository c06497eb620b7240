//! A grok patterns file. Each rule is a definition, and needs only the patterns that every engine
//! ships and the headers at the end of the file.

use super::expression::whole_line;
use super::plain::{self, PlainRule, RulePiece, RuleValue, Standard, ValueForm};
use super::rule::ExportRule;
use super::step::NumberType;
use super::{Losses, tokens};
use crate::pattern::id_of;

const PREAMBLE: &str =
    "# Grok patterns from loglode. Try them in order: the first that matches wins.\n";

/// The base patterns that take the same text as one of the exact expressions.
const BASE_PATTERNS: [(&str, &str); 4] =
    [(tokens::INTEGER, "INT"), (tokens::IPV4, "IPV4"), (tokens::UUID, "UUID"), (".*?", "DATA")];

pub(super) fn write(rules: &[ExportRule], losses: &mut Losses) -> String {
    let mut headers = HeaderDefinitions::default();
    let mut out = PREAMBLE.to_owned();
    for plain in plain::all(rules) {
        let expression = match plain.is_faithful {
            true => readable(&plain, &mut headers, losses),
            false => whole_line(plain.rule, exact_capture),
        };
        out += &definition(plain.rule, &expression);
    }
    if !headers.0.is_empty() {
        out += "\n# The headers. They are no rules.\n";
        out.extend(headers.0.iter().map(|(name, expression)| format!("{name} {expression}\n")));
    }
    out
}

pub(super) fn write_exact(rules: &[ExportRule]) -> String {
    let definitions = rules.iter().map(|rule| definition(rule, &whole_line(rule, exact_capture)));
    PREAMBLE.to_owned() + &definitions.collect::<String>()
}

fn definition(rule: &ExportRule, expression: &str) -> String {
    format!("\n# {}\nLOGLODE_{} {expression}\n", rule.description(), rule.name)
}

fn readable(plain: &PlainRule, headers: &mut HeaderDefinitions, losses: &mut Losses) -> String {
    plain.note_losses(losses);
    let is_user = |(_, value): &(_, &RuleValue)| value.form == Standard::Username.into();
    if RulePiece::fields(plain.pieces()).iter().any(is_user) {
        let loss = "grok's `USERNAME` takes no name with `@`, `$`, `/` or a letter outside ASCII";
        losses.note(plain.rule.pattern, loss);
    }
    let spell = |pieces| RulePiece::spell(pieces, &capture);
    let (origin, rest) = plain.header();
    let origin = headers.refer("SYSLOG", spell(origin));
    let programs = plain.rule.header.as_ref().and_then(|header| header.program.words());
    let stem = match programs {
        Some([program]) => program.replace(|c: char| !c.is_ascii_alphanumeric(), "_"),
        _ => String::new(),
    };
    let is_usable = stem.starts_with(char::is_alphabetic) && !stem.starts_with("loglode");
    let stem = if is_usable { stem.to_ascii_uppercase() } else { "HEADER".to_owned() };
    let header = headers.refer(&stem, origin + &spell(rest));
    format!(r"(?i)^{}\s*$", expandable(header + &spell(plain.message())))
}

/// pygrok expands a reference with a type only while one without is left.
fn expandable(expression: String) -> String {
    let references = expression.split("%{").skip(1).filter_map(|rest| rest.split_once('}'));
    let are_typed: Vec<_> = references.map(|(inside, _)| inside.matches(':').count() > 1).collect();
    let is_stuck = !are_typed.is_empty() && !are_typed.contains(&false);
    if is_stuck { format!("%{{SPACE}}{expression}") } else { expression }
}

#[derive(Default)]
struct HeaderDefinitions(Vec<(String, String)>);

impl HeaderDefinitions {
    /// A reference to `expression`. The name has a hash in it, since engines read all files of a
    /// folder into one table.
    fn refer(&mut self, stem: &str, expression: String) -> String {
        if expression.is_empty() {
            return expression;
        }
        let expression = expandable(expression);
        let known = self.0.iter().position(|(_, known)| *known == expression);
        let index = known.unwrap_or_else(|| {
            let mut name = format!("{stem}_{}", &id_of(&expression)[..4]);
            while self.0.iter().any(|(known, _)| *known == name) {
                name.push('_');
            }
            self.0.push((name, expression));
            self.0.len() - 1
        });
        format!("%{{{}}}", self.0[index].0)
    }
}

fn capture(value: &RuleValue) -> String {
    let conversion = match value.number {
        Some(NumberType::Integer) => ":int",
        Some(NumberType::Float) => ":float",
        None => "",
    };
    let inside = match (&value.form, value.field) {
        (ValueForm::Standard(standard), Some(field)) => {
            return format!("%{{{}:{field}{conversion}}}", standard.name());
        }
        (ValueForm::Standard(standard), None) => return format!("%{{{}}}", standard.name()),
        (ValueForm::Standards(all), _) => {
            all.iter().map(|it| format!("%{{{}}}", it.name())).collect::<Vec<_>>().join("|")
        }
        (form, _) => form.expression().into_owned(),
    };
    match value.field {
        Some(field) => format!("(?<{field}>{inside})"),
        None if inside.contains('|') => format!("(?:{inside})"),
        None => inside,
    }
}

fn exact_capture(name: &str, expression: &str) -> String {
    match BASE_PATTERNS.iter().find(|(known, _)| *known == expression) {
        Some((_, base)) => format!("%{{{base}:{name}}}"),
        None => format!("(?<{name}>{expression})"),
    }
}
