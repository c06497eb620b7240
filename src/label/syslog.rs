//! The syslog header. However the envelope was written, a pattern spells it one way.

use crate::pattern::{Element, Labels, Slot, SlotType};
use crate::scan;

/// The labels that the header takes; the last only if there is a process id.
pub(crate) fn labels(has_pid: bool) -> &'static [&'static str] {
    &["msgtime", "apphost", "appipv4", "appname", "sessionid"][..4 + usize::from(has_pid)]
}

/// `%msgtime% %apphost% %appname% [ %sessionid% ] :`
pub(crate) fn labelled(has_pid: bool, has_ipv4_host: bool, labels: &Labels) -> Vec<Element> {
    let slot = |label: &str| {
        let default = labels.default_type(label).unwrap_or(SlotType::String);
        Element::Slot(Slot::labelled(label, default))
    };
    let host = if has_ipv4_host { "appipv4" } else { "apphost" };
    spell([slot("msgtime"), slot(host), slot("appname")], has_pid.then(|| slot("sessionid")))
}

/// `%time% %string% sshd [ %integer% ] :`, where `program` is given if there is only one.
pub(crate) fn unlabelled(has_pid: bool, program: Option<&str>) -> Vec<Element> {
    let slot = |slot_type| Element::Slot(Slot::new(slot_type));
    let program = program.filter(|program| matches!(scan::tokens(program.as_bytes())[..], [only] if only.end() - only.start() == program.len()));
    let program =
        program.map_or(slot(SlotType::String), |program| Element::Literal(program.to_owned()));
    spell(
        [slot(SlotType::Time), slot(SlotType::String), program],
        has_pid.then(|| slot(SlotType::Integer)),
    )
}

fn spell(opening: [Element; 3], pid: Option<Element>) -> Vec<Element> {
    let mark = |text: &str| Element::Literal(text.to_owned());
    let pid = pid.into_iter().flat_map(|pid| [mark("["), pid, mark("]")]);
    opening.into_iter().chain(pid).chain([mark(":")]).collect()
}
