//! `loglode detect`, and the live detector.

mod common;

use common::{Folder, loglode, run};
use loglode::auth::Rules;
use loglode::detect::{Config, GeoIp, LiveDetector};
use predicates::str::contains;
use serde_json::{Value, json};

const CITIES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/auth/cities.mmdb");
const ATTACKER: &str = "203.0.113.8";

fn line(second: i64, tag: &str, message: &str) -> String {
    format!(
        "{} gate {tag}: {message}\n",
        jiff::Timestamp::from_second(1_741_000_000 + second).unwrap()
    )
}

fn attempt(second: i64, verdict: &str, user: &str, address: &str) -> String {
    line(
        second,
        &format!("sshd[{second}]"),
        &format!("{verdict} password for {user} from {address} port 2 ssh2"),
    )
}

fn failures(seconds: impl IntoIterator<Item = i64>, address: &str) -> String {
    seconds.into_iter().map(|second| attempt(second, "Failed", "root", address)).collect()
}

fn sudo(second: i64, user: &str) -> String {
    line(second, "sudo", &format!("{user} : TTY=pts/0 ; PWD=/ ; USER=root ; COMMAND=/bin/id"))
}

fn report(flags: &[&str], log: &str) -> Value {
    serde_json::from_str(&run(&[&["detect", "--format", "json"], flags].concat(), log)).unwrap()
}

/// Each finding as `rule count`.
fn found(flags: &[&str], log: &str) -> Vec<String> {
    let brief =
        |finding: &Value| format!("{} {}", finding["rule"].as_str().unwrap(), finding["count"]);
    report(flags, log)["findings"].as_array().unwrap().iter().map(brief).collect()
}

fn found_live(log: &str) -> Vec<String> {
    let rules = Rules::shipped();
    let mut parser = rules.parser();
    let mut detector = LiveDetector::new(&Config::default(), Some(GeoIp::open(CITIES).unwrap()));
    let mut found = Vec::new();
    for (number, line) in (1..).zip(log.lines()) {
        let event = parser.parse(line, line[..20].parse().unwrap()).unwrap();
        found.extend(
            detector
                .observe(&event, number)
                .iter()
                .map(|finding| format!("{} at {number}", finding.rule)),
        );
    }
    found
}

#[test]
fn windows_include_their_ends() {
    assert_eq!(found(&[], &failures((0..10).chain([60]), ATTACKER)), ["brute_force 11"]);
    assert_eq!(found(&[], &failures((0..10).chain([61]), ATTACKER)), ["slow_brute_force 11"]);
    assert_eq!(found(&[], &failures((0..4).chain([600]), ATTACKER)), ["slow_brute_force 5"]);
    assert!(found(&[], &failures((0..4).chain([601]), ATTACKER)).is_empty());
    assert_eq!(
        found(&[], &[sudo(0, "a"), sudo(1, "b"), sudo(2, "a"), sudo(300, "a")].concat()),
        ["sudo_burst 3"]
    );
}

#[test]
fn a_success_comes_first_and_shows_its_login() {
    let log = failures(0..40, "10.0.0.9") + &attempt(41, "Accepted", "dana", "10.0.0.9");
    let report = report(&[], &log);
    let first = &report["findings"][0];
    assert_eq!(
        json!([first["rule"], first["users"], first["lines"][19]]),
        json!(["success_after_failures", ["dana"], 41])
    );
    let attacker =
        json!({"address": "10.0.0.9", "count": 40, "failures": 40, "logins": 1, "internal": true});
    let surface = json!({"total_events": 41, "distinct_failing_addresses": 1, "attackers": [attacker], "internal_attacker_detected": true});
    assert_eq!(report["attack_surface"], surface);

    let late = failures(0..40, ATTACKER) + &attempt(700, "Accepted", "dana", ATTACKER);
    assert_eq!(found(&[], &late), ["brute_force 40"]);
}

#[test]
fn one_attempt_counts_once() {
    let connection = |second: i64, pid: u32, failed: usize| {
        let source = format!("invalid user eli from {ATTACKER} port 2");
        let mut messages =
            vec![source.clone(), "input_userauth_request: invalid user eli [preauth]".to_owned()];
        messages.extend(vec![format!("Failed password for {source} ssh2"); failed]);
        messages
            .push(format!("maximum authentication attempts exceeded for {source} ssh2 [preauth]"));
        messages
            .iter()
            .map(|message| line(second, &format!("sshd[{pid}]"), message))
            .collect::<String>()
    };
    let counted = |log: String| report(&[], &log)["hosts"][0]["failures"].clone();
    assert_eq!(counted(connection(0, 1, 0)), 1);
    assert_eq!(counted(connection(0, 1, 3) + &connection(0, 2, 0)), 4);
    assert_eq!(counted(connection(0, 1, 3) + &connection(5000, 1, 0)), 4);
    assert!(found_live(&(0..4).map(|pid| connection(0, pid, 1)).collect::<String>()).is_empty());
}

