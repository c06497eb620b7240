//! A [`Naming`] is a scheme for the names of fields in output. Pattern files always have their own.

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use serde::Deserialize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Naming {
    /// As the patterns have them
    #[default]
    Own,
    /// The Elastic Common Schema's, where it has one
    Ecs,
}

#[derive(Deserialize)]
struct EcsTable {
    names: HashMap<String, String>,
    /// These overrule `names` in a pattern that has an HTTP request.
    request: HashMap<String, String>,
}

static ECS: LazyLock<EcsTable> = LazyLock::new(|| {
    toml::from_str(include_str!("../../data/ecs.toml")).expect("the shipped table is valid")
});

impl Naming {
    /// The name of a label that a wrapper gives.
    pub fn of_label(self, label: &str) -> &str {
        match self {
            Self::Own => label,
            Self::Ecs => ECS.names.get(label).map_or(label, String::as_str),
        }
    }
}

/// The names in the Elastic Common Schema for the fields of one pattern. Each is given once, and a
/// field that would hide a whole group of them, as `source` would, goes under `labels`.
pub(super) fn in_ecs(own: &[&str], is_request: bool) -> Vec<String> {
    let is_group = |name: &str| {
        let mut all = ECS.names.values().chain(ECS.request.values());
        name == "labels" || all.any(|ecs| ecs.split('.').next() == Some(name))
    };
    let mut taken = HashSet::new();
    let name = |&name: &&str| {
        let ecs = ECS.request.get(name).filter(|_| is_request).or(ECS.names.get(name));
        match ecs.filter(|&ecs| taken.insert(ecs)) {
            Some(ecs) => ecs.clone(),
            None if is_group(name) => format!("labels.{name}"),
            None => name.to_owned(),
        }
    };
    own.iter().map(name).collect()
}
