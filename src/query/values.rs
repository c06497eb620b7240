//! [`ValueTable`] counts records by the values of some fields.

use serde::Serialize;

use super::field_test::number_in;
use super::quantiles::{NumberSummary, Quantiles};
use super::{
    Answered, FieldName, Frequent, Gatherer, Query, RecordFacts, ValueCapacity, ValueCounts,
};
use crate::input::Block;
use crate::wording::start_of;

/// So many different values are counted exactly; at some 150 bytes each, with the table's slack.
const CAPACITY: ValueCapacity = ValueCapacity { exact: 400_000, beyond: 400_000 };
/// Values that agree in so many bytes are counted as one.
const MAX_VALUE_BYTES: usize = 300;
/// No value has it, since control characters are taken out of a log.
const SEPARATOR: char = '\u{1f}';

pub(crate) struct ValueTable {
    pub names: Vec<String>,
    pub rows: Vec<ValueRow>,
    /// How many rows there would be; `None` if too many to tell.
    pub distinct: Option<usize>,
    /// The records that have all the fields.
    pub counted: u64,
    /// For each field, if most of its values are numbers.
    pub numbers: Vec<Option<NumberSummary>>,
}

#[derive(Serialize)]
pub(crate) struct ValueRow {
    pub values: Vec<String>,
    pub count: u64,
    pub share: f64,
    /// Otherwise the count is the least that it can be.
    pub exact: bool,
}

struct ValueGatherer(Vec<FieldName>);

#[derive(Default)]
struct BlockValues {
    counts: ValueCounts,
    records: u64,
    /// Each with the position of its field.
    numbers: Vec<(usize, f64)>,
    key: String,
}

impl Gatherer for ValueGatherer {
    type Part = BlockValues;

    fn start(&self, _: &Block) -> BlockValues {
        BlockValues::default()
    }

    fn take(&self, part: &mut BlockValues, facts: &RecordFacts) {
        let numbers_before = part.numbers.len();
        part.key.clear();
        for (position, field) in self.0.iter().enumerate() {
            let Some(value) = facts.value(field) else {
                return part.numbers.truncate(numbers_before);
            };
            let kept = start_of(&value, MAX_VALUE_BYTES);
            part.key.extend((position > 0).then_some(SEPARATOR));
            part.key.push_str(kept);
            part.key.extend((kept.len() < value.len()).then_some('…'));
            part.numbers.extend(number_in(&value).map(|number| (position, number)));
        }
        part.records += 1;
        part.counts.add_whole(0, part.key.as_bytes());
    }

    fn fields(&self) -> &[FieldName] {
        &self.0
    }

    fn needs_times(&self) -> bool {
        self.0.contains(&FieldName::Time)
    }
}

impl ValueTable {
    /// Up to `limit` rows: the most frequent, or with `rare` the least.
    pub fn of(
        query: &mut Query,
        names: &[String],
        rare: bool,
        limit: usize,
    ) -> anyhow::Result<(Self, Answered)> {
        let gatherer = ValueGatherer(names.iter().map(|name| FieldName::new(name)).collect());
        let (mut frequent, mut counted) = (Frequent::default(), 0);
        let mut quantiles: Vec<_> = names.iter().map(|_| Quantiles::default()).collect();
        let answered = query.run(&gatherer, |part| {
            counted += part.records;
            part.numbers.iter().for_each(|&(position, number)| quantiles[position].add(number));
            part.counts.add_to(std::slice::from_mut(&mut frequent), CAPACITY);
            Ok(())
        })?;
        let row = |(key, count, exact): (&[u8], u64, bool)| ValueRow {
            values: String::from_utf8_lossy(key)
                .splitn(names.len(), SEPARATOR)
                .map(str::to_owned)
                .collect(),
            count,
            share: count as f64 / counted as f64,
            exact,
        };
        let numbers = quantiles.iter().map(|it| it.summary().filter(|it| 2 * it.count > counted));
        let table = Self {
            names: names.to_vec(),
            rows: frequent.ranked(limit, rare).map(row).collect(),
            distinct: frequent.distinct(),
            counted,
            numbers: numbers.collect(),
        };
        Ok((table, answered))
    }
}
