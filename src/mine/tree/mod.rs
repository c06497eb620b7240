//! The analysis tree.
//!
//! Each message is a [`Path`] of [`Node`]s from the root to the end: words, marks and slots. A
//! *stretch* of a path is some nodes that hold whole brackets only. All that comes before it is
//! its *parent*, and all that follows is its *child*. Stretches that share both are *siblings*,
//! and together a [`Fork`], in which each different filling is a [`Branch`].
//!
//! Parents and children are named by hash, so the tree is a sorted table of stretches, which all
//! threads fill and sort. A collision could at worst make a word a slot: paths are only ever
//! merged by comparing their nodes. The tree finds siblings and does not judge them.

mod cover;
mod filter;
mod fork;
mod kin;
mod node;
mod path;
mod stretch;
#[cfg(test)]
mod tests;

pub(super) use cover::covers;
pub(super) use fork::{Branch, Fork, Tree};
pub(super) use node::{Node, Role};
pub(super) use path::{Member, Path, merge_equal};
pub(super) use stretch::Width;
