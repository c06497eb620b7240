//! Too many user names tried from one client.

use super::Situation;
use crate::detect::window::{Users, Window, worst};
use crate::detect::{Finding, Rule};
use crate::wording::counted;

const RULE: Rule = Rule::MultiUserProbing;

pub(in crate::detect) fn find(case: Situation) -> Option<Finding> {
    case.settings.runs(RULE).then_some(())?;
    let limit = case.settings.multi_user_probing;
    // Names lie far apart in memory, so they are not fetched for a run that is too short to matter.
    let runs = case.signals.chunk_by(|a, b| b.time - a.time <= limit.window);
    let windows = runs
        .filter(|run| run.len() as u64 >= limit.least)
        .filter_map(|run| worst(run, limit, Users::new(case.names)));
    let Window { signals, value } = windows.reduce(Window::or_fuller)?;
    let evidence =
        signals.iter().filter(|signal| signal.is_attempt && case.names.get(signal.user).is_some());
    let describe = |time| format!("{} tried in {time}", counted(value, "user name"));
    Some(Finding::new(RULE, case.subject.to_string(), value, evidence, case.names, describe))
}
