//! The summaries of a file's parts add up to that of the file.

mod common;

use common::{Folder, loglode, run};
use predicates::str::contains;

/// How many of `count` parts have records. Together they must give the summary of the whole.
fn filled_parts(log: impl AsRef<[u8]>, count: usize) -> usize {
    let folder = Folder::new();
    let log = folder.write("a.log", log);
    let part = |number| run(&["summarize", &log, "--part", &format!("{number}/{count}")], "");
    let parts: Vec<String> = (1..=count).map(part).collect();
    assert_eq!(
        run(&["summarize", "--summary", "-"], parts.concat()),
        run(&["summarize", &log], "")
    );
    parts.iter().filter(|part| part.lines().count() > 2).count()
}

#[test]
fn a_plain_file_is_cut_between_records() {
    let record = |job: usize| {
        let frames = "\tat org.example.Shop.pay(Shop.java:7)\n".repeat(job % 40);
        format!(
            "2025-03-05 10:44:22 ERROR job {job} 10%\r99% failed\njava.io.IOException: no\n{frames}"
        )
    };
    assert_eq!(filled_parts((0..1500).map(record).collect::<String>(), 7), 7);
}

#[test]
fn a_late_part_is_read_in_the_form_of_the_start() {
    let line =
        |job| format!("{{\"when\":\"2025-03-05T10:44:22Z\",\"what\":\"job {job} is done\"}}\n");
    assert_eq!(filled_parts((0..9000).map(line).collect::<String>(), 4), 4);
}

#[test]
fn a_table_and_utf_16_stay_whole() {
    let rows: String =
        (0..9000).map(|job| format!("10:44:22,info,\"job {job}\nis done\"\n")).collect();
    assert_eq!(filled_parts(format!("Time,Level,Message\n{rows}"), 3), 1);
    let text = format!("\u{feff}{}", "job 7 is done\n".repeat(20_000));
    assert_eq!(
        filled_parts(text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), 3),
        1
    );
}

#[test]
fn there_is_no_part_beyond_the_last() {
    for part in ["0/2", "3/2", "1"] {
        loglode().args(["summarize", "--part", part]).assert().code(2).stderr(contains("2/8"));
    }
}
