//! A [`Pattern`]: its elements, and the examples and attributes written under it.

use std::collections::HashSet;
use std::sync::OnceLock;

use super::escape::push_protected;
use super::{Attributes, Case, FileLine, Mode, Naming, Seen, Slot, SlotType, naming};
use crate::scan::{Kind, Words};
use crate::structure::{is_quote, mark_of};

/// One step of a pattern.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Element {
    /// Exactly one token, whatever its ASCII case.
    Literal(String),
    Slot(Slot),
}

impl Element {
    pub fn slot(&self) -> Option<&Slot> {
        match self {
            Self::Slot(slot) => Some(slot),
            Self::Literal(_) => None,
        }
    }

    pub fn literal(&self) -> Option<&str> {
        match self {
            Self::Literal(text) => Some(text),
            Self::Slot(_) => None,
        }
    }

    /// The punctuation mark that it is, or 0.
    pub fn mark(&self) -> u8 {
        let text = self.literal().unwrap_or_default().as_bytes();
        if text.first().is_none_or(u8::is_ascii_alphanumeric) {
            return 0;
        }
        let first = Words::new(text, 0..text.len()).next();
        first
            .filter(|token| token.kind == Kind::Punct && token.end() == text.len())
            .map_or(0, |_| mark_of(text))
    }

    pub fn is_literal(&self, text: &str) -> bool {
        matches!(self, Self::Literal(literal) if literal.eq_ignore_ascii_case(text))
    }

    /// The same for all rows of elements that differ only in letter case.
    pub fn canonical(elements: &[Self]) -> String {
        spell(elements).to_ascii_lowercase()
    }

    /// Appends the element as a pattern file spells it.
    fn spell(&self, out: &mut String) {
        match self {
            Self::Slot(slot) => out.push_str(&slot.to_string()),
            Self::Literal(text) => {
                if out.is_empty() && text.starts_with('#') {
                    out.push('\\');
                }
                push_protected(out, text, &['%']);
            }
        }
    }
}

/// Where a field lies in a pattern.
#[derive(Clone, Debug)]
pub(crate) struct FieldPlace {
    pub element: usize,
    /// Its position in a compound, or 0.
    pub part: usize,
    name: String,
    pub is_numeric: bool,
}

/// A record that the pattern should match.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Example {
    /// The whole record; only its first line is matched.
    pub text: String,
    /// Its line in the file, or 0.
    pub line: usize,
}

impl Example {
    pub fn first_line(&self) -> &str {
        self.text.split('\n').next().unwrap_or_default()
    }
}

/// A labelled rule that matches log lines.
#[derive(Clone, Debug)]
pub struct Pattern {
    id: String,
    text: String,
    elements: Vec<Element>,
    /// For each element, the distinct name of its field; empty for a literal.
    names: Vec<String>,
    /// The indices of the elements that are slots.
    slot_indices: Vec<usize>,
    fields: Vec<FieldPlace>,
    /// One for each field.
    ecs_names: OnceLock<Vec<String>>,
    severity_index: Option<usize>,
    envelope_length: usize,
    pub(crate) mode: Mode,
    pub(crate) examples: Vec<Example>,
    /// Everything but the id.
    pub(crate) attributes: Attributes,
    pub(crate) cases: Vec<Case>,
    /// Without one, no value is watched.
    pub(crate) seen: Option<Seen>,
    /// The comment lines above it, as written.
    pub(crate) comments: Vec<String>,
    pub(crate) place: FileLine,
    /// The line of its last example or attribute.
    pub(crate) last_line: usize,
}

impl Pattern {
    pub(crate) fn new(elements: Vec<Element>) -> Self {
        let (text, fields) = (spell(&elements), field_places(&elements));
        let mut names = vec![String::new(); elements.len()];
        fields
            .iter()
            .filter(|field| field.part == 0)
            .for_each(|field| names[field.element].clone_from(&field.name));
        Self {
            id: id_of(&text),
            severity_index: names.iter().position(|name| name == "severity"),
            names,
            fields,
            ecs_names: OnceLock::new(),
            slot_indices: (0..elements.len())
                .filter(|&index| elements[index].slot().is_some())
                .collect(),
            envelope_length: envelope_length(&elements),
            text,
            elements,
            mode: Mode::default(),
            examples: Vec::new(),
            attributes: Attributes::default(),
            cases: Vec::new(),
            seen: None,
            comments: Vec::new(),
            place: FileLine::default(),
            last_line: 0,
        }
    }

