//! The `show` command that reads the same log in the same way as the command that is running.

use std::ffi::OsStr;

use clap::parser::ValueSource;
use clap::{ArgMatches, Command};

/// The flags of `show` that mean something else in other commands.
const UNRELATED: [&str; 4] = ["output", "context", "threads", "line_number"];

/// It lacks only `--id`. `given` are the arguments of the running command.
pub(super) fn spell(show: &Command, given: &ArgMatches) -> String {
    let values = |id: &str| {
        let is_given = given.ids().any(|known| known == id)
            && given.value_source(id) == Some(ValueSource::CommandLine);
        is_given.then(|| given.get_raw(id)).flatten().into_iter().flatten().map(quoted)
    };
    let mut words = vec!["loglode show".to_owned()];
    for argument in show.get_arguments().filter(|it| !UNRELATED.contains(&it.get_id().as_str())) {
        words.extend(values(argument.get_id().as_str()).map(|value| match argument.get_long() {
            None => value,
            Some(flag) if !argument.get_action().takes_values() => format!("--{flag}"),
            Some(flag) => format!("--{flag} {value}"),
        }));
    }
    words.extend(values("update").map(|file| format!("--patterns {file}")));
    words.join(" ")
}

fn quoted(value: &OsStr) -> String {
    let text = value.to_string_lossy();
    match !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "_-./:+,=@".contains(c)) {
        true => text.into_owned(),
        false => format!("'{}'", text.replace('\'', r"'\''")),
    }
}
