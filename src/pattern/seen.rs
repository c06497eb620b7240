//! [`Seen`] is a pattern's `seen` line: for each name that is watched, the values that it has had.

use std::fmt;

use super::Condition;
use super::trie::is_same_word;

/// It never limits what the pattern matches.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Seen(Vec<Condition>);

impl Seen {
    /// The values of `name`, if it is watched.
    pub fn get(&self, name: &str) -> Option<&[String]> {
        self.iter().find(|&(known, _)| known == name).map(|(_, values)| values)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &[String])> {
        self.0.iter().map(|watched| (watched.field.as_str(), watched.values.as_slice()))
    }

    /// Watches `name`, and adds those of `values` that it lacks in any letter case.
    pub fn add(&mut self, name: &str, values: impl IntoIterator<Item = impl AsRef<str>>) {
        let position = self.0.iter().position(|watched| watched.field == name);
        let position = position.unwrap_or_else(|| {
            self.0.push(Condition { field: name.to_owned(), values: Vec::new() });
            self.0.len() - 1
        });
        let known = &mut self.0[position].values;
        for value in values {
            if !holds(known, value.as_ref()) {
                known.push(value.as_ref().to_owned());
            }
        }
    }

    pub fn remove(&mut self, name: &str) {
        self.0.retain(|watched| watched.field != name);
    }

    /// Takes over the change that another copy of the pattern went through. Values and names
    /// that were taken out here stay out.
    pub fn follow(&mut self, before: Option<&Self>, after: &Self) {
        let names: Vec<String> = self.iter().map(|(name, _)| name.to_owned()).collect();
        for name in names {
            let old = before.map(|before| before.get(&name));
            match after.get(&name) {
                Some(values) => {
                    let old = old.flatten().unwrap_or_default();
                    self.add(&name, values.iter().filter(|value| !holds(old, value)));
                }
                // The other copy has had values that it did not keep.
                None if old != Some(None) => self.remove(&name),
                None => {}
            }
        }
    }
}

/// Whether `value` is among `values`, whatever its ASCII case.
#[inline]
pub(crate) fn holds(values: &[String], value: &str) -> bool {
    values.iter().any(|known| is_same_word(known.as_bytes(), value.as_bytes()))
}

impl fmt::Display for Seen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("#@ seen")?;
        self.0.iter().try_for_each(|watched| write!(f, " {watched}"))
    }
}
