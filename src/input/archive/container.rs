//! Any range of an archive's bytes, even if they can only be read from their start.

use std::io::{self, Read};
use std::sync::{Arc, Mutex, PoisonError, Weak};

use super::{read_bytes, truncated};
use crate::input::decode::{self, Decoded};
use crate::input::source::{FileWindow, Opened, Origin};

/// Enough to follow a zip inside a stream, and a week of rotated files, without starting over.
const MAX_PARKED: usize = 12;

pub(in crate::input) struct Container {
    origin: Origin,
    is_compressed: bool,
}

/// A reader of a container that is not in use.
struct Parked {
    container: Arc<Container>,
    reader: ParkedReader,
}

enum ParkedReader {
    Window(FileWindow),
    /// With its position.
    Stream(u64, Decoded),
}

/// Keeps the latest readers, so that the next member is reached from the one before it.
#[derive(Clone, Default)]
pub(in crate::input) struct Parking(Arc<ParkedList>);

type ParkedList = Mutex<Vec<Parked>>;

impl Parking {
    fn park(&self, container: Arc<Container>, reader: ParkedReader) {
        let mut parked = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        parked.push(Parked { container, reader });
        let oldest = (parked.len() > MAX_PARKED).then(|| parked.remove(0));
        // Dropping a reader may park the one that it reads from.
        drop(parked);
        drop(oldest);
    }

    /// The reader of `container` that is nearest before `offset`.
    fn take(&self, container: &Arc<Container>, offset: u64) -> Option<ParkedReader> {
        let mut parked = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let distance = |it: &Parked| match it.reader {
            _ if !Arc::ptr_eq(&it.container, container) => None,
            ParkedReader::Window(_) => Some(0),
            ParkedReader::Stream(position, _) => offset.checked_sub(position),
        };
        let (_, index) =
            (0..parked.len()).filter_map(|at| Some((distance(&parked[at])?, at))).min()?;
        Some(parked.remove(index).reader)
    }
}

impl Container {
    pub fn new(origin: Origin, is_compressed: bool) -> Arc<Self> {
        Arc::new(Self { origin, is_compressed })
    }

    /// Reads `len` bytes from `offset` on. If there are fewer, reading ends in an error.
    pub(super) fn open(
        self: &Arc<Self>,
        offset: u64,
        len: u64,
        parking: &Parking,
    ) -> io::Result<Opened> {
        let (position, stream, home): (_, Decoded, _) = match self.reader(offset, parking)? {
            ParkedReader::Window(mut window) => {
                parking.park(self.clone(), ParkedReader::Window(window.clone()));
                window.take_front(offset);
                if len <= window.len() {
                    return Ok(Opened::Window(window.take_front(len)));
                }
                (offset, Box::new(window), None)
            }
            ParkedReader::Stream(position, stream) => {
                (position, stream, Some((self.clone(), Arc::downgrade(&parking.0))))
            }
        };
        let mut lent = Lent { stream, position, end: offset, home };
        io::copy(&mut lent, &mut io::sink())?;
        lent.end = offset.saturating_add(len);
        Ok(Opened::Stream(Box::new(lent)))
    }

    pub(super) fn bytes(
        self: &Arc<Self>,
        offset: u64,
        len: u64,
        parking: &Parking,
    ) -> io::Result<Vec<u8>> {
        read_bytes(self.open(offset, len, parking)?.into_stream())
    }

    pub(super) fn len(self: &Arc<Self>, parking: &Parking) -> io::Result<u64> {
        match self.origin.len() {
            Some(len) if !self.is_compressed => Ok(len),
            _ => io::copy(&mut self.unpacked(self.origin.open(parking)?), &mut io::sink()),
        }
    }

    fn reader(self: &Arc<Self>, offset: u64, parking: &Parking) -> io::Result<ParkedReader> {
        if let Some(reader) = parking.take(self, offset) {
            return Ok(reader);
        }
        Ok(match self.origin.open(parking)? {
            Opened::Window(window) if !self.is_compressed => ParkedReader::Window(window),
            opened => ParkedReader::Stream(0, self.unpacked(opened)),
        })
    }

    fn unpacked(&self, opened: Opened) -> Decoded {
        match self.is_compressed {
            true => decode::decompressed(opened.into_stream()),
            false => opened.into_stream(),
        }
    }
}

/// A stream as far as `end`, which is parked again when it is dropped.
struct Lent {
    stream: Decoded,
    position: u64,
    end: u64,
    home: Option<(Arc<Container>, Weak<ParkedList>)>,
}

impl Read for Lent {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let wanted = (self.end - self.position).min(buffer.len() as u64) as usize;
        if wanted == 0 {
            return Ok(0);
        }
        let read = self.stream.read(&mut buffer[..wanted]);
        let read = read.and_then(|read| if read == 0 { Err(truncated()) } else { Ok(read) });
        let read = read.inspect_err(|_| self.home = None)?;
        self.position += read as u64;
        Ok(read)
    }
}

impl Drop for Lent {
    fn drop(&mut self) {
        if let Some((container, parking)) = self.home.take()
            && let Some(parking) = parking.upgrade()
        {
            let stream = std::mem::replace(&mut self.stream, Box::new(io::empty()));
            Parking(parking).park(container, ParkedReader::Stream(self.position, stream));
        }
    }
}
