//! Secrets that their own form gives away: credentials, JWTs and card numbers.

use bstr::ByteSlice;

use super::FoundSecret;
use super::keyed::is_ordinary;
use crate::scan;
use crate::vocabulary::lexicon::{self, WordClass};

pub(super) fn find(text: &[u8], at: usize) -> Option<FoundSecret> {
    match text[at] {
        b' ' => after_scheme(text, at),
        b':' => in_url(text, at),
        b'e' if text[at..].starts_with(b"eyJ") => jwt(text, at),
        b'2'..=b'6' => card(text, at),
        _ => None,
    }
}

fn run(text: &[u8], is_part: impl Fn(u8) -> bool) -> usize {
    text.iter().take_while(|&&byte| is_part(byte)).count()
}

/// `Bearer x`, `Basic x`, unless those are a sentence's words.
fn after_scheme(text: &[u8], space: usize) -> Option<FoundSecret> {
    let is_scheme = |scheme: &&str| {
        let start = space.wrapping_sub(scheme.len());
        text.get(start..space).is_some_and(|word| word.eq_ignore_ascii_case(scheme.as_bytes()))
    };
    let scheme = ["bearer", "basic"].into_iter().find(is_scheme)?;
    let (from, start) = (space - scheme.len(), space + run(&text[space..], |byte| byte == b' '));
    let mut end = start;
    loop {
        end += run(&text[end..], |byte| byte.is_ascii_alphanumeric() || b"._~+/=-".contains(&byte));
        match text[end..].starts_with(br"\/") {
            true => end += 2,
            false => break,
        }
    }
    let value = text[start..end].trim_end_with(|c| c == '.');
    let key = text[from.saturating_sub(24)..from].trim_end_with(|c| !c.is_alphabetic());
    let is_announced = key.to_ascii_lowercase().ends_with(b"authorization");
    let is_word = || {
        let is_plain = value.iter().skip(1).all(|byte| byte.is_ascii_lowercase() || *byte == b'-');
        let is_known = value.to_str().is_ok_and(|it| lexicon::classify(it) <= WordClass::Common);
        // Basic credentials are base64 of at least `a:b`.
        is_plain && (is_known || scheme == "basic") || scheme == "basic" && value.len() < 8
    };
    let is_parameter = value.starts_with(b"realm=") || value.starts_with(b"error=");
    let is_secret = if is_announced { !is_ordinary(value) || value.len() > 10 } else { !is_word() };
    (!value.is_empty() && is_secret && !is_parameter)
        .then(|| FoundSecret::closed(from, start..start + value.len()))
}

/// The password in `scheme://user:password@host`, or a long token in the place of both.
fn in_url(text: &[u8], colon: usize) -> Option<FoundSecret> {
    const MIN_TOKEN_BYTES: usize = 20;
    let slashes =
        &text[colon + 1..][..run(&text[colon + 1..], |byte| matches!(byte, b'/' | b'\\'))];
    (slashes.iter().filter(|&&byte| byte == b'/').count() == 2).then_some(())?;
    let start = colon + 1 + slashes.len();
    // Most URLs have no `@` before their path.
    (text[start + scan::find_any(&text[start..], *b"@/\n")?] == b'@').then_some(())?;
    let authority = &text[start..][..run(&text[start..], |it| it > b' ' && !b"/\"".contains(&it))];
    let credentials = &authority[..authority.rfind_byte(b'@')?];
    let user = match credentials.find_byte(b':') {
        Some(length) => length + 1,
        None if credentials.len() >= MIN_TOKEN_BYTES && !credentials.contains(&b'.') => 0,
        None => return None,
    };
    let value = start + user..start + credentials.len();
    (!value.is_empty()).then(|| FoundSecret::closed(colon, value))
}

/// Three parts of base64, of which the first is a JSON object.
fn jwt(text: &[u8], start: usize) -> Option<FoundSecret> {
    let is_part = |byte: u8| byte.is_ascii_alphanumeric() || b"_-.".contains(&byte);
    let is_inside = text.get(start.wrapping_sub(1)).is_some_and(|&byte| is_part(byte));
    (!is_inside || text[..start].ends_with(b"%20") || text[..start].ends_with(br"\n"))
        .then_some(())?;
    let token = &text[start..start + run(&text[start..], is_part)];
    let length = token.trim_end_with(|c| c == '.').len();
    (token.find_iter(".").count() >= 2).then(|| FoundSecret::closed(start, start..start + length))
}

/// A number that stands by itself, that a card scheme has issued, and whose check digit is right.
fn card(text: &[u8], start: usize) -> Option<FoundSecret> {
    let joins =
        |byte: Option<&u8>| byte.is_some_and(|it| it.is_ascii_alphanumeric() || b"_-".contains(it));
    let before = text.get(start.wrapping_sub(1));
    (!joins(before) && before != Some(&b'.')).then_some(())?;
    let digits_at = |at: usize| run(&text[at.min(text.len())..], |byte| byte.is_ascii_digit());
    let (mut end, mut digits) = (start + digits_at(start), digits_at(start));
    let joint = text.get(end).copied().filter(|joint| digits == 4 && b" -".contains(joint));
    while digits < 14 && text.get(end).copied() == joint && joint.is_some() {
        let group = Some(digits_at(end + 1)).filter(|length| (4..=6).contains(length))?;
        (end, digits) = (end + 1 + group, digits + group);
    }
    let is_fraction = text.get(end) == Some(&b'.') && digits_at(end + 1) > 0;
    let is_issued = match digits {
        16 => matches!(
            text[start..start + 2],
            [b'4', _]
                | [b'5', b'1'..=b'5']
                | [b'2', b'2'..=b'7']
                | [b'3', b'5']
                | [b'6', b'0' | b'2' | b'5']
        ),
        15 => matches!(text[start..start + 2], [b'3', b'4' | b'7']),
        14 => matches!(text[start..start + 2], [b'3', b'0' | b'6' | b'8']),
        _ => false,
    };
    let values = text[start..end].iter().rev().filter(|it| it.is_ascii_digit()).map(|it| it - b'0');
    let weighed = |(place, digit): (usize, u8)| match place % 2 {
        0 => u32::from(digit),
        _ => u32::from(2 * digit / 10 + 2 * digit % 10),
    };
    let is_card = is_issued && values.enumerate().map(weighed).sum::<u32>().is_multiple_of(10);
    (is_card && !joins(text.get(end)) && !is_fraction)
        .then(|| FoundSecret::closed(start, start..end))
}
