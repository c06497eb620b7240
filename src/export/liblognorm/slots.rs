//! The parsers that stand for one step, chosen by its type and by what follows it.

use super::choice::{Choice, LognormParser};
use crate::export::step::{Step, Takes, is_word_part};
use crate::pattern::{Extent, SlotType};

/// The marks that a token can hold beside letters and digits.
const IN_WORD: &str = "_$.-/@";
const IN_PATH: &str = r"_$.-/@\~+%*#=&";
const IN_NUMERIC_TIME: &str = "0123456789-/:.,_ ";

pub(super) fn choice(step: &Step, rest: &[Step], note: &mut dyn FnMut(&str)) -> Choice {
    let (slot_type, extent) = match (&step.takes, step.literal()) {
        (_, Some(text)) => return Choice::literal(text),
        (Takes::Words(words), _) => return Choice::words(step.field, words),
        (Takes::Part(_, joint), _) => return Choice::among([part(*joint).named(step.field)]),
        (Takes::Slot(slot_type, extent), _) => (*slot_type, extent),
    };
    let (row, options) = match extent {
        Extent::One if slot_type == SlotType::Time => time(step, rest, note),
        Extent::One => (Vec::new(), token(step, slot_type, rest, note)),
        _ => {
            if slot_type < SlotType::String {
                note("liblognorm cannot check the type of a span, so it takes any text");
            }
            span(step, rest, note)
        }
    };
    Choice::row_or(row, options.into_iter().map(|parser| parser.named(step.field)))
}

/// A part of a compound: up to its joint, or else to its unit.
fn part(joint: Option<char>) -> LognormParser {
    joint.map_or(LognormParser::new("float"), |it| LognormParser::to_any_of(&format!(" {it}")))
}

/// Whether the parser for `step` may run on over the space that follows it.
pub(super) fn may_take_space(step: &Step) -> bool {
    matches!(step.takes, Takes::Slot(SlotType::Time, _)) && is_spaced_number(step)
}

fn is_spaced_number(step: &Step) -> bool {
    let is_numeric = |text: &str| text.chars().all(|c| IN_NUMERIC_TIME.contains(c));
    step.sample_text().is_some_and(|text| text.contains(' ') && is_numeric(text))
}

fn token(
    step: &Step,
    slot_type: SlotType,
    rest: &[Step],
    note: &mut dyn FnMut(&str),
) -> Vec<LognormParser> {
    let typed =
        |kinds: &[&str]| kinds.iter().map(|kind| LognormParser::new(kind)).collect::<Vec<_>>();
    let loosely =
        |parsers: Vec<LognormParser>| parsers.into_iter().map(LognormParser::loose).collect();
    if let SlotType::Url | SlotType::Email | SlotType::Path | SlotType::Host = slot_type {
        note(&format!(
            "liblognorm has no `{}` type, so that slot takes any word",
            slot_type.name()
        ));
    }
    let holds_mark =
        next_mark(rest).is_some_and(|mark| step.sample_text().is_none_or(|it| it.contains(mark)));
    let hex = |marks: &str| run(|c| c.is_ascii_hexdigit() || marks.contains(c), rest);
    let word = |marks: &str| run(|c| c.is_ascii_alphanumeric() || marks.contains(c), rest);
    let (exact, loose): (_, Vec<LognormParser>) = match slot_type {
        // `number` takes no sign, and `float` would take a full stop after it.
        SlotType::Integer => (vec![LognormParser::integer()], Vec::new()),
        SlotType::Float => {
            (typed(&["float", "number"]), run(|c| "0123456789.eE+-".contains(c), rest))
        }
        SlotType::Ipv4 => (typed(&["ipv4"]), Vec::new()),
        // `ipv6` needs a space after it.
        SlotType::Ipv6 => (typed(&["ipv6"]), hex(":.")),
        SlotType::Ip => (typed(&["ipv4", "ipv6"]), hex(":.")),
        SlotType::Mac => (typed(&["mac48"]), hex(".")),
        SlotType::Hex => (hex("xX"), hex(":-")),
        SlotType::Uuid => (hex("-"), Vec::new()),
        SlotType::Path => (word(IN_PATH), glued(rest)),
        SlotType::Url | SlotType::NotSpace => (glued(rest), to_mark_and_space(rest)),
        // Up to a mark and a space, a word could take several and another rule's line.
        _ if !holds_mark => (word(IN_WORD), glued(rest)),
        _ => (word(IN_WORD), [glued(rest), to_mark_and_space(rest)].concat()),
    };
    let ends_with_stop = matches!(rest, [last] if last.literal() == Some("."));
    if ends_with_stop && (slot_type >= SlotType::Host || slot_type == SlotType::Path) {
        note("liblognorm misses a value with a dot in it if a full stop then ends the line");
    }
    [exact, loosely(loose)].concat()
}