    /// A pattern of other elements that reads lines as this one does.
    pub(crate) fn with_elements(&self, elements: Vec<Element>) -> Self {
        Self { mode: self.mode, ..Self::new(elements) }
    }

    /// The pattern without its cases, examples and attributes.
    pub(crate) fn bare(&self) -> Self {
        self.with_elements(self.elements.clone())
    }

    /// Keeps the user's own spelling for when the pattern is shown or written again.
    pub(super) fn written_as(self, text: &str, place: FileLine) -> Self {
        Self { text: text.to_owned(), last_line: place.line, place, ..self }
    }

    pub(crate) fn set_id(&mut self, id: &str) {
        id.clone_into(&mut self.id);
    }

    /// Moves on to another id, for when two patterns have the same.
    pub(crate) fn rehash_id(&mut self) {
        self.id = id_of(&format!("{} {}", self.id, self.text));
    }

    /// The id given in the file, or else one that comes from the pattern's text.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The pattern as it stands in a file.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The records given as examples.
    pub fn examples(&self) -> impl Iterator<Item = &str> {
        self.examples.iter().map(|example| example.text.as_str())
    }

    /// An attribute of the pattern, such as `count` or `event`.
    pub fn attribute(&self, key: &str) -> Option<&str> {
        self.attributes.get(key)
    }

    /// The same for all patterns that differ only in spacing or letter case.
    pub(crate) fn canonical_text(&self) -> String {
        let text = Element::canonical(&self.elements);
        if self.mode.is_plain() { text } else { format!("{text}\n{}", self.mode) }
    }

    pub(crate) fn elements(&self) -> &[Element] {
        &self.elements
    }

    /// The field name of the slot at `index`.
    pub(crate) fn name_at(&self, index: usize) -> &str {
        &self.names[index]
    }

    /// Each slot, with its element index and field name.
    pub(crate) fn slots(&self) -> impl Iterator<Item = (usize, &str, &Slot)> {
        self.slot_indices
            .iter()
            .filter_map(|&index| Some((index, self.name_at(index), self.elements[index].slot()?)))
    }

    /// Each field, with its name under `naming`.
    #[inline]
    pub(crate) fn fields(&self, naming: Naming) -> impl Iterator<Item = (&FieldPlace, &str)> {
        let renamed = (naming == Naming::Ecs).then(|| self.ecs_names.get_or_init(|| self.in_ecs()));
        self.fields.iter().enumerate().map(move |(at, field)| {
            (field, renamed.map_or(&field.name, |names| &names[at]).as_str())
        })
    }

    pub(crate) fn field_names(&self, naming: Naming) -> impl Iterator<Item = &str> {
        self.fields(naming).map(|(_, name)| name)
    }

    fn in_ecs(&self) -> Vec<String> {
        let own: Vec<&str> = self.field_names(Naming::Own).collect();
        let has_target = self
            .slots()
            .any(|(_, name, slot)| name == "object" && slot.slot_type != SlotType::String);
        naming::in_ecs(&own, has_target && own.contains(&"method"))
    }

    /// The element index of the field that holds the level.
    pub(crate) fn severity_index(&self) -> Option<usize> {
        self.severity_index
    }

