//! A *template* is a pattern and one of its cases, shown without the header and with `<*>` for
//! each variable. It depends on the pattern file alone, so a line has the same template whether
//! it was mined or matched.

use foldhash::HashMap;
use rayon::prelude::*;

use super::{Case, Element, Matcher, Pattern};
use crate::scan;
use crate::structure::{Gap, is_quote};

/// The templates of some patterns.
#[derive(Debug, Default)]
pub(crate) struct Templates(Vec<Vec<String>>);

impl Templates {
    pub fn of<'p>(patterns: impl IntoParallelIterator<Item = &'p Pattern>) -> Self {
        let of_pattern = |pattern: &Pattern| {
            let gaps = gaps_of_example(pattern).unwrap_or_else(|| usual_gaps(pattern.elements()));
            let cases = 0..pattern.cases.len().max(1);
            cases.map(|case| spell(pattern, pattern.cases.get(case), &gaps)).collect()
        };
        let mut all: Vec<Vec<String>> = patterns.into_par_iter().map(of_pattern).collect();

        // One message under two headers has two examples, which may be spaced differently.
        let mut spellings: HashMap<String, String> = HashMap::default();
        let squeezed = |template: &str| template.replace([' ', '\t'], "");
        for template in all.iter().flatten() {
            let spelling = spellings.entry(squeezed(template)).or_insert_with(|| template.clone());
            if template < spelling {
                spelling.clone_from(template);
            }
        }
        all.iter_mut()
            .flatten()
            .for_each(|template| template.clone_from(&spellings[&squeezed(template)]));
        Self(all)
    }

    /// The template of a pattern and a case, by their positions.
    pub fn get(&self, pattern: usize, case: Option<usize>) -> &str {
        &self.0[pattern][case.unwrap_or(0)]
    }
}

fn spell(pattern: &Pattern, case: Option<&Case>, gaps: &[Gap]) -> String {
    let mut template = String::new();
    for (index, element) in pattern.elements().iter().enumerate().skip(pattern.header_length()) {
        match gaps[index] {
            _ if template.is_empty() => {}
            Gap::None => {}
            Gap::Space => template.push(' '),
            Gap::Tab => template.push('\t'),
        }
        let mut conditions = case.iter().flat_map(|case| &case.conditions);
        match (element, conditions.find(|condition| condition.field == pattern.name_at(index))) {
            (Element::Literal(text), _) => template += text,
            (_, Some(condition)) => template += &condition.values.join("|"),
            _ => template += "<*>",
        }
    }
    template
}

/// The gap before each element, in the first example that matches.
fn gaps_of_example(pattern: &Pattern) -> Option<Vec<Gap>> {
    if pattern.mode.any_order {
        return None;
    }
    let matcher = Matcher::alone(pattern.bare());
    let mut searcher = matcher.searcher();
    pattern.examples.iter().find_map(|example| {
        let found = searcher.find(example.first_line())?;
        let gap = |index: usize| {
            let (text, offset) = found.place_of(index);
            let blanks =
                text[..offset].iter().rev().take_while(|&&byte| scan::is_blank(byte)).count();
            let gap = Gap::of(&text[offset - blanks..offset]);
            let follows =
                |marks: &[u8]| index > 0 && marks.contains(&pattern.elements()[index - 1].mark());
            let follows_empty = index > 0 && found.tokens_at(index - 1).is_empty();
            match found.tokens_at(index) {
                // An empty value has left no gap of its own.
                [] if follows(b"=([{<\"'`|") => Gap::None,
                [] if follows(b",;")
                    && !text.windows(2).any(|pair| matches!(pair, b", " | b"; ")) =>
                {
                    Gap::None
                }
                [] if offset == text.len() => Gap::Space,
                _ if follows_empty && b",;".contains(&pattern.elements()[index].mark()) => {
                    Gap::None
                }
                _ => gap,
            }
        };
        Some((0..pattern.elements().len()).map(gap).collect())
    })
}

/// The gaps that most logs would have.
fn usual_gaps(elements: &[Element]) -> Vec<Gap> {
    let mut open_quote = None;
    let mut clings_to_next = false;
    let gap = |element: &Element| {
        let mark = element.mark();
        let closes_quote = open_quote.take_if(|open| *open == mark).is_some();
        let opens_quote = is_quote(mark) && !closes_quote && open_quote.is_none();
        open_quote = open_quote.or(opens_quote.then_some(mark));
        let clings =
            std::mem::replace(&mut clings_to_next, opens_quote || b"([{<=/@".contains(&mark));
        if clings || closes_quote || b")]}>=/@,;:.!?%".contains(&mark) {
            Gap::None
        } else {
            Gap::Space
        }
    };
    elements.iter().map(gap).collect()
}
