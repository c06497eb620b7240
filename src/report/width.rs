//! Text in the columns of a terminal, where some characters take two.

use std::borrow::Cow;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

pub(super) fn width_of(text: &str) -> usize {
    text.width()
}

pub(super) fn padded(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}

/// The length in bytes of as much of `text` as fits `room`.
fn fitting(text: &str, room: usize) -> usize {
    let mut used = 0;
    let is_past = |&(_, c): &(usize, char)| {
        used += c.width().unwrap_or(0);
        used > room
    };
    text.char_indices().find(is_past).map_or(text.len(), |(end, _)| end)
}

/// `text`, cut with `…` if it is wider than `room`.
pub(super) fn fitted(text: &str, room: Option<usize>) -> Cow<'_, str> {
    match room.filter(|&room| text.width() > room) {
        Some(room) => format!("{}…", &text[..fitting(text, room.saturating_sub(1))]).into(),
        None => text.into(),
    }
}

/// `text` in lines that fit `room`, broken at spaces where there are any.
pub(super) fn wrapped(mut text: &str, room: usize) -> Vec<&str> {
    let mut lines = Vec::new();
    while text.width() > room {
        let most = fitting(text, room.max(2));
        let space = text[most..].starts_with(' ').then_some(most).or(text[..most].rfind(' '));
        let (line, rest) = text.split_at(space.filter(|&at| at > 0).unwrap_or(most));
        lines.push(line);
        text = rest.trim_start();
    }
    lines.push(text);
    lines
}
