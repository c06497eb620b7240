//! The keys of a wrapper other than its message.
//!
//! Few commands want them, so a pass keeps none. [`extras`] unwraps the raw line a second
//! time, with a [`Meta`] that asks each layer for an [`Extra`] of every key.

use std::collections::{HashMap, HashSet};

use super::meta::{Found, Meta};
use super::{Unwrapper, quoted};
use crate::header::{Envelope, parameters, split_priority};
use crate::input::clean::to_utf8;
use crate::input::dialect::Dialect;

/// A key and its value, each as JSON text.
#[derive(Debug)]
pub(crate) struct Extra {
    pub key: String,
    pub value: String,
    /// The label and value that it gives as one of [`Meta::fields`], if it is a usual key.
    pub field: Option<(&'static str, String)>,
}

impl Extra {
    /// `key` is as written, less its quotes.
    pub(super) fn json(key: &str, value: &str) -> Extra {
        Extra {
            key: quoted::mend_surrogates(&["\"", key, "\""].concat()),
            value: quoted::mend_surrogates(value),
            field: field(key, value),
        }
    }

    /// logfmt has no types, so every value is a string.
    pub(super) fn logfmt(key: &str, value: &str) -> Extra {
        Extra {
            key: ["\"", key, "\""].concat(),
            value: serde_json::Value::from(quoted::unquoted(value)).to_string(),
            field: field(key, value),
        }
    }

    pub(super) fn text(key: &str, value: &[u8]) -> Extra {
        let quoted = |text: &str| serde_json::Value::from(text).to_string();
        Extra { key: quoted(key), value: quoted(&to_utf8(value)), field: None }
    }

    /// The key and the value without their quotes and escapes.
    pub fn unquoted(&self) -> (String, String) {
        (plain(&self.key), plain(&self.value))
    }

    /// The value, if `path` is the key; or what lies in it, if `path` goes on: `user.name`.
    pub fn value_at(&self, path: &str) -> Option<String> {
        match path.strip_prefix(&plain(&self.key))? {
            "" => Some(plain(&self.value)),
            rest => super::json::lookup(&self.value, rest.strip_prefix('.')?).map(plain),
        }
    }
}

fn plain(json: &str) -> String {
    quoted::unquoted(json).into_owned()
}

/// Whether `text` may be an RFC 5424 line.
#[inline]
pub(in crate::input) fn may_have_structured_data(text: &[u8]) -> bool {
    split_priority(text).1.starts_with(b"1 ")
}

/// The parameters of RFC 5424. One whose name is taken is called `element.name`.
fn structured_data(text: &[u8], extras: &mut Vec<Extra>) {
    let data = Envelope::read(text).map_or(&[][..], |envelope| envelope.structured_data);
    let mut uses = HashMap::new();
    for (element, name, value) in parameters(&to_utf8(data)) {
        let count = uses.entry(name).and_modify(|count| *count += 1).or_insert(1);
        let key = match count {
            1 => name.to_owned(),
            2 => format!("{element}.{name}"),
            _ => format!("{element}.{name}.{count}"),
        };
        extras.push(Extra::text(&key, value.as_bytes()));
    }
}

/// The innermost JSON object of each line, if it has none of the usual message keys.
pub(in crate::input) fn objects_without_message<'a>(
    lines: impl Iterator<Item = &'a [u8]>,
    dialect: &Dialect,
) -> Vec<String> {
    let (mut unwrapper, mut meta) = (Unwrapper::default(), Meta::default());
    meta.unread = Some(Vec::new());
    for line in lines.filter(|line| line.contains(&b'{')) {
        unwrapper.begin(line, dialect, &mut meta);
        unwrapper.finish(dialect, &mut meta, |_| {});
    }
    meta.unread.unwrap_or_default()
}

fn field(key: &str, value: &str) -> Option<(&'static str, String)> {
    let (mut found, mut meta) = (Found::default(), Meta::default());
    found.offer(key, value);
    meta.absorb(&found);
    meta.fields().next().map(|(label, value)| (label, value.to_owned()))
}

/// The keys around the message of a line in `pieces`, whose clean form is `text`.
/// Of equal keys, the last stays.
pub(in crate::input) fn extras<'a>(
    mut pieces: impl Iterator<Item = &'a [u8]>,
    text: &[u8],
    dialect: &Dialect,
) -> Vec<Extra> {
    let (mut unwrapper, mut meta) = (Unwrapper::default(), Meta::default());
    meta.extras = Some(Vec::new());
    unwrapper.begin(pieces.next().unwrap_or_default(), dialect, &mut meta);
    for piece in pieces {
        unwrapper.add_piece(piece, dialect);
    }
    unwrapper.finish(dialect, &mut meta, |_| {});

    let mut extras = meta.extras.unwrap_or_default();
    structured_data(text, &mut extras);
    let mut seen = HashSet::with_capacity(extras.len());
    let mut is_last: Vec<_> = extras.iter().rev().map(|extra| seen.insert(&extra.key)).collect();
    extras.retain(|_| is_last.pop() == Some(true));
    extras
}
