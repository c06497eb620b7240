//! The main job, from inputs to patterns.
//!
//! A [`Miner`] holds the settings. Its [`survey`] counts each record to a known pattern or to a
//! summary. The summary is mined, its templates become labelled [`rules`], and [`counts`]
//! joins those with the known patterns into an [`Analysis`].

mod classifier;
mod counts;
mod explain;
mod hit_counter;
mod hits;
mod identities;
mod loners;
mod miner;
mod outcome;
mod pattern_count;
mod rules;
mod selection;
mod survey;
mod variants;

pub(crate) use classifier::{Classified, Classifier, Scratch};
pub(crate) use explain::{Explanation, MessagePart};
pub(crate) use hits::Hits;
pub use miner::{Error, Miner};
pub use outcome::{Analysis, Discovery};
pub(crate) use selection::Selection;
pub(crate) use survey::{Clipped, Survey};
