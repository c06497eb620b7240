//! Where results go: standard output, or a file that is replaced only once it is complete.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anstream::{AutoStream, ColorChoice};
use anyhow::Context;
use tempfile::NamedTempFile;

pub(super) struct Output {
    sink: BufWriter<Box<dyn Write + Send>>,
    name: String,
    /// The file being written, and the one that it will replace.
    replacement: Option<(NamedTempFile, PathBuf)>,
    is_coloured: bool,
}

impl Output {
    /// Opens `path`, or standard output for none or `-`. Bytes pass unchanged.
    pub fn open(path: Option<&Path>) -> anyhow::Result<Self> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            let is_coloured = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
            let sink = BufWriter::new(Box::new(io::stdout()) as Box<_>);
            return Ok(Self {
                sink,
                name: "standard output".to_owned(),
                replacement: None,
                is_coloured,
            });
        };
        let name = path.display().to_string();
        let (file, replacement) = create(path).with_context(|| format!("cannot write {name}"))?;
        Ok(Self { sink: BufWriter::new(Box::new(file)), name, replacement, is_coloured: false })
    }

    /// Whether this is a terminal that wants colours.
    pub fn is_coloured(&self) -> bool {
        self.is_coloured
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
        let Some((temporary, target)) = self.replacement.take() else { return Ok(()) };
        let replace = || {
            temporary.as_file().sync_all()?;
            temporary.persist(target).map(drop).map_err(|error| error.error)
        };
        Ok(replace().map_err(|error| self.named(error))?)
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

fn create(path: &Path) -> io::Result<(File, Option<(NamedTempFile, PathBuf)>)> {
    let old = fs::metadata(path).ok();
    // A device or a pipe, such as /dev/null, must be written to and never replaced.
    if old.as_ref().is_some_and(|old| !old.is_file())
        || path.starts_with("/dev") && !path.starts_with("/dev/shm")
    {
        return Ok((File::options().append(true).open(path)?, None));
    }
    // Through a link, it is the file behind it that is replaced.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder =
        target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let new_file = |path: &Path| File::options().write(true).create_new(true).open(path);
    let temporary = tempfile::Builder::new().prefix(".loglode-").make_in(folder, new_file)?;
    if let Some(old) = old {
        temporary.as_file().set_permissions(old.permissions())?;
    }
    Ok((temporary.as_file().try_clone()?, Some((temporary, target))))
}

/// Refuses to let `output` replace one of the files that a command reads.
pub(super) fn protect(inputs: &[PathBuf], output: Option<&Path>) -> anyhow::Result<()> {
    match output
        .filter(|output| output.is_file() && inputs.iter().any(|input| is_same_file(input, output)))
    {
        Some(path) => anyhow::bail!("{} is an input, so it is not overwritten", path.display()),
        None => Ok(()),
    }
}

/// Whether two paths name one existing file.
pub(super) fn is_same_file(a: &Path, b: &Path) -> bool {
    matches!((fs::canonicalize(a), fs::canonicalize(b)), (Ok(a), Ok(b)) if a == b)
}
