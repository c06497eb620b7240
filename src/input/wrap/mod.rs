//! Messages inside JSON, logfmt, container logs and security events, or behind a prefix.
//!
//! The [`Unwrapper`] peels one layer after another off a line. Each format writes
//! the message to a buffer and what it says about the message to a [`Meta`].

mod cri;
mod extra;
mod json;
mod logfmt;
mod members;
mod meta;
mod prefix;
mod quoted;
mod security;
mod short_unix;
mod state;

use std::mem;

pub(super) use extra::Extra;
pub(super) use extra::{extras, may_have_structured_data, objects_without_message};
pub(super) use meta::{KeyRole, NUMBERED_LEVELS};
pub(crate) use meta::{Meta, epoch_time};
pub(super) use prefix::{SourcePrefix, collector_time};
pub(super) use security::may_hold_security_event;

use super::clean::{clean_line, is_utf8, without_escapes};
use super::dialect::{Dialect, KeyRoles};
use super::report::Oddity;

/// Enough for logfmt in JSON in a container log, shipped as JSON.
const MAX_LAYERS: usize = 4;

/// A test that is quick enough for every line, and rarely wrong for plain text.
#[inline(always)]
pub(super) fn may_be_wrapped(line: &[u8]) -> bool {
    match line.first() {
        Some(b'{') => true,
        Some(b'0'..=b'9') => {
            cri::may_match(line) || short_unix::may_match(line) || prefix::may_match(line)
        }
        _ => logfmt::may_match(line) || prefix::may_match(line),
    }
}

/// The two outputs of a container. Pieces of a line all come from the same one.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stream {
    Stdout,
    Stderr,
}

/// What peeling found.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Layer {
    /// No wrapper; nothing was written.
    #[default]
    Text,
    /// Nothing was written.
    BrokenJson,
    Message {
        is_named_field: bool,
    },
    /// JSON with no message, or with one that the journal withheld. Its keys and values were written.
    Rendered {
        is_withheld: bool,
    },
    /// The same line, as the rest of the crate can read it.
    Respelled,
    Container {
        stream: Stream,
        is_partial: bool,
    },
}

impl Layer {
    fn is_wrapper(self) -> bool {
        !matches!(self, Layer::Text | Layer::BrokenJson)
    }
}

pub(super) struct Unwrapped<'a> {
    /// Not yet cleaned, and perhaps several lines.
    pub message: &'a [u8],
    pub is_wrapped: bool,
    /// A wrapper around the message names its program.
    pub wants_header: bool,
}

/// Unwraps a line: [`begin`](Self::begin), any number of
/// [`add_piece`](Self::add_piece), then [`finish`](Self::finish).
#[derive(Default)]
pub(super) struct Unwrapper {
    outer: OuterLayer,
    message: Vec<u8>,
    /// `None` for a line in pieces: one may end inside a character.
    was_utf8: Option<bool>,
    spare: Vec<u8>,
    spare_meta: Meta,
}

#[derive(Clone, Copy, Default)]
struct OuterLayer {
    layer: Layer,
    has_prefix: bool,
    lane: u32,
}

impl OuterLayer {
    /// `out` gets all of `line` if that was no wrapper.
    #[inline]
    fn new(layer: Layer, line: &[u8], out: &mut Vec<u8>) -> Self {
        if !layer.is_wrapper() {
            out.extend_from_slice(line);
        }
        let lane = if let Layer::Container { stream, .. } = layer { 1 + stream as u32 } else { 0 };
        Self { layer, has_prefix: false, lane }
    }
}

impl Unwrapper {
    pub fn begin(&mut self, line: &[u8], dialect: &Dialect, meta: &mut Meta) {
        self.outer = peel_outer(line, dialect, meta, &mut self.message);
        self.was_utf8 = (!self.wants_piece()).then(|| is_utf8(line));
    }

    /// The same for a JSON object that needs no cleaning.
    #[inline]
    pub fn begin_object(&mut self, line: &str, dialect: &Dialect, meta: &mut Meta) {
        meta.clear();
        self.message.clear();
        let layer = json::peel(line, dialect, dialect.columns.as_ref(), meta, &mut self.message);
        self.outer = OuterLayer::new(layer, line.as_bytes(), &mut self.message);
        self.was_utf8 = (!self.wants_piece()).then_some(true);
    }

    /// A hash of the container and the stream that the line names; 0 if it names neither.
    pub fn lane(&self) -> u32 {
        self.outer.lane
    }

    pub fn wants_piece(&self) -> bool {
        matches!(self.outer.layer, Layer::Container { is_partial, .. } if is_partial)
    }

