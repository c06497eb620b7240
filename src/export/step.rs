//! A [`Step`] is a literal or a field of a rule, with the [`ExampleText`] that it took.

use crate::pattern::compound::{self, UNIT_JOINT};
use crate::pattern::{Case, Element, Extent, Match, Naming, Pattern, Slot, SlotType};
use crate::scan;

/// More digits than this may not fit 64 bits.
const MAX_DIGITS: usize = 18;

#[derive(Clone)]
pub(super) struct Step<'p> {
    /// The name of the field; a literal has none.
    pub field: Option<&'p str>,
    /// What the pattern calls it, whatever the export does.
    pub label: Option<&'p str>,
    pub takes: Takes,
    pub number: Option<NumberType>,
    pub sample: Option<ExampleText>,
    pub is_header: bool,
    /// Whether it goes on with the compound before it.
    pub is_glued: bool,
}

#[derive(Clone)]
pub(super) enum Takes {
    /// A literal, or the values that a `when` line allows a slot.
    Words(Vec<String>),
    Slot(SlotType, Extent),
    /// The text of a compound up to a joint, or else up to a unit.
    Part(SlotType, Option<char>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum NumberType {
    Integer,
    Float,
}

#[derive(Clone)]
pub(super) struct ExampleText {
    pub text: String,
    /// The blanks before it.
    pub gap: String,
}

/// One case of a pattern, and all that its steps are made from.
pub(super) struct StepMaker<'a, 'p> {
    pub pattern: &'p Pattern,
    pub case: Option<&'p Case>,
    /// One for each field of the pattern.
    pub names: &'p [String],
    pub example: Option<(&'a str, Match<'a>)>,
}

impl<'p> StepMaker<'_, 'p> {
    /// The steps for the element at `at`: one, unless that is a compound.
    pub fn steps(&self, at: usize) -> Vec<Step<'p>> {
        let whole = self.step(at);
        match self.pattern.elements()[at].slot() {
            Some(slot) if !slot.parts.is_empty() && whole.words().is_none() => {
                self.parts(at, slot, &whole)
            }
            _ => vec![whole],
        }
    }

    pub fn step(&self, at: usize) -> Step<'p> {
        let element = &self.pattern.elements()[at];
        let sample = self.example.map(|(line, found)| ExampleText::of(line, found.value_at(at)));
        let conditions = self.case.iter().flat_map(|case| &case.conditions);
        let conditions: Vec<_> =
            conditions.filter(|it| it.field == self.pattern.name_at(at)).collect();
        let mut takes = match (element, conditions.split_first()) {
            (Element::Literal(text), _) => Takes::Words(vec![text.clone()]),
            (Element::Slot(slot), None) => Takes::Slot(slot.slot_type, slot.extent.clone()),
            (_, Some((first, others))) => {
                let suits_all =
                    |word: &&String| others.iter().all(|c| c.holds_for(word.as_bytes()));
                Takes::Words(first.values.iter().filter(suits_all).cloned().collect())
            }
        };
        // For targets that mind letter case, the log's spelling is the better guess.
        if let (Takes::Words(words), Some(ExampleText { text, .. })) = (&mut takes, &sample) {
            let same = words.iter_mut().filter(|word| word.eq_ignore_ascii_case(text));
            same.for_each(|word| word.clone_from(text));
        }
        let slot = element.slot();
        Step {
            field: self.name(at, 0),
            label: slot.and_then(Slot::label),
            number: slot.and_then(|slot| number_type(slot.slot_type, sample.as_ref())),
            takes,
            sample,
            is_header: at < self.pattern.header_length(),
            is_glued: false,
        }
    }

    fn name(&self, at: usize, part: usize) -> Option<&'p str> {
        let mut places = self.pattern.fields(Naming::Own);
        let index = places.position(|(place, _)| (place.element, place.part) == (at, part))?;
        Some(&self.names[index])
    }

    fn parts(&self, at: usize, slot: &'p Slot, whole: &Step<'p>) -> Vec<Step<'p>> {
        let shown = |joint: Option<char>| joint.filter(|&joint| joint != UNIT_JOINT);
        let mut steps = Vec::new();
        for (index, part) in slot.parts.iter().enumerate() {
            steps.extend(shown(part.joint).map(String::from).map(|joint| Step {
                sample: whole.sample.as_ref().map(|_| ExampleText::glued(&joint)),
                takes: Takes::Words(vec![joint]),
                is_header: whole.is_header,
                is_glued: true,
                ..Step::unnamed(SlotType::String)
            }));
            let sample = whole.sample.as_ref().and_then(|ExampleText { text, gap }| {
                let range = compound::range_of(&slot.parts, index, text.as_bytes())?;
                let gap = if index == 0 { gap.clone() } else { String::new() };
                Some(ExampleText { text: text.get(range)?.to_owned(), gap })
            });
            let takes = match slot.parts.get(index + 1) {
                Some(next) => Takes::Part(part.slot_type, shown(next.joint)),
                None if part.is_numeric() => Takes::Slot(part.slot_type, Extent::One),
                None => Takes::Slot(SlotType::NotSpace, Extent::One),
            };
            steps.push(Step {
                field: self.name(at, index),
                label: Some(&part.name),
                number: number_type(part.slot_type, sample.as_ref()),
                takes,
                sample,
                is_header: whole.is_header,
                is_glued: index > 0,
            });
        }
        steps
    }
}

