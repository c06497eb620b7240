//! A line becomes its *key*: its shape, as bytes that can be hashed and compared.
//!
//! A key is a byte of flags, the program, a newline, and the message with each value replaced by
//! [`MARK`] and what a [`Blanking`] keeps of it. The miner counts lines by key, and the matcher
//! remembers by key how they matched. A [`Shaper`] spares both the text that it has read before.

mod blanked;
pub(crate) mod numbers;
mod parts;
mod repeats;
mod shaper;
mod shortcuts;
mod sightings;
mod tails;
#[cfg(test)]
mod tests;
mod trial;

pub(crate) use blanked::{Blanking, FOLDED, MARK, push_shape};
pub(crate) use numbers::Numbers;
pub(crate) use parts::KeyParts;
pub(crate) use shaper::Shaper;
pub(crate) use shortcuts::Shortcuts;
pub(crate) use trial::Trial;
