//! A [`Trace`] tells why one shape's template is as it is, element by element.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

use super::decide::{Note, Reason};
use super::shape::Shape;
use super::symbols::{Symbol, Symbols};
use super::template::Template;
use super::tree::{Path, Role};

#[derive(Debug)]
pub(crate) struct Trace {
    /// In the order of the template's elements.
    pub verdicts: Vec<Ruling>,
}

/// Why a slot is one, or why a literal that had siblings is none.
#[derive(Debug)]
pub(crate) struct Ruling {
    pub elements: Range<usize>,
    pub reason: Reason,
    /// For a slot, what all lines of the template have there; else the branches of its fork. Each
    /// has its number of lines, and the most frequent comes first.
    pub siblings: Vec<(String, u64)>,
}

impl Trace {
    /// `template` must be that of the shape at `position`, and made from `path`.
    pub(super) fn new(
        position: usize,
        template: &Template,
        path: &Path,
        notes: &[Note],
        shapes: &[Shape],
        symbols: &Symbols,
    ) -> Option<Self> {
        let (shape, member) =
            (&shapes[position], path.members.iter().find(|member| member.shape == position)?);
        let tokens_of = |element: usize| member.tokens(template.nodes[element].clone());
        let verdict = |(element, nodes): (usize, &Range<usize>)| {
            let tokens = tokens_of(element);
            if path.is_slot(nodes.start) {
                // The quotes around a value lie in its stretch, and need no reason.
                template.elements[element].element.slot()?;
                let is_within = |note: &&Note| {
                    note.reason.makes_slot()
                        && tokens.start <= note.tokens.start
                        && note.tokens.end <= tokens.end
                };
                let reason =
                    notes.iter().rfind(is_within).map(|note| note.reason.clone()).or_else(|| {
                        let slot_type = shape.type_at(tokens.clone().next()?, symbols)?;
                        Some(if shape.is_folded(tokens.start) {
                            Reason::Crowded
                        } else {
                            Reason::Typed(slot_type)
                        })
                    });
                return Some(Ruling {
                    elements: element..element + 1,
                    reason: reason?,
                    siblings: fillings(path, nodes, shapes, symbols),
                });
            }
            if path.nodes[nodes.start].role == Role::Kept {
                return Some(Ruling {
                    elements: element..element + 1,
                    reason: Reason::Kept,
                    siblings: Vec::new(),
                });
            }
            let note = notes
                .iter()
                .find(|note| !note.reason.makes_slot() && tokens.contains(&note.tokens.start))?;
            let end = (element..template.nodes.len())
                .take_while(|&later| tokens_of(later).start < note.tokens.end)
                .last()?
                + 1;
            Some(Ruling {
                elements: element..end,
                reason: note.reason.clone(),
                siblings: note.siblings.clone(),
            })
        };
        Some(Self { verdicts: template.nodes.iter().enumerate().filter_map(verdict).collect() })
    }
}

/// What the members of `path` have for `nodes`. The summary keeps no typed values, only their types.
fn fillings(
    path: &Path,
    nodes: &Range<usize>,
    shapes: &[Shape],
    symbols: &Symbols,
) -> Vec<(String, u64)> {
    let mut lines: BTreeMap<String, u64> = BTreeMap::new();
    for member in &path.members {
        let (shape, tokens) = (&shapes[member.shape], member.tokens(nodes.clone()));
        let token = |index: usize| {
            let gap = if index == tokens.start || shape.is_glued(index) { "" } else { " " };
            match shape.type_at(index, symbols).filter(|_| shape.symbols[index] == Symbol::VALUE) {
                Some(slot_type) => format!("{gap}<{}>", slot_type.name()),
                None => format!("{gap}{}", shape.text_of(index..index + 1)),
            }
        };
        let sum = lines.entry(tokens.clone().map(token).collect()).or_default();
        *sum = sum.saturating_add(shape.count);
    }
    let mut fillings: Vec<_> = lines.into_iter().collect();
    fillings.sort_by_key(|&(_, lines)| Reverse(lines));
    fillings
}
