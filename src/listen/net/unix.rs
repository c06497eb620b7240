//! A [`SocketFile`] is the name of a Unix socket, taken with care and given back when dropped.

use std::fs::{self, Permissions};
use std::io::ErrorKind;
use std::os::unix::fs::{FileTypeExt, MetadataExt, PermissionsExt};
use std::os::unix::net::UnixDatagram;
use std::path::{Path, PathBuf};

use anyhow::{bail, ensure};
use rustix::io::Errno;

pub(super) struct SocketFile {
    path: PathBuf,
    identity: Option<(u64, u64)>,
}

impl SocketFile {
    pub fn bind(path: &Path) -> anyhow::Result<(UnixDatagram, Self)> {
        remove_if_stale(path)?;
        let socket = UnixDatagram::bind(path)?;
        let file = Self { path: path.to_owned(), identity: identity(path) };
        // Every user may log; the folder's permissions can narrow that.
        fs::set_permissions(path, Permissions::from_mode(0o666))?;
        Ok((socket, file))
    }
}

impl Drop for SocketFile {
    fn drop(&mut self) {
        // Another program may have taken the name meanwhile.
        if identity(&self.path) == self.identity {
            let _ = fs::remove_file(&self.path);
        }
    }
}

fn identity(path: &Path) -> Option<(u64, u64)> {
    fs::symlink_metadata(path).ok().map(|file| (file.dev(), file.ino()))
}

fn remove_if_stale(path: &Path) -> anyhow::Result<()> {
    let Ok(file) = fs::symlink_metadata(path) else { return Ok(()) };
    ensure!(!file.is_symlink(), "it is a link, perhaps to another logger's socket, and is kept");
    ensure!(file.file_type().is_socket(), "it exists and is not a socket");
    match UnixDatagram::unbound()?.connect(path) {
        Err(error) if error.kind() == ErrorKind::ConnectionRefused => Ok(fs::remove_file(path)?),
        // A live stream socket answers that the type is wrong.
        Err(error) if Errno::from_io_error(&error) != Some(Errno::PROTOTYPE) => Err(error.into()),
        _ => bail!("the socket is in use"),
    }
}
