//! The members of a zip archive, by its central directory. Zip64 is read too.

use std::io::{self, BufReader, Read};
use std::sync::Arc;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use bstr::ByteSlice;
use jiff::civil::DateTime;
use jiff::tz::TimeZone;

use super::{
    ArchiveMember, Container, Listing, MAX_MEMBERS, MAX_NAME_BYTES, MemberContent, Parking,
    damaged, truncated,
};
use crate::input::clean::{to_utf8, truncate};
use crate::input::decode::{self, Decoded};
use crate::input::sniff::Compression;

const END_LEN: usize = 22;
const LOCATOR_LEN: usize = 20;
const LOCAL_HEADER_LEN: u64 = 30;
/// Stands for a number that is in the Zip64 fields.
const IN_ZIP64: u64 = u32::MAX as u64;

/// How a member is stored behind its local header.
#[derive(Clone, Copy)]
pub(super) struct Packing {
    compression: Option<Compression>,
    len: u64,
    crc32: u32,
}

pub(super) fn list(
    container: &Arc<Container>,
    parking: &Parking,
    mut each: impl FnMut(Listing) -> bool,
) -> io::Result<()> {
    let (start, len) = directory(container, parking)?;
    let mut directory =
        BufReader::new(container.open(start, len, parking)?.into_stream()).take(len);
    let mut entries = Vec::new();
    // One past the limit, which tells the caller that there are more.
    while directory.limit() > 0 && entries.len() <= MAX_MEMBERS {
        entries.push(entry(&mut directory, container)?);
    }
    drop(directory);
    entries.sort_by_key(|(offset, _)| *offset);

    let mut free = 0;
    for (offset, listing) in entries {
        // Members that share their bytes make a small file endless.
        if offset < free {
            return Err(damaged("members overlap"));
        }
        if let MemberContent::File(ArchiveMember { packing: Some(packing), .. }) = &listing.content
        {
            free = offset.saturating_add(LOCAL_HEADER_LEN).saturating_add(packing.len);
        }
        if !each(listing) {
            break;
        }
    }
    Ok(())
}

/// The offset and the length of the central directory.
fn directory(container: &Arc<Container>, parking: &Parking) -> io::Result<(u64, u64)> {
    let len = container.len(parking)?;
    let tail_len = len.min((LOCATOR_LEN + END_LEN + usize::from(u16::MAX)) as u64);
    let tail = container.bytes(len - tail_len, tail_len, parking)?;
    let end = tail.rfind_iter(b"PK\x05\x06").find(|end| end + END_LEN <= tail.len());
    let (before, end) = tail.split_at(end.ok_or_else(truncated)?);
    match before.last_chunk::<LOCATOR_LEN>().filter(|it| it.starts_with(b"PK\x06\x07")) {
        Some(locator) => {
            let end = container.bytes(number(&locator[8..16]), 56, parking)?;
            Ok((number(&end[48..56]), number(&end[40..48])))
        }
        None => Ok((number(&end[16..20]), number(&end[12..16]))),
    }
}

/// The next entry of the directory, with the offset of its local header.
fn entry(directory: &mut impl Read, container: &Arc<Container>) -> io::Result<(u64, Listing)> {
    let mut next = |len: u64| {
        let mut bytes = vec![0; len as usize];
        directory.read_exact(&mut bytes).map(|()| bytes).map_err(|_| truncated())
    };
    let fixed = next(46)?;
    if !fixed.starts_with(b"PK\x01\x02") {
        return Err(damaged("its directory is not where it should be"));
    }
    let field = |at: usize, len: usize| number(&fixed[at..at + len]);
    let (name, extra, _comment) = (next(field(28, 2))?, next(field(30, 2))?, next(field(32, 2))?);

    let mut long_numbers = extra_field(&extra, 1).chunks_exact(8).map(number);
    let [len, packed_len, offset] = [24, 20, 42].map(|at| match field(at, 4) {
        IN_ZIP64 => long_numbers.next().unwrap_or(IN_ZIP64),
        short => short,
    });
    let file = |compression| {
        let packing = Some(Packing { compression, len: packed_len, crc32: field(16, 4) as u32 });
        MemberContent::File(ArchiveMember { container: container.clone(), offset, len, packing })
    };
    let is_link = field(40, 2) & 0o170_000 == 0o120_000;
    let content = match field(10, 2) {
        _ if len == 0 || is_link => MemberContent::Nothing,
        _ if field(8, 2) & 1 == 1 => {
            MemberContent::Unreadable("encrypted; unpack the archive and name the folder")
        }
        0 => file(None),
        8 => file(Some(Compression::Deflate)),
        12 => file(Some(Compression::Bzip2)),
        93 => file(Some(Compression::Zstd)),
        95 => file(Some(Compression::Xz)),
        _ => MemberContent::Unreadable(
            "compressed in a rare way; unpack the archive and name the folder",
        ),
    };
    let name = to_utf8(truncate(&name, MAX_NAME_BYTES)).replace('\\', "/");
    Ok((offset, Listing { name, modified: dos_time(field(14, 2), field(12, 2)), content }))
}

fn extra_field(mut extra: &[u8], wanted: u64) -> &[u8] {
    while let Some((head, rest)) = extra.split_first_chunk::<4>()
        && let Some((data, rest)) = rest.split_at_checked(number(&head[2..]) as usize)
    {
        if number(&head[..2]) == wanted {
            return data;
        }
        extra = rest;
    }
    &[]
}

/// The zone is not stored. UTC is near enough to infer a year.
fn dos_time(date: u64, time: u64) -> Option<SystemTime> {
    let (year, month, day) = (1980 + (date >> 9) as i16, (date >> 5 & 15) as i8, (date & 31) as i8);
    let civil = DateTime::new(year, month, day, (time >> 11) as i8, (time >> 5 & 63) as i8, 0, 0);
    let seconds = TimeZone::UTC.to_timestamp(civil.ok()?).ok()?.as_second();
    UNIX_EPOCH.checked_add(Duration::from_secs(seconds.try_into().ok()?))
}

fn number(little_endian: &[u8]) -> u64 {
    little_endian.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte))
}

impl Packing {
    pub fn open(&self, member: &ArchiveMember, parking: &Parking) -> io::Result<Decoded> {
        let header = member.container.bytes(member.offset, LOCAL_HEADER_LEN, parking)?;
        if !header.starts_with(b"PK\x03\x04") {
            return Err(damaged("a member is not where it should be"));
        }
        let start =
            member.offset + LOCAL_HEADER_LEN + number(&header[26..28]) + number(&header[28..30]);
        let mut stream = member.container.open(start, self.len, parking)?.into_stream();
        if let Some(compression) = self.compression {
            stream = decode::decompress(compression, stream);
        }
        let stream = stream.take(member.len);
        Ok(Box::new(Summed { stream, sum: crc32fast::Hasher::new(), crc32: self.crc32 }))
    }
}

/// A member that ends in an error unless its checksum is right.
struct Summed {
    stream: io::Take<Decoded>,
    sum: crc32fast::Hasher,
    crc32: u32,
}

impl Read for Summed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.stream.read(buffer)?;
        self.sum.update(&buffer[..read]);
        match read == 0 && !buffer.is_empty() && self.sum.clone().finalize() != self.crc32 {
            true => Err(damaged("a member's checksum is wrong")),
            false => Ok(read),
        }
    }
}
