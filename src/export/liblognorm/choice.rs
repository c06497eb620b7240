//! A [`Choice`] is one place in a rule: a literal, or [`LognormParser`]s that are tried in turn.

use serde_json::{Map, Value, json};

use crate::export::precedence::{Reach, RuleEdge};
use crate::scan::{self, Kind};

/// liblognorm tries the lowest priority first. This is its default, and so that of a literal.
const USUAL: usize = 30_000;
/// Added for a parser that takes more than its slot would, so that it comes after other rules.
const LOOSE: usize = 17_000;

/// One of liblognorm's field types, with its settings.
#[derive(Clone, PartialEq)]
pub(super) struct LognormParser {
    settings: Map<String, Value>,
    is_loose: bool,
}

impl LognormParser {
    pub fn new(kind: &str) -> Self {
        Self { settings: Map::new(), is_loose: false }.with("type", kind)
    }

    pub fn text(text: &str) -> Self {
        Self::new("literal").with("text", text)
    }

    /// Digits, perhaps with a sign.
    pub fn integer() -> Self {
        Self::new("string")
            .with("matching.permitted", "-0123456789")
            .with("matching.mode", "lazy")
            .with("quoting.mode", "none")
    }

    /// One character or more, up to one of `stops`.
    pub fn to_any_of(stops: &str) -> Self {
        Self::new("char-to").with("extradata", stops)
    }

    /// The same, but it may be empty, and may end with the line.
    pub fn to_any_of_or_end(stops: &str) -> Self {
        Self::new("char-sep").with("extradata", stops)
    }

    /// One character or more, up to `stop`.
    pub fn to(stop: &str) -> Self {
        // `string-to` never finds a stop of one byte.
        Self::new(if stop.len() == 1 { "char-to" } else { "string-to" }).with("extradata", stop)
    }

    pub fn named(self, name: Option<&str>) -> Self {
        name.into_iter().fold(self, |parser, name| parser.with("name", name))
    }

    fn is_text(&self) -> bool {
        self.settings.contains_key("text")
    }

    pub fn loose(self) -> Self {
        Self { is_loose: true, ..self }
    }

    /// Whether it would take just `value` where `after` follows.
    fn takes(&self, value: &str, after: &str) -> bool {
        let setting = |key| self.settings.get(key).and_then(Value::as_str).unwrap_or_default();
        let (text, stop) = ([value, after].concat(), setting("extradata"));
        let kinds: Vec<Kind> = scan::tokens(value.as_bytes()).iter().map(|it| it.kind).collect();
        let end = match setting("type") {
            "char-to" => text.find(|c| stop.contains(c)),
            "char-sep" => text.find(|c| stop.contains(c)).or(Some(text.len())),
            "string-to" => text.find(stop),
            "word" => text.find(' ').or(Some(text.len())),
            "literal" => return value == setting("text"),
            "string" => return !after.starts_with('-'),
            "number" => return value.bytes().all(|byte| byte.is_ascii_digit()),
            "float" => return !value.contains(['e', 'E']) && !after.starts_with('.'),
            "ipv4" => return kinds == [Kind::Ipv4],
            "ipv6" | "mac48" => {
                return !value.contains('.') && after.chars().take(1).all(|c| c == ' ');
            }
            "rest" => return true,
            // A date: the parsers that follow it take the same text.
            _ => return false,
        };
        end == Some(value.len())
    }

    fn with(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.settings.insert(key.to_owned(), value.into());
        self
    }

    fn ranked(&self, priority: usize) -> Value {
        let priority = priority + if self.is_loose { LOOSE } else { 0 };
        let parser = self.clone();
        (if priority == USUAL { parser } else { parser.with("priority", priority) }).settings.into()
    }
}

#[derive(Clone)]
pub(super) enum Choice {
    Literal(String),
    Parsers {
        /// A row of parsers that is one of the options. liblognorm allows one, in first place.
        row: Vec<LognormParser>,
        options: Vec<LognormParser>,
        priority: usize,
        reach: Reach,
    },
}

impl Choice {
    pub fn literal(text: &str) -> Self {
        Self::Literal(text.to_owned())
    }

