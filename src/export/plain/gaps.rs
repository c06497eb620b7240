//! The space between two steps. A pattern takes any, but a rule that says so everywhere is hard to
//! read, so it keeps to the example's except where logs are known to vary.

use super::{PieceOptions, RulePiece, Spacing};
use crate::export::step::Step;

/// A value follows these with no space, even an empty one.
const OPENERS: [&str; 7] = ["=", "(", "[", "<", "{", "\"", "'"];
/// Columns of a header are padded inside these.
const COLUMN_OPENERS: [&str; 4] = ["[", "(", "<", "|"];
const COLUMN_CLOSERS: [&str; 5] = ["]", ")", ">", "|", ":"];

pub(super) fn between<'p>(step: &Step, next: &Step, after_next: Option<&Step>) -> PieceOptions<'p> {
    // Programs line up the keys in `a: 1  b: 2`.
    let parts_pairs = step.number.is_some() && after_next.and_then(Step::literal) == Some(":");
    let is_needed = step.needs_space_before(next);
    let lenient = match next.is_glued {
        true => Spacing::None,
        false if is_needed => Spacing::OneOrMore,
        false => Spacing::Any,
    };
    let usual = match &next.sample {
        _ if next.is_glued => Spacing::None,
        None if is_needed => Spacing::One,
        None if step.may_be_empty() && next.starts_word() => Spacing::One,
        None => Spacing::Any,
        Some(sample) if next.is_header => in_header(step, next, &sample.gap),
        Some(sample) if parts_pairs && next.starts_word() && !sample.gap.is_empty() => {
            Spacing::OneOrMore
        }
        Some(sample) => in_message(step, next, &sample.gap),
    };
    // Without a space, text that may be empty could end inside a word.
    let careful =
        if usual == Spacing::One && step.is_stretchy() { Spacing::OneOrMore } else { lenient };
    PieceOptions { usual: RulePiece::Gap(usual), careful: RulePiece::Gap(careful) }
}

fn is_one_of(step: &Step, marks: &[&str]) -> bool {
    step.literal().is_some_and(|mark| marks.contains(&mark))
}

fn in_header(step: &Step, next: &Step, gap: &str) -> Spacing {
    let may_be_padded = is_one_of(step, &COLUMN_OPENERS) && next.field.is_some() && !next.is_time()
        || is_one_of(next, &COLUMN_CLOSERS) && step.field.is_some() && !step.is_time();
    match gap {
        _ if may_be_padded || step.may_be_empty() || next.may_be_empty() => Spacing::Any,
        "" => Spacing::None,
        _ => Spacing::OneOrMore,
    }
}

fn in_message(step: &Step, next: &Step, gap: &str) -> Spacing {
    let follows_empty = step.sample_text() == Some("");
    match gap {
        "" if next.may_be_empty() && is_one_of(step, &OPENERS) => Spacing::None,
        _ if next.may_be_empty() => Spacing::Any,
        "" => Spacing::None,
        // The space may be that before the missing value.
        _ if follows_empty && !next.starts_word() => Spacing::Any,
        " " => Spacing::One,
        _ => Spacing::OneOrMore,
    }
}
