//! Diff and check.
