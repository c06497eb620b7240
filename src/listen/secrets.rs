//! [`Secrets`] screens a message's text before anything else looks at it.

use std::ops::Range;

use bstr::ByteSlice;
use regex::bytes::Regex;

use super::Message;
use super::config::{Action, Secret};
use super::message::has_controls;
use crate::input::clean_line;

/// One word, so that a pattern with `%string%` in the secret's place still matches.
const REPLACEMENT: &[u8] = b"REDACTED";

/// What a rule without a regex looks for. `passwd:` is left out, being a program's tag.
const COMMON: [&str; 4] = [
    r#"(?ix) (?: (?:password|passphrase|secret|token|(?:api|access|secret)[_-]?key) ["']? \s* [=:] | passwd= ) \s*
       (?: "(?<secret_1>(?:[^"\\]|\\.)*) | '(?<secret_2>[^']*) | (?<secret_3>\S+) )"#,
    r#"(?i)(?:authorization["']?\s*[=:]\s*["']?basic|\bbearer)\s+(?<secret>[\w.~+/=-]+)"#,
    r"://[^\s/:@]*:(?<secret>[^\s/]+)@",
    r"(?s)-----BEGIN [A-Z ]*PRIVATE KEY-----(?<secret>.*?)(?:-----END|\z)",
];

pub(super) struct Secrets(Vec<(Regex, Action)>);

pub(super) enum Screened {
    Clear,
    Redacted(Vec<u8>),
    Dropped,
}

impl Secrets {
    pub fn new(rules: &[Secret]) -> Self {
        let common = || COMMON.map(|text| Regex::new(text).expect("shipped regexes are valid"));
        let of_rule = |rule: &Secret| {
            let regexes = rule.regex.clone().map_or_else(|| common().into(), |own| vec![own]);
            let action = rule.action;
            regexes.into_iter().map(move |regex| (regex, action))
        };
        Self(rules.iter().flat_map(of_rule).collect())
    }

    /// Screens `text`, which was read as `message`.
    #[inline]
    pub fn screen(&self, text: &[u8], message: &Message) -> Screened {
        if self.0.is_empty() {
            return Screened::Clear;
        }
        let starts = [message.body, message.payload].map(|tail| text.len() - tail.len());
        if !has_controls(message.payload) {
            return self.screen_from(text, starts);
        }
        // Colours between a key and its value hide the secret from a regex, but not from a reader.
        let (header, payload) = text.split_at(starts[1]);
        let lines: Vec<_> = payload.lines().map(clean_line).collect();
        match self.screen_from(&[header, lines.join("\n").as_bytes()].concat(), starts) {
            Screened::Clear => self.screen_from(text, starts),
            found => found,
        }
    }

    /// Searches from the header on, for structured data and for a key that passes for a tag, and
    /// from the payload on, for `^`.
    fn screen_from(&self, text: &[u8], starts: [usize; 2]) -> Screened {
        let mut spans = Vec::new();
        for (regex, action) in &self.0 {
            for start in starts.into_iter().filter(|&start| regex.is_match(&text[start..])) {
                if *action == Action::Drop {
                    return Screened::Dropped;
                }
                find_secrets(regex, text, start, &mut spans);
            }
        }
        if spans.is_empty() { Screened::Clear } else { Screened::Redacted(redact(text, spans)) }
    }
}

/// Adds the groups named `secret…` of each match, or the whole match if it has none.
fn find_secrets(regex: &Regex, text: &[u8], start: usize, spans: &mut Vec<Range<usize>>) {
    for found in regex.captures_iter(&text[start..]) {
        let names = regex.capture_names().flatten().filter(|name| name.starts_with("secret"));
        let mut parts: Vec<_> = names.filter_map(|name| found.name(name)).collect();
        if parts.is_empty() {
            parts.extend(found.get(0));
        }
        parts.retain(|part| !part.is_empty());
        spans.extend(parts.iter().map(|part| start + part.start()..start + part.end()));
    }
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
