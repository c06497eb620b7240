//! Sorts words by how likely they are to be a value, with the lists in `data/words.toml`.

use std::borrow::Cow;
use std::sync::LazyLock;

use foldhash::{HashMap, HashSet};
use rust_stemmers::{Algorithm, Stemmer};
use serde::{Deserialize, Deserializer};

/// From the least likely value to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum WordClass {
    /// `the`, `from`
    Grammar,
    /// Names the event: `Started`, `invalid`, `GET`, `TASK_FAILED`.
    State,
    /// `connection`, `disk`
    Common,
    /// Names a piece of a program: `getTasks`, `do_exit`, `cache.maxSize`.
    Code,
    /// A word that is in no list: `dana`, `nginx`.
    Name,
    /// Built like a value: `eth0`, `app.example.Main`, `dana@gate`.
    Identifier,
}

impl WordClass {
    /// Whether the word would be at home in a sentence.
    pub fn is_prose(self) -> bool {
        self <= Self::Common
    }
}

#[derive(Deserialize)]
struct Lists {
    #[serde(deserialize_with = "words")]
    grammar: HashSet<String>,
    #[serde(deserialize_with = "stems")]
    states: HashSet<String>,
    #[serde(deserialize_with = "stems")]
    common: HashSet<String>,
    #[serde(deserialize_with = "words")]
    unspaced_states: HashSet<String>,
    #[serde(deserialize_with = "words")]
    statements: HashSet<String>,
    #[serde(deserialize_with = "words")]
    endings: HashSet<String>,
    #[serde(deserialize_with = "words_by_kind")]
    units: HashMap<String, String>,
    #[serde(deserialize_with = "words")]
    constants: HashSet<String>,
    #[serde(deserialize_with = "words")]
    placeholders: HashSet<String>,
    #[serde(deserialize_with = "phrases")]
    system_errors: HashSet<String>,
    #[serde(deserialize_with = "phrases")]
    crashes: HashSet<String>,
    #[serde(deserialize_with = "words")]
    failures: HashSet<String>,
    #[serde(deserialize_with = "words")]
    naming: HashSet<String>,
    #[serde(deserialize_with = "words")]
    http_methods: HashSet<String>,
    #[serde(deserialize_with = "words")]
    extensions: HashSet<String>,
    #[serde(deserialize_with = "words")]
    private_suffixes: HashSet<String>,
}

static LISTS: LazyLock<Lists> = LazyLock::new(|| {
    toml::from_str(include_str!("../../data/words.toml")).expect("shipped lists are valid")
});

fn words<'de, D: Deserializer<'de>>(list: D) -> Result<HashSet<String>, D::Error> {
    Ok(String::deserialize(list)?.split_whitespace().map(str::to_owned).collect())
}

/// For each word, the name of its list.
fn words_by_kind<'de, D: Deserializer<'de>>(lists: D) -> Result<HashMap<String, String>, D::Error> {
    let lists = HashMap::<String, String>::deserialize(lists)?;
    let all = lists.iter().flat_map(|(kind, list)| {
        list.split_whitespace().map(move |word| (word.to_owned(), kind.clone()))
    });
    Ok(all.collect())
}

fn phrases<'de, D: Deserializer<'de>>(list: D) -> Result<HashSet<String>, D::Error> {
    let phrase = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    Ok(String::deserialize(list)?.split(',').map(phrase).collect())
}

fn stems<'de, D: Deserializer<'de>>(list: D) -> Result<HashSet<String>, D::Error> {
    Ok(String::deserialize(list)?.split_whitespace().map(stem).collect())
}

/// `word` in lower case, which it mostly is.
pub(super) fn lower(word: &str) -> Cow<'_, str> {
    let is_lower = word.bytes().all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase());
    if is_lower { word.into() } else { word.to_lowercase().into() }
}

/// The Porter2 stem of `word`, in lower case.
pub(crate) fn stem(word: &str) -> String {
    Stemmer::create(Algorithm::English).stem(&lower(word)).into_owned()
}

pub(crate) fn classify(word: &str) -> WordClass {
    let has_lower = word.contains(char::is_lowercase);
    let has_digit = word.contains(|c: char| c.is_ascii_digit());
    // The digit in `ext3_file_write` is part of a name; that in `eth0` counts something.
    let is_numbered =
        has_digit && (word.ends_with(|c: char| c.is_ascii_digit()) || !word.contains('_'));
    let is_member = !has_digit
        && word.matches('.').count() == 1
        && has_lower
        && word.chars().skip(1).any(char::is_uppercase);
    let has_extension = word.rsplit('.').next().is_some_and(|last| last.len() <= 4);
    if is_member && !has_extension {
        return WordClass::Code;
    }
    if is_numbered || word.contains(['.', '@']) {
        return WordClass::Identifier;
    }
    if word.contains('_') {
        return if has_lower { WordClass::Code } else { WordClass::State };
    }
    if has_lower && word.chars().skip(1).any(char::is_uppercase) && !word.contains(['-', '/']) {
        return WordClass::Code;
    }
    // `re-created` and `read/write` are as ordinary as their parts.
    let parts =
        word.split(['-', '/']).filter(|part| !matches!(*part, "" | "re" | "non" | "un" | "pre"));
    let classes: Vec<WordClass> = parts.map(classify_plain).collect();
    match classes.iter().copied().max().unwrap_or(WordClass::Name) {
        _ if classes.last() == Some(&WordClass::State) => WordClass::State,
        WordClass::Name if word.contains(['-', '/']) => WordClass::Identifier,
        class => class,
    }
}