/// The mark that comes next, if one does.
fn next_mark(rest: &[Step]) -> Option<char> {
    rest.first()?.literal()?.chars().next().filter(char::is_ascii_punctuation)
}

/// A run of characters that `is_part` of a token, or that are not ASCII.
fn run(is_part: impl Fn(char) -> bool, rest: &[Step]) -> Vec<LognormParser> {
    let stops: String = (' '..='~').chain(['\t']).filter(|&c| !is_part(c)).collect();
    let may_end_line = rest.iter().all(Step::may_be_empty);
    let whole =
        if may_end_line { LognormParser::to_any_of_or_end } else { LognormParser::to_any_of };
    let mut parsers = vec![whole(&stops)];
    // The token would run on over what follows it, as over the full stop in `user dana.`
    let next = rest.first().and_then(Step::literal).unwrap_or_default();
    match next_mark(rest) {
        Some(mark) if is_part(mark) => {
            parsers.push(LognormParser::to_any_of(&format!("{stops}{mark}")));
            parsers.extend(to_mark_and_space(rest));
        }
        _ if !next.is_ascii() && !rest[0].follows_space() => parsers.push(LognormParser::to(next)),
        _ => {}
    }
    parsers
}

/// Text without a space.
fn glued(rest: &[Step]) -> Vec<LognormParser> {
    let to_mark = next_mark(rest).map(|mark| LognormParser::to_any_of(&format!(" {mark}")));
    to_mark.into_iter().chain([LognormParser::new("word")]).collect()
}

/// For a value that holds the very mark that follows it.
fn to_mark_and_space(rest: &[Step]) -> Vec<LognormParser> {
    next_mark(rest).map(|mark| LognormParser::to(&format!("{mark} "))).into_iter().collect()
}

/// A row of parsers, and single ones that could stand in its place.
type ParserOptions = (Vec<LognormParser>, Vec<LognormParser>);

/// Whether `text` is a time like `Mar  5 10:44:22`, or has no space in it.
fn is_one_field(text: &str) -> bool {
    let words: Vec<_> = text.split_whitespace().collect();
    matches!(words[..], [] | [_])
        || matches!(words[..], [month, day, .., clock]
        if month.len() == 3 && day.len() <= 2 && clock.len() == 8 && clock.contains(':'))
}

pub(super) fn envelope_time(step: &Step, note: &mut dyn FnMut(&str)) -> Choice {
    let is_plain = step.sample_text().is_none_or(is_one_field);
    let row = if is_plain { Vec::new() } else { word_by_word(step, note) };
    let options = [LognormParser::new("date-rfc3164"), LognormParser::new("word")];
    Choice::row_or(row, options.map(|parser| parser.named(step.field)))
}

