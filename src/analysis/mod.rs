//! The main job, from inputs to patterns.
//!
//! A [`Miner`] holds the settings. Its [`survey`] counts each record to a known pattern or to a
//! summary. The summary is mined, its templates become labelled [`rules`], and the [`roster`]
//! joins those with the known patterns into an [`Analysis`].

mod miner;
mod outcome;
mod placer;
mod roster;
mod rules;
mod selection;
mod survey;
mod variants;

pub use miner::{Error, Miner};
pub use outcome::{Analysis, Discovery};
pub(crate) use placer::{Placement, Placer, Scratch};
pub(crate) use selection::Selection;
pub(crate) use survey::{Clipped, Survey};
