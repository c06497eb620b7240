//! Text that is valid in a pattern, but was meant as a slot that it is not.

use std::sync::LazyLock;

use regex::{Captures, Regex};

use super::{Complaint, examples};
use crate::pattern::{Labels, Pattern, SlotType};

/// Escapes and sound slots match too, so that their percent signs start nothing else.
static SUSPECTS: LazyLock<Regex> = LazyLock::new(|| {
    let suspects = r"(?x) \\.
        | (?<wildcard> <\*> )
        | (?<grok> %\{ \w+ (?: :[^}\s]* )? \} )
        | % [\ \t]+ (?<spaced> (?<name>[A-Za-z]\w*) (?: :[^%\s]* )? ) [\ \t]* % \B
        | (?<before>[A-Za-z0-9]*) % [A-Za-z]\w* (?: :[^%\s]* )? % (?<after>[A-Za-z0-9]*)";
    Regex::new(suspects).expect("the regex is valid")
});

/// The first such text, unless an example shows that the pattern is meant as it stands.
pub(super) fn find(pattern: &Pattern, labels: &Labels) -> Option<Complaint> {
    let text = pattern.text();
    let (start, message) = SUSPECTS
        .captures_iter(text)
        .find_map(|found| Some((found.get(0)?.start(), hint(&found, labels)?)))?;
    let is_meant = pattern.examples.iter().any(|example| examples::matches(pattern, example));
    let tail = Some(text[start..].to_owned());
    (!is_meant).then(|| Complaint { tail, ..Complaint::new(pattern, pattern.place.line, message) })
}

fn hint(found: &Captures, labels: &Labels) -> Option<String> {
    let has = |group| found.name(group).is_some_and(|part| !part.is_empty());
    let is_slot = |name| SlotType::from_name(name).or(labels.default_type(name)).is_some();
    let advice = if has("wildcard") {
        "is literal text here: a slot is written `%string%`, or `%string:+%` for several tokens"
            .to_owned()
    } else if has("grok") {
        "is grok, and literal text here: a slot is written `%integer%` or `%string%`".to_owned()
    } else if has("spaced") && is_slot(&found["name"]) {
        format!("is literal text, because of its spaces: did you mean `%{}%`?", &found["spaced"])
    } else if has("before") || has("after") {
        "never matches a word such as `15ms` or `eth0`, which is one token: `%string%` takes it"
            .to_owned()
    } else {
        return None;
    };
    Some(format!("`{}` {advice}", &found[0]))
}
