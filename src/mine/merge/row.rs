//! A [`Row`] is one node path of the analysis tree: the shapes that are, so far, one template.

use std::ops::Range;

use foldhash::HashMap;

use super::evidence::CROWD;
use crate::mine::Shape;
use crate::mine::symbols::{Facts, Symbol, Symbols};
use crate::scan::Kind;
use crate::vocabulary::lexicon::WordClass;

pub(in crate::mine) struct Row {
    /// A literal is one piece in every member; a value is any number.
    pub units: Vec<Symbol>,
    pub members: Vec<Member>,
}

pub(in crate::mine) struct Member {
    pub shape: usize,
    /// The piece at which each unit starts, and the end of the last.
    pub bounds: Vec<u16>,
}

impl Member {
    pub fn range(&self, unit: usize) -> Range<usize> {
        usize::from(self.bounds[unit])..usize::from(self.bounds[unit + 1])
    }
}

impl Row {
    pub(super) fn new(index: usize, shape: &Shape) -> Self {
        let message = &shape.pieces[shape.message_start..];
        let units = message
            .iter()
            .map(|piece| if piece.value.is_some() { Symbol::VALUE } else { piece.symbol });
        let bounds = (shape.message_start..=shape.pieces.len()).map(|bound| bound as u16).collect();
        Self { units: units.collect(), members: vec![Member { shape: index, bounds }] }
    }

    pub(super) fn view<'v>(&'v self, shapes: &'v [Shape], symbols: &'v Symbols) -> View<'v> {
        let member = &self.members[0];
        let (units, members, bounds, shape) =
            (&self.units, &self.members, &member.bounds, &shapes[member.shape]);
        let view = View { units, members, bounds, shapes, shape, symbols, is_foreign: false };
        View { is_foreign: view.has_only_unknown_words(), ..view }
    }

    /// Makes each range of units one value. Ranges come in order; one that overlaps an earlier
    /// one is passed over.
    pub(super) fn make_values(&mut self, ranges: impl Iterator<Item = Range<usize>>) {
        // For each new unit, the old unit at which it starts.
        let (mut units, mut starts) = (Vec::<Symbol>::new(), Vec::new());
        let mut done = 0;
        for range in ranges {
            if range.start < done || (range.is_empty() && range.start == done && done > 0) {
                continue;
            }
            units.extend(self.units[done..range.start].iter().chain([&Symbol::VALUE]));
            starts.extend(done..=range.start);
            done = range.end;
        }
        units.extend(&self.units[done..]);
        starts.extend(done..=self.units.len());
        for member in &mut self.members {
            member.bounds = starts.iter().map(|&start| member.bounds[start]).collect();
        }
        self.units = units;
    }

    /// Makes one value of each compound or list: `192.0.2.1:22`, `5 MB`, `1, 2, 3`.
    pub(super) fn join_values(&mut self, shapes: &[Shape], symbols: &Symbols) {
        let view = self.view(shapes, symbols);
        let mut ranges = Vec::new();
        let mut start = 0;
        while start < view.len() {
            let end = view.compound_end(start);
            if end > start + 1 {
                ranges.push(start..end);
            }
            start = end.max(start + 1);
        }
        if !ranges.is_empty() {
            self.make_values(ranges.into_iter());
        }
    }
}

/// Joins the rows whose units are equal, in the order of their first appearance.
pub(super) fn join_equal(rows: Vec<Row>) -> Vec<Row> {
    let mut positions: HashMap<&[Symbol], usize> = HashMap::default();
    let position = |row| {
        let Row { units, .. }: &Row = row;
        let next = positions.len();
        *positions.entry(units).or_insert(next)
    };
    let targets: Vec<usize> = rows.iter().map(position).collect();
    drop(positions);
    let mut joined: Vec<Row> = Vec::new();
    for (mut row, target) in rows.into_iter().zip(targets) {
        match joined.get_mut(target) {
            Some(first) => first.members.append(&mut row.members),
            None => joined.push(row),
        }
    }
    joined
}

/// A row with the spacing of its first member. Positions past either end hold nothing.
pub(super) struct View<'v> {
    pub units: &'v [Symbol],
    /// In a language other than English, an unknown word is as likely a verb as a name.
    pub is_foreign: bool,
    members: &'v [Member],
    bounds: &'v [u16],
    shapes: &'v [Shape<'v>],
    shape: &'v Shape<'v>,
    symbols: &'v Symbols<'v>,
}

