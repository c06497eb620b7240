//! A readable rule is a row of [`RulePiece`]s.

use super::ValueForm;
use crate::export::expression::escaped_for_reading;
use crate::export::step::NumberType;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::export) enum RulePiece<'p> {
    Text(String),
    Gap(Spacing),
    Value(RuleValue<'p>),
    Optional(Vec<Self>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::export) enum Spacing {
    None,
    One,
    OneOrMore,
    Any,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::export) struct RuleValue<'p> {
    pub field: Option<&'p str>,
    pub form: ValueForm,
    pub number: Option<NumberType>,
}

impl<'p> RulePiece<'p> {
    pub fn text(text: &str) -> Self {
        Self::Text(text.to_owned())
    }

    /// Text that no field keeps.
    pub fn skipped(expression: &str) -> Self {
        Self::Value(RuleValue { field: None, form: ValueForm::own(expression), number: None })
    }

    /// The values that are fields, in order.
    pub fn fields<'r>(pieces: &'r [Self]) -> Vec<(&'p str, &'r RuleValue<'p>)> {
        let of_piece = |piece: &'r Self| match piece {
            Self::Value(value) => value.field.map(|field| (field, value)).into_iter().collect(),
            Self::Optional(inner) => Self::fields(inner),
            Self::Text(_) | Self::Gap(_) => Vec::new(),
        };
        pieces.iter().flat_map(of_piece).collect()
    }

    /// The pieces as an expression, in which `value` spells each value.
    pub fn spell(pieces: &[Self], value: &dyn Fn(&RuleValue) -> String) -> String {
        let spell = |piece: &Self| match piece {
            Self::Text(text) => escaped_for_reading(text),
            Self::Gap(Spacing::None) => String::new(),
            Self::Gap(Spacing::One) => " ".to_owned(),
            Self::Gap(Spacing::OneOrMore) => r"\s+".to_owned(),
            Self::Gap(Spacing::Any) => r"\s*".to_owned(),
            Self::Value(own) => value(own),
            Self::Optional(inner) => format!("(?:{})?", Self::spell(inner, value)),
        };
        pieces.iter().map(spell).collect()
    }
}

impl RuleValue<'_> {
    /// A group that RE2 reads, named if it is a field. No such name can hold a dot.
    pub fn group(&self) -> String {
        match self.field {
            Some(field) => format!("(?P<{}>{})", field.replace('.', "_"), self.form.expression()),
            None => self.unnamed_group(),
        }
    }

    pub fn unnamed_group(&self) -> String {
        format!("(?:{})", self.form.expression())
    }
}

/// A piece as a reviewer likes it, and as it has to be if the rule then takes the wrong lines.
#[derive(Clone)]
pub(in crate::export) struct PieceOptions<'p> {
    pub usual: RulePiece<'p>,
    pub careful: RulePiece<'p>,
}

impl<'p> PieceOptions<'p> {
    pub fn pick(&self, is_careful: bool) -> &RulePiece<'p> {
        if is_careful { &self.careful } else { &self.usual }
    }
}

impl<'p> From<RulePiece<'p>> for PieceOptions<'p> {
    fn from(piece: RulePiece<'p>) -> Self {
        Self { usual: piece.clone(), careful: piece }
    }
}
