//! Finds where headers end.
//!
//! A header has a time or a level, so lines are first grouped by where theirs is. From there a
//! group's header grows for as long as nearly all its lines have a column that no message would
//! start with. A group in which two formats part ways is split, and each part grows on its own.

use std::collections::BTreeMap;

use super::anchor::{anchor, opens_header, style};
use super::evidence::{
    Candidate, Evidence, MANY_MESSAGES, NEARLY_ALL, SOME_MESSAGES, lines, share,
};
use super::fields::{self, FieldClass as Class};
use crate::mine::symbols::Symbols;
use crate::mine::{Prefix, Shape};

/// How many unremarkable columns may stand before a time, level or delimiter, and before a
/// bracket, tag or separator.
const MAX_STRONG_BRIDGE: usize = 6;
const MAX_WEAK_BRIDGE: usize = 2;
/// How many extra fields a tag or separator may be late by, as when a name has a space in it.
const MAX_DELAY: usize = 2;
/// The share of lines in which a tag must not be late, since messages have colons too.
const TAGS_IN_PLACE: f64 = 0.3;

/// The fields that a message seldom starts with.
const LANDMARKS: [Class; 6] =
    [Class::Level, Class::Time, Class::Delimiter, Class::Bracket, Class::Tag, Class::Separator];

/// A header, and the shapes that have it.
pub(super) struct Found {
    pub classes: Vec<Class>,
    /// Each shape, with the piece at which each column ends.
    pub members: Vec<(usize, Vec<usize>)>,
}

pub(super) fn headers(shapes: &[Shape], symbols: &Symbols) -> Vec<Found> {
    let mut groups: BTreeMap<_, Vec<Candidate>> = BTreeMap::new();
    for (index, shape) in
        shapes.iter().enumerate().filter(|(_, shape)| shape.prefix == Prefix::None)
    {
        let candidate = Candidate {
            index,
            shape,
            symbols,
            fields: fields::split(shape, symbols),
            ends: Vec::new(),
        };
        let styled =
            anchor(&candidate).map(|(offset, class)| (offset, class, style(&candidate, offset)));
        groups.entry(styled).or_default().push(candidate);
    }
    let all_lines: f64 = shapes.iter().map(|shape| shape.count as f64).sum();
    let bare_lines = groups.get(&None).map_or(0.0, |group| lines(group));

    let mut found = Vec::new();
    for (anchor, mut group) in groups {
        let Some((offset, class, _)) = anchor else { continue };
        if opens_header(
            Evidence { group: &group, offset },
            class,
            lines(&group) / all_lines,
            bare_lines / all_lines,
        ) {
            let mut classes = Vec::new();
            advance(&mut group, &mut classes, Step { offset, class });
            grow(group, classes, &mut found);
        }
    }
    found
}

/// The header takes the column at `offset`, and those before it.
#[derive(Clone, Copy)]
struct Step {
    offset: usize,
    class: Class,
}

impl Step {
    /// How many fields later than the rest this line reaches the column, if it has it at all.
    fn delay_of(self, candidate: &Candidate) -> Option<usize> {
        let has = |delay: &usize| {
            candidate.field(self.offset + delay).is_some_and(|field| field.is(self.class))
        };
        match self.class {
            Class::Tag | Class::Separator | Class::Delimiter | Class::Bracket => {
                (0..=if self.class == Class::Bracket { 0 } else { MAX_DELAY }).find(has)
            }
            Class::Time => Some(0).filter(has),
            // A level that is in no list, or a dash for a number, still fills the column.
            _ => candidate.field(self.offset).map(|_| 0),
        }
    }
}

/// Moves `group` past the step, and gives back the lines that do not have its column.
fn advance<'s>(
    group: &mut Vec<Candidate<'s>>,
    classes: &mut Vec<Class>,
    step: Step,
) -> Vec<Candidate<'s>> {
    let misfits = group.extract_if(.., |candidate| step.delay_of(candidate).is_none()).collect();
    let usual = |offset| Evidence { group, offset }.usual_class().unwrap_or(Class::Word);
    classes.extend((0..step.offset).map(usual).chain([step.class]));
    for candidate in group {
        let (cursor, delay) = (candidate.cursor(), step.delay_of(candidate).unwrap_or(0));
        // What makes a line late belongs to a tag itself, but stands before a separator.
        let first_late =
            if step.class == Class::Tag { step.offset } else { step.offset.saturating_sub(1) };
        candidate.ends.extend(
            (0..=step.offset)
                .map(|offset| cursor + offset + 1 + if offset >= first_late { delay } else { 0 }),
        );
    }
    misfits
}

fn grow(mut group: Vec<Candidate>, mut classes: Vec<Class>, found: &mut Vec<Found>) {
    while let Some(step) = next_step(&group, &classes) {
        let before = classes.clone();
        let misfits = advance(&mut group, &mut classes, step);
        if !misfits.is_empty() {
            grow(misfits, before, found);
        }
    }
    let total = lines(&group);
    let mut parts: BTreeMap<_, Vec<Candidate>> = BTreeMap::new();
    group
        .into_iter()
        .for_each(|candidate| parts.entry(candidate.class(0)).or_default().push(candidate));

    let mut members = Vec::new();
    let has_rivals = parts.len() > 1;
    for part in parts.into_values() {
        if has_rivals && is_other_format(&part, &classes, lines(&part) / total) {
            grow(part, classes.clone(), found);
            continue;
        }
        members.extend(part.into_iter().map(|Candidate { index, fields, ends, .. }| {
            (index, ends.iter().map(|&end| fields[end - 1].pieces.end).collect())
        }));
    }
    members.sort_unstable();
    if !members.is_empty() {
        found.push(Found { classes, members });
    }
}

