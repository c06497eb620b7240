//! The pattern model, its file format, and the matcher.
//!
//! A [`Pattern`] is a row of [`Element`]s: literals and [`Slot`]s. Its [`Case`]s, the `when`
//! lines, narrow it further. A [`PatternSet`] is what pattern files hold. A [`Matcher`] compiles a
//! set into a trie, and each thread searches it through its own [`Searcher`].

mod builtin;
mod case;
pub(crate) mod escape;
mod found;
mod labels;
mod leaf;
mod matcher;
mod mistake;
mod model;
mod part;
mod reader;
mod search;
mod set;
mod slot;
mod syntax;
#[cfg(test)]
mod tests;
mod trie;
pub(crate) mod writer;

pub(crate) use case::{Attributes, Case, Condition};
pub use found::{Field, Match};
pub(crate) use labels::Labels;
pub use matcher::{Matcher, Searcher};
pub use mistake::Mistake;
pub(crate) use mistake::{Place, closest};
pub use model::Pattern;
pub(crate) use model::{Element, Example};
pub(crate) use set::Source;
pub use set::{LoadError, PatternSet};
pub(crate) use slot::{Extent, Slot, SlotType};
