//! Reads a pattern file, and carries on past mistakes so that all of them can be shown at once.

use super::escape::restore;
use super::syntax::{self, AttributePair, Slip};
use super::{Attributes, Case, Condition, Example, FileLine, Labels, Mistake, Pattern, PatternSet};
use super::{Mode, SlotType, closest};

/// The newest version of the file format.
const FORMAT: u32 = 2;

/// The patterns of `text` that are sound, and the mistakes in the rest.
pub(super) fn read(file: &str, text: &str, labels: &Labels) -> (PatternSet, Vec<Mistake>) {
    let mut reader = FileReader {
        labels: labels.clone(),
        place: FileLine { file: file.into(), line: 0 },
        set: PatternSet::default(),
        state: ReaderState::Between,
    };
    let mut mistakes = Vec::new();
    for line in text.trim_start_matches('\u{feff}').lines() {
        reader.place.line += 1;
        if let Err((offset, message)) = reader.line(line) {
            mistakes.push(Mistake::new(&reader.place, line, offset, message));
        }
    }
    (reader.set, mistakes)
}

#[derive(PartialEq)]
enum ReaderState {
    /// `#` lines are comments.
    Between,
    /// `#` lines are examples of the last pattern.
    UnderPattern,
    /// What stands under a pattern that could not be read is passed over.
    UnderMistake,
}

struct FileReader {
    labels: Labels,
    place: FileLine,
    set: PatternSet,
    state: ReaderState,
}

impl FileReader {
    fn line(&mut self, line: &str) -> Result<(), Slip> {
        let content = line.trim_start_matches([' ', '\t']);
        if content.bytes().all(crate::scan::is_blank) {
            self.state = ReaderState::Between;
            return Ok(());
        }
        let Some(comment) = content.strip_prefix('#') else { return self.pattern(line) };
        if let Some(directive) = comment.strip_prefix('@') {
            return self.directive(line, line.len() - directive.trim_start().len());
        }
        let number = self.place.line;
        match self.current() {
            Some(pattern) => add_example(pattern, comment, number),
            None => self.set.comments.push(line.to_owned()),
        }
        Ok(())
    }

    /// The pattern that this line stands under.
    fn current(&mut self) -> Option<&mut Pattern> {
        let pattern =
            self.set.patterns.last_mut().filter(|_| self.state == ReaderState::UnderPattern)?;
        pattern.last_line = self.place.line;
        Some(pattern)
    }

    fn pattern(&mut self, line: &str) -> Result<(), Slip> {
        self.state = ReaderState::UnderMistake;
        let elements = syntax::elements(line.trim_end_matches([' ', '\t']), &self.labels)?;
        let text = line.trim_matches([' ', '\t']);
        let mut pattern = Pattern::new(elements).written_as(text, self.place.clone());
        pattern.comments = std::mem::take(&mut self.set.comments);
        self.set.patterns.push(pattern);
        self.state = ReaderState::UnderPattern;
        Ok(())
    }

    fn directive(&mut self, line: &str, offset: usize) -> Result<(), Slip> {
        let word = line[offset..].split_whitespace().next().unwrap_or_default();
        let after = offset + word.len();
        let number = self.place.line;
        match word {
            "format" => check_format(line[after..].trim()).map_err(|message| (offset, message)),
            "label" => self.define_labels(line, after),
            _ if self.state == ReaderState::UnderMistake => Ok(()),
            _ => {
                let stray =
                    "attributes must stand right under their pattern, with no empty line between";
                let pattern = self.current().ok_or((offset, stray.to_owned()))?;
                match word {
                    "when" => add_case(pattern, line, after, number),
                    "seen" => add_seen(pattern, line, after),
                    "match" => set_mode(pattern, line, after),
                    _ => add_attributes(pattern, line, offset),
                }
            }
        }
    }

    fn define_labels(&mut self, line: &str, offset: usize) -> Result<(), Slip> {
        for AttributePair { offset, key, values } in plain_pairs(line, offset)? {
            let name = values.join("|");
            let slot_type =
                SlotType::from_name(&name).ok_or((offset, format!("unknown type `{name}`")))?;
            self.labels.define(key, slot_type).map_err(|message| (offset, message))?;
        }
        Ok(())
    }
}

