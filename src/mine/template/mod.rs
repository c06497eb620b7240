//! Turns a path into a [`Template`]: literals, and slots that are as wide as their values need.

mod build;
mod element;
#[cfg(test)]
mod tests;

pub(crate) use build::Template;
pub(super) use build::templates;
pub(crate) use element::MinedElement;
pub(super) use element::{Sample, common_type, literal, slot, wide_slot};
