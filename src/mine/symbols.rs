//! [`Symbols`] numbers the distinct words and marks of a log, and looks each up only once.

use std::ops::Index;

use foldhash::HashMap;
use rayon::prelude::*;

use super::clue::Spelling;
use super::limits::{MIN_HEX_WORD, MIN_QUALIFIED_PARTS, MIN_RANDOM_WORD};
use super::overrides::Override;
use crate::pattern::SlotType;
use crate::scan::{self, Kind};
use crate::secret::MASK;
use crate::structure::mark_of;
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
pub(super) struct SymbolFacts<'a> {
    pub text: &'a str,
    pub overridden: Option<Override>,
    /// These two are `None` for punctuation and for [`Symbol::VALUE`].
    pub class: Option<WordClass>,
    pub spelling: Option<Spelling>,
    /// The punctuation mark that it is, or 0.
    pub mark: u8,
    /// Set for a word that is a value wherever it stands: a host, an address, `true`.
    pub value: Option<SlotType>,
    pub is_unit: bool,
    pub is_placeholder: bool,
    pub is_prekey: bool,
    /// A prekey for a user name.
    pub announces_user: bool,
    /// A key whose value is a command line.
    pub announces_command: bool,
}

/// Numbers the symbols, before anything is known about them.
#[derive(Default)]
pub(super) struct Interner<'a> {
    numbers: HashMap<(&'a str, Option<Override>), Symbol>,
    in_order: Vec<(Kind, &'a str, Option<Override>)>,
}

impl<'a> Interner<'a> {
    pub fn intern(&mut self, kind: Kind, text: &'a str, overridden: Option<Override>) -> Symbol {
        *self.numbers.entry((text, overridden)).or_insert_with(|| {
            self.in_order.push((kind, text, overridden));
            Symbol(self.in_order.len() as u32)
        })
    }

    pub fn finish(self, vocabulary: &'a Vocabulary) -> Symbols<'a> {
        let facts = self.in_order.into_par_iter().map(|(kind, text, overridden)| match kind {
            Kind::Punct => SymbolFacts {
                text,
                overridden,
                mark: mark_of(text.as_bytes()),
                ..SymbolFacts::default()
            },
            _ => SymbolFacts { overridden, ..word_facts(text, vocabulary) },
        });
        Symbols {
            vocabulary,
            facts: rayon::iter::once(SymbolFacts::default()).chain(facts).collect(),
        }
    }
}

pub(super) struct Symbols<'a> {
    pub vocabulary: &'a Vocabulary,
    facts: Vec<SymbolFacts<'a>>,
}

impl Symbols<'_> {
    pub fn len(&self) -> usize {
        self.facts.len()
    }
}

impl<'a> Index<Symbol> for Symbols<'a> {
    type Output = SymbolFacts<'a>;

    fn index(&self, symbol: Symbol) -> &SymbolFacts<'a> {
        &self.facts[symbol.0 as usize]
    }
}

fn word_facts<'a>(text: &'a str, vocabulary: &Vocabulary) -> SymbolFacts<'a> {
    let offers = |labels: Option<&[String]>, ending| {
        labels.is_some_and(|all| all.iter().any(|label| label.ends_with(ending)))
    };
    let (class, prekey) = (lexicon::classify(text), vocabulary.prekey(text));
    SymbolFacts {
        text,
        class: Some(class),
        spelling: Some(spelling(text, class)),
        value: value_by_form(text),
        is_unit: lexicon::is_unit(text),
        is_placeholder: lexicon::is_placeholder(text),
        is_prekey: prekey.is_some(),
        announces_user: offers(prekey, "user"),
        announces_command: offers(Some(&vocabulary.key(text)), "command"),
        ..SymbolFacts::default()
    }
}

fn spelling(word: &str, class: WordClass) -> Spelling {
    match class {
        _ if scan::is_unspaced(word.as_bytes()) => Spelling::Foreign,
        _ if word.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_uppercase()) => {
            Spelling::Capitals
        }
        WordClass::Grammar => Spelling::Grammar,
        WordClass::State => Spelling::State,
        WordClass::Common => Spelling::Common,
        WordClass::Code => Spelling::Code,
        WordClass::Name => Spelling::Name,
        WordClass::Identifier => Spelling::Identifier,
    }
}

fn value_by_form(word: &str) -> Option<SlotType> {
    if scan::is_email(word.as_bytes()) {
        Some(SlotType::Email)
    } else if vocabulary::is_host(word) {
        Some(SlotType::Host)
    } else if word.len() >= MIN_HEX_WORD && word.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        Some(SlotType::Hex)
    } else {
        (word.contains(MASK)
            || lexicon::is_constant(word)
            || is_qualified_name(word)
            || is_random(word))
        .then_some(SlotType::String)
    }
}

/// A package, bundle or machine such as `org.example.mail`, or a class. That of an exception
/// tells the event.
fn is_qualified_name(word: &str) -> bool {
    let parts = word.split('.');
    parts.clone().count() >= MIN_QUALIFIED_PARTS
        && parts.clone().any(|part| part.len() > 1)
        && !word.ends_with("Exception")
        && !word.ends_with("Error")
}

/// A key or a digest in Base64: long, with digits, and changing case all the time.
pub(super) fn is_random(word: &str) -> bool {
    let bytes = word.as_bytes();
    let changes = bytes
        .windows(2)
        .filter(|pair| pair[0].is_ascii_lowercase() != pair[1].is_ascii_lowercase());
    word.len() >= MIN_RANDOM_WORD
        && bytes.iter().all(|byte| byte.is_ascii_alphanumeric() || b"+/=".contains(byte))
        && bytes.iter().any(u8::is_ascii_digit)
        && 3 * changes.count() >= word.len()
}
