//! An [`InputMode`] limits which headers are read.

use super::named_enum;
use crate::header::Form;

named_enum! {
    /// Which headers are read.
    #[derive(Default)]
    InputMode, "input mode" {
        /// Any syslog header.
        #[default]
        Auto = "auto",
        /// Only `Mar  5 10:44:22 host program: …`.
        SyslogLegacy = "syslog_legacy",
        /// Only `Wed 2025-03-05 10:44:22 UTC host program: …`.
        JournalctlShortFull = "journalctl_short_full",
    }
}

impl InputMode {
    #[inline]
    pub(super) fn takes(self, form: Form) -> bool {
        matches!(
            (self, form),
            (Self::Auto, _)
                | (Self::SyslogLegacy, Form::Bsd)
                | (Self::JournalctlShortFull, Form::JournalFull)
        )
    }
}
