//! Any encoding becomes UTF-8. [`Transcoded`] does it, and counts in [`Invalid`] what it cannot.

use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::sync::{Arc, Mutex};

use encoding_rs::{Decoder, DecoderResult, Encoding};
use memchr::memchr_iter;

use super::decode::{Decoded, READ_BYTES};
use super::report::Occurrences;

const REPLACEMENT: &[u8] = "\u{fffd}".as_bytes();

/// The invalid sequences of a stream. Shared, as a pipe is decoded on a thread of its own.
#[derive(Clone, Default)]
pub(super) struct Invalid(Arc<Mutex<Option<Occurrences>>>);

impl Invalid {
    pub fn take(&self) -> Option<Occurrences> {
        self.0.lock().ok()?.take()
    }

    fn note(&self, line: impl FnOnce() -> u64) {
        if let Ok(mut seen) = self.0.lock() {
            seen.get_or_insert_with(|| Occurrences { count: 0, first_line: line() }).count += 1;
        }
    }
}

pub(super) struct Transcoded {
    source: BufReader<Decoded>,
    /// `None` once the source has ended.
    decoder: Option<Decoder>,
    output: Cursor<Vec<u8>>,
    /// Those before `output`.
    line_ends: LineEnds,
    invalid: Invalid,
}

impl Transcoded {
    pub fn new(source: Decoded, encoding: &'static Encoding, invalid: Invalid) -> Self {
        Transcoded {
            source: BufReader::with_capacity(READ_BYTES, source),
            decoder: Some(encoding.new_decoder_with_bom_removal()),
            output: Cursor::default(),
            line_ends: LineEnds::default(),
            invalid,
        }
    }
}

impl Read for Transcoded {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.output.fill_buf()?.is_empty()
            && let Some(decoder) = &mut self.decoder
        {
            let input = self.source.fill_buf()?;
            let is_last = input.is_empty();
            let output = self.output.get_mut();
            output.resize(READ_BYTES, 0);
            let (mut read, mut written) = (0, 0);
            // The decoder needs room for a character, and a replacement may follow it.
            while written < READ_BYTES / 2 {
                let room = &mut output[written..READ_BYTES - REPLACEMENT.len()];
                let (result, more_read, more_written) =
                    decoder.decode_to_utf8_without_replacement(&input[read..], room, is_last);
                (read, written) = (read + more_read, written + more_written);
                let DecoderResult::Malformed(..) = result else { break };
                self.invalid.note(|| self.line_ends.after(&output[..written]).line());
                output[written..][..REPLACEMENT.len()].copy_from_slice(REPLACEMENT);
                written += REPLACEMENT.len();
            }
            output.truncate(written);
            self.line_ends = self.line_ends.after(output);
            self.output.set_position(0);
            self.source.consume(read);
            if is_last {
                self.decoder = None;
            }
        }
        self.output.read(buffer)
    }
}

#[derive(Clone, Copy, Default)]
struct LineEnds {
    lf: u64,
    cr: u64,
}

impl LineEnds {
    fn after(self, text: &[u8]) -> LineEnds {
        let count = |end| memchr_iter(end, text).count() as u64;
        LineEnds { lf: self.lf + count(b'\n'), cr: self.cr + count(b'\r') }
    }

    fn line(self) -> u64 {
        1 + if self.lf > 0 { self.lf } else { self.cr }
    }
}
