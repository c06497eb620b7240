//! The cells of a delimited line, such as `ORDER|dana|17|New Delhi`.

use super::{Gap, Outline};

/// With fewer cells, the delimiter is as likely the punctuation of a sentence.
const MIN_CELLS: usize = 3;

/// Where each cell but the first starts, if `outline` is a row of cells. Commas and semicolons
/// delimit only with no space after them, which is how prose differs.
pub(crate) fn cell_starts(outline: &impl Outline) -> Option<Vec<usize>> {
    let outermost = || {
        std::iter::successors(Some(0), |&index| Some(outline.after(index)))
            .take_while(|&index| index < outline.len())
    };
    let after = |delimiter: u8| -> Vec<usize> {
        let starts =
            outermost().filter(|&index| outline.mark(index) == delimiter).map(|index| index + 1);
        let is_tight =
            |start: usize| delimiter == b'|' || start == outline.len() || outline.is_glued(start);
        // Three numbers with commas are as likely a list.
        if starts.clone().all(is_tight)
            && (delimiter == b'|' || starts.clone().count() >= MIN_CELLS)
        {
            starts.collect()
        } else {
            Vec::new()
        }
    };
    let after_tabs = || outermost().filter(|&index| outline.gap(index) == Gap::Tab).collect();
    let mut candidates =
        [b'|', b';', b','].into_iter().map(after).chain(std::iter::once_with(after_tabs));
    candidates.find(|starts| starts.len() + 1 >= MIN_CELLS)
}
