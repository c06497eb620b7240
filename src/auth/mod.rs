//! Lines of an authentication log become typed events.
//!
//! [`Rules`] are the shipped pattern files, and any of the caller's. A [`Parser`] turns one line
//! into an [`Event`] or a [`Warning`] with them. A [`Reader`] does that for whole logs, on all
//! threads, works out the year, and ends with the [`Coverage`].
//!
//! ```
//! use loglode::auth::{EventKind, Rules};
//!
//! let rules = Rules::shipped();
//! let mut parser = rules.parser();
//! let line = "Mar  5 10:44:22 gate sshd[7]: Failed password for root from 192.0.2.1 port 4 ssh2";
//! let event = parser.parse(line, "2025-03-05T10:44:22Z".parse()?).unwrap();
//! assert_eq!(event.kind, EventKind::SshFailedPassword);
//! assert_eq!(event.ip, Some("192.0.2.1".parse()?));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod address;
mod coverage;
mod event;
mod history;
mod meaning;
mod mode;
mod names;
mod parser;
mod reader;
mod rules;
#[cfg(test)]
mod tests;
mod verdict;
mod warning;

pub use coverage::{Coverage, UnknownPattern};
pub(crate) use event::{CountsAs, as_text};
pub use event::{Event, EventKind, Method};
pub use meaning::RuleError;
pub(crate) use meaning::{ATTRIBUTES, fault};
pub use mode::InputMode;
pub(crate) use names::named_enum;
pub use parser::Parser;
pub use reader::{Options, Reader, Row};
pub use rules::Rules;
pub use warning::{Category, Warning};
