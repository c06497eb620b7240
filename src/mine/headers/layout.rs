//! A [`Layout`] is a learned header as elements: its punctuation is literal and all else is slots.

use std::collections::BTreeMap;

use super::fields::FieldClass;
use super::parts::{Build, builds};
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
    /// The layouts of `group`, each with its members. There are several if a column of several
    /// values is built in several ways.
    pub(super) fn all_of(
        group: &Group,
        shapes: &[Shape],
        symbols: &Symbols,
    ) -> Vec<(Self, Vec<usize>)> {
        let column = |(index, &class): (usize, &FieldClass)| {
            let samples = group.members.iter().map(|(shape, ends)| {
                let start = index.checked_sub(1).map_or(0, |previous| ends[previous]);
                Sample { shape: &shapes[*shape], tokens: start..ends[index] }
            });
            LayoutColumn::new(samples.collect(), class)
        };
        let columns: Vec<LayoutColumn> = group.classes.iter().enumerate().map(column).collect();
        let mut alike: BTreeMap<Vec<&Build>, Vec<usize>> = BTreeMap::new();
        for member in 0..group.members.len() {
            let builds = columns.iter().filter_map(|column| Some(&column.builds.as_ref()?[member]));
            alike.entry(builds.collect()).or_default().push(member);
        }
        let layout = |members: Vec<usize>| {
            let of_column = |column: &LayoutColumn| {
                let class = column.class;
                column.elements(&members, symbols).into_iter().map(move |element| (class, element))
            };
            let elements = columns.iter().flat_map(of_column).collect();
            (Self { elements, classes: group.classes.clone() }, members)
        };
        alike.into_values().map(layout).collect()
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

/// What all lines have at its two ends, and what each has between them.
struct LayoutColumn<'s> {
    class: FieldClass,
    front: Vec<MinedElement>,
    back: Vec<MinedElement>,
    samples: Vec<Sample<'s>>,
    builds: Option<Vec<Build<'s>>>,
}

impl<'s> LayoutColumn<'s> {
    fn new(mut samples: Vec<Sample<'s>>, class: FieldClass) -> Self {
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
        Self { class, front, back, builds: builds(&samples), samples }
    }

    /// For some `members` that have one build.
    fn elements(&self, members: &[usize], symbols: &Symbols) -> Vec<MinedElement> {
        let part = |(position, constant): (usize, &Option<&str>)| {
            let token = |&member: &usize| self.samples[member].trimmed(position, 0).first();
            let samples: Vec<Sample> = members.iter().map(token).collect();
            if constant.is_some() {
                literal(&samples[0])
            } else {
                value(&samples, FieldClass::Name, symbols)
            }
        };
        let middle: Vec<MinedElement> = match &self.builds {
            Some(builds) if builds[members[0]].len() > 1 => {
                builds[members[0]].iter().enumerate().map(part).collect()
            }
            Some(_) => vec![value(
                &members.iter().map(|&it| self.samples[it].clone()).collect::<Vec<_>>(),
                self.class,
                symbols,
            )],
            None if self.samples.iter().all(|sample| sample.tokens.is_empty()) => Vec::new(),
            None => vec![value(&self.samples, self.class, symbols)],
        };
        [self.front.as_slice(), &middle, &self.back].concat()
    }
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
