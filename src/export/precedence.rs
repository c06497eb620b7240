//! Keeps the matcher's order in parsers that merge their rules into a tree.
//!
//! liblognorm and patterndb share an edge between all rules that spell it alike, which lets a late
//! rule ride an early edge past the rules between. [`Precedence`] builds the same tree, and gives
//! each edge a *tier*: spelled into the edge, it keeps apart those that must not be shared.

use std::collections::HashMap;

/// One step of a rule, as the target spells it.
#[derive(Clone)]
pub(super) struct RuleEdge {
    pub key: String,
    pub reach: Reach,
}

/// Which other edges of its node an edge competes with.
#[derive(Clone)]
pub(super) enum Reach {
    /// None: its place among them is fixed, as a literal's is.
    Fixed,
    /// Those that could take one of these words.
    Words(Vec<String>),
    Any,
}

#[derive(Default)]
struct RuleNode {
    /// The child behind each key, in each tier.
    children: HashMap<(String, usize), usize>,
    /// The last tier with an edge that could take anything.
    open_tier: Option<usize>,
    /// The last tier that takes each word.
    word_tiers: HashMap<String, usize>,
    last_tier: Option<usize>,
    is_end: bool,
}

pub(super) struct Precedence {
    nodes: Vec<RuleNode>,
}

impl Precedence {
    pub fn new() -> Self {
        Self { nodes: vec![RuleNode::default()] }
    }

    /// Adds a rule after all earlier ones, and gives the tier of each of its edges; or nothing,
    /// if an earlier rule is the same.
    pub fn add(&mut self, edges: impl IntoIterator<Item = RuleEdge>) -> Option<Vec<usize>> {
        let (mut node, mut tiers) = (0, Vec::new());
        for edge in edges {
            let fresh = self.nodes.len();
            let tier = self.nodes[node].place(&edge);
            node = *self.nodes[node].children.entry((edge.key, tier)).or_insert(fresh);
            if node == fresh {
                self.nodes.push(RuleNode::default());
            }
            tiers.push(tier);
        }
        (!std::mem::replace(&mut self.nodes[node].is_end, true)).then_some(tiers)
    }
}

impl RuleNode {
    /// The first tier that puts `edge` after all its rivals, unless the last of them is itself.
    fn place(&mut self, edge: &RuleEdge) -> usize {
        let rival = match &edge.reach {
            Reach::Fixed => return 0,
            Reach::Any => self.last_tier,
            Reach::Words(words) => {
                let tiers = words.iter().filter_map(|word| self.word_tiers.get(word).copied());
                tiers.chain(self.open_tier).max()
            }
        };
        let is_own = |tier| self.children.contains_key(&(edge.key.clone(), tier));
        let tier = rival.map_or(0, |tier| tier + usize::from(!is_own(tier)));
        match &edge.reach {
            Reach::Words(words) => self.word_tiers.extend(words.iter().map(|w| (w.clone(), tier))),
            _ => self.open_tier = Some(tier),
        }
        self.last_tier = self.last_tier.max(Some(tier));
        tier
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Upper-case steps take only that word; others take anything.
    fn tiers(rules: &[&str]) -> Vec<Option<usize>> {
        let edge = |key: &str| RuleEdge {
            key: key.to_owned(),
            reach: match key.starts_with(char::is_uppercase) {
                true => Reach::Words(vec![key.to_owned()]),
                false => Reach::Any,
            },
        };
        let mut precedence = Precedence::new();
        rules.iter().map(|rule| Some(precedence.add(rule.split(' ').map(edge))?[0])).collect()
    }

    #[test]
    fn a_late_rule_does_not_share_an_edge_past_a_rival() {
        assert_eq!(tiers(&["a X", "a Y", "b Z", "a z"]), [0, 0, 1, 2].map(Some));
        assert_eq!(tiers(&["A X", "b Y", "A z"]), [0, 1, 2].map(Some));
    }

    #[test]
    fn different_words_are_no_rivals() {
        assert_eq!(tiers(&["A X", "B Y", "A z"]), [0, 0, 0].map(Some));
    }

    #[test]
    fn a_repeated_rule_is_refused() {
        assert_eq!(tiers(&["a X", "a X"]), [Some(0), None]);
    }
}
