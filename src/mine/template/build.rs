//! Makes the elements of a template from the nodes of a path.

use std::ops::Range;

use super::element::{MinedElement, Sample, common_type, literal, slot, wide_slot};
use crate::mine::limits::ODD_ONE_IN;
use crate::mine::shape::Shape;
use crate::mine::symbols::{Symbols, is_random};
use crate::mine::tree::{Member, Path, Role};
use crate::pattern::{Element, Extent, Mode, Slot, SlotType};
use crate::scan;
use crate::secret::MASK;
use crate::structure::{Outline, is_bracket, is_quote};

/// One kind of message.
pub(crate) struct Template {
    pub elements: Vec<MinedElement>,
    /// For each element, the nodes of its path that it stands for.
    pub(in crate::mine) nodes: Vec<Range<usize>>,
    pub mode: Mode,
    /// Positions among the entries, in order.
    pub entries: Vec<usize>,
}

/// The template of a path. A few odd lines that would widen a typed slot get a second one, which
/// differs only in its types.
pub(in crate::mine) fn templates(
    path: &Path,
    shapes: &[Shape],
    symbols: &Symbols,
) -> Vec<Template> {
    let mut members: Vec<&Member> = path.members.iter().collect();
    members.sort_unstable_by_key(|member| member.shape);
    let all = Builder { path, shapes, symbols, members };
    let mut is_odd = vec![false; all.members.len()];
    (0..path.len())
        .filter(|&index| path.is_slot(index))
        .for_each(|index| all.mark_odd(index, &mut is_odd));
    let those = |odd: bool| {
        all.members
            .iter()
            .zip(&is_odd)
            .filter(move |&(_, &it)| it == odd)
            .map(|(&member, _)| member)
    };
    if those(true).next().is_none() || those(false).next().is_none() {
        return vec![all.template()];
    }
    let usual = Builder { members: those(false).collect(), ..all };
    vec![
        usual.template(),
        Template { entries: those(true).map(|member| member.shape).collect(), ..all.template() },
    ]
}

struct Builder<'a> {
    path: &'a Path,
    shapes: &'a [Shape<'a>],
    symbols: &'a Symbols<'a>,
    members: Vec<&'a Member>,
}

