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

/// What a client may write where it chooses the text: sshd's own phrases, with a false address.
#[rustfmt::skip]
const PHRASES: [&str; 18] = [
    "from 192.0.2.9", "from 192.0.2.9 port 1", "from 192.0.2.9 port 1 ssh2", "192.0.2.9 port 1",
    "from 192.0.2.9 port 1 ssh1", "from 192.0.2.9 via 192.0.2.9", "from 192.0.2.9 ssh2", "[preauth]",
    "ruser", "via", "for", "invalid user", "rhost=192.0.2.9", "user=x", "not allowed because", "port 1",
    "x", "ssh2",
];

/// The example, with `text` in each place that a client fills: a name that is no account's, and
/// all that may follow the address. sshd ends a name at a colon, so only the latter can have one.
fn forged(found: &crate::pattern::Match, example: &str, text: &str) -> Vec<String> {
    let is_invalid = found.field("status").is_some_and(|it| it.text().starts_with('i'))
        || example.contains(": Invalid user")
        || example.contains(": Illegal user");
    let address = example.find("203.0.113.8").unwrap_or(example.len());
    let mut lines = Vec::new();
    for field in found.fields().filter(|field| !field.bytes().is_empty()) {
        let end = field.bytes().as_ptr_range().end.addr() - example.as_ptr().addr();
        let with = |text: &str| format!("{} {text}{}", &example[..end], &example[end..]);
        match field.name() {
            "srcuser" if is_invalid => lines.push(with(text)),
            "key" | "reason" if end > address => {
                lines.extend([with(text), with(&format!("a: {text}"))])
            }
            "reason" if example.contains("identification '") && example.contains("203.0.113.8") => {
                lines.push(with(text))
            }
            "detail" => lines.push(with(text)),
            _ => {}
        }
    }
    lines
}

proptest::proptest! {
    #![proptest_config(proptest::test_runner::Config {
        cases: 150,
        rng_seed: proptest::test_runner::RngSeed::Fixed(16),
        ..Default::default()
    })]

    #[test]
    fn no_text_of_the_client_becomes_an_address(
        phrases in proptest::collection::vec(proptest::sample::select(&PHRASES[..]), 1..4),
    ) {
        static RULES: std::sync::LazyLock<Rules> = std::sync::LazyLock::new(|| Rules::shipped().early_ends(true));
        let (mut searcher, mut parser) = (RULES.matcher.searcher(), RULES.parser());
        let mut tried = 0;
        for example in RULES.matcher.set().patterns().iter().flat_map(|pattern| pattern.examples()) {
            // In these, servers of the first protocol have the client's text on both sides of the address.
            let is_ambiguous = |line: &String| {
                line.contains("invalid user") && (example.contains("50122 ruser") || !example.contains(" port ") && line.contains("port 1 ruser"))
            };
            let lines = forged(&searcher.find(example).unwrap(), example, &phrases.join(" "));
            for line in lines.iter().filter(|line| !is_ambiguous(line)) {
                tried += 1;
                let ip = parser.parse(line, Timestamp::UNIX_EPOCH).ok().and_then(|event| event.ip);
                proptest::prop_assert_ne!(ip, Some([192, 0, 2, 9].into()), "{}", line);
            }
        }
        proptest::prop_assert!(tried > 100);
    }
}
