//! Sorts the lines of a block by the container or stream that wrote them.

use crate::input::block::{LineRole, Parsed};
use crate::input::dialect::Dialect;

/// A *chain* is the lines of one lane for as long as they follow each other closely. A record lies
/// within one chain.
#[derive(Default)]
pub(in crate::input) struct Chains {
    order: Vec<u32>,
    ends: Vec<usize>,
}

impl Chains {
    pub fn build(&mut self, parsed: &Parsed, dialect: &Dialect) {
        let line = |index: u32| &parsed.lines[index as usize];
        self.order.clear();
        self.ends.clear();
        self.order.extend(
            (0..parsed.lines.len() as u32).filter(|&index| line(index).role != LineRole::Piece),
        );
        if dialect.has_lanes {
            self.order.sort_by_key(|&index| line(index).lane);
            let is_break = |&at: &usize| {
                let (before, next) = (line(self.order[at - 1]), self.order[at]);
                before.lane != line(next).lane
                    || (next - before.last_piece) as usize > dialect.max_interleaved() + 1
            };
            self.ends.extend((1..self.order.len()).filter(is_break));
        }
        self.ends.push(self.order.len());
    }

    /// None is empty.
    pub fn iter(&self) -> impl Iterator<Item = &[u32]> {
        let starts = [0].into_iter().chain(self.ends.iter().copied());
        starts
            .zip(&self.ends)
            .map(|(start, &end)| &self.order[start..end])
            .filter(|chain| !chain.is_empty())
    }
}
