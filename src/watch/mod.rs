//! What a pattern's records have had beside its text, and whether a record has anything else.
//!
//! A [`RecordView`] is one record. It has *signs*, which need no pattern: a level in its wrapper, an
//! exception, a joined line. With a pattern, its slots have values too. A [`PatternHistory`] gathers both
//! for one pattern, and [`closing`] decides which of them its `seen` line keeps. A [`Watch`]
//! compares records with those lines.

mod closing;
mod compare;
mod history;
mod observed;
mod severity;
mod sight;
mod signs;
mod tolerance;
mod value;

pub(crate) use compare::{Stray, Watch};
pub(crate) use history::{PatternHistory, Spread};
pub(crate) use observed::MAX_VALUES;
pub(crate) use severity::{level_of, urgency_of};
pub(crate) use signs::{CONTINUATION, EXCEPTION, FAILURE, LevelRun, RecordView, SEVERITY, Signs};
pub(crate) use tolerance::OTHER_VALUES;
pub(crate) use value::is_capitals;
