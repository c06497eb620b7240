//! The XML of one rule: its patterns, the values that it sets, and its example.

use crate::export::rule::{EnvelopeSteps, ExportRule};
use crate::header::{Envelope, Form};
use crate::pattern::escape::is_hidden;

/// What a rule matches, and the fields that its literals stand for.
pub(super) struct RuleBody<'p> {
    pub patterns: Vec<String>,
    pub constants: Vec<(&'p str, String)>,
}

pub(super) fn rule_element(
    rule: &ExportRule,
    id: &str,
    RuleBody { patterns, constants }: &RuleBody,
    example: Option<(&str, &str)>,
) -> String {
    let mut lines = vec![format!(r#"<rule provider="loglode" id="{id}" class="system">"#)];
    lines.push(format!("  <description>{}</description>", xml(&rule.description())));
    let patterns = patterns.iter().map(|pattern| format!("<pattern>{}</pattern>", xml(pattern)));
    lines.extend(nested("patterns", patterns));
    let constants = constants.iter().map(|(name, text)| (*name, template_for(text)));
    let values = values(rule)
        .chain(constants)
        .map(|(name, value)| format!(r#"<value name="{name}">{value}</value>"#));
    lines.extend(nested("values", values));
    if let Some((program, message)) = example {
        lines.extend(nested("examples", example_element(rule, program, message)));
    }
    lines.push("</rule>".to_owned());
    lines.iter().map(|line| format!("      {line}\n")).collect()
}

/// The pattern's id, and the fields of the header as templates.
fn values<'r>(rule: &'r ExportRule) -> impl Iterator<Item = (&'r str, String)> {
    let header =
        rule.header.iter().flat_map(|EnvelopeSteps { time, host, program, pid, form, .. }| {
            let date = if *form == Form::Bsd { "${S_DATE}" } else { "${S_ISODATE}" };
            [(time, date), (host, "${HOST}"), (program, "${PROGRAM}"), (pid, "${PID}")]
        });
    let fields = header.filter_map(|(step, template)| Some((step.field?, template.to_owned())));
    [("loglode.pattern", template_for(rule.pattern.id()))].into_iter().chain(fields)
}

fn template_for(text: &str) -> String {
    xml(&text.replace('\\', r"\\").replace('$', "$$"))
}

pub(super) fn literal(text: &str) -> String {
    text.replace('@', "@@")
}

/// The program and the message of the rule's example.
pub(super) fn example<'r>(rule: &'r ExportRule) -> Option<(&'r str, &'r str)> {
    let line = &rule.examples.first()?.line;
    split(line, rule.header.is_some()).filter(|_| !line.contains(is_unfit))
}

/// The program and the message of `line`, as a rule with or without a syslog header sees them.
pub(super) fn split(line: &str, has_header: bool) -> Option<(&str, &str)> {
    let line = line.trim_ascii();
    let Some(envelope) = Envelope::read(line.as_bytes()).filter(|_| has_header) else {
        return Some(("", line));
    };
    str::from_utf8(envelope.program).ok().zip(str::from_utf8(envelope.message).ok())
}

fn example_element(rule: &ExportRule, program: &str, message: &str) -> Vec<String> {
    let program = xml(program.split(' ').next().unwrap_or_default());
    let values = rule.steps.iter().filter_map(|step| {
        let value = xml(step.sample_text().filter(|text| !text.is_empty())?);
        Some(format!(r#"<test_value name="{}">{value}</test_value>"#, step.field?))
    });
    let message = format!(r#"  <test_message program="{program}">{}</test_message>"#, xml(message));
    let lines = ["<example>".to_owned(), message].into_iter().chain(nested("test_values", values));
    lines.chain(["</example>".to_owned()]).collect()
}

/// The lines of an element that holds `children`, one level in.
fn nested(name: &str, children: impl IntoIterator<Item = String>) -> Vec<String> {
    let children = children.into_iter().map(|child| format!("    {child}"));
    [format!("  <{name}>")].into_iter().chain(children).chain([format!("  </{name}>")]).collect()
}

/// Whether XML 1.0 has no way to write `c`.
pub(super) fn is_unfit(c: char) -> bool {
    (c < ' ' && c != '\t') || c == '\u{fffe}' || c == '\u{ffff}'
}

pub(super) fn xml(text: &str) -> String {
    let spell = |c: char| match c {
        '&' => "&amp;".to_owned(),
        '<' => "&lt;".to_owned(),
        '>' => "&gt;".to_owned(),
        '"' => "&quot;".to_owned(),
        _ if is_unfit(c) => '\u{fffd}'.to_string(),
        _ if c == '\t' || is_hidden(c) => format!("&#{};", u32::from(c)),
        _ => c.to_string(),
    };
    text.chars().map(spell).collect()
}
