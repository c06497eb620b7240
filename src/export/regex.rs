//! Plain regular expressions, one a line. The file holds nothing else, so that any line can be
//! handed to an engine; a `(?#…)` comment at the end of each names its pattern.

use super::Losses;
use super::expression::whole_line;
use super::rule::ExportRule;

/// PCRE compiles an expression into at most 64 KB, which is about this much of ours.
const MAX_LENGTH: usize = 12_000;

pub(super) fn write(rules: &[ExportRule], losses: &mut Losses) -> String {
    let capture = |name: &str, expression: &str| format!("(?P<{name}>{expression})");
    let line = |rule: &ExportRule| {
        let expression = whole_line(rule, capture);
        if expression.len() > MAX_LENGTH {
            losses
                .note(rule.pattern, "an expression may be too large for PCRE; --to re2 is shorter");
        }
        format!("{expression}(?#{})\n", rule.name)
    };
    rules.iter().map(line).collect()
}
