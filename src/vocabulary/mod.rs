//! What the miner and the labelling rules know about words, from `data/` and the configuration.
//!
//! [`Vocabulary`] holds the labels, keywords and prekeys, which users can extend. The
//! [`lexicon`] tells ordinary words from names, and [`is_host`] host names from file names.

mod hosts;
mod key;
pub(crate) mod lexicon;
mod phrase;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::LazyLock;

use foldhash::{HashMap, HashSet};
pub(crate) use hosts::is_host;
pub(crate) use key::field_name;
pub(crate) use phrase::{Phrase, Term};
use serde::Deserialize;

use crate::pattern::{Labels, SlotType, closest};

/// Words, each with a list: the shape of every vocabulary table.
pub(crate) type WordTable = BTreeMap<String, Vec<String>>;

/// The tables of `data/vocabulary.toml`, or a user's additions to them.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Tables {
    pub labels: BTreeMap<String, SlotType>,
    pub keywords: WordTable,
    pub prekeys: WordTable,
    pub keys: WordTable,
    pub sides: WordTable,
    pub things: WordTable,
}

#[derive(Clone, Debug)]
pub(crate) struct Vocabulary {
    pub labels: Labels,
    /// Labels by stem.
    keywords: HashMap<String, String>,
    keyword_openings: HashSet<[u8; 2]>,
    prekeys: HashMap<String, Vec<String>>,
    keys: HashMap<String, Vec<String>>,
    phrases: Vec<Phrase>,
    sides: WordTable,
    things: WordTable,
}

static BUILT_IN: LazyLock<Vocabulary> = LazyLock::new(|| {
    let (keywords, keyword_openings, prekeys, keys) = Default::default();
    let mut vocabulary = Vocabulary {
        labels: Labels::default(),
        keywords,
        keyword_openings,
        prekeys,
        keys,
        phrases: Vec::new(),
        sides: WordTable::new(),
        things: WordTable::new(),
    };
    let tables = toml::from_str(include_str!("../../data/vocabulary.toml"))
        .expect("shipped tables are valid");
    vocabulary.extend(tables).expect("shipped tables use shipped labels");
    vocabulary
});

fn opening(word: &str) -> [u8; 2] {
    [0, 1].map(|index| {
        word.as_bytes().get(index).filter(|byte| byte.is_ascii()).map_or(0, u8::to_ascii_lowercase)
    })
}

impl Default for Vocabulary {
    fn default() -> Self {
        BUILT_IN.clone()
    }
}

impl Vocabulary {
    /// Adds `tables`, which take precedence over what is there.
    pub fn extend(&mut self, tables: Tables) -> Result<(), String> {
        for (label, slot_type) in tables.labels {
            self.labels.define(&label, slot_type)?;
        }
        for (label, words) in tables.keywords {
            let label = self.known_label(&label)?;
            self.keyword_openings.extend(words.iter().map(|word| opening(word)));
            self.keywords.extend(words.iter().map(|word| (lexicon::stem(word), label.clone())));
        }
        for (key, labels) in tables.keys {
            let labels = self.known_labels(&labels)?;
            self.keys.entry(key::words_of(&key).concat()).or_default().splice(..0, labels);
        }
        self.sides.extend(tables.sides);
        self.things.extend(tables.things);
        let mut phrases = Vec::new();
        for (prekey, labels) in tables.prekeys {
            let labels = self.known_labels(&labels)?;
            if prekey.contains(' ') {
                phrases.push(Phrase::new(&prekey, labels)?);
            } else {
                self.prekeys.entry(prekey.to_lowercase()).or_default().splice(..0, labels);
            }
        }
        self.phrases.splice(..0, phrases);
        Ok(())
    }

    fn known_labels(&self, labels: &[String]) -> Result<Vec<String>, String> {
        labels.iter().map(|label| self.known_label(label)).collect()
    }

    fn known_label(&self, written: &str) -> Result<String, String> {
        let label = written.trim_matches('%');
        if self.labels.default_type(label).is_some() {
            return Ok(label.to_owned());
        }
        Err(match closest(label, self.labels.names()) {
            Some(known) => format!("unknown label `{label}`: did you mean `{known}`?"),
            None => format!("unknown label `{label}`: define it under [labels]"),
        })
    }

    /// The label of a word that names the event.
    pub fn keyword(&self, word: &str) -> Option<&str> {
        // Stemming is slow, and leaves the first letters of a word as they are.
        if !self.keyword_openings.contains(&opening(word)) {
            return None;
        }
        let label = self.keywords.get(&lexicon::stem(word))?;
        // `Connection` has the stem of `connect`, but nothing happens in it.
        let is_noun =
            ["ion", "ions", "er", "ers"].iter().any(|ending| word.to_lowercase().ends_with(ending));
        (!is_noun || !matches!(label.as_str(), "action" | "status")).then_some(label)
    }

    /// The labels for a value that follows `word`, if it is a prekey.
    pub fn prekey(&self, word: &str) -> Option<&[String]> {
        self.prekeys.get(&*lexicon::lower(word)).map(Vec::as_slice)
    }

    /// The labels for the value of `key`, however that is spelled. A key that is not listed may be
    /// made of a side and a thing: `remote_addr`, `dstPort`.
    pub fn key(&self, key: &str) -> Vec<String> {
        let joined: Cow<str> = match key.bytes().all(|byte| byte.is_ascii_lowercase()) {
            true => key.into(),
            false => key::words_of(key).concat().into(),
        };
        let listed = self.keys.get(&*joined).map(Vec::as_slice).or_else(|| self.prekey(key));
        let composed = || {
            let mut sides = self
                .sides
                .iter()
                .flat_map(|(side, names)| names.iter().map(move |name| (side, name)));
            sides.find_map(|(side, name)| {
                let endings = self.things.get(joined.strip_prefix(name.as_str())?)?;
                Some(endings.iter().map(|ending| format!("{side}{ending}")).collect())
            })
        };
        listed.map(<[_]>::to_vec).or_else(composed).unwrap_or_default()
    }

    pub fn phrases(&self) -> &[Phrase] {
        &self.phrases
    }
}
