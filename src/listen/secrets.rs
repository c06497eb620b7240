//! [`Secrets`] screens a message's text before anything else looks at it.
//!
//! A client chooses its user name, and may choose one that reads as the start of a secret. That
//! must cost neither the rest of the line nor the event, or the client could not be detected.

use std::ops::Range;

use bstr::ByteSlice;
use regex::bytes::{Captures, Regex};

use super::Message;
use super::config::{Action, Secret};
use super::message::first_line;
use crate::auth::Parser;
use crate::input::clean_line;
use crate::input::has_controls;

/// One word, so that a pattern with `%string%` in the secret's place still matches.
const REPLACEMENT: &[u8] = b"REDACTED";

/// What a rule without a regex looks for. `passwd:` is left out, being a program's tag.
///
/// Quotes have backslashes before them where JSON is held in a string. Where that is so more than
/// once, the end of the value is not looked for.
const COMMON: [&str; 4] = [
    r#"(?ix) (?: (?:password|passphrase|secret|token|(?:api|access|secret)[_-]?key) (?:\\*["'])? \]?
                 \s* (?:=>|:=|=+|:)
               | passwd (?: (?:\\*["'])? \]? \s* (?:=>|:=|=+) | \\*["'] \s* : ) ) \s*
       (?: "(?<secret_1>(?:[^"\\]|\\.)*)
         | '(?<secret_2>(?:[^'\\]|\\.)*)
         | \\"(?<secret_3>(?:[^\\]|\\\\\\?.|\\[^"\\])*)
         | \\+["'](?<secret_4>.*)
         | (?<secret_5>\S+) )"#,
    r#"(?ix) (?: authorization (?:\\*["'])? \]? \s* (?:=>|:=|[=:]) \s* (?:\\*["'])? basic | \bbearer )
       \s+ (?<secret>(?:[\w.~+/=-]|\\+/)+)"#,
    r":(?:\\*/){2}[^\s/:@]*:(?<secret>[^\s/]+)@",
    r"(?s)-----BEGIN [A-Z ]*PRIVATE KEY-----(?<secret>.*?)(?:-----END|\z)",
];

pub(super) struct Secrets(Vec<SecretSearch>);

struct SecretSearch {
    regex: Regex,
    action: Action,
    /// Whether this is one of [`COMMON`]. A regex of the user's own may mean to reach past a name.
    is_common: bool,
}

pub(super) enum Screened {
    Clear,
    Redacted(Vec<u8>),
    /// Not to be published. The detector may still see it, as this redacted text.
    Dropped(Vec<u8>),
}

impl Secrets {
    pub fn new(rules: &[Secret]) -> Self {
        let common = || COMMON.map(|text| Regex::new(text).expect("shipped regexes are valid"));
        let of_rule = |rule: &Secret| {
            let regexes = rule.regex.clone().map_or_else(|| common().into(), |own| vec![own]);
            let (action, is_common) = (rule.action, rule.regex.is_none());
            regexes.into_iter().map(move |regex| SecretSearch { regex, action, is_common })
        };
        Self(rules.iter().flat_map(of_rule).collect())
    }

    /// Screens `text`, which was read as `message`.
    #[inline]
    pub fn screen(&self, text: &[u8], message: &Message, parser: &mut Parser) -> Screened {
        if self.0.is_empty() {
            return Screened::Clear;
        }
        if !has_controls(message.payload) {
            return self.screen_text(text, text.len(), message, parser);
        }
        // Colours between a key and its value hide the secret from a regex, but not from a reader.
        let header = &text[..text.len() - message.payload.len()];
        let lines: Vec<_> = message.payload.lines().map(clean_line).collect();
        let cleaned = [header, lines.join("\n").as_bytes()].concat();
        match self.screen_text(&cleaned, text.len(), message, parser) {
            Screened::Clear => self.screen_text(text, text.len(), message, parser),
            found => found,
        }
    }

    /// Searches from the header on, for structured data and for a key that passes for a tag, and
    /// from the payload on, for `^`. `text` was `length` bytes long before any cleaning.
    fn screen_text(
        &self,
        text: &[u8],
        length: usize,
        message: &Message,
        parser: &mut Parser,
    ) -> Screened {
        let starts = [message.body, message.payload].map(|tail| length - tail.len());
        let (mut spans, mut user, mut is_dropped) = (Vec::new(), None, false);
        for search in &self.0 {
            for start in starts.into_iter().filter(|&start| search.regex.is_match(&text[start..])) {
                let user = user.get_or_insert_with(|| user_range(text, starts[1], message, parser));
                let fence = user.clone().filter(|_| search.is_common).unwrap_or_default();
                let has_found = find_secrets(&search.regex, text, start, fence, &mut spans);
                is_dropped |= has_found && search.action == Action::Drop;
            }
        }
        match (is_dropped, spans.is_empty()) {
            (true, _) => Screened::Dropped(redact(text, spans)),
            (false, true) => Screened::Clear,
            (false, false) => Screened::Redacted(redact(text, spans)),
        }
    }
}

/// Where the user name of an event lies in `text`, whose payload starts at `payload`.
fn user_range(
    text: &[u8],
    payload: usize,
    message: &Message,
    parser: &mut Parser,
) -> Option<Range<usize>> {
    // The header that patterns see may be a mended one, of another length.
    let header = message.line.strip_suffix(first_line(message.payload))?;
    let user = parser.user_range(&[header, first_line(&text[payload..])].concat())?;
    let start = payload + user.start.checked_sub(header.len())?;
    Some(start..start + user.len())
}

/// Adds the secrets from `start` on, and says whether `regex` matched. A match that begins inside
/// `fence` must end there.
fn find_secrets(
    regex: &Regex,
    text: &[u8],
    start: usize,
    fence: Range<usize>,
    spans: &mut Vec<Range<usize>>,
) -> bool {
    let mut has_found = false;
    for found in regex.captures_iter(&text[start..]) {
        let whole = found.get(0).map_or(0..0, |whole| whole.range());
        let (from, to) = (start + whole.start, start + whole.end);
        if fence.contains(&from) && to > fence.end {
            let inside = find_secrets(regex, &text[..fence.end], from, 0..0, spans);
            let after = find_secrets(regex, text, fence.end, 0..0, spans);
            return has_found || inside || after;
        }
        has_found = true;
        spans.extend(secret_parts(regex, &found).map(|part| start + part.start..start + part.end));
    }
    has_found
}

/// The groups named `secret…`, or the whole match if it has none.
fn secret_parts(regex: &Regex, found: &Captures) -> impl Iterator<Item = Range<usize>> {
    let names = regex.capture_names().flatten().filter(|name| name.starts_with("secret"));
    let mut parts: Vec<_> = names.filter_map(|name| found.name(name)).collect();
    if parts.is_empty() {
        parts.extend(found.get(0));
    }
    parts.into_iter().map(|part| part.range()).filter(|part| !part.is_empty())
}

fn redact(text: &[u8], mut spans: Vec<Range<usize>>) -> Vec<u8> {
    spans.sort_unstable_by_key(|span| span.start);
    let (mut redacted, mut done) = (Vec::with_capacity(text.len()), 0);
    for span in spans {
        if span.start >= done {
            redacted.extend_from_slice(&text[done..span.start]);
            redacted.extend_from_slice(REPLACEMENT);
        }
        done = done.max(span.end);
    }
    redacted.extend_from_slice(&text[done..]);
    redacted
}