    pub fn among(options: impl IntoIterator<Item = LognormParser>) -> Self {
        Self::row_or(Vec::new(), options)
    }

    pub fn row_or(
        row: Vec<LognormParser>,
        options: impl IntoIterator<Item = LognormParser>,
    ) -> Self {
        let mut distinct = Vec::new();
        for option in options {
            if !distinct.iter().any(|known: &LognormParser| known.settings == option.settings) {
                distinct.push(option);
            }
        }
        Self::Parsers { row, options: distinct, priority: USUAL, reach: Reach::Any }
    }

    pub fn optional(row: impl Into<Vec<LognormParser>>) -> Self {
        Self::row_or(row.into(), [LognormParser::text("")])
    }

    /// One of `words`, as a field.
    pub fn words(field: Option<&str>, words: &[String]) -> Self {
        let options = words.iter().map(|word| LognormParser::text(word).named(field)).collect();
        let is_open = words.iter().any(String::is_empty);
        let reach = if is_open { Reach::Any } else { Reach::Words(words.to_vec()) };
        Self::Parsers { row: Vec::new(), options, priority: USUAL, reach }
    }

    /// The end of a line. It comes first, since a field that may be empty must not take its place.
    pub fn end() -> Self {
        let options = vec![LognormParser::new("whitespace"), LognormParser::text("")];
        Self::Parsers { row: Vec::new(), options, priority: USUAL - 1, reach: Reach::Fixed }
    }

    pub fn any_space() -> Self {
        Self::among([LognormParser::new("whitespace"), LognormParser::text("")])
    }

    pub fn space() -> Self {
        Self::among([LognormParser::new("whitespace")])
    }

    pub fn is_nothing(&self) -> bool {
        matches!(self, Self::Literal(text) if text.is_empty())
    }

    /// How many ways lead through it.
    pub fn paths(&self) -> usize {
        match self {
            Self::Literal(_) => 1,
            Self::Parsers { row, options, .. } => (row.len().min(1) + options.len()).max(1),
        }
    }

    /// Only the first option that takes `value` where `after` follows, and any for no text.
    pub fn narrowed(&self, value: &str, after: &str) -> Self {
        let Self::Parsers { options, .. } = self else { return self.clone() };
        let (empty, others): (Vec<_>, Vec<_>) =
            options.iter().cloned().partition(|option| option.is_text());
        match others.into_iter().find(|option| value.is_empty() || option.takes(value, after)) {
            Some(needed) => Self::among(empty.into_iter().chain([needed])),
            None => self.clone(),
        }
    }

    pub fn edge(&self) -> RuleEdge {
        let reach = match self {
            Self::Literal(_) => Reach::Fixed,
            Self::Parsers { reach, .. } => reach.clone(),
        };
        RuleEdge { key: self.spelled(0), reach }
    }

    /// Its text in a rule. Parsers are shared only if their priorities are equal too.
    pub fn spelled(&self, tier: usize) -> String {
        let (row, options, priority) = match self {
            Self::Literal(text) => return escaped(text),
            Self::Parsers { row, options, priority, .. } => (row, options, priority + tier),
        };
        let ranked =
            |parsers: &[LognormParser]| parsers.iter().map(|p| p.ranked(priority)).collect();
        let mut all: Vec<Value> = ranked(options);
        if !row.is_empty() {
            all.insert(0, Value::Array(ranked(row)));
        }
        let field = match &all[..] {
            [only] if *only == json!({"type": "whitespace"}) => "-:whitespace".to_owned(),
            [only] => only.to_string(),
            _ => json!({"type": "alternative", "parser": all}).to_string(),
        };
        // Even inside JSON, a percent sign ends the field for the reader of lines.
        format!("%{}%", field.replace('%', r"\u0025"))
    }
}

fn escaped(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        if c == '%' || c == '\\' || crate::pattern::escape::is_hidden(c) {
            out.extend(c.to_string().bytes().map(|byte| format!(r"\x{byte:02x}")));
        } else {
            out.push(c);
        }
    }
    out
}
