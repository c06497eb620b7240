//! Merges shapes into templates.
//!
//! A [`Row`] is a message as units: literals, and values of any width. First [`sight`] marks what
//! is a value on its own. Then, round by round, rows that agree around a [`Region`] are siblings,
//! the [`evidence`] says whether what they have there is a value, and rows that have become equal
//! are joined. [`classic`] is the plain rule of the analysis tree, for comparison.

mod classic;
mod context;
mod evidence;
mod region;
mod row;
mod sight;

use std::ops::Range;

pub(super) use classic::classic;
use context::Context;
use rayon::prelude::*;
use region::Region;
pub(super) use row::Row;

use super::Shape;
use super::symbols::Symbols;

/// Every round that changes anything leaves fewer literals, and real logs settle in a few. The
/// bound keeps contrived ones from taking quadratic time.
const MAX_ROUNDS: usize = 60;

pub(super) fn by_evidence(shapes: &mut [Shape], symbols: &Symbols) -> Vec<Row> {
    shapes.par_iter_mut().for_each(|shape| sight::mark_values(shape, symbols));
    let shapes = &*shapes;
    let row = |(index, shape)| {
        let mut row = Row::new(index, shape);
        row.join_values(shapes, symbols);
        row
    };
    let mut rows = row::join_equal(shapes.par_iter().enumerate().map(row).collect());
    let mut idle_rounds = 0;
    for &context in Context::ALL.iter().cycle().take(MAX_ROUNDS) {
        let values = find_values(&rows, context, shapes, symbols);
        if values.is_empty() {
            idle_rounds += 1;
            if idle_rounds == Context::ALL.len() {
                break;
            }
            continue;
        }
        idle_rounds = 0;
        for of_row in values.chunk_by(|a, b| a.0 == b.0) {
            let row = &mut rows[of_row[0].0];
            row.make_values(of_row.iter().map(|(_, units)| units.clone()));
            row.join_values(shapes, symbols);
        }
        rows = row::join_equal(rows);
    }
    rows
}

/// The regions that the evidence calls values, as a row and its units, in order.
fn find_values(
    rows: &[Row],
    context: Context,
    shapes: &[Shape],
    symbols: &Symbols,
) -> Vec<(usize, Range<usize>)> {
    let of_row = |(index, row): (usize, &Row)| context.regions(index, &row.view(shapes, symbols));
    let mut regions: Vec<Region> = rows.par_iter().enumerate().flat_map_iter(of_row).collect();
    regions.par_sort_unstable_by_key(|region| {
        (region.context, region.filling, region.row, region.start, region.end)
    });

    let siblings =
        regions.chunk_by(|a, b| a.context == b.context).filter(|siblings| siblings.len() > 1);
    let values = siblings.flat_map(|siblings| evidence::values_among(siblings, context));
    let mut values: Vec<_> = values.map(|region| (region.row as usize, region.units())).collect();
    values.sort_unstable_by_key(|(row, units)| (*row, units.start, std::cmp::Reverse(units.end)));
    values
}