impl View<'_> {
    pub fn len(&self) -> usize {
        self.units.len()
    }

    pub fn is_value(&self, unit: usize) -> bool {
        self.units.get(unit) == Some(&Symbol::VALUE)
    }

    pub fn facts(&self, unit: usize) -> &Facts<'_> {
        &self.symbols[self.units.get(unit).copied().unwrap_or(Symbol::VALUE)]
    }

    pub fn mark(&self, unit: usize) -> u8 {
        self.facts(unit).mark
    }

    pub fn class(&self, unit: usize) -> Option<WordClass> {
        self.facts(unit).class
    }

    /// Whether `unit` touches the one before it.
    pub fn is_glued(&self, unit: usize) -> bool {
        unit < self.len() && self.shape.is_glued(usize::from(self.bounds[unit]))
    }

    /// Whether `unit` is a word that names the value after it.
    pub fn is_key(&self, unit: usize) -> bool {
        self.class(unit).is_some() && self.mark(unit + 1) == b'=' && self.mark(unit + 2) != b'='
    }

    /// Whether the row has several words, and the lexicon knows none of them.
    fn has_only_unknown_words(&self) -> bool {
        let classes = || (0..self.len()).filter_map(|unit| self.class(unit));
        classes().count() >= 3 && classes().all(|class| class == WordClass::Name)
    }

    /// How many different words, up to [`CROWD`], the value at `unit` stands for.
    pub fn variety(&self, unit: usize) -> usize {
        const MEMBERS_SEEN: usize = 64;
        let mut words = Vec::new();
        for member in self.members.iter().step_by(self.members.len().div_ceil(MEMBERS_SEEN)) {
            let mut pieces = self.shapes[member.shape].pieces[member.range(unit)].iter();
            let Some(piece) = pieces.rfind(|piece| {
                piece.token.kind == Kind::Word && !self.symbols[piece.symbol].is_unit
            }) else {
                continue;
            };
            match piece.symbol {
                Symbol::VALUE => return CROWD,
                word if words.len() < CROWD && !words.contains(&word) => words.push(word),
                _ => {}
            }
        }
        words.len()
    }

    /// The end of the values, with their joints and units, that start at `start`.
    fn compound_end(&self, start: usize) -> usize {
        let has_lead = self.mark(start) == b'/' && self.is_glued(start + 1);
        let mut end = start + usize::from(has_lead);
        if !self.is_value(end) {
            return start;
        }
        end += 1;
        loop {
            let is_item = |unit| self.is_value(unit) && self.mark(unit + 1) != b'=';
            end += match self.mark(end) {
                0 if is_item(end) => 1,
                0 if self.facts(end).is_unit
                    && self.ends_in_number(end - 1)
                    && !self.is_key(end) =>
                {
                    1
                }
                b',' if is_item(end + 1) => 2,
                // The suffix of a version: `1.2+dfsg`, `3~rc`.
                b'+' | b'~'
                    if self.is_glued(end)
                        && self.is_glued(end + 1)
                        && self.class(end + 1) >= Some(WordClass::Name) =>
                {
                    2
                }
                // The same amount in another unit, which programs add only when it is large.
                b'(' if self.facts(end - 1).is_unit
                    && self.is_value(end + 1)
                    && self.facts(end + 2).is_unit
                    && self.mark(end + 3) == b')' =>
                {
                    4
                }
                _ => match self.joint_length(end) {
                    0 => return end,
                    length => length + 1,
                },
            };
        }
    }

    /// How many marks from `unit` on glue the value before them to another.
    fn joint_length(&self, unit: usize) -> usize {
        let is_joint = |unit| self.is_glued(unit) && b":/@-.|+#~*&%\\".contains(&self.mark(unit));
        let length = (unit..).take(3).take_while(|&unit| is_joint(unit)).count();
        if self.is_value(unit + length) && self.is_glued(unit + length) { length } else { 0 }
    }

    fn ends_in_number(&self, unit: usize) -> bool {
        let last = usize::from(self.bounds[unit + 1]).checked_sub(1);
        last.is_some_and(|last| {
            matches!(self.shape.pieces[last].token.kind, Kind::Integer | Kind::Float)
        })
    }
}