    /// Takes `line` if it is the next piece of the current one.
    pub fn add_piece(&mut self, line: &[u8], dialect: &Dialect) -> bool {
        let piece = peel_outer(line, dialect, &mut self.spare_meta, &mut self.spare);
        let follows =
            matches!(piece.layer, Layer::Container { .. }) && piece.lane == self.outer.lane;
        if follows {
            self.outer = piece;
            self.message.extend_from_slice(&self.spare);
        }
        follows
    }

    /// Peels the inner layers.
    pub fn finish(
        &mut self,
        dialect: &Dialect,
        meta: &mut Meta,
        mut note: impl FnMut(Oddity),
    ) -> Unwrapped<'_> {
        if !self.was_utf8.unwrap_or_else(|| is_utf8(&self.message)) {
            note(Oddity::NotUtf8);
        }
        let mut layer = self.outer.layer;
        let mut wants_header = false;
        let (mut sought_field, mut found_field) = (false, false);
        for depth in 1.. {
            match layer {
                Layer::Text | Layer::Respelled => break,
                Layer::BrokenJson => {
                    note(Oddity::BrokenJson);
                    break;
                }
                Layer::Rendered { is_withheld } => {
                    if is_withheld {
                        note(Oddity::Withheld);
                    }
                    // A row has no key for an empty cell.
                    sought_field = depth > 1 || dialect.columns.is_none();
                    break;
                }
                Layer::Message { is_named_field } => {
                    sought_field = true;
                    found_field |= is_named_field;
                }
                Layer::Container { .. } => {}
            }
            wants_header = meta.sender().is_some();
            let inner = self.message.trim_ascii_end();
            if depth == MAX_LAYERS
                || !(may_be_wrapped(inner) || may_hold_security_event(inner))
                || inner.contains(&b'\n')
            {
                break;
            }
            self.spare.clear();
            let inner = prefix::strip_own_time(inner, meta);
            layer = peel(inner, dialect, None, meta, &mut self.spare);
            if layer.is_wrapper() {
                mem::swap(&mut self.message, &mut self.spare);
            }
        }
        if dialect.field.is_some() && sought_field && !found_field {
            note(Oddity::MissingField);
        }
        let is_wrapped = self.outer.has_prefix || self.outer.layer.is_wrapper();
        Unwrapped { message: &self.message, is_wrapped, wants_header }
    }
}

/// Takes the prefix and the first layer off `line`. `out` gets what is left, even if that is all.
fn peel_outer(line: &[u8], dialect: &Dialect, meta: &mut Meta, out: &mut Vec<u8>) -> OuterLayer {
    meta.clear();
    out.clear();
    let may_have_prefix = !dialect.is_text && !line.starts_with(b"{\"");
    let plain = may_have_prefix.then(|| without_escapes(line));
    let prefixed = plain.as_ref().and_then(|plain| prefix::strip(plain, dialect));
    let mut lane = 0;
    if let Some(prefixed) = &prefixed {
        meta.set(KeyRole::Time, prefixed.time);
        meta.is_whole_record = prefixed.is_own_time;
        for (name, value) in prefixed.columns.into_iter().filter(|(name, _)| !name.is_empty()) {
            lane = crc32fast::hash(value) ^ u32::rotate_left(lane, 1);
            meta.extras.iter_mut().for_each(|extras| extras.push(Extra::text(name, value)));
        }
    }
    let line = prefixed.as_ref().map_or(line, |prefixed| prefixed.rest);
    let layer = if dialect.is_text {
        Layer::Text
    } else {
        peel(line, dialect, dialect.columns.as_ref(), meta, out)
    };
    let outer = OuterLayer::new(layer, line, out);
    OuterLayer { has_prefix: prefixed.is_some(), lane: lane ^ outer.lane, ..outer }
}

/// Takes one layer off `line`, writing what is inside to `out`, which must be empty. `columns` are
/// given if the line is a row of a table.
fn peel(
    line: &[u8],
    dialect: &Dialect,
    columns: Option<&KeyRoles>,
    meta: &mut Meta,
    out: &mut Vec<u8>,
) -> Layer {
    // Before cleaning, which would spoil the ends of a piece.
    if let Some(layer) = cri::peel(line, meta, out) {
        return layer;
    }
    let (line, field) = (clean_line(line), dialect.field.as_deref());
    if line.starts_with('{') {
        json::peel(&line, dialect, columns, meta, out)
    } else {
        cri::peel(line.as_bytes(), meta, out)
            .or_else(|| logfmt::peel(&line, field, meta, out))
            .or_else(|| short_unix::peel(&line, out))
            .or_else(|| security::peel(&line, field, meta, out))
            .unwrap_or(Layer::Text)
    }
}
