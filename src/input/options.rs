//! [`Options`] are what the user asks for; [`InputSettings`] are the same, checked and compiled.

use std::str::FromStr;

use encoding_rs::Encoding;
use regex::bytes::Regex;

use super::Error;
use super::multiline::Grouping;

/// How to read logs. The default finds out everything from their content.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// A WHATWG encoding label, such as `shift_jis`. A byte order mark overrides it.
    pub encoding: Option<String>,
    /// The column or key that holds the message; `a.b` names a nested key. With `none`, no message
    /// is sought beyond the usual keys.
    pub field: Option<String>,
    /// Which lines belong to the line before them.
    pub multiline: Multiline,
    /// The form of the files.
    pub format: Format,
}

/// The form of a file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Format {
    /// Guessed from the start of each file
    #[default]
    Auto,
    /// Lines as they are, with nothing unwrapped
    Text,
    /// Lines, each unwrapped by itself: JSON Lines, logfmt, Docker, CRI, CEF
    #[value(alias = "jsonl")]
    Lines,
    /// A table with commas, semicolons, tabs or bars; without a heading its columns are numbered
    Csv,
    /// A table with tabs
    Tsv,
    /// A table with a #Fields line, as IIS writes
    W3c,
    /// Zeek's table
    Zeek,
    /// JSON in any layout
    Json,
    /// journalctl -o export
    Journal,
    /// Lines behind the container names of Docker Compose or Swarm
    Compose,
    /// Lines behind the time that kubectl, Docker or a CI runner adds
    Timestamps,
    /// Lines behind a CI job's name, step and time
    Ci,
}

/// How lines are grouped into records.
///
/// Parses from `auto`, `off` or a regular expression.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Multiline {
    /// Stack traces continue a record, and so do lines without a header where the others have one.
    #[default]
    Auto,
    /// Every line is a record.
    Off,
    /// A record runs from one line that matches this regular expression to the next.
    FirstLine(String),
}

impl FromStr for Multiline {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text {
            "auto" => Ok(Multiline::Auto),
            "off" => Ok(Multiline::Off),
            regex => compile(regex).map(|_| Multiline::FirstLine(regex.to_owned())),
        }
    }
}

pub(super) struct InputSettings {
    pub encoding: Option<&'static Encoding>,
    pub field: Option<String>,
    /// Whether the data may tell which key or column is the message.
    pub seeks_message: bool,
    pub format: Format,
    pub grouping: Grouping,
}

impl InputSettings {
    pub fn new(options: &Options) -> Result<InputSettings, Error> {
        Ok(InputSettings {
            encoding: options.encoding.as_deref().map(encoding).transpose()?,
            field: options.field.clone().filter(|field| field != "none"),
            seeks_message: options.field.is_none(),
            format: options.format,
            grouping: match &options.multiline {
                Multiline::Auto => Grouping::Auto,
                Multiline::Off => Grouping::Off,
                Multiline::FirstLine(regex) => Grouping::FirstLine(compile(regex)?),
            },
        })
    }
}

fn encoding(label: &str) -> Result<&'static Encoding, Error> {
    // Other tools also spell the labels `latin-1`, `utf_16le` and `cp932`.
    let spellings = [
        label.to_owned(),
        label.replace('_', "-"),
        label.replace(['-', '_'], ""),
        label.to_lowercase().replace("utf16", "utf-16"),
        label.to_lowercase().replace("cp932", "shift_jis"),
    ];
    spellings
        .iter()
        .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
        .ok_or_else(|| Error::UnknownEncoding { label: label.to_owned() })
}

fn compile(regex: &str) -> Result<Regex, Error> {
    Regex::new(regex).map_err(|error| Error::InvalidMultiline { cause: error.to_string() })
}
