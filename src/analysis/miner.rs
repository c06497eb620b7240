//! [`Miner`]: the settings of a run, and the way in.

use std::io;

use super::{Analysis, Hits, Selection, Survey, counts};
use crate::input::{self, Inputs};
use crate::mine::{Entry, Header, Merge, Overrides, Room, Summary, Task, WordRegex};
use crate::pattern::{Matcher, PatternSet};
use crate::secret::Secrets;
use crate::vocabulary::Vocabulary;

/// Why mining stopped.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A log could not be read.
    #[error(transparent)]
    Input(#[from] input::Error),
    /// The shapes outgrew memory, and a temporary file failed.
    #[error("cannot use a temporary file in {}", std::env::temp_dir().display())]
    Spill(#[from] io::Error),
}

/// Finds the patterns of a log. The defaults suit any log.
///
/// ```
/// let log = "session 17 opened\nsession 240 opened\n";
/// let analysis = loglode::Miner::new().mine_text(log)?;
/// let (template, count) = analysis.discoveries()[0].templates().next().unwrap();
/// assert_eq!((template, count), ("session <*> opened", 2));
/// # Ok::<(), loglode::MineError>(())
/// ```
pub struct Miner {
    pub(crate) header: Header,
    pub(crate) merge: Merge,
    pub(crate) overrides: Overrides,
    pub(crate) labels: bool,
    pub(crate) known: Matcher,
    /// Whether a known pattern also takes the records that differ from it only in the kind of a value.
    pub(crate) is_tolerant: bool,
    pub(crate) vocabulary: Vocabulary,
    /// For text that does not come through [`Inputs`], which masks its own.
    pub(crate) secrets: Secrets,
    pub(crate) max_memory: usize,
    pub(crate) max_patterns: usize,
}

impl Default for Miner {
    fn default() -> Self {
        Self::new()
    }
}

impl Miner {
    pub(crate) const DEFAULT_MAX_MEMORY: usize = 512 << 20;
    pub(crate) const DEFAULT_MAX_PATTERNS: usize = 20_000;

    /// A miner with the default settings and no known patterns.
    pub fn new() -> Self {
        Self {
            header: Header::default(),
            merge: Merge::default(),
            overrides: Overrides::default(),
            labels: true,
            known: Matcher::new(PatternSet::default()),
            is_tolerant: false,
            vocabulary: Vocabulary::default(),
            secrets: Secrets::default(),
            max_memory: Self::DEFAULT_MAX_MEMORY,
            max_patterns: Self::DEFAULT_MAX_PATTERNS,
        }
    }

    /// Counts the lines that match `patterns` to those, and mines only the rest.
    pub fn known(self, patterns: PatternSet) -> Self {
        Self { known: Matcher::new(patterns), ..self }
    }

    /// Sets how headers are found.
    pub fn header(self, header: Header) -> Self {
        Self { header, ..self }
    }

    /// Sets which tokens become slots.
    pub fn merge(self, merge: Merge) -> Self {
        Self { merge, ..self }
    }

    /// Makes the words that `regex` picks values, always. It adds to earlier calls.
    pub fn mask(mut self, regex: WordRegex) -> Self {
        self.overrides.mask.push(regex);
        self
    }

    /// Keeps the words that `regex` picks as literals, always. It adds to earlier calls.
    pub fn keep(mut self, regex: WordRegex) -> Self {
        self.overrides.keep.push(regex);
        self
    }

    /// With `false`, slots have types only.
    pub fn labels(self, labels: bool) -> Self {
        Self { labels, ..self }
    }

    /// Sets roughly how many bytes the shapes may take before they spill to temporary files.
    pub fn max_memory(self, max_memory: usize) -> Self {
        Self { max_memory, ..self }
    }

    /// Sets how many new patterns are kept. Records of the rarer ones are only counted.
    pub fn max_patterns(self, max_patterns: usize) -> Self {
        Self { max_patterns, ..self }
    }

    pub(crate) fn vocabulary(self, vocabulary: Vocabulary) -> Self {
        Self { vocabulary, ..self }
    }

    pub(crate) fn overrides(self, overrides: Overrides) -> Self {
        Self { overrides, ..self }
    }

    /// Mines `inputs` on all threads of the current rayon pool.
    pub fn mine(&self, inputs: &Inputs) -> Result<Analysis, Error> {
        self.conclude(Survey::of(inputs, self)?)
    }

    /// Mines a log that is already in memory.
    pub fn mine_text(&self, text: &str) -> Result<Analysis, Error> {
        self.mine(&Inputs::from_bytes("text", text, &input::Options::default())?)
    }

    /// An empty summary within this miner's memory.
    pub(crate) fn summary(&self) -> Summary {
        // The threads' own tables and the allocator's slack need the rest.
        Summary::new(self.max_memory / 4).keeping(&self.overrides)
    }

    pub(super) fn task<'a>(&'a self, entries: &'a [Entry], explained: Option<usize>) -> Task<'a> {
        let Self { header, overrides, vocabulary, .. } = self;
        Task {
            entries,
            header,
            merge: self.merge,
            overrides,
            vocabulary,
            room: self.room(),
            explained,
        }
    }

    /// Room for the templates that can become patterns; several may share one.
    fn room(&self) -> Room {
        /// What a token takes as part of a template, a pattern and a matcher.
        const BYTES_PER_TOKEN: usize = 1400;
        Room {
            templates: self.max_patterns.saturating_mul(4),
            tokens: self.max_memory / BYTES_PER_TOKEN,
        }
    }

    /// The shapes of `summary` that this miner has room for.
    pub(super) fn select(&self, summary: Summary) -> io::Result<Selection> {
        Ok(Selection::of(summary, self.max_memory)?.with_room_for(self.max_patterns))
    }

    pub(crate) fn conclude(&self, survey: Survey) -> Result<Analysis, Error> {
        let selection = self.select(survey.summary)?;
        let mut analysis = counts::analyse(self, selection, &survey.hits, None);
        analysis.has_wrappers = survey.has_wrappers;
        (analysis.report, analysis.clipped) = (survey.report, survey.clipped);
        Ok(analysis)
    }

    /// Mines shapes that were counted elsewhere, beside the `hits` of the known patterns.
    pub(crate) fn mine_selection(&self, selection: Selection, hits: &Hits) -> Analysis {
        counts::analyse(self, selection, hits, None)
    }
}
