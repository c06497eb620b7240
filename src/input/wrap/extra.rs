//! The keys of a wrapper other than its message.
//!
//! Few commands want them, so a pass keeps none. [`extras`] unwraps the raw line a second
//! time, with a [`Meta`] that asks each layer for an [`Extra`] of every key.

use std::collections::HashSet;

use super::meta::{Found, Meta};
use super::{Unwrapper, quoted};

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
        let mut text = Vec::new();
        quoted::unquote(value, &mut text);
        Extra {
            key: ["\"", key, "\""].concat(),
            value: serde_json::Value::from(String::from_utf8_lossy(&text)).to_string(),
            field: field(key, value),
        }
    }
}

fn field(key: &str, value: &str) -> Option<(&'static str, String)> {
    let (mut found, mut meta) = (Found::default(), Meta::default());
    found.offer(key, value);
    meta.absorb(&found);
    meta.fields().next().map(|(label, value)| (label, value.to_owned()))
}

/// The keys around the message of a line in `pieces`, in order. Of equal keys, the last stays.
pub(in crate::input) fn extras<'a>(
    mut pieces: impl Iterator<Item = &'a [u8]>,
    message_key: Option<&str>,
) -> Vec<Extra> {
    let (mut unwrapper, mut meta) = (Unwrapper::new(message_key), Meta::default());
    meta.extras = Some(Vec::new());
    unwrapper.begin(pieces.next().unwrap_or_default(), &mut meta);
    for piece in pieces {
        unwrapper.add_piece(piece);
    }
    unwrapper.finish(&mut meta, |_| {});

    let mut extras = meta.extras.unwrap_or_default();
    let mut seen = HashSet::with_capacity(extras.len());
    let mut is_last: Vec<_> = extras.iter().rev().map(|extra| seen.insert(&extra.key)).collect();
    extras.retain(|_| is_last.pop() == Some(true));
    extras
}
