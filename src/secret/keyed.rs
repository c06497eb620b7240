//! The value of a key that names a secret: `password=x`, `token: x`, `"secret":"x"`, `--api-key x`.

use std::ops::Range;

use bstr::ByteSlice;

use super::FoundSecret;
use crate::scan::lanes;
use crate::vocabulary::lexicon::{self, WordClass};

/// A key is one of these if it ends so, whatever its letter case and its joints.
const KEYS: [&str; 16] = [
    "password",
    "passwordconfirmation",
    "authorization",
    "cookie",
    "identifiedby",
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

/// Shows `each` the secrets of the key that ends at `at`, or of the option that starts there.
/// Says whether there were any.
#[inline(always)]
pub(super) fn find(text: &[u8], at: usize, each: &mut impl FnMut(FoundSecret)) -> bool {
    (text[at..].starts_with(b"--") || may_end_key(&text[..at])) && find_in_pair(text, at, each)
}

#[inline(never)]
fn find_in_pair(text: &[u8], at: usize, each: &mut impl FnMut(FoundSecret)) -> bool {
    let Some(pair) = SecretPair::at(text, at) else { return false };
    let mut has_any = false;
    pair.each_part(|part, is_open| {
        let secret = &pair.rest[part.clone()];
        let is_folder = pair.name == "pwd" && (secret.starts_with(b"/") || secret == b"unknown");
        if !is_folder && may_be_secret(secret) {
            has_any = true;
            let value = pair.key.end + part.start..pair.key.end + part.end;
            each(FoundSecret { from: pair.key.start, value, is_open });
        }
    });
    has_any
}

struct SecretPair<'t> {
    name: &'static str,
    key: Range<usize>,
    /// The line after the key, and where the value starts in that.
    rest: &'t [u8],
    start: usize,
    sign: &'t [u8],
    is_key_quoted: bool,
    is_in_url: bool,
}

impl<'t> SecretPair<'t> {
    fn at(text: &'t [u8], at: usize) -> Option<Self> {
        const MAX_KEY_BYTES: usize = 40;
        let is_option = text[at..].starts_with(b"--");
        let length = |bytes: &mut dyn Iterator<Item = &u8>| {
            bytes.take(MAX_KEY_BYTES).take_while(|byte| is_key_part(byte)).count()
        };
        let mut key = match is_option {
            true => at..at + length(&mut text[at..].iter()),
            false => at - length(&mut text[..at].iter().rev())..at,
        };
        // SQL's one key of two words.
        if text[key.clone()].eq_ignore_ascii_case(b"by") {
            key.start = at.saturating_sub("identified by".len());
        }
        let name = name_of(&text[key.clone()])?;
        let rest = text[key.end..text.len().min(key.end + MAX_VALUE_BYTES)].lines().next()?;
        let bracket = ["]", "%5D"].into_iter().find(|it| rest.starts_with_str(it)).map(str::len);
        let quotes = quote_length(rest).or(bracket).unwrap_or(0);
        let before = text.get(key.start.wrapping_sub(1));
        let opens = |at: usize| rest.get(at..).and_then(quote_length).is_some();
        let (sign, start) = match (sign_at(rest, quotes), &rest[quotes..]) {
            (Some(sign), _) => sign,
            (_, [b'>', ..]) if before == Some(&b'<') => (&b">"[..], 1),
            // A list of arguments.
            (_, [b',', after @ ..]) if is_option && quotes > 0 => (
                &b","[..],
                Some(rest.len() - after.trim_ascii_start().len()).filter(|&it| opens(it))?,
            ),
            (_, [b' ', next, ..]) if quotes == 0 && (is_option && *next != b'-') => (&b" "[..], 1),
            // A parser's `unexpected token 'x'` is no secret.
            (_, [b' ', b'\'', ..])
                if quotes == 0 && matches!(name, "password" | "identifiedby") =>
            {
                (&b" "[..], 1)
            }
            _ => return None,
        };
        // `passwd:` is a program's tag, and `pass:` a round.
        let is_tag = quotes == 0 && sign == b":" && matches!(name, "passwd" | "pass" | "pwd");
        let is_in_url = matches!(before, Some(b'?' | b'&')) || bracket == Some(3);
        (!is_tag).then_some(Self {
            name,
            key,
            rest,
            start,
            sign,
            is_key_quoted: quotes > 0,
            is_in_url,
        })
    }

