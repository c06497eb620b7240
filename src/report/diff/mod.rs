//! A diff as text, Markdown or JSON, and the sentences that sum it up.

mod json;
mod markdown;
mod outline;
mod text;

use crate::review::{Diff, Novelty};
use crate::wording::{counted, joined};

pub(crate) use json::write_json;
pub(crate) use markdown::write_markdown;
pub(crate) use outline::Length;
pub(crate) use text::write_text;

/// `Compared 9 messages: 7 known, 2 new, in 1 pattern.`, and then what else was counted.
pub(crate) fn summary(diff: &Diff, length: Length) -> String {
    let (messages, new) = (diff.analysis.messages(), diff.new_records);
    let verdict = match (new, diff.analysis.unmatched()) {
        (0, _) => "nothing is new".to_owned(),
        (_, 0) => format!("{} known, {new} new, in {}", messages - new, news_count(diff)),
        (_, unmatched) => format!(
            "{} known, {new} new, in {}; {unmatched} of them met a limit and have no pattern",
            messages - new,
            news_count(diff)
        ),
    };
    let mut sentences = vec![format!("Compared {}: {verdict}.", counted(messages, "message"))];
    if let ignored @ 1.. = diff.analysis.report().ignored {
        sentences.push(format!("Ignored {}.", counted(ignored, "message")));
    }
    if let unused @ 1.. = diff.unused.len() {
        let hint = if length == Length::All { "" } else { " (see --all)" };
        sentences.push(format!("{} did not occur{hint}.", counted(unused, "known pattern")));
    }
    sentences.join(" ")
}

/// `3 patterns, 1 case and 2 values`
pub(crate) fn news_count(diff: &Diff) -> String {
    let patterns = diff.analysis.discoveries().iter().filter(|found| found.is_new()).count();
    let count = |test: fn(&Novelty) -> bool| diff.news().filter(|news| test(&news.novelty)).count();
    let cases = count(|novelty| matches!(novelty, Novelty::Case(_)));
    let values = count(|novelty| matches!(novelty, Novelty::Value { .. }));
    let kinds = [(patterns, "pattern"), (cases, "case"), (values, "value")].into_iter();
    let kinds = kinds.filter(|&(count, _)| count > 0).map(|(count, noun)| counted(count, noun));
    joined(kinds.collect()).unwrap_or_else(|| counted(0, "pattern"))
}
