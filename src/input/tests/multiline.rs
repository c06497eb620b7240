use super::*;

pub(super) const JAVA: &str = "\
10:00:01 ERROR payment failed
java.lang.IllegalStateException: no card
\tat com.example.Shop.pay(Shop.java:7)
\tSuppressed: java.io.IOException: closed
\t\tat com.example.Till.close(Till.java:3)
Caused by: com.example.Declined
\tat com.example.Bank.charge(Bank.java:9)
\t... 5 more";

pub(super) const DETAILED: &str = "\
2024-03-05 10:00:02,123 ERROR Query failed
java.sql.SQLException: bad
Detail: key exists
\tat a.b.C.d(C.java:1)
\tSuppressed: a.b.Closed: twice
see the pool
\t\tat a.b.C.e(C.java:2)
Caused by: a.b.Refused: no

  Position: 7
1 row
\tat a.b.C.f(C.java:3)";

pub(super) const PYTHON: &str = "\
ERROR:shop:payment failed
Traceback (most recent call last):
  File \"shop.py\", line 7, in pay
    cards[0]
    ~~~~~^^^
KeyError: 0

During handling of the above exception, another exception occurred:

Traceback (most recent call last):
  File \"shop.py\", line 9, in pay
    sleep(1)
KeyboardInterrupt";

pub(super) const GO: &str = "\
panic: runtime error: invalid memory address or nil pointer dereference
[signal SIGSEGV: segmentation violation code=0x1 addr=0x0 pc=0x4871a2]

goroutine 6 [running]:
example.com/shop.(*Till).Pay(0x0, {0x4b2f1e, 0x3})
\t/src/shop/till.go:12 +0x22
created by main.main in goroutine 1
\t/src/main.go:8 +0x1a

goroutine 1 [sleep]:
time.Sleep(0x3b9aca00)
\t/go/src/runtime/time.go:195 +0x125";

fn with(multiline: &str) -> Options {
    Options { multiline: multiline.parse().unwrap(), ..Options::default() }
}

#[test]
fn a_stack_trace_belongs_to_the_line_before_it() {
    for trace in [JAVA, DETAILED, PYTHON, GO, "settings:\n  a: 1\n  b: 2"] {
        let outcome = read(format!("before\n{trace}\n{trace}\n\nDone: after\n"));
        assert_eq!(outcome.texts(), ["before", trace, trace, "Done: after"]);
    }
}

#[test]
fn traces_with_no_line_before_them_stay_apart() {
    for (trace, skip) in [(JAVA, 1), (DETAILED, 1), (PYTHON, 1), (GO, 3)] {
        let trace = trace.lines().skip(skip).collect::<Vec<_>>().join("\n");
        assert_eq!(read(&trace).texts(), [&trace]);
    }
    let trace = JAVA.split_once('\n').unwrap().1;
    assert_eq!(read(format!("{trace}\n{trace}")).texts(), [trace, trace]);
}

#[test]
fn the_message_of_an_exception_ends_at_a_log_line_or_at_its_limit() {
    let records = |between: &str| {
        let log =
            format!("up\nException in thread \"main\" a.Bad: x\n{between}\tat a.B.c(B.java:1)");
        read(log + &"\nlater".repeat(30)).records.len() - 30
    };
    assert_eq!(records(&"more text\n".repeat(16)), 2);
    assert_eq!(records(&"more text\n".repeat(17)), 19);
    assert_eq!(records("10:00:02 ERROR other\n"), 3);
}

#[test]
fn blank_lines_in_a_record_are_counted_as_blank() {
    let outcome = read(GO);
    assert_eq!(outcome.lines(), [[1, 2, 4, 5, 6, 7, 8, 10, 11, 12]]);
    assert_eq!(outcome.report.blank, 2);
}

#[test]
fn lines_that_only_look_like_continuations_are_records() {
    for log in [
        " 100 started\n   5 stopped\n  20 paused",
        "Title\n  2025-03-05 10:00:01 up\n  Mar  5 10:00:02 gate app: down",
        "ERROR disk full\n INFO retrying\n WARN slow",
        "up\njava.lang.ClassCastException: a\nValueError: b\nCaused by: c\nmain.run()",
    ] {
        assert_eq!(read(log).texts(), log.lines().collect::<Vec<_>>());
    }
}

#[test]
fn grouping_can_be_overridden() {
    assert_eq!(read_with(JAVA, &with("off")).records.len(), 8);
    let outcome = read_with("a\nb\n#1\nc\n\nd\n#2\n #3", &with("#"));
    assert_eq!(outcome.texts(), ["a", "b", "#1\nc\n\nd", "#2", " #3"]);
    assert!("(".parse::<Multiline>().is_err());
}

#[test]
fn an_endless_record_is_cut_and_its_lines_are_kept() {
    let line = format!("  {}\n", "x".repeat(997));
    let outcome = read(format!("head\n{}", line.repeat(2_500)));
    assert_eq!(outcome.report.lines, 2_501);
    assert_eq!(outcome.records[0].lines.len(), 1_050);
    assert_eq!(outcome.notices(), ["log: 1 record cut at the limit of 1 MiB, first at line 1"]);
}