#[test]
fn preauth_is_suggested_and_counts() {
    let closed =
        format!("Connection closed by authenticating user root {ATTACKER} port 2 [preauth]");
    let log: String =
        (0..12).map(|second| line(second, &format!("sshd[{second}]"), &closed)).collect();
    assert!(found(&[], &log).is_empty());
    assert!(run(&["detect"], log.clone()).contains("--preauth"));
    assert_eq!(found(&["--preauth"], &log), ["brute_force 12"]);
    assert_eq!(found(&["--preauth"], &(failures(0..12, ATTACKER) + &log)), ["brute_force 12"]);
}

#[test]
fn travel_needs_a_database_and_speed() {
    let trip = |seconds, to| {
        attempt(0, "Accepted", "dana", "192.0.2.1") + &attempt(seconds, "Accepted", "dana", to)
    };
    assert!(
        report(&[], &trip(60, "198.51.100.1"))["rules_not_run"]["impossible_travel"].is_string()
    );

    // Oslo and Stockholm are about 417 km apart, which takes 28 minutes at 900 km/h.
    let geoip = ["--geoip", CITIES];
    let travel = &report(&geoip, &trip(27 * 60, "192.0.2.200"))["findings"][0]["travel"];
    assert!((travel["distance_km"].as_f64().unwrap() - 417.0).abs() <= 2.0, "{travel}");
    assert!(found(&geoip, &trip(29 * 60, "192.0.2.200")).is_empty());
    assert_eq!(found(&geoip, &trip(0, "2001:db8::1")), ["impossible_travel 1"]);
    assert!(found(&geoip, &(trip(0, "192.0.2.2") + &trip(0, ATTACKER))).is_empty());
    assert_eq!(
        found_live(&(trip(60, "198.51.100.1") + &attempt(90, "Accepted", "dana", "192.0.2.1"))),
        ["impossible_travel at 2"]
    );

    let countries = CITIES.replace("cities.mmdb", "countries.mmdb");
    loglode()
        .args(["detect", "--geoip", &countries])
        .assert()
        .code(2)
        .stderr(contains("no latitude"));
}

#[test]
fn the_configuration_is_obeyed_and_checked() {
    let folder = Folder::new();
    let with =
        |text: &str| found(&["--config", &folder.write("a.toml", text)], &failures(0..6, ATTACKER));
    assert_eq!(with("[detect.brute_force]\nthreshold = 5"), ["brute_force 6"]);
    assert!(with("[detect]\nignore_networks = ['203.0.113.0/24', '::1']").is_empty());
    assert!(with("[detect.slow_brute_force]\nwindow_seconds = 3").is_empty());
    assert!(with("[detect.slow_brute_force]\nenabled = false").is_empty());
    assert!(
        with("[detect.signals]\nssh_failed_password = { terminal_failure = false }").is_empty()
    );
    for wrong in [
        "brute_force.treshold = 5",
        "signals.nothing.attempt = true",
        "ignore_networks = ['x']",
        "sudo_burst.threshold = 0",
    ] {
        let path = folder.write("b.toml", format!("[detect]\n{wrong}"));
        loglode().args(["detect", "--config", &path]).assert().code(2).stderr(contains("line 2"));
    }
}

#[test]
fn findings_fail_the_run_only_if_asked() {
    let status = |log| loglode().args(["detect", "--fail-on-findings"]).write_stdin(log).assert();
    status(failures(0..11, ATTACKER)).code(1);
    status(failures(0..2, ATTACKER)).code(0);
}

