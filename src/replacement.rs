//! A [`Replacement`] is a file that takes the place of another only once it is complete.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

pub(crate) struct Replacement {
    temporary: NamedTempFile,
    target: PathBuf,
}

impl Replacement {
    /// An empty file beside `path`, which need not exist. Dropping it leaves `path` as it was.
    pub fn of(path: &Path) -> io::Result<Self> {
        // Through a link, it is the file behind it that is replaced.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let new_file = |path: &Path| File::options().write(true).create_new(true).open(path);
        let temporary =
            tempfile::Builder::new().prefix(".loglode-").make_in(folder_of(&target), new_file)?;
        if let Ok(old) = fs::metadata(&target) {
            temporary.as_file().set_permissions(old.permissions())?;
        }
        Ok(Self { temporary, target })
    }

    pub fn file(&self) -> &File {
        self.temporary.as_file()
    }

    pub fn replace(self) -> io::Result<()> {
        self.file().sync_all()?;
        self.temporary.persist(self.target).map(drop).map_err(|error| error.error)
    }

    /// Puts the file in its place, unless another has got there first.
    pub fn create(self) -> io::Result<()> {
        self.file().sync_all()?;
        self.temporary.persist_noclobber(self.target).map(drop).map_err(|error| error.error)
    }
}

/// The folder that holds `path`.
pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Whether two paths name one existing file.
pub(crate) fn is_same_file(a: &Path, b: &Path) -> bool {
    matches!((fs::canonicalize(a), fs::canonicalize(b)), (Ok(a), Ok(b)) if a == b)
}
