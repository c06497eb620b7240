//! What the name of a column or a key says about it, in any letter case and spelling.

use crate::input::wrap::KeyRole;

/// The best first. They are lower case and have only letters.
const NAMES: [(KeyRole, &[&str]); 6] = [
    (
        KeyRole::Message,
        &["message", "msg", "raw", "logmessage", "renderedmessage", "shortmessage", "textpayload"],
    ),
    (
        KeyRole::Time,
        &[
            "timestamp",
            "datetime",
            "dateandtime",
            "timegenerated",
            "timecreated",
            "eventtime",
            "logtime",
            "time",
            "ts",
            "date",
        ],
    ),
    (
        KeyRole::Level,
        &["level", "loglevel", "severity", "severitytext", "levelname", "leveldisplayname"],
    ),
    (KeyRole::Host, &["hostname", "host", "computer", "computername", "machinename"]),
    (
        KeyRole::Program,
        &["program", "programname", "appname", "app", "application", "service", "servicename"],
    ),
    (KeyRole::Pid, &["pid", "processid"]),
];

/// These often hold the message, but only the data can tell.
const MESSAGE_HINTS: [&str; 8] =
    ["content", "body", "text", "line", "log", "description", "details", "event"];

/// The role that `name` has, and its rank among the names for that role.
pub(super) fn role_of(name: &str) -> Option<(KeyRole, usize)> {
    let name = letters(name);
    NAMES.iter().find_map(|(role, names)| Some((*role, names.iter().position(|it| *it == name)?)))
}

pub(super) fn has_role(name: &str, role: KeyRole) -> bool {
    role_of(name).is_some_and(|(own, _)| own == role)
}

pub(super) fn hints_at_message(name: &str) -> bool {
    let name = letters(name);
    MESSAGE_HINTS.contains(&name.as_str()) || name.ends_with("message")
}

/// A remark in brackets is left out, as in `TimeGenerated [UTC]`.
fn letters(name: &str) -> String {
    let name = name.split(['[', '(']).next().unwrap_or(name);
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
