//! Results as text for people and for programs. Log text is untrusted in all of them.

pub(crate) mod analysis;
pub(crate) mod csv;
pub(crate) mod diff;
pub(crate) mod explanation;
pub(crate) mod findings;
pub(crate) mod html;
pub(crate) mod json;
pub(crate) mod parsed;
pub(crate) mod records;
pub(crate) mod rows;
pub(crate) mod style;
pub(crate) mod syslog_events;
pub(crate) mod top;
mod width;
