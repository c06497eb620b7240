//! [`Counts`]: what became of every message.

use std::fmt;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Counts {
    /// Counted as messages come, so that it checks the others.
    pub received: u64,
    pub published: u64,
    pub filtered: u64,
    /// Dropped for want of a mapping rule.
    pub unmapped: u64,
    /// Dropped by the kernel from a full UDP socket.
    pub overflowed: u64,
    /// Dropped because the output failed.
    pub unwritten: u64,
    pub truncated: u64,
    pub findings: u64,
}

impl Counts {
    pub fn with_overflow(self, overflowed: u64) -> Self {
        Self { received: self.received + overflowed, overflowed, ..self }
    }
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { received, published, filtered, .. } = self;
        let dropped = self.unmapped + self.overflowed + self.unwritten;
        write!(
            f,
            "received {received}, published {published}, filtered {filtered}, dropped {dropped}"
        )?;
        let details = [
            ("unmapped", self.unmapped),
            ("UDP overflow", self.overflowed),
            ("unwritten", self.unwritten),
            ("truncated", self.truncated),
            ("findings", self.findings),
        ];
        let mut stated = details.into_iter().filter(|&(_, count)| count > 0);
        stated.try_for_each(|(name, count)| write!(f, "; {name} {count}"))
    }
}
