//! Small pieces of English that messages in all layers need.

use std::fmt::Display;

/// `1 line`, `2 lines`
pub(crate) fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}
