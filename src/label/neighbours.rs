//! The last rule for names: the unit or the noun after a number, or else the word before a slot.
//! `12 retries`, `took 5 ms`, `job 104`.

use super::Draft;
use crate::pattern::SlotType;
use crate::vocabulary::lexicon::{self, WordClass};

/// How many marks and words of grammar may stand between a slot and the word that names it.
const REACH: usize = 4;

/// Common verbs that tell no state, and have no ending to show what they are.
const VERBS: [&str; 8] = ["took", "take", "takes", "exist", "exists", "contains", "use", "see"];

pub(super) fn apply(draft: &mut Draft) {
    for index in 0..draft.elements.len() {
        if draft.open_type(index).is_some() {
            let _ = by_unit(draft, index)
                || by_plural(draft, index)
                || by_word_before(draft, index)
                || by_word_after(draft, index);
        }
    }
}

fn is_number(draft: &Draft, index: usize) -> bool {
    matches!(draft.open_type(index), Some(SlotType::Integer | SlotType::Float))
}

/// `5 ms`, `5ms`, `40%`
fn by_unit(draft: &mut Draft, index: usize) -> bool {
    let samples = &draft.elements[index].samples;
    let glued = || {
        let mut quantities = samples.iter().map(|value| lexicon::quantity_of(unit_of(value)?));
        quantities.next()?.filter(|&first| quantities.all(|other| other == Some(first)))
    };
    let quantity = match is_number(draft, index) {
        true if draft.mark(index + 1) == b'%' => Some("percent"),
        true => draft.word(index + 1).and_then(lexicon::quantity_of),
        false => glued(),
    };
    let Some(quantity) = quantity else { return false };
    // In `timeout 5 s` and `free 3 MB` the word says more, but not in `took 5 s`.
    let noun = index
        .checked_sub(1)
        .filter(|&before| is_noun(draft, before) && draft.mark(before.wrapping_sub(1)) != 0);
    let name = noun.and_then(|noun| draft.word(noun)).unwrap_or(quantity).to_owned();
    draft.name(index, &name)
}

/// The letters after the number in `25ms`.
pub(super) fn unit_of(value: &str) -> Option<&str> {
    let unit = value.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    (unit.len() < value.len() && lexicon::is_unit(unit)).then_some(unit)
}

/// `12 retries`, `3 open files`
fn by_plural(draft: &mut Draft, index: usize) -> bool {
    let is_plural = |&at: &usize| {
        let word = draft.word(at).unwrap_or_default();
        word.ends_with('s')
            && !word.ends_with("ss")
            && (is_noun(draft, at) || at == index + 1 && !VERBS.contains(&word))
            && !b"=:".contains(&draft.mark(at + 1))
    };
    // In `worker 3 exits`, the number is the worker's.
    let has_subject = is_noun(draft, index.wrapping_sub(1));
    let words =
        (index + 1..index + 3).take_while(|&at| class_at(draft, at) > Some(WordClass::Grammar));
    let noun = words.filter(|_| is_number(draft, index) && !has_subject).find(is_plural);
    noun.is_some_and(|noun| draft.name_after(index, noun))
}

fn by_word_before(draft: &mut Draft, index: usize) -> bool {
    let start = if index < draft.message().start { 0 } else { draft.message().start };
    let mut has_grammar = false;
    for before in (start..index).rev().take(REACH + 1) {
        match class_at(draft, before) {
            Some(WordClass::Grammar) => match role_after(draft, before) {
                Some(role) => {
                    return by_word_after(draft, index)
                        || is_text(draft, index) && draft.name(index, role);
                }
                None => has_grammar = true,
            },
            Some(WordClass::State) => return by_verb(draft, index, before, has_grammar),
            // Further off, capitals are a command or a flag.
            Some(_)
                if is_capitals(draft, before)
                    && (before + 1..index).any(|at| draft.mark(at) != b':') =>
            {
                return false;
            }
            Some(_) => return is_noun(draft, before) && draft.name_after(index, before),
            // Values that only a mark parts belong together: `1:2`, `[1]/[2]`.
            None if draft.slot(before).is_some() => {
                let is_joined =
                    before + 1 < index && (before + 1..=index).all(|at| draft.is_glued(at));
                let own = draft.own_name(before).filter(|_| is_joined).map(str::to_owned);
                return own.is_some_and(|name| draft.name(index, &name));
            }
            None if b",;".contains(&draft.mark(before)) => return false,
            None => {}
        }
    }
    false
}