fn classify_plain(word: &str) -> WordClass {
    let lower = &*lower(word);
    if LISTS.grammar.contains(lower) {
        return WordClass::Grammar;
    }
    // The lists are English: abbreviations and other scripts get the benefit of the doubt.
    if lower.len() <= 2 || !lower.contains(|c: char| c.is_ascii_alphabetic()) {
        return if LISTS.states.contains(lower) { WordClass::State } else { WordClass::Common };
    }
    let stem = stem(lower);
    let bare = ["", "un", "re", "de", "pre"].iter().filter_map(|prefix| stem.strip_prefix(prefix));
    let listed = |list: &HashSet<String>| {
        bare.clone().any(|bare| (bare == stem || bare.len() > 3) && list.contains(bare))
    };
    let has_ending = |ending| lower.len() > 5 && lower.ends_with(ending);
    // Inside a sentence, an unlisted `billing` is as likely the name of a thing.
    let is_participle =
        has_ending("ed") || has_ending("ing") && word.starts_with(char::is_uppercase);
    // Nouns share stems with verbs: `connection`, `receiver`.
    let is_noun = lower.len() > 6 && LISTS.endings.iter().any(|ending| lower.ends_with(ending));
    if is_participle
        || LISTS.states.contains(&stem) && !lower.ends_with("ion") && !lower.ends_with("ment")
    {
        WordClass::State
    } else if is_noun || has_ending("ing") || listed(&LISTS.common) || listed(&LISTS.states) {
        WordClass::Common
    } else {
        WordClass::Name
    }
}

/// How many of `characters`, from the first on, spell a verb or a state in a script without spaces.
pub(crate) fn unspaced_state<'t>(characters: impl Iterator<Item = &'t str>) -> usize {
    let mut text = String::new();
    for (count, character) in (1..).zip(characters.take_while(|character| !character.is_ascii())) {
        text += character;
        if LISTS.unspaced_states.contains(&text) {
            return count;
        }
        if !LISTS.unspaced_states.iter().any(|state| state.starts_with(&text)) {
            break;
        }
    }
    0
}

/// Whether a statement in SQL can begin with `word`.
pub(crate) fn opens_statement(word: &str) -> bool {
    LISTS.statements.iter().any(|verb| verb.eq_ignore_ascii_case(word))
}

/// Whether `word` is a unit of size, time or rate.
pub(crate) fn is_unit(word: &str) -> bool {
    quantity_of(word).is_some()
}

/// What the unit `word` measures: `size`, `duration`.
pub(crate) fn quantity_of(word: &str) -> Option<&'static str> {
    LISTS.units.get(&*lower(word)).map(String::as_str)
}

/// Whether `word` is a value such as `true` or `null`.
pub(crate) fn is_constant(word: &str) -> bool {
    LISTS.constants.contains(&*lower(word))
}

/// Whether programs write `word` where they lack a value.
pub(crate) fn is_placeholder(word: &str) -> bool {
    LISTS.placeholders.contains(&*lower(word))
}

/// Whether `words` are the text of an error number.
pub(crate) fn is_system_error<'t>(words: impl Iterator<Item = &'t str>) -> bool {
    LISTS.system_errors.contains(&words.collect::<Vec<_>>().join(" ").to_lowercase())
}

/// The words with which `line` tells that a process died: `Killed`, `run.sh: line 7: 412 Bus error`.
pub(crate) fn crash_in(line: &str) -> Option<&'static str> {
    let after_number = || {
        let rest = line.split_once(": line ")?.1.split_once(": ")?.1;
        Some(rest.trim_start().trim_start_matches(|c: char| c.is_ascii_digit()))
    };
    let text = after_number().unwrap_or(line).trim_start();
    let ends =
        |rest: &str| rest.is_empty() || [":", " (", "  "].iter().any(|end| rest.starts_with(end));
    LISTS
        .crashes
        .iter()
        .map(String::as_str)
        .find(|crash| text.strip_prefix(crash).is_some_and(ends))
}

/// `word` in lower case, if it says that something went wrong.
#[inline]
pub(crate) fn failure(word: &[u8]) -> Option<&'static str> {
    const LONGER_THAN_ANY: usize = 16;
    let mut buffer = [0; LONGER_THAN_ANY];
    let lower = buffer.get_mut(..word.len())?;
    lower.copy_from_slice(word);
    lower.make_ascii_lowercase();
    LISTS.failures.get(str::from_utf8(lower).ok()?).map(String::as_str)
}

/// Whether what follows `word` is the name of something.
pub(crate) fn announces_name(word: &str) -> bool {
    LISTS.naming.contains(&*lower(word))
}

/// Whether `word` is an HTTP method, or the protocol's name.
pub(crate) fn is_http_word(word: &str) -> bool {
    is_http_method(word) || ["http", "https"].iter().any(|name| name.eq_ignore_ascii_case(word))
}

pub(crate) fn is_http_method(word: &str) -> bool {
    LISTS.http_methods.contains(word)
}

pub(super) fn is_extension(suffix: &str) -> bool {
    LISTS.extensions.contains(suffix)
}

pub(super) fn is_private_suffix(suffix: &str) -> bool {
    LISTS.private_suffixes.contains(suffix)
}
