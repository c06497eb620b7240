//! The members of a tar archive: POSIX ustar and pax, and GNU's long names.

use std::io;
use std::sync::Arc;
use std::time::{Duration, UNIX_EPOCH};

use bstr::ByteSlice;

use super::{ArchiveMember, Container, Listing, MAX_NAME_BYTES, MemberContent, Parking, damaged};
use crate::input::clean::{to_utf8, truncate};
use crate::input::sniff::{TAR_BLOCK, is_tar_header, tar_number};

/// Far more than any path and its attributes need.
const MAX_EXTENSION_BYTES: u64 = 1 << 20;

/// Headers that describe the next one come in twos or threes.
const MAX_EXTENSIONS: usize = 16;

/// More than tar pads an archive with.
const MAX_EMPTY_BLOCKS: usize = 4096;

/// What earlier headers said about the next member.
#[derive(Default)]
struct Extensions {
    count: usize,
    name: Option<Vec<u8>>,
    len: Option<u64>,
    is_sparse: bool,
}

pub(super) fn list(
    container: &Arc<Container>,
    parking: &Parking,
    mut each: impl FnMut(Listing) -> bool,
) -> io::Result<()> {
    const BLOCK: u64 = TAR_BLOCK as u64;
    let (mut offset, mut empty_blocks, mut extensions) = (0, 0, Extensions::default());
    loop {
        // Empty blocks end an archive, but another may have been appended to it.
        let header = match container.bytes(offset, BLOCK, parking) {
            Err(_) if empty_blocks > 0 => return Ok(()),
            header => header?,
        };
        empty_blocks = if header.iter().all(|&byte| byte == 0) { empty_blocks + 1 } else { 0 };
        match empty_blocks {
            0 => {}
            MAX_EMPTY_BLOCKS => return Ok(()),
            _ => {
                offset += BLOCK;
                continue;
            }
        }
        let stated_len = tar_number(&header[124..136]).filter(|_| is_tar_header(&header));
        let mut len = stated_len.ok_or_else(|| damaged("a header's checksum is wrong"))?;
        offset += BLOCK;
        match header[156] {
            kind @ (b'L' | b'K' | b'x' | b'g') => {
                if len > MAX_EXTENSION_BYTES || extensions.count == MAX_EXTENSIONS {
                    return Err(damaged("a header is too long"));
                }
                extensions.add(kind, &container.bytes(offset, len, parking)?);
            }
            kind => {
                let Extensions { name, len: long_len, is_sparse, .. } =
                    std::mem::take(&mut extensions);
                len = long_len.unwrap_or(len);
                let content = match kind {
                    _ if is_sparse || kind == b'S' => MemberContent::Unreadable(
                        "a sparse file; unpack the archive and name the folder",
                    ),
                    0 | b'0' | b'7' if len > 0 => MemberContent::File(ArchiveMember {
                        container: container.clone(),
                        offset,
                        len,
                        packing: None,
                    }),
                    _ => MemberContent::Nothing,
                };
                let name = name.unwrap_or_else(|| name_in(&header));
                let name = to_utf8(truncate(&name, MAX_NAME_BYTES)).into_owned();
                let seconds = tar_number(&header[136..148]).map(Duration::from_secs);
                let modified = seconds.and_then(|seconds| UNIX_EPOCH.checked_add(seconds));
                if !each(Listing { name, modified, content }) {
                    return Ok(());
                }
            }
        }
        let next = len.checked_next_multiple_of(BLOCK).and_then(|len| offset.checked_add(len));
        offset =
            next.filter(|&next| next < u64::MAX / 2).ok_or_else(|| damaged("a size is wrong"))?;
    }
}

impl Extensions {
    fn add(&mut self, kind: u8, data: &[u8]) {
        self.count += 1;
        match kind {
            b'L' => self.name = Some(until_nul(data).to_vec()),
            // Lines of `LENGTH key=value`.
            b'x' => {
                for line in data.lines() {
                    match line.split_once_str(" ").and_then(|(_, pair)| pair.split_once_str("=")) {
                        Some((b"path", name)) => self.name = Some(name.to_vec()),
                        Some((b"size", len)) => self.len = to_utf8(len).parse().ok(),
                        Some((key, _)) => self.is_sparse |= key.starts_with(b"GNU.sparse."),
                        None => {}
                    }
                }
            }
            _ => {}
        }
    }
}

fn name_in(header: &[u8]) -> Vec<u8> {
    let (name, folder) = (until_nul(&header[..100]), until_nul(&header[345..500]));
    // GNU keeps other things in the place of the folder.
    match &header[257..263] == b"ustar\0" && !folder.is_empty() {
        true => [folder, b"/", name].concat(),
        false => name.to_vec(),
    }
}

fn until_nul(field: &[u8]) -> &[u8] {
    &field[..field.find_byte(0).unwrap_or(field.len())]
}
