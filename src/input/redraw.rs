//! Lines that were drawn again and again with carriage returns, as progress bars are.

use bstr::ByteSlice;
use memchr::memchr;

use super::clean::{clean_line, without_escapes};
use super::multiline::Opening;
use crate::header::Envelope;

/// What a terminal would show last, if `line` was redrawn; or else all of it.
pub(super) fn last_state(line: &[u8]) -> &[u8] {
    let line = line.trim_ascii_end();
    match memchr(b'\r', line).is_some() && is_redrawn(line) {
        true => states(line).next_back().unwrap_or(line),
        false => line,
    }
}

/// A carriage return may also part the fields of a message, or be a client's attempt to hide the
/// start of a syslog line. States of one line begin alike.
pub(super) fn is_redrawn(line: &[u8]) -> bool {
    let first_word = |state: &[u8]| {
        let state = without_escapes(state);
        state
            .trim_ascii_start()
            .iter()
            .copied()
            .take_while(u8::is_ascii_alphabetic)
            .collect::<Vec<u8>>()
    };
    let words: Vec<_> = states(line).map(first_word).collect();
    let alike = words.windows(2).filter(|pair| pair[0] == pair[1]).count();
    let is_syslog =
        || states(line).any(|state| Envelope::read(clean_line(state).as_bytes()).is_some());
    alike > 0 && 2 * alike + 1 >= words.len() && !is_syslog() && !holds_several_records(line)
}

/// Whether states with a header differ in more than their numbers.
fn holds_several_records(line: &[u8]) -> bool {
    let states = states(line).map(without_escapes);
    let headed =
        states.filter(|state| matches!(Opening::of(state), Some(Opening::Time | Opening::Level)));
    let mut letters = headed
        .map(|state| state.iter().copied().filter(u8::is_ascii_alphabetic).collect::<Vec<u8>>());
    letters.next().is_some_and(|first| letters.any(|other| other != first))
}

fn states(line: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    line.split(|&byte| byte == b'\r').filter(|state| !without_escapes(state).trim().is_empty())
}
