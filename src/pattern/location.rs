//! Where the text of a pattern's element is found in a line.

/// A part of the syslog envelope, or an element that the trie matched.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Location {
    Time,
    Host,
    Program,
    Pid,
    /// Counted from the first element after the envelope.
    Element(usize),
}

impl Location {
    /// The location of the element at `index`, when an envelope stands for the first `skipped`.
    #[inline]
    pub fn of(index: usize, skipped: usize) -> Self {
        match index {
            _ if index >= skipped => Self::Element(index - skipped),
            0 => Self::Time,
            1 => Self::Host,
            2 => Self::Program,
            _ => Self::Pid,
        }
    }
}
