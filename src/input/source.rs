//! Where raw bytes come from.
//!
//! A [`Source`] holds no descriptor until it is read, so there can be any number
//! of them. Opened, it is a pipe or a [`FileWindow`], which many threads can read at once.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Seek};
use std::ops::Range;
use std::os::fd::AsFd;
use std::os::unix::fs::{FileExt, MetadataExt};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use encoding_rs::Encoding;

use super::archive::{ArchiveMember, Parking};
use super::decode::Decoded;
use super::sniff::Refusal;
use super::transcode::Invalid;
use super::{Error, decode};

const STDIN_NAME: &str = "standard input";

pub(super) type OnProgress = Arc<dyn Fn(u64) + Send + Sync>;

pub(super) struct Source {
    pub name: String,
    pub modified: Option<SystemTime>,
    pub origin: Origin,
    /// It keeps its place even in a rotated set.
    pub is_pinned: bool,
}

#[derive(Clone)]
pub(super) enum Origin {
    File { path: PathBuf, id: FileId, len: u64 },
    Held(FileWindow),
    Member(ArchiveMember),
    NamedPipe(PathBuf),
    Stdin,
}

pub(super) enum Opened {
    Window(FileWindow),
    /// Like a file, but it can only be read in order.
    Stream(Decoded),
    Pipe(Decoded),
}

impl Opened {
    pub fn into_stream(self) -> Decoded {
        match self {
            Opened::Window(window) => Box::new(window),
            Opened::Stream(stream) | Opened::Pipe(stream) => stream,
        }
    }
}

impl Origin {
    pub fn len(&self) -> Option<u64> {
        match self {
            Origin::File { len, .. } => Some(*len),
            Origin::Held(window) => Some(window.len()),
            Origin::Member(member) => Some(member.len),
            Origin::NamedPipe(_) | Origin::Stdin => None,
        }
    }

    pub fn open(&self, parking: &Parking) -> io::Result<Opened> {
        Ok(match self {
            Origin::File { path, id, len } => {
                Opened::Window(FileWindow::new(Store::File(reopen(path, *id)?), *len))
            }
            Origin::Held(window) => Opened::Window(window.clone()),
            Origin::Member(member) => member.open(parking)?,
            Origin::NamedPipe(path) => Opened::Pipe(Box::new(File::open(path)?)),
            Origin::Stdin => Opened::Pipe(Box::new(io::stdin())),
        })
    }
}

/// Identifies a file whatever it is called.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct FileId(u64, u64);

impl FileId {
    pub fn of(metadata: &Metadata) -> FileId {
        FileId(metadata.dev(), metadata.ino())
    }
}

impl Source {
    pub fn at(path: &Path, metadata: &Metadata) -> Source {
        // Files under /proc claim to be empty, and must be read like pipes.
        let has_length =
            metadata.is_file() && (metadata.len() > 0 || !matches!(first_byte_count(path), Ok(1)));
        let (id, len, path) = (FileId::of(metadata), metadata.len(), path.to_owned());
        Source {
            name: path.display().to_string(),
            is_pinned: false,
            modified: metadata.modified().ok().filter(|_| has_length),
            origin: match has_length {
                true => Origin::File { path, id, len },
                false => Origin::NamedPipe(path),
            },
        }
    }

    pub fn stdin() -> Source {
        let (origin, modified) = redirected_stdin().unwrap_or((Origin::Stdin, None));
        Source { name: STDIN_NAME.to_owned(), modified, origin, is_pinned: false }
    }

    pub fn memory(name: &str, bytes: Vec<u8>) -> Source {
        let len = bytes.len() as u64;
        Source {
            name: name.to_owned(),
            modified: None,
            is_pinned: false,
            origin: Origin::Held(FileWindow::new(Store::Memory(bytes), len)),
        }
    }

    /// Why the source is not a text log, if it is not. A pipe can be read only once, and so is
    /// judged when it is read.
    pub fn refusal(
        &self,
        encoding: Option<&'static Encoding>,
        parking: &Parking,
    ) -> Result<Option<Refusal>, Error> {
        if self.origin.len().is_none() {
            return Ok(None);
        }
        let opened = self.origin.open(parking).map_err(|cause| Error::io(&self.name, cause))?;
        Ok(decode::file(opened.into_stream(), encoding, Invalid::default()).err())
    }

