//! The configuration file: additions to the vocabulary, and the settings of mining,
//! `diff`, `detect` and `listen`.

use std::collections::BTreeMap;
use std::path::Path;
use std::str::FromStr;

use anyhow::{Context, anyhow, ensure};
use regex::bytes::Regex;
use serde::Deserialize;

use crate::analysis::Miner;
use crate::mine::Overrides;
use crate::pattern::SlotType;
use crate::secret::{OwnSecret, Secrets};
use crate::vocabulary::{Tables, Vocabulary, WordTable};
use crate::{detect, input, listen};

/// The version of the file format that this release reads.
const FORMAT: u32 = 1;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct File {
    #[serde(rename = "format")]
    _format: Option<u32>,
    labels: BTreeMap<String, SlotType>,
    keywords: WordTable,
    prekeys: WordTable,
    keys: WordTable,
    mining: Overrides,
    secret: Vec<OwnSecret>,
    diff: DiffSettings,
    detect: detect::Config,
    listen: listen::Config,
}

/// The `[diff]` table.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct DiffSettings {
    pub ignore: Vec<LineRegex>,
}

impl DiffSettings {
    /// Those of the table, and `more`.
    pub fn ignored(&self, more: &[LineRegex]) -> Vec<Regex> {
        self.ignore.iter().chain(more).map(|regex| regex.0.clone()).collect()
    }
}

/// A regular expression that is searched for in lines.
#[derive(Clone, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct LineRegex(pub Regex);

impl FromStr for LineRegex {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        // An unset variable of the shell would otherwise hide the whole log.
        if text.is_empty() {
            return Err("an empty expression would match every line".to_owned());
        }
        Regex::new(text).map(Self).map_err(|error| error.to_string())
    }
}

impl TryFrom<String> for LineRegex {
    type Error = String;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse()
    }
}

/// Read first and alone, since a newer file would otherwise fail on its newer keys.
#[derive(Deserialize)]
struct Version {
    format: Option<u32>,
}

#[derive(Default)]
pub(crate) struct Config {
    pub vocabulary: Vocabulary,
    pub overrides: Overrides,
    /// Those of `[[secret]]` and of `[[listen.secret]]`.
    pub secrets: Secrets,
    pub diff: DiffSettings,
    pub detect: detect::Config,
    pub listen: listen::Config,
}

impl Config {
    /// The defaults, changed by the file at `path` if there is one.
    pub fn load(path: Option<&Path>) -> anyhow::Result<Self> {
        let Some(path) = path else { return Ok(Self::default()) };
        Self::parse(&input::read_text(path)?).with_context(|| path.display().to_string())
    }

    /// A miner with what the file says about words.
    pub fn miner(&self) -> Miner {
        let miner = Miner { secrets: self.secrets.clone(), ..Miner::new() };
        miner.vocabulary(self.vocabulary.clone()).overrides(self.overrides.clone())
    }

    fn parse(text: &str) -> anyhow::Result<Self> {
        let format = toml::from_str::<Version>(text)?.format.unwrap_or(FORMAT);
        ensure!(
            format <= FORMAT,
            "format {format} needs a newer loglode; this one reads format {FORMAT}"
        );
        let File {
            labels, keywords, prekeys, keys, mining, secret, diff, detect, mut listen, ..
        } = toml::from_str(text)?;
        let mut vocabulary = Vocabulary::default();
        vocabulary
            .extend(Tables { labels, keywords, prekeys, keys, ..Tables::default() })
            .map_err(|message| anyhow!("{}{message}", line_of(&message, text)))?;
        listen.redact_also(secret.into_iter().map(|own| own.regex));
        let secrets = Secrets::with(listen.own_secrets());
        Ok(Self { vocabulary, overrides: mining, secrets, diff, detect, listen })
    }
}

/// `line 7: ` for the line that holds the first name quoted in `message`.
fn line_of(message: &str, text: &str) -> String {
    let name = message.split('`').nth(1).unwrap_or(message);
    let holds_name = |line: &str| {
        !line.trim_start().starts_with('#')
            && line.split(['"', '\'', '=', '%']).any(|piece| piece.trim() == name)
    };
    text.lines().position(holds_name).map_or(String::new(), |index| format!("line {}: ", index + 1))
}
