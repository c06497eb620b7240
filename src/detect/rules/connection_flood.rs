//! Too many connections from one client that end before it has proved who it is.

use foldhash::{HashMap, HashSet};

use super::Situation;
use crate::detect::window::{Sum, Window, worst};
use crate::detect::{Finding, Rule};
use crate::wording::counted;

const RULE: Rule = Rule::ConnectionFlood;

/// The signals are the lines that tell of such an end, of which a connection may have several, and
/// the logins. The end of a session can read the same, but has the port of its login.
pub(in crate::detect) fn find(case: Situation) -> Option<Finding> {
    let (mut ended, mut logged_in) = (HashMap::default(), HashSet::default());
    let mut ends = Vec::new();
    for at_once in case.signals.chunk_by(|a, b| a.time == b.time) {
        logged_in.extend(at_once.iter().filter(|it| it.is_login).map(|login| login.port));
        for signal in at_once.iter().filter(|it| !it.is_login) {
            // The listening process reports all the connections that it drops.
            let before = ended.insert((signal.connection, signal.port), signal.time);
            let is_new = before.is_none_or(|it| signal.time - it > case.settings.connection);
            if is_new && !logged_in.remove(&signal.port) {
                ends.push(*signal);
            }
        }
    }
    let connections = Sum::of(|signal| signal.count.into());
    let Window { signals, value } = worst(&ends, case.settings.connection_flood, connections)?;
    let describe =
        |time| format!("{} ended before authentication in {time}", counted(value, "connection"));
    Some(Finding::new(RULE, case.subject.to_string(), value, signals.iter(), case.names, describe))
}
