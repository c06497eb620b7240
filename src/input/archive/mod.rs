//! tar and zip archives, read like folders and never unpacked to disk.
//!
//! An archive is a [`Container`] of bytes. [`tar`] and [`zip`] list its members, and each
//! [`ArchiveMember`] can then be opened like a file.

mod container;
mod tar;
mod zip;

use std::io::{self, Read};
use std::sync::Arc;
use std::time::SystemTime;

pub(super) use container::{Container, Parking};

use super::sniff::ArchiveKind;
use super::source::Opened;

/// A bundle of bundles of archived logs. An archive that holds itself must end, too.
pub(super) const MAX_NESTING: usize = 3;

/// Of one archive with those inside it. Each costs its name in memory.
pub(super) const MAX_MEMBERS: usize = 100_000;

/// Longer than real paths, and short enough for the most members to fit in memory.
const MAX_NAME_BYTES: usize = 512;

/// One line of an archive's table of contents.
pub(super) struct Listing {
    pub name: String,
    pub modified: Option<SystemTime>,
    pub content: MemberContent,
}

pub(super) enum MemberContent {
    /// A folder, a link or an empty file.
    Nothing,
    /// Why it cannot be read.
    Unreadable(&'static str),
    File(ArchiveMember),
}

#[derive(Clone)]
pub(super) struct ArchiveMember {
    container: Arc<Container>,
    offset: u64,
    /// Its length once it is unpacked.
    pub len: u64,
    packing: Option<zip::Packing>,
}

impl ArchiveMember {
    pub fn open(&self, parking: &Parking) -> io::Result<Opened> {
        match &self.packing {
            None => self.container.open(self.offset, self.len, parking),
            Some(packing) => packing.open(self, parking).map(Opened::Stream),
        }
    }
}

/// Calls `each` with the members in their stored order, until it returns false.
pub(super) fn list(
    kind: ArchiveKind,
    container: &Arc<Container>,
    parking: &Parking,
    each: impl FnMut(Listing) -> bool,
) -> io::Result<()> {
    match kind {
        ArchiveKind::Tar => tar::list(container, parking, each),
        ArchiveKind::Zip => zip::list(container, parking, each),
    }
}

fn damaged(what: &str) -> io::Error {
    io::Error::other(format!("the archive is damaged ({what})"))
}

fn truncated() -> io::Error {
    io::Error::other("the archive is truncated")
}

fn read_bytes(mut reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.read_to_end(&mut bytes)?;
    Ok(bytes)
}
