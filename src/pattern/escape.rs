//! Keeps log text inert: characters that a terminal would act on are written `\u{1b}`.

use std::borrow::Cow;
use std::fmt::Write;

/// Control characters, line separators, and the marks that reorder text on screen.
pub(crate) fn is_hidden(c: char) -> bool {
    (c.is_control() && c != '\t')
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
}

/// `text` with its hidden characters spelled out. [`restore`] undoes it.
pub(crate) fn visible(text: &str) -> Cow<'_, str> {
    if !text.contains(is_hidden) && !text.contains("\\u{") {
        return Cow::Borrowed(text);
    }
    let mut shown = String::with_capacity(text.len() + 8);
    for (index, c) in text.char_indices() {
        if is_hidden(c) || code_point(&text[index..]).is_some() {
            push_code_point(&mut shown, c);
        } else {
            shown.push(c);
        }
    }
    Cow::Owned(shown)
}

/// `json` with the hidden characters escaped that JSON itself lets through. Those can only be
/// inside strings, so the meaning stays.
pub(crate) fn inert_json(json: String) -> String {
    let slips_through = |c: char| c > ' ' && is_hidden(c);
    if !json.contains(slips_through) {
        return json;
    }
    json.chars()
        .map(|c| if slips_through(c) { format!("\\u{:04x}", u32::from(c)) } else { c.to_string() })
        .collect()
}

/// The text that [`visible`] was given.
pub(super) fn restore(mut shown: &str) -> String {
    let mut text = String::with_capacity(shown.len());
    while let Some((c, length)) = code_point(shown).or_else(|| first(shown)) {
        text.push(c);
        shown = &shown[length..];
    }
    text
}

/// Appends `text` with a backslash before each of `syntax`, and hidden characters spelled out.
pub(super) fn push_protected(out: &mut String, text: &str, syntax: &[char]) {
    if text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return out.push_str(text);
    }
    for c in text.chars() {
        if is_hidden(c) {
            push_code_point(out, c);
            continue;
        }
        if c == '\\' || syntax.contains(&c) {
            out.push('\\');
        }
        out.push(c);
    }
}

/// The character that the backslash at the start of `text` protects, and the length of both.
pub(super) fn protected(text: &str) -> Option<(char, usize)> {
    let after = text.strip_prefix('\\')?;
    code_point(text).or_else(|| first(after).map(|(c, length)| (c, length + 1)))
}

fn push_code_point(out: &mut String, c: char) {
    let _ = write!(out, "{}", c.escape_unicode());
}

fn code_point(text: &str) -> Option<(char, usize)> {
    let rest = text.strip_prefix("\\u{")?;
    let close = rest.bytes().take(7).position(|byte| byte == b'}')?;
    let c = char::from_u32(u32::from_str_radix(&rest[..close], 16).ok()?)?;
    Some((c, close + 4))
}

fn first(text: &str) -> Option<(char, usize)> {
    text.chars().next().map(|c| (c, c.len_utf8()))
}
