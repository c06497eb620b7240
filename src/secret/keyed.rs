//! The value of a key that names a secret: `password=x`, `token: x`, `"secret":"x"`, `--api-key x`.

use bstr::ByteSlice;

use super::FoundSecret;
use crate::vocabulary::lexicon::{self, WordClass};

/// A key is one of these if it ends so, whatever its letter case and its joints.
const KEYS: [&str; 12] = [
    "password",
    "passwd",
    "passphrase",
    "secret",
    "token",
    "apikey",
    "accesskey",
    "secretkey",
    "privatekey",
    "accountkey",
    "pwd",
    "pass",
];
/// What programs write in the place of a secret, or say of one.
const NO_SECRETS: [&str; 8] = ["yes", "no", "true", "false", "null", "none", "nil", "undefined"];
/// A shorter number is a count or an index.
const MIN_DIGITS: usize = 4;
/// No value is sought further than this, so that a line of keys costs no more than its length.
const MAX_VALUE_BYTES: usize = 16 << 10;

fn is_key_part(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || b"_-".contains(byte)
}

/// The secret of the key that ends at `at`, or of the option that starts there.
pub(super) fn find(text: &[u8], at: usize) -> Option<FoundSecret> {
    const MAX_KEY_BYTES: usize = 40;
    let is_option = text[at..].starts_with(b"--");
    let length = |bytes: &mut dyn Iterator<Item = &u8>| {
        bytes.take(MAX_KEY_BYTES).take_while(|byte| is_key_part(byte)).count()
    };
    let key = match is_option {
        true => at..at + length(&mut text[at..].iter()),
        false => at - length(&mut text[..at].iter().rev())..at,
    };
    let name = name_of(&text[key.clone()])?;
    let rest = &text[key.end..text.len().min(key.end + MAX_VALUE_BYTES)];
    let rest = rest.lines().next()?;
    let quotes = quote_length(rest).or(rest.starts_with(b"]").then_some(1)).unwrap_or(0);
    let (sign, start) = match sign_at(rest, quotes) {
        None if is_option && rest.starts_with(b" ") && !rest.starts_with(b" -") => (&b" "[..], 1),
        sign => sign?,
    };
    let is_prose = quotes == 0 && rest[..start].ends_with(b" ");
    // `passwd:` is a program's tag, and `pass:` a round.
    if quotes == 0 && sign == b":" && matches!(name, "passwd" | "pass" | "pwd") {
        return None;
    }
    let (value, is_open) = match quote_length(&rest[start..]) {
        Some(length) => quoted(rest, start + length, &rest[start..start + length]),
        None => {
            let is_in_url = matches!(text.get(key.start.wrapping_sub(1)), Some(b'?' | b'&'));
            let end = start + bare_length(&rest[start..], quotes > 0, is_in_url);
            let is_word = is_prose && is_ordinary(&rest[start..end]);
            (!is_word && !rest[start..].starts_with_str("{")).then_some((start..end, false))?
        }
    };
    let secret = &rest[value.clone()];
    let is_folder = name == "pwd" && (secret.starts_with(b"/") || secret == b"unknown");
    let value = key.end + value.start..key.end + value.end;
    (!is_folder && may_be_secret(secret)).then_some(FoundSecret { from: key.start, value, is_open })
}

/// The entry of [`KEYS`] that `key` ends with.
fn name_of(key: &[u8]) -> Option<&'static str> {
    let letters = || key.iter().rev().filter(|byte| byte.is_ascii_alphanumeric());
    let ends_with =
        |name: &&str| letters().map(u8::to_ascii_lowercase).take(name.len()).eq(name.bytes().rev());
    // `bypass` is another word.
    let is_own_word = |name: &&str| match key.len().checked_sub(name.len() + 1) {
        Some(before) if *name == "pass" => {
            !key[before].is_ascii_alphabetic() || key.ends_with(b"Pass")
        }
        _ => true,
    };
    KEYS.into_iter().find(ends_with).filter(is_own_word)
}

