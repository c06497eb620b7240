//! The sources, one after another, as numbered pieces of text.
//!
//! The [`Feed`] is shared under a lock. For a plain file it only hands out a range,
//! which [`Piece::load`] reads once the lock is free. A compressed file is unpacked
//! under the lock, while the other threads mine. A pipe has a thread of its own,
//! since a read from it can be neither timed nor cancelled.

use std::io::{self, Read};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::thread;
use std::time::Duration;

use super::archive::Parking;
use super::buffer::Buffer;
use super::decode::{self, Decoded};
use super::guess::Guess;
use super::report::{LineCounts, Occurrences, Oddity};
use super::sniff::Refusal;
use super::source::{Counted, FileWindow, OnProgress, Opened};
use super::transcode::Invalid;
use super::{Error, Inputs};

/// How long a pipe must be silent before its last record is taken to be whole.
const IDLE_TIME: Duration = Duration::from_millis(100);

/// What a pipe holds on Linux, and so the most that one read returns.
const PIPE_READ_BYTES: usize = 64 << 10;
const PIPE_READS_AHEAD: usize = 8;

/// What follows a piece in its source.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Then {
    More,
    Silence,
    End,
}

/// Describes the bytes that the feed put, or [`Piece::load`] will put, in a buffer.
pub(super) struct Piece {
    pub turn: u64,
    pub source: usize,
    pub then: Then,
    /// It is from a pipe, and somebody waits for its records.
    pub is_awaited: bool,
    pub damage: Option<io::Error>,
    /// With the first piece of a part, which may lack the start of its file.
    pub guess: Option<Guess>,
    /// The invalid sequences of the whole source, with its last piece.
    invalid: Option<Occurrences>,
    unread: Option<FileWindow>,
}

impl Piece {
    /// Does the part of the reading that needs no lock.
    pub fn load(&mut self, buffer: &mut Buffer, progress: &OnProgress, tally: &mut LineCounts) {
        if let Some(mut window) = self.unread.take() {
            let len = window.len();
            self.damage = buffer.fill(&mut window, len as usize).err();
            progress(len);
        }
        if let Some(invalid) = self.invalid.take() {
            tally.add((self.source, Oddity::InvalidSequence), invalid);
        }
    }

    fn fail(&mut self, cause: io::Error) {
        self.then = Then::End;
        self.damage = Some(cause);
    }
}

enum FeedReader {
    Plain(FileWindow),
    Decoded(Decoded),
    Pipe(Receiver<Result<Vec<u8>, FeedFailure>>),
}

enum FeedFailure {
    Refused(Refusal),
    Damaged(io::Error),
}

impl From<Refusal> for FeedFailure {
    fn from(refusal: Refusal) -> Self {
        FeedFailure::Refused(refusal)
    }
}

impl From<io::Error> for FeedFailure {
    fn from(cause: io::Error) -> Self {
        FeedFailure::Damaged(cause)
    }
}

pub(super) struct Feed<'a> {
    inputs: &'a Inputs,
    source: usize,
    reader: Option<FeedReader>,
    invalid: Invalid,
    turn: u64,
    parking: Parking,
    /// Whether the silence of a pipe is passed on.
    is_prompt: bool,
}

impl<'a> Feed<'a> {
    pub fn new(inputs: &'a Inputs, is_prompt: bool) -> Self {
        let (invalid, parking) = Default::default();
        Feed { inputs, source: 0, reader: None, invalid, turn: 0, parking, is_prompt }
    }

    pub fn next(&mut self, buffer: &mut Buffer) -> Result<Option<Piece>, Error> {
        let Some(name) = self.inputs.names.get(self.source) else {
            return Ok(None);
        };
        let mut piece = Piece {
            turn: self.turn,
            source: self.source,
            then: Then::More,
            is_awaited: false,
            damage: None,
            guess: None,
            invalid: None,
            unread: None,
        };
        buffer.clear();
        match self.read(&mut piece, buffer) {
            Ok(()) => {}
            Err(FeedFailure::Damaged(cause)) => piece.fail(cause),
            Err(FeedFailure::Refused(refusal)) => {
                self.source = self.inputs.sources.len();
                return Err(Error::binary(name, refusal.description()));
            }
        }
        if piece.then == Then::End {
            piece.invalid = self.invalid.take();
            self.reader = None;
            self.source += 1;
        }
        self.turn += 1;
        Ok(Some(piece))
    }

