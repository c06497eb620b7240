//! Tells a log from a pattern file. Syntax cannot: any line of a log is a pattern of literals.

use std::collections::HashSet;
use std::path::Path;

use crate::pattern::{Labels, Pattern, PatternSource};
use crate::scan::{self, Kind};

/// Nobody writes this many patterns with values in them and never needs a slot.
const MANY: usize = 20;

/// Whether `source` has no slot and no `#@` line, and has the name or the lines of a log.
pub(crate) fn reads_as_log(source: &PatternSource, labels: &Labels) -> bool {
    if source.text.lines().any(|line| line.trim_start().starts_with("#@")) {
        return false;
    }
    let (set, _) = source.read_past_mistakes(labels);
    let has_slot = set.patterns().iter().any(|pattern| pattern.slots().next().is_some());
    let lines: Vec<&str> = set.patterns().iter().map(Pattern::text).collect();
    if has_slot || lines.is_empty() {
        return false;
    }
    let mostly =
        |test: fn(&str) -> bool| 2 * lines.iter().filter(|line| test(line)).count() >= lines.len();
    let mostly_repeats = 2 * lines.iter().collect::<HashSet<_>>().len() <= lines.len();
    has_log_name(&source.name)
        || mostly(|line| has_time(line) || line.starts_with("{\""))
        || lines.len() >= MANY
            && (mostly_repeats || mostly(|line| line.contains(|c: char| c.is_ascii_digit())))
}

/// `auth.log` or `auth.log.1`, but not `auth.log.pat`.
fn has_log_name(path: &str) -> bool {
    let unrotated = path.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.' || c == '-');
    Path::new(unrotated).extension().is_some_and(|extension| extension == "log")
}

fn has_time(line: &str) -> bool {
    scan::tokens(line.as_bytes()).iter().any(|token| token.kind == Kind::Time)
}
