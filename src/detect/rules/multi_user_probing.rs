//! Too many user names tried from one client.

use super::Case;
use crate::detect::finding::counted;
use crate::detect::window::{Users, Window, worst};
use crate::detect::{Finding, Rule};

const RULE: Rule = Rule::MultiUserProbing;

pub(in crate::detect) fn find(case: Case) -> Option<Finding> {
    case.settings.runs(RULE).then_some(())?;
    let limit = case.settings.multi_user_probing;
    let Window { signals, value } = worst(case.signals, limit, Users::new(case.names))?;
    let evidence =
        signals.iter().filter(|signal| signal.is_attempt && case.names.get(signal.user).is_some());
    let describe = |time| format!("{} tried in {time}", counted(value, "user name"));
    Some(Finding::new(RULE, case.subject.to_string(), value, evidence, case.names, describe))
}
