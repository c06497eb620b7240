use super::*;

const CSV: &str = "Time,Level,Message\n10:44:22,warn,\"disk is \"\"full\"\",\nfor now\"\n10:44:23,info,cache is warm\n";
const MESSAGES: [&str; 2] = ["disk is \"full\",\nfor now", "cache is warm"];

#[test]
fn a_table_reads_alike_however_it_was_saved() {
    for variant in [
        CSV.to_owned(),
        CSV.trim_end().to_owned(),
        format!("\u{feff}{}", CSV.replace('\n', "\r\n")),
        CSV.replace("Time,Level,Message", "TIME, LEVEL, \"MESSAGE\""),
        CSV.replace(",Message", ""),
        format!("sep=,\n\nShop log,,\n,,\n{CSV},,\n\n"),
        CSV.replace("Message\n", "Message,,\n")
            .replace("now\"", "now\",,")
            .replace("warm", "warm,,"),
    ] {
        let outcome = read(&variant);
        assert_eq!(outcome.texts(), MESSAGES, "{variant}");
        assert_eq!(
            outcome.records[1].fields,
            [("msgtime", "10:44:23".into()), ("severity", "info".into())]
        );
        assert!(!outcome.report.notices.iter().any(Notice::is_warning), "{variant}");
    }
}

#[test]
fn headings_are_counted_and_rows_keep_their_lines() {
    let outcome = read(format!("Shop log\n{CSV}\n{CSV}"));
    assert_eq!(outcome.lines(), [[3], [5], [8], [10]]);
    assert_eq!((outcome.report.headings, outcome.report.blank), (3, 4));
}

#[test]
fn a_broken_row_is_text_and_costs_no_other() {
    let outcome = read(format!(
        "{CSV}10:44:24,info,\"never closed\n10:44:25,info,\"up, at last\"\nshort\n10:44:26,info,a, b\n"
    ));
    assert_eq!(
        outcome.texts()[2..],
        ["10:44:24,info,\"never closed", "up, at last", "short", "a, b"]
    );
    assert!(outcome.notices()[0].starts_with("log: 2 rows with an open quote"));
    assert!(outcome.notices()[0].ends_with("first at line 5"));
}

#[test]
fn a_quote_that_never_closes_is_given_up() {
    let log = format!(
        "Time,Level,Message\n10:44:24,info,\"open\n{}",
        format!("10:44:25,info,{}\n", "x".repeat(999)).repeat(1_100)
    );
    let outcome = Outcome::of(&inputs(log));
    assert_eq!((outcome.records.len(), outcome.texts()[1]), (1_101, &*"x".repeat(999)));
}

#[test]
fn a_column_can_be_named() {
    let named =
        |field: &str| read_with(CSV, &Options { field: Some(field.into()), ..Options::default() });
    assert_eq!(named("level").texts(), ["warn", "info"]);
    assert_eq!(named("level").notices(), [""; 0]);
    assert_eq!(
        named("text").notices(),
        ["log: --field text is none of the columns: Time, Level, Message"]
    );
}

#[test]
fn rows_with_no_message_are_pairs() {
    let iis = "#Version: 1.0\n#Fields: date time c-ip cs-username sc-status\n2025-03-05 10:44:22 192.0.2.1 - 404\n\
               #Fields: date time sc-status\n2025-03-05 10:44:23 200\n";
    assert_eq!(read(iis).texts(), ["c-ip=192.0.2.1 sc-status=404", "sc-status=200"]);
    assert_eq!(
        (records(iis)[0].time(), records(iis)[0].column("c-ip")),
        (Some("2025-03-05 10:44:22"), Some("192.0.2.1"))
    );
    let zeek = "#separator \\x09\n#fields\tts\tid.orig_h\tservice\n1741171462.5\t192.0.2.1\t(empty)\n#close\tnow\n";
    assert_eq!(read(zeek).texts(), ["id.orig_h=192.0.2.1"]);
}

#[test]
fn lines_with_commas_are_no_table() {
    for log in [
        "2025-03-05 10:44:22,INFO,up\n2025-03-05 10:44:23,WARN,down\n2025-03-05 10:44:24,INFO,up",
        "Starting up, please wait\nLoaded a, 7 left\nLoaded b, 6 left\nLoaded c, 5 left",
        "DOOR;dana;granted\nDOOR;eli;denied\nLIFT;noor;granted\nLIFT;eli;granted",
    ] {
        assert_eq!(read(log).texts(), Vec::from_iter(log.lines()));
    }
    assert_eq!(read_with(CSV, &stated(Format::Text)).texts()[0], "Time,Level,Message");
}

#[test]
fn a_piece_without_its_heading_needs_the_flag() {
    let piece = "\"10:44:22\",\"cache is warm\"\n\"10:44:23\",\"disk is full\"\n\"10:44:24\",\"link is up\"\n";
    assert!(read(piece).notices()[0].contains("--input-format csv"));
    assert_eq!(
        read_with(piece, &stated(Format::Csv)).texts(),
        ["cache is warm", "disk is full", "link is up"]
    );
}

#[test]
fn a_later_heading_names_the_columns_anew() {
    let outcome = read(format!("{CSV}message,Level,Time,Zone\nlink is up,info,10:44:24,north\n"));
    assert_eq!(outcome.texts()[2..], ["link is up"]);
    assert_eq!(outcome.notices(), [""; 0]);
}

#[test]
fn a_log_line_is_no_title_and_a_name_is_no_message() {
    assert_eq!(read(format!("10:44:21 ERROR no card\n{CSV}")).texts()[0], "10:44:21 ERROR no card");
    let names = "time,user\n10:44:22,Dana van der Berg\n10:44:23,Eli de Wit\n";
    assert_eq!(read(names).texts()[1], "user=\"Eli de Wit\"");
}
