//! Takes the paths through first sight, and then through rounds of the tree.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

use rayon::prelude::*;

use super::decision::{Decision, Note, Reason};
use super::evidence::Evidence;
use super::first_sight;
use super::usage::Usage;
use crate::mine::clue::{Clue, Kinship};
use crate::mine::limits::{CLOSE_CALL, MAX_ROUNDS};
use crate::mine::options::Merge;
use crate::mine::shape::Shape;
use crate::mine::symbols::Symbols;
use crate::mine::tree::{Branch, Fork, Path, Tree, Width, covers, merge_equal};

/// One look at all paths.
#[derive(Clone, Copy)]
enum Look {
    Siblings(Kinship, Width),
    /// Paths that differ from a more general one in several places.
    Covered,
    /// Each word on its own, by its spelling, its place and its use elsewhere.
    Alone,
}

/// Words come before wider stretches, so that a slot takes no more than it must.
const BY_EVIDENCE: &[Look] = &[
    Look::Siblings(Kinship::Exact, Width::Word),
    Look::Siblings(Kinship::Loose, Width::Word),
    Look::Alone,
    Look::Siblings(Kinship::Exact, Width::Any),
    Look::Siblings(Kinship::Loose, Width::Delimited),
    Look::Covered,
    Look::Siblings(Kinship::Near, Width::Word),
];
const CLASSIC: &[Look] = &[Look::Siblings(Kinship::Classic, Width::Word)];

/// The paths of the messages of `shapes`, one for each template, and the notes on the shape at
/// `explained`.
pub(in crate::mine) fn decide(
    shapes: &[Shape],
    symbols: &Symbols,
    merge: Merge,
    explained: Option<usize>,
) -> (Vec<Path>, Vec<Note>) {
    let paths = shapes
        .par_iter()
        .enumerate()
        .map(|(position, shape)| Path::new(position, shape, symbols))
        .collect();
    let mut rounds = Rounds {
        shapes,
        symbols,
        paths,
        usage: Usage::new(symbols.len()),
        explained,
        notes: Vec::new(),
    };
    rounds.apply(
        rounds.each_path(|position, path| first_sight::values(position, path, symbols, merge)),
    );

    let passes = if merge == Merge::Classic { CLASSIC } else { BY_EVIDENCE };
    let mut idle = 0;
    for &pass in passes.iter().cycle().take(MAX_ROUNDS * passes.len()) {
        let mut decisions = rounds.decisions(pass);
        decisions.retain(|decision| decision.reason.makes_slot());
        idle = if decisions.is_empty() { idle + 1 } else { 0 };
        match idle {
            0 => rounds.apply(decisions),
            _ if idle == passes.len() => break,
            _ => {}
        }
    }
    rounds.note_literals(passes);
    (rounds.paths, rounds.notes)
}

struct Rounds<'a> {
    shapes: &'a [Shape<'a>],
    symbols: &'a Symbols<'a>,
    paths: Vec<Path>,
    usage: Usage,
    explained: Option<usize>,
    notes: Vec<Note>,
}

