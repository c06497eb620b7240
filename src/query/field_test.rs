//! A [`FieldTest`] is one `--where`: a field, a sign and a value.

use std::cmp::Ordering;
use std::net::IpAddr;
use std::str::FromStr;

use ipnet::IpNet;
use regex::Regex;

use super::{FieldName, RecordFacts};
use crate::header::Level;
use crate::secret::Pseudonyms;

#[derive(Clone, Debug)]
pub(crate) struct FieldTest {
    pub field: FieldName,
    wanted: Wanted,
    /// The outcomes of the comparison that pass: less, equal, greater. A match counts as equal.
    passes: [bool; 3],
}

#[derive(Clone, Debug)]
enum Wanted {
    Text(String),
    Number(f64, String),
    Level(Level),
    Network(IpNet),
    Expression(Regex),
}

/// Not `inf` or `nan`, which are words in a log.
pub(super) fn number_in(text: &str) -> Option<f64> {
    text.ends_with(|c: char| c.is_ascii_digit())
        .then(|| text.parse().ok())?
        .filter(|it: &f64| it.is_finite())
}

impl FromStr for FieldTest {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        const SIGNS: [(&str, [bool; 3]); 9] = [
            ("!=", [true, false, true]),
            ("!~", [true, false, true]),
            ("<=", [true, true, false]),
            (">=", [false, true, true]),
            ("==", [false, true, false]),
            ("=", [false, true, false]),
            ("~", [false, true, false]),
            ("<", [true, false, false]),
            (">", [false, false, true]),
        ];
        let (name, rest) = text.split_at(text.find(['=', '!', '<', '>', '~']).unwrap_or(0));
        let sign = SIGNS.into_iter().find(|(sign, _)| rest.starts_with(sign) && !name.is_empty());
        let (sign, passes) =
            sign.ok_or("expected a field, one of = != < <= > >= ~ !~, and a value")?;
        let (field, value) = (FieldName::new(name.trim()), &rest[sign.len()..]);
        let value = if name.ends_with(' ') { value.trim_start() } else { value };
        let is_order = sign.starts_with(['<', '>']);
        let wanted = match (number_in(value), value.parse::<IpNet>()) {
            _ if sign.ends_with('~') => {
                Wanted::Expression(Regex::new(value).map_err(|error| error.to_string())?)
            }
            _ if field == FieldName::Level => Wanted::Level(value.parse()?),
            (Some(number), _) => Wanted::Number(number, value.to_owned()),
            _ if is_order && field == FieldName::Time => {
                return Err("use --since and --until".to_owned());
            }
            _ if is_order => return Err(format!("`{sign}` needs a number, and `{value}` is none")),
            (_, Ok(network)) => Wanted::Network(network),
            _ => Wanted::Text(value.to_owned()),
        };
        Ok(Self { field, wanted, passes })
    }
}

impl FieldTest {
    /// A record without the field passes no test of it.
    pub fn holds(&self, facts: &RecordFacts) -> bool {
        let Some(value) = facts.value(&self.field) else { return false };
        let equal_if = |is_equal| Some(if is_equal { Ordering::Equal } else { Ordering::Greater });
        let is_order = self.passes[0] != self.passes[2];
        let outcome = match &self.wanted {
            Wanted::Text(text) => equal_if(value == *text),
            Wanted::Level(level) => facts.level().map(|own| own.cmp(level)),
            Wanted::Expression(regex) => equal_if(regex.is_match(&value)),
            Wanted::Number(number, _) if is_order => {
                number_in(&value).and_then(|it| it.partial_cmp(number))
            }
            // Long ids differ in digits that a float does not keep.
            Wanted::Number(number, text) => {
                let is_short = text.len() <= f64::DIGITS as usize;
                equal_if(value == *text || is_short && number_in(&value) == Some(*number))
            }
            Wanted::Network(network) => {
                let address = value.parse::<IpAddr>().map(|address| address.to_canonical());
                equal_if(
                    address.is_ok_and(|it| network.contains(&it)) || value.parse() == Ok(*network),
                )
            }
        };
        outcome.is_some_and(|outcome| self.passes[(outcome as i8 + 1) as usize])
    }

    /// The same test for a log in which names have been replaced.
    pub fn under(self, pseudonyms: &Pseudonyms) -> Result<Self, &'static str> {
        let wanted = match self.wanted {
            Wanted::Text(text) => Wanted::Text(
                String::from_utf8_lossy(&pseudonyms.replaced(text.as_bytes())).into_owned(),
            ),
            Wanted::Network(_) => {
                return Err("--redact moves every address, so no network can be tested");
            }
            other => other,
        };
        Ok(Self { wanted, ..self })
    }
}
