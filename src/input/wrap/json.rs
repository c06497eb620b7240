//! JSON Lines, which include `journalctl -o json` and Docker's json-file.
//!
//! No tree is built: values stay slices of the line.

use std::ptr;

use super::members::for_each_member;
use super::meta::{Found, KeyRole, Meta};
use super::quoted::{inside_quotes, unquote};
use super::{Extra, Layer, Stream};
use crate::input::dialect::{Dialect, KeyRoles};
use crate::structure::is_error_key;

/// Objects nested deeper than this are rendered as they were written.
const MAX_DEPTH: usize = 32;

/// Long keys over many values could make a rendering far larger than its line.
const MAX_GROWTH: usize = 8;

pub(super) fn peel(
    line: &str,
    dialect: &Dialect,
    columns: Option<&KeyRoles>,
    meta: &mut Meta,
    out: &mut Vec<u8>,
) -> Layer {
    let (mut found, mut docker, mut is_withheld) = (Found::default(), Docker::default(), false);
    let is_valid = for_each_member(line, |key, value| {
        offer_guessed(columns.unwrap_or(&dialect.keys), key, value, &mut found);
        if columns.is_some() {
            return found.states.offer(key, value);
        }
        docker.offer(key, value);
        if value.starts_with('{') {
            offer_nested(key, value, &mut found);
            offer_nested_states(key, value, &mut found);
        } else if value != "null" {
            found.offer(key, value);
        } else {
            is_withheld |= key == "MESSAGE";
        }
    });
    if !is_valid {
        // Text such as `{main} started` never meant to be JSON.
        let has_key = line[1..].trim_ascii_start().starts_with('"');
        return if has_key { Layer::BrokenJson } else { Layer::Text };
    }
    meta.absorb(&found);

    let named = dialect.field.as_deref().and_then(|path| lookup(line, path));
    if named.is_none()
        && let Some((message, stream)) = docker.finish()
    {
        unquote(message, out);
        keep_extras(line, message, meta);
        let is_partial = !out.ends_with(b"\n");
        return Layer::Container { stream, is_partial };
    }
    meta.is_whole_record |= found.is_whole_record();
    if let Some(message) = named.or(found.get(KeyRole::Message)) {
        write_message(message, out);
        if !out.trim_ascii().is_empty() {
            keep_extras(line, message, meta);
            meta.states.add(&found.states, message);
            let is_named_field = named.is_some();
            return Layer::Message { is_named_field };
        }
    }

    out.clear();
    let limit = line.len() * MAX_GROWTH;
    if columns.is_some() {
        keep_extras(line, line, meta);
        render_row(line, &found, out);
    } else {
        meta.unread
            .iter_mut()
            .filter(|_| !is_withheld)
            .for_each(|unread| unread.push(line.to_owned()));
        render(line, &mut String::new(), 1, limit, out);
    }
    if out.is_empty() || out.len() > limit {
        out.clear();
        out.extend_from_slice(line.as_bytes());
    }
    Layer::Rendered { is_withheld }
}

/// Offers `value`, or what is nested in it, for the roles that were guessed for its key.
fn offer_guessed<'a>(roles: &KeyRoles, key: &str, value: &'a str, found: &mut Found<'a>) {
    for (role, path) in roles {
        let value = match path.strip_prefix(key) {
            Some("") => Some(value).filter(|&value| value != "null"),
            rest => rest.and_then(|rest| lookup(value, rest.strip_prefix('.')?)),
        };
        value.into_iter().for_each(|value| found.offer_guessed(*role, value));
    }
}

/// `message` is the slice of `line` that was unwrapped.
fn keep_extras(line: &str, message: &str, meta: &mut Meta) {
    if let Some(extras) = &mut meta.extras {
        for_each_member(line, |key, value| {
            if !ptr::eq(value, message) {
                extras.push(Extra::json(key, value));
            }
        });
    }
}

/// The Elastic Common Schema nests the usual keys one level down.
fn offer_nested<'a>(parent: &str, object: &'a str, found: &mut Found<'a>) {
    if matches!(parent, "log" | "host" | "process" | "service") {
        for_each_member(object, |key, value| match (parent, key) {
            ("log", "level") => found.offer("log.level", value),
            ("host", "name" | "hostname") => found.offer("host.name", value),
            ("process", "name") => found.offer("process.name", value),
            ("process", "pid") => found.offer("process.pid", value),
            ("service", "name") => found.offer("service.name", value),
            _ => {}
        });
    }
}