/// `007` and an id of thirty digits are no quantities.
fn number_type(slot_type: SlotType, sample: Option<&ExampleText>) -> Option<NumberType> {
    let digits = sample.map_or("", |sample| sample.text.trim_start_matches('-'));
    let is_padded = matches!(digits.as_bytes(), [b'0', b'0'..=b'9', ..]);
    match slot_type {
        SlotType::Integer if !is_padded && digits.len() <= MAX_DIGITS => Some(NumberType::Integer),
        SlotType::Float if !is_padded => Some(NumberType::Float),
        _ => None,
    }
}

impl ExampleText {
    fn of(line: &str, value: &[u8]) -> Self {
        let before = &line.as_bytes()[..scan::offset_in(line, value).unwrap_or(0)];
        let blanks = before.iter().rev().take_while(|&&byte| scan::is_blank(byte)).count();
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Self { text: text(value), gap: text(&before[before.len() - blanks..]) }
    }

    fn glued(text: &str) -> Self {
        Self { text: text.to_owned(), gap: String::new() }
    }
}

impl Step<'_> {
    /// One token that is no field.
    pub fn unnamed(slot_type: SlotType) -> Self {
        Self {
            field: None,
            label: None,
            takes: Takes::Slot(slot_type, Extent::One),
            number: None,
            sample: None,
            is_header: false,
            is_glued: false,
        }
    }

    pub fn is_time(&self) -> bool {
        matches!(self.takes, Takes::Slot(SlotType::Time, _))
    }

    pub fn words(&self) -> Option<&[String]> {
        match &self.takes {
            Takes::Words(words) => Some(words),
            Takes::Slot(..) | Takes::Part(..) => None,
        }
    }

    pub fn literal(&self) -> Option<&str> {
        self.words().filter(|_| self.field.is_none())?.first().map(String::as_str)
    }

    pub fn sample_text(&self) -> Option<&str> {
        self.sample.as_ref().map(|sample| sample.text.as_str())
    }

    /// Whether space stands before it; without an example, all but punctuation has some.
    pub fn follows_space(&self) -> bool {
        let usual = || !self.is_glued && (self.starts_word() || self.is_stretchy());
        self.sample.as_ref().map_or_else(usual, |sample| !sample.gap.is_empty())
    }

    /// Whether it can take more than one token.
    pub fn is_stretchy(&self) -> bool {
        matches!(&self.takes, Takes::Slot(slot_type, extent)
            if *extent != Extent::One || *slot_type == SlotType::NotSpace)
    }

    pub fn may_be_empty(&self) -> bool {
        match &self.takes {
            Takes::Words(words) => words.iter().any(String::is_empty),
            Takes::Slot(_, extent) => !matches!(extent, Extent::One | Extent::OneOrMore),
            Takes::Part(..) => false,
        }
    }

    /// Whether it always starts with a word or a value.
    pub fn starts_word(&self) -> bool {
        self.has_edge(|word| word.starts_with(is_word_part))
    }

    /// Whether it always ends with a word or a value.
    pub fn ends_word(&self) -> bool {
        self.has_edge(|word| word.ends_with(is_word_part))
    }

    /// Whether it and `next` would be one token if no space parted them.
    pub fn needs_space_before(&self, next: &Self) -> bool {
        self.ends_word() && next.starts_word() && next.follows_space()
    }

    fn has_edge(&self, test: impl Fn(&String) -> bool) -> bool {
        self.words().map_or(!self.is_stretchy(), |words| words.iter().all(test))
    }
}

pub(super) fn is_word_part(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '$'
}