/// A quote, with the backslashes that it has where JSON is held in a string.
fn quote_length(text: &[u8]) -> Option<usize> {
    let backslashes = text.iter().take_while(|&&byte| byte == b'\\').count();
    matches!(text.get(backslashes), Some(b'"' | b'\'')).then_some(backslashes + 1)
}

/// The sign at `at`, and where the value after it starts. After `password= ` there is none.
fn sign_at(text: &[u8], at: usize) -> Option<(&[u8], usize)> {
    let spaces = |at: usize| text[at..].iter().take_while(|&&byte| byte == b' ').count();
    let start = at + spaces(at);
    let signs = ["=>", ":=", "==", "=", "::", ":", r"\u003d"];
    let sign = signs.into_iter().find(|sign| text[start..].starts_with_str(sign))?.as_bytes();
    let end = start + sign.len();
    let is_glued = sign == b"=" && start == 0;
    (sign != b"::").then(|| (sign, if is_glued { end } else { end + spaces(end) }))
}

/// From `start` to the closing `quote`; failing that, the first word, and `true`.
fn quoted(text: &[u8], start: usize, quote: &[u8]) -> (std::ops::Range<usize>, bool) {
    // Each level of escaping doubles the backslashes, so those of a quote inside are an odd multiple.
    let closes = |&at: &usize| {
        let backslashes = text[start..at].iter().rev().take_while(|&&byte| byte == b'\\').count();
        (backslashes / quote.len()).is_multiple_of(2)
    };
    match text[start..].find_iter(quote).map(|at| start + at).find(closes) {
        Some(end) => (start..end, false),
        None => (start..start + bare_length(&text[start..], false, false), true),
    }
}

/// How much of `text` is a value without quotes. It leaves alone the marks that the line needs
/// to stay the JSON, the list of pairs or the sentence that it was.
fn bare_length(text: &[u8], is_in_json: bool, is_in_url: bool) -> usize {
    let starts_pair = |rest: &[u8]| {
        let key = rest.iter().take_while(|byte| is_key_part(byte) || **byte == b' ').count();
        key > 0 && rest.get(key) == Some(&b'=')
    };
    let mut end = 0;
    while let Some(&byte) = text.get(end) {
        let rest = &text[end + 1..];
        let ends_string = |rest: &[u8]| rest.first().is_none_or(|next| b" ,}])".contains(next));
        let ends = match byte {
            ..=b' ' => true,
            b',' | b'}' | b']' if is_in_json => true,
            b'&' if is_in_url => true,
            b'&' | b';' | b',' => starts_pair(rest),
            b'"' => ends_string(rest),
            b'\\' if rest.starts_with(b"\"") => ends_string(&rest[1..]),
            b'\\' => matches!(rest.first(), Some(b'n' | b'r' | b't')) && text.ends_with(b"}"),
            _ => false,
        };
        if ends {
            break;
        }
        end += 1;
    }
    let is_paired =
        |opener, closer| text[..end].contains(&opener) && text[..end].ends_with(&[closer]);
    match is_paired(b'[', b']') || is_paired(b'<', b'>') || is_paired(b'(', b')') {
        true => end,
        false => text[..end].trim_end_with(|c| ",;.')]}>".contains(c)).len(),
    }
}

/// Whether `word` goes on with a sentence: `invalid token: expired`.
pub(super) fn is_ordinary(word: &[u8]) -> bool {
    let word = word.strip_suffix(b":").unwrap_or(word);
    word.iter().all(u8::is_ascii_alphabetic)
        && word.to_str().is_ok_and(|word| lexicon::classify(word) <= WordClass::State)
}

fn may_be_secret(value: &[u8]) -> bool {
    let is_short_number = value.len() < MIN_DIGITS && value.iter().all(u8::is_ascii_digit);
    !is_short_number
        && !value.iter().all(|byte| b"*-?[]{}".contains(byte))
        && !NO_SECRETS.iter().any(|word| value.eq_ignore_ascii_case(word.as_bytes()))
}
