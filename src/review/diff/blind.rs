//! What a diff has not compared. Its catch-alls are named by the analysis.

use super::Diff;
use crate::analysis::Discovery;
use crate::pattern::{Pattern, Seen};
use crate::wording::{counted, listed, share};

impl Diff<'_> {
    /// Those of the analysis, and the watches that have ended.
    pub fn warnings(&self) -> Vec<String> {
        let ended = self.known_with_records().flat_map(|(before, found)| {
            let after = found.pattern().seen.as_ref();
            let names = before.seen.iter().flat_map(Seen::iter).map(|(name, _)| name);
            let ended =
                names.filter(move |name| after.is_some_and(|seen| seen.get(name).is_none()));
            ended.map(move |name| format!("`{name}` of {}", before.id()))
        });
        let ended = listed(ended).map(|names| {
            format!("too many new values to show them all, so an update stops watching {names}")
        });
        let empty =
            (self.analysis.messages() == 0).then(|| "the log has no message to compare".to_owned());
        self.analysis.warnings().into_iter().chain(ended).chain(empty).collect()
    }

    /// What holds for every diff of such a log or with such patterns.
    pub fn notes(&self) -> Vec<String> {
        let unwatched = self.known_with_records().filter(|(before, _)| before.seen.is_none());
        let (patterns, records) = unwatched.fold((0, 0), |(patterns, records), (_, found)| {
            (patterns + 1, records + found.count())
        });
        let unwatched = (patterns > 0).then(|| {
            format!(
                "Levels, traces and values are not compared for {} with no `seen` line ({} of the \
                 messages); --update adds those lines.",
                counted(patterns, "pattern"),
                share(records, self.analysis.messages()),
            )
        });
        let keys = "Of the keys beside a message, only levels, states and errors are compared.";
        unwatched.into_iter().chain(self.analysis.has_wrappers.then(|| keys.to_owned())).collect()
    }

    fn known_with_records(&self) -> impl Iterator<Item = (&Pattern, &Discovery)> {
        let discoveries = self.analysis.discoveries().iter();
        discoveries.filter_map(|found| Some((&self.known[found.known_position?], found)))
    }
}
