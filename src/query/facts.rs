//! [`RecordFacts`] is all that is known of one record.

use std::borrow::Cow;
use std::cell::OnceCell;

use jiff::Timestamp;

use super::FieldName;
use crate::header::Level;
use crate::input::{Meta, Record};
use crate::pattern::{Match, Naming};
use crate::watch::{RecordView, level_of};

pub(crate) struct RecordFacts<'a> {
    pub record: Record<'a>,
    pub view: RecordView<'a>,
    pub file: &'a str,
    pub found: Option<Match<'a>>,
    pub time: Option<Timestamp>,
    pub naming: Naming,
    pub(super) level: OnceCell<Option<Level>>,
}

impl<'a> RecordFacts<'a> {
    #[inline]
    pub fn level(&self) -> Option<Level> {
        *self.level.get_or_init(|| level_of(&self.view, self.found.as_ref()))
    }

    /// The value of `field`, if the record has one.
    pub fn value(&self, field: &FieldName) -> Option<Cow<'a, str>> {
        Some(match field {
            FieldName::Line => self.record.line.to_string().into(),
            FieldName::File => self.file.into(),
            FieldName::Time => self.time?.to_string().into(),
            FieldName::Level => self.level()?.name().into(),
            FieldName::Pattern => self.found?.pattern().id().into(),
            FieldName::Template => self.found?.template().into(),
            FieldName::Message => String::from_utf8_lossy(self.record.full),
            FieldName::Own(name) => return self.own_value(name),
        })
    }

    /// A field of the pattern, else one of the wrapper, else a key beside the message.
    fn own_value(&self, name: &str) -> Option<Cow<'a, str>> {
        let mut fields = self.found.into_iter().flat_map(|found| found.fields_as(self.naming));
        let mut wrapped = self.record.meta.into_iter().flat_map(Meta::fields);
        let extra =
            || self.record.extras().iter().find_map(|extra| extra.value_at(name)).map(Cow::from);
        (fields.find(|field| field.name() == name).map(|field| field.text()))
            .or_else(|| {
                wrapped
                    .find(|&(label, _)| self.naming.of_label(label) == name)
                    .map(|it| it.1.into())
            })
            .or_else(extra)
    }
}
