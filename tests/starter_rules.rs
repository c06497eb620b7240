//! The shipped rules for firewalls and web servers.

mod common;

use common::{rows, run};
use loglode::{Matcher, PatternSet};
use serde_json::{Value, json};

fn assert_fields(name: &str, line: &str, wanted: Value) {
    let row = rows(&run(&["parse", "-p", &format!("builtin:{name}")], line)).remove(0);
    for (field, value) in wanted.as_object().unwrap() {
        assert_eq!(&row["fields"][field], value, "{field} in {row}");
    }
}

#[test]
fn each_pattern_wins_its_examples() {
    let files = ["builtin:asa", "builtin:iptables", "builtin:access"];
    let matcher = Matcher::new(PatternSet::load(&files).unwrap());
    let mut searcher = matcher.searcher();
    for pattern in matcher.set().patterns() {
        assert!(pattern.examples().count() > 0, "{} has no example", pattern.text());
        for example in pattern.examples() {
            let winner = searcher.find(example).map(|found| found.pattern().text().to_owned());
            assert_eq!(winner.as_deref(), Some(pattern.text()), "{example}");
        }
    }
}

#[test]
fn an_outbound_connection_has_its_source_inside() {
    let line = "%ASA-6-302013: Built outbound TCP connection 9 for outside:192.0.2.1/443 \
                (192.0.2.1/443) to inside:10.0.0.3/50000 (203.0.113.2/50001)(LOCAL\\dana)";
    let wanted =
        json!({"srcip": "10.0.0.3", "srcportnat": 50001, "dstip": "192.0.2.1", "dstport": 443});
    assert_fields("cisco-asa", line, wanted);
}

#[test]
fn a_blocked_packet_has_its_interfaces_and_ports() {
    let line = "2025-03-05T10:44:22.120000+00:00 gate kernel: [UFW BLOCK] IN=eth0.10 OUT= MAC= \
                SRC=192.0.2.1 DST=192.0.2.2 LEN=76 TTL=9 PROTO=UDP SPT=123 DPT=124 LEN=56 ";
    let wanted = json!({"action": "BLOCK", "iniface": "eth0.10", "outiface": "", "dstport": 124});
    assert_fields("ufw", line, wanted);
}

#[test]
fn an_icmp_error_is_not_taken_for_the_packet_that_it_quotes() {
    let line = "Mar  5 10:44:22 gate kernel: IN=eth0 OUT= MAC= SRC=192.0.2.1 DST=192.0.2.2 LEN=56 \
                PROTO=ICMP TYPE=3 CODE=1 [SRC=192.0.2.2 DST=192.0.2.9 LEN=28 PROTO=UDP SPT=1 DPT=2 ]";
    assert_fields("iptables", line, json!({"protocol": "ICMP", "icmptype": 3, "srcport": null}));
}

#[test]
fn a_request_has_its_target_status_and_agent() {
    let line =
        r#"192.0.2.1 - - [05/Mar/2025:10:44:22 -0500] "GET /a?b=(c) HTTP/1.1" 404 7 "" "x \"y\"""#;
    let wanted = json!({"object": "/a?b=(c)", "status": 404, "bytessent": 7, "referrer": ""});
    assert_fields("nginx", line, wanted.clone());
    assert_fields("apache", line, wanted);
}

#[test]
fn the_ports_of_a_bridge_are_not_part_of_an_interface() {
    for (interfaces, out, from, to) in [
        ("IN=br0 OUT=br0 PHYSIN=eth0 PHYSOUT=eth1 MAC=", "br0", Some("eth0"), Some("eth1")),
        ("IN=br0 OUT= PHYSIN=veth1a2b MAC=", "", Some("veth1a2b"), None),
        ("IN= OUT=br0 PHYSOUT=eth0.10", "br0", None, Some("eth0.10")),
    ] {
        let line = format!(
            "Mar  5 10:44:22 gate kernel: {interfaces} SRC=192.0.2.1 DST=192.0.2.2 LEN=76 PROTO=UDP SPT=1 DPT=2"
        );
        let wanted =
            json!({"outiface": out, "physiniface": from, "physoutiface": to, "dstport": 2});
        assert_fields("iptables", &line, wanted);
    }
}

#[test]
fn a_user_may_have_spaces() {
    let line =
        r#"192.0.2.4 - john doe [05/Mar/2025:10:00:00 +0000] "GET / HTTP/2.0" 401 0 "-" "-""#;
    assert_fields("nginx", line, json!({"ident": "-", "srcuser": "john doe", "status": 401}));
}