    /// Shows `each` the parts of the value that are secret, and whether a quote is left open.
    fn each_part(&self, mut each: impl FnMut(Range<usize>, bool)) {
        let (rest, value) = (self.rest, &self.rest[self.start..]);
        let until = |end: &str| self.start..self.start + value.find(end).unwrap_or(0);
        let open = self.start + wrapper_length(value);
        let inside = open + quote_length(&rest[open..]).unwrap_or(0);
        match (self.name, self.sign) {
            (_, b">") => each(until("</"), false),
            (_, b"%3D") => {
                let end = self.start + bare_length(value, false, true);
                each(self.start..rest[..end].find("%26").unwrap_or(end).max(self.start), false);
            }
            ("authorization", _) => credentials(rest, inside, each),
            ("cookie", _) => cookies(rest, inside, each),
            _ if inside > open => {
                let (part, is_open) = quoted(rest, inside, &rest[open..inside]);
                each(part, is_open);
            }
            _ if is_collection(value) => strings_in(rest, self.start, each),
            _ => {
                let end = self.start + bare_length(value, self.is_key_quoted, self.is_in_url);
                let is_prose = !self.is_key_quoted && rest[..self.start].ends_with(b" ");
                if !(is_prose && is_ordinary(&rest[self.start..end])
                    || opens_object(value, end - self.start))
                {
                    each(self.start..end, false);
                }
            }
        }
    }
}

/// What a language prints before a string's quote: `Some(`, `b`.
fn wrapper_length(value: &[u8]) -> usize {
    let letters = value.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    match &value[letters..] {
        [b'(', after @ ..] if quote_length(after).is_some() => letters + 1,
        [b'\'', ..] if matches!(&value[..letters], b"b" | b"u") => 1,
        _ => 0,
    }
}

/// Whether the first `length` bytes of `value` only open a printed object: `Handle{7 main}`.
fn opens_object(value: &[u8], length: usize) -> bool {
    let name = value.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    value.get(name) == Some(&b'{')
        && (name == 0 || value[0].is_ascii_uppercase() && value.find_byte(b'}') > Some(length))
}

fn is_collection(value: &[u8]) -> bool {
    let inside = value.trim_start_with(|c| "[{ ".contains(c));
    inside.len() < value.len() && quote_length(inside).is_some()
}

/// The strings of the array or object at `at`, but for its keys.
fn strings_in(text: &[u8], mut at: usize, mut each: impl FnMut(Range<usize>, bool)) {
    let mut depth = 0_usize;
    while let Some(byte) = text.get(at) {
        if let Some(length) = quote_length(&text[at..]) {
            let (part, is_open) = quoted(text, at + length, &text[at..at + length]);
            if is_open {
                return each(part, true);
            }
            at = part.end + length;
            if !text[at..].trim_ascii_start().starts_with(b":") {
                each(part, false);
            }
            continue;
        }
        match byte {
            b'[' | b'{' => depth += 1,
            b']' | b'}' if depth <= 1 => return,
            b']' | b'}' => depth -= 1,
            _ => {}
        }
        at += 1;
    }
}

/// The `x` of `Authorization: Scheme x`, or of `Authorization: x`. Neither is a plain word.
fn credentials(text: &[u8], start: usize, mut each: impl FnMut(Range<usize>, bool)) {
    let scheme = text[start..].iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    let start = if text.get(start + scheme) == Some(&b' ') { start + scheme + 1 } else { start };
    let part = start..start + bare_length(&text[start..], false, false);
    let value = text[part.clone()].trim_end_with(|c| c == '=');
    if value.iter().any(u8::is_ascii_digit)
        && value.iter().any(u8::is_ascii_alphabetic)
        && !value.contains(&b'=')
    {
        each(part, false);
    }
}

