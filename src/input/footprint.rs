//! A [`Footprint`] is the files that a command reads. No output may be one of them, nor be open to
//! more readers than they are.

use std::collections::HashSet;
use std::fs::{self, File, Metadata};
use std::io::{self, Read};
use std::os::fd::AsFd;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use bstr::ByteSlice;

use super::sniff::SUMMARY_OPENING;
use super::source::FileId;
use crate::replacement::Readers;

/// How the files that loglode writes begin, and what each is.
const OWN_OPENINGS: [(&str, &str); 8] = [
    ("#@ format ", "a pattern file"),
    ("{\"messages\":", "a report"),
    (
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\"",
        "a report",
    ),
    ("# Grok patterns from loglode", "an export"),
    ("# A remap program from loglode", "an export"),
    ("version=2\n# Rules from loglode", "an export"),
    ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<patterndb", "an export"),
    ("{\"line\":1,\"", "a list of parsed lines"),
];

/// What the file at `path` is, if it is no log but loglode's own.
pub(super) fn own_kind(path: &Path) -> Option<&'static str> {
    kind_by(path, &head_of(path))
}

fn kind_by(path: &Path, head: &[u8]) -> Option<&'static str> {
    let head = head.strip_prefix(super::clean::BOM_BYTES).unwrap_or(head);
    let opening = OWN_OPENINGS.iter().find(|(opening, _)| head.starts_with_str(opening));
    // A log in JSON may open as a report does, but has none of these keys next.
    let is_ours = |&&(opening, _): &&(&str, &str)| match opening {
        "{\"messages\":" => head[opening.len()..].first().is_some_and(u8::is_ascii_digit),
        "{\"line\":1,\"" => head.contains_str("\"pattern\":"),
        _ => true,
    };
    let is_patterns = path.extension().is_some_and(|it| it == "pat");
    opening.filter(is_ours).map(|&(_, kind)| kind).or(is_patterns.then_some("a pattern file"))
}

fn is_log(path: &Path) -> bool {
    let head = head_of(path);
    kind_by(path, &head).is_none() && !head.starts_with(SUMMARY_OPENING)
}

fn head_of(path: &Path) -> Vec<u8> {
    let mut head = Vec::new();
    let _ = File::open(path).and_then(|file| file.take(256).read_to_end(&mut head));
    head
}

#[derive(Default)]
pub(crate) struct Footprint {
    ids: HashSet<FileId>,
    /// Who may read all that could be quoted.
    pub readers: Readers,
}

impl Footprint {
    /// Adds logs as [`Inputs`](super::Inputs) finds them: no path at all is standard input.
    pub fn with_logs(mut self, paths: &[PathBuf]) -> Self {
        if paths.is_empty() {
            self.add(Path::new("-"), true, &|_| true);
        }
        paths.iter().for_each(|path| self.add(path, true, &is_log));
        self
    }

    /// Adds other files whose text can reach the output, and all that are in folders.
    pub fn with_quoted(mut self, paths: &[PathBuf]) -> Self {
        paths.iter().for_each(|path| self.add(path, true, &|_| true));
        self
    }

    /// Adds files of which the output shows nothing.
    pub fn with_settings<'p>(mut self, paths: impl IntoIterator<Item = &'p PathBuf>) -> Self {
        paths.into_iter().for_each(|path| self.add(path, false, &|_| true));
        self
    }

    fn add(&mut self, path: &Path, is_quoted: bool, is_read: &dyn Fn(&Path) -> bool) {
        let metadata =
            if path == Path::new("-") { metadata_of(io::stdin()) } else { fs::metadata(path) };
        let Ok(metadata) = metadata else { return };
        if metadata.is_dir() && self.ids.insert(FileId::of(&metadata)) {
            let entries = fs::read_dir(path).into_iter().flatten().flatten().map(|it| it.path());
            for entry in entries.filter(|entry| entry.is_dir() || entry.is_file() && is_read(entry))
            {
                self.add(&entry, is_quoted, is_read);
            }
        } else if metadata.is_file() && metadata.len() > 0 {
            self.ids.insert(FileId::of(&metadata));
            if is_quoted {
                self.readers.limit_to(metadata.mode(), metadata.gid());
            }
        }
    }

    /// Whether the file at `path`, or else standard output, is one of these.
    pub fn holds(&self, path: Option<&Path>) -> bool {
        let metadata = path.map_or_else(|| metadata_of(io::stdout()), fs::metadata);
        metadata.is_ok_and(|it| it.is_file() && self.ids.contains(&FileId::of(&it)))
    }
}

fn metadata_of(stream: impl AsFd) -> io::Result<Metadata> {
    File::from(stream.as_fd().try_clone_to_owned()?).metadata()
}
