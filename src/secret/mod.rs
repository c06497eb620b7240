//! Passwords, tokens, keys and card numbers, and the masks that take their place.
//!
//! [`Secrets`] masks text before anything else reads it, so no later stage has to be careful. It
//! looks only at the [`hints`], and there for the common [`forms`], a [`keyed`] value or a [`pem`] key.
//! [`Pseudonyms`] hide who is named as well.

mod forms;
mod hints;
mod keyed;
mod pem;
mod pseudonyms;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::ops::Range;

use bstr::ByteSlice;
use regex::bytes::{Captures, Regex};
use serde::{Deserialize, Deserializer};

pub(crate) use pseudonyms::{Identities, Pseudonyms};

use crate::scan::{self, Kind};

/// One word, so that a pattern with `%string%` in the secret's place still matches.
pub(crate) const MASK: &str = "REDACTED";

/// The common forms, and those of the user's own.
#[derive(Clone, Debug, Default)]
pub(crate) struct Secrets(Vec<Regex>);

/// A `[[secret]]` table of the configuration.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct OwnSecret {
    #[serde(deserialize_with = "regex")]
    pub regex: Regex,
}

pub(crate) fn regex<'de, D: Deserializer<'de>>(input: D) -> Result<Regex, D::Error> {
    Regex::new(&String::deserialize(input)?).map_err(serde::de::Error::custom)
}

pub(crate) struct FoundSecret {
    /// Where the text begins that shows it to be one.
    pub from: usize,
    pub value: Range<usize>,
    /// Its quote or its armour is never closed, so it may go on to the end.
    pub is_open: bool,
}

impl FoundSecret {
    fn closed(from: usize, value: Range<usize>) -> Self {
        Self { from, value, is_open: false }
    }
}

/// Shows `each` the secrets of a common form in `text`, which may have many lines.
pub(crate) fn find_common(text: &[u8], mut each: impl FnMut(FoundSecret)) {
    let mut done = 0;
    hints::each(text, |at| {
        if at < done {
            return;
        }
        let mut note = |found: FoundSecret| {
            done = found.value.end;
            each(found);
        };
        if !pem::find(text, at, &mut note) && !keyed::find(text, at, &mut note) {
            forms::find(text, at).into_iter().for_each(note);
        }
    });
}

/// The groups of `found` named `secret…`, or the whole match if it has none.
pub(crate) fn parts_of(regex: &Regex, found: &Captures) -> impl Iterator<Item = Range<usize>> {
    let names = regex.capture_names().flatten().filter(|name| name.starts_with("secret"));
    let mut parts: Vec<_> = names.filter_map(|name| found.name(name)).collect();
    if parts.is_empty() {
        parts.extend(found.get(0));
    }
    parts.into_iter().map(|part| part.range()).filter(|part| !part.is_empty())
}

/// `text` with what `mask` gives in the place of each of `spans`. Those that overlap are one.
pub(crate) fn replaced(
    text: &[u8],
    mut spans: Vec<Range<usize>>,
    mask: impl Fn(&[u8]) -> Cow<'static, [u8]>,
) -> Vec<u8> {
    spans.sort_unstable_by_key(|span| (span.start, usize::MAX - span.end));
    let (mut masked, mut done) = (Vec::with_capacity(text.len()), 0);
    for span in spans {
        if span.start >= done {
            masked.extend_from_slice(&text[done..span.start]);
            masked.extend_from_slice(&mask(&text[span.clone()]));
        }
        done = done.max(span.end);
    }
    masked.extend_from_slice(&text[done..]);
    masked
}

impl Secrets {
    pub fn with(own: impl IntoIterator<Item = Regex>) -> Self {
        Self(own.into_iter().collect())
    }

    /// Whether any may be in `text`, whose lines need not be apart.
    pub fn may_be_in(&self, text: &[u8]) -> bool {
        !self.0.is_empty() || !self.spans(text).is_empty()
    }

    /// `text` with its secrets masked. It keeps its lines, and masking it again changes nothing.
    #[inline]
    pub fn masked<'t>(&self, text: &'t [u8]) -> Cow<'t, [u8]> {
        let spans = self.spans(text);
        if spans.is_empty() { text.into() } else { replaced(text, spans, mask_like).into() }
    }

    /// Where the secrets lie that are not masked yet.
    fn spans(&self, text: &[u8]) -> Vec<Range<usize>> {
        let mut spans = Vec::new();
        find_common(text, |found| spans.push(found.value));
        for regex in &self.0 {
            find_own(regex, text, &mut spans);
        }
        spans.retain(|span| {
            !span.is_empty() && *mask_like(&text[span.clone()]) != text[span.clone()]
        });
        spans
    }
}

/// Each line is searched by itself, so that `^` and `$` mean what they do in grep.
fn find_own(regex: &Regex, text: &[u8], spans: &mut Vec<Range<usize>>) {
    let mut start = 0;
    for line in text.lines_with_terminator() {
        for found in regex.captures_iter(line.trim_end_with(|c| c == '\n' || c == '\r')) {
            spans.extend(parts_of(regex, &found).map(|it| start + it.start..start + it.end));
        }
        start += line.len();
    }
}

/// A mask of the same type as `secret`, so that a typed slot takes both.
fn mask_like(secret: &[u8]) -> Cow<'static, [u8]> {
    let zeros = |is_hidden: fn(&u8) -> bool| {
        secret.iter().map(|byte| if is_hidden(byte) { b'0' } else { *byte }).collect()
    };
    let is_digits = secret.first().is_some_and(u8::is_ascii_digit)
        && secret.iter().all(|byte| byte.is_ascii_digit() || b" -".contains(byte));
    match &scan::tokens(secret)[..] {
        // JSON has no number with a nought before it.
        [only] if only.kind == Kind::Integer => b"0".into(),
        [only] if only.kind == Kind::Float => b"0.0".into(),
        [only] if only.kind == Kind::Uuid => Cow::Owned(zeros(u8::is_ascii_hexdigit)),
        [only] if only.kind == Kind::Hex => b"0x0".into(),
        [only] if only.kind == Kind::Path => b"/REDACTED".into(),
        _ if is_digits => Cow::Owned(zeros(u8::is_ascii_digit)),
        _ => MASK.as_bytes().into(),
    }
}
