//! CSV and its kin: a heading, and rows of cells.

use memchr::memchr_iter;

use super::{FrameWriter, Frames, RowEnd, SplitRow};
use crate::input::clean::BOM_BYTES;
use crate::input::report::Oddity;

/// How one table is written.
#[derive(Clone, Debug)]
pub(in crate::input) struct TableShape {
    pub separator: u8,
    /// One for each column, and all different.
    pub names: Vec<String>,
    /// The row with the names as it is written, since files that were joined repeat it.
    pub heading: Vec<u8>,
    /// The lines of the heading and of all above it.
    pub heading_lines: u64,
    /// How many cells a row must have. Only columns without a name may be missing.
    pub least_cells: usize,
    /// The last column is a message, which its writer may have forgotten to quote.
    pub ends_in_message: bool,
}

pub(in crate::input) struct TableFramer {
    shape: TableShape,
    row: SplitRow,
}

impl TableFramer {
    pub fn new(shape: TableShape) -> Self {
        Self { shape, row: SplitRow::default() }
    }

    /// Takes the row that has just been split, unless its cells are too few or too many.
    fn take(&mut self, bytes: &[u8], out: &mut Frames) -> bool {
        let TableShape { names, heading, least_cells, ends_in_message, .. } = &self.shape;
        let len = memchr_iter(b'\n', &bytes[..bytes.len() - 1]).count() as u64 + 1;
        if self.row.len() > names.len() && *ends_in_message {
            self.row.join_from(names.len() - 1);
        }
        let is_empty = |cell: std::borrow::Cow<[u8]>| cell.is_empty();
        if self.row.cells(bytes).all(is_empty) {
            (out.lines, out.blank) = (out.lines + len, out.blank + len);
        } else if bytes.strip_prefix(BOM_BYTES).unwrap_or(bytes).trim_ascii() == heading {
            (out.lines, out.headings) = (out.lines + len, out.headings + len);
        } else if self.row.len() >= *least_cells
            && self.row.cells(bytes).skip(names.len()).all(is_empty)
        {
            out.push_row(len, names.iter().zip(self.row.cells(bytes)));
        } else {
            return false;
        }
        true
    }
}

impl FrameWriter for TableFramer {
    fn read(&mut self, bytes: &[u8], is_last: bool, out: &mut Frames) -> usize {
        let mut rest = bytes;
        while out.lines < self.shape.heading_lines && out.next_line(&mut rest, is_last).is_some() {
            (out.lines, out.headings) = (out.lines + 1, out.headings + 1);
        }
        loop {
            out.skip_long_line(&mut rest);
            if rest.is_empty() || out.lines < self.shape.heading_lines {
                break;
            }
            match self.row.split(rest, self.shape.separator, is_last) {
                RowEnd::Unknown => break,
                RowEnd::Whole(len) if self.take(&rest[..len], out) => rest = &rest[len..],
                // Only its first line is given up: the next may well begin a row.
                _ => match out.next_line(&mut rest, is_last) {
                    Some(line) => out.push_broken(line, Oddity::BrokenRow),
                    None => break,
                },
            }
        }
        bytes.len() - rest.len()
    }
}
