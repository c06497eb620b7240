//! [`Losses`] lists what an export could not carry over, and from which patterns.

use crate::pattern::Pattern;
use crate::wording::listed;

/// Each kind of loss once, with the places of the patterns that suffer it.
#[derive(Default)]
pub(crate) struct Losses(Vec<(String, Vec<String>)>);

impl Losses {
    pub(super) fn note(&mut self, pattern: &Pattern, loss: impl Into<String>) {
        let loss = loss.into();
        let place = format!("{}:{} ({})", pattern.place.file, pattern.place.line, pattern.id());
        match self.0.iter_mut().find(|(known, _)| *known == loss) {
            Some((_, places)) if places.iter().rev().any(|known| *known == place) => {}
            Some((_, places)) => places.push(place),
            None => self.0.push((loss, vec![place])),
        }
    }

    /// One message for each kind of loss. It names `all` its patterns, or else a few.
    pub fn messages(&self, all: bool) -> impl Iterator<Item = String> {
        self.0.iter().map(move |(loss, places)| {
            let whole = places.join(", ");
            match listed(places.iter().cloned()).filter(|few| !all && *few != whole) {
                Some(few) => format!("{loss}: {few} (--all lists them)"),
                None => format!("{loss}: {whole}"),
            }
        })
    }
}
