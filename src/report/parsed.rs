//! The rows of `parse`, as JSON Lines or as a table.

use std::collections::HashSet;

use super::csv;
use super::rows::ParsedRows;
use crate::input::{Block, Inputs};
use crate::pattern::{Naming, Pattern};
use crate::query::{FieldName, Gatherer, ROW_KEYS, RecordFacts};

pub(crate) struct RowFormat {
    /// Those of a table; none for JSON.
    columns: Vec<FieldName>,
    /// For each source, whether rows name it.
    named_sources: Vec<bool>,
}

pub(crate) struct WrittenRows {
    pub text: Vec<u8>,
    names_file: bool,
    json: ParsedRows,
}

impl RowFormat {
    pub fn new(titles: &[String], inputs: &Inputs) -> Self {
        let sources = 0..inputs.names().len();
        Self {
            columns: titles.iter().map(|title| FieldName::new(title)).collect(),
            named_sources: sources.map(|source| inputs.row_name(source).is_some()).collect(),
        }
    }
}

/// The row's own keys, every field of `patterns`, and the message.
pub(crate) fn usual_titles(patterns: &[Pattern], naming: Naming, inputs: &Inputs) -> Vec<String> {
    let file = (inputs.names().len() > 1).then_some("file");
    let mut met = HashSet::new();
    let fields = patterns.iter().flat_map(|pattern| pattern.field_names(naming));
    let fields =
        fields.filter(|&name| met.insert(name)).map(|name| match ROW_KEYS.contains(&name) {
            true => format!("fields.{name}"),
            false => name.to_owned(),
        });
    let first = file.into_iter().chain(["line", "time", "level", "pattern"]).map(str::to_owned);
    first.chain(fields).chain(["message".to_owned()]).collect()
}

impl Gatherer for RowFormat {
    type Part = WrittenRows;

    fn start(&self, block: &Block) -> WrittenRows {
        let (text, json) = (Vec::with_capacity(3 * block.len()), ParsedRows::default());
        WrittenRows { text, names_file: self.named_sources[block.source()], json }
    }

    #[inline]
    fn take(&self, part: &mut WrittenRows, facts: &RecordFacts) {
        match &self.columns[..] {
            [] => part.json.push(&mut part.text, facts, part.names_file.then_some(facts.file)),
            columns => {
                csv::push_row(
                    &mut part.text,
                    columns.iter().map(|it| facts.value(it).unwrap_or_default()),
                );
            }
        }
    }

    fn fields(&self) -> &[FieldName] {
        &self.columns
    }
}
