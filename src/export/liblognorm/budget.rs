//! How tolerant a rule can afford to be.
//!
//! While it loads a rulebase, liblognorm walks every path through every rule, so each choice of
//! two doubles a rule's share of that time, and thirty of them stall it. Each [`BudgetNode`] of a rule
//! therefore starts as narrow as its example allows, and a [`Budget`] widens what it can pay for.

use super::choice::Choice;

/// The paths of a whole rulebase; this many load in a fraction of a second.
const PATHS_IN_ALL: usize = 1 << 19;
const FEWEST_PATHS: usize = 1 << 7;
const MOST_PATHS: usize = 1 << 13;
/// A rule that needs more than this even at its narrowest is given up.
const UNBEARABLE_PATHS: usize = 1 << 22;
/// liblognorm refuses a longer line.
const MAX_LINE: usize = 10 * 1024 - 2;

/// What is gained by widening a place, the most first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Worth {
    UnknownGap,
    Text,
    GapAtSlot,
    OtherGap,
}

pub(super) struct BudgetNode {
    choice: Choice,
    wider: Option<(Worth, Choice)>,
}

impl BudgetNode {
    pub fn new(narrow: Choice, wide: Choice, worth: Worth) -> Self {
        Self { choice: narrow, wider: Some((worth, wide)) }
    }
}

impl From<Choice> for BudgetNode {
    fn from(choice: Choice) -> Self {
        Self { choice, wider: None }
    }
}

pub(super) struct Budget {
    paths: usize,
}

impl Budget {
    pub fn for_each_of(rules: usize) -> Self {
        Self { paths: (PATHS_IN_ALL / rules.max(1)).clamp(FEWEST_PATHS, MOST_PATHS) }
    }

    /// The choices of a rule whose line already has `length` bytes; nothing if it cannot fit.
    pub fn spend(&self, places: Vec<BudgetNode>, mut length: usize) -> Option<Vec<Choice>> {
        // A tier above 0 is the longer to write.
        let length_of = |choice: &Choice| choice.spelled(1).len();
        let (mut choices, mut wider, mut paths) = (Vec::new(), Vec::new(), 1_usize);
        for (index, place) in places.into_iter().enumerate() {
            paths = paths.saturating_mul(place.choice.paths());
            length += length_of(&place.choice);
            choices.push(place.choice);
            wider.extend(place.wider.map(|(worth, wide)| (worth, index, wide)));
        }
        if paths > UNBEARABLE_PATHS || length > MAX_LINE {
            return None;
        }
        wider.sort_by_key(|&(worth, ..)| worth);
        for (_, index, wide) in wider {
            let new_paths = paths / choices[index].paths() * wide.paths();
            let new_length = length - length_of(&choices[index]) + length_of(&wide);
            if new_paths <= self.paths.max(paths) && new_length <= MAX_LINE {
                (choices[index], paths, length) = (wide, new_paths, new_length);
            }
        }
        choices.retain(|choice| !choice.is_nothing());
        Some(choices)
    }
}
