//! Keeps a pattern file that a person has worked on, before a freshly mined one takes its place.
//!
//! The text cannot tell that a pattern was deleted, so a mined file carries a checksum in an
//! extended attribute. An editor, a copy or a checkout changes the text or loses that.

use std::fs::{self, File};
use std::io::{self, Read, Seek};
use std::path::PathBuf;

use rustix::fs::{XattrFlags, fsetxattr, getxattr};

use crate::input::decode_text;
use crate::pattern::{Labels, Pattern, PatternSource};
use crate::replacement::Replacement;

const ATTRIBUTE: &str = "user.loglode.crc32";

fn contents(mut file: &File) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Says whether the file system could keep the mark.
pub(crate) fn mark_as_mined(new: &Replacement) -> io::Result<bool> {
    let checksum = crc32fast::hash(&contents(new.file())?).to_be_bytes();
    Ok(fsetxattr(new.file(), ATTRIBUTE, &checksum, XattrFlags::empty()).is_ok())
}

/// Copies the file that `new` is about to replace, if that holds patterns and may have been edited,
/// and gives the name of the copy. Without `has_marks`, only its text can tell.
pub(crate) fn back_up_if_edited(
    new: &Replacement,
    has_marks: bool,
    labels: &Labels,
) -> io::Result<Option<PathBuf>> {
    /// Nobody edits more than this.
    const MAX_BYTES: u64 = 256 << 20;
    let path = new.target();
    if !fs::metadata(path).is_ok_and(|old| (1..MAX_BYTES).contains(&old.len())) {
        return Ok(None);
    }
    let (old, mut mark) = (fs::read(path)?, [0; 4]);
    let is_marked = getxattr(path, ATTRIBUTE, &mut mark[..]).is_ok();
    if is_marked && mark == crc32fast::hash(&old).to_be_bytes() || old == contents(new.file())? {
        return Ok(None);
    }
    let source = PatternSource { name: path.display().to_string(), text: decode_text(&old) };
    let is_named_so = path.extension().is_some_and(|extension| extension == "pat");
    if source.text.starts_with(['{', '<']) && !is_named_so {
        return Ok(None);
    }
    let (set, _) = source.read_past_mistakes(labels);
    let has_slot = set.patterns().iter().any(|pattern| pattern.slots().next().is_some());
    let holds_patterns = is_named_so || has_slot || source.text.contains("#@ ");
    let is_as_written = set.to_string() == source.text && set.comments.is_empty();
    if !holds_patterns || !has_marks && is_as_written && set.patterns().iter().all(looks_mined) {
        return Ok(None);
    }
    let with = |ending: String| PathBuf::from(format!("{}.{ending}", path.display()));
    let backup = with("bak".to_owned());
    // The last copy may be all that is left of earlier work.
    if fs::read(&backup).is_ok_and(|earlier| earlier != old) {
        let older = (1_u32..).map(|number| with(format!("{number}.bak"))).find(|it| !it.exists());
        older.map(|older| fs::rename(&backup, older)).transpose()?;
    }
    fs::copy(path, &backup)?;
    Ok(Some(backup))
}

fn looks_mined(pattern: &Pattern) -> bool {
    let is_own = |(key, _): (&str, &str)| ["count", "header", "catchall", "new"].contains(&key);
    pattern.id() == pattern.bare().id()
        && pattern.comments.is_empty()
        && pattern.attributes.iter().all(is_own)
}