/// What a name is after the preposition at `index`.
fn role_after(draft: &Draft, index: usize) -> Option<&'static str> {
    let is_setting =
        draft.word(index.wrapping_sub(1)).is_some_and(|verb| lexicon::stem(verb) == "set");
    Some(match &*draft.word(index)?.to_lowercase() {
        "from" => "source",
        "to" | "into" if !is_setting => "target",
        "by" => "actor",
        "via" | "through" => "via",
        "in" | "on" | "at" | "under" => "location",
        _ => return None,
    })
}

/// Whether the slot at `index` holds names, as against numbers, times and addresses.
fn is_text(draft: &Draft, index: usize) -> bool {
    use SlotType::{Hex, NotSpace, Path, String, Url, Uuid};
    matches!(draft.open_type(index), Some(String | NotSpace | Path | Url | Hex | Uuid))
}

fn is_capitals(draft: &Draft, index: usize) -> bool {
    draft.word(index).is_some_and(|word| !word.contains(char::is_lowercase))
}

/// A number is what the verb counts, and anything else what it acts on.
fn by_verb(draft: &mut Draft, index: usize, verb: usize, has_grammar: bool) -> bool {
    let follows_colon = draft.mark(index - 1) == b':';
    if by_word_after(draft, index) {
        true
    } else if is_number(draft, index) {
        let is_next = verb + 1 + usize::from(follows_colon) == index;
        draft
            .word(verb)
            .filter(|_| is_next)
            .map(str::to_owned)
            .is_some_and(|word| draft.name(index, &word))
    } else if follows_colon && draft.slot(index).is_some_and(|slot| slot.is_span()) {
        draft.give(index, "reason")
    } else {
        let subject =
            (draft.message().start..verb).rev().take(REACH).find(|&at| is_noun(draft, at));
        let subject = subject.filter(|_| has_grammar || follows_colon);
        is_text(draft, index)
            && (subject.is_some_and(|noun| draft.name_after(index, noun))
                || draft.give(index, "object"))
    }
}

/// `1 packet`, `alice's mailbox`, `job-7 failed`
fn by_word_after(draft: &mut Draft, index: usize) -> bool {
    // A noun that goes on to a value of its own names that one.
    let is_key = b"=:".contains(&draft.mark(index + 2)) || draft.slot(index + 2).is_some();
    let opens = index == draft.message().start && !is_number(draft, index);
    match class_at(draft, index + 1) {
        _ if is_key || index < draft.message().start => false,
        Some(WordClass::State) if opens => draft.give(index, "object"),
        _ => {
            is_noun(draft, index + 1)
                && !is_capitals(draft, index + 1)
                && draft.name_after(index, index + 1)
        }
    }
}

fn class_at(draft: &Draft, index: usize) -> Option<WordClass> {
    let word = draft.word(index)?;
    let is_verb = || {
        word.ends_with("ed")
            || word.ends_with("ing")
            || word.ends_with("ly")
            || VERBS.contains(&word)
    };
    Some(match lexicon::classify(word) {
        // Before a value, `on` is no state.
        _ if draft.slot(index + 1).is_some() && role_after(draft, index).is_some() => {
            WordClass::Grammar
        }

        WordClass::State if is_verb_as_noun(draft, index) => WordClass::Common,
        WordClass::Common | WordClass::Name if is_verb() => WordClass::State,
        class => class,
    })
}

/// `block`, `lock` and `update` are nouns too, if another word is the verb.
pub(super) fn is_verb_as_noun(draft: &Draft, index: usize) -> bool {
    let is_inflected =
        |word: &str| word.ends_with("ed") || word.ends_with("ing") || word.ends_with("ful");
    let is_other_verb =
        |at: usize| at != index && draft.depth(at) == 0 && draft.word(at).is_some_and(is_inflected);
    let is_bare = |word: &str| lexicon::stem(word).len() + 1 >= word.len() && !is_inflected(word);
    draft.word(index).is_some_and(is_bare) && draft.message().any(is_other_verb)
}

/// A word with digits or slashes is a value that happened not to vary.
pub(super) fn is_noun(draft: &Draft, index: usize) -> bool {
    let is_plain = |word: &str| {
        !lexicon::is_unit(word) && word.chars().all(|c| c.is_alphabetic() || "_-.".contains(c))
    };
    class_at(draft, index) >= Some(WordClass::Common) && draft.word(index).is_some_and(is_plain)
}
