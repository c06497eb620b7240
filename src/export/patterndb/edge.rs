//! A [`RadixEdge`] is a literal or one of patterndb's parsers, with a model of what it takes.

use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use foldhash::HashMap;
use regex::bytes::Regex;

use super::element::literal;
use crate::export::plain::compiled;

/// Rules have most of their parsers in common.
static MODELS: LazyLock<Mutex<HashMap<String, Option<Arc<Regex>>>>> = LazyLock::new(Mutex::default);

#[derive(Clone)]
pub(super) enum RadixEdge<'p> {
    Literal(String),
    Parser {
        field: Option<&'p str>,
        spelling: String,
        /// Its first group is the value, and it has taken the text up to the end of its second.
        model: Option<Arc<Regex>>,
    },
}

impl<'p> RadixEdge<'p> {
    /// A parser that takes `value` and then `stop`, and only where `ahead` follows: all expressions.
    pub fn parser(
        (kind, field, parameter): (&str, Option<&'p str>, &str),
        [value, stop, ahead]: [&str; 3],
    ) -> Self {
        let spelling = match (field.unwrap_or_default(), parameter) {
            (name, "") => format!("@{kind}:{name}@"),
            (name, _) => format!("@{kind}:{name}:{parameter}@"),
        };
        let expression = format!("^({value})({stop}){ahead}");
        let known = || MODELS.lock().unwrap_or_else(PoisonError::into_inner);
        let model = known().get(&expression).cloned();
        let model = model.unwrap_or_else(|| compiled(&expression).map(Arc::new));
        known().insert(expression, model.clone());
        Self::Parser { field, spelling, model }
    }

    pub fn spelling(&self) -> String {
        match self {
            Self::Literal(text) => literal(text),
            Self::Parser { spelling, .. } => spelling.clone(),
        }
    }

    /// The value at the start of `text`, and what is left. No parser is tried on no text.
    pub fn take<'t>(&self, text: &'t [u8]) -> Option<(&'t [u8], &'t [u8])> {
        match self {
            Self::Literal(literal) => Some((&[], text.strip_prefix(literal.as_bytes())?)),
            Self::Parser { model, .. } => {
                let groups = model.as_ref().filter(|_| !text.is_empty())?.captures(text)?;
                Some((groups.get(1)?.as_bytes(), &text[groups.get(2)?.end()..]))
            }
        }
    }
}
