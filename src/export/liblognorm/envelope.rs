//! The syslog envelope as liblognorm parsers.

use super::choice::{Choice, LognormParser};
use super::slots;
use crate::export::rule::EnvelopeSteps;
use crate::export::step::Step;
use crate::header::Form;

/// `<PRI>TIME HOST PROGRAM[PID]:`, with or without the priority and the process id. Every choice
/// here multiplies the paths of all rules, so rarer forms are read only if the example has them.
pub(super) fn rfc3164(header: &EnvelopeSteps, note: &mut dyn FnMut(&str)) -> Vec<Choice> {
    let EnvelopeSteps { time, host, program, pid, has_spaced_tag, .. } = header;
    let mut choices = vec![priority(), slots::envelope_time(time, note)];
    if host.sample_text() != Some("") || header.form == Form::Rfc5424 {
        choices.extend([Choice::space(), part(host, LognormParser::new("word"))]);
    }
    // `last message repeated 2 times` has no tag.
    if program.sample_text() == Some("") {
        return choices;
    }
    let is_spaced = program.sample_text().is_some_and(|name| name.contains(' '));
    let name = LognormParser::to_any_of(if is_spaced { ":[" } else { ":[ " });
    choices.extend([Choice::space(), part(program, name)]);
    let number = LognormParser::new("number");
    match pid.words() {
        Some(_) => choices.extend([Choice::literal("["), part(pid, number), Choice::literal("]")]),
        None => {
            let number = number.named(pid.field);
            choices.push(Choice::optional([
                LognormParser::text("["),
                number,
                LognormParser::text("]"),
            ]));
        }
    }
    // A version or a remark can stand before the colon: `syslogd 1.4.1:`.
    let remark = || Choice::optional([LognormParser::new("whitespace"), LognormParser::to(": ")]);
    choices.extend(has_spaced_tag.then(remark));
    choices.push(Choice::literal(":"));
    choices
}

/// `<PRI>1 TIME HOST PROGRAM PID MSGID STRUCTURED-DATA`
pub(super) fn rfc5424(header: &EnvelopeSteps) -> Vec<Choice> {
    let mut choices = vec![priority(), Choice::literal("1 ")];
    for step in [&header.time, &header.host, &header.program, &header.pid] {
        let value = LognormParser::new("word").named(step.field).loose();
        let any = || Choice::among([LognormParser::text("-"), value]);
        let wanted = step.words().map(|words| Choice::words(step.field, words));
        choices.extend([wanted.unwrap_or_else(any), Choice::space()]);
    }
    let data = vec![LognormParser::text("["), LognormParser::to("] "), LognormParser::text("]")];
    choices.extend([Choice::among([LognormParser::new("word")]), Choice::space()]);
    choices.push(Choice::row_or(data, [LognormParser::text("-")]));
    choices
}

fn priority() -> Choice {
    Choice::optional([
        LognormParser::text("<"),
        LognormParser::new("number"),
        LognormParser::text(">"),
    ])
}

fn part(step: &Step, any: LognormParser) -> Choice {
    match step.words() {
        Some(words) => Choice::words(step.field, words),
        None => Choice::among([any.named(step.field)]),
    }
}
