//! A [`Region`] is a stretch of a row that might be one value: what fills it, and where it stands.

use std::ops::Range;

use super::row::View;
use crate::vocabulary::lexicon::WordClass;

/// How far into a run without spaces its joints are looked for.
const MAX_CHUNK: usize = 12;

/// A value of several words, outside brackets, has at most this many units.
const MAX_RUN: usize = 5;

#[derive(Clone, Copy)]
pub(super) struct Region {
    /// A hash of what surrounds it. Regions with the same are siblings.
    pub context: u64,
    /// A hash of its units.
    pub filling: u64,
    pub row: u32,
    pub start: u16,
    pub end: u16,
    /// How many words the surroundings have.
    pub constants: u16,
    /// For a value, how many different words it has stood for.
    pub variety: u8,
    pub filler: Filler,
    pub place: Place,
}

impl Region {
    pub fn units(&self) -> Range<usize> {
        usize::from(self.start)..usize::from(self.end)
    }
}

/// What a region holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Filler {
    /// Already a value.
    Value,
    /// Nothing, or a mark that stands for nothing: `-`, `?`, `*`.
    Empty,
    /// A word, or several that are alike; the class is that of the least value-like.
    Words(WordClass),
    /// Words and marks with no space between: `node-[1-4]`, `gate:22`, `Owner{7}`.
    Compound,
    /// A name made of ordinary words: `New York`.
    Title,
    /// Ordinary words among other things.
    Phrase,
}

/// What stands around a region, from the place that least expects a value to the one that most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Place {
    /// Before `:` and a value, as a key would.
    Label,
    /// The first word of the message.
    Start,
    Plain,
    /// After a prekey or a colon.
    Announced,
    Bracketed,
    Quoted,
    /// After `=`.
    Assigned,
}

