//! The [`History`] keeps each host's last line, for `last message repeated` to refer to.

use jiff::Timestamp;

use super::verdict::{self, Sense, Verdict};
use super::warning::Flaw;
use super::{Event, Warning};
use crate::header::Line;

/// Past this many bytes all is forgotten, so that made-up hosts cannot fill memory.
const MAX_BYTES: usize = 4 << 20;
const BYTES_PER_HOST: usize = 512;

#[derive(Default)]
pub(super) struct History<'r> {
    last: hashbrown::HashMap<Vec<u8>, Last<'r>>,
    bytes: usize,
}

struct Last<'r> {
    /// Empty unless the line was an event.
    text: Vec<u8>,
    verdict: Verdict<'r>,
}

impl<'r> History<'r> {
    /// The outcome of `line`, which comes after all that were given before.
    #[inline]
    pub fn outcome<'a>(
        &'a mut self,
        line: &Line<'a>,
        verdict: &Verdict<'r>,
        time: Timestamp,
    ) -> Result<Event<'a>, Warning<'a>> {
        let Some(envelope) = &line.envelope else { return verdict.outcome(line, time) };
        if !matches!(verdict.sense, Sense::AsBefore) {
            self.remember(envelope.host, line.text, verdict);
            return verdict.outcome(line, time);
        }
        match self.last.get(envelope.host) {
            Some(Last { text, verdict: Verdict { sense: sense @ Sense::Event(_), .. } }) => {
                let event =
                    Verdict { sense: *sense, ..*verdict }.outcome(&Line::new(text), time)?;
                Ok(Event { message: verdict::text(line.message()), ..event })
            }
            Some(last) => last.verdict.outcome(line, time),
            None => Err(verdict::warning(Flaw::NothingToRepeat, line)),
        }
    }

    #[inline]
    fn remember(&mut self, host: &[u8], text: &[u8], verdict: &Verdict<'r>) {
        if self.bytes > MAX_BYTES {
            *self = Self::default();
        }
        let last = self.last.entry_ref(host).or_insert_with(|| {
            self.bytes += BYTES_PER_HOST + host.len();
            Last { text: Vec::new(), verdict: *verdict }
        });
        let capacity = last.text.capacity();
        last.verdict = *verdict;
        last.text.clear();
        if matches!(verdict.sense, Sense::Event(_)) {
            last.text.extend_from_slice(text);
        }
        self.bytes += last.text.capacity() - capacity;
    }
}
