//! The [`Tree`] of all stretches under one kinship, and its [`Fork`]s.

use std::ops::Range;

use rayon::prelude::*;

use super::filter::HashFilter;
use super::kin::{Kin, is_doubted, mix};
use super::node::{Held, Node};
use super::path::Path;
use super::stretch::Width;
use crate::mine::clue::Kinship;

pub(in crate::mine) struct Tree<'p> {
    paths: &'p [Path],
    kinship: Kinship,
    /// By parent, and then by child.
    stretches: Vec<Stretch>,
    values: &'p [bool],
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Stretch {
    parent: u64,
    child: u64,
    path: u32,
    start: u32,
    end: u32,
    shared_words: u32,
}

impl Stretch {
    fn nodes(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Siblings with at least two different fillings.
pub(in crate::mine) struct Fork<'p> {
    pub kinship: Kinship,
    pub branches: Vec<Branch<'p>>,
    /// How many words their parent and their child have.
    pub shared_words: usize,
    /// How many different words, other than likely values, follow the parent in any path.
    pub words_after_parent: usize,
}

/// The siblings of a fork that have the same nodes.
pub(in crate::mine) struct Branch<'p> {
    pub hash: u64,
    /// The first of them.
    pub path: &'p Path,
    pub stretch: Range<usize>,
    /// All of them, each with the position of its path.
    pub stretches: Vec<(usize, Range<usize>)>,
    pub lines: u64,
    /// What the slots among its nodes stand for.
    pub held: Held,
}

fn hash_of(nodes: &[Node]) -> u64 {
    nodes.iter().fold(1, |hash, node| mix(hash, node.identity()))
}

impl<'p> Branch<'p> {
    pub(super) fn new(paths: &'p [Path], stretches: Vec<(usize, Range<usize>)>) -> Self {
        let (path, stretch) = (&paths[stretches[0].0], stretches[0].1.clone());
        let nodes =
            stretches.iter().flat_map(|(path, stretch)| &paths[*path].nodes[stretch.clone()]);
        Self {
            hash: hash_of(&path.nodes[stretch.clone()]),
            lines: stretches
                .iter()
                .fold(0, |sum, &(path, _)| sum.saturating_add(paths[path].lines)),
            held: nodes
                .filter(|node| node.is_slot())
                .fold(Held::default(), |held, node| held.and(node.held)),
            path,
            stretch,
            stretches,
        }
    }

    pub fn nodes(&self) -> &'p [Node] {
        &self.path.nodes[self.stretch.clone()]
    }
}

/// Drops most of the stretches whose parent has no siblings under it, which is far quicker than
/// sorting them. In a log without structure, that is nearly all.
fn drop_only_children(stretches: &mut Vec<Stretch>) {
    let [met, forked] = [(); 2].map(|()| HashFilter::with_room_for(stretches.len()));
    let has_sibling = |stretch: &&Stretch| met.insert(mix(stretch.parent, stretch.child));
    stretches.par_iter().filter(has_sibling).for_each(|stretch| _ = forked.insert(stretch.parent));
    stretches.retain(|stretch| forked.may_have(stretch.parent));
}

impl<'p> Tree<'p> {
    /// `values` tells for each symbol whether it fills a slot somewhere.
    pub fn new(paths: &'p [Path], kinship: Kinship, width: Width, values: &'p [bool]) -> Self {
        let of_path = |(position, path): (usize, &'p Path)| {
            let kin = Kin::new(path, kinship, values);
            path.stretches(width).into_iter().map(move |nodes| Stretch {
                parent: kin.parent(&nodes),
                child: kin.child(&nodes),
                path: position as u32,
                start: nodes.start as u32,
                end: nodes.end as u32,
                shared_words: kin.shared_words(&nodes),
            })
        };
        let mut stretches: Vec<Stretch> =
            paths.par_iter().enumerate().flat_map_iter(of_path).collect();
        drop_only_children(&mut stretches);
        stretches.par_sort_unstable_by_key(|stretch| (stretch.parent, stretch.child));
        Self { paths, kinship, stretches, values }
    }

    /// The forks, in an order that depends on the paths alone.
    pub fn forks(&self) -> Vec<Fork<'p>> {
        let of_parent = |stretches: &[Stretch]| {
            let siblings =
                stretches.chunk_by(|a, b| a.child == b.child).filter(|siblings| siblings.len() > 1);
            let mut forks: Vec<Fork> =
                siblings.filter_map(|siblings| self.fork(siblings)).collect();
            if !forks.is_empty() {
                let words_after_parent = self.first_words(stretches);
                forks.iter_mut().for_each(|fork| fork.words_after_parent = words_after_parent);
            }
            forks
        };
        self.stretches.par_chunk_by(|a, b| a.parent == b.parent).flat_map_iter(of_parent).collect()
    }

    fn nodes(&self, stretch: &Stretch) -> &'p [Node] {
        &self.paths[stretch.path as usize].nodes[stretch.nodes()]
    }

    fn first_words(&self, stretches: &[Stretch]) -> usize {
        let is_word = |node: &&Node| {
            node.is_free_word() && !(self.values[node.symbol.0 as usize] && is_doubted(node, true))
        };
        let firsts =
            stretches.iter().filter_map(|stretch| self.nodes(stretch).first().filter(is_word));
        let mut words: Vec<_> = firsts.map(|node| node.symbol).collect();
        words.sort_unstable();
        words.dedup();
        words.len()
    }

    fn fork(&self, siblings: &[Stretch]) -> Option<Fork<'p>> {
        let mut hashed: Vec<(u64, &Stretch)> =
            siblings.iter().map(|stretch| (hash_of(self.nodes(stretch)), stretch)).collect();
        hashed.sort_unstable();
        if hashed[0].0 == hashed[hashed.len() - 1].0 {
            return None;
        }
        let branch = |same: &[(u64, &Stretch)]| {
            Branch::new(
                self.paths,
                same.iter().map(|(_, stretch)| (stretch.path as usize, stretch.nodes())).collect(),
            )
        };
        Some(Fork {
            kinship: self.kinship,
            branches: hashed.chunk_by(|a, b| a.0 == b.0).map(branch).collect(),
            shared_words: siblings.iter().map(|stretch| stretch.shared_words).min()? as usize,
            words_after_parent: 0,
        })
    }
}
