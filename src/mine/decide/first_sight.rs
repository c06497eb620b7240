//! The stretches that are values at first sight, with no sibling to show it.

use std::ops::Range;

use super::decision::{Decision, Reason};
use crate::mine::clue::Spelling;
use crate::mine::limits::{MIN_DUMP_ITEMS, MIN_LIST_NAMES, MIN_LIST_VALUES};
use crate::mine::options::Merge;
use crate::mine::overrides::Override;
use crate::mine::symbols::{SymbolFacts, Symbols, is_random};
use crate::mine::tree::{Node, Path, Role};
use crate::pattern::SlotType;
use crate::secret::MASK;
use crate::structure::{Outline, is_quote};
use crate::vocabulary::{Term, lexicon};

/// The values of a path that has one member. The classic merge knows only those that the user masks.
pub(super) fn values(
    position: usize,
    path: &Path,
    symbols: &Symbols,
    merge: Merge,
) -> Vec<Decision> {
    let sight = FirstSight { path, symbols, request: path.request(symbols) };
    let mut decisions = Vec::new();
    let mut start = 0;
    while start <= path.len() {
        let found =
            sight.masked(start).or_else(|| sight.value(start).filter(|_| merge == Merge::Evidence));
        let is_free = |nodes: &Range<usize>| {
            path.nodes[nodes.clone()].iter().all(|node| node.role != Role::Kept)
        };
        match found.filter(|(end, _)| is_free(&(start..*end))) {
            Some((end, reason)) => {
                if end != start + 1 || !path.is_slot(start) || reason.is_text() {
                    decisions.push(Decision::alone(position, start..end, reason));
                }
                start = end.max(start + 1);
            }
            None => start += 1,
        }
    }
    decisions
}

/// Each method gives the end of the value that starts at `start`, if one of its kind does.
struct FirstSight<'a> {
    path: &'a Path,
    symbols: &'a Symbols<'a>,
    /// Where the method of an HTTP request stands.
    request: Option<usize>,
}

