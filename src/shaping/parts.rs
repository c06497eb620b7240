//! [`KeyParts`] are the parts of a line that its key depends on.

use crate::header::Line;
use crate::scan;

/// The flags: what a key records about the envelope.
const ENVELOPE: u8 = 1;
const PID: u8 = 2;
const IPV4_HOST: u8 = 4;
/// The envelope is part of the shape, as it may turn out to be part of the message.
const DOUBTFUL: u8 = 8;

pub(crate) struct KeyParts<'a> {
    pub flags: u8,
    pub program: &'a [u8],
    pub text: &'a [u8],
}

impl<'a> KeyParts<'a> {
    /// All that the miner tells lines apart by.
    #[inline(always)]
    pub fn of(line: &Line<'a>) -> Self {
        let Some(envelope) = &line.envelope else { return Self::of_message(line) };
        let flags = ENVELOPE
            | if envelope.pid.is_empty() { 0 } else { PID }
            | if scan::is_ipv4(envelope.host) { IPV4_HOST } else { 0 };
        match envelope.is_doubtful() {
            true => Self { flags: flags | DOUBTFUL, program: b"", text: line.text },
            false => Self { flags, program: envelope.program, text: envelope.message },
        }
    }

    /// The message and its program alone.
    #[inline(always)]
    pub fn of_message(line: &Line<'a>) -> Self {
        match &line.envelope {
            Some(it) => Self { flags: ENVELOPE, program: it.program, text: it.message },
            None => Self { flags: 0, program: b"", text: line.text },
        }
    }

    /// Appends all of the key that comes before the text.
    #[inline(always)]
    pub fn push_start(&self, key: &mut Vec<u8>) {
        key.push(self.flags);
        key.extend_from_slice(self.program);
        key.push(b'\n');
    }

    /// Whether the text is the whole line.
    #[inline(always)]
    pub(super) fn is_whole_line(&self) -> bool {
        self.flags & (ENVELOPE | DOUBTFUL) != ENVELOPE
    }
}
