//! Plain regular expressions, one a line. The file holds nothing else, so that any line can be
//! handed to an engine; a `(?#…)` comment at the end of each names its pattern.

use super::expression::whole_line;
use super::rule::ExportRule;

pub(super) fn write(rules: &[ExportRule]) -> String {
    let capture = |name: &str, expression: &str| format!("(?P<{name}>{expression})");
    rules.iter().map(|rule| format!("{}(?#{})\n", whole_line(rule, capture), rule.name)).collect()
}
