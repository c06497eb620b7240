//! A model of one ruleset, which tells to which rule syslog-ng gives a message. At each node it
//! tries the literal, and then the parsers in the order in which they were first written.

use std::collections::BTreeMap;

use super::edge::RadixEdge;

pub(super) struct RadixTree<'p> {
    nodes: Vec<RadixNode<'p>>,
}

#[derive(Default)]
struct RadixNode<'p> {
    literals: BTreeMap<u8, usize>,
    parsers: Vec<(RadixEdge<'p>, usize)>,
    rule: Option<usize>,
}

impl Default for RadixTree<'_> {
    fn default() -> Self {
        Self { nodes: vec![RadixNode::default()] }
    }
}

impl<'p> RadixTree<'p> {
    /// Adds a pattern of `rule`, unless an earlier one is the same.
    pub fn add(&mut self, edges: &[RadixEdge<'p>], rule: usize) -> bool {
        let mut node = 0;
        for edge in edges {
            match edge {
                RadixEdge::Literal(text) => text.bytes().for_each(|byte| {
                    node =
                        self.child(node, |own, fresh| *own.literals.entry(byte).or_insert(fresh));
                }),
                parser => node = self.child(node, |own, fresh| own.behind(parser, fresh)),
            }
        }
        let is_new = self.nodes[node].rule.is_none();
        self.nodes[node].rule.get_or_insert(rule);
        is_new
    }

    /// The node that `choose` picks; it is offered the index of a fresh one.
    fn child(
        &mut self,
        node: usize,
        choose: impl FnOnce(&mut RadixNode<'p>, usize) -> usize,
    ) -> usize {
        let fresh = self.nodes.len();
        let child = choose(&mut self.nodes[node], fresh);
        self.nodes.extend((child == fresh).then(RadixNode::default));
        child
    }

    /// The rule that takes all of `message`.
    pub fn find(&self, message: &str) -> Option<usize> {
        let mut pending = vec![(0, message.as_bytes())];
        while let Some((node, text)) = pending.pop() {
            let RadixNode { literals, parsers, rule } = &self.nodes[node];
            let Some((first, rest)) = text.split_first() else {
                if rule.is_some() {
                    return *rule;
                }
                continue;
            };
            let parsed = parsers.iter().filter_map(|(it, child)| Some((*child, it.take(text)?.1)));
            pending.extend(parsed.rev().chain(literals.get(first).map(|&child| (child, rest))));
        }
        None
    }
}

impl<'p> RadixNode<'p> {
    fn behind(&mut self, parser: &RadixEdge<'p>, fresh: usize) -> usize {
        let spelling = parser.spelling();
        let known = self.parsers.iter().find(|(known, _)| known.spelling() == spelling);
        known.map(|&(_, child)| child).unwrap_or_else(|| {
            self.parsers.push((parser.clone(), fresh));
            fresh
        })
    }
}
