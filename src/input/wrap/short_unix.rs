//! `journalctl -o short-unix`: a syslog line whose time is a number.

use super::Layer;
use super::meta::epoch_time;
use crate::header::Envelope;
use crate::input::clean::starts_like;

const TIME: &str = "9999999999.999999 ";

#[inline(always)]
pub(super) fn may_match(line: &[u8]) -> bool {
    line.get(10) == Some(&b'.') && starts_like(line, TIME)
}

/// Writes the line with its time in RFC 3339.
pub(super) fn peel(line: &str, out: &mut Vec<u8>) -> Option<Layer> {
    let (time, rest) =
        line.split_at_checked(TIME.len() - 1).filter(|_| may_match(line.as_bytes()))?;
    let respelled =
        format!("{:.6}{rest}", epoch_time(time)?.display_with_offset(jiff::tz::Offset::UTC));
    Envelope::read(respelled.as_bytes())?;
    out.extend_from_slice(respelled.as_bytes());
    Some(Layer::Respelled)
}
