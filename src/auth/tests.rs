use jiff::Timestamp;

use super::*;
use crate::header::Line;

#[test]
fn every_shipped_pattern_wins_its_examples() {
    let rules = Rules::shipped();
    assert_eq!(rules.unused(), 0);
    let (mut searcher, mut parser) = (rules.matcher.searcher(), rules.parser());
    for pattern in rules.matcher.set().patterns() {
        assert!(pattern.examples().next().is_some(), "{} has no example", pattern.place);
        for example in pattern.examples() {
            let winner = searcher.find(example).map(|found| found.pattern().place.clone());
            assert_eq!(winner.as_ref(), Some(&pattern.place), "{example}");
            match parser.parse(example, Timestamp::UNIX_EPOCH) {
                Ok(event) => {
                    assert_eq!(event.ip.is_some(), example.contains("203.0.113.8"), "{example}")
                }
                Err(warning) => {
                    assert_ne!(warning.category, Category::MalformedSourceIp, "{example}")
                }
            }
        }
    }
}

#[test]
fn a_line_from_glibc_needs_no_host() {
    let rules = Rules::shipped();
    let mut parser = rules.parser();
    let line = Line::new(b"<38>Mar  5 10:44:22 sshd[100]: Invalid user eli from 192.0.2.7 port 9");
    let time = Timestamp::from_second(1_000).unwrap();
    let event = parser.parse_line(&line, time).unwrap();
    assert_eq!((event.host, event.pid, event.user), (None, Some(100), Some("eli")));
    assert_eq!((event.kind, event.time), (EventKind::SshInvalidUser, time));
}
