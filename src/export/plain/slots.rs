//! The form of one slot, chosen by its type, its examples and what stands around it.

use std::cell::RefCell;

use foldhash::HashMap;
use regex::bytes::Regex;

use super::{PieceOptions, RulePiece, RuleValue, Standard, ValueForm, compiled};
use crate::export::expression::escaped_for_reading;
use crate::export::step::{Step, Takes};
use crate::pattern::{Extent, SlotType};

/// The marks that end a word.
const WORD_ENDS: &str = r#""'(),:;<=>[]{|}"#;
const TIMES: [Standard; 4] =
    [Standard::SyslogTimestamp, Standard::IsoTimestamp, Standard::HttpDate, Standard::Time];

thread_local! {
    /// The same few forms are tried for every slot.
    static WHOLE_VALUES: RefCell<HashMap<String, Option<Regex>>> = RefCell::default();
}

/// The piece for `steps[index]`.
pub(super) fn piece<'p>(steps: &[Step<'p>], index: usize) -> PieceOptions<'p> {
    let step = &steps[index];
    if let Some(text) = step.literal() {
        return RulePiece::text(text).into();
    }
    let (usual, careful) = match &step.takes {
        Takes::Words(words) => return value(step, ValueForm::Words(words.clone())).into(),
        Takes::Part(slot_type, joint) => (part(step, *slot_type, *joint), None),
        Takes::Slot(slot_type, Extent::One) => token(steps, index, *slot_type),
        Takes::Slot(slot_type, _) => span(step, *slot_type),
    };
    let careful = careful.unwrap_or_else(|| usual.clone());
    PieceOptions { usual: value(step, usual), careful: value(step, careful) }
}

pub(super) fn value<'p>(step: &Step<'p>, form: ValueForm) -> RulePiece<'p> {
    let is_number = matches!(form, ValueForm::Standard(Standard::Int | Standard::Number));
    let number = step.number.filter(|_| is_number);
    RulePiece::Value(RuleValue { field: step.field, form, number })
}

/// Whether `form` takes the whole of what the example has for `step`.
pub(super) fn suits(form: &ValueForm, step: &Step) -> bool {
    let is_match = |text: &str| {
        WHOLE_VALUES.with_borrow_mut(|known| {
            let regex = (known.entry(form.expression().into_owned()))
                .or_insert_with_key(|expression| compiled(&format!("^(?:{expression})$")));
            regex.as_ref().is_some_and(|regex| regex.is_match(text.as_bytes()))
        })
    };
    step.sample_text().is_none_or(is_match)
}

pub(super) fn time(step: &Step) -> ValueForm {
    let Some(sample) = step.sample_text() else { return ValueForm::Standards(&TIMES) };
    let mut standards = TIMES.into_iter().map(ValueForm::from);
    standards.find(|form| suits(form, step)).unwrap_or_else(|| ValueForm::time_like(sample))
}

fn part(step: &Step, slot_type: SlotType, joint: Option<char>) -> ValueForm {
    let up_to_joint = || match joint {
        Some(joint) => ValueForm::Own(format!(r"[^\s{joint}]*")),
        None => ValueForm::own(r"[-.\d]+"),
    };
    let typed = matches!(slot_type, SlotType::Integer | SlotType::Float).then(|| typed(slot_type));
    typed.flatten().map(|(usual, _)| usual).filter(|it| suits(it, step)).unwrap_or_else(up_to_joint)
}

