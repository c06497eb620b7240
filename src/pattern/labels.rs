//! [`Labels`] is the table of slot labels and their default types.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::SlotType;

static BUILT_IN: LazyLock<Labels> = LazyLock::new(|| {
    Labels(
        toml::from_str(include_str!("../../data/labels.toml")).expect("shipped labels are valid"),
    )
});

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Labels(BTreeMap<String, SlotType>);

impl Default for Labels {
    fn default() -> Self {
        BUILT_IN.clone()
    }
}

impl Labels {
    pub fn default_type(&self, label: &str) -> Option<SlotType> {
        self.0.get(label).copied()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    pub fn is_built_in(label: &str) -> bool {
        BUILT_IN.0.contains_key(label)
    }

    pub fn is_name(label: &str) -> bool {
        label.starts_with(|c: char| c.is_ascii_lowercase())
            && label.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '_')
    }

    /// Adds a label, or says why it cannot be one.
    pub fn define(&mut self, label: &str, slot_type: SlotType) -> Result<(), String> {
        if !Self::is_name(label) {
            return Err(format!("label `{label}` must be lower-case letters, digits and `_`"));
        }
        if SlotType::from_name(label).is_some() {
            return Err(format!("`{label}` is a slot type, so it cannot be a label"));
        }
        // Stored files would change their meaning.
        if BUILT_IN.default_type(label).is_some_and(|built_in| built_in != slot_type) {
            return Err(format!("label `{label}` is built in, with another type"));
        }
        self.0.insert(label.to_owned(), slot_type);
        Ok(())
    }
}
