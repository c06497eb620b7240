//! The plain rule of the analysis tree: two words at the same depth that share a parent and a
//! child are one slot.

use foldhash::HashMap;

use super::row::{Row, join_equal};
use crate::mine::Shape;
use crate::mine::symbols::{Symbol, Symbols};

pub(in crate::mine) fn classic(shapes: &[Shape], symbols: &Symbols) -> Vec<Row> {
    let mut rows = join_equal(
        shapes.iter().enumerate().map(|(index, shape)| Row::new(index, shape)).collect(),
    );
    // Nodes of the tree are a depth and a symbol; merging one makes it a value in every row.
    loop {
        let mut first_between: HashMap<_, Symbol> = HashMap::default();
        let mut merged = foldhash::HashSet::default();
        for Row { units, .. } in &rows {
            for (depth, &unit) in
                units.iter().enumerate().filter(|&(_, &unit)| symbols[unit].mark == 0)
            {
                let (parent, child) =
                    (depth.checked_sub(1).map(|depth| units[depth]), units.get(depth + 1));
                let first = *first_between.entry((depth, parent, child.copied())).or_insert(unit);
                if first != unit {
                    merged.extend([(depth, first), (depth, unit)]);
                }
            }
        }
        if merged.is_empty() {
            return rows;
        }
        for (depth, unit) in rows.iter_mut().flat_map(|row| row.units.iter_mut().enumerate()) {
            if merged.contains(&(depth, *unit)) {
                *unit = Symbol::VALUE;
            }
        }
        rows = join_equal(rows);
    }
}
