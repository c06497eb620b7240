//! The data in the HTML report. `peers/browser.py` tests what a browser makes of it.

mod common;

use common::{Folder, loglode, run, sample};
use serde_json::{Value, json};

fn data(page: &str) -> Value {
    let (_, rest) = page.split_once(r#"<script id="data" type="application/json">"#).unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

fn report(log: &str) -> Value {
    data(&run(&["analyze", "--format", "html"], log))
}

fn slot<'a>(row: &'a Value, name: &str) -> &'a Value {
    row["slots"].as_array().unwrap().iter().find(|slot| slot["name"] == name).unwrap()
}

#[test]
fn log_text_cannot_leave_the_data() {
    let line = "got </script><img src=x onerror=alert(1)> <!-- {data} {script}";
    let page = run(&["analyze", "--format", "html"], line);
    assert!(!page.contains("<img") && !page.contains("<!--"));
    assert_eq!(data(&page)["rows"][0]["examples"], json!([line]));
}

#[test]
fn timelines_and_values_count_every_record() {
    let page = data(&run(&["analyze", "--format", "html", &sample("auth.log")], ""));
    for row in page["rows"].as_array().unwrap() {
        let sum = |pairs: &Value| -> u64 {
            pairs.as_array().unwrap().iter().map(|pair| pair[1].as_u64().unwrap()).sum()
        };
        assert_eq!(row["count"], sum(&row["timeline"]));
        assert_eq!(row["count"], sum(&slot(row, "apphost")["top"]));
    }
}

#[test]
fn the_axis_follows_the_times_that_a_log_has() {
    let span = |log: &str| {
        let page = report(log);
        assert!(page["calendar"].is_object(), "{log}");
        page["axis"]["last"].as_i64().unwrap() - page["axis"]["first"].as_i64().unwrap()
    };
    assert_eq!(span("Dec 31 23:59:50 gate a[1]: up\nJan  1 00:00:10 gate a[1]: up\n"), 20);
    assert_eq!(span("[Sun Dec 04 04:47:44 2005] up\n[Sun Dec 04 04:48:44 2005] up\n"), 60);
    assert_eq!(span("2025-03-05T10:00:00+01:00 up\n2025-03-05T09:00:07Z up\n"), 7);
    assert_eq!(span("10:00:00 up\n10:00:09 up\n"), 9);
    assert_eq!(span("{\"ts\":1741171462,\"msg\":\"up\"}\n{\"ts\":1741171465,\"msg\":\"up\"}\n"), 3);

    let untimed = report(&"up\n".repeat(100));
    assert_eq!((&untimed["calendar"], &untimed["axis"]["last"]), (&Value::Null, &json!(99)));
}

#[test]
fn the_page_is_the_same_on_any_number_of_threads_even_when_values_are_dropped() {
    let line = |n: u32| format!("job {} done\n", if n.is_multiple_of(10) { 7 } else { 1000 + n });
    let folder = Folder::new();
    let log = folder.write("jobs.log", (0..80_000).map(line).collect::<String>());
    let [one, four] =
        ["1", "4"].map(|n| run(&["analyze", "--format", "html", "--threads", n, &log], ""));
    assert!(one == four);
    let values = &data(&one)["rows"][0]["slots"][0];
    assert_eq!((&values["distinct"], &values["top"][0]), (&Value::Null, &json!(["7", 8000, true])));
}

#[test]
fn a_diff_marks_what_is_new_and_what_is_gone() {
    let folder = Folder::new();
    let known = folder.write("k.pat", "up\ngone\ndoor %status%\n#@ when status=opened\n");
    let mut diff = loglode();
    diff.args(["diff", "--format", "html", "-p", &known]);
    let done =
        diff.write_stdin("up\nup\nup\ndoor opened\ndoor closed\nwho is this\n").assert().code(1);
    let page = data(str::from_utf8(&done.get_output().stdout).unwrap());
    let states: Vec<_> = page["rows"].as_array().unwrap().iter().map(|row| &row["state"]).collect();
    assert_eq!(states, ["", "case", "new", "unused"]);
    assert_eq!(
        (&page["unfamiliar"], &page["rows"][1]["first_new"]["line"]),
        (&json!(2), &json!(5))
    );
}

#[test]
fn summaries_give_a_page_without_timelines() {
    let folder = Folder::new();
    let summary = folder.path("auth.sum");
    run(&["summarize", &sample("auth.log"), "-o", &summary], "");
    let page = data(&run(&["analyze", "--format", "html", "--summary", &summary], ""));
    assert!(page["axis"].is_null() && page["rows"][0]["count"].as_u64() > Some(0));
}
