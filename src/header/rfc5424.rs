//! `1 TIME HOST PROGRAM PID MSGID STRUCTURED-DATA MESSAGE`, where `-` stands for a missing part.

use super::{Envelope, Form};
use crate::scan::time;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Reads what follows the version number.
#[inline(never)]
pub(super) fn read(mut rest: &[u8]) -> Option<Envelope<'_>> {
    let mut field = || {
        let end = memchr::memchr(b' ', rest).filter(|&end| end > 0)?;
        let field = &rest[..end];
        rest = &rest[end + 1..];
        Some(if field == b"-" { &b""[..] } else { field })
    };
    let time = field().filter(|time| time.is_empty() || is_full_time(time))?;
    let (host, program, pid, message_id) = (field()?, field()?, field()?, field()?);
    let (structured_data, rest) = match rest {
        [b'-'] | [b'-', b' ', ..] => (&b""[..], &rest[1..]),
        // Senders that forget the structured data are common; the time vouches for the rest.
        _ => rest.split_at(structured_data_end(rest).or((!time.is_empty()).then_some(0))?),
    };
    let message = rest.trim_ascii_start();
    let message = message.strip_prefix(BYTE_ORDER_MARK).unwrap_or(message);
    let form = Form::Rfc5424;
    Some(Envelope {
        form,
        priority: None,
        is_marked: false,
        time,
        host,
        program,
        pid,
        message_id,
        structured_data,
        message,
    })
}

fn is_full_time(field: &[u8]) -> bool {
    time::read(field, 0).is_some_and(|(reading, end)| {
        end == field.len() && reading.has_clock && reading.year.is_some()
    })
}

/// The end of `[id name="value"]…`, in which a backslash protects `"`, `\` and `]`.
fn structured_data_end(text: &[u8]) -> Option<usize> {
    let (mut index, mut quoted) = (1, false);
    text.strip_prefix(b"[")?;
    loop {
        match *text.get(index)? {
            b'\\' if quoted => index += 1,
            b'"' => quoted = !quoted,
            b']' if !quoted && text.get(index + 1) != Some(&b'[') => return Some(index + 1),
            _ => {}
        }
        index += 1;
    }
}

/// Each parameter of some structured data: the id of its element, its name and its value.
pub(crate) fn parameters(mut rest: &str) -> Vec<(&str, &str, String)> {
    let (mut parameters, mut element) = (Vec::new(), "");
    while let Some((before, after)) = rest.split_once("=\"") {
        if let Some((_, opened)) = before.rsplit_once('[') {
            element = opened.split(' ').next().unwrap_or_default();
        }
        let (mut value, mut characters) = (String::new(), after.chars());
        while let Some(c) = characters.next().filter(|&c| c != '"') {
            let is_escape = c == '\\' && characters.as_str().starts_with(['"', '\\', ']']);
            value.extend(if is_escape { characters.next() } else { Some(c) });
        }
        parameters.push((element, before.rsplit(' ').next().unwrap_or_default(), value));
        rest = characters.as_str();
    }
    parameters
}
