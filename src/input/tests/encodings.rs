use std::io::Write;

use super::*;

const LOG: &str =
    "Mar  5 10:44:22 gate app[7]: café opened\n\n10:44:23 Ошибка 日本語\n10:44:24 last\n";

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

pub(super) fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn archives(bytes: &[u8]) -> [Vec<u8>; 4] {
    let mut bzip2 = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    bzip2.write_all(bytes).unwrap();
    [
        gzip(bytes),
        zstd::encode_all(bytes, 1).unwrap(),
        bzip2.finish().unwrap(),
        liblzma::encode_all(bytes, 0).unwrap(),
    ]
}

#[test]
fn every_spelling_of_a_log_reads_like_the_clean_one() {
    let clean = read(LOG);
    assert_eq!(clean.lines(), [[1], [3], [4]]);
    let spellings = [
        LOG.to_owned(),
        LOG.trim_end().to_owned(),
        LOG.replace('\n', "\r\n"),
        LOG.replace('\n', "\r\r\n"),
        LOG.replace('\n', "\r"),
        LOG.replace('\n', " \t\n"),
        LOG.replace("café", "\x1b[1;31mcafé\x1b(B\x1b[m"),
        LOG.replace("last", "\x1b]8;;https://example.com\x1b\\last\x1b]8;;\x07"),
        LOG.replace("10:44:24", "\0\0\0\u{feff}10:44:24"),
        format!("\u{feff}{LOG}"),
        "\0".repeat(17_001) + LOG,
    ];
    for text in spellings {
        assert_eq!(read(&text), clean, "{text:?}");
        assert_eq!(read(utf16(&text, u16::to_le_bytes)), clean, "{text:?}");
        assert_eq!(read(utf16(&text, u16::to_be_bytes)), clean, "{text:?}");
    }
}

#[test]
fn archives_of_several_members_are_read_to_the_end() {
    let (first, second) = LOG.as_bytes().split_at(20);
    for (first, second) in archives(first).into_iter().zip(archives(second)) {
        assert_eq!(read([first, second].concat()), read(LOG));
    }
    let nested = gzip(&gzip(&utf16(LOG, u16::to_le_bytes)));
    assert_eq!(read(nested), read(LOG));
}

#[test]
fn a_truncated_archive_gives_what_it_has_and_is_damaged() {
    let log: String = (0..30_000).map(|n| format!("request {n}\n")).collect();
    for archive in archives(log.as_bytes()) {
        let outcome = Outcome::of(&inputs(&archive[..archive.len() * 3 / 4]));
        assert!(outcome.report.is_damaged());
        assert!(outcome.records.len() > 5_000);
        assert!(log.starts_with(&outcome.texts().join("\n")));
        assert!(outcome.notices()[0].ends_with("archive is truncated"));
        assert!(read(&archive[..12]).report.is_damaged());
    }
}

#[test]
fn invalid_bytes_are_windows_1252() {
    let outcome = read(b"plain\ncaf\xe9 \x80 and caf\xc3\xa9\n");
    assert_eq!(outcome.texts(), ["plain", "café € and café"]);
    assert!(outcome.notices()[0].contains("1 line not in UTF-8"));
    assert!(outcome.notices()[0].ends_with("first at line 2"));
}

#[test]
fn an_encoding_can_be_named() {
    let options = |label: &str| Options { encoding: Some(label.into()), ..Options::default() };
    assert_eq!(read_with(b"\x93\xfa\n", &options("sjis")).texts(), ["日"]);
    assert_eq!(read_with(b"\xe9\n", &options("latin-1")).texts(), ["é"]);
    assert_eq!(read_with("\u{feff}é", &options("sjis")).texts(), ["é"]);
    assert!(Inputs::from_bytes("log", "", &options("klingon")).is_err());
}

#[test]
fn stray_controls_keep_words_apart_and_lines_whole() {
    let outcome = read("one\na\0\0b\rc \x1b[\u{e9}\n");
    assert_eq!(outcome.texts(), ["one", "a b c [é"]);
}

#[test]
fn binary_content_is_refused() {
    let refusal = |bytes: &[u8]| {
        let inputs = Inputs::from_bytes("log", bytes, &Options::default());
        inputs.unwrap_err().to_string()
    };
    assert!(refusal(b"LPKSHHRH\0\0\0\0").contains("journalctl"));
    let noise = (0..4_096u32).map(|n| (n.wrapping_mul(2_654_435_761) >> 13) as u8);
    assert!(refusal(&noise.collect::<Vec<_>>()).contains("binary"));
    let login = [&b"\x07\0\0\0pts/0"[..], &[0; 40], b"dana", &[0; 331]].concat();
    assert!(refusal(&login).contains("binary"));
    assert!(refusal(&gzip(&login.repeat(50))).contains("binary"));
}

#[test]
fn long_lines_are_cut_between_characters() {
    let long = "€".repeat(MAX_RECORD_BYTES);
    let outcome = read(format!("first\n{long}\nlast\n{long}"));
    assert_eq!(outcome.lines(), [[1], [2], [3], [4]]);
    assert_eq!(outcome.texts()[1].len(), MAX_RECORD_BYTES - 1);
    assert_eq!(outcome.notices(), ["log: 2 records cut at the limit of 1 MiB, first at line 2"]);
}

#[test]
fn a_hole_longer_than_a_record_loses_nothing() {
    let outcome = read(format!("a\n{}b\n", "\0".repeat(MAX_RECORD_BYTES + 9)));
    assert_eq!(outcome, read("a\nb\n"));
}

#[test]
fn text_files_load_however_they_were_saved() {
    let saved = "\u{feff}a = 1\r\nb = é\r";
    for bytes in [saved.into(), utf16(saved, u16::to_le_bytes)] {
        assert_eq!(decode_text(&bytes), "a = 1\nb = é\n");
    }
    assert_eq!(decode_text(b"b = \xe9"), "b = é");
}
