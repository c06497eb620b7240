//! Finds where headers end.
//!
//! A header has a time or a level, so lines are first grouped by where theirs is. From there a
//! group's header grows for as long as nearly all its lines have a column that no message would
//! start with. A group in which two formats part ways is split, and each part grows on its own.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::anchor::{anchor, opens_header, style};
use super::column::{Candidate, Column, lines, share};
use super::fields::{self, FieldClass as Class};
use crate::mine::limits::{
    LEVELS_IN_PLACE, MANY_MESSAGES, MAX_DELAY, MAX_STRONG_BRIDGE, MAX_WEAK_BRIDGE,
    MESSAGES_PER_NAME, MOST, NEARLY_ALL, OTHER_FORMAT_BY_LEVEL, OTHER_FORMAT_BY_TAG,
    SEPARATORS_IN_PLACE, SOME_MESSAGES, TAGS_IN_PLACE,
};
use crate::mine::shape::{Prefix, Shape};
use crate::mine::symbols::{Symbol, Symbols};
use crate::structure::{Outline, is_bracket};

/// The fields that a message seldom starts with.
const LANDMARKS: [Class; 6] =
    [Class::Level, Class::Time, Class::Delimiter, Class::Bracket, Class::Tag, Class::Separator];

/// A header, and the shapes that have it.
pub(super) struct Group {
    pub classes: Vec<Class>,
    /// Each shape, with the token at which each column ends.
    pub members: Vec<(usize, Vec<usize>)>,
}

pub(super) fn headers(shapes: &[Shape], symbols: &Symbols) -> Vec<Group> {
    let mut groups: BTreeMap<_, Vec<Candidate>> = BTreeMap::new();
    let candidate = |(index, shape)| {
        let fields = fields::split(shape, symbols);
        let candidate = Candidate { index, shape, symbols, fields, ends: Vec::new() };
        let styled =
            anchor(&candidate).map(|(offset, class)| (offset, class, style(&candidate, offset)));
        (styled, candidate)
    };
    let bare = shapes.par_iter().enumerate().filter(|(_, shape)| shape.prefix == Prefix::None);
    for (styled, candidate) in bare.map(candidate).collect::<Vec<_>>() {
        groups.entry(styled).or_default().push(candidate);
    }
    let all_lines: f64 = shapes.iter().map(|shape| shape.count as f64).sum();
    let bare_lines = groups.get(&None).map_or(0.0, |group| lines(group));

    let mut found = Vec::new();
    for (anchor, mut group) in groups {
        let Some((offset, class, _)) = anchor else { continue };
        let column = Column { group: &group, offset };
        let is_first_word = opens_sentence(column)
            || reads_as_sentence(column) && lines(&group) < NEARLY_ALL * all_lines;
        if opens_header(column, class, lines(&group) / all_lines, bare_lines / all_lines)
            && !(class == Class::Level && is_first_word)
        {
            let mut classes = Vec::new();
            advance(&mut group, &mut classes, Advance { offset, class });
            grow(group, classes, &mut found);
        }
    }
    found
}

/// The header takes the column at `offset`, and those before it.
#[derive(Clone, Copy)]
struct Advance {
    offset: usize,
    class: Class,
}

impl Advance {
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
            _ => {
                let begins_message = |field: &&fields::HeaderCell| {
                    self.class != Class::Word
                        && field.class == Class::Word
                        && !field.is_capitals
                        && !field.is_padded
                };
                candidate.field(self.offset).filter(|field| !begins_message(field)).map(|_| 0)
            }
        }
    }
}

/// Moves `group` past the step, and gives back the lines that do not have its column.
fn advance<'s>(
    group: &mut Vec<Candidate<'s>>,
    classes: &mut Vec<Class>,
    step: Advance,
) -> Vec<Candidate<'s>> {
    let misfits = group.extract_if(.., |candidate| step.delay_of(candidate).is_none()).collect();
    let usual = |offset| Column { group, offset }.usual_class().unwrap_or(Class::Word);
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

