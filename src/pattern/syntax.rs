//! Reads one line of a pattern file: a pattern's elements, or the pairs of an attribute line.

use super::compound::JOINTS;
use super::escape::protected;
use super::{Element, Extent, Label, Labels, Part, Slot, SlotType, closest};
use crate::scan;

/// A byte offset in the line, and what is wrong there.
pub(super) type Slip = (usize, String);

/// The elements of a pattern. Literal text is split as the scanner would split it in a log.
pub(super) fn elements(line: &str, labels: &Labels) -> Result<Vec<Element>, Slip> {
    let mut elements = Vec::new();
    let mut literal = String::new();
    let mut offset = 0;
    while let Some(c) = line[offset..].chars().next() {
        let rest = &line[offset..];
        if let Some(body) = slot_body(rest, labels).map_err(|message| (offset, message))? {
            flush(&mut literal, &mut elements);
            elements.push(Element::Slot(slot(body, labels).map_err(|message| (offset, message))?));
            offset += body.len() + 2;
        } else if c == ' ' || c == '\t' {
            flush(&mut literal, &mut elements);
            offset += 1;
        } else {
            let (c, length) = protected(rest).unwrap_or((c, c.len_utf8()));
            literal.push(c);
            offset += length;
        }
    }
    flush(&mut literal, &mut elements);
    Ok(with_stop_words(elements))
}

fn flush(literal: &mut String, elements: &mut Vec<Element>) {
    for token in scan::tokens(literal.as_bytes()) {
        let text = String::from_utf8_lossy(token.text(literal.as_bytes()));
        elements.push(Element::Literal(text.into_owned()));
    }
    literal.clear();
}

/// `%object:-:word%` stops before the word. A pattern that does not go on to match the word
/// itself could never match, so there the word is implied.
fn with_stop_words(written: Vec<Element>) -> Vec<Element> {
    let mut elements = Vec::with_capacity(written.len());
    let mut written = written.into_iter().peekable();
    while let Some(element) = written.next() {
        let implied = match element.slot().map(|slot| &slot.extent) {
            Some(Extent::Until(word))
                if written
                    .peek()
                    .is_none_or(|next| next.slot().is_none() && !next.is_literal(word)) =>
            {
                Some(Element::Literal(word.clone()))
            }
            _ => None,
        };
        elements.push(element);
        elements.extend(implied);
    }
    elements
}

/// What stands between the percent signs, if `text` starts with a slot. `50%` and `%ASA-6` are
/// literals.
fn slot_body<'a>(text: &'a str, labels: &Labels) -> Result<Option<&'a str>, String> {
    let Some(rest) = text.strip_prefix('%') else { return Ok(None) };
    let is_name_part = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let name = &rest[..rest.find(|c| !is_name_part(c)).unwrap_or(rest.len())];
    if !name.starts_with(|c: char| c.is_ascii_alphabetic()) {
        return Ok(None);
    }
    let body = &rest[..rest.find(['%', ' ', '\t']).unwrap_or(rest.len())];
    let is_closed = rest[body.len()..].starts_with('%');
    if is_closed && (body == name || body[name.len()..].starts_with(':')) {
        return Ok(Some(body));
    }
    if SlotType::from_name(name).or(labels.default_type(name)).is_some() {
        return Err(format!("slot `%{name}` is not closed: did you mean `%{name}%`?"));
    }
    Ok(None)
}

fn slot(body: &str, labels: &Labels) -> Result<Slot, String> {
    let (name, mut rest) = body.split_once(':').unwrap_or((body, ""));
    if rest
        .split(':')
        .next()
        .is_some_and(|first| first.starts_with(char::is_alphabetic) && first.contains(JOINTS))
    {
        return compound(body);
    }
    let lower = name.to_ascii_lowercase();
    let mut slot = match (SlotType::from_name(&lower), labels.default_type(&lower)) {
        (Some(slot_type), _) => Slot::new(slot_type),
        (_, Some(default)) => Slot::labelled(&lower, default),
        _ if rest.starts_with(char::is_alphabetic) => Slot {
            label: Some(Label { name: lower, default_type: None }),
            ..Slot::new(SlotType::String)
        },
        _ => return Err(unknown_label(name, &body[name.len()..], labels)),
    };
    if !rest.starts_with(['+', '*', '-']) {
        let (type_name, extent) = rest.split_once(':').unwrap_or((rest, ""));
        if !type_name.is_empty() {
            slot.slot_type = SlotType::from_name(&type_name.to_ascii_lowercase())
                .ok_or_else(|| unknown_type(name, type_name))?;
        }
        rest = extent;
    }
    slot.extent = match rest {
        "" => Extent::One,
        "+" => Extent::OneOrMore,
        "*" => Extent::ZeroOrMore,
        "-" => Extent::Rest,
        _ => match rest.strip_prefix("-:") {
            Some(word) if scan::tokens(word.as_bytes()).len() == 1 => {
                Extent::Until(word.to_ascii_lowercase())
            }
            _ => return Err(format!("unknown extent `{rest}`: use `+`, `*`, `-` or `-:word`")),
        },
    };
    Ok(slot)
}

