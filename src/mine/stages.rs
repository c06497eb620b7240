//! Takes the entries of a summary through the stages of mining.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::decide::decide;
use super::headers::{self, Layout};
use super::options::{Header, Merge};
use super::order::sort_unordered_pairs;
use super::overrides::Overrides;
use super::shape::{Prefix, Shape, shapes};
use super::summary::Entry;
use super::template::{Template, templates};
use super::trace::Trace;
use super::tree::Path;
use crate::vocabulary::Vocabulary;

/// What to mine, and how.
pub(crate) struct Task<'a> {
    /// The result depends on their order, so sort them first.
    pub entries: &'a [Entry],
    pub header: &'a Header,
    pub merge: Merge,
    pub overrides: &'a Overrides,
    pub vocabulary: &'a Vocabulary,
    pub room: Room,
    /// The position of an entry whose decisions are wanted.
    pub explained: Option<usize>,
}

pub(crate) struct Mined {
    /// From the most frequent to the least. Entries that found no room are in none.
    pub templates: Vec<Template>,
    pub layouts: Vec<Layout>,
    /// One for each entry.
    pub prefixes: Vec<Prefix>,
    /// That of the explained entry, if it has a template.
    pub trace: Option<Trace>,
}

/// How many templates are wanted, and how many tokens they may have between them.
#[derive(Clone, Copy)]
pub(crate) struct Room {
    pub templates: usize,
    pub tokens: usize,
}

impl Room {
    fn keep_most_frequent(self, paths: &mut Vec<Path>, shapes: &[Shape]) {
        paths.sort_by_key(|path| Reverse(path.lines));
        let mut tokens = 0;
        let fits = |path: &&Path| {
            let had_room = tokens < self.tokens;
            tokens += shapes[path.members[0].shape].tokens.len();
            had_room
        };
        paths.truncate(paths.iter().take(self.templates).take_while(fits).count());
    }
}

pub(crate) fn mine(task: &Task) -> Mined {
    let (mut shapes, symbols) = shapes(task.entries, task.header, task.overrides, task.vocabulary);
    let layouts = headers::find(task.header, &mut shapes, &symbols);
    sort_unordered_pairs(&mut shapes);
    let (mut paths, notes) = decide(&shapes, &symbols, task.merge, task.explained);
    task.room.keep_most_frequent(&mut paths, &shapes);
    let templates: Vec<Template> =
        paths.par_iter().flat_map_iter(|path| templates(path, &shapes, &symbols)).collect();
    let trace = task.explained.and_then(|entry| {
        let template = templates.iter().find(|template| template.entries.contains(&entry))?;
        paths.iter().find_map(|path| Trace::new(entry, template, path, &notes, &shapes, &symbols))
    });
    Mined {
        templates,
        layouts,
        prefixes: shapes.into_iter().map(|shape| shape.prefix).collect(),
        trace,
    }
}
