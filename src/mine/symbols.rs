//! [`Symbols`] numbers the distinct words and punctuation marks, and looks each up only once.

use std::ops::Index;

use foldhash::HashMap;

use crate::pattern::SlotType;
use crate::scan::{self, Kind};
use crate::vocabulary::lexicon::{self, WordClass};
use crate::vocabulary::{self, Vocabulary};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Symbol(pub u32);

impl Symbol {
    /// Stands for any value.
    pub const VALUE: Self = Self(0);
}

/// What is known about a symbol.
#[derive(Default)]
pub(super) struct Facts<'a> {
    pub text: &'a str,
    /// `None` for punctuation and for [`Symbol::VALUE`].
    pub class: Option<WordClass>,
    /// The first byte of a punctuation mark, or 0.
    pub mark: u8,
    /// Set for a word that is a value wherever it stands: a host, an address, `true`.
    pub value: Option<SlotType>,
    pub is_unit: bool,
    pub is_prekey: bool,
    /// A prekey for a user name.
    pub announces_user: bool,
    /// A key whose value is a command line.
    pub announces_command: bool,
}

pub(super) struct Symbols<'a> {
    pub vocabulary: &'a Vocabulary,
    numbers: HashMap<&'a str, Symbol>,
    facts: Vec<Facts<'a>>,
}

impl<'a> Symbols<'a> {
    pub fn new(vocabulary: &'a Vocabulary) -> Self {
        Self { vocabulary, numbers: HashMap::default(), facts: vec![Facts::default()] }
    }

    pub fn intern(&mut self, kind: Kind, text: &'a str) -> Symbol {
        *self.numbers.entry(text).or_insert_with(|| {
            self.facts.push(match kind {
                Kind::Punct => Facts { text, mark: text.as_bytes()[0], ..Facts::default() },
                _ => word_facts(text, self.vocabulary),
            });
            Symbol(self.facts.len() as u32 - 1)
        })
    }
}

impl<'a> Index<Symbol> for Symbols<'a> {
    type Output = Facts<'a>;

    fn index(&self, symbol: Symbol) -> &Facts<'a> {
        &self.facts[symbol.0 as usize]
    }
}

/// A package, bundle or machine such as `org.example.mail`. A class, which ends in a capitalised
/// name, is more often part of the message.
fn is_qualified_name(word: &str) -> bool {
    let parts = word.split('.');
    parts.clone().count() >= 3
        && parts.clone().any(|part| part.len() > 1)
        && !word.contains(char::is_uppercase)
}

/// A key or a digest in Base64: long, with digits, and changing case all the time.
pub(super) fn is_random(word: &str) -> bool {
    let is_base64 = word.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+/=".contains(&byte));
    let changes = word
        .as_bytes()
        .windows(2)
        .filter(|pair| pair[0].is_ascii_lowercase() != pair[1].is_ascii_lowercase());
    word.len() >= 20
        && is_base64
        && word.contains(|c: char| c.is_ascii_digit())
        && 3 * changes.count() >= word.len()
}

fn word_facts<'a>(text: &'a str, vocabulary: &Vocabulary) -> Facts<'a> {
    const MIN_HEX_WORD: usize = 8;
    let value = if scan::is_email(text.as_bytes()) {
        Some(SlotType::Email)
    } else if vocabulary::is_host(text) {
        Some(SlotType::Host)
    } else if text.len() >= MIN_HEX_WORD && text.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        Some(SlotType::Hex)
    } else {
        (lexicon::is_constant(text) || is_qualified_name(text) || is_random(text))
            .then_some(SlotType::String)
    };
    let offers = |labels: Option<&[String]>, ending| {
        labels.is_some_and(|all| all.iter().any(|label| label.ends_with(ending)))
    };
    let prekey = vocabulary.prekey(text);
    Facts {
        text,
        class: Some(lexicon::classify(text)),
        mark: 0,
        value,
        is_unit: lexicon::is_unit(text),
        is_prekey: prekey.is_some(),
        announces_user: offers(prekey, "user"),
        announces_command: offers(vocabulary.key(text), "command"),
    }
}
