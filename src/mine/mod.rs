//! From lines to templates.
//!
//! Lines are counted into a [`Summary`]; only that runs for each line. [`mine`] then takes its
//! distinct [`shape`]s through the stages, none of which goes back to an earlier one:
//!
//! 1. [`headers`] finds where each message starts, and [`order`] sorts pairs that have no order.
//! 2. The [`tree`] finds siblings: stretches of messages that share a parent and a child.
//! 3. [`decide`] says which stretches are slots, by their [`clue`]s and the [`limits`].
//! 4. [`template`] gives each slot its type.

mod clue;
mod decide;
mod headers;
mod limits;
mod options;
mod order;
mod overrides;
mod shape;
mod stages;
pub(crate) mod summary;
mod symbols;
mod template;
#[cfg(test)]
mod testing;
mod trace;
mod tree;

pub(crate) use headers::{FieldClass, Layout};
pub use options::{Header, Merge};
pub(crate) use overrides::Overrides;
pub use overrides::{WordRegex, WordRegexError};
pub(crate) use shape::{Prefix, Syslog};
pub(crate) use stages::{Mined, Room, Task, mine};
pub(crate) use summary::{Entry, Summary};
pub(crate) use template::{MinedElement, Template};
pub(crate) use trace::{Ruling, Trace};
