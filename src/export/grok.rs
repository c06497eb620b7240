//! A grok patterns file. Each definition is a whole rule, and needs only the base patterns that
//! every engine ships.

use super::expression::whole_line;
use super::rule::ExportRule;
use super::tokens;

const PREAMBLE: &str =
    "# Grok patterns from loglode. Try them in order: the first that matches wins.\n";

/// The base patterns that take the same text as one of our expressions.
const BASE_PATTERNS: [(&str, &str); 4] =
    [(tokens::INTEGER, "INT"), (tokens::IPV4, "IPV4"), (tokens::UUID, "UUID"), (".*?", "DATA")];

pub(super) fn write(rules: &[ExportRule]) -> String {
    let definition = |rule: &ExportRule| {
        format!("\n# {}\nLOGLODE_{} {}\n", rule.description(), rule.name, whole_line(rule, capture))
    };
    PREAMBLE.to_owned() + &rules.iter().map(definition).collect::<String>()
}

fn capture(name: &str, expression: &str) -> String {
    match BASE_PATTERNS.iter().find(|(known, _)| *known == expression) {
        Some((_, base)) => format!("%{{{base}:{name}}}"),
        None => format!("(?<{name}>{expression})"),
    }
}
