use super::*;

/// `time|host|program|pid|message`
fn parts(line: &str) -> Option<String> {
    let Envelope { time, host, program, pid, message, .. } = Envelope::read(line.as_bytes())?;
    String::from_utf8([time, host, program, pid, message].join(&b'|')).ok()
}

#[test]
fn every_syslog_form_is_read() {
    for (line, expected) in [
        ("Mar  5 10:44:22 gate sshd[7]: hi: there", "Mar  5 10:44:22|gate|sshd|7|hi: there"),
        ("<38>Mar  5 10:44:22 sshd[100]: hello", "Mar  5 10:44:22||sshd|100|hello"),
        ("Mar  5 10:44:22 gate sudo:   dana : x", "Mar  5 10:44:22|gate|sudo||dana : x"),
        ("Mar  5 10:44:22 gate kernel:", "Mar  5 10:44:22|gate|kernel||"),
        ("Aug 24 05:34:00 CST 1987 gate app[10]: up", "Aug 24 05:34:00 CST 1987|gate|app|10|up"),
        ("Mar 05 2025 10:44:22 2001:db8::1 app: up", "Mar 05 2025 10:44:22|2001:db8::1|app||up"),
        (
            "jan 12 06:49:56 gate last message repeated 6 times",
            "jan 12 06:49:56|gate|||last message repeated 6 times",
        ),
        ("Mar  5 10:44:22 gate Some App[9] (job[3]): up", "Mar  5 10:44:22|gate|Some App|9|up"),
        ("Mar  5 10:44:22 gate syslogd 1.4.1: restart.", "Mar  5 10:44:22|gate|syslogd||restart."),
        (
            "2025-03-05T10:44:22.5+01:00 gate cron[3]: up",
            "2025-03-05T10:44:22.5+01:00|gate|cron|3|up",
        ),
        (
            "Wed 2025-03-05 10:44:22 UTC gate cron[3]: up",
            "Wed 2025-03-05 10:44:22 UTC|gate|cron|3|up",
        ),
        (
            "<34>1 2025-03-05T10:44:22Z gate su - ID47 - \u{feff}up",
            "2025-03-05T10:44:22Z|gate|su||up",
        ),
        (r#"<34>1 - gate app 8 - [a b="\]x"][c] up"#, "|gate|app|8|up"),
        ("Mar  5 10:44:22 gate auth.info sshd[7]: up", "Mar  5 10:44:22|gate|sshd|7|up"),
        ("Mar  5 10:44:22 gate kern.warn kernel: up", "Mar  5 10:44:22|gate|kernel||up"),
        (
            "Mar  5 10:44:22 gate sshd[7]: [ID 800047 auth.info] up",
            "Mar  5 10:44:22|gate|sshd|7|up",
        ),
        ("2025-03-05T10:44:22+01:00 sudo: up", "2025-03-05T10:44:22+01:00||sudo||up"),
        ("2025-03-05T10:44:22+0000 sshd[7]: up", "2025-03-05T10:44:22+0000||sshd|7|up"),
    ] {
        assert_eq!(parts(line).as_deref(), Some(expected));
    }
}

#[test]
fn other_lines_have_no_envelope() {
    for line in [
        "2025-03-05 10:44:22,120 INFO app.Server: up",
        "2025-03-05 10:44:22 [main] app: up",
        "2025-03-05T10:44:22Z shop: up",
        "Mar  5 10:44:22 connected to example.org:80",
        "1 record was read from the disk today",
        "<999>Mar  5 10:44:22 gate app: up",
    ] {
        assert_eq!(parts(line), None, "{line}");
    }
}
