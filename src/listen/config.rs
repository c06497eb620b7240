//! [`Config`]: the sockets, the limits, and the mapping and filter rules as they are written.

use std::fmt::{self, Display};
use std::marker::PhantomData;
use std::num::NonZeroU32;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use regex::bytes::Regex;
use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::Address;
use super::priority::{Facility, Severity};
use crate::auth::EventKind;
use crate::input::MAX_RECORD_BYTES;

/// The `[listen]` table of the configuration.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Config {
    pub socket: Option<PathBuf>,
    #[serde(deserialize_with = "one_or_more")]
    pub udp: Vec<Address>,
    #[serde(deserialize_with = "one_or_more")]
    pub tcp: Vec<Address>,
    pub unmapped: Unmapped,
    pub(super) finding_code: Option<NonZeroU32>,
    pub(super) limits: Limits,
    pub(super) filter: Filter,
    #[serde(rename = "secret")]
    pub(super) secrets: Vec<Secret>,
    #[serde(rename = "rule")]
    pub(super) rules: Vec<ConfiguredRule>,
}

impl Config {
    pub fn redact_also(&mut self, regexes: impl Iterator<Item = Regex>) {
        self.secrets.extend(regexes.map(|it| Secret { regex: Some(it), action: Action::Redact }));
    }

    pub fn own_secrets(&self) -> impl Iterator<Item = Regex> {
        self.secrets.iter().filter_map(|secret| secret.regex.clone())
    }
}

/// What becomes of a message that no mapping rule matches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Unmapped {
    /// Publish it without a code
    #[default]
    Omit,
    /// Publish it with the code 1102
    Default,
    /// Only count it
    Drop,
    /// Publish a notice of the drop, with the code 999
    DropEvent,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Limits {
    #[serde(deserialize_with = "message_bytes")]
    pub message_bytes: usize,
    #[serde(deserialize_with = "positive")]
    pub connections: usize,
    #[serde(rename = "idle_seconds", deserialize_with = "seconds")]
    pub idle: Duration,
}

impl Default for Limits {
    fn default() -> Self {
        Self { message_bytes: 64 << 10, connections: 512, idle: Duration::from_secs(600) }
    }
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Filter {
    pub empty: bool,
    #[serde(deserialize_with = "one_or_more")]
    pub programs: Vec<String>,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Secret {
    /// Without one, the common forms of secret.
    #[serde(deserialize_with = "regex")]
    pub regex: Option<Regex>,
    pub action: Action,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Action {
    #[default]
    Redact,
    Drop,
}

/// A mapping rule. All its tests must hold; an empty list tests nothing.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ConfiguredRule {
    pub code: NonZeroU32,
    #[serde(default, deserialize_with = "one_or_more")]
    pub program: Vec<String>,
    #[serde(default, deserialize_with = "one_or_more")]
    pub severity: Vec<Severity>,
    #[serde(default, deserialize_with = "one_or_more")]
    pub facility: Vec<Facility>,
    #[serde(default, deserialize_with = "one_or_more")]
    pub event: Vec<EventKind>,
    #[serde(default, deserialize_with = "regex")]
    pub regex: Option<Regex>,
    /// A pattern, or the id of a known one.
    pub pattern: Option<String>,
}

fn regex<'de, D: Deserializer<'de>>(input: D) -> Result<Option<Regex>, D::Error> {
    crate::secret::regex(input).map(Some)
}

fn positive<'de, D: Deserializer<'de>>(input: D) -> Result<usize, D::Error> {
    Ok(NonZeroU32::deserialize(input)?.get() as usize)
}

fn seconds<'de, D: Deserializer<'de>>(input: D) -> Result<Duration, D::Error> {
    Ok(Duration::from_secs(positive(input)? as u64))
}

fn message_bytes<'de, D: Deserializer<'de>>(input: D) -> Result<usize, D::Error> {
    /// RFC 5424 has every receiver take this much.
    const LEAST: usize = 480;
    match usize::deserialize(input)? {
        bytes @ LEAST..=MAX_RECORD_BYTES => Ok(bytes),
        _ => Err(Error::custom(format!("the limit must be from {LEAST} to {MAX_RECORD_BYTES}"))),
    }
}

/// Reads `"a"` or `["a", "b"]`. An untagged enum would lose the reason why a name is wrong.
fn one_or_more<'de, D, T>(input: D) -> Result<Vec<T>, D::Error>
where
    D: Deserializer<'de>,
    T: FromStr<Err: Display>,
{
    struct OneOrMany<T>(PhantomData<T>);

    impl<'de, T: FromStr<Err: Display>> Visitor<'de> for OneOrMany<T> {
        type Value = Vec<T>;

        fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
            f.write_str("a string, or a list of strings")
        }

        fn visit_str<E: Error>(self, name: &str) -> Result<Vec<T>, E> {
            Ok(vec![name.parse().map_err(E::custom)?])
        }

        fn visit_seq<A: SeqAccess<'de>>(self, mut names: A) -> Result<Vec<T>, A::Error> {
            std::iter::from_fn(|| names.next_element::<String>().transpose())
                .map(|name| name?.parse().map_err(Error::custom))
                .collect()
        }
    }

    input.deserialize_any(OneOrMany(PhantomData))
}
