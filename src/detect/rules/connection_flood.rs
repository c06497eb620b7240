//! Too many connections from one client that end before it has proved who it is.

use foldhash::HashMap;

use super::Situation;
use crate::detect::signal::Signal;
use crate::detect::window::{Sum, Window, worst};
use crate::detect::{Finding, Rule};
use crate::wording::counted;

const RULE: Rule = Rule::ConnectionFlood;

/// The signals are the lines that tell of such an end; a connection may have several.
pub(in crate::detect) fn find(case: Situation) -> Option<Finding> {
    let mut ended = HashMap::default();
    let is_another = |signal: &&Signal| {
        let before = ended.insert(signal.connection, signal.time);
        before.is_none_or(|before| signal.time - before > case.settings.connection)
    };
    let ends: Vec<Signal> = case.signals.iter().filter(is_another).copied().collect();
    let connections = Sum::of(|signal| signal.count.into());
    let Window { signals, value } = worst(&ends, case.settings.connection_flood, connections)?;
    let describe =
        |time| format!("{} ended before authentication in {time}", counted(value, "connection"));
    Some(Finding::new(RULE, case.subject.to_string(), value, signals.iter(), case.names, describe))
}
