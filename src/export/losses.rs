//! [`Losses`] lists what an export could not carry over, and from which patterns.

use crate::pattern::Pattern;

/// Each kind of loss once, with the places of the patterns that suffer it.
#[derive(Default)]
pub(crate) struct Losses(Vec<(String, Vec<String>)>);

impl Losses {
    /// The rules of one pattern come together, so a repeat is always the last place noted.
    pub(super) fn note(&mut self, pattern: &Pattern, loss: impl Into<String>) {
        let loss = loss.into();
        let place = format!("{}:{} ({})", pattern.place.file, pattern.place.line, pattern.id());
        match self.0.iter_mut().find(|(known, _)| *known == loss) {
            Some((_, places)) if places.last() == Some(&place) => {}
            Some((_, places)) => places.push(place),
            None => self.0.push((loss, vec![place])),
        }
    }

    /// One message for each kind of loss.
    pub fn messages(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(|(loss, places)| format!("{loss}: {}", places.join(", ")))
    }
}
