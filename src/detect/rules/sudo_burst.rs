//! Too many sudo commands by one user.

use super::Situation;
use crate::detect::window::{Sum, Window, worst};
use crate::detect::{Finding, Rule};
use crate::wording::counted;

const RULE: Rule = Rule::SudoBurst;

pub(in crate::detect) fn find(case: Situation) -> Option<Finding> {
    case.settings.runs(RULE).then_some(())?;
    let commands = Sum::of(|signal| signal.count.into());
    let Window { signals, value } = worst(case.signals, case.settings.sudo_burst, commands)?;
    let describe = |time| format!("{} in {time}", counted(value, "sudo command"));
    Some(Finding::new(RULE, case.subject.to_string(), value, signals.iter(), case.names, describe))
}