#[test]
fn log_text_stays_text_in_every_format() {
    let names = ["=SUM(A1)", "a;@cmd", "<script>x</script>", "[a](b)|c", "a\u{202e}b"];
    let log: String = names
        .iter()
        .map(|name| attempt(0, "Failed", &format!("invalid user {name}"), ATTACKER))
        .collect();
    let log = log + &[0, 1, 2].map(|second| sudo(second, "=1+1")).concat();
    let written = |format| run(&["detect", "--format", format], log.clone());
    for format in ["text", "json", "markdown", "csv", "html"] {
        assert!(
            written(format).contains(ATTACKER) && !written(format).contains('\u{202e}'),
            "{format}"
        );
    }
    let (page, markdown, csv) = (written("html"), written("markdown"), written("csv"));
    assert!(page.contains("&lt;script&gt;") && !page.contains("<script") && page.contains("<rect"));
    assert!(markdown.contains(r"\[a\]\(b)\|c") && !markdown.contains("<script"));
    assert!(csv.contains("sudo_burst,'=1+1,3,") && csv.contains("a;'@cmd"), "{csv}");
}

#[test]
fn live_findings_come_once_for_a_burst() {
    let log = failures(0..200, ATTACKER) + &failures(5000..5011, ATTACKER);
    let twice = [
        "slow_brute_force at 5",
        "brute_force at 11",
        "slow_brute_force at 205",
        "brute_force at 211",
    ];
    assert_eq!(found_live(&log), twice);

    let users: String =
        ["a", "b", "b", "c", "d"].iter().map(|user| attempt(0, "Failed", user, ATTACKER)).collect();
    let log = users + &attempt(9, "Accepted", "d", ATTACKER).repeat(2) + &sudo(10, "d").repeat(9);
    let story = [
        "multi_user_probing at 4",
        "slow_brute_force at 5",
        "success_after_failures at 6",
        "sudo_burst at 10",
    ];
    assert_eq!(found_live(&log), story);
}

#[test]
fn a_slow_attacker_can_be_internal() {
    for (address, is_internal) in [("10.2.3.4", true), (ATTACKER, false)] {
        let log = failures(0..5, address) + &attempt(6, "Accepted", "dana", address);
        let surface = &report(&[], &log)["attack_surface"];
        assert_eq!(surface["attackers"], json!([]));
        assert_eq!(surface["internal_attacker_detected"], is_internal);
        assert!(run(&["detect"], log).contains("Attackers: 0 fast (brute_force), 1 slow"));
    }
}

#[test]
fn the_page_shows_all_evidence_and_marks_a_success() {
    let log = failures(0..19, ATTACKER) + &attempt(20, "Accepted", "dana", ATTACKER);
    let page = run(&["detect", "--format", "html"], log);
    let lines: Vec<_> = (1..=20).map(|line| line.to_string()).collect();
    assert!(page.contains(&lines.join(", ")));
    for mark in ["<tr class=\"grave\">", "<g class=\"entry\">"] {
        assert_eq!(page.matches(mark).count(), 1, "{mark}");
    }
}

#[test]
fn a_closed_pipe_does_not_hide_findings() {
    let folder = Folder::new();
    let log = (0..200).map(|host| failures(0..5, &format!("192.0.2.{host}"))).collect::<String>();
    let log = folder.write("auth.log", log);
    for format in ["text", "json", "markdown", "csv", "html"] {
        let (_, closed) = std::io::pipe().unwrap();
        let mut detect = std::process::Command::new(env!("CARGO_BIN_EXE_loglode"));
        detect.args(["detect", "--fail-on-findings", "--format", format, &log]).stdout(closed);
        assert_eq!(detect.output().unwrap().status.code(), Some(1), "{format}");
    }
}

fn ssh(second: i64, pid: i64, message: &str) -> String {
    line(second, &format!("sshd[{pid}]"), &message.replace("ADDRESS", ATTACKER))
}

#[test]
fn a_wrong_answer_counts_once_whoever_reports_it() {
    let pam = ssh(0, 1, "error: PAM: Permission denied for dana from ADDRESS");
    let own = ssh(0, 1, "Failed keyboard-interactive/pam for dana from ADDRESS port 2 ssh2");
    let failures = |log: String| report(&[], &log)["hosts"][0]["failures"].clone();
    assert_eq!(failures(pam.repeat(3)), 3);
    assert_eq!(failures(pam.repeat(3) + &(pam + &own).repeat(2)), 5);
    assert_eq!(failures(own.repeat(2)), 2);
}

