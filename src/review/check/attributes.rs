//! Attributes with a misspelt key, or a value that their reader would refuse.

use super::Complaint;
use crate::pattern::{Case, Pattern};

/// The keys that every pattern file may have.
const KEYS: [&str; 5] = ["id", "count", "header", "catchall", "new"];

/// Shorter keys are one slip away from too many honest words.
const MIN_KEY: usize = 4;

/// The key of an attribute, and what is wrong with it.
type AttributeFault = (&'static str, String);

/// Attributes that another module gives a meaning.
pub(crate) struct KnownAttributes {
    pub keys: &'static [&'static str],
    /// Judges one case, or a pattern without cases.
    pub fault: fn(&Pattern, Option<&Case>) -> Option<AttributeFault>,
}

/// `lines` are those of the file that holds `pattern`.
pub(super) fn find(pattern: &Pattern, known: &KnownAttributes, lines: &[&str]) -> Vec<Complaint> {
    let mut findings = Vec::new();
    let cases = || pattern.cases.iter().map(Some);
    for case in [None].into_iter().chain(cases()) {
        for (key, _) in case.map_or(&pattern.attributes, |case| &case.attributes).iter() {
            if let Some(meant) = meant_key(key, known) {
                let message = format!("unknown attribute `{key}`: did you mean `{meant}`?");
                findings.push(at_key(pattern, case, key, message, lines));
            }
        }
    }
    for case in cases().chain(pattern.cases.is_empty().then_some(None)) {
        if let Some((key, message)) = (known.fault)(pattern, case) {
            let owner = case.filter(|case| case.attributes.get(key).is_some());
            findings.push(at_key(pattern, owner, key, message, lines));
        }
    }
    findings
}

/// The known key that `key` is a slip for. Any other key is the user's own.
fn meant_key(key: &str, known: &KnownAttributes) -> Option<&'static str> {
    let known = || KEYS.iter().chain(known.keys).copied();
    if known().any(|known| known == key) {
        return None;
    }
    let lower = key.to_ascii_lowercase();
    known().find(|&known| {
        known == lower
            || known.len().min(key.len()) >= MIN_KEY
                && lower.starts_with(&known[..1])
                && strsim::osa_distance(known, &lower) == 1
    })
}

/// A finding where `key` is set: on the line of `case`, or else on an attribute line.
fn at_key(
    pattern: &Pattern,
    case: Option<&Case>,
    key: &str,
    message: String,
    lines: &[&str],
) -> Complaint {
    let setting = format!("{key}=");
    let on_line = |number: usize| {
        let pairs = lines[number - 1].trim().strip_prefix("#@")?;
        let mut starts = pairs.rmatch_indices(&setting).map(|(start, _)| start);
        let start =
            starts.find(|&start| start == 0 || pairs[..start].ends_with([' ', '\t', '>']))?;
        Some((number, Some(pairs[start..].to_owned())))
    };
    let is_of_case = |number| pattern.cases.iter().any(|case| case.line == number);
    let found = match case {
        Some(case) => on_line(case.line),
        None => (pattern.place.line..=pattern.last_line)
            .rev()
            .filter(|&number| !is_of_case(number))
            .find_map(on_line),
    };
    let (line, tail) = found.unwrap_or((pattern.place.line, None));
    Complaint { tail, ..Complaint::new(pattern, line, message) }
}
