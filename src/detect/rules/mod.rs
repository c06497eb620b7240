//! One file for each rule. A rule looks at a [`Situation`] and gives its worst finding.

pub(super) mod brute_force;
pub(super) mod connection_flood;
pub(super) mod impossible_travel;
pub(super) mod multi_user_probing;
pub(super) mod success_after_failures;
pub(super) mod sudo_burst;

use std::fmt::Display;

use super::config::Settings;
use super::signal::{Names, Signal};

/// What is known about one client or user.
#[derive(Clone, Copy)]
pub(super) struct Situation<'a, S = Signal> {
    pub subject: &'a dyn Display,
    /// In order of time, with logins after the failures of the same instant.
    pub signals: &'a [S],
    pub names: &'a Names,
    pub settings: &'a Settings,
}