impl Rounds<'_> {
    fn each_path(&self, decide: impl Fn(usize, &Path) -> Vec<Decision> + Sync) -> Vec<Decision> {
        self.paths
            .par_iter()
            .enumerate()
            .flat_map_iter(|(position, path)| decide(position, path))
            .collect()
    }

    /// The stretches that become slots, and for the explained path also those that do not.
    fn decisions(&self, pass: Look) -> Vec<Decision> {
        let without_forks = || Evidence::new(&[], Width::Word, self.symbols, &self.usage);
        let explained = self.explained_path();
        match pass {
            Look::Siblings(kinship, width) => {
                let forks = Tree::new(&self.paths, kinship, width, &self.usage.values).forks();
                let evidence = Evidence::new(&forks, width, self.symbols, &self.usage);
                forks
                    .par_iter()
                    .flat_map_iter(|fork| self.of_fork(fork, &evidence, explained))
                    .collect()
            }
            Look::Covered => {
                let evidence = without_forks();
                let all_or_none = |forks: Vec<Fork>| {
                    let decisions =
                        forks.iter().flat_map(|fork| self.of_fork(fork, &evidence, explained));
                    let slots: Vec<Decision> =
                        decisions.filter(|decision| decision.reason.makes_slot()).collect();
                    if slots.len() == forks.iter().map(|fork| fork.branches.len()).sum::<usize>() {
                        slots
                    } else {
                        Vec::new()
                    }
                };
                covers(&self.paths).into_par_iter().flat_map_iter(all_or_none).collect()
            }
            Look::Alone => {
                let evidence = without_forks();
                self.each_path(|position, path| {
                    let words = (0..path.nodes.len())
                        .filter_map(|index| Some((index, evidence.weigh_alone(path, index)?)));
                    words
                        .map(|(index, reason)| Decision::alone(position, index..index + 1, reason))
                        .collect()
                })
            }
        }
    }

    fn of_fork(&self, fork: &Fork, evidence: &Evidence, explained: Option<usize>) -> Vec<Decision> {
        let mut decisions = Vec::new();
        for (branch, reason) in evidence.weigh(fork) {
            let makes_slot = reason.makes_slot();
            for (path, nodes) in branch.stretches.iter().cloned() {
                let is_explained = explained == Some(path);
                if makes_slot || is_explained {
                    let siblings = if is_explained { self.siblings(fork) } else { Vec::new() };
                    decisions.push(Decision { path, nodes, reason: reason.clone(), siblings });
                }
            }
        }
        decisions
    }

    fn apply(&mut self, decisions: Vec<Decision>) {
        let mut by_path: Vec<Vec<Decision>> = self.paths.iter().map(|_| Vec::new()).collect();
        decisions.into_iter().for_each(|decision| by_path[decision.path].push(decision));
        by_path.par_iter_mut().for_each(|decisions| {
            drop_overlaps(decisions);
            decisions.retain(|decision| decision.reason != Reason::Joined);
        });
        for decision in by_path.iter().flatten() {
            self.usage.note(&self.paths[decision.path], &decision.nodes);
        }
        if let Some(path) = self.explained_path() {
            by_path[path].iter().for_each(|decision| self.note(decision));
        }
        let changed =
            self.paths.par_iter_mut().zip(by_path).filter(|(_, decisions)| !decisions.is_empty());
        changed.for_each(|(path, decisions)| {
            path.make_slots(
                decisions.into_iter().map(|decision| (decision.nodes, decision.reason.is_text())),
            );
        });
        self.paths = merge_equal(std::mem::take(&mut self.paths));
    }

    fn explained_path(&self) -> Option<usize> {
        let shape = self.explained?;
        self.paths.iter().position(|path| path.members.iter().any(|member| member.shape == shape))
    }

    /// Notes the nearest that each literal of the explained path came to being a slot.
    fn note_literals(&mut self, passes: &[Look]) {
        let Some(path) = self.explained_path() else { return };
        let mut decisions: Vec<Decision> =
            passes.iter().flat_map(|&pass| self.decisions(pass)).collect();
        let has_word = |nodes: &Range<usize>| {
            self.paths[path].nodes[nodes.clone()].iter().any(|node| node.is_free_word())
        };
        decisions.retain(|decision| {
            decision.path == path && is_disputed(&decision.reason) && has_word(&decision.nodes)
        });
        drop_overlaps(&mut decisions);
        decisions.iter().for_each(|decision| self.note(decision));
    }

    fn note(&mut self, decision: &Decision) {
        let mut members = self.paths[decision.path].members.iter();
        let Some(member) = members.find(|member| Some(member.shape) == self.explained) else {
            return;
        };
        let (tokens, reason) = (member.tokens(decision.nodes.clone()), decision.reason.clone());
        self.notes.push(Note { tokens, reason, siblings: decision.siblings.clone() });
    }

    fn siblings(&self, fork: &Fork) -> Vec<(String, u64)> {
        let text = |branch: &Branch| {
            let member = &branch.path.members[0];
            let shape = &self.shapes[member.shape];
            let node = |index: usize| {
                let tokens = member.tokens(index..index + 1);
                let is_spaced = index > branch.stretch.start && !shape.is_glued(tokens.start);
                [
                    if is_spaced { " " } else { "" },
                    if branch.path.is_slot(index) { "<*>" } else { shape.text_of(tokens) },
                ]
            };
            branch.stretch.clone().flat_map(node).collect::<String>()
        };
        let mut siblings: Vec<_> =
            fork.branches.iter().map(|branch| (text(branch), branch.lines)).collect();
        siblings.sort_by(|a, b| (Reverse(a.1), &a.0).cmp(&(Reverse(b.1), &b.0)));
        siblings
    }
}

/// Siblings that go on differently are too many to tell of, unless they came close.
fn is_disputed(reason: &Reason) -> bool {
    let is_far = reason.clues().any(|(clue, _)| clue == Clue::Kinship(Kinship::Near))
        && reason.points() < CLOSE_CALL;
    !reason.makes_slot() && !is_far
}

/// Keeps the narrowest and then the surest of the decisions about one path that overlap, and
/// leaves them in order.
fn drop_overlaps(decisions: &mut Vec<Decision>) {
    if decisions.len() < 2 {
        return;
    }
    decisions.sort_by_cached_key(|decision| {
        (decision.nodes.len(), Reverse(decision.reason.points()), decision.nodes.start)
    });
    // By start, the end of each stretch that is taken. An empty one takes the node after it.
    let mut taken = BTreeMap::new();
    decisions.retain(|Decision { nodes, .. }| {
        let end = nodes.end.max(nodes.start + 1);
        let is_free =
            taken.range(..end).next_back().is_none_or(|(_, &taken_end)| taken_end <= nodes.start);
        is_free && taken.insert(nodes.start, end).is_none()
    });
    decisions.sort_unstable_by_key(|decision| decision.nodes.start);
}