    /// The element index of the field called `name`.
    pub(crate) fn position_of(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|known| known == name)
    }

    /// How many leading elements spell the syslog header: 7 with a process id, 4 without, or 0.
    /// They are time, host, program, then `[`, process id, `]` if present, then `:`.
    pub(crate) fn envelope_length(&self) -> usize {
        self.envelope_length
    }

    /// How many leading elements are header, of any format, and so no part of a template.
    pub(crate) fn header_length(&self) -> usize {
        let stated = self.attribute("header").and_then(|length| length.parse().ok());
        stated.unwrap_or(self.envelope_length).min(self.elements.len())
    }

    /// Whether the message is empty, or has a literal or a slot that `when` lines limit.
    pub(crate) fn has_constant(&self) -> bool {
        let mut message = self.header_length()..self.elements.len();
        message.is_empty()
            || message.any(|index| self.elements[index].slot().is_none() || self.is_tested(index))
    }

    /// Whether the message has no constant but marks and keys, so that it can hide new messages.
    pub(crate) fn is_catchall(&self) -> bool {
        let message = self.header_length()..self.elements.len();
        let takes_words = self.slots().any(|(index, _, slot)| {
            message.contains(&index) && slot.slot_type >= SlotType::String && !self.is_tested(index)
        });
        let is_key = |index: usize| {
            let marks = self.elements[index + 1..].iter().map(Element::mark);
            let sign = marks.take(2).find(|&mark| !is_quote(mark));
            // Before a number, `Timeout:` says all that there is to say.
            sign == Some(b'=') || sign == Some(b':') && takes_words
        };
        let tells = |index: usize| match &self.elements[index] {
            Element::Slot(_) => self.is_tested(index),
            literal => literal.mark() == 0 && !is_key(index),
        };
        let has_slot = self.slots().any(|(index, _, _)| message.contains(&index));
        has_slot && !message.clone().any(tells)
    }

    /// Whether a `when` line tests the slot at `index`.
    pub(crate) fn is_tested(&self, index: usize) -> bool {
        let mut conditions = self.cases.iter().flat_map(|case| &case.conditions);
        conditions.any(|condition| condition.field == self.names[index])
    }
}

fn spell(elements: &[Element]) -> String {
    // A line of control characters has no token, and an empty line would be no pattern.
    if elements.is_empty() {
        return "\\u{0}".to_owned();
    }
    let mut text = String::new();
    for element in elements {
        if !text.is_empty() {
            text.push(' ');
        }
        element.spell(&mut text);
    }
    text
}

/// FNV-1a, folded to 32 bits. Stored ids depend on it, so it never changes.
pub(crate) fn id_of(text: &str) -> String {
    let hash = text.bytes().fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
        (hash ^ u64::from(byte.to_ascii_lowercase())).wrapping_mul(0x0100_0000_01b3)
    });
    format!("{:08x}", (hash >> 32) as u32 ^ hash as u32)
}

/// The first field of a name keeps it; later ones become `name_2`, `name_3`.
fn field_places(elements: &[Element]) -> Vec<FieldPlace> {
    let mut places = Vec::new();
    for (element, slot) in elements.iter().enumerate().filter_map(|(at, it)| Some((at, it.slot()?)))
    {
        let place = |part, name: &str, is_numeric| FieldPlace {
            element,
            part,
            name: name.to_owned(),
            is_numeric,
        };
        places.extend(slot.parts.is_empty().then(|| place(0, slot.name(), slot.is_numeric())));
        places.extend(
            slot.parts
                .iter()
                .enumerate()
                .map(|(at, part)| place(at, &part.name, part.is_numeric())),
        );
    }
    let plain: HashSet<String> = places.iter().map(|place| place.name.clone()).collect();
    let mut uses = std::collections::HashMap::new();
    for FieldPlace { name, .. } in &mut places {
        let number = uses.entry(name.clone()).or_insert(0_usize);
        *number += 1;
        while *number > 1 && plain.contains(&format!("{name}_{number}")) {
            *number += 1;
        }
        if *number > 1 {
            *name = format!("{name}_{number}");
        }
    }
    places
}

fn envelope_length(elements: &[Element]) -> usize {
    let is = |element: &Element, names: &[&str]| {
        element.slot().is_some_and(|slot| !slot.is_span() && names.contains(&slot.name()))
    };
    let [time, host, program, rest @ ..] = elements else { return 0 };
    let opens = is(time, &["msgtime", "time"])
        && time.slot().is_some_and(|slot| slot.slot_type == SlotType::Time)
        && is(host, &["apphost", "appipv4", "appipv6", "appip", "string"])
        && (is(program, &["appname", "string"]) || program.slot().is_none());
    match rest {
        _ if !opens => 0,
        [colon, ..] if colon.is_literal(":") => 4,
        [open, pid, close, colon, ..]
            if open.is_literal("[")
                && is(pid, &["sessionid", "integer"])
                && close.is_literal("]")
                && colon.is_literal(":") =>
        {
            7
        }
        _ => 0,
    }
}
