//! Whether the lines of a file, and of each of its lanes, begin with a header.

use std::collections::BTreeMap;

use crate::header::Envelope;
use crate::input::block::Parsed;
use crate::input::dialect::Dialect;
use crate::input::multiline::{Headed, LineKind, MAX_DETAIL_LINES, Opening};

/// A time in front is seldom chance, so it may have three lines of its message after it.
const LEAST_WITH_TIME: f64 = 0.25;

/// Messages too begin `ERROR:`. With this share a level is a header; with the second, the only one.
const LEAST_WITH_LEVEL: f64 = 0.5;
const MOST_WITH_LEVEL: f64 = 0.66;

/// A second kind of header on this share of the lines is a second format.
const OTHER_FORMAT: f64 = 0.1;

/// A syslog daemon writes one line for each message, so there a line with no header is a stray one,
/// unless this many show that the log is otherwise.
const LEAST_STRAYS_IN_SYSLOG: usize = 3;

#[derive(Default)]
struct OpeningCounts {
    headed: BTreeMap<Opening, usize>,
    syslog: usize,
    bare: usize,
    /// Lines at the margin that belong to a trace.
    traced: usize,
    /// How many more lines may be the rest of a trace or of a title, and so prove nothing.
    excused: usize,
}

pub(super) fn guess(parsed: &Parsed, raw: &[u8], dialect: &mut Dialect) {
    let (mut all, mut lanes) = (OpeningCounts::default(), BTreeMap::<u32, OpeningCounts>::new());
    for line in parsed.lines.iter().filter(|line| !line.is_blank()) {
        let (opening, message) = (parsed.opening(line, raw), parsed.message(line, raw));
        all.add(opening, message);
        lanes.entry(line.lane).or_default().add(opening, message);
    }
    dialect.headed = all.verdict();
    if dialect.has_lanes {
        dialect.headed_lanes =
            lanes.iter().map(|(&lane, counts)| (lane, counts.verdict())).collect();
    }
}

impl OpeningCounts {
    fn add(&mut self, opening: Option<Opening>, message: &[u8]) {
        self.syslog +=
            usize::from(Envelope::read(message).is_some_and(|envelope| !envelope.is_doubtful()));
        match (opening, LineKind::of(message)) {
            (Some(opening), _) => {
                *self.headed.entry(opening).or_default() += 1;
                self.excused = 0;
            }
            (None, LineKind::Indented) => {}
            (None, LineKind::Plain | LineKind::Name) if self.excused == 0 => self.bare += 1,
            (None, LineKind::Plain | LineKind::Name) => self.excused -= 1,
            (None, _) => (self.excused, self.traced) = (MAX_DETAIL_LINES, self.traced + 1),
        }
    }

    fn verdict(&self) -> Headed {
        let Some((&usual, &most)) = self.headed.iter().max_by_key(|&(_, count)| count) else {
            return Headed::No;
        };
        let headed: usize = self.headed.values().sum();
        let share = headed as f64 / (headed + self.bare) as f64;
        let is_mixed = (headed - most) as f64 >= OTHER_FORMAT * headed as f64;
        let is_plain_syslog =
            2 * self.syslog > headed && self.traced == 0 && self.bare < LEAST_STRAYS_IN_SYSLOG;
        match usual {
            Opening::Wrapper if !is_mixed => Headed::No,
            Opening::Level if share < LEAST_WITH_LEVEL => Headed::No,
            Opening::Level if share < MOST_WITH_LEVEL => Headed::Partly,
            _ if share < LEAST_WITH_TIME => Headed::No,
            _ if is_mixed || is_plain_syslog => Headed::Partly,
            _ => Headed::Throughout,
        }
    }
}