/// `result:string/status:integer`
fn compound(body: &str) -> Result<Slot, String> {
    let joints = [None].into_iter().chain(body.chars().filter(|c| JOINTS.contains(c)).map(Some));
    let part = |(joint, text): (Option<char>, &str)| {
        let text = text.to_ascii_lowercase();
        let (name, type_name) = (text.split_once(':').filter(|(name, _)| Labels::is_name(name)))
            .ok_or_else(|| format!("each part of `%{body}%` needs a name and a type, as in `%user:string@host:string%`"))?;
        let slot_type =
            SlotType::from_name(type_name).ok_or_else(|| unknown_type(name, type_name))?;
        Ok(Part { joint, name: name.to_owned(), slot_type })
    };
    joints.zip(body.split(JOINTS)).map(part).collect::<Result<_, _>>().map(Slot::compound)
}

fn type_names() -> impl Iterator<Item = &'static str> {
    SlotType::ALL.iter().map(|&(name, _)| name)
}

fn unknown_label(name: &str, rest: &str, labels: &Labels) -> String {
    let lower = name.to_ascii_lowercase();
    let types = type_names().map(|name| -> &str { name });
    match closest(&lower, labels.names().chain(types)) {
        Some(known) => format!("unknown label `%{name}{rest}%`: did you mean `%{known}{rest}%`?"),
        None => {
            format!(
                "unknown label `%{name}{rest}%`: give it a type, as in `%{lower}:string%`, or declare it with `#@ label {lower}=string`"
            )
        }
    }
}

fn unknown_type(label: &str, name: &str) -> String {
    let abbreviated = type_names().find(|known| known.starts_with(name));
    match abbreviated.or_else(|| closest(name, type_names())) {
        Some(known) => format!("unknown type `{name}`: did you mean `%{label}:{known}%`?"),
        None => {
            format!("unknown type `{name}`: use {}", type_names().collect::<Vec<_>>().join(", "))
        }
    }
}

/// `key=a|b` on an attribute line.
pub(super) struct AttributePair<'a> {
    pub offset: usize,
    pub key: &'a str,
    pub values: Vec<String>,
}

/// The pairs from `offset` on, and the offset after `=>` if they stop there.
pub(super) fn pairs(
    line: &str,
    mut offset: usize,
) -> Result<(Vec<AttributePair<'_>>, Option<usize>), Slip> {
    let mut pairs = Vec::new();
    loop {
        let rest = line[offset..].trim_start();
        offset = line.len() - rest.len();
        if rest.is_empty() || rest.starts_with("=>") {
            return Ok((pairs, (!rest.is_empty()).then_some(offset + 2)));
        }
        let key = &rest[..rest.find(|c: char| c == '=' || c.is_whitespace()).unwrap_or(rest.len())];
        if key.is_empty() || !rest[key.len()..].starts_with('=') {
            let hint = match closest(key, ["when", "seen", "match", "format", "label"].into_iter())
            {
                Some(word) if word != key => format!(": did you mean `{word}`?"),
                _ => String::new(),
            };
            return Err((offset, format!("expected `key=value`, found `{key}`{hint}")));
        }
        let (values, end) = alternatives(line, offset + key.len() + 1)?;
        pairs.push(AttributePair { offset, key, values });
        offset = end;
    }
}

fn alternatives(line: &str, mut offset: usize) -> Result<(Vec<String>, usize), Slip> {
    let (mut values, mut value, mut open_quote) = (Vec::new(), String::new(), None);
    while let Some(c) = line[offset..].chars().next() {
        if let Some((c, length)) = protected(&line[offset..]) {
            value.push(c);
            offset += length;
            continue;
        }
        match (c, open_quote) {
            ('"', None) => open_quote = Some(offset),
            ('"', Some(_)) => open_quote = None,
            ('|', None) => values.push(std::mem::take(&mut value)),
            (_, None) if c.is_whitespace() => break,
            _ => value.push(c),
        }
        offset += c.len_utf8();
    }
    values.push(value);
    match open_quote {
        Some(quote) => Err((quote, "this quote is not closed".to_owned())),
        None => Ok((values, offset)),
    }
}
