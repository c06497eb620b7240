//! The [`Journal`] is where events are appended: a file, or standard output.

use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::os::fd::AsFd;
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};

use anyhow::Context;

pub(super) struct Journal {
    file: File,
    path: Option<PathBuf>,
}

pub(super) struct Failure {
    /// How many bytes went out first.
    pub written: usize,
    pub error: anyhow::Error,
}

impl Journal {
    /// Opens `path`, or standard output for none or `-`.
    pub fn open(path: Option<&Path>) -> anyhow::Result<Self> {
        let path = path.filter(|path| *path != Path::new("-"));
        let file = match path {
            // Logs are not for every user to read.
            Some(path) => File::options().append(true).create(true).mode(0o640).open(path),
            None => io::stdout().as_fd().try_clone_to_owned().map(File::from),
        };
        Ok(Self { file: file.with_context(|| cannot_write(path))?, path: path.map(Path::to_owned) })
    }

    pub fn reopen(&mut self) -> anyhow::Result<()> {
        *self = Self::open(self.path.as_deref())?;
        Ok(())
    }

    pub fn append(&mut self, rows: &[u8]) -> Result<(), Failure> {
        let mut written = 0;
        while written < rows.len() {
            match self.file.write(&rows[written..]) {
                Ok(0) => return Err(self.fail(&rows[..written], ErrorKind::WriteZero.into())),
                Ok(length) => written += length,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(self.fail(&rows[..written], error)),
            }
        }
        Ok(())
    }

    /// Takes back half a row, which would spoil the first row of the next run.
    fn fail(&self, written: &[u8], error: io::Error) -> Failure {
        let half_row = written.iter().rev().take_while(|&&byte| byte != b'\n').count() as u64;
        if let (1.., Ok(file)) = (half_row, self.file.metadata()) {
            let _ = self.file.set_len(file.len().saturating_sub(half_row));
        }
        let error = anyhow::Error::new(error).context(cannot_write(self.path.as_deref()));
        Failure { written: written.len(), error }
    }
}

fn cannot_write(path: Option<&Path>) -> String {
    format!("cannot write {}", path.unwrap_or(Path::new("standard output")).display())
}
