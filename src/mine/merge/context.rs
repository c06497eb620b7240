//! A [`Context`] says how much of two rows must agree for regions of them to be siblings.
//!
//! Contexts are compared by hash, which makes a round linear in the size of the rows. A collision
//! could at worst turn a word into a slot: rows are only ever joined by comparing their units.

use std::ops::Range;

use super::region::{Filler, Place, Region};
use super::row::View;
use crate::mine::symbols::Symbol;
use crate::vocabulary::lexicon::WordClass;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Context {
    /// The rows differ in one word alone.
    Word,
    /// The rows differ in one stretch, of any length.
    Stretch,
    /// The rows differ only in the values of their `key=value` pairs.
    Pairs,
    /// The rows differ only in words that look like values: slots that vary together.
    Suspects,
    /// The rows are built alike, and share the path to a word and its child.
    Path,
}

impl Context {
    /// From the strongest evidence to the weakest.
    pub const ALL: [Self; 5] = [Self::Word, Self::Stretch, Self::Pairs, Self::Suspects, Self::Path];

    pub fn regions(self, row: usize, view: &View) -> Vec<Region> {
        if self == Self::Pairs {
            return pair_regions(row, view);
        }
        let is_suspect = |unit: usize| {
            let units = unit..unit + 1;
            !view.is_key(unit)
                && view.class(unit).is_some_and(|class| {
                    class >= WordClass::Name || view.place(&units) >= Place::Quoted
                })
        };
        let is_blanked = |unit| match self {
            Self::Word | Self::Stretch | Self::Pairs => false,
            Self::Suspects => is_suspect(unit),
            Self::Path => view.class(unit).is_some() && !view.is_key(unit),
        };
        let blanked: Vec<Symbol> = (0..view.len())
            .map(|unit| if is_blanked(unit) { Symbol::VALUE } else { view.units[unit] })
            .collect();
        let front = running_hashes(if self == Self::Path { view.units } else { &blanked }.iter());
        let back = running_hashes(blanked.iter().rev());
        let words_before = running_counts(view, |unit| {
            view.class(unit).is_some() && (self == Self::Path || !is_blanked(unit))
        });

        let region = |units: Range<usize>| {
            let child =
                view.units.get(units.end).filter(|_| self == Self::Path).map_or(0, |child| child.0);
            let outside =
                words_before[view.len()] - (words_before[units.end] - words_before[units.start]);
            let context = mix(
                mix(front[units.start], u64::from(child)).rotate_left(29),
                back[view.len() - units.end],
            );
            let constants = match self {
                Self::Path => {
                    words_before[units.start] + u16::from(view.class(units.end).is_some())
                }
                _ => outside,
            };
            region(row, view, units, context, constants)
        };
        match self {
            Self::Stretch => {
                let mut regions: Vec<Region> = view.stretches().into_iter().map(region).collect();
                // Where the sibling has a value, it has long been joined with the values beside it.
                let joined = regions.iter().filter_map(|inner| {
                    let is_name = matches!(
                        inner.filler,
                        Filler::Title | Filler::Words(WordClass::Common | WordClass::Name)
                    );
                    let units = Some(view.with_neighbours(&inner.units()))
                        .filter(|units| is_name && *units != inner.units())?;
                    Some(Region { filler: Filler::Title, ..region(units) })
                });
                regions.append(&mut joined.collect());
                regions
            }
            Self::Suspects => view
                .single_units()
                .map(region)
                .filter(|r| r.filler == Filler::Value || is_suspect(r.units().start))
                .collect(),
            Self::Word | Self::Path | Self::Pairs => view.single_units().map(region).collect(),
        }
    }
}

fn pair_regions(row: usize, view: &View) -> Vec<Region> {
    let values = view.assigned();
    let mut kept_from = 0;
    let mut skeleton = 1;
    for value in values.iter().chain([&(view.len()..view.len())]) {
        skeleton = hash_of(skeleton, &view.units[kept_from..value.start]);
        kept_from = value.end;
    }
    let keys = values.len() as u16;
    (0..)
        .zip(values)
        .map(|(number, units)| region(row, view, units, mix(skeleton, number), keys))
        .collect()
}

fn region(row: usize, view: &View, units: Range<usize>, context: u64, constants: u16) -> Region {
    let filler = view.filler(&units);
    Region {
        context,
        filling: hash_of(1, &view.units[units.clone()]),
        row: row as u32,
        start: units.start as u16,
        end: units.end as u16,
        constants,
        variety: if filler == Filler::Value { view.variety(units.start) as u8 } else { 0 },
        filler,
        place: view.place(&units),
    }
}

fn hash_of(seed: u64, units: &[Symbol]) -> u64 {
    units.iter().fold(seed, |hash, unit| mix(hash, u64::from(unit.0)))
}

/// The hash of each prefix of `units`, from the empty one on.
fn running_hashes<'u>(units: impl Iterator<Item = &'u Symbol>) -> Vec<u64> {
    let hashes = units.scan(1, |hash, unit| {
        *hash = mix(*hash, u64::from(unit.0));
        Some(*hash)
    });
    [1].into_iter().chain(hashes).collect()
}

fn running_counts(view: &View, test: impl Fn(usize) -> bool) -> Vec<u16> {
    let counts = (0..view.len()).scan(0, |count, unit| {
        *count += u16::from(test(unit));
        Some(*count)
    });
    [0].into_iter().chain(counts).collect()
}

fn mix(hash: u64, next: u64) -> u64 {
    let product =
        u128::from(hash.rotate_left(23) ^ next ^ 0x9e37_79b9_7f4a_7c15) * 0xd6e8_feb8_6659_fd93;
    (product >> 64) as u64 ^ product as u64
}