/// An error may be an object, and the status of a response lie in one: `"res":{"statusCode":200}`.
fn offer_nested_states<'a>(key: &'a str, object: &'a str, found: &mut Found<'a>) {
    const PARENTS: [&str; 7] =
        ["res", "resp", "response", "http", "httpRequest", "event", "fields"];
    if is_error_key(key) {
        return found.states.offer(key, object);
    }
    if PARENTS.contains(&key) {
        for_each_member(object, |key, value| match (key, value.starts_with('{')) {
            ("response", true) => {
                for_each_member(value, |key, value| found.states.offer(key, value));
            }
            _ => found.states.offer(key, value),
        });
    }
}

fn write_message(value: &str, out: &mut Vec<u8>) {
    // The journal writes a message with control bytes as an array of numbers.
    if value.starts_with('[')
        && let Ok(bytes) = serde_json::from_str::<Vec<u8>>(value)
    {
        out.extend(bytes);
    } else {
        unquote(value, out);
    }
}

/// Recognizes Docker's own lines. Only in those does a missing newline mean that
/// more is to come: log shippers use the same keys, add others and strip it.
#[derive(Default)]
struct Docker<'a> {
    log: Option<&'a str>,
    stream: Option<Stream>,
    has_time: bool,
    has_other_keys: bool,
}

impl<'a> Docker<'a> {
    fn offer(&mut self, key: &str, value: &'a str) {
        match (key, value) {
            ("log", _) if value.starts_with('"') => self.log = Some(value),
            ("stream", "\"stdout\"") => self.stream = Some(Stream::Stdout),
            ("stream", "\"stderr\"") => self.stream = Some(Stream::Stderr),
            ("time", _) => self.has_time = true,
            ("attrs", _) => {}
            _ => self.has_other_keys = true,
        }
    }

    fn finish(self) -> Option<(&'a str, Stream)> {
        let is_docker = self.has_time && !self.has_other_keys;
        self.log.zip(self.stream).filter(|_| is_docker)
    }
}

/// The value at `a.b`, whether that is one key or a path through objects.
pub(super) fn lookup<'a>(object: &'a str, path: &str) -> Option<&'a str> {
    let mut found = None;
    for_each_member(object, |key, value| {
        found = found.or_else(|| match path.strip_prefix(key)? {
            "" => (value != "null").then_some(value),
            rest => lookup(value, rest.strip_prefix('.')?),
        });
    });
    found
}

/// Writes an object as `a.b=1 c="x y"`, sorted by key, and gives up past `limit` bytes.
fn render(object: &str, prefix: &mut String, depth: usize, limit: usize, out: &mut Vec<u8>) {
    let mut members = Vec::with_capacity(16);
    for_each_member(object, |key, value| members.push((key, value)));
    members.sort_unstable();
    for (key, value) in members {
        if out.len() > limit {
            return;
        }
        let has_members = value.starts_with('{') && value[1..].trim_ascii_start() != "}";
        if has_members && depth < MAX_DEPTH {
            let len = prefix.len();
            prefix.extend([key, "."]);
            render(value, prefix, depth + 1, limit, out);
            prefix.truncate(len);
        } else {
            let separator = if out.is_empty() { "" } else { " " };
            for part in [separator, prefix, key, "=", value] {
                out.extend_from_slice(part.as_bytes());
            }
        }
    }
}

/// Writes a row as `name=value` pairs, in the order of its columns. Its time is no part of that.
fn render_row(row: &str, found: &Found, out: &mut Vec<u8>) {
    let times = [KeyRole::Time, KeyRole::Date].map(|role| found.get(role));
    for_each_member(row, |name, value| {
        if times.iter().flatten().any(|&time| ptr::eq(time, value)) {
            return;
        }
        out.extend((!out.is_empty()).then_some(b' '));
        out.extend(name.bytes().map(|byte| if byte == b' ' { b'_' } else { byte }));
        out.push(b'=');
        let bare = inside_quotes(value).filter(|text| !text.contains([' ', '\\', '=']));
        out.extend_from_slice(bare.unwrap_or(value).as_bytes());
    });
}
