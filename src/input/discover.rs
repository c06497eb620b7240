//! Paths become sources: folders are walked, and rotated sets put oldest first.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;

use super::source::{FileId, Source};
use super::{Error, Notice};

/// The sources that `paths` name, and a notice for each file that is left out.
pub(super) fn sources(
    paths: &[PathBuf],
    encoding: Option<&'static Encoding>,
) -> Result<(Vec<Source>, Vec<Notice>), Error> {
    let mut walk = Walk { encoding, ..Walk::default() };
    if paths.is_empty() {
        walk.add(Source::stdin())?;
    }
    for path in paths {
        walk.named(path)?;
    }
    order_rotated_sets(&mut walk.sources);
    Ok((walk.sources, walk.skipped))
}

#[derive(Default)]
struct Walk {
    encoding: Option<&'static Encoding>,
    sources: Vec<Source>,
    skipped: Vec<Notice>,
    seen: HashSet<FileId>,
}

impl Walk {
    fn named(&mut self, path: &Path) -> Result<(), Error> {
        if path == Path::new("-") {
            return self.add(Source::stdin());
        }
        let metadata = fs::metadata(path).map_err(io_error(path))?;
        self.seen.insert(FileId::of(&metadata));
        match metadata.is_dir() {
            true => self.folder(path),
            false => self.add(Source::at(path, &metadata)),
        }
    }

    fn folder(&mut self, path: &Path) -> Result<(), Error> {
        let entries = fs::read_dir(path).and_then(Iterator::collect::<Result<Vec<_>, _>>);
        let mut entries = entries.map_err(io_error(path))?;
        // Links go last, so that a file is known by its own name where it has one.
        entries.sort_by_cached_key(|entry| (entry.path().is_symlink(), entry.file_name()));
        for entry in entries {
            if let Err(error) = self.found(&entry.path()) {
                self.skipped.push(Notice::skipped(error));
            }
        }
        Ok(())
    }

    fn found(&mut self, path: &Path) -> Result<(), Error> {
        let metadata = fs::metadata(path).map_err(io_error(path))?;
        let reason = if !self.seen.insert(FileId::of(&metadata)) {
            "already read under another name"
        } else if metadata.is_dir() {
            return self.folder(path);
        } else if metadata.is_file() {
            return self.add(Source::at(path, &metadata));
        } else {
            // Reading a stray pipe or device might never end.
            "not a regular file"
        };
        let reason = format!("{}: {reason}", path.display());
        self.skipped.push(Notice::skipped(reason));
        Ok(())
    }

    fn add(&mut self, source: Source) -> Result<(), Error> {
        source.check(self.encoding)?;
        self.sources.push(source);
        Ok(())
    }
}

fn io_error(path: &Path) -> impl Fn(std::io::Error) -> Error {
    move |cause| Error::io(&path.display().to_string(), cause)
}

/// A file's place in its rotated set. Older sorts first.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Age {
    Numbered(Reverse<u16>),
    Dated(String),
    Live,
}

/// Gathers each set where its first member stands; all else keeps its order.
fn order_rotated_sets(sources: &mut [Source]) {
    let mut places = HashMap::new();
    for source in &*sources {
        let next = places.len();
        let (set, _) = rotation(&source.name);
        places.entry(set.to_owned()).or_insert(next);
    }
    sources.sort_by_cached_key(|source| {
        let (set, age) = rotation(&source.name);
        (places[set], age)
    });
}

/// Splits `auth.log.2.gz` or `secure-20250301` into the name of its set and its age.
fn rotation(name: &str) -> (&str, Age) {
    let name = [".gz", ".zst", ".bz2", ".xz"]
        .iter()
        .find_map(|extension| name.strip_suffix(extension))
        .unwrap_or(name);
    if let Some((set, number)) = name.rsplit_once('.')
        && let Ok(number) = number.parse()
    {
        return (set, Age::Numbered(Reverse(number)));
    }
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || "-_.".contains(c));
    // Digits that touch the stem, as in `web1-20250301`, are part of it.
    let date = name[stem.len()..].trim_start_matches(|c: char| c.is_ascii_digit());
    let digits: String = date.matches(|c: char| c.is_ascii_digit()).collect();
    match digits.len() {
        6.. => (&name[..name.len() - date.len()], Age::Dated(digits)),
        _ => (name, Age::Live),
    }
}