fn time(step: &Step, rest: &[Step], note: &mut dyn FnMut(&str)) -> ParserOptions {
    // `date-rfc3164` would take the colon too.
    if rest.first().is_some_and(|next| next.literal() == Some(":") && !next.follows_space()) {
        let is_spaced = rest.get(1).is_none_or(Step::follows_space);
        if is_spaced && step.sample_text().is_none_or(|text| !text.contains(": ")) {
            return (Vec::new(), vec![LognormParser::to(": ")]);
        }
    }
    let mut options = vec![LognormParser::new("date-rfc3164")];
    let is_bounded = rest.first().is_none_or(|next| next.words().is_some());
    let next_is_numeric = rest
        .first()
        .and_then(Step::sample_text)
        .is_some_and(|text| text.starts_with(|c| IN_NUMERIC_TIME.contains(c)));
    match step.sample_text() {
        Some(text) if is_one_field(text) => options.extend(glued(rest)),
        Some(_) if !is_bounded && is_spaced_number(step) && !next_is_numeric => {
            note("liblognorm has no type for a time, so its field keeps the space after it");
            let stops: String = ('!'..='~').filter(|&c| !IN_NUMERIC_TIME.contains(c)).collect();
            options.push(LognormParser::to_any_of(&stops));
        }
        None if !is_bounded => {
            note(
                "with no example to go by, liblognorm takes only syslog times and times without a space",
            );
            options.push(LognormParser::new("word"));
        }
        _ => {
            return span(step, rest, note);
        }
    }
    (Vec::new(), options)
}

fn span(step: &Step, rest: &[Step], note: &mut dyn FnMut(&str)) -> ParserOptions {
    let mut options: Vec<_> =
        step.may_be_empty().then(|| LognormParser::text("")).into_iter().collect();
    let mut row = Vec::new();
    match rest.first().map(Step::words) {
        None => {
            note(
                "liblognorm keeps any spaces at the end of the line in a last field of several words",
            );
            options = vec![LognormParser::new("word"), LognormParser::new("rest")];
        }
        Some(Some(words)) => {
            options.extend(
                words
                    .iter()
                    .flat_map(|word| stops(word, rest))
                    .map(|stop| LognormParser::to(&stop)),
            );
        }
        Some(None) => {
            note(
                "liblognorm finds the end of a span only by a literal, so one before a slot takes one word, or as many as in the example",
            );
            options.push(LognormParser::new("word"));
            row = word_by_word(step, note);
        }
    }
    (row, options)
}

/// Texts that could end a span before `word`, the likeliest first. Each is found only where it
/// first occurs, so the longer ones get past a `word` inside the span.
fn stops(word: &str, rest: &[Step]) -> Vec<String> {
    let (spaced, glued) = (format!(" {word}"), word.to_owned());
    let (usual, other) = if rest[0].follows_space() { (spaced, glued) } else { (glued, spaced) };
    let (mut stops, mut longest) = (vec![usual.clone()], usual.clone());
    for step in rest.iter().skip(1) {
        longest += if step.follows_space() { " " } else { "" };
        let Some([word]) = step.words() else { break };
        longest += word;
    }
    if rest.get(1).is_some_and(Step::follows_space) {
        stops.push(usual + " ");
    }
    stops.push(longest);
    stops.extend(Some(other).filter(|stop| !stop.starts_with(is_word_part)));
    stops.retain(|stop| !stop.is_empty());
    stops
}

/// A field for each word of the sample, since no parser would take them all and no more.
fn word_by_word(step: &Step, note: &mut dyn FnMut(&str)) -> Vec<LognormParser> {
    let count = step.sample_text().unwrap_or_default().split_whitespace().count();
    let Some(field) = step.field.filter(|_| count > 1) else { return Vec::new() };
    note(&format!("liblognorm gives the words of `{field}` as `{field}.1`, `{field}.2` and so on"));
    let word = |number| LognormParser::new("word").named(Some(&format!("{field}.{number}")));
    let row = (1..=count).flat_map(|number| [LognormParser::new("whitespace"), word(number)]);
    row.skip(1).collect()
}
