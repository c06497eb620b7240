//! Where results go: standard output, or a file that is replaced only once it is complete.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use anstream::{AutoStream, ColorChoice};
use anyhow::Context;

use crate::input::Footprint;
use crate::replacement::{Readers, Replacement};

pub(super) struct Output {
    sink: BufWriter<Box<dyn Write + Send>>,
    name: String,
    replacement: Option<Replacement>,
    is_coloured: bool,
}

impl Output {
    /// Opens `path`, or standard output for none or `-`, unless the command `reads` that file.
    /// Bytes pass unchanged.
    pub fn open(path: Option<&Path>, reads: &Footprint) -> anyhow::Result<Self> {
        let path = path.filter(|path| *path != Path::new("-"));
        let name = path.unwrap_or(Path::new("standard output")).display().to_string();
        anyhow::ensure!(!reads.holds(path), "{name} is an input, so it is not overwritten");
        let Some(path) = path else {
            let is_coloured = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
            let sink = BufWriter::new(Box::new(io::stdout()) as Box<_>);
            return Ok(Self { sink, name, replacement: None, is_coloured });
        };
        let (file, replacement) =
            create(path, reads.readers).with_context(|| format!("cannot write {name}"))?;
        Ok(Self { sink: BufWriter::new(Box::new(file)), name, replacement, is_coloured: false })
    }

    /// Whether this is a terminal that wants colours.
    pub fn is_coloured(&self) -> bool {
        self.is_coloured
    }

    /// How wide lines may be, if this is a terminal or `COLUMNS` says so.
    pub fn columns(&self) -> Option<usize> {
        let stated = std::env::var("COLUMNS").ok().and_then(|columns| columns.parse().ok());
        let measured = || Some(usize::from(terminal_size::terminal_size_of(io::stdout())?.0.0));
        stated.or_else(measured).filter(|&columns| columns > 0 && self.replacement.is_none())
    }

    /// The file so far, if it is to replace one.
    pub fn replacement(&mut self) -> io::Result<Option<&Replacement>> {
        self.flush()?;
        Ok(self.replacement.as_ref())
    }

    /// This output for text with colours, which are stripped unless it wants them.
    pub fn styled(&mut self) -> impl Write + '_ {
        let choice = if self.is_coloured { ColorChoice::Always } else { ColorChoice::Never };
        AutoStream::new(self as &mut dyn Write, choice)
    }

    /// Writes `rows` through at once, so that a reader of a slow pipe is not kept waiting.
    pub fn pass_on(&mut self, rows: &[u8]) -> anyhow::Result<()> {
        self.write_all(rows)?;
        Ok(self.flush()?)
    }

    /// Flushes, and puts a file in its place. Without this, an old file stays as it was.
    pub fn finish(mut self) -> anyhow::Result<()> {
        self.flush()?;
        let replaced = self.replacement.take().map_or(Ok(()), Replacement::replace);
        Ok(replaced.map_err(|error| self.named(error))?)
    }

    fn named(&self, error: io::Error) -> io::Error {
        io::Error::new(error.kind(), format!("cannot write {}: {error}", self.name))
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.sink.write(bytes).map_err(|error| self.named(error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.flush().map_err(|error| self.named(error))
    }
}

fn create(path: &Path, readers: Readers) -> io::Result<(File, Option<Replacement>)> {
    // A device or a pipe, such as /dev/null, must be written to and never replaced.
    if fs::metadata(path).is_ok_and(|old| !old.is_file())
        || path.starts_with("/dev") && !path.starts_with("/dev/shm")
    {
        return Ok((File::options().append(true).open(path)?, None));
    }
    let replacement = Replacement::of(path, readers)?;
    Ok((replacement.file().try_clone()?, Some(replacement)))
}
