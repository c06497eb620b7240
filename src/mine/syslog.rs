//! What mining keeps of a syslog envelope, and whether to believe a doubtful one.

use foldhash::HashSet;

use super::{Prefix, Shape};
use crate::header::{Envelope, is_level};
use crate::scan::{self, Kind, Values};
use crate::vocabulary::lexicon;

/// What all the envelopes of a shape have in common.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Syslog {
    /// `None` if it may differ between lines.
    pub program: Option<String>,
    pub has_pid: bool,
    pub has_ipv4_host: bool,
}

impl Syslog {
    pub(super) fn new(envelope: &Envelope, program_varies: bool) -> Self {
        let is_constant = !program_varies && Values::new(envelope.program).next().is_none();
        Self {
            program: is_constant.then(|| String::from_utf8_lossy(envelope.program).into_owned()),
            has_pid: !envelope.pid.is_empty(),
            has_ipv4_host: scan::is_ipv4(envelope.host),
        }
    }
}

/// Takes the envelope from shapes that only happen to read `TIME word word: …`.
pub(super) fn settle_doubts(shapes: &mut [Shape]) {
    let is_syslog = |shape: &Shape| matches!(shape.prefix, Prefix::Syslog(_));
    let is_doubtful = |shape: &Shape| is_syslog(shape) && shape.message_start > 0;
    let starts_with_time =
        |shape: &Shape| shape.pieces.first().is_some_and(|piece| piece.token.kind == Kind::Time);

    let sure_hosts: HashSet<&[u8]> = shapes
        .iter()
        .filter(|shape| is_syslog(shape) && !is_doubtful(shape))
        .map(|shape| shape.host)
        .collect();
    let rivals = shapes.iter().filter(|shape| !is_syslog(shape) && starts_with_time(shape)).count();
    let doubtful = shapes.iter().filter(|shape| is_doubtful(shape)).count();
    let mostly_syslog = doubtful >= 4 * rivals;

    for shape in shapes.iter_mut().filter(|shape| is_doubtful(shape)) {
        let Prefix::Syslog(Syslog { program, has_ipv4_host, .. }) = &shape.prefix else { continue };
        let host_is_prose = lexicon::classify(&String::from_utf8_lossy(shape.host)).is_prose();
        let is_believed = !program.as_ref().is_some_and(|program| is_level(program.as_bytes()))
            && (*has_ipv4_host
                || sure_hosts.contains(shape.host)
                || mostly_syslog && (!host_is_prose || doubtful > 2));
        if !is_believed {
            (shape.prefix, shape.message_start) = (Prefix::None, 0);
        }
    }
}
