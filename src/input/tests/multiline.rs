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

pub(super) const OTHERS: [&str; 6] = [
    "shop.rb:7:in `pay': no card (RuntimeError)\n\tfrom shop.rb:9:in `<main>'",
    "PHP Fatal error:  Uncaught Exception: no card\nStack trace:\n#0 /srv/shop.php(9): pay()\n#1 {main}\n  thrown in /srv/shop.php on line 7",
    "thread 'main' panicked at src/main.rs:7:5:\nno card\nnote: run with `RUST_BACKTRACE=1` to see more",
    "thread 'main' panicked at src/main.rs:7:5:\nno card\nstack backtrace:\n   0: shop::pay\n      at ./src/main.rs:7:5",
    "cannot pay\nError: no card\n    at pay (/srv/shop.js:7:9) {\n  code: 'ENOCARD'\n}",
    "** (RuntimeError) no card\n    (shop 1.0.0) lib/shop.ex:7: Shop.pay/0",
];

fn with(multiline: &str) -> Options {
    Options { multiline: multiline.parse().unwrap(), ..Options::default() }
}

#[test]
fn a_stack_trace_belongs_to_the_line_before_it() {
    let bare = "up and running\n".repeat(20);
    for trace in [JAVA, DETAILED, PYTHON, GO].into_iter().chain(OTHERS) {
        let outcome = read(format!("{bare}before\n{trace}\n{trace}\n\nDone: after\n"));
        assert_eq!(outcome.texts()[20..], ["before", trace, trace, "Done: after"]);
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
        "error: disk full\n info: retrying\nerror: gone",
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
    let outcome = read(format!("10:44:22 head\n{}", line.repeat(2_500)));
    assert_eq!(outcome.report.lines, 2_501);
    assert_eq!(outcome.records[0].lines.len(), 1_050);
    assert_eq!(outcome.notices(), ["log: 1 record cut at the limit of 1 MiB, first at line 1"]);
}

#[test]
fn where_lines_have_headers_a_line_without_one_continues() {
    for header in [
        "2025-03-05 10:44:22,1 INFO",
        "[10:44:22]",
        "ERROR:shop:",
        "I0305 10:44:22.1 7 a.go:9]",
        "7:M 05 Mar 2025 10:44:22.1 *",
    ] {
        let (short, long) = (
            format!("{header} up"),
            format!("{header} failed\nselect 1\n\n  where x\nDate: 2025-03-05 10:44:22"),
        );
        let records = [&short, &long, &short, &short, &short, &short].map(String::as_str);
        assert_eq!(read(records.join("\n")).texts(), records);
    }
}

#[test]
fn without_headers_indentation_joins_nothing() {
    let log =
        "settings:\n  a: 1\n cache is warm\nup\ndown\n10:44:22 is the time\n  b: 2\nleft\nright";
    assert_eq!(read(log).records.len(), 9);
}

#[test]
fn another_format_is_not_swallowed() {
    let (timed, bare) = ("10:44:22 up\n".repeat(30), "cache is warm\n".repeat(25));
    assert_eq!(read(format!("{timed}{bare}{timed}")).records.len(), 85);
    let mixed = "INFO:shop:up\nINFO:shop:down\nhttp://192.0.2.1/\n192.0.2.1 - - [05/Mar/2025:10:44:22 +0000] \"GET /\" 200\n";
    assert_eq!(read(mixed.repeat(5)).records.len(), 20);
    assert_eq!(read("Mar  5 10:44:22 gate app[7]: up\nKilled").records.len(), 2);
}

#[test]
fn a_first_line_that_says_nothing_gives_way() {
    for (log, full) in [
        (
            "info: Shop.Cart[0]\n      => Id:7\n      cache is warm",
            "info: Shop.Cart[0] cache is warm\n      => Id:7",
        ),
        ("10:44:22 ERROR ------\nno card\n------", "10:44:22 ERROR no card\n------\n------"),
        (
            "Mar 05, 2025 10:44:22 AM a.Shop pay\nSEVERE: no card",
            "Mar 05, 2025 10:44:22 AM a.Shop pay SEVERE: no card",
        ),
        (r#"{"msg":"\n====\n\nno card"}"#, "no card\n===="),
        ("10:44:22 ==== Start ====\nno card", "10:44:22 ==== Start ====\nno card"),
    ] {
        assert_eq!(read(log).texts(), [full]);
    }
}

#[test]
fn a_redrawn_line_keeps_its_last_state() {
    assert_eq!(read("\rGet 1%\rGet 50%\rGet 100%\r\nDone\n").texts(), ["Get 100%", "Done"]);
    assert_eq!(read("up\nMSH|a\rPID|b\rOBX|c").texts()[1], "MSH|a PID|b OBX|c");
    assert!(
        read("up\n10:44:22 INFO Get 1%\r10:44:23 ERROR full\r10:44:24 INFO Get 9%").texts()[1]
            .contains("full")
    );
    let line = "Mar  5 10:44:22 gate sshd[7]: Invalid user x";
    assert_eq!(read(format!("{line}\n{line}\r{line}")).texts()[1], format!("{line} {line}"));
}
