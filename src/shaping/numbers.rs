//! Whole numbers are watched by their class: zero, a class of HTTP status, or any other.

use serde::{Deserialize, Serialize};

/// By the position of their bit.
const CLASSES: [&str; 7] = ["0", "1xx", "2xx", "3xx", "4xx", "5xx", "other"];

pub(crate) const ZERO: &str = CLASSES[0];
pub(crate) const OTHER: &str = CLASSES[6];

/// For each of the last sixteen integers of a shape, a byte with a bit for each class that it has had.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub(crate) struct Numbers(u128);

impl Numbers {
    /// Notes the next integer of a line.
    #[inline(always)]
    pub fn push(&mut self, digits: &[u8]) {
        self.0 = self.0 << 8 | u128::from(1_u8 << class_number(digits));
    }

    /// Those of a line that goes on with `rest`.
    #[inline(always)]
    pub fn followed_by(self, rest: Self) -> Self {
        if self.0 == 0 {
            return rest;
        }
        let bits = (u128::BITS - rest.0.leading_zeros()).next_multiple_of(8);
        Self(self.0.unbounded_shl(bits) | rest.0)
    }

    #[inline(always)]
    pub fn add(&mut self, other: Self) {
        self.0 |= other.0;
    }

    /// Whether some of the line's integers may have been pushed out.
    #[inline(always)]
    pub fn is_full(self) -> bool {
        self.0.leading_zeros() < 8
    }

    pub(super) fn to_bytes(self) -> [u8; 16] {
        self.0.to_le_bytes()
    }

    #[inline(always)]
    pub(super) fn from_bytes(bytes: [u8; 16]) -> Self {
        Self(u128::from_le_bytes(bytes))
    }

    /// The classes of the integer that has so many after it; none if it lies too far back.
    pub fn classes(self, following: usize) -> impl Iterator<Item = &'static str> {
        let bits = self.to_bytes().get(following).copied().unwrap_or(0);
        CLASSES.into_iter().enumerate().filter(move |(bit, _)| bits >> bit & 1 == 1).map(|it| it.1)
    }
}

pub(crate) fn class_of(digits: &[u8]) -> &'static str {
    CLASSES[class_number(digits)]
}

pub(crate) fn is_http_status(digits: &[u8]) -> bool {
    is_status_class(class_of(digits))
}

pub(crate) fn is_class(value: &str) -> bool {
    CLASSES.contains(&value)
}

pub(crate) fn is_status_class(value: &str) -> bool {
    CLASSES[1..6].contains(&value)
}

#[inline(always)]
fn class_number(digits: &[u8]) -> usize {
    match *digits {
        [b'0'] => 0,
        [hundreds @ b'1'..=b'5', tens @ b'0'..=b'9', ones @ b'0'..=b'9'] => {
            let class = usize::from(hundreds - b'0');
            let rest = 10 * (tens - b'0') + (ones - b'0');
            if STATUSES[class - 1] >> rest & 1 == 1 { class } else { 6 }
        }
        _ => 6,
    }
}

/// For each class, a bit for each status that is registered or that a common proxy writes. A size
/// or a duration soon has another value, and so is not taken for a status.
const STATUSES: [u128; 5] = [
    span(0, 3),
    span(0, 8) | span(26, 26),
    span(0, 8),
    span(0, 31) | span(44, 44) | span(51, 51) | span(60, 64) | span(94, 99),
    span(0, 11) | span(20, 30),
];

const fn span(first: u32, last: u32) -> u128 {
    (2 << last) - (1 << first)
}

/// As text, since many readers of JSON would round so large a number.
impl From<Numbers> for String {
    fn from(numbers: Numbers) -> Self {
        format!("{:x}", numbers.0)
    }
}

impl TryFrom<String> for Numbers {
    type Error = std::num::ParseIntError;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        u128::from_str_radix(&text, 16).map(Self)
    }
}
