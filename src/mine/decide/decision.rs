//! A [`Decision`] is what was made of a stretch, and the [`Reason`] for it.

use std::fmt;
use std::ops::Range;

use crate::mine::clue::{Clue, Filling};
use crate::mine::limits::points;
use crate::pattern::SlotType;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Reason {
    /// The scanner found a value.
    Typed(SlotType),
    /// The summary met too many words here to keep them.
    Crowded,
    Masked,
    Kept,
    /// A word such as a host name or `true`.
    Form,
    /// The vocabulary expects a value here.
    Announced,
    Assigned,
    Quoted,
    Command,
    Printed,
    List,
    Bar,

    Dash,
    /// The text of an error number.
    SystemError,
    /// `--merge classic` asks for nothing but a sibling.
    Sibling,
    /// It is a slot already, and siblings join it. No wider slot may take its place meanwhile.
    Joined,
    /// The siblings were weighed.
    Clues(Vec<Clue>),
}

impl Reason {
    pub fn makes_slot(&self) -> bool {
        match self {
            Self::Kept => false,
            Self::Clues(_) => self.points() >= 0,
            _ => true,
        }
    }

    pub(super) fn points(&self) -> i32 {
        self.clues().map(|(_, points)| points).sum()
    }

    /// Each clue that was weighed, with its points.
    pub fn clues(&self) -> impl Iterator<Item = (Clue, i32)> {
        let clues = if let Self::Clues(clues) = self { clues.as_slice() } else { &[] };
        clues.iter().map(|&clue| (clue, points(clue)))
    }

    /// Whether the slot holds text whose inner structure means nothing.
    pub(super) fn is_text(&self) -> bool {
        match self {
            Self::Clues(clues) => clues
                .iter()
                .any(|clue| matches!(clue, Clue::Filling(Filling::Phrase | Filling::Object))),
            _ => matches!(self, Self::Command | Self::Printed | Self::List | Self::SystemError),
        }
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Typed(SlotType::String) => "its digits mark it as an id",
            Self::Typed(slot_type) => {
                return write!(f, "a value by its type, {}", slot_type.name());
            }
            Self::Crowded => "too many different words stand here to keep them",
            Self::Masked => "--mask picks it",
            Self::Kept => "--keep picks it",
            Self::Form => "spelled as only values are",
            Self::Announced => "the words around it announce a value",
            Self::Assigned => "the value of a key",
            Self::Quoted => "a name or a value in quotes",
            Self::Command => "a command or a statement, which is free text",
            Self::Printed => "a printed object",
            Self::List => "a list",
            Self::Bar => "a progress bar",
            Self::Dash => "a dash that stands for a missing value",
            Self::SystemError => "an error text of the operating system",
            Self::Sibling => "it has a sibling, which is all that --merge classic asks for",
            Self::Joined => "its siblings join it",
            Self::Clues(_) if self.makes_slot() => {
                return write!(f, "the clues add up to {:+}", self.points());
            }
            Self::Clues(_) => {
                return write!(f, "the clues add up to {}, and a slot needs 0", self.points());
            }
        })
    }
}

pub(super) struct Decision {
    /// The position of the path, and the stretch of it.
    pub path: usize,
    pub nodes: Range<usize>,
    pub reason: Reason,
    /// The branches of its fork with their lines, if the path is being explained.
    pub siblings: Vec<(String, u64)>,
}

impl Decision {
    pub fn alone(path: usize, nodes: Range<usize>, reason: Reason) -> Self {
        Self { path, nodes, reason, siblings: Vec::new() }
    }
}

/// A decision about the shape that is being explained.
#[derive(Clone, Debug)]
pub(in crate::mine) struct Note {
    /// Positions among the tokens of the shape.
    pub tokens: Range<usize>,
    pub reason: Reason,
    /// From the most frequent to the least.
    pub siblings: Vec<(String, u64)>,
}
