//! What the first bytes of a file say about it: compression, encoding, text or not.

use bstr::ByteSlice;
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

#[derive(Clone, Copy)]
pub(super) enum Compression {
    Gzip,
    Zstd,
    Bzip2,
    Xz,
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
    head.find_byteset(b"\r\n").is_some_and(|end| {
        let mut rest = head[end..].iter();
        rest.find(|&&byte| byte != b'\r') != Some(&b'\n')
    })
}

/// Describes content that is not a text log.
#[derive(Debug)]
pub(super) struct Binary(pub &'static str);

/// Formats that people take for logs, with the way to the text in them.
pub(super) fn known_binary(head: &[u8]) -> Option<Binary> {
    let description = if head.starts_with(b"LPKSHHRH") {
        "a binary systemd journal; export it with `journalctl --file FILE -o json`"
    } else if head.starts_with(br#"{"loglode_summary":"#) {
        "this is a summary; use --summary"
    } else if head.starts_with(b"ElfFile\0") {
        "a binary Windows event log; export it as text or JSON first"
    } else if head.starts_with(b"PK\x03\x04") {
        "a zip archive; unpack it and name the folder"
    } else if matches!(head.get(257..263), Some(b"ustar\0" | b"ustar ")) && head.contains(&0) {
        "a tar archive; unpack it and name the folder"
    } else if head.starts_with(b"\xff\xfe\0\0") || head.starts_with(b"\0\0\xfe\xff") {
        "UTF-32 text; convert it with `iconv -f UTF-32 -t UTF-8`"
    } else {
        return None;
    };
    Some(Binary(description))
}

/// Tells binary data from a log with some garbage in it, by how much of it is
/// control bytes and how little is line ends.
pub(super) fn other_binary(head: &[u8]) -> Option<Binary> {
    let count = |wanted: fn(&u8) -> bool| head.iter().filter(|byte| wanted(byte)).count();
    let nuls = count(|&byte| byte == 0);
    let line_ends = count(|byte| b"\r\n".contains(byte));
    // Left out: what terminals understand, and the separators of formats such as FIX.
    let controls = count(|byte| matches!(byte, 0x02..=0x06 | 0x0e..=0x1a));
    let nul_runs = head.windows(2).filter(|w| w[0] != 0 && w[1] == 0).count();

    let odd = controls + nul_runs;
    let is_noise = odd >= 8 && odd > 4 * line_ends && odd * 25 > head.len() - nuls;
    let is_padding = nul_runs > 0 && line_ends == 0 && nuls * 2 > head.len();
    (is_noise || is_padding).then_some(Binary("a binary file, not a text log"))
}
