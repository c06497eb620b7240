//! A [`DraftOutline`] lets the rules ask for the structure of a message.

use super::Draft;
use crate::mine::MinedElement;
use crate::structure::{Gap, Outline};

pub(super) struct DraftOutline<'d> {
    elements: &'d [MinedElement],
    partners: Vec<Option<usize>>,
}

impl<'d> DraftOutline<'d> {
    pub fn of_message(draft: &'d Draft) -> Self {
        let elements = &draft.elements[draft.message()];
        let (mut partners, mut open) = (vec![None; elements.len()], Vec::<usize>::new());
        for (index, mark) in elements.iter().map(|mined| mined.element.mark()).enumerate() {
            let closes = |&mut at: &mut usize| {
                matches!(
                    (elements[at].element.mark(), mark),
                    (b'(', b')') | (b'[', b']') | (b'{', b'}') | (b'"', b'"')
                )
            };
            match open.pop_if(closes) {
                Some(opener) => (partners[opener], partners[index]) = (Some(index), Some(opener)),
                None => open.extend(b"([{\"".contains(&mark).then_some(index)),
            }
        }
        Self { elements, partners }
    }
}

impl Outline for DraftOutline<'_> {
    fn len(&self) -> usize {
        self.elements.len()
    }

    fn mark(&self, index: usize) -> u8 {
        self.elements.get(index).map_or(0, |mined| mined.element.mark())
    }

    fn is_word(&self, index: usize) -> bool {
        self.elements.get(index).is_some_and(|mined| mined.element.literal().is_some())
            && self.mark(index) == 0
    }

    fn gap(&self, index: usize) -> Gap {
        if self.elements.get(index).is_some_and(|mined| mined.is_glued) {
            Gap::None
        } else {
            Gap::Space
        }
    }

    fn partner(&self, index: usize) -> Option<usize> {
        *self.partners.get(index)?
    }
}