/// The values of `a=x; b=y`.
fn cookies(text: &[u8], mut at: usize, mut each: impl FnMut(Range<usize>, bool)) {
    const ATTRIBUTES: [&str; 5] = ["path", "domain", "expires", "max-age", "samesite"];
    loop {
        let sign = at + text[at..].iter().take_while(|&it| is_key_part(it) || *it == b'.').count();
        let is_attribute = |name: &&str| text[at..sign].eq_ignore_ascii_case(name.as_bytes());
        if sign == at || text.get(sign) != Some(&b'=') || ATTRIBUTES.iter().any(is_attribute) {
            return;
        }
        let end = sign + 1 + bare_length(&text[sign + 1..], false, false);
        each(sign + 1..end, false);
        let Some(next) = text[end..].strip_prefix(b";") else { return };
        at = text.len() - next.trim_ascii_start().len();
    }
}

/// Whether the last bytes of `text` are those of a key. It is far quicker to ask than [`name_of`].
#[inline]
fn may_end_key(text: &[u8]) -> bool {
    /// Enough to tell `authorization` from `connection`, and no joint lies among them.
    const ENDINGS: [u64; 12] = [
        packed("word"),
        packed("sswd"),
        packed("pwd"),
        packed("rase"),
        packed("pass"),
        packed("cret"),
        packed("oken"),
        packed("key"),
        packed("okie"),
        packed("zation"),
        packed("mation"),
        packed("d by"),
    ];
    const fn packed(word: &str) -> u64 {
        let mut bytes = [0; 8];
        bytes.split_at_mut(8 - word.len()).1.copy_from_slice(word.as_bytes());
        u64::from_le_bytes(bytes)
    }
    let last = lanes::load(text, text.len().saturating_sub(8))
        << (8 * 8_usize.saturating_sub(text.len().max(1)));
    let lower = last | u64::from_le_bytes([0x20; 8]);
    ENDINGS
        .iter()
        .fold(false, |any, end| any | ((lower ^ end) >> (end.trailing_zeros() / 8 * 8) == 0))
}

/// The entry of [`KEYS`] that `key` ends with.
fn name_of(key: &[u8]) -> Option<&'static str> {
    let letters = || key.iter().rev().filter(|byte| byte.is_ascii_alphanumeric());
    let last = key.last().map(u8::to_ascii_lowercase).filter(u8::is_ascii_alphanumeric);
    let ends_with = |name: &&str| {
        last.is_none_or(|last| name.as_bytes().ends_with(&[last]))
            && letters().map(u8::to_ascii_lowercase).take(name.len()).eq(name.bytes().rev())
    };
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
    let signs = ["=>", ":=", "==", "=", "::", ":", r"\u003d", "%3D"];
    let sign = signs.into_iter().find(|sign| text[start..].starts_with_str(sign))?.as_bytes();
    let end = start + sign.len();
    let is_glued = sign == b"=" && start == 0;
    (sign != b"::").then(|| (sign, if is_glued { end } else { end + spaces(end) }))
}

/// From `start` to the closing `quote`; failing that, the first word, and `true`.
fn quoted(text: &[u8], start: usize, quote: &[u8]) -> (Range<usize>, bool) {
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
        false => text[..end].trim_end_with(|c| ",;:.')]}>".contains(c)).len(),
    }
}

/// Whether `word` goes on with a sentence: `invalid token: expired`.
pub(super) fn is_ordinary(word: &[u8]) -> bool {
    word.iter().all(u8::is_ascii_alphabetic)
        && word.to_str().is_ok_and(|word| lexicon::classify(word) <= WordClass::State)
}

fn may_be_secret(value: &[u8]) -> bool {
    let is_short_number = value.len() < MIN_DIGITS && value.iter().all(u8::is_ascii_digit);
    !is_short_number
        && !value.iter().all(|byte| b"*-?[]{}".contains(byte))
        && !NO_SECRETS.iter().any(|word| value.eq_ignore_ascii_case(word.as_bytes()))
}
