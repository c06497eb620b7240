//! Messages inside JSON, logfmt and container logs.
//!
//! The [`Unwrapper`] peels one layer after another off a line. Each format writes
//! the message to a buffer and what it says about the message to a [`Meta`].

mod cri;
mod extra;
mod json;
mod logfmt;
mod meta;
mod quoted;

use std::mem;

pub(super) use extra::Extra;
pub(super) use extra::extras;
pub(crate) use meta::Meta;

use super::clean::{clean_line, is_utf8};
use super::report::Oddity;

/// Enough for logfmt in JSON in a container log, shipped as JSON.
const MAX_LAYERS: usize = 4;

/// A test that is quick enough for every line, and rarely wrong for plain text.
#[inline(always)]
pub(super) fn may_be_wrapped(line: &[u8]) -> bool {
    match line.first() {
        Some(b'{') => true,
        Some(b'0'..=b'9') => cri::may_match(line),
        _ => logfmt::may_match(line),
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
    /// JSON with no message; its keys and values were written instead.
    Rendered,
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
pub(super) struct Unwrapper<'a> {
    field: Option<&'a str>,
    outer: Layer,
    message: Vec<u8>,
    /// `None` for a line in pieces: one may end inside a character.
    was_utf8: Option<bool>,
    spare: Vec<u8>,
    spare_meta: Meta,
}

impl<'a> Unwrapper<'a> {
    pub fn new(field: Option<&'a str>) -> Self {
        Unwrapper { field, ..Unwrapper::default() }
    }

    pub fn begin(&mut self, line: &[u8], meta: &mut Meta) {
        meta.clear();
        self.message.clear();
        self.outer = peel(line, self.field, meta, &mut self.message);
        if !self.outer.is_wrapper() {
            self.message.extend_from_slice(line);
        }
        self.was_utf8 = (!self.wants_piece()).then(|| is_utf8(line));
    }

    pub fn wants_piece(&self) -> bool {
        matches!(self.outer, Layer::Container { is_partial, .. } if is_partial)
    }

    /// Takes `line` if it is the next piece of the current one.
    pub fn add_piece(&mut self, line: &[u8]) -> bool {
        let layer = self.peek(line);
        let follows = matches!(
            (self.outer, layer),
            (Layer::Container { stream: a, .. }, Layer::Container { stream: b, .. }) if a == b
        );
        if follows {
            self.outer = layer;
            self.message.extend_from_slice(&self.spare);
        }
        follows
    }

    /// Whether `line` is a piece that the next line may continue.
    pub fn is_partial(&mut self, line: &[u8]) -> bool {
        matches!(self.peek(line), Layer::Container { is_partial, .. } if is_partial)
    }

    fn peek(&mut self, line: &[u8]) -> Layer {
        self.spare.clear();
        peel(line, self.field, &mut self.spare_meta, &mut self.spare)
    }

    /// Peels the inner layers.
    pub fn finish(&mut self, meta: &mut Meta, mut note: impl FnMut(Oddity)) -> Unwrapped<'_> {
        if !self.was_utf8.unwrap_or_else(|| is_utf8(&self.message)) {
            note(Oddity::NotUtf8);
        }
        let mut layer = self.outer;
        let mut wants_header = false;
        let (mut sought_field, mut found_field) = (false, false);
        for depth in 1.. {
            match layer {
                Layer::Text => break,
                Layer::BrokenJson => {
                    note(Oddity::BrokenJson);
                    break;
                }
                Layer::Rendered => {
                    sought_field = true;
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
            if depth == MAX_LAYERS || !may_be_wrapped(inner) || inner.contains(&b'\n') {
                break;
            }
            self.spare.clear();
            layer = peel(inner, self.field, meta, &mut self.spare);
            if layer.is_wrapper() {
                mem::swap(&mut self.message, &mut self.spare);
            }
        }
        if self.field.is_some() && sought_field && !found_field {
            note(Oddity::MissingField);
        }
        Unwrapped { message: &self.message, is_wrapped: self.outer.is_wrapper(), wants_header }
    }
}

/// Takes one layer off `line`, writing what is inside to `out`, which must be empty.
fn peel(line: &[u8], field: Option<&str>, meta: &mut Meta, out: &mut Vec<u8>) -> Layer {
    // Before cleaning, which would spoil the ends of a piece.
    if let Some(layer) = cri::peel(line, meta, out) {
        return layer;
    }
    let line = clean_line(line);
    if line.starts_with('{') {
        json::peel(&line, field, meta, out)
    } else {
        cri::peel(line.as_bytes(), meta, out)
            .or_else(|| logfmt::peel(&line, field, meta, out))
            .unwrap_or(Layer::Text)
    }
}
