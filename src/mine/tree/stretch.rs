//! Lists the stretches of a path that could be one value. Each holds whole brackets only.

use std::ops::Range;

use super::node::Role;
use super::path::Path;
use crate::mine::clue::Spelling;
use crate::mine::limits::{MAX_NODES_FOR_RUNS, MAX_RUN_CHARACTERS, MAX_RUN_WORDS};
use crate::structure::Outline;

/// Which stretches are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::mine) enum Width {
    /// Single words and slots.
    Word,
    /// Those, and what the structure delimits: brackets, values of keys, cells and chunks.
    Delimited,
    /// Those, and runs of words, lists, the rest of a message, and the gaps between them all.
    Any,
}

impl Path {
    pub(super) fn stretches(&self, width: Width) -> Vec<Range<usize>> {
        let is_single = |&index: &usize| self.is_slot(index) || self.nodes[index].is_free_word();
        let mut all: Vec<_> =
            (0..self.len()).filter(is_single).map(|index| index..index + 1).collect();
        if width == Width::Word {
            return all;
        }
        all.extend(self.cells());
        for start in 0..=self.len() {
            self.push_delimited(start, &mut all);
            if width == Width::Any && self.len() <= MAX_NODES_FOR_RUNS {
                self.push_runs(start, &mut all);
            }
        }
        all.sort_unstable_by_key(|nodes| (nodes.start, nodes.end));
        all.dedup();
        if self.nodes.iter().any(|node| node.role == Role::Kept) {
            all.retain(|nodes| {
                self.nodes[nodes.clone()].iter().all(|node| node.role != Role::Kept)
            });
        }
        all
    }

    /// Whether a value could begin at `start`.
    pub fn is_chunk_start(&self, start: usize) -> bool {
        let follows_opener = self.inside(start.wrapping_sub(1)).is_some();
        let follows_label = self.mark_before(start) == b':' && self.is_word(start.wrapping_sub(2));
        !self.is_glued(start)
            || follows_opener
            || follows_label
            || b"=,;|".contains(&self.mark_before(start))
    }

    /// The rest of the message, less its full stop, if a colon or a dash sets it off at `start`.
    pub fn cause_from(&self, start: usize) -> Option<Range<usize>> {
        let is_dash = self.mark_before(start) == b'-' && !self.is_glued(start - 1);
        if self.is_glued(start) || !(is_dash || self.mark_before(start) == b':') {
            return None;
        }
        let end = self.level_end(start);
        (end == self.len())
            .then(|| start..end - usize::from(end > start && b".!".contains(&self.mark(end - 1))))
    }

    fn push_delimited(&self, start: usize, all: &mut Vec<Range<usize>>) {
        if let Some(inside) = self.inside(start) {
            all.push(start..inside.end + 1);
            all.extend(Some(inside).filter(|_| self.sign_of_key(start).is_none()));
        }
        if let Some(sign) = self.sign_of_key(start) {
            all.extend([self.value_after(sign), sign + 1..self.clause_end(sign + 1)]);
        }
        if self.is_chunk_start(start) && !self.assigns(start) && self.chunk_end(start) > start {
            all.push(start..self.chunk_end(start));
        }
    }

    fn push_runs(&self, start: usize, all: &mut Vec<Range<usize>>) {
        if self.spelling(start) == Some(Spelling::Foreign) || self.is_slot(start) {
            let is_character = |&index: &usize| {
                (index == start || self.is_glued(index))
                    && (self.spelling(index) == Some(Spelling::Foreign) || self.is_slot(index))
            };
            all.extend(
                (start..start + MAX_RUN_CHARACTERS)
                    .take_while(is_character)
                    .map(|last| start..last + 1),
            );
        }
        if !self.is_chunk_start(start) {
            return;
        }
        // Beside a slot, the gaps on its two sides would be the same stretch twice.
        all.extend((!self.is_slot(start)).then_some(start..start));
        all.extend(self.cause_from(start));
        let (mut next, mut words) = (start, 0);
        while self.chunk_end(next) > next && !self.assigns(next) {
            let end = self.chunk_end(next);
            let continues_list = self.mark(end) == b',' || self.is_slot(next) && self.is_slot(end);
            words += usize::from(!continues_list);
            // Only a whole list is a stretch, which keeps their number linear.
            if !continues_list || next == start || words > 0 {
                all.push(start..end);
            }
            next = end + usize::from(self.mark(end) == b',');
            let is_inside_list = self.mark_before(start) == b',' && continues_list;
            if words == MAX_RUN_WORDS || is_inside_list || next == end && self.is_glued(end) {
                break;
            }
        }
    }
}
