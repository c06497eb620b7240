//! A [`Slot`] is a pattern's variable: what it accepts, how far it reaches, and its label.

use std::fmt;

use serde::Deserialize;

use super::Part;
use crate::scan::{self, Kind};

/// Which tokens a slot accepts, from the most specific to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum SlotType {
    Integer,
    Time,
    Ipv4,
    Ipv6,
    Mac,
    Url,
    Email,
    Uuid,
    Path,
    /// An address of either version.
    Ip,
    /// A float or an integer.
    Float,
    /// With `0x` or without, so also an integer.
    Hex,
    /// A dotted host name or an address.
    Host,
    /// Any word or value.
    String,
    /// One or more tokens with no space between them.
    NotSpace,
}

impl SlotType {
    pub const ALL: [(&str, Self); 15] = [
        ("integer", Self::Integer),
        ("time", Self::Time),
        ("ipv4", Self::Ipv4),
        ("ipv6", Self::Ipv6),
        ("mac", Self::Mac),
        ("url", Self::Url),
        ("email", Self::Email),
        ("uuid", Self::Uuid),
        ("path", Self::Path),
        ("ip", Self::Ip),
        ("float", Self::Float),
        ("hex", Self::Hex),
        ("host", Self::Host),
        ("string", Self::String),
        ("notspace", Self::NotSpace),
    ];

    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().find(|(known, _)| *known == name).map(|&(_, slot_type)| slot_type)
    }

    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].0
    }

    /// The narrowest slot for a value. Values of one type are alike to every slot, so what matches
    /// a shape's example matches all its lines.
    #[inline]
    pub fn of_value(kind: Kind, text: &[u8]) -> Self {
        match kind {
            Kind::Time => Self::Time,
            Kind::Ipv4 => Self::Ipv4,
            Kind::Ipv6 => Self::Ipv6,
            Kind::Mac => Self::Mac,
            Kind::Url => Self::Url,
            Kind::Uuid => Self::Uuid,
            Kind::Hex => Self::Hex,
            Kind::Path => Self::Path,
            Kind::Integer => Self::Integer,
            Kind::Float => Self::Float,
            Kind::Id | Kind::Word | Kind::Punct => Self::of_id(text),
        }
    }

    fn of_id(text: &[u8]) -> Self {
        if text.iter().all(u8::is_ascii_hexdigit) {
            Self::Hex
        } else if !text.last().is_some_and(u8::is_ascii_alphabetic) {
            Self::String
        } else if scan::is_host_name(text) {
            Self::Host
        } else if scan::is_email(text) {
            Self::Email
        } else {
            Self::String
        }
    }

    /// Whether one token of this kind and text fits.
    #[inline]
    pub fn accepts(self, kind: Kind, text: &[u8]) -> bool {
        let is_address = matches!(kind, Kind::Ipv4 | Kind::Ipv6);
        let is_name = matches!(kind, Kind::Word | Kind::Id);
        match self {
            Self::Integer => kind == Kind::Integer,
            Self::Time => kind == Kind::Time,
            Self::Ipv4 => kind == Kind::Ipv4,
            Self::Ipv6 => kind == Kind::Ipv6,
            Self::Mac => kind == Kind::Mac,
            Self::Url => kind == Kind::Url,
            Self::Email => is_name && scan::is_email(text),
            Self::Uuid => kind == Kind::Uuid,
            Self::Path => kind == Kind::Path || text == b"/",
            Self::Ip => is_address,
            Self::Float => matches!(kind, Kind::Float | Kind::Integer),
            Self::Hex => {
                matches!(kind, Kind::Hex | Kind::Integer)
                    || (is_name && text.iter().all(u8::is_ascii_hexdigit))
            }
            Self::Host => is_address || (is_name && scan::is_host_name(text)),
            Self::String => kind != Kind::Punct,
            Self::NotSpace => true,
        }
    }
}

/// How many tokens a slot takes. A span takes as few as let the rest of the pattern match.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Extent {
    One,
    /// `+`
    OneOrMore,
    /// `*`
    ZeroOrMore,
    /// `-`
    Rest,
    /// `-:word`: everything before the first such word, which is held in lower case.
    Until(String),
}

/// A variable in a pattern.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Slot {
    pub label: Option<Label>,
    /// In a span, `String` stands for any tokens, punctuation included.
    pub slot_type: SlotType,
    pub extent: Extent,
    /// The fields of a compound, of which the first has the slot's name; else none.
    pub parts: Vec<Part>,
}

/// The name of a slot.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Label {
    pub name: String,
    /// `None` for a name that is not declared, and so is always written with its type.
    pub default_type: Option<SlotType>,
}

impl Slot {
    pub fn new(slot_type: SlotType) -> Self {
        Self { label: None, slot_type, extent: Extent::One, parts: Vec::new() }
    }

    /// A slot with a label that is declared for `slot_type`.
    pub fn labelled(name: &str, slot_type: SlotType) -> Self {
        let label = Label { name: name.to_owned(), default_type: Some(slot_type) };
        Self { label: Some(label), ..Self::new(slot_type) }
    }

    /// A slot for two `parts` or more.
    pub fn compound(parts: Vec<Part>) -> Self {
        let label = Label { name: parts[0].name.clone(), default_type: None };
        Self { label: Some(label), parts, ..Self::new(SlotType::NotSpace) }
    }

    /// Whether only format 2 can spell it.
    pub fn has_own_name(&self) -> bool {
        self.label.as_ref().is_some_and(|label| label.default_type.is_none())
    }

    pub fn span(extent: Extent) -> Self {
        Self { extent, ..Self::new(SlotType::String) }
    }

    pub fn label(&self) -> Option<&str> {
        self.label.as_ref().map(|label| label.name.as_str())
    }

    /// The label, or failing that the type: the name of the field, before repeats are numbered.
    pub fn name(&self) -> &str {
        self.label().unwrap_or(self.slot_type.name())
    }

    pub fn is_span(&self) -> bool {
        self.extent != Extent::One
    }

    /// Whether digits here are a quantity. A user called `1234` is not.
    pub fn is_numeric(&self) -> bool {
        match self.slot_type {
            SlotType::Integer | SlotType::Float => true,
            SlotType::NotSpace => {
                matches!(self.label, Some(Label { default_type: Some(SlotType::Integer), .. }))
            }
            _ => false,
        }
    }
}

impl fmt::Display for Slot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.parts.is_empty() {
            let mut parts = self.parts.iter();
            parts.try_for_each(|part| {
                write!(f, "{}{}:{}", part.joint.unwrap_or('%'), part.name, part.slot_type.name())
            })?;
            return f.write_str("%");
        }
        write!(f, "%{}", self.name())?;
        let has_own_type =
            self.label.as_ref().is_some_and(|label| label.default_type != Some(self.slot_type));
        if has_own_type {
            write!(f, ":{}", self.slot_type.name())?;
        }
        let skipped_type = if self.label.is_some() && !has_own_type { ":" } else { "" };
        match &self.extent {
            Extent::One => f.write_str("%"),
            Extent::OneOrMore => write!(f, "{skipped_type}:+%"),
            Extent::ZeroOrMore => write!(f, "{skipped_type}:*%"),
            Extent::Rest => f.write_str(":-%"),
            Extent::Until(word) => write!(f, ":-:{word}%"),
        }
    }
}
