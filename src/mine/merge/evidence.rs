//! Decides whether sibling regions hold values, or words that tell templates apart.

use super::context::Context;
use super::region::{Filler, Place, Region};
use crate::vocabulary::lexicon::WordClass::{Code, Common, Grammar, Identifier, Name, State};

/// So many different words in one place leave no doubt that it holds a value.
pub(super) const CROWD: usize = 8;

const NEVER: usize = usize::MAX / 8;

/// How many different siblings show that this filler, in this place, is a value.
fn siblings_needed(filler: Filler, place: Place) -> usize {
    use Place::{Announced, Assigned, Bracketed, Label, Plain, Quoted, Start};
    match (filler, place) {
        (Filler::Value, _) | (Filler::Empty, Plain | Announced | Bracketed | Quoted | Assigned) => {
            2
        }
        (Filler::Empty, Label | Start) => NEVER,
        (Filler::Words(_), Assigned) => 2,
        (Filler::Words(Identifier), Label) => 3,
        (Filler::Words(Identifier), _) => 2,
        (Filler::Words(Name), Announced | Bracketed | Quoted) => 2,
        (Filler::Words(Name), Plain) => 3,
        (Filler::Words(Name), Start | Label) => 4,
        (Filler::Words(Code), Quoted) => 2,
        (Filler::Words(Code), Announced | Bracketed) => 3,
        (Filler::Words(Code), Plain) => 4,
        (Filler::Words(Code), Start) => 6,
        (Filler::Words(Common | Grammar), Quoted) => 2,
        (Filler::Words(Common), Announced | Bracketed) => 3,
        (Filler::Words(Common), Plain) => 5,
        (Filler::Words(Common), Start) => 7,
        (Filler::Words(Code | Common), Label) => 12,
        (Filler::Words(State | Grammar), _) => NEVER,
        (Filler::Compound | Filler::Title | Filler::Phrase, Quoted) => 2,
        (Filler::Compound | Filler::Title, Assigned) => 2,
        (Filler::Title, Announced | Bracketed) => 4,
        (Filler::Title, Plain) => 5,
        (Filler::Compound, Announced | Bracketed) => 5,
        (Filler::Compound | Filler::Title, _) => NEVER,
        (Filler::Phrase, Assigned) => 4,
        (Filler::Phrase, Bracketed | Announced) => CROWD,
        (Filler::Phrase, Plain | Start | Label) => NEVER,
    }
}

/// The siblings that become values. They come sorted by filling.
pub(super) fn values_among(siblings: &[Region], context: Context) -> impl Iterator<Item = &Region> {
    let distinct = || siblings.chunk_by(|a, b| a.filling == b.filling).map(|same| &same[0]);
    let place = siblings.iter().map(|region| region.place).max().unwrap_or(Place::Plain);
    let constants = siblings.iter().map(|region| region.constants).min().unwrap_or(0);
    let needed = move |filler| {
        let base = siblings_needed(filler, place);
        // The less that the siblings share, the likelier it is that they are different messages.
        match (constants, context, filler) {
            (0, ..) if place < Place::Bracketed => NEVER,
            (0..=2, _, Filler::Phrase) if place < Place::Quoted => NEVER,
            (_, Context::Path, _) => 2 * base + 2,
            (0 | 1, ..) if base > 2 => base + base / 2,
            _ => base,
        }
    };

    // A sibling that is a value already speaks for the words that it stands for.
    let bonus = siblings.iter().filter(|region| region.filler == Filler::Value);
    let bonus =
        bonus.map(|region| usize::from(region.variety).saturating_sub(1).max(1)).max().unwrap_or(0);
    // The most value-like siblings vouch for each other first, and then for the less likely.
    let mut needs: Vec<usize> = distinct().map(|region| needed(region.filler)).collect();
    needs.sort_unstable();
    let proven = (1..needs.len() + 1).zip(&needs).rfind(|&(count, &need)| need <= count + bonus);
    let (count, limit) = proven.map_or((0, 0), |(count, &need)| (count + bonus, need));

    // Among many names, `admin` or `mail` is one more, and so even is `shutdown`.
    let is_crowd = count >= CROWD && 4 * count >= 3 * (needs.len() + bonus);
    siblings.iter().filter(move |region| match (region.filler, region.units().len()) {
        (Filler::Value, _) => false,
        (Filler::Words(State | Grammar), 1) if is_crowd => true,
        (Filler::Words(Common | Code), 1) if count >= CROWD / 2 => true,
        (Filler::Compound, _) if bonus > 0 && constants > 1 && context == Context::Stretch => true,
        (Filler::Phrase, _) if place < Place::Quoted => needed(Filler::Phrase) <= needs.len(),
        (filler, _) => needed(filler) <= limit,
    })
}
