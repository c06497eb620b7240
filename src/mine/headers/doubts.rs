//! Whether to believe a doubtful syslog envelope.

use foldhash::HashSet;

use crate::header::is_level;
use crate::mine::limits::{SOME_MESSAGES, SYSLOG_MAJORITY};
use crate::mine::shape::{Prefix, Shape, Syslog};
use crate::scan::Kind;
use crate::vocabulary::lexicon::{self, WordClass};

/// Takes the envelope from shapes that only happen to read `TIME word word: …`.
pub(super) fn settle_doubts(shapes: &mut [Shape]) {
    let is_syslog = |shape: &Shape| matches!(shape.prefix, Prefix::Syslog(_));
    let is_doubtful = |shape: &Shape| is_syslog(shape) && shape.message_start > 0;
    let starts_with_time =
        |shape: &Shape| shape.tokens.first().is_some_and(|token| token.kind == Kind::Time);

    let sure_hosts: HashSet<&[u8]> = shapes
        .iter()
        .filter(|shape| is_syslog(shape) && !is_doubtful(shape))
        .map(|shape| shape.host)
        .collect();
    let rivals = shapes.iter().filter(|shape| !is_syslog(shape) && starts_with_time(shape)).count();
    let doubtful = shapes.iter().filter(|shape| is_doubtful(shape)).count();
    let mostly_syslog = doubtful >= SYSLOG_MAJORITY * rivals;

    for shape in shapes.iter_mut().filter(|shape| is_doubtful(shape)) {
        let Prefix::Syslog(Syslog { program, has_ipv4_host, .. }) = &shape.prefix else { continue };
        let host_is_prose = lexicon::classify(&String::from_utf8_lossy(shape.host)).is_prose();
        let ends_phrase = program
            .as_ref()
            .is_some_and(|program| lexicon::classify(program) == WordClass::Grammar);
        let is_believed = !program.as_ref().is_some_and(|program| is_level(program.as_bytes()))
            && (*has_ipv4_host
                || sure_hosts.contains(shape.host)
                || mostly_syslog && (!host_is_prose || doubtful >= SOME_MESSAGES && !ends_phrase));
        if !is_believed {
            (shape.prefix, shape.message_start) = (Prefix::None, 0);
        }
    }
}
