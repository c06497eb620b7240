//! A [`Case`] is one `when` line; [`Attributes`] are the `key=value` pairs of a pattern or a case.

use std::fmt;

use super::escape::push_protected;
use super::trie::is_same_word;

/// `key=value` pairs, in the order written.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Attributes(Vec<(String, String)>);

impl Attributes {
    pub fn get(&self, key: &str) -> Option<&str> {
        self.iter().find(|&(known, _)| known == key).map(|(_, value)| value)
    }

    pub fn set(&mut self, key: &str, value: impl ToString) {
        let value = value.to_string();
        match self.0.iter_mut().find(|(known, _)| known == key) {
            Some((_, old)) => *old = value,
            None => self.0.push((key.to_owned(), value)),
        }
    }

    pub fn remove(&mut self, key: &str) {
        self.0.retain(|(known, _)| known != key);
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(key, value)| (key.as_str(), value.as_str()))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The `count` attribute, or 0.
    pub fn count(&self) -> u64 {
        self.get("count").and_then(|count| count.parse().ok()).unwrap_or(0)
    }
}

impl fmt::Display for Attributes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pairs: Vec<_> =
            self.iter().map(|(key, value)| format!("{key}={}", quoted(value))).collect();
        f.write_str(&pairs.join(" "))
    }
}

/// A field must hold one of these values, whatever their ASCII case.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Condition {
    pub field: String,
    pub values: Vec<String>,
}

impl Condition {
    pub fn new(field: &str, value: &str) -> Self {
        Self { field: field.to_owned(), values: vec![value.to_owned()] }
    }

    #[inline]
    pub fn holds_for(&self, text: &[u8]) -> bool {
        self.values.iter().any(|value| is_same_word(value.as_bytes(), text))
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values: Vec<_> = self.values.iter().map(|value| quoted(value)).collect();
        write!(f, "{}={}", self.field, values.join("|"))
    }
}

/// One `when` line: it holds if all its conditions do.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Case {
    pub conditions: Vec<Condition>,
    pub attributes: Attributes,
    /// Its line in the file, or 0.
    pub line: usize,
}

impl Case {
    pub fn new(conditions: Vec<Condition>) -> Self {
        Self { conditions, ..Self::default() }
    }

    /// The conditions as written: `appname=sshd status=Failed`.
    pub fn conditions_text(&self) -> String {
        self.conditions.iter().map(Condition::to_string).collect::<Vec<_>>().join(" ")
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(format!("#@ when {}", self.conditions_text()).trim_end_matches(' '))?;
        if self.attributes.is_empty() { Ok(()) } else { write!(f, " => {}", self.attributes) }
    }
}

fn quoted(value: &str) -> String {
    let mut text = String::new();
    if value.contains(char::is_whitespace) {
        push_protected(&mut text, value, &['"']);
        return format!("\"{text}\"");
    }
    push_protected(&mut text, value, &['"', '|']);
    text
}
