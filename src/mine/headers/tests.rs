use super::*;
use crate::mine::testing::with_shapes;

/// The distinct messages that are left when each of `messages` follows each of `headers`.
fn left(headers: &[&str], messages: &[&str]) -> Vec<String> {
    let lines: Vec<String> = headers
        .iter()
        .flat_map(|header| messages.iter().map(move |message| format!("{header}{message}")))
        .collect();
    with_shapes(&lines.iter().map(String::as_str).collect::<Vec<_>>(), |shapes, symbols| {
        find(&Header::Auto, shapes, symbols);
        let mut left: Vec<_> = shapes
            .iter()
            .map(|shape| shape.text_of(shape.message_start..shape.tokens.len()).to_owned())
            .collect();
        left.sort();
        left.dedup();
        left
    })
}

#[test]
fn a_header_takes_users_roles_and_unix_times() {
    let messages = ["cache is cold", "disk check done", "no peer answered", "queue has drained"];
    for headers in [
        ["2025-03-05 10:44:22 UTC [7] dana@shop LOG:  ", "2025-03-05 10:44:23 UTC [8] ERROR:  "],
        [
            "2025-03-05 10:44:22 UTC [7] [none]@[none] HINT:  ",
            "2025-03-05 10:44:23 UTC [8] eli@hr FATAL:  ",
        ],
        ["71:M 05 Mar 2025 10:44:22.120 * ", "72:C 05 Mar 2025 10:44:23.120 # "],
        ["1741171462: ", "1741171463: "],
        ["1741171462.120 ", "1741171463.007 "],
        [
            "[2025-03-05 10:44:22,120] INFO:shop:Worker-1:",
            "[2025-03-05 10:44:23,120] DEBUG:shop.db:Main:",
        ],
    ] {
        assert_eq!(left(&headers, &messages), messages, "{headers:?}");
    }
}

#[test]
fn a_header_never_takes_the_first_word_of_a_message() {
    let groups: [&[&str]; 8] = [
        &[
            "Dienst läuft wieder",
            "Dienst meldet nichts",
            "Dienst wurde gestoppt",
            "Dienst zählt Dateien",
        ],
        &["Fatal disk error", "Fatal fault in pump", "Fatal signal caught", "Fatal timeout on bus"],
        &["VM came back", "VM is paused", "VM lost its disk", "VM was migrated"],
        &["ord-17 failed twice", "ord-18 is late", "ord-19 shipped today", "ord-20 was paid"],
        &["said \"disk full\" to a", "said \"fan on\" to b", "said \"link down\" to c"],
        &["job=7 step=2 HANGUP", "job=8 step=1 PING", "job=9 step=3 REDIAL"],
        &["Asked by: dana, role: cook", "Asked by: eli, role: clerk", "Asked by: noor, role: cook"],
        &["4F2A9100: held back", "4F2A9101: removed", "4F2A9102: sent on"],
    ];
    for messages in groups {
        assert_eq!(left(&["2025-03-05 10:44:22 INFO "], messages), messages);
    }
    for messages in &groups[..7] {
        assert_eq!(left(&["2025-03-05 10:44:22 "], messages), *messages);
        assert_eq!(left(&[""], messages), *messages);
    }
}

#[test]
fn a_line_without_the_level_keeps_its_first_word() {
    let mut lines: Vec<String> =
        "abcdefghij".chars().map(|c| format!("INFO step {c} done")).collect();
    lines.push("Starting up now".to_owned());
    let left =
        left(&["2025-03-05 10:44:22 "], &lines.iter().map(String::as_str).collect::<Vec<_>>());
    assert_eq!(left[..2], ["Starting up now", "step a done"]);
}

#[test]
fn the_cells_of_a_row_without_a_message_are_no_header() {
    let rows = ["SALE|dana|7|Lima", "SALE|eli|8|New Delhi", "SALE|noor|9|Oslo"];
    assert_eq!(left(&["2025-03-05 10:44:22|"], &rows), rows);
}
