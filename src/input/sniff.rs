//! What the first bytes of a file say about it: compression, encoding, text or not.

use bstr::ByteSlice;
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use super::frame::is_journal_export;
use super::redraw::is_redrawn;

pub(super) const SPREADSHEET: &str = "a spreadsheet or another office document; save it as CSV";

pub(super) const SUMMARY_OPENING: &[u8] = br#"{"loglode_summary":"#;

pub(super) const TAR_BLOCK: usize = 512;

#[derive(Clone, Copy)]
pub(super) enum Compression {
    Gzip,
    Zstd,
    Bzip2,
    Xz,
    /// It has no mark of its own, and is only found in zip archives.
    Deflate,
}

pub(super) fn compression(head: &[u8]) -> Option<Compression> {
    match head {
        [0x1f, 0x8b, ..] => Some(Compression::Gzip),
        // A frame, or the skippable frame with which pzstd begins.
        [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
            Some(Compression::Zstd)
        }
        // "BZh9" could be text, so the mark of a block, or of the end, must follow.
        [b'B', b'Z', b'h', b'1'..=b'9', rest @ ..]
            if rest.starts_with(b"1AY&SY") || rest.starts_with(b"\x17rE8P\x90") =>
        {
            Some(Compression::Bzip2)
        }
        [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => Some(Compression::Xz),
        _ => None,
    }
}

/// UTF-16, known by its byte order mark or by the zero half of its ASCII characters.
pub(super) fn utf16(head: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(head) {
        return [UTF_16LE, UTF_16BE].contains(&encoding).then_some(encoding);
    }
    let is_order = |low: usize| {
        let units = head.chunks_exact(2);
        let total = units.len();
        let narrow = units.filter(|unit| unit[1 - low] == 0 && unit[low] != 0);
        let has_line_end = narrow.clone().any(|unit| b"\r\n".contains(&unit[low]));
        // Text in other scripts has few narrow characters, but it does have line ends.
        let count = narrow.count();
        count >= 2 && count * if has_line_end { 8 } else { 2 } > total
    };
    match (is_order(0), is_order(1)) {
        (true, false) => Some(UTF_16LE),
        (false, true) => Some(UTF_16BE),
        _ => None,
    }
}

/// Whether lines end in a lone CR. The first line decides; elsewhere a stray CR
/// must not shift line numbers or let a message pose as a line of its own.
pub(super) fn has_cr_line_ends(head: &[u8]) -> bool {
    let is_progress =
        head.find_byte(b'\n').is_some_and(|end| head[0] == b'\r' || is_redrawn(&head[..end]));
    !is_progress
        && head.find_byteset(b"\r\n").is_some_and(|end| {
            let mut rest = head[end..].iter();
            rest.find(|&&byte| byte != b'\r') != Some(&b'\n')
        })
}

#[derive(Clone, Copy, Debug)]
pub(super) enum ArchiveKind {
    Tar,
    Zip,
}

/// Why content is not read as a text log.
#[derive(Debug)]
pub(super) enum Refusal {
    /// What it is and, where known, the way to the text in it.
    Binary(&'static str),
    Archive {
        kind: ArchiveKind,
        is_compressed: bool,
    },
}

impl Refusal {
    pub fn description(&self) -> &'static str {
        match self {
            Refusal::Binary(description) => description,
            Refusal::Archive { .. } => "an archive cannot be read from a pipe; name its file",
        }
    }
}

pub(super) fn archive(head: &[u8]) -> Option<ArchiveKind> {
    match head.starts_with(b"PK\x03\x04") || head.starts_with(b"PK\x05\x06") {
        true => Some(ArchiveKind::Zip),
        false => head.get(..TAR_BLOCK).is_some_and(is_tar_header).then_some(ArchiveKind::Tar),
    }
}

/// The oldest headers have no mark, but all have a checksum, in which it counts itself as spaces.
pub(super) fn is_tar_header(block: &[u8]) -> bool {
    let sum = |bytes: &[u8]| bytes.iter().copied().map(u64::from).sum::<u64>();
    let stated = &block[148..156];
    block.contains(&0) && tar_number(stated) == Some(sum(block) - sum(stated) + sum(b"        "))
}

/// Octal digits; or, after a first byte with its top bit set, a binary number.
pub(super) fn tar_number(field: &[u8]) -> Option<u64> {
    match field {
        [0x80, bytes @ ..] => bytes
            .iter()
            .try_fold(0_u64, |number, &byte| number.checked_mul(256)?.checked_add(byte.into())),
        _ => match field.trim_with(|c| c == ' ' || c == '\0') {
            [] => Some(0),
            digits => u64::from_str_radix(digits.to_str().ok()?, 8).ok(),
        },
    }
}

/// Formats that people take for logs, with the way to the text in them.
pub(super) fn known_binary(head: &[u8]) -> Option<Refusal> {
    let description = if head.starts_with(b"LPKSHHRH") {
        "a binary systemd journal; export it with `journalctl --file FILE -o json`"
    } else if head.starts_with(SUMMARY_OPENING) {
        "this is a summary; use --summary"
    } else if head.starts_with(b"ElfFile\0") {
        "a binary Windows event log; save it as CSV in the Event Viewer first"
    } else if head.starts_with(b"\xd0\xcf\x11\xe0") {
        SPREADSHEET
    } else if head.starts_with(b"\xff\xfe\0\0") || head.starts_with(b"\0\0\xfe\xff") {
        "UTF-32 text; convert it with `iconv -f UTF-32 -t UTF-8`"
    } else {
        return None;
    };
    Some(Refusal::Binary(description))
}

/// Tells binary data from a log with some garbage in it, by how much of it is
/// control bytes and how little is line ends.
pub(super) fn other_binary(head: &[u8]) -> Option<Refusal> {
    let count = |wanted: fn(&u8) -> bool| head.iter().filter(|byte| wanted(byte)).count();
    let nuls = count(|&byte| byte == 0);
    let line_ends = count(|byte| b"\r\n".contains(byte));
    // Left out: what terminals understand, and the separators of formats such as FIX.
    let controls = count(|byte| matches!(byte, 0x02..=0x06 | 0x0e..=0x1a));
    let nul_runs = head.windows(2).filter(|w| w[0] != 0 && w[1] == 0).count();

    let odd = controls + nul_runs;
    let is_noise = odd >= 8 && odd > 4 * line_ends && odd * 25 > head.len() - nuls;
    let is_padding = nul_runs > 0 && line_ends == 0 && nuls * 2 > head.len();
    ((is_noise || is_padding) && !is_journal_export(head))
        .then_some(Refusal::Binary("a binary file, not a text log"))
}
