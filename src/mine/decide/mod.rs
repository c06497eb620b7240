//! The one stage that decides between slot and literal.
//!
//! Some stretches are values at [`first_sight`]. For the others the tree gives forks, and the
//! [`evidence`] weighs each branch. Every [`Decision`] has its [`Reason`]. Paths that have become
//! equal are merged, which makes new siblings, so the rounds go on until nothing changes.

mod decision;
mod evidence;
mod filling;
mod first_sight;
mod place;
mod rounds;
#[cfg(test)]
mod tests;
mod usage;

pub(super) use decision::Note;
pub(crate) use decision::Reason;
pub(super) use rounds::decide;