/// The usual and the careful form of a type that has its own.
fn typed(slot_type: SlotType) -> Option<(ValueForm, ValueForm)> {
    let both = |standard: Standard| (standard.into(), standard.into());
    let any_or = |expression| (Standard::NotSpace.into(), ValueForm::own(expression));
    Some(match slot_type {
        SlotType::Integer => both(Standard::Int),
        SlotType::Float => both(Standard::Number),
        SlotType::Hex => both(Standard::Base16Num),
        SlotType::Ip => both(Standard::Ip),
        SlotType::Mac => both(Standard::Mac),
        SlotType::Uuid => both(Standard::Uuid),
        SlotType::Ipv4 => (Standard::Ip.into(), Standard::Ipv4.into()),
        SlotType::Ipv6 => (Standard::Ip.into(), Standard::Ipv6.into()),
        SlotType::Host => (Standard::IpOrHost.into(), ValueForm::own(r"[\w-]*[.:][\w.:-]+")),
        // Grok's own patterns for these differ between engines, and miss common values.
        SlotType::Email => any_or(r"[^\s<>@]+@[\w.-]+"),
        SlotType::Url => any_or(r"[\w+]+://\S*"),
        SlotType::Path => any_or(r"[\w.:~$-]*[/\\]\S*"),
        SlotType::Time | SlotType::String | SlotType::NotSpace => return None,
    })
}

fn token(steps: &[Step], index: usize, slot_type: SlotType) -> (ValueForm, Option<ValueForm>) {
    let (step, rest) = (&steps[index], &steps[index + 1..]);
    let sample = step.sample_text().unwrap_or_default();
    if slot_type == SlotType::Time || sample.contains(' ') && slot_type != SlotType::NotSpace {
        return (time(step), None);
    }
    // In `a:b` the first value must not run on to a colon in the second.
    let mut glued = rest.iter().take_while(|step| !step.follows_space());
    let mark = glued.next().and_then(Step::literal).filter(|mark| !sample.contains(mark));
    let any = match (glued.any(|step| step.words().is_none()), mark) {
        _ if sample.contains(' ') => Standard::Data.into(),
        (true, Some(mark)) if WORD_ENDS.contains(mark) && slot_type != SlotType::NotSpace => {
            ValueForm::Own(format!(r"[^\s{}]+", escaped_for_reading(mark)))
        }
        (true, _) => ValueForm::own(r"\S+?"),
        (false, _) => Standard::NotSpace.into(),
    };
    let word = || {
        let ends: String = WORD_ENDS.chars().filter(|&mark| !sample.contains(mark)).collect();
        ValueForm::Own(format!(r"[^\s{}]+", ends.replace('[', r"\[").replace(']', r"\]")))
    };
    let before = index.checked_sub(1).and_then(|before| steps[before].literal());
    let follows_sign = !step.follows_space() && before.is_some_and(|it| ".+-".contains(it));
    let (usual, careful) = match (typed(slot_type), step.label) {
        // Grok's `NUMBER` refuses to start there.
        (Some(_), _) if slot_type == SlotType::Float && follows_sign => {
            (ValueForm::own(r"\d+(?:\.\d+)?"), word())
        }
        (Some((ValueForm::Standard(Standard::NotSpace), careful)), _) => (any.clone(), careful),
        (Some(forms), _) => forms,
        (None, _) if slot_type == SlotType::NotSpace => (any.clone(), ValueForm::own(r"\S+?")),
        (None, Some("severity")) => (Standard::Word.into(), word()),
        (None, Some("srcuser" | "dstuser")) => (Standard::Username.into(), word()),
        (None, _) => (any.clone(), word()),
    };
    let careful = [careful, word()].into_iter().find(|form| suits(form, step));
    (if suits(&usual, step) { usual } else { any }, careful)
}

fn span(step: &Step, slot_type: SlotType) -> (ValueForm, Option<ValueForm>) {
    let row = typed(slot_type).map(|(_, form)| {
        let (one, repeat) = (form.expression(), if step.may_be_empty() { '*' } else { '+' });
        ValueForm::Own(format!(r"(?:\s*(?:{one})){repeat}?"))
    });
    let filled = (!step.may_be_empty()).then(|| ValueForm::own(r"\S.*?"));
    (Standard::Data.into(), row.filter(|row| suits(row, step)).or(filled))
}
