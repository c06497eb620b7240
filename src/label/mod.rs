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

use crate::mine::{Layout, MinedElement};
use crate::pattern::{Condition, Element};
use crate::vocabulary::Vocabulary;

/// A template as a rule.
pub(crate) struct Labelled {
    /// A learned header, if there is one, and then the message.
    pub elements: Vec<Element>,
    pub header_length: usize,
    /// The keywords that became slots.
    pub conditions: Vec<Condition>,
    /// For each label, what the rule that gave it went by.
    pub reasons: foldhash::HashMap<String, &'static str>,
}

/// `message` after `layout`, with types only.
pub(crate) fn unlabelled(
    layout: Option<&Layout>,
    message: &[MinedElement],
    vocabulary: &Vocabulary,
) -> Labelled {
    let mut draft = Draft::new(layout, message, &[], vocabulary);
    names::apply(&mut draft);
    draft.finish()
}

/// `message` after `layout`, with labels other than those `taken` by its header.
pub(crate) fn labelled(
    layout: Option<&Layout>,
    message: &[MinedElement],
    taken: &[&str],
    vocabulary: &Vocabulary,
) -> Labelled {
    let mut draft = Draft::new(layout, message, taken, vocabulary);
    names::apply(&mut draft);
    draft.apply(request::apply, "its place in an HTTP request");
    if let Some(layout) = layout {
        draft.apply(|draft| columns::apply(draft, layout), "what its column holds");
    }
    draft.apply(pairs::apply, "its key");
    draft.apply(prekeys::apply, "the words before it");
    draft.apply(keywords::apply, "the word is a keyword of this kind");
    draft.apply(positions::apply, "its position among the slots of its type");
    draft.apply(prekeys::apply_to_ports, "the word and the address before it");
    draft.apply(ports::apply, "the address that it is glued to");
    draft.finish()
}
