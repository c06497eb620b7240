//! An unsupervised log pattern miner.
//!
//! A [`Miner`] finds the patterns of a log, a [`PatternSet`] reads and writes them as a file, and
//! a [`Matcher`] turns lines into typed fields with them.
//!
//! ```
//! use loglode::{Matcher, Miner, PatternSet};
//!
//! let log = "Mar  5 10:44:22 gate sshd[7]: Invalid user dana from 192.0.2.1\n";
//! let file = Miner::new().mine_text(log)?.patterns().to_string();
//!
//! let matcher = Matcher::new(PatternSet::parse("auth.pat", &file)?);
//! let mut searcher = matcher.searcher();
//! let found = searcher.find("Mar  6 08:00:01 gate sshd[9]: Invalid user eli from 192.0.2.7");
//! assert_eq!(found.unwrap().field("srcuser").unwrap().text(), "eli");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// In the order of the design: a module uses only those before it.
mod wording;

mod replacement;

mod scan;

mod structure;

mod header;

mod shaping;

mod secret;

mod input;

mod calendar;

mod pattern;

mod vocabulary;

mod watch;

mod mine;

mod label;

mod analysis;

mod query;

mod review;

mod export;

pub mod auth;

pub mod detect;

mod listen;

mod config;

mod report;

mod daemon;

#[doc(hidden)]
pub mod cli;

#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod invariants;

pub use analysis::{Analysis, Discovery, Error as MineError, Miner};
pub use input::{
    Error as InputError, Format as InputFormat, Inputs, LogRecord, Multiline, Notice,
    Options as InputOptions, Records, Report,
};
pub use mine::{Header, Merge, WordRegex, WordRegexError};
pub use pattern::{Field, LoadError, Match, Matcher, Mistake, Pattern, PatternSet, Searcher};
