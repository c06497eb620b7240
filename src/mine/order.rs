//! Finds the shapes whose pairs come in more than one order, and gives them all the same.

use foldhash::HashMap;
use rayon::prelude::*;

use super::shape::{Prefix, Shape};
use super::symbols::Symbol;
use crate::structure::{runs_of_pairs, sorted_by_key};

/// A run of pairs: the message's first symbol, which stands for its statement, and the keys.
type Keys = Vec<Symbol>;

pub(super) fn sort_unordered_pairs(shapes: &mut [Shape]) {
    let runs: Vec<Vec<Keys>> = shapes.par_iter().map(keys_of_runs).collect();
    let as_set = |keys: &Keys| {
        let mut set = keys.clone();
        set[1..].sort_unstable();
        set
    };
    let mut orders: HashMap<Keys, (&Keys, bool)> = HashMap::default();
    for keys in runs.iter().flatten() {
        let (first, varies) = orders.entry(as_set(keys)).or_insert((keys, false));
        *varies |= *first != keys;
    }
    if orders.values().any(|&(_, varies)| varies) {
        let is_unordered = |runs: &[Keys]| runs.iter().any(|keys| orders[&as_set(keys)].1);
        shapes
            .par_iter_mut()
            .zip(&runs)
            .filter(|(_, runs)| is_unordered(runs))
            .for_each(|(shape, _)| sort(shape));
    }
}

/// Where the text starts that the matcher will sort.
fn sorted_from(shape: &Shape) -> usize {
    if matches!(shape.prefix, Prefix::Syslog(_)) { shape.message_start } else { 0 }
}

fn keys_of_runs(shape: &Shape) -> Vec<Keys> {
    let (start, is_sign) =
        (shape.message_start, |&index: &usize| matches!(shape.mark(index), b'=' | b':'));
    if (start..shape.tokens.len()).filter(is_sign).nth(1).is_none() {
        return Vec::new();
    }
    let runs = runs_of_pairs(&shape.outline_from(start));
    let keys = runs.iter().map(|run| {
        let opening = if run[0].tokens.start == 0 { Symbol::VALUE } else { shape.symbols[start] };
        [opening]
            .into_iter()
            .chain(run.iter().map(|pair| shape.symbols[start + pair.key]))
            .collect()
    });
    keys.collect()
}

fn sort(shape: &mut Shape) {
    let start = sorted_from(shape);
    let outline = shape.outline_from(start);
    // The matcher must find the same order in every line of the shape. It sorts before it cuts
    // text into characters, and it cannot leave a learned header out.
    let has_sure_keys = runs_of_pairs(&outline)
        .iter()
        .flatten()
        .all(|pair| !shape.is_folded(start + pair.key) && outline.text(pair.key).is_ascii());
    let order = sorted_by_key(&outline, |index| outline.text(index));
    let keeps_header =
        order.iter().take(shape.message_start - start).copied().eq(0..shape.message_start - start);
    if has_sure_keys && keeps_header {
        let positions = || (0..start).chain(order.iter().map(|index| start + index));
        shape.tokens = positions().map(|index| shape.tokens[index]).collect();
        shape.symbols = positions().map(|index| shape.symbols[index]).collect();
        shape.any_order = true;
    }
}
