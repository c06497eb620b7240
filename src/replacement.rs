//! A [`Replacement`] is a file that takes the place of another only once it is complete. Until
//! then it has no name, so however the process ends, nothing is left behind.

use std::fs::{self, File, Permissions};
use std::io::{self, Seek};
use std::os::fd::AsRawFd;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use rustix::fs::{AtFlags, CWD, Mode, linkat};
use tempfile::NamedTempFile;

const OWNER_ONLY: u32 = 0o600;

/// It can only be read by setting it.
static UMASK: LazyLock<u32> = LazyLock::new(|| {
    let mask = rustix::process::umask(Mode::from_raw_mode(0o077));
    rustix::process::umask(mask);
    mask.as_raw_mode() as _
});

/// Who beside its owner may read a new file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Readers {
    #[default]
    All,
    Group(u32),
    Nobody,
}

impl Readers {
    /// Leaves only those who may also read a file with this `mode` and `group`.
    pub fn limit_to(&mut self, mode: u32, group: u32) {
        *self = match *self {
            _ if mode & 0o004 != 0 => *self,
            Self::All if mode & 0o040 != 0 => Self::Group(group),
            Self::Group(own) if mode & 0o040 != 0 && own == group => *self,
            _ => Self::Nobody,
        };
    }
}

pub(crate) struct Replacement {
    file: File,
    target: PathBuf,
    readers: Readers,
}

impl Replacement {
    /// An empty file beside `path`, which need not exist. Dropping it leaves `path` as it was.
    pub fn of(path: &Path, readers: Readers) -> io::Result<Self> {
        // Through a link, it is the file behind it that is replaced.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let file = tempfile::tempfile_in(folder_of(&target))?;
        Ok(Self { file, target, readers })
    }

    pub fn file(&self) -> &File {
        &self.file
    }

    pub fn target(&self) -> &Path {
        &self.target
    }

    pub fn replace(self) -> io::Result<()> {
        self.named()?.persist(self.target).map(drop).map_err(|error| error.error)
    }

    /// Puts the file in its place, unless another has got there first.
    pub fn create(self) -> io::Result<()> {
        self.named()?.persist_noclobber(self.target).map(drop).map_err(|error| error.error)
    }

    /// The finished file under a temporary name. Where it cannot be given one, it is copied.
    fn named(&self) -> io::Result<NamedTempFile> {
        let give_name = |path: &Path| {
            self.finish(&self.file)?;
            let own = format!("/proc/self/fd/{}", self.file.as_raw_fd());
            linkat(CWD, own, CWD, path, AtFlags::SYMLINK_FOLLOW)?;
            self.file.try_clone()
        };
        let copy = |path: &Path| {
            let mut copy =
                File::options().write(true).create_new(true).mode(OWNER_ONLY).open(path)?;
            (&self.file).rewind()?;
            let copied = io::copy(&mut &self.file, &mut copy).and_then(|_| self.finish(&copy));
            copied.inspect_err(|_| drop(fs::remove_file(path))).map(|()| copy)
        };
        let mut builder = tempfile::Builder::new();
        let (builder, folder) = (builder.prefix(".loglode-"), folder_of(&self.target));
        builder.make_in(folder, give_name).or_else(|_| builder.make_in(folder, copy))
    }

    /// Gives `file` the old one's owner and permissions, as far as that is allowed, or else its readers.
    fn finish(&self, file: &File) -> io::Result<()> {
        let has_group = |group| fchown(file, None, Some(group)).is_ok();
        let mode = match (fs::metadata(&self.target), self.readers) {
            (Ok(old), _) => {
                let _ = fchown(file, Some(old.uid()), None);
                if has_group(old.gid()) {
                    old.mode()
                } else {
                    old.mode() & !0o070 | (old.mode() & 0o007) << 3
                }
            }
            (_, Readers::All) => 0o666 & !*UMASK,
            (_, Readers::Group(group)) if has_group(group) => 0o640 & !*UMASK,
            _ => OWNER_ONLY,
        };
        // Some file systems have no permissions to set.
        let _ = file.set_permissions(Permissions::from_mode(mode & 0o7777));
        file.sync_all()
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