impl FirstSight<'_> {
    fn facts(&self, index: usize) -> &SymbolFacts<'_> {
        &self.symbols[self.path.symbol(index)]
    }

    fn masked(&self, start: usize) -> Option<(usize, Reason)> {
        let is_masked = |index| self.facts(index).overridden == Some(Override::Mask);
        let mut end = start;
        while !self.path.ends_at(end)
            && (is_masked(end) && is_masked(self.path.after(end) - 1)
                || end > start && self.path.is_slot(end) && self.path.is_glued(end))
        {
            end = self.path.after(end);
            if !self.path.is_glued(end) {
                break;
            }
        }
        (end > start).then_some((end, Reason::Masked))
    }

    fn value(&self, start: usize) -> Option<(usize, Reason)> {
        let with = |reason: Reason| move |end| (end, reason);
        (self.command(start).map(with(Reason::Command)))
            .or_else(|| self.column(start).map(with(Reason::Form)))
            .or_else(|| self.printed(start).map(with(Reason::Printed)))
            .or_else(|| self.dump(start).map(with(Reason::Printed)))
            .or_else(|| self.system_error(start).map(with(Reason::SystemError)))
            .or_else(|| self.quoted(start).map(with(Reason::Quoted)))
            .or_else(|| self.list(start).filter(|_| self.request.is_none()).map(with(Reason::List)))
            .or_else(|| self.bar(start).map(with(Reason::Bar)))
            .or_else(|| self.assigned(start).map(with(Reason::Assigned)))
            .or_else(|| self.joined_id(start).map(with(Reason::Form)))
            .or_else(|| self.word(start).map(|reason| (start + 1, reason)))
    }

    /// A command line runs to the end, unless more pairs follow it. So does a statement in SQL.
    fn command(&self, start: usize) -> Option<usize> {
        let path = self.path;
        let (lead, key) = (path.mark_before(start), self.facts(start.wrapping_sub(2)));
        if !matches!(lead, b'=' | b':' | b'(') || path.ends_at(start) || is_quote(path.mark(start))
        {
            return None;
        }
        let is_sql = lexicon::opens_statement(self.facts(start).text)
            && (key.announces_command
                || self.facts(start).text.bytes().all(|byte| byte.is_ascii_uppercase())
                    && start + 2 < path.len());
        if !key.announces_command && !is_sql {
            return None;
        }
        let level = || std::iter::successors(Some(start), |&index| Some(path.after(index)));
        let end = path.level_end(start);
        let is_program = path.held(start).has(SlotType::Path);
        let is_command = match lead {
            b'(' => !path.is_glued(start - 1) && end + 1 == path.len(),
            b':' => {
                !path.is_glued(start)
                    && (is_sql || is_program || key.text.to_lowercase().starts_with('c'))
            }
            _ => {
                is_sql
                    || is_program
                    || !level()
                        .take_while(|&index| index < end)
                        .any(|index| !path.is_glued(index) && path.assigns(index))
            }
        };
        is_command.then_some(end)
    }

    /// A column after the method in the W3C's row: `GET /path query port user client …`.
    fn column(&self, start: usize) -> Option<usize> {
        let path = self.path;
        let next = |&start: &usize| {
            let glued = std::iter::successors(Some(start), |&index| Some(path.after(index)));
            glued.skip(1).find(|&index| index >= path.len() || !path.is_glued(index))
        };
        let columns =
            || std::iter::successors(self.request, next).take_while(|&index| index < path.len());
        let holds = |column, types: &[SlotType]| {
            columns().nth(column).is_some_and(|at| types.iter().any(|&it| path.held(at).has(it)))
        };
        let is_row = columns().skip(1).any(|column| column == start)
            && holds(3, &[SlotType::Integer])
            && holds(5, &[SlotType::Ipv4, SlotType::Ipv6]);
        is_row.then(|| next(&start))?
    }

    /// The inside of `40%|####  |` or `[===>  ] 40%`.
    fn bar(&self, start: usize) -> Option<usize> {
        let path = self.path;
        if !matches!(path.mark_before(start), b'|' | b'[') {
            return None;
        }
        let is_drawn = |&index: &usize| {
            let text = self.facts(index).text;
            b"#=>-.".contains(&path.mark(index))
                || !text.is_empty() && text.chars().all(|c| ('\u{2500}'..='\u{259f}').contains(&c))
        };
        let end = start + (start..path.len()).take_while(is_drawn).count();
        let has_share = path.mark_before(start - 1) == b'%' || path.mark(end + 2) == b'%';
        (matches!(path.mark(end), b'|' | b']') && end > start && has_share).then_some(end)
    }

    /// The inside of `<Task 'x' done>`, as Python and Ruby print an object.
    fn printed(&self, start: usize) -> Option<usize> {
        let path = self.path;
        let inside =
            path.inside(start.wrapping_sub(1)).filter(|_| path.mark_before(start) == b'<')?;
        let has_name = path.mark(start) == 0 && inside.len() > 1 && !path.is_glued(start + 1);
        let is_tag = path.mark(inside.end - 1) == b'/'
            || path.is_glued(inside.end + 1) && path.mark(inside.end + 1) == b'<';
        (has_name && !is_tag).then_some(inside.end)
    }

    /// A printed map or list of Python's, or an object with many items. JSON is written to be
    /// read, so its keys stay.
    fn dump(&self, start: usize) -> Option<usize> {
        let path = self.path;
        let is_name = path.is_slot(start) || path.spelling(start) >= Some(Spelling::Code);
        let has_name = is_name && (path.mark(start + 1) == b'{' || path.is_glued(start + 1));
        let open = start + usize::from(has_name);
        let inside = path.inside(open).filter(|_| path.words_before(start) > 0)?;
        let items =
            || inside.clone().filter(|&index| matches!(path.mark(index), b'=' | b':')).count();
        let is_dump = match (path.mark(open), path.mark(inside.start)) {
            (b'{' | b'[', b'\'') => !path.is_glued(open) || !has_name,
            (_, b'"') => false,
            (b'{', _) => items() >= MIN_DUMP_ITEMS,
            (b'[', _) => {
                has_name && path.is_slot(start) && inside.clone().any(|index| path.assigns(index))
            }
            _ => false,
        };
        is_dump.then_some(inside.end + 1)
    }

    /// What `strerror` says, after the mark that introduces it. In a message with no value before
    /// it, that text is most of what is said.
    fn system_error(&self, start: usize) -> Option<usize> {
        let path = self.path;
        if !matches!(path.mark_before(start), b':' | b'(' | b'=' | b']' | b'-')
            || !path.is_word(start + 1)
            || !(0..start).any(|index| path.is_slot(index))
            || path.words_before(start) == 0
        {
            return None;
        }
        let words = (start..path.len())
            .take_while(|&index| path.is_word(index))
            .map(|index| self.facts(index).text);
        let end = start + words.clone().count();
        lexicon::is_system_error(words).then_some(end)
    }

    /// What is in quotes, unless it is a sentence: that may be the message itself.
    fn quoted(&self, start: usize) -> Option<usize> {
        let (path, open) = (self.path, start.wrapping_sub(1));
        let inside = path.inside(open).filter(|_| path.sign_of_key(open).is_none())?;
        let is_assigned_address = path.mark(open) == b'<' && path.mark_before(open) == b'=';
        if !is_quote(path.mark(open)) && !is_assigned_address {
            return None;
        }
        let is_spaced = inside.clone().skip(1).any(|index| !path.is_glued(index));
        let is_prose = |index: usize| path.spelling(index).is_some_and(|it| it <= Spelling::Common);
        let is_state = inside.len() == 1 && path.spelling(start) == Some(Spelling::State);
        let is_next_in_row = path.mark_before(open) == b'"' && path.is_slot(open.wrapping_sub(2));
        let is_record = || path.is_record(inside.clone());
        let is_value = match is_spaced {
            true if path.mark(open) == b'<' => false,
            false => {
                !is_state
                    && (open > 0
                        || !is_prose(start)
                        || path.is_word(inside.end + 1) && !path.assigns(inside.end + 1))
            }
            true => {
                path.is_slot(start)
                    || is_next_in_row
                    || path.sign_of_key(start).is_some_and(|sign| path.is_glued(sign + 1))
                        && !is_record()
                    || !inside.clone().any(is_prose) && !is_record()
            }
        };
        is_value.then_some(inside.end)
    }

    /// Many values of one type in a row, or several names with nothing but commas between them.
    fn list(&self, start: usize) -> Option<usize> {
        let path = self.path;
        let step = 1 + usize::from(path.mark(start + 1) == b',');
        let items = |fits: &dyn Fn(usize) -> bool| {
            let follows = |&item: &usize| {
                item == start
                    || (step == 1 || path.mark(item - 1) == b',') && !path.nodes[item].starts_cell
            };
            (start..path.len())
                .step_by(step)
                .take_while(|item| follows(item) && fits(*item))
                .count()
        };
        let values =
            items(&|item| path.is_slot(item) && path.held(item).has_same_types(path.held(start)));
        let is_name = |item: usize| {
            path.nodes[item].is_free_word()
                && path.spelling(item) >= Some(Spelling::Common)
                && (item == start || path.is_glued(item))
        };
        let count = match values {
            MIN_LIST_VALUES.. => values,
            _ if step == 2 && path.mark_before(start) == b':' => {
                Some(items(&|item| path.is_slot(item) || is_name(item)))
                    .filter(|&names| names >= MIN_LIST_NAMES && !path.is_slot(start + 2))?
            }
            _ => return None,
        };
        Some(start + (count - 1) * step + 1)
    }

    /// The value of `key=value`. A verb or a state waits for a sibling, since it names the event,
    /// and so does the first word of a sentence.
    fn assigned(&self, start: usize) -> Option<usize> {
        let path = self.path;
        let key = start
            .checked_sub(2)
            .filter(|&key| path.nodes[key].role == Role::Key && path.assigns(key))?;
        let value = path.value_after(key + 1);
        let nodes = &path.nodes[value.clone()];
        let is_prose = |index: usize| {
            path.nodes.get(index).is_some_and(Node::is_free_word)
                && path.spelling(index) <= Some(Spelling::Common)
        };
        let is_value = match nodes {
            _ if is_prose(start) && is_prose(value.end) && !self.facts(key).announces_user => false,
            [word] if word.spelling.is_some_and(|it| it <= Spelling::State) => {
                self.facts(key).announces_user
            }
            _ => {
                nodes.iter().all(|node| node.role == Role::Text)
                    && nodes.iter().any(Node::is_free_word)
            }
        };
        is_value.then_some(value.end)
    }

    /// A digest in Base64 or a version, which the scanner cut at a `+` or a `~`.
    fn joined_id(&self, start: usize) -> Option<usize> {
        let path = self.path;
        let is_piece =
            |index: usize| path.is_slot(index) || path.spelling(index) >= Some(Spelling::Capitals);
        let is_joint = |&index: &usize| {
            matches!(path.mark(index), b'+' | b'~')
                && path.is_glued(index)
                && path.is_glued(index + 1)
                && is_piece(index + 1)
        };
        let end =
            (start + 1..).step_by(2).take_while(is_joint).last().filter(|_| is_piece(start))? + 2;
        (start..end)
            .any(|index| {
                path.held(index).has(SlotType::String) || is_random(self.facts(index).text)
            })
            .then_some(end)
            .filter(|&end| !path.has_only_word_in(&(start..end)))
    }

    fn word(&self, index: usize) -> Option<Reason> {
        let (path, facts) = (self.path, self.facts(index));
        if facts.text == "-" {
            return self.is_missing_value(index).then_some(Reason::Dash);
        }
        // A mask is a value in any role, also after the `\n` of a string.
        if facts.text.contains(MASK) && path.is_word(index) {
            return Some(Reason::Form);
        }
        path.nodes.get(index).filter(|node| node.is_free_word())?;
        // `null value in …` is prose, and `app.pool.size : 8` names a setting.
        let opens_sentence = index == 0
            && facts.value == Some(SlotType::String)
            && (lexicon::is_constant(facts.text) && path.is_word(1)
                || path.mark(1) == b':' && path.is_slot(2));
        if facts.value.is_some() && !opens_sentence || facts.text == "None" && index > 0 {
            Some(Reason::Form)
        } else {
            self.is_announced(index).then_some(Reason::Announced)
        }
    }

    /// A dash holds the place of a missing value in a row of values.
    fn is_missing_value(&self, index: usize) -> bool {
        let path = self.path;
        let is_dash = |index: usize| {
            self.facts(index).text == "-" && !path.is_glued(index) && !path.is_glued(index + 1)
        };
        let is_value = |index: usize| path.is_slot(index) || self.facts(index).value.is_some();
        let ends_row = |index: usize| {
            index == path.len()
                || path.mark(index) == b'"'
                || path.mark(index) == b'[' && path.held(index + 1).has(SlotType::Time)
        };
        let follows_value = is_value(index.wrapping_sub(1))
            || is_dash(index.wrapping_sub(1)) && is_value(index.wrapping_sub(2));
        is_dash(index)
            && follows_value
            && (ends_row(index + 1) || path.mark(index + 2) == b'[' && ends_row(index + 2))
    }

    /// Whether the words around say that a value stands at `index`.
    fn is_announced(&self, index: usize) -> bool {
        let path = self.path;
        let spelling = path.spelling(index);
        // In `for invalid user bob`, the name is still to come.
        if self.facts(index + 1).announces_user && spelling == Some(Spelling::State) {
            return false;
        }
        let term = |index: usize| {
            let is_value = path.nodes.get(index)?.is_slot() || self.facts(index).value.is_some();
            Some(if is_value { Term::Value } else { Term::Constant(self.facts(index).text) })
        };
        spelling >= Some(Spelling::Name) && self.facts(index.wrapping_sub(1)).announces_user
            || self.symbols.vocabulary.phrases().iter().any(|phrase| {
                (spelling > Some(Spelling::Grammar) || phrase.is_closed())
                    && phrase.surrounds(index, term)
            })
    }
}