/// Whether a part of a group has more header, and is not just messages that begin alike.
fn is_other_format(part: &[Candidate], classes: &[Class], weight: f64) -> bool {
    let Some(step) = next_step(part, classes) else { return false };
    let column = Evidence { group: part, offset: step.offset };
    let is_varied = column.openings_after() >= SOME_MESSAGES;
    let brings_level = |offset| {
        Evidence { offset, ..column }.share(|field| field.class == Class::Level) >= NEARLY_ALL
    };
    if !classes.contains(&Class::Level) {
        return weight >= 0.02
            && (0..=MAX_STRONG_BRIDGE).any(brings_level)
            && (is_varied || !column.is_prose());
    }
    let closes = |offset| {
        let column = Evidence { offset, ..column };
        matches!(column.usual_class(), Some(Class::Tag | Class::Separator | Class::Delimiter))
            && !column.is_prose()
            && column.openings_after() > SOME_MESSAGES
    };
    // Messages too begin `name:`, but seldom with a bracket or a qualified name.
    let is_marked = |candidate: &Candidate| {
        candidate.class(0) != Some(Class::Tag)
            || candidate.text(0).contains('.')
            || candidate.text(0).contains("::")
    };
    weight >= 0.15
        && !is_closed(classes)
        && share(part, is_marked) >= 0.5
        && (0..=MAX_WEAK_BRIDGE).any(closes)
}

/// Whether the header ends in what usually comes last: a tag, or a separator after a name.
fn is_closed(classes: &[Class]) -> bool {
    matches!(
        classes,
        [.., Class::Tag] | [.., Class::Bracket | Class::Name | Class::Word, Class::Separator]
    )
}

fn next_step(group: &[Candidate], classes: &[Class]) -> Option<Step> {
    let reach = if classes.last() == Some(&Class::Tag) && classes.contains(&Class::Level) {
        0
    } else {
        MAX_STRONG_BRIDGE
    };
    for offset in 0..=reach {
        let column = Evidence { group, offset };
        if column.usual_class() == Some(Class::Quote) || !column.leaves_words() {
            break;
        }
        let mut steps = LANDMARKS.iter().map(|&class| Step { offset, class });
        if let Some(step) = steps.find(|&step| is_landmark(column, step, classes)) {
            return Some(step);
        }
        // Several ordinary words in one field are the message, whatever follows them.
        if column.is_prose()
            && share(group, |candidate| !candidate.text(offset).contains(' ')) < 0.5
        {
            break;
        }
    }
    let column = Evidence { group, offset: 0 };
    let step = Step { offset: 0, class: column.usual_class()? };
    (!is_closed(classes) && is_plain_column(column)).then_some(step)
}

/// Whether nearly all lines have a time, level, bracket, tag or separator here, as header.
fn is_landmark(column: Evidence, step: Step, classes: &[Class]) -> bool {
    let in_place = column.share(|field| field.is(step.class));
    if in_place == 0.0 {
        return false;
    }
    let bridge = || (0..step.offset).map(|offset| Evidence { offset, ..column });
    let openings = || column.messages_after();
    let bridge_holds = || match bridge().any(Evidence::is_prose) {
        true => {
            column.openings_after() >= MANY_MESSAGES
                && bridge().all(|bridged| {
                    !bridged.is_prose()
                        || !bridged.names_event() && bridged.distinct_values() <= openings()
                })
        }
        false => true,
    };
    let has_all = |least_in_place| {
        in_place >= least_in_place
            && share(column.group, |candidate| step.delay_of(candidate).is_some()) >= NEARLY_ALL
    };
    let is_evident = || (step.offset == 0 && !column.is_prose()) || openings() >= 2;
    let is_near = step.offset <= MAX_WEAK_BRIDGE
        && (!is_closed(classes) || step.offset == 0 && openings() >= MANY_MESSAGES);
    match step.class {
        Class::Level => in_place >= 0.8 && !classes.contains(&Class::Level) && bridge_holds(),
        Class::Time => {
            has_all(NEARLY_ALL)
                && (step.offset == 0 || openings() >= SOME_MESSAGES)
                && bridge_holds()
        }
        Class::Delimiter => {
            has_all(NEARLY_ALL) && (step.offset == 0 || openings() >= 2) && bridge_holds()
        }
        Class::Bracket => {
            is_near
                && has_all(NEARLY_ALL)
                && (step.offset == 0 || openings() >= SOME_MESSAGES)
                && bridge_holds()
        }
        Class::Tag => is_near && has_all(TAGS_IN_PLACE) && is_evident() && bridge_holds(),
        Class::Separator => is_near && has_all(0.05) && is_evident() && bridge_holds(),
        Class::Number | Class::Name | Class::Word | Class::Quote => false,
    }
}

/// Whether a column with nothing to mark it is a header's all the same: a process id, a host, a
/// component.
fn is_plain_column(column: Evidence) -> bool {
    let openings = column.messages_after();
    let is_name = |field: &fields::Field| {
        matches!(field.class, Class::Number | Class::Name) && !field.is_prose
    };
    let is_narrow = || 3 * column.distinct_values() <= column.openings_after();
    column.leaves_words()
        && openings >= SOME_MESSAGES
        && !(column.is_prose() && column.names_event())
        && column.share(|field| field.class != Class::Quote) >= NEARLY_ALL
        && (column.share(|field| field.is_padded) >= NEARLY_ALL
            || column.share(is_name) >= NEARLY_ALL
                && (3 * column.distinct_values() <= openings || column.varies_apart())
            || column.share(|field| !field.is_prose) >= NEARLY_ALL && is_narrow()
            || column.varies_apart()
                && (!column.is_prose() || column.openings_after() >= MANY_MESSAGES))
}
