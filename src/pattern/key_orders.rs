//! [`KeyOrders`] knows in which orders patterns have their `key=value` pairs, so that a line with
//! the same keys can be put into one of them.

use foldhash::HashMap;

use super::{Element, Pattern};
use crate::scan::{self, Token};
use crate::structure::{self, Scanned};

/// Keys in lower case.
pub(super) type KeyOrder = Vec<Vec<u8>>;

/// By the sorted keys.
pub(super) struct KeyOrders(HashMap<KeyOrder, Vec<KeyOrder>>);

impl KeyOrders {
    pub fn of(patterns: &[Pattern]) -> Self {
        let mut by_keys: HashMap<KeyOrder, Vec<KeyOrder>> = HashMap::default();
        for pattern in patterns {
            let words = pattern.elements().iter().map(Element::literal);
            let order =
                keys(&words.map(|word| word.unwrap_or_default().as_bytes()).collect::<Vec<_>>());
            let orders = by_keys.entry(sorted(order.clone())).or_default();
            if order.len() > 1 && !orders.contains(&order) {
                orders.push(order);
            }
        }
        Self(by_keys)
    }

    /// The orders that patterns have for the keys of `text`.
    pub fn for_line(&self, text: &[u8]) -> &[KeyOrder] {
        let words: Vec<_> = scan::tokens(text).iter().map(|token| token.text(text)).collect();
        self.0.get(&sorted(keys(&words))).map_or(&[], Vec::as_slice)
    }
}

fn keys(words: &[&[u8]]) -> KeyOrder {
    words
        .windows(2)
        .filter(|pair| pair[1] == b"=")
        .map(|pair| pair[0].to_ascii_lowercase())
        .collect()
}

fn sorted(mut keys: KeyOrder) -> KeyOrder {
    keys.sort_unstable();
    keys
}

/// Puts the pairs among the `tokens` of `text` into `order`.
pub(super) fn arrange(order: &KeyOrder, text: &[u8], tokens: &mut Vec<Token>) {
    let outline = Scanned::new(text, tokens);
    let rank = |index| order.iter().position(|key| key.eq_ignore_ascii_case(outline.text(index)));
    *tokens = structure::sorted_by(&outline, rank).into_iter().map(|index| tokens[index]).collect();
}
