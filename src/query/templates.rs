//! [`TemplateTable`] counts records by template, with the worst level and a timeline for each.

use std::cmp::Reverse;

use foldhash::HashMap;
use serde::Serialize;

use super::{Answered, Axis, Gatherer, Query, RecordFacts, Timelines};
use crate::header::Level;
use crate::input::Block;
use crate::pattern::Matcher;

pub(crate) struct TemplateTable {
    pub rows: Vec<TemplateRow>,
    /// In seconds since 1970; `None` if no record has a time.
    pub axis: Option<Axis>,
}

#[derive(Default, Serialize)]
pub(crate) struct TemplateRow {
    /// Both are `None` for the records that match no pattern.
    pub id: Option<String>,
    pub template: Option<String>,
    pub count: u64,
    pub share: f64,
    pub level: Option<Level>,
    /// The count in each bin of the axis.
    pub timeline: Vec<u64>,
}

/// For each pattern and case, its row. Cases that differ only in their program share one.
struct RowNumbers(Vec<Vec<usize>>);

/// The row of the records that match no pattern.
const UNMATCHED: usize = 0;

impl Gatherer for RowNumbers {
    /// The row, the second and the level of each record.
    type Part = Vec<(usize, Option<i64>, Option<Level>)>;

    fn start(&self, _: &Block) -> Self::Part {
        Vec::new()
    }

    #[inline]
    fn take(&self, part: &mut Self::Part, facts: &RecordFacts) {
        let row =
            facts.found.map_or(UNMATCHED, |it| self.0[it.index()][it.case_index().unwrap_or(0)]);
        part.push((row, facts.time.map(|time| time.as_second()), facts.level()));
    }
}

fn empty_rows(matcher: &Matcher) -> (Vec<TemplateRow>, RowNumbers) {
    let (mut rows, mut numbers) = (vec![TemplateRow::default()], Vec::new());
    for (index, pattern) in matcher.set().patterns().iter().enumerate() {
        let mut own: HashMap<&str, usize> = HashMap::default();
        let mut row_of = |case| {
            let template = matcher.templates().get(index, Some(case));
            *own.entry(template).or_insert_with(|| {
                let (id, template) = (Some(pattern.id().to_owned()), Some(template.to_owned()));
                rows.push(TemplateRow { id, template, ..TemplateRow::default() });
                rows.len() - 1
            })
        };
        numbers.push((0..pattern.cases.len().max(1)).map(&mut row_of).collect());
    }
    (rows, RowNumbers(numbers))
}

impl TemplateTable {
    /// The most frequent first, or with `rare` the least.
    pub fn of(query: &mut Query, rare: bool) -> anyhow::Result<(Self, Answered)> {
        let (mut rows, numbers) = empty_rows(&query.matcher);
        let mut timelines = Timelines::new(rows.len());
        let answered = query.run(&numbers, |records| {
            for (number, second, level) in records {
                let row = &mut rows[number];
                (row.count, row.level) = (row.count + 1, row.level.max(level));
                second.inspect(|&second| timelines.add(number, second));
            }
            Ok(())
        })?;
        for (number, row) in rows.iter_mut().enumerate() {
            row.share = row.count as f64 / answered.counts.selected as f64;
            row.timeline = timelines.counts_of(number).collect();
        }
        rows.retain(|row| row.count > 0);
        rows.sort_by(|a, b| (&a.template, &a.id).cmp(&(&b.template, &b.id)));
        match rare {
            true => rows.sort_by_key(|row| row.count),
            false => rows.sort_by_key(|row| Reverse(row.count)),
        }
        Ok((Self { rows, axis: timelines.axis() }, answered))
    }
}
