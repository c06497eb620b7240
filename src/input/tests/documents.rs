use serde_json::json;

use super::*;

#[test]
fn a_record_has_the_line_on_which_it_begins() {
    assert_eq!(
        read(format!("{:#}", json!([{"msg": "a"}, {"msg": "b", "n": [1]}]))).lines(),
        [[2], [5]]
    );
    assert_eq!(read(r#"{"msg":"a"}{"msg":"b"}"#).lines(), [[1], [1]]);
}

#[test]
fn records_are_found_at_any_depth() {
    for document in [
        json!(["cache is warm", "disk is full"]),
        json!([{"textPayload": "cache is warm"}, {"jsonPayload": {"message": "disk is full"}}]),
        json!({"hits": {"hits": [{"_source": {"message": "cache is warm"}}, {"_source": {"message": "disk is full"}}]}}),
        json!({"data": {"result": [{"values": [["1741171462000", "cache is warm"]]}, {"values": [["1741171463000", "disk is full"]]}]}}),
        json!({"message": "ok", "rows": [{"ts": 1, "msg": "cache is warm"}, {"ts": 2, "msg": "disk is full"}]}),
    ] {
        for text in [format!("{document}"), format!("{document:#}")] {
            assert_eq!(read(&text).texts(), ["cache is warm", "disk is full"], "{text}");
        }
    }
}

#[test]
fn an_array_in_a_record_is_a_value() {
    let line =
        json!({"msg": "sent", "items": [{"time": 1, "text": "a b"}, {"time": 2, "text": "c d"}]});
    assert_eq!(read(format!("{line}\n{line}\n")).texts(), ["sent", "sent"]);
    for log in ["[INFO] up\n[WARN] down", "[1] up\n[2] down", "[\"a\",\"b\"]\n[\"c\",\"d\"]"] {
        assert_eq!(read(log).texts(), Vec::from_iter(log.lines()));
    }
}

#[test]
fn a_broken_record_costs_no_other() {
    let outcome = read(
        "[\n {\n  \"msg\": \"a\",\n  \"n\": 1\n },\n {\n  \"msg\": \"cut\n {\n  \"msg\": \"b\"\n },\n",
    );
    assert_eq!(outcome.texts(), ["a", "{\"msg\":\"cut", "b"]);
    assert_eq!(
        outcome.notices(),
        [
            "log: 1 line of broken JSON read as text, first at line 6",
            "log: the file ends before its JSON is closed, first at line 10"
        ]
    );
}

#[test]
fn an_array_beside_the_records_is_reported() {
    let outcome = read(
        json!({"a": [{"ts": 1, "msg": "x"}, {"ts": 2, "msg": "y"}], "b": [{"msg": "z"}]})
            .to_string(),
    );
    assert_eq!(outcome.texts(), ["x", "y"]);
    assert!(outcome.notices()[1].contains("1 array beside that of the records not read"));
}

#[test]
fn no_depth_is_too_great() {
    let deep = format!("{}{}", "[".repeat(100_000), "]".repeat(100_000));
    for format in [Format::Auto, Format::Json] {
        let inputs = Inputs::from_bytes("log", format!("[{deep}]"), &stated(format)).unwrap();
        assert_eq!(Outcome::of(&inputs).records.len(), 1);
    }
}

#[test]
fn opentelemetry_records_are_flattened() {
    let pair = |key, value| json!([{"key": key, "value": value}]);
    let record = json!({
        "timeUnixNano": "1741171462000000000", "severityNumber": 17, "body": {"stringValue": "no card"},
        "attributes": pair("cart", json!({"intValue": "7"})),
    });
    let resource = json!({"attributes": pair("zone", json!({"stringValue": "north"}))});
    let export =
        json!({"resourceLogs": [{"resource": resource, "scopeLogs": [{"logRecords": [record]}]}]});
    let record = &records(export.to_string())[0];
    assert_eq!(
        (&*record.message, record.time(), record.level()),
        ("no card", Some("2025-03-05T10:44:22Z"), Some("error"))
    );
    assert_eq!((record.column("cart"), record.column("zone")), (Some("7"), Some("north")));
}

#[test]
fn a_journal_export_may_have_binary_values() {
    let export = b"__CURSOR=s=1\nMESSAGE\n\x0a\0\0\0\0\0\0\0no card\n\nX\nPRIORITY=3\n\n__CURSOR=s=2\nMESSAGE=a=b\n";
    let outcome = read(export);
    assert_eq!(outcome.texts(), ["no card\n\nX", "a=b"]);
    assert_eq!(outcome.records[0].fields, [("severity", "err".into())]);
}

#[test]
fn text_around_a_document_is_kept() {
    let array = format!("{:#}", json!(vec![json!({"ts": 1, "level": "info", "msg": "up"}); 4]));
    assert_eq!(
        read(format!("```json\n{array}\n```")).texts(),
        ["```json", "up", "up", "up", "up", "```"]
    );
    let piece = "  \"a\": 1,\n".repeat(5) + &array[array.find("\"level").unwrap()..];
    assert!(read(piece).notices()[0].contains("--input-format json"));
}

#[test]
fn records_may_be_filed_under_their_ids() {
    let record = |message| json!({"ts": 1, "msg": message});
    let document = json!({"a": record("one"), "b": record("two"), "c": record("three"), "n": 3});
    assert_eq!(read(document.to_string()).texts(), ["one", "two", "three"]);
}
