//! The syslog envelope as liblognorm parsers.

use super::choice::{Choice, Parser};
use super::slots;
use crate::export::rule::{Header, Step};
use crate::header::Form;

/// `<PRI>TIME HOST PROGRAM[PID]:`, with or without the priority and the process id. Every choice
/// here multiplies the paths of all rules, so rarer forms are read only if the example has them.
pub(super) fn rfc3164(header: &Header, note: &mut dyn FnMut(&str)) -> Vec<Choice> {
    let Header { time, host, program, pid, has_spaced_tag, .. } = header;
    let mut choices = vec![priority(), slots::envelope_time(time, note)];
    if host.sample_text() != Some("") || header.form == Form::Rfc5424 {
        choices.extend([Choice::space(), part(host, Parser::new("word"))]);
    }
    // `last message repeated 2 times` has no tag.
    if program.sample_text() == Some("") {
        return choices;
    }
    let is_spaced = program.sample_text().is_some_and(|name| name.contains(' '));
    let name = Parser::to_any_of(if is_spaced { ":[" } else { ":[ " });
    choices.extend([Choice::space(), part(program, name)]);
    let number = Parser::new("number");
    match pid.words() {
        Some(_) => choices.extend([Choice::literal("["), part(pid, number), Choice::literal("]")]),
        None => {
            let number = number.named(pid.field);
            choices.push(Choice::optional([Parser::text("["), number, Parser::text("]")]));
        }
    }
    // A version or a remark can stand before the colon: `syslogd 1.4.1:`.
    let remark = || Choice::optional([Parser::new("whitespace"), Parser::to(": ")]);
    choices.extend(has_spaced_tag.then(remark));
    choices.push(Choice::literal(":"));
    choices
}

/// `<PRI>1 TIME HOST PROGRAM PID MSGID STRUCTURED-DATA`
pub(super) fn rfc5424(header: &Header) -> Vec<Choice> {
    let mut choices = vec![priority(), Choice::literal("1 ")];
    for step in [&header.time, &header.host, &header.program, &header.pid] {
        let value = Parser::new("word").named(step.field).loose();
        let any = || Choice::among([Parser::text("-"), value]);
        let wanted = step.words().map(|words| Choice::words(step.field, words));
        choices.extend([wanted.unwrap_or_else(any), Choice::space()]);
    }
    let data = vec![Parser::text("["), Parser::to("] "), Parser::text("]")];
    choices.extend([Choice::among([Parser::new("word")]), Choice::space()]);
    choices.push(Choice::row_or(data, [Parser::text("-")]));
    choices
}

fn priority() -> Choice {
    Choice::optional([Parser::text("<"), Parser::new("number"), Parser::text(">")])
}

fn part(step: &Step, any: Parser) -> Choice {
    match step.words() {
        Some(words) => Choice::words(step.field, words),
        None => Choice::among([any.named(step.field)]),
    }
}
