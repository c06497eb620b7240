//! [`Sightings`] holds a few bits of the hashes seen lately. A text is kept only when it is seen
//! again, so the many that never come back cost no copy.

const PLACES: usize = 1 << 14;

#[derive(Default)]
pub(super) struct Sightings(Vec<u16>);

impl Sightings {
    /// Notes a text that was not found, and says whether that is the second time.
    #[inline(always)]
    pub fn is_second(&mut self, hash: u64) -> bool {
        let (place, mark) = ((hash >> 16) as usize % PLACES, (hash >> 40) as u16);
        if self.0.is_empty() {
            self.0 = vec![0; PLACES];
        }
        std::mem::replace(&mut self.0[place], mark) == mark
    }
}
