//! A [`Message`] is what can be known of a frame: all of its header, a part, or none.

use std::borrow::Cow;
use std::io::Write;

use jiff::Timestamp;

use super::Priority;
use crate::calendar::Calendar;
use crate::header::{Envelope, Line, is_level, split_priority};
use crate::input::{has_controls, to_utf8};
use crate::scan::{MAX_TOKENS, time};

pub(crate) struct Message<'a> {
    pub priority: Priority,
    /// The header's time, or else when the message came.
    pub date: Timestamp,
    /// The parts that the header lacks are empty.
    pub envelope: Envelope<'a>,
    /// The tail of the text, with all its lines.
    pub payload: &'a [u8],
    /// The tail that follows the priority and the time.
    pub(super) body: &'a [u8],
    /// What patterns are matched against: the first line, or the payload's if there is no tag.
    pub(super) line: &'a [u8],
}

impl<'a> Message<'a> {
    /// Reads `text`, which came at `now`. A header that must be mended is rebuilt in `spare`.
    #[inline]
    pub(super) fn read(
        text: &'a [u8],
        now: Timestamp,
        calendar: &mut Calendar,
        spare: &'a mut Vec<u8>,
    ) -> Self {
        let line = first_line(text);
        let Some(envelope) = Envelope::read(line) else {
            return Self::read_partly(text, now, calendar, spare);
        };
        // The time, if there is one, is a slice of the line.
        let time_end = match envelope.time {
            [] => line.len() - split_priority(line).1.len(),
            time => time.as_ptr_range().end.addr() - line.as_ptr().addr(),
        };
        Self {
            priority: Priority::new(envelope.priority),
            date: calendar.read(envelope.time).unwrap_or(now),
            envelope,
            payload: &text[line.len() - envelope.message.len()..],
            body: text[time_end..].trim_ascii_start(),
            line,
        }
    }

    fn read_partly(
        text: &'a [u8],
        now: Timestamp,
        calendar: &mut Calendar,
        spare: &'a mut Vec<u8>,
    ) -> Self {
        let line = first_line(text);
        let tail = |part: &[u8]| &text[line.len() - part.len()..];
        let (number, rest) = split_priority(line);
        let dated = time::read(rest, 0).and_then(|(_, end)| {
            Some((calendar.read(&rest[..end])?, rest[end..].trim_ascii_start()))
        });
        let (date, rest) = dated.unwrap_or((now, rest));
        let (priority, body) = (Priority::new(number), tail(rest));
        if let Some((envelope, line)) =
            number.and_then(|number| with_standard_time(number, date, rest, spare))
        {
            return Self { priority, date, envelope, payload: tail(envelope.message), body, line };
        }
        // Without a priority this is not syslog, and no part of it is a header.
        let payload = if number.is_some() { body } else { text };
        let (envelope, line) = (Envelope::default(), first_line(payload));
        Self { priority, date, envelope, payload, body: payload, line }
    }

    /// The line as the matcher sees it, unless it must first be cleaned or clipped.
    pub(super) fn plain_line(&self) -> Option<Line<'a>> {
        let text = self.line;
        let is_plain = !self.envelope.program.is_empty()
            && text.len() <= MAX_TOKENS
            && text.last().is_some_and(|last| !last.is_ascii_whitespace())
            && !has_controls(text);
        is_plain.then_some(Line { text, envelope: Some(self.envelope), is_clipped: false })
    }
}

/// Reads a tag that follows no time, or one of another form, by putting a BSD time before it.
#[cold]
fn with_standard_time<'a>(
    priority: u8,
    date: Timestamp,
    rest: &[u8],
    line: &'a mut Vec<u8>,
) -> Option<(Envelope<'a>, &'a [u8])> {
    line.clear();
    write!(line, "<{priority}>{} ", date.strftime("%b %e %T")).ok()?;
    let start = line.len();
    line.extend_from_slice(rest);
    let envelope = Envelope::read(line)?;
    // `disk full: retrying` and `error: no disk` are prose.
    let is_tag = envelope.host.is_empty()
        && !envelope.program.is_empty()
        && line[start..].starts_with(envelope.program)
        && !is_level(envelope.program);
    is_tag.then_some((envelope, line))
}

pub(super) fn first_line(text: &[u8]) -> &[u8] {
    &text[..memchr::memchr(b'\n', text).unwrap_or(text.len())]
}

/// `bytes` as UTF-8, without the line end or NUL that senders add. As in files, bytes that are not
/// UTF-8 are read as Windows-1252.
pub(super) fn decode(mut bytes: &[u8]) -> Cow<'_, [u8]> {
    while let [text @ .., b'\n' | b'\r' | 0] = bytes {
        bytes = text;
    }
    match to_utf8(bytes) {
        Cow::Borrowed(text) => Cow::Borrowed(text.as_bytes()),
        Cow::Owned(text) => Cow::Owned(text.into_bytes()),
    }
}

#[cfg(test)]
mod tests {
    use bstr::ByteSlice;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn calendar_at(now: Timestamp) -> Calendar {
        let mut calendar = Calendar::new(None, None);
        calendar.arrive(now);
        calendar
    }

    fn parts(text: &str) -> String {
        let (now, mut spare) = ("2025-06-01T12:00:00Z".parse().unwrap(), Vec::new());
        let Message { date, envelope, payload, .. } =
            Message::read(text.as_bytes(), now, &mut calendar_at(now), &mut spare);
        let parts = [envelope.host, envelope.program, envelope.pid, payload].join(&b'|');
        format!("{}|{}", date.strftime("%m-%d"), parts.as_bstr())
    }

    #[test]
    fn keeps_what_can_be_known() {
        for (text, expected) in [
            ("<38>Mar  5 10:44:22 sshd[1]: a\nb", "03-05||sshd|1|a\nb"),
            ("<38>Mar  5 10:44:22 gate cron: a", "03-05|gate|cron||a"),
            ("<38>1 2025-03-05T23:00:00-02:00 gate app 7 - - a", "03-06|gate|app|7|a"),
            ("<38>1 - - app - - - a", "06-01||app||a"),
            ("<38>Mar  5 10:44:22 no tag here", "03-05||||no tag here"),
            ("<38>Mar  5 10:44:22 one\ntwo three: four", "03-05||||one\ntwo three: four"),
            ("<38>2025-03-05T10:44:22Z app[7]: a", "03-05||app|7|a"),
            ("<38>app[7]: a\nb", "06-01||app|7|a\nb"),
            ("<38>disk full: retrying", "06-01||||disk full: retrying"),
            ("<38>error: no disk", "06-01||||error: no disk"),
            ("<38>Feb 30 10:44:22 app: a", "06-01||app||a"),
            ("<192>out of range", "06-01||||<192>out of range"),
            ("Mar  5 10:44:22 no priority", "03-05||||Mar  5 10:44:22 no priority"),
            ("", "06-01||||"),
        ] {
            assert_eq!(parts(text), expected);
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), ..Default::default() })]

        #[test]
        fn the_payload_is_a_tail_of_any_text(
            text in "(<38>)?(1 |Mar  5 10:44:22 ?|2025-03-05T10:44:22Z |10:44:22|-|a|é|\\[7\\]|: | |\n){0,9}"
        ) {
            let (mut spare, text) = (Vec::new(), text.as_bytes());
            let message = Message::read(text, Timestamp::UNIX_EPOCH, &mut calendar_at(Timestamp::UNIX_EPOCH), &mut spare);
            prop_assert!(text.ends_with(message.payload) && text.ends_with(message.body));
            prop_assert!(str::from_utf8(message.payload).is_ok());
        }
    }
}
