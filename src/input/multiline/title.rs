//! A record whose first line says nothing takes its message from the first line that does.

use bstr::ByteSlice;

use super::Opening;

/// Fewer marks in a row than this are punctuation.
const LEAST_RULE: usize = 4;

/// Rewrites the record at `text[start..]`, if need be. All its lines are kept.
pub(in crate::input) fn lead_with_message(text: &mut Vec<u8>, start: usize) {
    let Some((first, rest)) = text[start..].split_once_str("\n") else { return };
    let Some(header) = header_alone(first) else { return };
    let mut others: Vec<&[u8]> = rest.split_str("\n").collect();
    // `=>` begins the scopes that .NET puts before a message.
    let tells = |line: &&[u8]| says_something(line) && !line.trim_ascii_start().starts_with(b"=>");
    let Some(telling) = others.iter().position(tells) else { return };

    let message = others.remove(telling).trim_ascii_start();
    let rule = first[header.len()..].trim_ascii_start();
    let mut record =
        if header.is_empty() { message.to_vec() } else { [header, b" ", message].concat() };
    for line in [rule].into_iter().filter(|rule| !rule.is_empty()).chain(others) {
        record.push(b'\n');
        record.extend_from_slice(line);
    }
    text.truncate(start);
    text.extend_from_slice(record.trim_ascii_end());
}

/// The header of a line that has no message; empty if it has no header either.
fn header_alone(line: &[u8]) -> Option<&[u8]> {
    if !says_something(line) {
        // A bracket opens a printed object, whose first member is no message.
        return (!line.ends_with(b"{") && !line.ends_with(b"[")).then_some(b"");
    }
    let opening = Opening::of(line)?;
    let (before, last) = line.rsplit_once_str(" ")?;
    let is_rule =
        |word: &[u8]| word.len() >= LEAST_RULE && word.iter().all(|byte| b"-=*#~_".contains(byte));
    if is_rule(last) {
        return (!before.fields().any(is_rule)).then(|| before.trim_ascii_end());
    }
    (opening == Opening::Title || matches!(last, b":" | b"-") || is_category(before, last))
        .then_some(line)
}

/// .NET's `info: Shop.Cart[0]`
fn is_category(before: &[u8], last: &[u8]) -> bool {
    let id = last.strip_suffix(b"]").and_then(|it| it.rsplit_once_str("["));
    id.is_some_and(|(name, id)| {
        !name.is_empty() && id.iter().all(|byte| byte.is_ascii_digit() || *byte == b'-')
    }) && before.fields().last().is_some_and(|level| {
        level.len() == "info:".len() && Opening::of(level) == Some(Opening::Level)
    })
}

fn says_something(line: &[u8]) -> bool {
    line.chars().any(char::is_alphanumeric)
}