impl View<'_> {
    pub fn place(&self, units: &Range<usize>) -> Place {
        let before = units.start.wrapping_sub(1);
        let (opener, closer) = (self.mark(before), self.mark(units.end));
        match opener {
            b'=' if self.mark(before.wrapping_sub(1)) != b'=' => Place::Assigned,
            b'"' | b'\'' | b'`' | b'<'
                if self.mark(before.wrapping_sub(1)) == b'=' && closes(opener, closer) =>
            {
                Place::Assigned
            }
            b'"' | b'\'' | b'`' | 0x80.. if closes(opener, closer) => Place::Quoted,
            _ if closes(opener, closer) => Place::Bracketed,
            b'|' if closer == opener => Place::Announced,
            _ if closer == b':' && self.is_value(units.end + 1) && opener != b':' => Place::Label,
            _ if units.start == 0 => Place::Start,
            b':' if self.class(before.wrapping_sub(1)).is_some()
                && matches!(closer, 0 | b',' | b';')
                && (closer != 0 || units.end == self.len()) =>
            {
                Place::Announced
            }
            _ if self.facts(before).is_prekey => Place::Announced,
            _ => Place::Plain,
        }
    }

    pub fn filler(&self, units: &Range<usize>) -> Filler {
        let has = |test: &dyn Fn(usize) -> bool| units.clone().any(test);
        let has_value = has(&|unit| self.is_value(unit));
        let Some(least) = units.clone().filter_map(|unit| self.class(unit)).min() else {
            return match units.len() {
                _ if !has_value => Filler::Empty,
                1 => Filler::Value,
                _ => Filler::Words(WordClass::Identifier),
            };
        };
        let is_label = |unit| {
            self.class(unit).is_some() && self.mark(unit + 1) == b':' && self.is_value(unit + 2)
        };
        let is_list = units.len() >= 3
            && units.clone().skip(1).step_by(2).all(|unit| self.mark(unit) == b',');
        let has_marks = has(&|unit| self.mark(unit) != 0);
        match least {
            WordClass::Name if self.is_foreign && units.len() == 1 => {
                Filler::Words(WordClass::Common)
            }
            WordClass::Name if self.is_foreign && self.is_spaced(units) => Filler::Phrase,
            _ if units.len() == 1 => Filler::Words(least),
            _ if has(&|unit| self.is_key(unit)) => Filler::Phrase,
            _ if is_list => Filler::Words(least.max(WordClass::Name)),
            _ if !self.is_spaced(units) && (least <= WordClass::Code || has(&is_label)) => {
                Filler::Compound
            }
            _ if !has_marks && least < WordClass::Name && self.is_title(units) => Filler::Title,
            _ if self.class(units.start) == Some(WordClass::State) => {
                Filler::Words(WordClass::State)
            }
            _ if self.is_spaced(units) && (least <= WordClass::Code || has_marks) => Filler::Phrase,
            // A word beside a value may as well be its unit or its label.
            _ if has_value && self.is_spaced(units) => Filler::Title,
            _ => Filler::Words(least),
        }
    }

    fn is_capitalised(&self, unit: usize) -> bool {
        let word = self.facts(unit).text;
        word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase)
    }

    /// Capitalised words, with perhaps a particle between: `New York`, `Carol de la Cruz`.
    fn is_title(&self, units: &Range<usize>) -> bool {
        let may_be_inside = |unit| {
            self.is_value(unit) || self.is_capitalised(unit) || self.facts(unit).text.len() <= 3
        };
        (self.is_value(units.start) || self.is_capitalised(units.start))
            && self.is_capitalised(units.end - 1)
            && units.clone().all(may_be_inside)
    }

    fn is_spaced(&self, units: &Range<usize>) -> bool {
        units.clone().skip(1).any(|unit| !self.is_glued(unit))
    }

    /// Each word that is no key, and each value.
    pub fn single_units(&self) -> impl Iterator<Item = Range<usize>> {
        let may_vary = |&unit: &usize| {
            self.is_value(unit) || (self.class(unit).is_some() && !self.is_key(unit))
        };
        (0..self.len()).filter(may_vary).map(|unit| unit..unit + 1)
    }

    /// The single units, and the empty or longer stretches that a value could fill.
    pub fn stretches(&self) -> Vec<Range<usize>> {
        let mut all: Vec<_> = self.single_units().collect();
        self.push_enclosed(&mut all);
        for start in 0..=self.len() {
            let before = start.wrapping_sub(1);
            let is_announced =
                self.facts(before).is_prekey || matches!(self.mark(before), b'=' | b':');
            let is_between_words = self.class(before).is_some() && self.class(start).is_some();
            if (is_announced || is_between_words || self.mark(before) == b'|')
                && !self.is_value(start)
            {
                all.push(start..start);
            }
            if self.mark(before) == b'='
                || (self.mark(before) == b':' && self.class(before.wrapping_sub(1)).is_some())
            {
                all.push(self.without_quotes(start..self.assigned_end(start)));
            }
            if start < self.len()
                && (!self.is_glued(start)
                    || is_announced
                    || matches!(self.mark(before), b'|' | b','))
            {
                self.push_chunk(start, &mut all);
                self.push_runs(start, is_announced, &mut all);
            }
        }
        all.sort_unstable_by_key(|units| (units.start, units.end));
        all.dedup();
        all
    }

    /// `units` with the values on either side that they would join if they became one.
    pub fn with_neighbours(&self, units: &Range<usize>) -> Range<usize> {
        let joint = |unit| usize::from(b"|,".contains(&self.mark(unit)));
        let before = units.start.wrapping_sub(1);
        let (left, right) = (before.wrapping_sub(joint(before)), units.end + joint(units.end));
        (if self.is_value(left) { left } else { units.start })..(if self.is_value(right) {
            right + 1
        } else {
            units.end
        })
    }

    /// The value of each `key=value`: what is in its quotes or brackets, or else up to a space.
    pub fn assigned(&self) -> Vec<Range<usize>> {
        let mut values: Vec<Range<usize>> = Vec::new();
        for key in (0..self.len()).filter(|&key| self.is_key(key)) {
            let start = key + 2;
            let mut value = start..self.assigned_end(start);
            if value.len() > 2
                && self.mark(start) != 0
                && closes(self.mark(start), self.mark(value.end - 1))
            {
                value = start + 1..value.end - 1;
            } else if let Some(space) = value.clone().skip(1).find(|&unit| !self.is_glued(unit)) {
                value.end = space;
            }
            let has_pairs = value.clone().any(|unit| self.is_key(unit));
            if !has_pairs && values.last().is_none_or(|last| last.end <= key) {
                values.push(value);
            }
        }
        values
    }

    /// What stands between each pair of brackets or quotes.
    fn push_enclosed(&self, all: &mut Vec<Range<usize>>) {
        let mut open: Vec<usize> = Vec::new();
        for unit in 0..self.len() {
            let mark = self.mark(unit);
            let mut recent = open.iter().enumerate().rev().take(4);
            if let Some((depth, &opener)) =
                recent.find(|&(_, &opener)| closes(self.mark(opener), mark))
            {
                all.push(opener + 1..unit);
                open.truncate(depth);
            } else if b"([{<\"'`".contains(&mark) {
                open.push(unit);
            }
        }
    }

    /// The end of the value of a pair: a separator, the next key, or a bracket that it did not open.
    fn assigned_end(&self, start: usize) -> usize {
        let mut depth = 0;
        let ends = |&unit: &usize| match self.mark(unit) {
            b'(' | b'[' | b'{' => {
                depth += 1;
                false
            }
            b')' | b']' | b'}' => {
                depth -= 1;
                depth < 0
            }
            b',' | b';' | b'|' => depth == 0,
            _ => depth == 0 && self.is_key(unit) && !self.is_glued(unit),
        };
        (start..self.len()).find(ends).unwrap_or(self.len())
    }

    /// The units from `start` to the next space, less the punctuation of the sentence.
    fn push_chunk(&self, start: usize, all: &mut Vec<Range<usize>>) {
        let end = (start + 1..self.len()).find(|&unit| !self.is_glued(unit)).unwrap_or(self.len());
        let end = end - usize::from(b",;:.".contains(&self.mark(end - 1)));
        let is_placeholder = end == start + 1 && b"-?*/".contains(&self.mark(start));
        let is_enclosed = closes(self.mark(start), self.mark(end.wrapping_sub(1)));
        if is_placeholder
            || (end > start + 1 && (!is_enclosed || self.mark(start.wrapping_sub(1)) == b'='))
        {
            all.push(self.without_quotes(start..end));
        }
        // Only one side of `name:arch` or `host:port` may be the odd one.
        for joint in
            (start + 2..end.min(start + MAX_CHUNK)).filter(|&joint| self.mark(joint) == b':')
        {
            all.push(start..joint);
        }
    }

    fn without_quotes(&self, units: Range<usize>) -> Range<usize> {
        let mark = self.mark(units.start);
        let is_quoted =
            units.len() > 1 && matches!(mark, b'"' | b'\'') && self.mark(units.end - 1) == mark;
        if is_quoted { units.start + 1..units.end - 1 } else { units }
    }

    /// Names of several words, and lists.
    fn push_runs(&self, start: usize, is_announced: bool, all: &mut Vec<Range<usize>>) {
        let is_item =
            |unit| self.is_value(unit) || (self.class(unit).is_some() && !self.is_key(unit));
        let is_name =
            |unit| is_item(unit) && self.class(unit).is_none_or(|class| !class.is_prose());
        let before = start.wrapping_sub(1);

        let commas = (start..)
            .step_by(2)
            .take_while(|&unit| is_item(unit) && (unit == start || self.mark(unit - 1) == b','));
        if self.mark(before) != b','
            && let Some(last) = commas.last()
        {
            all.push(start..last + 1);
        }
        if !is_name(before) && is_name(start) {
            all.push(start..(start..).find(|&unit| !is_name(unit)).unwrap_or(start));
        }
        if start > 0 && (self.is_capitalised(start) || self.is_value(start)) {
            let ends =
                (start..start + MAX_RUN).take_while(|&unit| is_item(unit)).map(|last| last + 1);
            all.extend(ends.map(|end| start..end).filter(|units| self.is_title(units)));
        }
        if is_announced || start == 0 {
            let is_part = |&unit: &usize| {
                is_item(unit) && self.class(unit).is_none_or(|class| class > WordClass::State)
            };
            all.extend((start..start + MAX_RUN).take_while(is_part).map(|last| start..last + 1));
        }
    }
}

fn closes(opener: u8, closer: u8) -> bool {
    match opener {
        b'(' => closer == b')',
        b'[' => closer == b']',
        b'{' => closer == b'}',
        b'<' => closer == b'>',
        b'`' => matches!(closer, b'`' | b'\''),
        b'"' | b'\'' | 0x80.. => closer == opener,
        _ => false,
    }
}
