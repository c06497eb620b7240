//! A [`Layout`] is a learned header as parts: its punctuation is literal and all else is slots.

use super::fields::FieldClass;
use super::search::Found;
use crate::mine::parts::{Run, common_type, literal, slot_part, wide_slot};
use crate::mine::{Part, Shape};
use crate::pattern::{Extent, Slot, SlotType};
use crate::scan::Kind;

pub(crate) struct Layout {
    pub columns: Vec<Column>,
}

pub(crate) struct Column {
    pub class: FieldClass,
    pub parts: Vec<Part>,
}

impl Layout {
    pub(super) fn new(found: &Found, shapes: &[Shape]) -> Self {
        let column = |(index, &class): (usize, &FieldClass)| {
            let runs = found.members.iter().map(|(shape, ends)| {
                let start = index.checked_sub(1).map_or(0, |previous| ends[previous]);
                Run { shape: &shapes[*shape], range: start..ends[index] }
            });
            Column { class, parts: parts(runs.collect(), class) }
        };
        Self { columns: found.classes.iter().enumerate().map(column).collect() }
    }
}

fn parts(mut runs: Vec<Run>, class: FieldClass) -> Vec<Part> {
    let (mut front, mut back) = (Vec::new(), Vec::new());
    while all_have_same(&runs, |run| run.nth(0), |run| is_mark(run) || is_key(run))
        && front.len() < 3
    {
        front.push(literal(&runs[0].nth(0)));
        runs.iter_mut().for_each(|run| *run = run.trimmed(1, 0));
    }
    let closers = if class == FieldClass::Bracket { front.len().max(1) + 1 } else { 1 };
    while back.len() < closers && all_have_same(&runs, |run| run.nth_back(0), is_mark) {
        back.insert(0, literal(&runs[0].nth_back(0)));
        runs.iter_mut().for_each(|run| *run = run.trimmed(0, 1));
    }
    let is_all_marks = runs.iter().all(|run| run.range.is_empty());
    front.into_iter().chain((!is_all_marks).then(|| value(&runs, class))).chain(back).collect()
}

fn all_have_same<'s>(
    runs: &[Run<'s>],
    pick: fn(&Run<'s>) -> Run<'s>,
    test: fn(&Run) -> bool,
) -> bool {
    let fits = |run: &Run<'s>| {
        !run.range.is_empty() && test(&pick(run)) && pick(run).text() == pick(&runs[0]).text()
    };
    runs.iter().all(fits)
}

fn is_mark(run: &Run) -> bool {
    run.pieces()[0].token.kind == Kind::Punct
}

fn is_key(run: &Run) -> bool {
    run.pieces()[0].value.is_none() && run.shape.mark(run.range.end) == b'='
}

/// Tomorrow's thread or component may have a colon or a space that today's lack.
fn value(runs: &[Run], class: FieldClass) -> Part {
    match (common_type(runs), class) {
        (
            Some(SlotType::String | SlotType::Host | SlotType::Hex | SlotType::Path) | None,
            FieldClass::Bracket,
        ) => {
            let may_be_empty = runs.iter().any(|run| run.range.is_empty());
            slot_part(
                runs,
                Slot::span(if may_be_empty { Extent::ZeroOrMore } else { Extent::OneOrMore }),
            )
        }
        (Some(SlotType::Host | SlotType::Hex), _) => slot_part(runs, Slot::new(SlotType::String)),
        (Some(slot_type), _) => slot_part(runs, Slot::new(slot_type)),
        (None, _) => wide_slot(runs),
    }
}
