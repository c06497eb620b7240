//! [`Usage`] is what the whole log says about a word: whether it fills slots, and in how many places.

use std::ops::Range;

use crate::mine::symbols::Symbol;
use crate::mine::tree::Path;

/// All by symbol.
pub(super) struct Usage {
    pub values: Vec<bool>,
    /// The words next to the first slot that it filled.
    first_place: Vec<[Symbol; 2]>,
    has_other_place: Vec<bool>,
}

impl Usage {
    pub fn new(symbols: usize) -> Self {
        let (values, has_other_place) = (vec![false; symbols], vec![false; symbols]);
        Self { values, first_place: vec![[Symbol::VALUE; 2]; symbols], has_other_place }
    }

    /// Notes that `stretch` becomes a slot. The words of a longer value say little on their own.
    pub fn note(&mut self, path: &Path, stretch: &Range<usize>) {
        let [word] = &path.nodes[stretch.clone()] else { return };
        if word.is_free_word() {
            let before = path.nodes[..stretch.start].iter().rfind(|node| node.spelling.is_some());
            let after = path.nodes[stretch.end..].iter().find(|node| node.spelling.is_some());
            let place = [before, after].map(|node| node.map_or(Symbol::VALUE, |node| node.symbol));
            let symbol = word.symbol.0 as usize;
            if std::mem::replace(&mut self.values[symbol], true) {
                self.has_other_place[symbol] |= self.first_place[symbol] != place;
            } else {
                self.first_place[symbol] = place;
            }
        }
    }

    pub fn is_value(&self, symbol: Symbol) -> bool {
        self.values[symbol.0 as usize]
    }

    pub fn is_value_often(&self, symbol: Symbol) -> bool {
        self.has_other_place[symbol.0 as usize]
    }
}
