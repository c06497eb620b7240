//! What the unit tests of the stages share.

use super::options::Header;
use super::overrides::Overrides;
use super::shape::{Shape, shapes};
use super::summary::{Counter, Summary};
use super::symbols::Symbols;
use super::tree::Path;
use crate::vocabulary::Vocabulary;
use crate::watch::RecordView;

/// Calls `test` with the shapes of `lines`, in byte order.
pub(super) fn with_shapes<T>(lines: &[&str], test: impl FnOnce(&mut [Shape], &Symbols) -> T) -> T {
    let summary = Summary::new(usize::MAX);
    let mut counter = Counter::new(&summary);
    lines.iter().for_each(|line| counter.count(&RecordView::of_text(line.as_bytes())).unwrap());
    counter.flush().unwrap();
    let mut entries = Vec::new();
    let mut keep = |entry| {
        entries.push(entry);
        Ok(())
    };
    summary.drain(&mut keep).unwrap();
    entries.sort_by(|a, b| a.tally.example.cmp(&b.tally.example));
    let vocabulary = Vocabulary::default();
    let (mut shapes, symbols) = shapes(&entries, &Header::Auto, &Overrides::default(), &vocabulary);
    test(&mut shapes, &symbols)
}

/// Some nodes of `path`, with a space between each two and `*` for a slot.
pub(super) fn spelled(path: &Path, nodes: std::ops::Range<usize>, symbols: &Symbols) -> String {
    let texts =
        nodes.map(|index| if path.is_slot(index) { "*" } else { symbols[path.symbol(index)].text });
    texts.collect::<Vec<_>>().join(" ")
}
