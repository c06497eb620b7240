//! In a row of cells, such as `7,em0,block,tcp`, each cell is a field, and is named by its number.

use super::Draft;
use super::outline::DraftOutline;
use crate::structure::cell_starts;

pub(super) fn apply(draft: &mut Draft) {
    let first = draft.message().start;
    let Some(starts) = cell_starts(&DraftOutline::of_message(draft)) else { return };
    let starts: Vec<usize> = [0].into_iter().chain(starts).map(|start| first + start).collect();
    // A list at the end of a sentence is no row.
    if (first..starts[1] - 1).filter(|&at| draft.mark(at) == 0).count() > 1 {
        return;
    }
    let ends = starts[1..].iter().map(|next| next - 1).chain([draft.elements.len()]);
    let before = (0..first).filter(|&at| draft.mark(at) == draft.mark(starts[1] - 1)).count();
    for (number, (start, end)) in (before + 1..).zip(starts.iter().copied().zip(ends)) {
        let quotes = usize::from(end == start + 3 && draft.is_quote(start));
        if end != start + 1 + 2 * quotes {
            continue;
        }
        let cell = start + quotes;
        // The first word of a row tells its kind, and stays for a reader to see.
        if draft
            .message()
            .take_while(|&at| at < cell)
            .any(|at| draft.word(at).is_some() || draft.slot(at).is_some())
        {
            draft.loosen(cell);
        }
        let vocabulary = draft.vocabulary;
        let is_verdict = |value: &str| {
            matches!(vocabulary.keyword(value), Some("action" | "status")) || value == "pass"
        };
        let is_protocol = |value: &str| vocabulary.keyword(value) == Some("protocol");
        let _ = draft.all_values(cell, is_verdict) && draft.give(cell, "action")
            || draft.all_values(cell, is_protocol) && draft.give(cell, "protocol")
            || draft.name(cell, &format!("column{number}"));
    }
}
