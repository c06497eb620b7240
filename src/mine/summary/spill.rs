//! A [`Spill`] holds shapes on disk. A family always goes to the same [`Partition`], so parts can be
//! read back and folded one at a time. The files have no names, so any exit removes them.

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, Write};

use super::tally::{Keyed, Tally};
use crate::watch::Signs;

const BITS_PER_LEVEL: u32 = 5;
const PARTS: usize = 1 << BITS_PER_LEVEL;
const MAX_LEVEL: u32 = 4;

/// Where a family sorts. Parts split this number from its top bits down, so entries come out in
/// the same order whether or not they were spilled.
pub(super) fn order_of(family_key: &[u8]) -> u32 {
    crc32fast::hash(family_key)
}

#[derive(Default)]
pub(super) struct Spill {
    /// How many times these shapes have been split before.
    level: u32,
    parts: Vec<BufWriter<File>>,
}

impl Spill {
    pub fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    /// Splitting ends somewhere, since one family cannot be split.
    pub fn can_split(&self) -> bool {
        self.level < MAX_LEVEL
    }

    pub fn write(&mut self, family_key: &[u8], shapes: Vec<Keyed>) -> io::Result<()> {
        while self.parts.len() < PARTS {
            self.parts.push(BufWriter::new(tempfile::tempfile()?));
        }
        let part =
            (order_of(family_key) << (BITS_PER_LEVEL * self.level)) >> (u32::BITS - BITS_PER_LEVEL);
        let out = &mut self.parts[part as usize];
        for (key, Tally { count, example, constants, signs }) in shapes {
            write_field(out, count, &key)?;
            write_field(out, 0, &serde_json::to_vec(&signs.stored())?)?;
            write_field(out, constants.len() as u64, &example)?;
            constants
                .iter()
                .try_for_each(|(position, word)| write_field(out, u64::from(*position), word))?;
        }
        Ok(())
    }

    pub fn into_parts(self) -> io::Result<Vec<Partition>> {
        let reopen = |writer: BufWriter<File>| {
            let mut file = writer.into_inner().map_err(io::IntoInnerError::into_error)?;
            file.rewind()?;
            Ok(Partition { level: self.level, reader: BufReader::new(file) })
        };
        self.parts.into_iter().map(reopen).collect()
    }
}

pub(super) struct Partition {
    level: u32,
    reader: BufReader<File>,
}

impl Partition {
    /// Where this part goes if it is still too large.
    pub fn next_level(&self) -> Spill {
        Spill { level: self.level + 1, parts: Vec::new() }
    }

    pub fn read(&mut self) -> io::Result<Option<Keyed>> {
        if self.reader.fill_buf()?.is_empty() {
            return Ok(None);
        }
        let (count, key) = read_field(&mut self.reader)?;
        let signs = Signs::from_stored(serde_json::from_slice(&read_field(&mut self.reader)?.1)?);
        let (constants, example) = read_field(&mut self.reader)?;
        let constant =
            |_| read_field(&mut self.reader).map(|(position, word)| (position as u32, word.into()));
        let constants = (0..constants).map(constant).collect::<io::Result<_>>()?;
        Ok(Some((key.into(), Tally { count, example, constants, signs })))
    }
}

fn write_field(out: &mut impl Write, number: u64, bytes: &[u8]) -> io::Result<()> {
    out.write_all(&number.to_le_bytes())?;
    out.write_all(&(bytes.len() as u32).to_le_bytes())?;
    out.write_all(bytes)
}

fn read_field(reader: &mut impl Read) -> io::Result<(u64, Vec<u8>)> {
    let (mut number, mut length) = ([0; 8], [0; 4]);
    reader.read_exact(&mut number)?;
    reader.read_exact(&mut length)?;
    let mut bytes = vec![0; u32::from_le_bytes(length) as usize];
    reader.read_exact(&mut bytes)?;
    Ok((u64::from_le_bytes(number), bytes))
}
