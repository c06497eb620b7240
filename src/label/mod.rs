//! Names the slots of a template.
//!
//! A [`Draft`] passes through the rules, one file each, from the surest to the least sure. A
//! label is given once in a pattern, and only to a slot whose values fit it: a wrong label is
//! worse than none.

mod columns;
mod draft;
mod keywords;
mod names;
mod pairs;
mod ports;
mod positions;
mod prekeys;
mod request;
pub(crate) mod syslog;
#[cfg(test)]
mod tests;

use draft::Draft;

use crate::mine::{Layout, Part};
use crate::pattern::{Condition, Element};
use crate::vocabulary::Vocabulary;

/// A template as a rule.
pub(crate) struct Labelled {
    /// A learned header, if there is one, and then the message.
    pub elements: Vec<Element>,
    pub header_length: usize,
    /// The keywords that became slots.
    pub conditions: Vec<Condition>,
}

/// `message` after `layout`, with types only.
pub(crate) fn unlabelled(
    layout: Option<&Layout>,
    message: &[Part],
    vocabulary: &Vocabulary,
) -> Labelled {
    let mut draft = Draft::new(layout, message, &[], vocabulary);
    names::apply(&mut draft);
    draft.finish()
}

/// `message` after `layout`, with labels other than those `taken` by its header.
pub(crate) fn labelled(
    layout: Option<&Layout>,
    message: &[Part],
    taken: &[&str],
    vocabulary: &Vocabulary,
) -> Labelled {
    let mut draft = Draft::new(layout, message, taken, vocabulary);
    names::apply(&mut draft);
    request::apply(&mut draft);
    if let Some(layout) = layout {
        columns::apply(&mut draft, layout);
    }
    pairs::apply(&mut draft);
    prekeys::apply(&mut draft);
    keywords::apply(&mut draft);
    positions::apply(&mut draft);
    prekeys::apply_to_ports(&mut draft);
    ports::apply(&mut draft);
    draft.finish()
}
