//! OpenTelemetry's log records, as its file exporter writes them, become flat objects.

use serde_json::{Map, Value};

use crate::input::clean::to_utf8;
use crate::input::wrap::NUMBERED_LEVELS;

/// Where the records are.
pub(in crate::input) const OTLP_PATH: [&str; 3] = ["resourceLogs", "scopeLogs", "logRecords"];

/// Every record repeats its resource, so that must stay near the size of a record.
const MAX_CONTEXT_BYTES: usize = 8 << 10;

/// What the objects around the records say about all of them.
#[derive(Default)]
pub(super) struct OtlpContext {
    resource: Map<String, Value>,
    scope: Option<Value>,
}

impl OtlpContext {
    /// An object begins after this many keys of the path.
    pub fn enter(&mut self, keys: usize) {
        self.scope = None;
        if keys < 2 {
            self.resource.clear();
        }
    }

    /// Takes note of a member that is not on the path. `key` is in quotes.
    pub fn offer(&mut self, key: &[u8], value: &[u8]) {
        let Some(mut value) = (value.len() <= MAX_CONTEXT_BYTES).then(|| parse(value)).flatten()
        else {
            return;
        };
        match key {
            b"\"resource\"" => self.resource = pairs(value.remove("attributes")),
            b"\"scope\"" => self.scope = value.remove("name"),
            _ => {}
        }
    }

    pub fn flatten(&self, record: &[u8]) -> Option<Vec<u8>> {
        let mut record = parse(record)?;
        let mut take =
            |key: &str| record.shift_remove(key).filter(|value| value != "" && value != "0");
        let (time, observed) = (take("timeUnixNano"), take("observedTimeUnixNano"));
        let numbered = take("severityNumber").and_then(|number| {
            Some(Value::from(*NUMBERED_LEVELS.get(number.as_u64()?.checked_sub(1)? as usize / 4)?))
        });
        let level = take("severityText").or(numbered);
        let (mut body, attributes) = (take("body").map(plain), pairs(take("attributes")));

        let mut flat = self.resource.clone();
        flat.extend(attributes);
        flat.extend(record.into_iter().filter(|(_, value)| value != ""));
        if let Some(Value::Object(members)) = body.take_if(|body| body.is_object()) {
            flat.extend(members);
        }
        let own = [
            ("scope", self.scope.clone()),
            ("timestamp", time.or(observed)),
            ("level", level),
            ("message", body),
        ];
        flat.extend(own.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?))));
        serde_json::to_vec(&flat).ok()
    }
}

fn parse(object: &[u8]) -> Option<Map<String, Value>> {
    serde_json::from_str(&to_utf8(object)).ok()
}

/// `[{"key":"a","value":{"intValue":"1"}}]` is `{"a":1}`.
fn pairs(list: Option<Value>) -> Map<String, Value> {
    let Some(Value::Array(list)) = list else { return Map::new() };
    let pair = |mut pair: Value| {
        Some((pair.get("key")?.as_str()?.to_owned(), plain(pair.get_mut("value")?.take())))
    };
    list.into_iter().filter_map(pair).collect()
}

/// A value without the object that names its type.
fn plain(typed: Value) -> Value {
    let Value::Object(typed) = typed else { return typed };
    let Some((kind, mut value)) = typed.into_iter().next() else { return Value::Null };
    match (kind.as_str(), value.get_mut("values").map(Value::take)) {
        ("kvlistValue", values) => pairs(values).into(),
        ("arrayValue", Some(Value::Array(values))) => values.into_iter().map(plain).collect(),
        ("intValue", _) => {
            value.as_str().and_then(|digits| digits.parse::<i64>().ok()).map_or(value, Value::from)
        }
        _ => value,
    }
}
