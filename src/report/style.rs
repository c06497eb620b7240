//! Colours. They are always written; the output strips them for pipes, files and `NO_COLOR`.

use std::fmt::{self, Display};

use anstyle::{AnsiColor, Style};

use crate::header::Level;
use crate::pattern::escape::visible;

pub(crate) const HEADING: Style = Style::new().bold();
pub(crate) const FAINT: Style = Style::new().dimmed();
pub(crate) const SLOT: Style = AnsiColor::Cyan.on_default();
pub(crate) const GOOD: Style = AnsiColor::Green.on_default().bold();
pub(crate) const WARNING: Style = AnsiColor::Yellow.on_default().bold();
pub(crate) const ERROR: Style = AnsiColor::Red.on_default().bold();

pub(crate) fn of_level(level: Level) -> Style {
    match level {
        Level::Error | Level::Fatal => ERROR,
        Level::Warn => WARNING,
        Level::Info | Level::Notice => Style::new(),
        Level::Trace | Level::Debug => FAINT,
    }
}

/// `text` in a style. Pass log text through [`visible`] first.
pub(crate) fn paint(style: Style, text: impl Display) -> impl Display {
    Painted(style, text)
}

struct Painted<T>(Style, T);

impl<T: Display> Display for Painted<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0)?;
        self.1.fmt(f)?;
        write!(f, "{:#}", self.0)
    }
}

/// A template, made inert, with its variables in colour.
pub(crate) fn template(text: &str) -> String {
    visible(text).replace("<*>", &paint(SLOT, "<*>").to_string())
}

/// The text of a pattern, which is inert already, with its slots in colour.
pub(crate) fn pattern(text: &str) -> String {
    let word = |word: &str| {
        let inert = if word.contains(crate::pattern::escape::is_hidden) {
            visible(word)
        } else {
            word.into()
        };
        if word.len() > 2 && word.starts_with('%') && word.ends_with('%') {
            paint(SLOT, inert).to_string()
        } else {
            inert.into_owned()
        }
    };
    text.split(' ').map(word).collect::<Vec<_>>().join(" ")
}
