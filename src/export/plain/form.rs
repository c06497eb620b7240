//! A [`ValueForm`] is what a readable rule expects of one value: a standard grok pattern where one
//! fits, or else a short expression. All expressions keep to what RE2 and PCRE share,
//! and are matched whatever their letter case.

use std::borrow::Cow;
use std::sync::LazyLock;

use regex::Regex;

use crate::export::expression::escaped_for_reading;

static CLOCK: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"^\d\d?:\d\d:\d\d(?:[.,]\d+)?").expect("it is valid"));
static ZONE: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"^(?:[A-Za-z]+|[-+][\d:]+)").expect("it is valid"));

/// A pattern that every grok engine ships.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::export) enum Standard {
    Int,
    Number,
    Base16Num,
    Word,
    Username,
    NotSpace,
    Data,
    Ip,
    Ipv4,
    Ipv6,
    IpOrHost,
    Mac,
    Uuid,
    SyslogTimestamp,
    IsoTimestamp,
    HttpDate,
    Time,
}

impl Standard {
    /// Its name in grok, and an expression for the same text.
    fn definition(self) -> (&'static str, &'static str) {
        match self {
            Self::Int => ("INT", r"-?\d+"),
            Self::Number => ("NUMBER", r"-?\d+(?:\.\d+)?"),
            Self::Base16Num => ("BASE16NUM", r"-?(?:0x)?[\da-f]+"),
            Self::Word => ("WORD", r"\w+"),
            Self::Username => ("USERNAME", r"[\w.-]+"),
            Self::NotSpace => ("NOTSPACE", r"\S+"),
            Self::Data => ("DATA", ".*?"),
            Self::Ip => ("IP", r"\d+(?:\.\d+){3}|[\da-f]*:[\da-f]*:[\da-f:.]*(?:%\w+)?"),
            Self::Ipv4 => ("IPV4", r"\d+(?:\.\d+){3}"),
            Self::Ipv6 => ("IPV6", r"[\da-f]*:[\da-f]*:[\da-f:.]*(?:%\w+)?"),
            Self::IpOrHost => ("IPORHOST", r"[\da-f]*:[\da-f]*:[\da-f:.]*|[\da-z][\da-zA-Z.-]*"),
            Self::Mac => ("MAC", r"[\da-f]{2}(?:[:-][\da-f]{2}){5}|[\da-f]{4}(?:\.[\da-f]{4}){2}"),
            Self::Uuid => ("UUID", r"[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}"),
            Self::SyslogTimestamp => {
                ("SYSLOGTIMESTAMP", r"[a-z]{3} +\d\d? \d\d?:\d\d:\d\d(?:[.,]\d+)?")
            }
            Self::IsoTimestamp => (
                "TIMESTAMP_ISO8601",
                r"\d{4}-\d\d-\d\d[T ]\d\d?:\d\d:\d\d(?:[.,]\d+)?(?:Z|[-+]\d\d:?\d\d)?",
            ),
            Self::HttpDate => ("HTTPDATE", r"\d\d/[a-z]{3}/\d{4}:\d\d:\d\d:\d\d [-+]\d{4}"),
            Self::Time => ("TIME", r"\d\d?:\d\d:\d\d(?:[.,]\d+)?"),
        }
    }

    pub fn name(self) -> &'static str {
        self.definition().0
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::export) enum ValueForm {
    Standard(Standard),
    /// Any of several.
    Standards(&'static [Standard]),
    Words(Vec<String>),
    Own(String),
}

impl ValueForm {
    pub fn own(expression: &str) -> Self {
        Self::Own(expression.to_owned())
    }

    /// It needs a group around it.
    pub fn expression(&self) -> Cow<'_, str> {
        let either = |all: Vec<String>| Cow::Owned(all.join("|"));
        match self {
            Self::Standard(standard) => standard.definition().1.into(),
            Self::Standards(all) => either(all.iter().map(|it| it.definition().1.into()).collect()),
            Self::Words(words) if words.is_empty() => r"[^\s\S]".into(),
            Self::Words(words) => either(words.iter().map(|it| escaped_for_reading(it)).collect()),
            Self::Own(expression) => expression.into(),
        }
    }

    /// Times that are written as `sample` is, with any fraction and any zone.
    pub fn time_like(sample: &str) -> Self {
        let (mut expression, mut rest) = (String::new(), sample);
        let mut has_clock = false;
        while let Some(first) = rest.chars().next() {
            let run =
                |is_same: fn(char) -> bool| rest.len() - rest.trim_start_matches(is_same).len();
            let (piece, length): (Cow<str>, usize) =
                match (first, CLOCK.find(rest), ZONE.find(rest)) {
                    (_, Some(clock), _) => {
                        has_clock = true;
                        (r"\d+:\d+:\d+(?:[.,]\d+)?".into(), clock.len())
                    }
                    (_, _, Some(zone)) if has_clock => {
                        (r"(?:[a-z]+|[-+][\d:]+)".into(), zone.len())
                    }
                    ('0'..='9', ..) => (r"\d+".into(), run(|c| c.is_ascii_digit())),
                    ('a'..='z' | 'A'..='Z', ..) => {
                        ("[a-z]+".into(), run(|c| c.is_ascii_alphabetic()))
                    }
                    (' ', ..) => (" +".into(), run(|c| c == ' ')),
                    _ => (escaped_for_reading(&first.to_string()).into(), first.len_utf8()),
                };
            expression += &piece;
            rest = &rest[length..];
        }
        Self::Own(expression)
    }
}

impl From<Standard> for ValueForm {
    fn from(standard: Standard) -> Self {
        Self::Standard(standard)
    }
}
