//! The one way in which a pattern file is updated, for `analyze`, `diff` and `listen` alike.
//!
//! [`update`] locks the file and reads it afresh. The caller [`merge`]s its analysis into what is
//! there. [`rewrite`] changes only the lines that differ, and the file is replaced in one step.

mod document;
mod log;
mod merge;
mod rewrite;

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::os::unix::fs::MetadataExt;
use std::path::Path;

use anyhow::Context;
use rustix::fs::{FlockOperation, flock};

use crate::input::decode_text;
use crate::pattern::{Labels, PatternSet, PatternSource};
use crate::replacement::{Readers, Replacement};
use document::Document;
pub(crate) use log::reads_as_log;
pub(crate) use merge::{Bookkeeping, merge};

/// What a file holds after an update.
pub(crate) struct Updated {
    pub text: String,
    pub has_changed: bool,
}

/// Makes the file at `path` hold what `change` makes of its text and its patterns. A file that
/// does not exist is created. Updates of one file take turns, so none is lost.
pub(crate) fn update(
    path: &Path,
    labels: &Labels,
    readers: Readers,
    mut change: impl FnMut(&str, &PatternSet) -> anyhow::Result<PatternSet>,
) -> anyhow::Result<Updated> {
    let name = path.display().to_string();
    loop {
        let locked = Locked::open(path).with_context(|| format!("cannot read {name}"))?;
        let old = locked.as_ref().map_or(&[][..], |locked| &locked.bytes);
        let document = Document::new(old);
        let source = PatternSource { name: name.clone(), text: document.text().to_owned() };
        let present = source.read(labels)?;
        let new = rewrite::rewrite(document, &source, &present, change(&source.text, &present)?);
        let has_changed = new != old;
        let stored = match has_changed {
            true => store(Replacement::of(path, readers), &new, locked.as_ref()),
            false => Ok(true),
        };
        if stored.with_context(|| format!("cannot write {name}"))? {
            return Ok(Updated { text: decode_text(&new), has_changed });
        }
    }
}

/// Says whether it did: an editor takes no lock, and a file that is not there has none.
fn store(new: io::Result<Replacement>, bytes: &[u8], old: Option<&Locked>) -> io::Result<bool> {
    let replacement = new?;
    let path = &replacement.target().to_owned();
    replacement.file().write_all(bytes)?;
    match old {
        Some(old) if fs::read(path).is_ok_and(|now| now != old.bytes) => Ok(false),
        Some(_) => replacement.replace().map(|()| true),
        None => match replacement.create() {
            Err(error) if error.kind() == ErrorKind::AlreadyExists && path.exists() => Ok(false),
            created => created.map(|()| true),
        },
    }
}

/// A file and its contents. The lock ends when this is dropped, or with the process.
struct Locked {
    _file: File,
    bytes: Vec<u8>,
}

impl Locked {
    fn open(path: &Path) -> io::Result<Option<Self>> {
        loop {
            // NFS locks only a file that is open for writing.
            let opened = File::options().read(true).write(true).open(path);
            let mut file = match opened.or_else(|_| File::open(path)) {
                Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
                opened => opened?,
            };
            rustix::io::retry_on_intr(|| flock(&file, FlockOperation::LockExclusive))?;
            // Whoever held the lock has put another file in this one's place.
            let held = file.metadata()?;
            if fs::metadata(path)
                .is_ok_and(|now| (now.dev(), now.ino()) == (held.dev(), held.ino()))
            {
                let mut bytes = Vec::new();
                file.read_to_end(&mut bytes)?;
                return Ok(Some(Self { _file: file, bytes }));
            }
        }
    }
}
