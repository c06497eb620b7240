//! Records as they were logged, in the manner of grep.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::ops::Range;

use bstr::ByteSlice;

use super::json::push_number;
use super::style::{FAINT, SLOT, paint};
use crate::input::Block;
use crate::pattern::escape::visible;
use crate::query::{Gatherer, RecordFacts};
use crate::scan;

/// How records are written.
#[derive(Clone, Copy)]
pub(crate) struct RecordStyle {
    pub has_files: bool,
    pub has_numbers: bool,
    pub is_coloured: bool,
    /// How many records are shown on either side of one that is wanted.
    pub context: usize,
}

/// The records of one block, end to end.
#[derive(Default)]
pub(crate) struct WrittenRecords {
    source: usize,
    text: Vec<u8>,
    /// With context, where each ends and whether it is wanted.
    ends: Vec<(usize, bool)>,
}

impl Gatherer for RecordStyle {
    type Part = WrittenRecords;

    fn start(&self, block: &Block) -> WrittenRecords {
        WrittenRecords { source: block.source(), ..WrittenRecords::default() }
    }

    fn take(&self, part: &mut WrittenRecords, facts: &RecordFacts) {
        self.push(part, facts, true);
    }

    #[inline]
    fn pass_over(&self, part: &mut WrittenRecords, facts: &RecordFacts) {
        if self.context > 0 {
            self.push(part, facts, false);
        }
    }

    fn needs_times(&self) -> bool {
        false
    }
}

impl RecordStyle {
    fn push(&self, part: &mut WrittenRecords, facts: &RecordFacts, is_wanted: bool) {
        let (out, mark) = (&mut part.text, if is_wanted { b':' } else { b'-' });
        for (index, (number, line)) in facts.record.logged_lines().enumerate() {
            let start = out.len();
            if self.has_files {
                out.extend(visible(facts.file).bytes().chain([mark]));
            }
            if self.has_numbers {
                push_number(out, number);
                out.push(mark);
            }
            if self.is_coloured && out.len() > start {
                let place = out.split_off(start);
                out.extend(paint(FAINT, place.as_bstr()).to_string().bytes());
            }
            let slots =
                (self.is_coloured && is_wanted && index == 0).then(|| slots_in(&line, facts));
            let mut done = 0;
            for slot in slots.unwrap_or_default() {
                push_inert(out, &line[done..slot.start]);
                out.extend(
                    paint(SLOT, visible(&line[slot.clone()].to_str_lossy())).to_string().bytes(),
                );
                done = slot.end;
            }
            push_inert(out, &line[done..]);
            out.push(b'\n');
        }
        if self.context > 0 {
            part.ends.push((part.text.len(), is_wanted));
        }
    }
}

fn push_inert(out: &mut Vec<u8>, text: &[u8]) {
    match scan::lanes::is_printable(text) {
        true => out.extend_from_slice(text),
        false => out.extend_from_slice(visible(&text.to_str_lossy()).as_bytes()),
    }
}

/// Where the values of the message lie in the logged `line`, in order. None if a wrapper has
/// escaped the message.
fn slots_in(line: &[u8], facts: &RecordFacts) -> Vec<Range<usize>> {
    let message = facts.view.line.message();
    let (Some(found), Some(start)) = (facts.found, line.rfind(message)) else { return Vec::new() };
    let pattern = found.pattern();
    let place = |(index, _, _)| {
        let value = found.value_at(index);
        let offset = scan::offset_in(message, value)?;
        let is_value = index >= pattern.header_length() && !pattern.is_tested(index);
        is_value.then(|| start + offset..start + offset + value.len())
    };
    let mut slots: Vec<_> = pattern.slots().filter_map(place).collect();
    slots.sort_by_key(|slot| slot.start);
    slots.dedup_by(|later, earlier| later.start < earlier.end);
    slots
}

/// Picks the wanted records and their context from the blocks, which must come in order.
pub(crate) struct ContextWriter {
    context: usize,
    source: usize,
    /// The last records that were not shown.
    before: VecDeque<Vec<u8>>,
    /// How many more are shown after the last wanted one.
    after: usize,
    has_shown: bool,
    has_gap: bool,
}

impl ContextWriter {
    pub fn new(style: &RecordStyle) -> Self {
        let (context, before) = (style.context, VecDeque::new());
        Self { context, source: 0, before, after: 0, has_shown: false, has_gap: false }
    }

    pub fn write(&mut self, out: &mut dyn Write, part: &WrittenRecords) -> io::Result<()> {
        if self.context == 0 {
            return out.write_all(&part.text);
        }
        if std::mem::replace(&mut self.source, part.source) != part.source {
            (self.after, self.has_gap) = (0, true);
            self.before.clear();
        }
        let mut start = 0;
        for &(end, is_wanted) in &part.ends {
            let record = &part.text[std::mem::replace(&mut start, end)..end];
            if is_wanted {
                if std::mem::take(&mut self.has_gap) && self.has_shown {
                    out.write_all(b"--\n")?;
                }
                self.before.drain(..).try_for_each(|earlier| out.write_all(&earlier))?;
                (self.after, self.has_shown) = (self.context, true);
            } else if self.after > 0 {
                self.after -= 1;
            } else {
                let spare =
                    (self.before.len() == self.context).then(|| self.before.pop_front()).flatten();
                self.has_gap |= spare.is_some();
                let mut kept = spare.unwrap_or_default();
                record.clone_into(&mut kept);
                self.before.push_back(kept);
                continue;
            }
            out.write_all(record)?;
        }
        Ok(())
    }
}
