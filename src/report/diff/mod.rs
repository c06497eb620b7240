//! A diff as text or JSON, and the sentence that sums it up.

mod json;
mod text;

use crate::review::Diff;
use crate::wording::counted;

pub(crate) use json::write_json;
pub(crate) use text::write_text;

pub(crate) fn summary(diff: &Diff) -> String {
    let (messages, matched) = (diff.analysis.messages(), diff.matched());
    let compared = format!("Compared {}", counted(messages, "message"));
    if !diff.has_news() {
        return format!("{compared}: nothing is new.");
    }
    let beyond = match diff.analysis.unmatched() {
        0 => String::new(),
        unmatched => format!("; {unmatched} of them met a limit and have no pattern"),
    };
    format!(
        "{compared}: {matched} known, {} new, in {}{beyond}.",
        messages - matched,
        news_count(diff)
    )
}

/// `3 patterns and 1 case`.
pub(crate) fn news_count(diff: &Diff) -> String {
    let patterns = diff.new_patterns().count();
    match diff.news.iter().map(|news| news.cases.len()).sum() {
        0_usize => counted(patterns, "pattern"),
        cases if patterns == 0 => counted(cases, "case"),
        cases => format!("{} and {}", counted(patterns, "pattern"), counted(cases, "case")),
    }
}