/// The word after `#@`, if `line` is a directive or holds attributes.
pub(crate) fn directive_of(line: &str) -> Option<&str> {
    let directive = line.trim_start_matches(['\u{feff}', ' ', '\t']).strip_prefix("#@")?;
    Some(directive.split_whitespace().next().unwrap_or_default())
}

pub(super) fn declared_format(line: &str) -> Option<u32> {
    directive_of(line).filter(|&word| word == "format")?;
    line.split_whitespace().next_back()?.parse().ok()
}

fn check_format(version: &str) -> Result<(), String> {
    match version.parse::<u32>() {
        Ok(1..=FORMAT) => Ok(()),
        Ok(newer @ 1..) => {
            Err(format!("format {newer} needs a newer loglode; this one reads format {FORMAT}"))
        }
        _ => Err(format!("`{version}` is no format version: did you mean `format {FORMAT}`?")),
    }
}

fn add_example(pattern: &mut Pattern, comment: &str, line: usize) {
    let content = |text: &str| restore(text.strip_prefix(' ').unwrap_or(text));
    match (comment.strip_prefix('>'), pattern.examples.last_mut()) {
        (Some(continuation), Some(example)) => {
            example.text.push('\n');
            example.text.push_str(&content(continuation));
        }
        _ if comment.trim_ascii().is_empty() => {}
        _ => pattern.examples.push(Example { text: content(comment), line }),
    }
}

fn add_attributes(pattern: &mut Pattern, line: &str, offset: usize) -> Result<(), Slip> {
    for AttributePair { key, values, .. } in plain_pairs(line, offset)? {
        match key {
            "id" => pattern.set_id(&values.join("|")),
            _ => pattern.attributes.set(key, values.join("|")),
        }
    }
    Ok(())
}

fn add_seen(pattern: &mut Pattern, line: &str, offset: usize) -> Result<(), Slip> {
    let seen = pattern.seen.get_or_insert_default();
    plain_pairs(line, offset)?.into_iter().for_each(|pair| seen.add(pair.key, pair.values));
    Ok(())
}

fn set_mode(pattern: &mut Pattern, line: &str, offset: usize) -> Result<(), Slip> {
    let choices = || format!("use `{}`", Mode::WORDS.join("` or `"));
    let mut words = line[offset..].split_whitespace().peekable();
    if words.peek().is_none() {
        return Err((offset, format!("`match` names no way to match: {}", choices())));
    }
    for word in words {
        let offset = word.as_ptr().addr() - line.as_ptr().addr();
        let mode = pattern.mode.with(word);
        pattern.mode =
            mode.ok_or_else(|| (offset, format!("`{word}` is no way to match: {}", choices())))?;
    }
    Ok(())
}

fn add_case(pattern: &mut Pattern, line: &str, offset: usize, number: usize) -> Result<(), Slip> {
    let (pairs, arrow) = syntax::pairs(line, offset)?;
    let mut case = Case { conditions: Vec::new(), attributes: Attributes::default(), line: number };
    for AttributePair { offset, key, values } in pairs {
        if pattern.position_of(key).is_none() {
            let hint = match closest(key, pattern.slots().map(|(_, name, _)| name)) {
                Some(name) => format!(": did you mean `{name}`?"),
                None => "; attributes go after `=>`".to_owned(),
            };
            return Err((offset, format!("the pattern has no field `{key}`{hint}")));
        }
        case.conditions.push(Condition { field: key.to_owned(), values });
    }
    for AttributePair { key, values, .. } in plain_pairs(line, arrow.unwrap_or(line.len()))? {
        case.attributes.set(key, values.join("|"));
    }
    pattern.cases.push(case);
    Ok(())
}

fn plain_pairs(line: &str, offset: usize) -> Result<Vec<AttributePair<'_>>, Slip> {
    match syntax::pairs(line, offset)? {
        (pairs, None) => Ok(pairs),
        (_, Some(arrow)) => Err((arrow - 2, "`=>` belongs once on a `when` line".to_owned())),
    }
}
