//! A [`PatternSet`] is the contents of some pattern files; a [`PatternSource`] is one of them, unread.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::{Labels, Matcher, Mistake, Pattern, builtin, reader};
use crate::input;
use crate::secret::Secrets;

/// Why pattern files could not be loaded.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// A file could not be read.
    #[error(transparent)]
    Read(#[from] input::Error),
    /// A folder could not be listed.
    #[error("cannot list {}", .0.display())]
    List(PathBuf, #[source] io::Error),
    /// A folder holds no pattern file.
    #[error("{} holds no pattern files", .0.display())]
    EmptyFolder(PathBuf),
    /// `builtin:NAME` names no shipped file.
    #[error("there is no `builtin:{0}`; there are: {names}", names = builtin_names())]
    UnknownBuiltin(String),
    /// A file has a mistake in it.
    #[error(transparent)]
    Mistake(#[from] Mistake),
}

fn builtin_names() -> String {
    builtin::FILES.iter().map(|&(name, _)| name).collect::<Vec<_>>().join(", ")
}

/// Patterns in file order. `to_string` gives them as a pattern file.
#[derive(Clone, Debug, Default)]
pub struct PatternSet {
    pub(crate) patterns: Vec<Pattern>,
    /// Comment lines after the last pattern.
    pub(crate) comments: Vec<String>,
}

impl PatternSet {
    /// The same with the secrets in its examples masked. One that then no longer matches is dropped.
    pub(crate) fn with_masked_examples(mut self, secrets: &Secrets) -> Self {
        for pattern in &mut self.patterns {
            let masked =
                |text: &str| String::from_utf8_lossy(&secrets.masked(text.as_bytes())).into_owned();
            if pattern.examples.iter().any(|example| masked(&example.text) != example.text) {
                let matcher = Matcher::alone(pattern.clone());
                pattern
                    .examples
                    .iter_mut()
                    .for_each(|example| example.text = masked(&example.text));
                pattern
                    .examples
                    .retain(|example| matcher.searcher().find(example.first_line()).is_some());
            }
        }
        self
    }

    /// Reads the text of a pattern file. `name` is what a mistake calls the file.
    pub fn parse(name: &str, text: &str) -> Result<Self, Mistake> {
        PatternSource { name: name.to_owned(), text: text.to_owned() }.read(&Labels::default())
    }

    /// Reads files, folders of files, and shipped files named `builtin:NAME`.
    pub fn load(paths: &[impl AsRef<Path>]) -> Result<Self, LoadError> {
        Self::load_with(paths, &Labels::default())
    }

    pub(crate) fn load_with(
        paths: &[impl AsRef<Path>],
        labels: &Labels,
    ) -> Result<Self, LoadError> {
        Self::load_showing(paths, labels, |_| {})
    }

    /// The same, and shows `each` every file that has been read.
    pub(crate) fn load_showing(
        paths: &[impl AsRef<Path>],
        labels: &Labels,
        each: impl Fn(&PatternSource),
    ) -> Result<Self, LoadError> {
        let mut set = Self::default();
        for path in paths {
            for source in PatternSource::all_at(path.as_ref())? {
                set.append(source.read(labels)?);
                each(&source);
            }
        }
        Ok(set)
    }

    /// Adds the patterns of `other` after this set's own.
    pub fn append(&mut self, mut other: Self) {
        let next_comments =
            other.patterns.first_mut().map_or(&mut other.comments, |first| &mut first.comments);
        next_comments.splice(..0, self.comments.drain(..));
        self.patterns.append(&mut other.patterns);
        self.comments = other.comments;
    }

    /// The patterns, in file order.
    pub fn patterns(&self) -> &[Pattern] {
        &self.patterns
    }
}

impl FromIterator<Pattern> for PatternSet {
    fn from_iter<I: IntoIterator<Item = Pattern>>(patterns: I) -> Self {
        Self { patterns: patterns.into_iter().collect(), comments: Vec::new() }
    }
}

/// The text of one pattern file.
pub(crate) struct PatternSource {
    pub name: String,
    pub text: String,
}

impl PatternSource {
    /// The file at `path`, the files in it by name if it is a folder, or a shipped file.
    pub fn all_at(path: &Path) -> Result<Vec<Self>, LoadError> {
        if let Some(name) = path.to_str().and_then(|path| path.strip_prefix(builtin::PREFIX)) {
            return Ok(vec![Self::builtin(name)?]);
        }
        let files = if path.is_dir() { files_in(path)? } else { vec![path.to_owned()] };
        let read = |file: PathBuf| {
            Ok(Self { text: input::read_text(&file)?, name: file.display().to_string() })
        };
        files.into_iter().map(read).collect()
    }

    pub fn builtin(name: &str) -> Result<Self, LoadError> {
        let alias = builtin::ALIASES.iter().find(|&&(alias, _)| alias == name);
        let name = alias.map_or(name, |&(_, file)| file);
        let file = builtin::FILES.iter().find(|&&(known, _)| known == name);
        let (_, text) = file.ok_or_else(|| LoadError::UnknownBuiltin(name.to_owned()))?;
        Ok(Self { name: format!("{}{name}", builtin::PREFIX), text: (*text).to_owned() })
    }

    /// The version of the file format that the text declares; 1 if it declares none.
    pub fn format(&self) -> u32 {
        self.text.lines().filter_map(reader::declared_format).max().unwrap_or(1)
    }

    pub fn read(&self, labels: &Labels) -> Result<PatternSet, Mistake> {
        let (set, mistakes) = self.read_past_mistakes(labels);
        mistakes.into_iter().next().map_or(Ok(set), Err)
    }

    pub fn read_past_mistakes(&self, labels: &Labels) -> (PatternSet, Vec<Mistake>) {
        reader::read(&self.name, &self.text, labels)
    }
}

/// Any line of prose is a valid pattern, so notes, backups and hidden files are left out by name.
fn files_in(folder: &Path) -> Result<Vec<PathBuf>, LoadError> {
    let list =
        || fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>();
    let mut files = list().map_err(|error| LoadError::List(folder.to_owned(), error))?;
    files.retain(|file| {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let is_other = name.starts_with('.')
            || name.starts_with("README")
            || ["~", ".md", ".bak", ".orig", ".log"].iter().any(|ending| name.ends_with(ending));
        file.is_file() && !is_other
    });
    files.sort();
    if files.is_empty() { Err(LoadError::EmptyFolder(folder.to_owned())) } else { Ok(files) }
}
