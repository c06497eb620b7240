//! A [`Warning`] says why a line is not an event.

use serde::Serialize;

use super::named_enum;

named_enum! {
    /// The stage at which a line was not understood.
    Category, "category" {
        /// The header is missing or malformed.
        UnknownTimestamp = "unknown_timestamp",
        /// No rule is for this program.
        UnknownProgram = "unknown_program",
        /// The program is known, and the message is not an event.
        KnownProgramUnknownMessage = "known_program_unknown_message",
        /// The message is an event, but its address or port cannot be one.
        MalformedSourceIp = "malformed_source_ip",
        /// A PAM module wrote the message, and it is not an event.
        UnsupportedPamVariant = "unsupported_pam_variant",
    }
}

/// A line that is not an event. It serialises as a row of `loglode events`, less `line` and `file`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Warning<'a> {
    /// How far the line was understood.
    #[serde(rename = "warning")]
    pub category: Category,
    /// The name for lines like this one, if they have one.
    pub bucket: Option<&'a str>,
    /// What is wrong, in words.
    pub reason: &'static str,
    /// The program that logged it.
    pub program: Option<&'a str>,
    /// The line, without its header if it has one.
    pub message: &'a str,
    /// Whether no pattern matched, so that the line is worth mining.
    #[serde(skip)]
    pub(crate) is_unknown: bool,
}

/// What keeps a line from being an event.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flaw<'r> {
    NoHeader,
    Continuation,
    OtherMode,
    BadTime,
    BadHost,
    BadAddress,
    BadPort,
    NothingToRepeat,
    /// No pattern matches.
    Unknown(Category),
    /// As [`Flaw::Unknown`], for login, whose wording depends on the locale.
    UnknownLogin,
    Bucket(Category, &'r str),
}

impl<'a> Flaw<'a> {
    pub fn warning(self, program: Option<&'a str>, message: &'a str) -> Warning<'a> {
        use Category::*;
        const NO_MATCH: &str = "no pattern matches this message";
        const BAD_HOST: &str = "the host name is invalid: it may have only letters, digits, inner \
                                hyphens and single dots (no `_`), and 253 characters";
        let header = |bucket, reason| (UnknownTimestamp, Some(bucket), reason);
        let source = |reason| (MalformedSourceIp, Some("malformed_source_ip"), reason);
        let (category, bucket, reason) = match self {
            Self::NoHeader => (UnknownTimestamp, None, "no syslog header: time, host and program"),
            Self::Continuation => header("continuation", "continues the record before it"),
            Self::OtherMode => header("other_input_mode", "not the form that --input-mode names"),
            Self::BadTime => header("invalid_time", "the time is missing, or there is no such day"),
            Self::BadHost => header("invalid_host", BAD_HOST),
            Self::BadAddress => source("the source is neither an address nor a valid host name"),
            Self::BadPort => source("the port is not a number up to 65535"),
            Self::NothingToRepeat => {
                (UnknownProgram, None, "repeats a line that is not in the log")
            }
            Self::Unknown(UnknownProgram) => {
                (UnknownProgram, None, "no pattern is for this program")
            }
            Self::Unknown(category) => (category, None, NO_MATCH),
            Self::UnknownLogin => (KnownProgramUnknownMessage, Some("login_other"), NO_MATCH),
            Self::Bucket(category, bucket) => {
                (category, Some(bucket), "a known message that is not an authentication event")
            }
        };
        let is_unknown = bucket.is_none() || self == Self::UnknownLogin;
        Warning { category, bucket, reason, program, message, is_unknown }
    }
}
