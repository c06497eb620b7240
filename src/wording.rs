//! Small pieces of English that messages in all layers need.

use std::fmt::Display;

/// `1 line`, `2 lines`
pub(crate) fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// `a`, `a and b`, `a, b and c`; `None` for no items.
pub(crate) fn joined(mut items: Vec<String>) -> Option<String> {
    let last = items.pop()?;
    Some(if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) })
}

/// The first few items, and then `and 7 more`; `None` for no items.
pub(crate) fn listed(items: impl IntoIterator<Item = String>) -> Option<String> {
    const FEW: usize = 5;
    let mut items = items.into_iter();
    let few: Vec<String> = items.by_ref().take(FEW).collect();
    match items.count() {
        0 => (!few.is_empty()).then(|| few.join(", ")),
        more => Some(format!("{} and {more} more", few.join(", "))),
    }
}

/// `12.5%`, and never a nought for something.
pub(crate) fn share(part: u64, whole: u64) -> String {
    match 100.0 * part as f64 / whole.max(1) as f64 {
        percent if part > 0 && percent < 0.1 => "<0.1%".to_owned(),
        percent => format!("{percent:.1}%"),
    }
}

/// The start of `text`, short enough to stand in a sentence.
pub(crate) fn shortened(text: &str) -> String {
    const MAX_CHARS: usize = 48;
    cut(text, MAX_CHARS, "…")
}

/// `text`, with `ending` in the place of all past `max_chars`.
pub(crate) fn cut(text: &str, max_chars: usize, ending: &str) -> String {
    match text.char_indices().nth(max_chars) {
        Some((end, _)) => [&text[..end], ending].concat(),
        None => text.to_owned(),
    }
}

/// As much of the start of `text` as fits `max_bytes`.
pub(crate) fn start_of(text: &str, max_bytes: usize) -> &str {
    let end = (0..=max_bytes.min(text.len())).rfind(|&end| text.is_char_boundary(end));
    &text[..end.unwrap_or(0)]
}