fn grow(mut group: Vec<Candidate>, mut classes: Vec<Class>, found: &mut Vec<Group>) {
    loop {
        if let Some(offsets) = uneven_levels(&group, &classes) {
            let mut parts: BTreeMap<_, Vec<Candidate>> = BTreeMap::new();
            offsets
                .into_iter()
                .zip(group)
                .for_each(|(offset, candidate)| parts.entry(offset).or_default().push(candidate));
            for (offset, mut part) in parts {
                let mut classes = classes.clone();
                if let Some(offset) = offset {
                    advance(&mut part, &mut classes, Advance { offset, class: Class::Level });
                }
                grow(part, classes, found);
            }
            return;
        }
        let Some(step) = next_step(&group, &classes) else { break };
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

    // By the number of their columns.
    let mut members: BTreeMap<usize, Vec<_>> = BTreeMap::new();
    let has_rivals = parts.len() > 1;
    for part in parts.into_values() {
        if has_rivals && is_other_format(&part, &classes, lines(&part) / total) {
            grow(part, classes.clone(), found);
            continue;
        }
        for candidate in part {
            let ends = column_ends(&candidate);
            members.entry(ends.len()).or_default().push((candidate.index, ends));
        }
    }
    for (columns, mut members) in members.into_iter().filter(|&(columns, _)| columns > 0) {
        members.sort_unstable();
        found.push(Group { classes: classes[..columns].to_vec(), members });
    }
}

/// The token at which each column ends, less the last ones if the header would end inside a bracket.
fn column_ends(Candidate { shape, fields, ends, .. }: &Candidate) -> Vec<usize> {
    let mut ends: Vec<usize> = ends.iter().map(|&end| fields[end - 1].tokens.end).collect();
    let outline = shape.outline_from(0);
    let is_cut = |end: usize| {
        (0..end).any(|index| is_bracket(shape.mark(index)) && outline.after(index) > end)
    };
    while ends.pop_if(|end| is_cut(*end)).is_some() {}
    ends
}

/// The offset of each line's level, if nearly all have a `LEVEL:` soon but not in one column, as
/// when only some have a user before it. Capitals count, since the other lines show levels there.
fn uneven_levels(group: &[Candidate], classes: &[Class]) -> Option<Vec<Option<usize>>> {
    if classes.contains(&Class::Level) {
        return None;
    }
    let offset_of = |candidate: &Candidate| {
        let mut marked = (0..=MAX_WEAK_BRIDGE)
            .take_while(|&offset| candidate.class(offset) != Some(Class::Word));
        marked.find(|&offset| {
            candidate.field(offset).is_some_and(|field| field.is_capitals)
                && candidate.text(offset).ends_with(':')
        })
    };
    let has_level = |candidate: &Candidate| {
        offset_of(candidate).is_some_and(|offset| candidate.class(offset) == Some(Class::Level))
    };
    (group.iter().any(has_level)
        && share(group, |candidate| offset_of(candidate).is_some()) >= NEARLY_ALL)
        .then(|| group.iter().map(offset_of).collect())
}

/// Whether a part of a group has more header, and is not just messages that begin alike.
fn is_other_format(part: &[Candidate], classes: &[Class], weight: f64) -> bool {
    let Some(step) = next_step(part, classes) else { return false };
    let column = Column { group: part, offset: step.offset };
    let is_varied = column.openings_after() >= SOME_MESSAGES;
    let brings_level = |offset| {
        Column { offset, ..column }.share(|field| field.class == Class::Level) >= NEARLY_ALL
    };
    if !classes.contains(&Class::Level) {
        return weight >= OTHER_FORMAT_BY_LEVEL
            && (0..=MAX_STRONG_BRIDGE).any(brings_level)
            && (is_varied || !column.is_prose())
            && !reads_as_sentence(column);
    }
    let closes = |offset| {
        let column = Column { offset, ..column };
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
    weight >= OTHER_FORMAT_BY_TAG
        && !is_closed(classes)
        && share(part, is_marked) >= MOST
        && (0..=MAX_WEAK_BRIDGE).any(closes)
}

/// Whether the header ends in what usually comes last: a tag, or a separator after a name.
fn is_closed(classes: &[Class]) -> bool {
    matches!(
        classes,
        [.., Class::Tag] | [.., Class::Bracket | Class::Name | Class::Word, Class::Separator]
    )
}

fn next_step(group: &[Candidate], classes: &[Class]) -> Option<Advance> {
    // In a row of cells with no message, all but the time and the level is data.
    let first = Column { group, offset: 0 };
    let is_data =
        !matches!(first.usual_class(), Some(Class::Time | Class::Level | Class::Delimiter));
    if is_data && first.is_table() {
        return None;
    }
    let reach = if classes.last() == Some(&Class::Tag) && classes.contains(&Class::Level) {
        0
    } else {
        MAX_STRONG_BRIDGE
    };
    for offset in 0..=reach {
        let column = Column { group, offset };
        if column.usual_class() == Some(Class::Quote) || !column.leaves_words() {
            break;
        }
        let mut steps = LANDMARKS.iter().map(|&class| Advance { offset, class });
        if let Some(step) = steps.find(|&step| is_landmark(column, step, classes)) {
            return Some(step);
        }
        // Several ordinary words in one field are the message, whatever follows them.
        if column.is_prose()
            && share(group, |candidate| !candidate.text(offset).contains(' ')) < MOST
        {
            break;
        }
    }
    let column = Column { group, offset: 0 };
    let step = Advance { offset: 0, class: column.usual_class()? };
    (!is_closed(classes) && is_plain_column(column) && !is_leading_id(column, classes))
        .then_some(step)
}

/// Whether nearly all lines have a time, level, bracket, tag or separator here, as header.
fn is_landmark(column: Column, step: Advance, classes: &[Class]) -> bool {
    let in_place = column.share(|field| field.is(step.class));
    if in_place == 0.0 {
        return false;
    }
    let bridge = || (0..step.offset).map(|offset| Column { offset, ..column });
    let openings = || column.messages_after();
    let bridge_holds = || match bridge().any(Column::is_prose) {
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
        Class::Level => {
            in_place >= LEVELS_IN_PLACE
                && !classes.contains(&Class::Level)
                && bridge_holds()
                && !opens_sentence(column)
                && !ends_title(column)
        }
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
        Class::Tag => {
            is_near
                && !is_leading_id(column, classes)
                && has_all(TAGS_IN_PLACE)
                && is_evident()
                && bridge_holds()
        }
        Class::Separator => {
            is_near && has_all(SEPARATORS_IN_PLACE) && is_evident() && bridge_holds()
        }
        Class::Number | Class::Name | Class::Word | Class::Quote => false,
    }
}

/// `Fatal error in …` is a sentence, unless the levels vary as only those of a column do.
fn opens_sentence(levels: Column) -> bool {
    reads_as_sentence(levels) && levels.distinct_values() < SOME_MESSAGES
}

fn reads_as_sentence(levels: Column) -> bool {
    let is_opening = |candidate: &Candidate| {
        let (level, next) = (candidate.text(levels.offset), candidate.text(levels.offset + 1));
        level.starts_with(char::is_uppercase)
            && level.ends_with(char::is_lowercase)
            && next.starts_with(char::is_lowercase)
    };
    levels.is_prose() && share(levels.group, is_opening) >= MOST
}

/// `SERVICE ALERT:` is a title, if no line has another level there.
fn ends_title(levels: Column) -> bool {
    let is_title = |candidate: &Candidate| {
        candidate.text(levels.offset).ends_with(':')
            && candidate
                .field(levels.offset - 1)
                .is_some_and(|field| field.class == Class::Word && field.is_capitals)
    };
    levels.offset > 0 && levels.distinct_values() == 1 && share(levels.group, is_title) >= MOST
}

/// After the level, `4F2A91: removed` has an id where a header would have a name.
fn is_leading_id(tags: Column, classes: &[Class]) -> bool {
    let is_id = |candidate: &Candidate| {
        candidate.field(tags.offset).is_some_and(|field| {
            field.tokens.len() == 2 && candidate.shape.symbols[field.tokens.start] == Symbol::VALUE
        }) && !candidate.text(tags.offset + 1).starts_with(char::is_uppercase)
    };
    tags.offset == 0 && classes.contains(&Class::Level) && share(tags.group, is_id) >= NEARLY_ALL
}

/// Whether a column with nothing to mark it is a header's all the same: a process id, a host, a
/// component.
fn is_plain_column(column: Column) -> bool {
    let openings = column.messages_after();
    let is_name = |field: &fields::HeaderCell| {
        matches!(field.class, Class::Number | Class::Name) && !field.is_prose
    };
    let is_narrow = || {
        MESSAGES_PER_NAME * column.distinct_values()
            <= column.openings_after().min(column.sentences_after())
    };
    column.leaves_words()
        && openings >= SOME_MESSAGES
        && !column.is_subject()
        && !column.is_message_by_form()
        && !(column.is_prose() && column.names_event())
        && column.share(|field| field.class != Class::Quote) >= NEARLY_ALL
        && (column.share(|field| field.is_padded) >= NEARLY_ALL
            || column.share(is_name) >= NEARLY_ALL
                && (MESSAGES_PER_NAME * column.distinct_values() <= openings
                    || column.varies_apart())
            || column.share(|field| !field.is_prose) >= NEARLY_ALL && is_narrow()
            || column.varies_apart()
                && (!column.is_prose() || column.openings_after() >= MANY_MESSAGES))
}
