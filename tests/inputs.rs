//! A log gives the same result in whatever form it is kept.

mod common;

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use common::{Folder, loglode, rows, run, sample};
use predicates::str::contains;
use serde_json::json;

fn log() -> String {
    std::fs::read_to_string(sample("auth.log")).unwrap()
}

fn gzip(text: &str) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn compression_encoding_and_line_ends_change_nothing() {
    let log = log();
    let forms = [
        gzip(&log),
        zstd::encode_all(log.as_bytes(), 1).unwrap(),
        utf16(&format!("\u{feff}{log}")),
        utf16(&log.replace('\n', "\r\n")),
        log.replace('\n', "\r").into_bytes(),
        log.replace('\n', " \n\n").replace("sshd", "\u{1b}[1msshd\u{1b}[0m").into_bytes(),
    ];
    let plain = run(&["analyze"], log);
    for form in forms {
        assert_eq!(run(&["analyze"], form), plain);
    }
}

#[test]
fn a_rotated_folder_is_one_log_read_oldest_first() {
    let (folder, log) = (Folder::new(), log());
    let (old, new) = log.split_at(log[..9000].rfind('\n').unwrap() + 1);
    folder.write("auth.log.1.gz", gzip(old));
    folder.write("auth.log", new);
    folder.write("wtmp", [7, 0, 0, 0, 1, 2, 0, 0].repeat(500));
    loglode()
        .args(["analyze", &folder.path("")])
        .assert()
        .stdout(run(&["analyze"], log.as_str()))
        .stderr(contains("wtmp"));
    let lines = rows(&run(&["analyze", "--format", "lines", &folder.path("")], ""));
    assert!(lines[0]["file"].as_str().unwrap().ends_with("auth.log.1.gz"));
}

#[test]
fn a_truncated_archive_gives_what_was_readable_and_status_2() {
    let (folder, archive) = (Folder::new(), gzip(&log()));
    let file = folder.write("cut.gz", &archive[..archive.len() / 2]);
    loglode()
        .args(["analyze", &file])
        .assert()
        .code(2)
        .stdout(contains("%srcuser%"))
        .stderr(contains("cut.gz"));
}

#[test]
fn wrappers_are_looked_through() {
    let log = log();
    let messages = || log.lines().map(|line| line.split_once(": ").unwrap().1.trim());
    let table = |wrap: fn(&str) -> String| {
        run(
            &["analyze", "--format", "table"],
            messages().map(|m| wrap(m) + "\n").collect::<String>(),
        )
    };
    let bare = table(str::to_owned);
    assert_eq!(table(|message| json!({"level": "info", "msg": message}).to_string()), bare);
    assert_eq!(
        table(|message| json!({"log": format!("{message}\n"), "stream": "stdout"}).to_string()),
        bare
    );
    assert_eq!(table(|message| format!("2025-03-05T10:44:22.000000001Z stdout F {message}")), bare);
}

#[test]
fn a_stack_trace_is_part_of_its_record() {
    let lines = rows(&run(&["analyze", "--format", "lines", &sample("app.log")], ""));
    assert_eq!(
        lines.iter().filter(|row| row["template"] == "Payment for order <*> failed").count(),
        4 * 4
    );
    assert!(
        run(&["analyze", &sample("app.log")], "")
            .contains("\n#> \tat org.example.shop.Gateway.charge")
    );
}

#[test]
fn a_line_of_too_many_tokens_is_cut_and_still_matches() {
    let (folder, log) = (Folder::new(), format!("short\n{}\n", "a; ".repeat(3000)));
    let file = folder.path("a.pat");
    let warning = "1 record cut at the limit of 4096 tokens, first at line 2";
    loglode()
        .args(["analyze", "-o", &file])
        .write_stdin(log.as_str())
        .assert()
        .success()
        .stderr(contains(warning));
    assert!(rows(&run(&["parse", "-p", &file], log))[1]["pattern"].is_string());
}

#[test]
fn a_pattern_file_loads_as_an_editor_saved_it() {
    let folder = Folder::new();
    let file = folder.write("a.pat", utf16("\u{feff}job %integer% done\r\n# job 1 done\r\n"));
    assert_eq!(
        rows(&run(&["parse", "-p", &file], "job 7 done\n"))[0]["fields"],
        json!({"integer": 7})
    );
}

#[test]
fn parse_answers_while_its_pipe_is_still_open() {
    let folder = Folder::new();
    let mut command = Command::new(env!("CARGO_BIN_EXE_loglode"));
    command.args(["parse", "-p", &folder.write("a.pat", "job %integer%\n")]);
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for number in 1..=2 {
        writeln!(child.stdin.as_mut().unwrap(), "job {number}").unwrap();
        assert_eq!(rows(&answers.next().unwrap().unwrap())[0]["fields"]["integer"], number);
    }
    assert!(child.wait().unwrap().success());
}
