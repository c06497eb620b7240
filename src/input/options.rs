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
    /// The JSON or logfmt key that holds the message; `a.b` names a nested key.
    pub field: Option<String>,
    /// Which lines belong to the line before them.
    pub multiline: Multiline,
}

/// How lines are grouped into records.
///
/// Parses from `auto`, `off` or a regular expression.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Multiline {
    /// Stack traces and indented lines continue a record.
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
    pub grouping: Grouping,
}

impl InputSettings {
    pub fn new(options: &Options) -> Result<InputSettings, Error> {
        Ok(InputSettings {
            encoding: options.encoding.as_deref().map(encoding).transpose()?,
            field: options.field.clone(),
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