    fn read(&mut self, piece: &mut Piece, buffer: &mut Buffer) -> Result<(), FeedFailure> {
        let size = self.inputs.block_bytes;
        let reader = match self.reader.take() {
            Some(reader) => reader,
            None => self.open(piece)?,
        };
        piece.is_awaited = self.is_prompt && matches!(reader, FeedReader::Pipe(_));
        let more_if = |more| if more { Then::More } else { Then::End };
        piece.then = match self.reader.insert(reader) {
            FeedReader::Plain(window) => {
                piece.unread = Some(window.take_front(size as u64));
                more_if(window.len() > 0)
            }
            FeedReader::Decoded(stream) => {
                buffer.fill(stream, size)?;
                more_if(buffer.len() == size)
            }
            FeedReader::Pipe(reads) => match reads.recv_timeout(IDLE_TIME) {
                Ok(read) => {
                    buffer.append(&read?);
                    while buffer.len() < size
                        && let Ok(read) = reads.try_recv()
                    {
                        buffer.append(&read?);
                    }
                    Then::More
                }
                Err(RecvTimeoutError::Timeout) if self.is_prompt => Then::Silence,
                Err(RecvTimeoutError::Timeout) => Then::More,
                Err(RecvTimeoutError::Disconnected) => Then::End,
            },
        };
        Ok(())
    }

    fn open(&self, first: &mut Piece) -> Result<FeedReader, FeedFailure> {
        let encoding = self.inputs.settings.encoding;
        let progress = self.inputs.progress.clone();
        let invalid = self.invalid.clone();
        let opened = self.inputs.sources[self.source].origin.open(&self.parking)?;
        let plain = match &opened {
            Opened::Window(window) if decode::is_verbatim(window.clone(), encoding) => Some(window),
            _ => None,
        };
        if let Some(part) = self.inputs.part {
            let share = plain.map(|file| part.cut_from(file, &self.inputs.settings)).transpose()?;
            if let Some((share, guess)) = share.flatten() {
                first.guess = Some(guess);
                return Ok(FeedReader::Plain(share));
            } else if !part.has_whole(self.source) {
                return Ok(FeedReader::Decoded(Box::new(io::empty())));
            }
        }
        if let Some(file) = plain {
            return Ok(FeedReader::Plain(file.clone()));
        }
        Ok(match opened {
            file @ (Opened::Window(_) | Opened::Stream(_)) => FeedReader::Decoded(
                decode::file(Counted(file.into_stream(), progress), encoding, invalid)?.stream,
            ),
            Opened::Pipe(pipe) => {
                let (sender, reads) = sync_channel(PIPE_READS_AHEAD);
                thread::Builder::new().name("pipe".into()).spawn(move || {
                    let outcome = decode::pipe(Counted(pipe, progress), encoding, invalid)
                        .map_err(FeedFailure::from)
                        .and_then(|text| forward(text.stream, &sender));
                    if let Err(failure) = outcome {
                        // If nobody listens, the pass has already failed otherwise.
                        let _ = sender.send(Err(failure));
                    }
                })?;
                FeedReader::Pipe(reads)
            }
        })
    }
}

/// Sends on each read as it comes, until the stream or the pass ends.
fn forward(
    mut stream: Decoded,
    to: &SyncSender<Result<Vec<u8>, FeedFailure>>,
) -> Result<(), FeedFailure> {
    let mut bytes = vec![0; PIPE_READ_BYTES];
    loop {
        let len = stream.read(&mut bytes)?;
        if len == 0 || to.send(Ok(bytes[..len].to_vec())).is_err() {
            return Ok(());
        }
    }
}
