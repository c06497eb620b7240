//! The syslog envelope as pieces. Rarer forms are read only if the example has them.

use super::{RulePiece, Spacing, Standard, ValueForm, slots};
use crate::export::rule::EnvelopeSteps;
use crate::export::step::Step;
use crate::header::Form;

const SPACE: RulePiece = RulePiece::Gap(Spacing::One);
/// One daemon's files change from the first to the second when it is upgraded.
const USUAL_TIMES: ValueForm =
    ValueForm::Standards(&[Standard::SyslogTimestamp, Standard::IsoTimestamp]);

/// From the start of the line to the host: the same for all programs.
pub(super) fn origin<'p>(header: &EnvelopeSteps<'p>) -> Vec<RulePiece<'p>> {
    let EnvelopeSteps { time, host, form, .. } = header;
    let mut pieces = vec![RulePiece::Optional(vec![RulePiece::skipped(r"<\d+>")])];
    pieces.extend((*form == Form::Rfc5424).then(|| RulePiece::text("1 ")));
    let time_form = if slots::suits(&USUAL_TIMES, time) { USUAL_TIMES } else { slots::time(time) };
    pieces.push(part(time, time_form));
    match (host.sample_text(), form) {
        (Some(""), Form::Rfc5424) => pieces.push(RulePiece::text(" -")),
        (Some(""), _) => {}
        _ => pieces.extend([SPACE, part(host, Standard::NotSpace.into())]),
    }
    pieces
}

/// From the host to the message.
pub(super) fn tag<'p>(header: &EnvelopeSteps<'p>) -> Vec<RulePiece<'p>> {
    let EnvelopeSteps { program, pid, .. } = header;
    let number = part(pid, Standard::Int.into());
    let unless_wanted = |pieces: Vec<RulePiece<'p>>| match pid.words() {
        Some(_) => pieces,
        None => vec![RulePiece::Optional(pieces)],
    };
    let has_program = program.sample_text() != Some("");
    if header.form == Form::Rfc5424 {
        let name = has_program.then(|| part(program, Standard::NotSpace.into()));
        let opening = vec![SPACE, name.unwrap_or(RulePiece::text("-")), RulePiece::skipped(" -?")];
        let closing = vec![RulePiece::skipped(r" \S+ (?:-|(?:\[(?:[^\]\\]|\\.)*\])+)")];
        return [opening, unless_wanted(vec![number]), closing].concat();
    }
    // `last message repeated 2 times` has no tag.
    if !has_program {
        return Vec::new();
    }
    let is_spaced = program.sample_text().is_some_and(|name| name.contains(' '));
    let mut pieces = vec![RulePiece::Gap(Spacing::OneOrMore)];
    // BusyBox and Solaris write the priority in words.
    let if_marked = |expression| {
        header.is_marked.then(|| RulePiece::Optional(vec![RulePiece::skipped(expression)]))
    };
    pieces.extend(if_marked(r"\w+\.\w+ "));
    pieces.push(part(program, ValueForm::own(if is_spaced { r"[^:\[]+" } else { r"[^\s:\[]+" })));
    pieces.extend(unless_wanted(vec![RulePiece::text("["), number, RulePiece::text("]")]));
    // A version or a remark can stand before the colon: `syslogd 1.4.1:`.
    let remark = || RulePiece::Optional(vec![RulePiece::skipped(" [^:]*")]);
    pieces.extend(header.has_spaced_tag.then(remark));
    pieces.push(RulePiece::text(":"));
    pieces.extend(if_marked(r" \[ID \d+ \w+\.\w+\]"));
    pieces
}

fn part<'p>(step: &Step<'p>, any: ValueForm) -> RulePiece<'p> {
    slots::value(step, step.words().map_or(any, |words| ValueForm::Words(words.to_vec())))
}
