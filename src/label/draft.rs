//! A [`Draft`] is a pattern while it is being labelled.

use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::Labelled;
use crate::mine::{Layout, MinedElement};
use crate::pattern::{Condition, Element, Slot, SlotType};
use crate::scan::{Kind, Words};
use crate::vocabulary::Vocabulary;

pub(super) struct Draft<'v> {
    pub vocabulary: &'v Vocabulary,
    pub elements: Vec<MinedElement>,
    header_length: usize,
    taken: HashSet<String>,
    /// Literals that introduce a value, and so must stay literals.
    keys: HashSet<usize>,
    conditions: Vec<Condition>,
    /// What the rule at work goes by, and that for each label given.
    reason: &'static str,
    reasons: HashMap<String, &'static str>,
}

impl<'v> Draft<'v> {
    pub fn new(
        layout: Option<&Layout>,
        message: &[MinedElement],
        taken: &[&str],
        vocabulary: &'v Vocabulary,
    ) -> Self {
        let header = layout.into_iter().flat_map(|layout| &layout.elements).map(|(_, mined)| mined);
        let elements: Vec<MinedElement> = header.chain(message).cloned().collect();
        Self {
            vocabulary,
            header_length: elements.len() - message.len(),
            elements,
            taken: taken.iter().map(|&label| label.to_owned()).collect(),
            keys: HashSet::default(),
            conditions: Vec::new(),
            reason: "",
            reasons: HashMap::default(),
        }
    }

    /// Applies a rule. `reason` is what `explain` says of the labels that it gives.
    pub fn apply(&mut self, rule: impl FnOnce(&mut Self), reason: &'static str) {
        self.reason = reason;
        rule(self);
    }

    pub fn finish(self) -> Labelled {
        let elements = self.elements.into_iter().map(|mined| mined.element).collect();
        Labelled {
            elements,
            header_length: self.header_length,
            conditions: self.conditions,
            reasons: self.reasons,
        }
    }

    /// The positions of the message's elements.
    pub fn message(&self) -> Range<usize> {
        self.header_length..self.elements.len()
    }

    pub fn literal(&self, index: usize) -> Option<&str> {
        self.elements.get(index)?.element.literal()
    }

    /// The literal at `index`, unless it is punctuation.
    pub fn word(&self, index: usize) -> Option<&str> {
        let is_word = |text: &&str| {
            Words::new(text.as_bytes(), 0..text.len()).all(|token| token.kind == Kind::Word)
        };
        self.literal(index).filter(is_word)
    }

    pub fn slot(&self, index: usize) -> Option<&Slot> {
        self.elements.get(index)?.element.slot()
    }

    pub fn label(&self, index: usize) -> Option<&str> {
        self.slot(index)?.label()
    }

    /// The label at `index`, if it is that of an address or a host.
    pub fn address_label(&self, index: usize) -> Option<&str> {
        self.label(index).filter(|label| label.contains("ip") || label.ends_with("host"))
    }

    /// The type of the slot at `index`, if it has no label yet.
    pub fn open_type(&self, index: usize) -> Option<SlotType> {
        self.slot(index).filter(|slot| slot.label.is_none()).map(|slot| slot.slot_type)
    }

    /// Whether the element at `index` touches the one before it.
    pub fn is_glued(&self, index: usize) -> bool {
        self.elements.get(index).is_some_and(|mined| mined.is_glued)
    }

    pub fn mark_key(&mut self, index: usize) {
        self.keys.insert(index);
    }

    pub fn is_key(&self, index: usize) -> bool {
        self.keys.contains(&index)
    }

    /// Gives the open slot at `index` the first of `labels` that is free and fits it.
    pub fn offer(&mut self, index: usize, labels: &[impl AsRef<str>]) -> bool {
        labels.iter().any(|label| self.give(index, label.as_ref()))
    }

    /// Gives the open slot at `index` this label, if it is free and fits.
    pub fn give(&mut self, index: usize, label: &str) -> bool {
        let default =
            self.vocabulary.labels.default_type(label).filter(|_| !self.taken.contains(label));
        let Some(MinedElement { element: Element::Slot(slot @ Slot { label: None, .. }), .. }) =
            self.elements.get_mut(index)
        else {
            return false;
        };
        let Some((default, slot_type)) =
            default.and_then(|default| Some((default, fit(slot, label, default)?)))
        else {
            return false;
        };
        (slot.label, slot.slot_type) = (Some((label.to_owned(), default)), slot_type);
        self.taken.insert(label.to_owned());
        self.reasons.insert(label.to_owned(), self.reason);
        true
    }

    /// Turns the word at `index` into a slot that a `when` line ties to that word. It is the only
    /// slot that labelling makes, and the template keeps the word.
    pub fn tie(&mut self, index: usize, label: &str) {
        let slot = Element::Slot(Slot::new(SlotType::String));
        let original = std::mem::replace(&mut self.elements[index].element, slot);
        match original.literal().filter(|_| self.give(index, label)) {
            Some(word) => self.conditions.push(Condition::new(label, word)),
            None => self.elements[index].element = original,
        }
    }
}

/// The type that `slot` has under a label, or `None` if its values are not of that kind.
fn fit(slot: &Slot, label: &str, default: SlotType) -> Option<SlotType> {
    use SlotType::{Email, Host, Integer, Ip, Ipv4, Ipv6, NotSpace, String};
    let is_name = label.ends_with("user") || label.ends_with("group");
    match (slot.slot_type, default) {
        (own, _) if own == default => Some(own),
        (Ipv4 | Ipv6, Ip) => Some(Ip),
        // Where a host is announced, tomorrow's may be a name or an address.
        (Ipv4 | Ipv6 | Ip | Host, String) if label.ends_with("host") => Some(String),
        (Integer | Email | Host, String) if is_name => Some(String),
        (NotSpace, String) => Some(NotSpace),
        (own, String) if !is_name && !label.ends_with("host") => Some(own),
        (NotSpace, Integer) if label.starts_with("bytes") => Some(NotSpace),
        _ => None,
    }
}