    /// Replaces a pipe with a temporary file that has no name, and so outlives no exit.
    pub fn spool(&mut self) -> Result<(), Error> {
        if self.origin.len().is_none()
            && let Opened::Pipe(mut pipe) = self.try_open()?
        {
            let copy = tempfile::tempfile().and_then(|mut file| {
                let len = io::copy(&mut pipe, &mut file)?;
                Ok(FileWindow::new(Store::File(file), len))
            });
            let name = self.name.clone();
            self.origin = Origin::Held(copy.map_err(|cause| Error::Spool { name, cause })?);
        }
        Ok(())
    }

    /// Keeps a file open, so that it can be read even after it is deleted.
    pub fn hold_open(&mut self) -> Result<(), Error> {
        if matches!(self.origin, Origin::File { .. })
            && let Opened::Window(window) = self.try_open()?
        {
            self.origin = Origin::Held(window);
        }
        Ok(())
    }

    fn try_open(&self) -> Result<Opened, Error> {
        self.origin.open(&Parking::default()).map_err(|cause| Error::io(&self.name, cause))
    }
}

fn first_byte_count(path: &Path) -> io::Result<usize> {
    File::open(path)?.read(&mut [0])
}

/// Standard input as a file, if it is one: that needs no spooling and reads in parallel.
fn redirected_stdin() -> Option<(Origin, Option<SystemTime>)> {
    let mut file = File::from(io::stdin().as_fd().try_clone_to_owned().ok()?);
    let metadata = file.metadata().ok()?;
    if !metadata.is_file() || metadata.len() == 0 {
        return None;
    }
    let consumed = file.stream_position().ok()?;
    let mut window = FileWindow::new(Store::File(file), metadata.len());
    window.take_front(consumed);
    Some((Origin::Held(window), metadata.modified().ok()))
}

/// Opens the file that was at `path`, even if rotation has renamed it since.
fn reopen(path: &Path, id: FileId) -> io::Result<File> {
    let is_it = |metadata: io::Result<Metadata>| metadata.is_ok_and(|m| FileId::of(&m) == id);
    let at_path = File::open(path);
    if at_path.as_ref().is_ok_and(|file| is_it(file.metadata())) {
        return at_path;
    }
    let siblings = fs::read_dir(Path::new(".").join(path).with_file_name(""));
    let mut siblings = siblings.into_iter().flatten().flatten();
    match siblings.find(|entry| is_it(entry.metadata())) {
        Some(renamed) => File::open(renamed.path()),
        None => at_path.and(Err(io::Error::other("the file was replaced"))),
    }
}

enum Store {
    File(File),
    Memory(Vec<u8>),
}

/// A range of a file, or of bytes in memory, with a read position of its own.
#[derive(Clone)]
pub(super) struct FileWindow {
    store: Arc<Store>,
    start: u64,
    end: u64,
}

impl FileWindow {
    fn new(store: Store, len: u64) -> FileWindow {
        FileWindow { store: Arc::new(store), start: 0, end: len }
    }

    pub fn len(&self) -> u64 {
        self.end - self.start
    }

    /// As much of `range` as it has.
    pub fn within(&self, range: Range<u64>) -> FileWindow {
        let mut rest = self.clone();
        rest.take_front(range.start);
        rest.take_front(range.end - range.start)
    }

    /// Splits off the first `len` bytes, or all that are left.
    pub fn take_front(&mut self, len: u64) -> FileWindow {
        let mut front = self.clone();
        self.start += len.min(self.len());
        front.end = self.start;
        front
    }
}

impl Read for FileWindow {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let wanted = self.len().min(buffer.len() as u64) as usize;
        let buffer = &mut buffer[..wanted];
        let read = match &*self.store {
            Store::File(file) => file.read_at(buffer, self.start)?,
            Store::Memory(bytes) => (&bytes[self.start as usize..]).read(buffer)?,
        };
        if read == 0 && wanted > 0 {
            return Err(io::Error::other("the file shrank while it was read"));
        }
        self.start += read as u64;
        Ok(read)
    }
}

/// A reader that reports its progress.
pub(super) struct Counted<R>(pub R, pub OnProgress);

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            // Retried here, at the bottom, so that no decoder sees an interruption.
            match self.0.read(buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => return result.inspect(|&read| self.1(read as u64)),
            }
        }
    }
}
