//! A [`Sight`] is what is looked at in the records of one pattern.

use std::borrow::Cow;

use super::closing;
use super::signs::{FAILURE, RESERVED, RecordView, SEVERITY, Sign};
use super::value;
use crate::pattern::{Match, Pattern, SlotType};
use crate::scan::Kind;
use crate::vocabulary::lexicon;

#[derive(Clone, Debug, Default)]
pub(super) struct Sight {
    /// The elements that the `seen` line names or, if there is none, might come to name.
    pub slots: Vec<usize>,
    /// The elements of the message that take words, and are searched for words of failure.
    pub texts: Vec<usize>,
}

impl Sight {
    pub fn of(pattern: &Pattern) -> Self {
        let seen = pattern.seen.as_ref();
        let names = |name: &str| seen.map(|seen| seen.get(name).is_some());
        let (mut slots, mut texts) = (Vec::new(), Vec::new());
        for (index, name, slot) in pattern.slots() {
            let may_close = closing::may_close(pattern, index);
            let is_text =
                may_close && index >= pattern.header_length() && slot.slot_type >= SlotType::String;
            let is_free = name == SEVERITY || !RESERVED.contains(&name);
            slots.extend((is_free && names(name).unwrap_or(may_close)).then_some(index));
            texts.extend(
                (is_text && names(FAILURE) != Some(false) && names(name) != Some(true))
                    .then_some(index),
            );
        }
        Self { slots, texts }
    }

    /// What a sign is called in the `seen` line of `pattern`, if it counts there. A level in the
    /// line overrules the wrapper's, and a key beside the message gives way to a field.
    pub fn name_of<'n>(pattern: &Pattern, sign: &'n str) -> Option<Cow<'n, str>> {
        match sign {
            _ if pattern.position_of(sign).is_none() => Some(sign.into()),
            SEVERITY => None,
            _ if RESERVED.contains(&sign) => Some(sign.into()),
            _ => Some(format!("extra.{sign}").into()),
        }
    }

    /// Shows `each` the signs of a record, and what its slots hold.
    #[inline]
    pub fn look(&self, view: &RecordView, found: &Match, mut each: impl FnMut(Sign)) {
        if view.may_have_signs() {
            view.signs(|sign| {
                if let Some(name) = Self::name_of(found.pattern(), sign.name) {
                    each(Sign { name: &name, ..sign });
                }
            });
        }
        self.look_at_slots(found, each);
    }

    #[inline]
    pub fn look_at_slots(&self, found: &Match, mut each: impl FnMut(Sign)) {
        for &index in &self.slots {
            let logged = &*String::from_utf8_lossy(found.value_at(index));
            if let Some(value) = value::of_slot(logged, found.tokens_at(index)) {
                each(Sign { name: found.pattern().name_at(index), value: &value, logged });
            }
        }
        self.failures(found)
            .for_each(|word| each(Sign { name: FAILURE, value: word, logged: word }));
    }

    /// Whether the slots show only what the shape and the classes of its integers tell. The name
    /// of an exception may lie in an id or a path, and other values move the words after them.
    pub fn sees_only_shape(&self, found: &Match) -> bool {
        self.slots.iter().all(|&index| match found.tokens_at(index) {
            [only] => !matches!(only.kind, Kind::Id | Kind::Path | Kind::Url),
            tokens => tokens.iter().all(|token| matches!(token.kind, Kind::Word | Kind::Punct)),
        })
    }

    /// The words of failure in the texts.
    pub fn failures<'a>(&self, found: &Match<'a>) -> impl Iterator<Item = &'static str> {
        let words = self.texts.iter().flat_map(|&index| found.texts_at(index));
        words.filter(|(kind, _)| *kind == Kind::Word).filter_map(|(_, word)| lexicon::failure(word))
    }
}
