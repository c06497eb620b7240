use super::multiline::{JAVA, PYTHON};
use super::*;

const TIME: &str = "2025-03-05T10:44:22.123456789Z";

#[test]
fn each_source_is_joined_apart() {
    let forms: [fn(&str, &str) -> String; 5] = [
        |name, line| format!("{name}-1  | {line}\n"),
        |name, line| format!("\x1b[36m{name}_1  |\x1b[0m {TIME} {line}\n"),
        |name, line| format!("{name}.2.k2mzq0c8vvxa@node2    | {line}\n"),
        |name, line| format!("[pod/{name}/app] {TIME} {line}\n"),
        |name, line| format!("{name}\tRun tests\t2025-03-05T10:44:22.1234567Z {line}\n"),
    ];
    for form in forms {
        let mut java = JAVA.lines().map(|line| form("shop", line));
        let log: String = PYTHON
            .lines()
            .map(|line| java.next().unwrap_or_default() + &form("till", line))
            .collect();
        assert_eq!(read(&log).texts(), [JAVA, PYTHON], "{log}");
    }
}

#[test]
fn a_prefix_gives_columns_and_a_time() {
    let record = &records(format!("[pod/shop-7/app] {TIME} {{\"msg\":\"up\",\"n\":1}}"))[0];
    assert_eq!((&*record.message, record.time()), ("up", Some(TIME)));
    assert_eq!(
        ["pod", "container", "n"].map(|name| record.column(name).unwrap()),
        ["shop-7", "app", "1"]
    );
}

#[test]
fn a_programs_own_header_is_no_prefix() {
    for log in [
        format!("{TIME} INFO up\n{TIME} WARN down"),
        format!("{TIME} gate sshd[7]: up\n{TIME} gate sshd[7]: down"),
        "INFO  | up\nWARN  | down".to_owned(),
        "shop | up\ntill | down".to_owned(),
    ] {
        assert_eq!(read(&log).texts(), Vec::from_iter(log.lines()));
    }
    assert_eq!(read_with("shop | up", &stated(Format::Compose)).texts(), ["up"]);
}

#[test]
fn any_time_may_stand_before_json() {
    for time in
        ["2025-03-05T10:44:22Z", "[2025-03-05 10:44:22]", "Mar  5 10:44:22:", "1741171462.5"]
    {
        let record = &records(format!("{time} {{\"msg\":\"up\"}}"))[0];
        assert_eq!(record.message, "up");
        assert!(record.time().unwrap().contains("10:44:22"));
    }
}
