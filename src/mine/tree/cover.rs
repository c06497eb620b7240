//! Finds the paths that a more general one *covers*: it has a slot wherever the two differ.
//!
//! Where they differ in one place, the tree has them as siblings. In several, neither stretch has
//! the other's parent and child, so the path is walked down the tree's edges instead.

use std::ops::Range;

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::fork::{Branch, Fork};
use super::kin::{mix, root};
use super::path::Path;
use super::stretch::Width;
use crate::mine::clue::Kinship;
use crate::mine::limits::MAX_COVER_STEPS;

/// For each covered path, a fork for each place where it differs from the general one.
pub(in crate::mine) fn covers(paths: &[Path]) -> Vec<Vec<Fork<'_>>> {
    let prefixes = |path: &Path| {
        let hashes = path.nodes.iter().scan(root(path), |hash, node| {
            *hash = mix(*hash, node.identity());
            Some(*hash)
        });
        hashes.collect::<Vec<u64>>()
    };
    let all: Vec<Vec<u64>> = paths.par_iter().map(prefixes).collect();
    let edges = Edges {
        paths,
        prefixes: all.iter().flatten().copied().collect(),
        ends: all
            .iter()
            .zip(0..)
            .filter_map(|(hashes, position)| Some((*hashes.last()?, position)))
            .collect(),
    };
    (0..paths.len()).into_par_iter().filter_map(|position| edges.cover_of(position)).collect()
}

struct Edges<'p> {
    paths: &'p [Path],
    prefixes: HashSet<u64>,
    /// The position of each path, by its hash.
    ends: HashMap<u64, usize>,
}

/// A way down the tree that has taken the first nodes of the covered path.
struct Descent {
    hash: u64,
    taken: usize,
    depth: usize,
    /// Each stretch that a slot took, and the depth of that slot.
    differences: Vec<(Range<usize>, usize)>,
}

impl<'p> Edges<'p> {
    fn cover_of(&self, position: usize) -> Option<Vec<Fork<'p>>> {
        let path = &self.paths[position];
        let mut stretches = None;
        let mut pending =
            vec![Descent { hash: root(path), taken: 0, depth: 0, differences: Vec::new() }];
        for _ in 0..MAX_COVER_STEPS {
            let Descent { mut hash, taken, mut depth, differences } = pending.pop()?;
            for (start, node) in path.nodes.iter().enumerate().skip(taken) {
                let slot = mix(hash, 0);
                if self.prefixes.contains(&slot) {
                    let stretches =
                        stretches.get_or_insert_with(|| path.stretches(Width::Delimited));
                    let from_here = stretches[stretches.partition_point(|it| it.start < start)..]
                        .iter()
                        .take_while(|it| it.start == start);
                    for stretch in from_here.filter(|it| it.len() > usize::from(node.is_slot())) {
                        let differences =
                            [differences.as_slice(), &[(stretch.clone(), depth)]].concat();
                        pending.push(Descent {
                            hash: slot,
                            taken: stretch.end,
                            depth: depth + 1,
                            differences,
                        });
                    }
                }
                (hash, depth) = (mix(hash, node.identity()), depth + 1);
                if !self.prefixes.contains(&hash) {
                    break;
                }
            }
            if let Some(&general) = self.ends.get(&hash).filter(|_| differences.len() > 1) {
                return Some(
                    differences
                        .into_iter()
                        .map(|difference| self.fork(position, general, difference))
                        .collect(),
                );
            }
        }
        None
    }

    fn fork(
        &self,
        covered: usize,
        general: usize,
        (stretch, depth): (Range<usize>, usize),
    ) -> Fork<'p> {
        let branches = [(covered, stretch), (general, depth..depth + 1)]
            .map(|only| Branch::new(self.paths, vec![only]));
        let shared_words =
            self.paths[general].nodes.iter().filter(|node| node.spelling.is_some()).count();
        Fork {
            kinship: Kinship::Covering,
            branches: branches.into(),
            shared_words,
            words_after_parent: 0,
        }
    }
}
