//! What `events` and `detect` write.
//!
//! The text, Markdown and HTML reports all show one [`outline`] of headings, sentences and tables,
//! and differ only in how they draw it and keep log text inert.

mod csv;
mod html;
mod markdown;
mod outline;
mod rows;
mod text;
mod timeline;

pub(crate) use csv::write_csv;
pub(crate) use html::write_html;
pub(crate) use markdown::write_markdown;
pub(crate) use outline::{coverage_sentence, year_notes};
pub(crate) use rows::FindingRows;
use serde::Serialize;
pub(crate) use text::write_text;

use crate::auth::Coverage;
use crate::detect::Detection;

/// The result of `detect`. It serialises as the JSON report.
#[derive(Serialize)]
pub(crate) struct FindingsReport<'a> {
    coverage: &'a Coverage,
    #[serde(flatten)]
    detection: &'a Detection,
    /// What the reader should know to judge the findings.
    notes: Vec<String>,
}

impl<'a> FindingsReport<'a> {
    pub fn new(coverage: &'a Coverage, detection: &'a Detection) -> Self {
        Self { coverage, detection, notes: outline::notes(coverage, detection) }
    }

    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}