#[test]
fn the_keys_that_an_agent_offers_first_are_no_failures() {
    let key = |pid, verdict| {
        ssh(pid, pid, &format!("{verdict} publickey for dana from ADDRESS port 2 ssh2: RSA x"))
    };
    let logins: String =
        (1..4).map(|pid| key(pid, "Failed").repeat(5) + &key(pid, "Accepted")).collect();
    assert!(found(&[], &logins).is_empty() && found_live(&logins).is_empty());
    let side_by_side = |verdict| {
        let message = format!("{verdict} publickey for dana from ADDRESS port 2 ssh2: RSA x");
        (1..9).map(|pid| ssh(0, pid, &message)).collect::<String>()
    };
    let logins = side_by_side("Failed").repeat(3) + &side_by_side("Accepted");
    assert!(found(&[], &logins).is_empty() && found_live(&logins).is_empty());
    let two_factors = key(1, "Failed").repeat(6)
        + &ssh(1, 1, "Partial password for dana from ADDRESS port 2 ssh2");
    assert!(found(&[], &two_factors).is_empty() && found_live(&two_factors).is_empty());
    let guesses: String = (1..4).map(|pid| key(pid, "Failed").repeat(5)).collect();
    assert_eq!(
        found(&[], &(guesses + &key(4, "Accepted"))),
        ["success_after_failures 15", "brute_force 15"]
    );
}

#[test]
fn a_right_password_is_reported_although_a_second_factor_holds() {
    let log = failures(0..5, ATTACKER) + &attempt(6, "Partial", "dana", ATTACKER);
    let finding = &report(&[], &log)["findings"][0];
    assert_eq!(
        json!([finding["rule"], finding["second_factor_held"]]),
        json!(["success_after_failures", true])
    );
    assert!(finding["summary"].as_str().unwrap().ends_with("a second factor was still asked for"));
    let log = log + &attempt(7, "Accepted", "dana", ATTACKER);
    assert!(report(&[], &log)["findings"][0]["summary"].as_str().unwrap().starts_with("1 login"));
    assert_eq!(
        found_live(&log)[1..],
        ["success_after_failures at 6", "success_after_failures at 7"]
    );
}

#[test]
fn travel_is_reckoned_from_the_edges_of_both_places() {
    let found = |database: &str, minutes: i64, to: &str| {
        let log = attempt(0, "Accepted", "dana", "192.0.2.1")
            + &attempt(60 * minutes, "Accepted", "dana", to);
        found(&["--geoip", &CITIES.replace("cities.mmdb", database)], &log).len()
    };
    // 417 km, less two radii of 50, take 21 minutes.
    assert_eq!([20, 22].map(|minutes| found("radii.mmdb", minutes, "192.0.2.200")), [1, 0]);
    assert_eq!(found("ipinfo.mmdb", 1, "192.0.2.200"), 1);
    assert_eq!(found("ipinfo.mmdb", 0, "198.51.100.1"), 0);
}

#[test]
fn a_flood_of_connections_is_found_once_it_is_asked_for() {
    let connection = |pid| {
        ssh(pid, pid, "Received disconnect from ADDRESS port 2:11: Bye [preauth]")
            + &ssh(pid, pid, "Disconnected from ADDRESS port 2 [preauth]")
            + &ssh(
                pid,
                100 + pid,
                "banner exchange: Connection from ADDRESS port 3: invalid format",
            )
    };
    let folder = Folder::new();
    let config = folder.write("a.toml", "[detect]\nconnection_flood = { enabled = true }");
    let log = |connections| (0..connections).map(connection).collect::<String>();
    assert!(found(&[], &log(20)).is_empty() && found(&["--config", &config], &log(14)).is_empty());
    assert_eq!(found(&["--config", &config], &log(20)), ["connection_flood 40"]);
    let replay =
        ["listen", "--detect", "--config", &config, "--replay", &folder.write("a.log", log(20))];
    assert_eq!(run(&replay, "").matches(r#""rule":"connection_flood""#).count(), 1);

    let on_each_port = |lines: &[(i64, &str)]| {
        let of = |port: i64| {
            lines
                .iter()
                .map(move |(pid, text)| ssh(port, *pid, &text.replace("PORT", &port.to_string())))
        };
        found(&["--config", &config], &(1..=35).flat_map(of).collect::<String>())
    };
    let dropped = "drop connection #10 from [ADDRESS]:PORT on [192.0.2.1]:22 past MaxStartups";
    assert_eq!(on_each_port(&[(7, dropped)]), ["connection_flood 35"]);
    let closed = (8, "Connection closed by ADDRESS port PORT");
    assert_eq!(on_each_port(&[closed]), ["connection_flood 35"]);
    let login = (7, "Accepted password for dana from ADDRESS port PORT ssh2");
    assert!(on_each_port(&[login, closed]).is_empty());
}
