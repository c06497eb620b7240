//! Questions about records: what each one says, under which names.
//!
//! [`RecordFacts`] is a record with its match and its instant. A [`FieldName`] is what a user calls one of
//! its values.

mod facts;
mod field;

pub(crate) use facts::RecordFacts;
pub(crate) use field::{FieldName, KnownFields, ROW_KEYS};
