//! A *compound* is a slot whose value has several fields in it: `%user:string@database:string%`.
//!
//! The scanner takes `TCP_MISS/200` for one token, and a summary keeps nothing of its inside. So
//! the parts never limit what matches: a value without their joints goes whole to the first.

use std::ops::Range;

use super::SlotType;

/// Stands for the point between a number and its unit: `%took:float+unit:string%`.
pub(crate) const UNIT_JOINT: char = '+';
pub(crate) const JOINTS: [char; 3] = ['/', '@', UNIT_JOINT];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Part {
    /// What stands before it; `None` for the first.
    pub joint: Option<char>,
    pub name: String,
    /// It says whether the part is a number, and what an export expects.
    pub slot_type: SlotType,
}

impl Part {
    pub fn is_numeric(&self) -> bool {
        matches!(self.slot_type, SlotType::Integer | SlotType::Float)
    }
}

/// Where the part at `position` lies in `value`, if that has all the joints of `parts`.
pub(crate) fn range_of(parts: &[Part], position: usize, value: &[u8]) -> Option<Range<usize>> {
    let (mut start, mut wanted) = (0, None);
    for (index, next) in parts.iter().enumerate().skip(1) {
        let rest = &value[start..];
        let (length, joint_length) = match next.joint? {
            UNIT_JOINT => (
                rest.iter()
                    .position(|byte| !b"-.0123456789".contains(byte))
                    .filter(|&it| it > 0)?,
                0,
            ),
            joint => (memchr::memchr(joint as u8, rest)?, 1),
        };
        wanted = wanted.or((index == position + 1).then_some(start..start + length));
        start += length + joint_length;
    }
    wanted.or(Some(start..value.len()))
}
