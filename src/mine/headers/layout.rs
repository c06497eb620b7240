//! A [`Layout`] is a learned header as elements: its punctuation is literal and all else is slots.

use super::fields::FieldClass;
use super::search::Group;
use crate::mine::limits::MAX_COLUMN_LEAD;
use crate::mine::shape::Shape;
use crate::mine::symbols::{Symbol, Symbols};
use crate::mine::template::{MinedElement, Sample, common_type, literal, slot, wide_slot};
use crate::pattern::{Slot, SlotType};

pub(crate) struct Layout {
    /// Each with the class of its column.
    pub elements: Vec<(FieldClass, MinedElement)>,
    classes: Vec<FieldClass>,
}

impl Layout {
    pub(super) fn new(group: &Group, shapes: &[Shape], symbols: &Symbols) -> Self {
        let column = |(index, &class): (usize, &FieldClass)| {
            let samples = group.members.iter().map(|(shape, ends)| {
                let start = index.checked_sub(1).map_or(0, |previous| ends[previous]);
                Sample { shape: &shapes[*shape], tokens: start..ends[index] }
            });
            elements(samples.collect(), class, symbols)
                .into_iter()
                .map(move |element| (class, element))
        };
        Self {
            elements: group.classes.iter().enumerate().flat_map(column).collect(),
            classes: group.classes.clone(),
        }
    }

    /// The kinds of its columns, in words.
    pub fn columns(&self) -> String {
        self.classes
            .iter()
            .map(|class| format!("{class:?}").to_lowercase())
            .collect::<Vec<_>>()
            .join(", ")
    }
}

fn elements(mut samples: Vec<Sample>, class: FieldClass, symbols: &Symbols) -> Vec<MinedElement> {
    let (mut front, mut back) = (Vec::new(), Vec::new());
    while all_have_same(&samples, Sample::first, |first| is_mark(first) || is_key(first))
        && front.len() < MAX_COLUMN_LEAD
    {
        front.push(literal(&samples[0].first()));
        samples.iter_mut().for_each(|sample| *sample = sample.trimmed(1, 0));
    }
    let closers = if class == FieldClass::Bracket { front.len().max(1) + 1 } else { 1 };
    while back.len() < closers
        && all_have_same(&samples, Sample::last, is_mark)
        && !closes_own_bracket(&samples[0])
    {
        back.insert(0, literal(&samples[0].last()));
        samples.iter_mut().for_each(|sample| *sample = sample.trimmed(0, 1));
    }
    let is_all_marks = samples.iter().all(|sample| sample.tokens.is_empty());
    front
        .into_iter()
        .chain((!is_all_marks).then(|| value(&samples, class, symbols)))
        .chain(back)
        .collect()
}

fn all_have_same<'s>(
    samples: &[Sample<'s>],
    pick: fn(&Sample<'s>) -> Sample<'s>,
    test: fn(&Sample) -> bool,
) -> bool {
    let fits = |sample: &Sample<'s>| {
        !sample.tokens.is_empty()
            && test(&pick(sample))
            && pick(sample).text() == pick(&samples[0]).text()
    };
    samples.iter().all(fits)
}

/// `Shop.Cart[0]` is one name.
fn closes_own_bracket(sample: &Sample) -> bool {
    let count = |marks: &[u8]| {
        sample.tokens.clone().filter(|&index| marks.contains(&sample.shape.mark(index))).count()
    };
    b")]".contains(&sample.shape.mark(sample.tokens.end - 1)) && count(b"([") >= count(b")]")
}

fn is_mark(sample: &Sample) -> bool {
    sample.shape.mark(sample.tokens.start) != 0
}

fn is_key(Sample { shape, tokens }: &Sample) -> bool {
    shape.symbols[tokens.start] != Symbol::VALUE
        && shape.mark(tokens.end) == b'='
        && shape.text_of(tokens.clone()).is_ascii()
}

/// Tomorrow's thread or component may have a colon or a space that today's lack.
fn value(samples: &[Sample], class: FieldClass, symbols: &Symbols) -> MinedElement {
    use SlotType::{Hex, Host, Path, String};
    // A pattern that matches by characters would see several tokens.
    let is_unspaced = samples.iter().any(|sample| !sample.text().is_ascii());
    match (common_type(samples, symbols), class) {
        (Some(String | Host | Hex | Path) | None, FieldClass::Bracket) => wide_slot(samples, true),
        (Some(String), _) if is_unspaced => wide_slot(samples, false),
        (Some(Host | Hex), _) => slot(samples, Slot::new(String)),
        (Some(slot_type), _) => slot(samples, Slot::new(slot_type)),
        (None, _) => wide_slot(samples, false),
    }
}