impl<'a> Builder<'a> {
    fn samples(&self, nodes: Range<usize>) -> impl Iterator<Item = Sample<'a>> {
        self.members.iter().map(move |member| Sample {
            shape: &self.shapes[member.shape],
            tokens: member.tokens(nodes.clone()),
        })
    }

    /// Marks the members without which the slot at `index` would hold only numbers, addresses or
    /// quotations.
    fn mark_odd(&self, index: usize, is_odd: &mut [bool]) {
        let unquoted = self.samples(index..index + 1).filter(|sample| !sample.is_quoted());
        // A slot that holds its own quotes could end at one of them, if a quote comes next.
        let most = match self.path.mark(index + 1) {
            b'"' => self.path.lines.saturating_sub(1),
            _ => self.path.lines / ODD_ONE_IN,
        };
        if (1..=most).contains(&unquoted.fold(0, |sum, it| it.shape.count.saturating_add(sum))) {
            return self
                .samples(index..index + 1)
                .zip(is_odd)
                .for_each(|(sample, is_odd)| *is_odd |= !sample.is_quoted());
        }
        let is_typed = |sample: &Sample| {
            sample
                .slot_type(self.symbols)
                .is_some_and(|it| it <= SlotType::Float && it != SlotType::Email)
        };
        let (typed, others): (Vec<_>, Vec<_>) = self.samples(index..index + 1).partition(is_typed);
        let odd_lines =
            others.iter().fold(0_u64, |sum, sample| sum.saturating_add(sample.shape.count));
        let would_widen = || {
            let all: Vec<_> = self.samples(index..index + 1).collect();
            common_type(&typed, self.symbols) < Some(SlotType::String)
                && common_type(&all, self.symbols).is_none_or(|it| it == SlotType::String)
        };
        if odd_lines > 0 && odd_lines <= self.path.lines / ODD_ONE_IN && would_widen() {
            self.samples(index..index + 1)
                .zip(is_odd)
                .for_each(|(sample, is_odd)| *is_odd |= !is_typed(&sample));
        }
    }

    fn template(&self) -> Template {
        let path = self.path;
        let by_characters = self.cuts_unspaced_text();
        let (mut elements, mut nodes) = (Vec::new(), Vec::new());
        let mut start = 0;
        while start < path.len() {
            let continues = |&index: &usize| {
                path.is_slot(index) == path.is_slot(start)
                    && self.is_inside_unspaced_text(index).all(|it| it)
            };
            let end = start + 1 + (start + 1..path.len()).take_while(continues).count();
            if path.is_slot(start) {
                let is_text = (start..end).any(|index| path.held(index).is_text);
                elements.extend(self.slots(
                    &self.samples(start..end).collect::<Vec<_>>(),
                    is_text,
                    by_characters,
                ));
            } else {
                let is_kept = path.nodes[start].role == Role::Kept;
                let word = self.samples(start..end).next();
                elements.extend(word.map(|word| MinedElement { is_kept, ..literal(&word) }));
            }
            nodes.resize(elements.len(), start..end);
            start = end;
        }
        self.open_stray_brackets(&mut elements);
        if let Some(MinedElement { element: Element::Slot(slot), .. }) = elements.last_mut()
            && slot.is_span()
        {
            slot.extent = Extent::Rest;
        }
        let mode = Mode { by_characters, any_order: path.any_order };
        Template {
            elements,
            nodes,
            mode,
            entries: self.members.iter().map(|member| member.shape).collect(),
        }
    }

    /// One slot, but for the quotes that all samples have, or the colon between an address and a port.
    fn slots(&self, samples: &[Sample], is_text: bool, by_characters: bool) -> Vec<MinedElement> {
        let each = |pick: &dyn Fn(&Sample<'_>) -> Range<usize>| -> Vec<Sample> {
            samples
                .iter()
                .map(|sample| Sample { shape: sample.shape, tokens: pick(sample) })
                .collect()
        };
        let first = &samples[0];
        if samples
            .iter()
            .all(|sample| sample.is_quoted() && sample.first().text() == first.first().text())
        {
            let inside =
                self.slots(&each(&|sample| sample.trimmed(1, 1).tokens), is_text, by_characters);
            [vec![literal(&first.first())], inside, vec![literal(&first.last())]].concat()
        } else if !is_text && samples.iter().all(Sample::is_endpoint) {
            let [address, port] = [each(&|it| it.first().tokens), each(&|it| it.last().tokens)];
            let slot = |samples| self.slot(samples, false, by_characters);
            vec![slot(&address), literal(&first.trimmed(1, 1)), slot(&port)]
        } else {
            vec![self.slot(samples, is_text, by_characters)]
        }
    }

    fn slot(&self, samples: &[Sample], is_text: bool, by_characters: bool) -> MinedElement {
        let is_cut = |sample: &Sample| {
            scan::is_unspaced(sample.text().as_bytes())
                || sample.tokens.clone().any(|index| sample.shape.is_folded(index))
        };
        // The secret behind a mask has any marks in it, and between quotes also spaces.
        let is_mask = |sample: &&Sample| {
            sample.text().contains(MASK) && sample.slot_type(self.symbols) == Some(SlotType::String)
        };
        if let Some(mask) = samples.iter().find(is_mask) {
            let before = mask.tokens.start.checked_sub(1).map_or(0, |index| mask.shape.mark(index));
            return wide_slot(samples, is_text || is_quote(before) || before == b'\\');
        }
        match common_type(samples, self.symbols).filter(|_| !is_text) {
            // The next digest may have a `+` in it, and the next name more characters.
            Some(SlotType::String)
                if samples.iter().all(|sample| is_random(sample.text()))
                    || by_characters && samples.iter().any(is_cut) =>
            {
                slot(samples, Slot::new(SlotType::NotSpace))
            }
            Some(slot_type) => slot(samples, Slot::new(slot_type)),
            None => wide_slot(samples, is_text),
        }
    }

    /// For each member, whether the node at `index` starts inside what the scanner takes for one word.
    fn is_inside_unspaced_text(&self, index: usize) -> impl Iterator<Item = bool> {
        self.samples(index..index).map(|Sample { shape, tokens }| {
            let is_wide = |at: usize| {
                shape.tokens[at].kind == scan::Kind::Word
                    && scan::is_ideographic(shape.text_of(at..at + 1).as_bytes())
            };
            shape.is_glued(tokens.start) && is_wide(tokens.start - 1) && is_wide(tokens.start)
        })
    }

    /// Whether an element must begin inside such a word.
    fn cuts_unspaced_text(&self) -> bool {
        let path = self.path;
        let is_cut = |index: usize| {
            let inside = self.is_inside_unspaced_text(index).filter(|&it| it).count();
            inside > 0
                && (inside < self.members.len() || path.is_slot(index) != path.is_slot(index - 1))
        };
        self.members.iter().any(|member| !self.shapes[member.shape].text.is_ascii())
            && (1..path.len()).any(is_cut)
    }

    /// Beside a wide slot, a bracket without a partner would take half a pair of another message.
    fn open_stray_brackets(&self, elements: &mut [MinedElement]) {
        let is_wide = |mined: &MinedElement| {
            mined
                .element
                .slot()
                .is_some_and(|slot| slot.is_span() || slot.slot_type == SlotType::NotSpace)
        };
        let brackets = self.path.nodes.iter().filter(|node| is_bracket(node.mark));
        if brackets.clone().any(|node| node.role == Role::Text) && elements.iter().any(is_wide) {
            let literals = elements.iter_mut().filter(|mined| is_bracket(mined.element.mark()));
            for (mined, _) in literals.zip(brackets).filter(|(_, node)| node.role == Role::Text) {
                mined.element = Element::Slot(Slot::new(SlotType::NotSpace));
            }
        }
    }
}
