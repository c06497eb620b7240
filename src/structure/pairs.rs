//! Runs of `key=value` or `key: value` pairs, and the one order that stands for all of theirs.

use std::ops::Range;

use super::Outline;

/// A key with its sign and its value.
pub(crate) struct Pair {
    /// The key's word.
    pub key: usize,
    pub tokens: Range<usize>,
}

/// The runs of two or more pairs that have one sign and one separator. Pairs inside the value of
/// such a pair belong to that value.
pub(crate) fn runs_of_pairs(outline: &impl Outline) -> Vec<Vec<Pair>> {
    let mut runs = Vec::new();
    let mut index = 0;
    while index < outline.len() {
        let run = run_at(outline, index);
        match run.last() {
            Some(last) if run.len() > 1 => {
                index = last.tokens.end;
                runs.push(run);
            }
            _ => index += 1,
        }
    }
    runs
}

fn run_at(outline: &impl Outline, mut start: usize) -> Vec<Pair> {
    let mut run = Vec::new();
    let Some(first_sign) = outline.sign_of_key(start) else { return run };
    let is_assignment = outline.mark(first_sign) == b'=';
    let separator =
        Some(outline.mark(outline.clause_end(first_sign + 1))).filter(|mark| b",;|".contains(mark));
    while let Some(sign) =
        outline.sign_of_key(start).filter(|&sign| outline.mark(sign) == outline.mark(first_sign))
    {
        // In `done: a: 1, b: 2` the first word is no key, and with only spaces between them
        // `a: 1 b: 2` could as well be prose.
        if !is_assignment
            && (separator.is_none()
                || outline.sign_of_key(sign + 1).is_some() && !outline.is_glued(sign + 1))
        {
            break;
        }
        let end = match outline.value_after(sign) {
            // Words may go on, but a number is whole.
            value if separator.is_none() && (value.is_empty() || !outline.is_word(value.start)) => {
                value.end
            }
            _ => outline.clause_end(sign + 1),
        };
        run.push(Pair { key: start + usize::from(outline.mark(start) != 0), tokens: start..end });
        start = match separator {
            Some(mark) if outline.mark(end) == mark => end + 1,
            Some(_) => break,
            None => end,
        };
    }
    run
}

/// The positions of the tokens when each run has its pairs in the order of their keys, whatever
/// their letter case. Separators stay where they are.
pub(crate) fn sorted_by_key<'t>(
    outline: &impl Outline,
    text_of: impl Fn(usize) -> &'t [u8],
) -> Vec<usize> {
    sorted_by(outline, |key| text_of(key).to_ascii_lowercase())
}

/// The same for any order, which `rank` gives for the position of a key.
pub(crate) fn sorted_by<R: Ord>(outline: &impl Outline, rank: impl Fn(usize) -> R) -> Vec<usize> {
    let mut order = Vec::with_capacity(outline.len());
    let mut done = 0;
    for run in runs_of_pairs(outline) {
        let mut sorted: Vec<&Pair> = run.iter().collect();
        sorted.sort_by_cached_key(|pair| rank(pair.key));
        for (place, pair) in run.iter().zip(sorted) {
            order.extend((done..place.tokens.start).chain(pair.tokens.clone()));
            done = place.tokens.end;
        }
    }
    order.extend(done..outline.len());
    order
}
