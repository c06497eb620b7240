//! [`Observed`] counts values by name, in bounded memory and with one answer in any order.

use serde::{Deserialize, Serialize};

use crate::scan::lanes;

/// A name with more values than this is *crowded*, and cannot be watched.
pub(crate) const MAX_VALUES: usize = 64;
/// Names come from the keys of a log, which may be made up as it goes.
const MAX_NAMES: usize = 64;

/// A value, and the number of records that had it.
pub(super) type ValueCount = (Box<str>, u64);

/// Names and values are sorted, and past a limit the greatest goes. So what stays, with its count,
/// does not depend on the order of adding.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Observed(Vec<(Box<str>, Vec<ValueCount>)>);

impl Observed {
    pub fn note(&mut self, name: &str, value: &str, count: u64) {
        if let Some(values) = entry(&mut self.0, name, MAX_NAMES)
            && let Some(sum) = entry(values, value, MAX_VALUES + 1)
        {
            *sum = sum.saturating_add(count);
        }
    }

    pub fn add(&mut self, other: &Self) {
        for (name, values) in other.iter() {
            values.iter().for_each(|(value, count)| self.note(name, value, *count));
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &[ValueCount])> {
        self.0.iter().map(|(name, values)| (&**name, values.as_slice()))
    }

    pub fn get(&self, name: &str) -> &[ValueCount] {
        self.iter().find(|&(known, _)| known == name).map_or(&[], |(_, values)| values)
    }

    /// How many values there are.
    pub fn len(&self) -> usize {
        self.iter().map(|(_, values)| values.len()).sum()
    }
}

/// What `sorted` has under `key`, unless that is not among its least `limit` keys.
fn entry<'a, T: Default>(
    sorted: &'a mut Vec<(Box<str>, T)>,
    key: &str,
    limit: usize,
) -> Option<&'a mut T> {
    /// Up to this many, testing for equality is quicker than ordering.
    const FEW: usize = 8;
    let is_key = |(known, _): &(Box<str>, T)| lanes::are_equal(known.as_bytes(), key.as_bytes());
    if let Some(position) = sorted.iter().take(FEW).position(is_key) {
        return Some(&mut sorted[position].1);
    }
    let position = match sorted.binary_search_by(|(known, _)| (**known).cmp(key)) {
        Ok(position) => position,
        Err(position) if position < limit => {
            sorted.truncate(limit - 1);
            sorted.insert(position, (key.into(), T::default()));
            position
        }
        Err(_) => return None,
    };
    Some(&mut sorted[position].1)
}
