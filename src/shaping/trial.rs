//! A [`Trial`] lets a table rest in a log where it finds too little to pay for the looking.

const TRIAL_LINES: u32 = 1 << 13;
const REST_LINES: u32 = 15 * TRIAL_LINES;

pub(crate) struct Trial {
    most_missed: u32,
    resting: u32,
    tried: u32,
    missed: u32,
}

impl Trial {
    /// For a table that pays if it finds one line in so many. It rests for the `first` lines.
    pub fn new(one_in: u32, first: u32) -> Self {
        Self {
            most_missed: TRIAL_LINES - TRIAL_LINES / one_in,
            resting: first,
            tried: 0,
            missed: 0,
        }
    }

    /// Whether to look for the next line.
    #[inline(always)]
    pub fn admits(&mut self) -> bool {
        if self.resting > 0 {
            self.resting -= 1;
            return false;
        }
        self.tried += 1;
        if self.tried == TRIAL_LINES {
            self.resting = if self.missed > self.most_missed { REST_LINES } else { 0 };
            (self.tried, self.missed) = (0, 0);
        }
        true
    }

    #[inline(always)]
    pub fn note_miss(&mut self) {
        self.missed += 1;
    }
}
