//! Properties of the parser and the detectors, on seeded random input.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use jiff::Timestamp;
use loglode::auth::{Options, Reader, Row, Rules};
use loglode::detect::{Config, Detection, Detector, LiveDetector, Rule};
use loglode::{InputOptions, Inputs, PatternSet};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

static RULES: LazyLock<Rules> = LazyLock::new(Rules::shipped);

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// A second, and a line's text after its host.
type Logged = (i64, String);

fn each_event(log: &[Logged], mut each: impl FnMut(&loglode::auth::Event, u64)) {
    let mut parser = RULES.parser();
    for (number, (second, text)) in (1..).zip(log) {
        let line = format!("Mar  5 10:44:22 gate {text}");
        each(&parser.parse(&line, Timestamp::from_second(*second).unwrap()).unwrap(), number);
    }
}

fn detect(log: &[Logged]) -> Detection {
    let mut detector = Detector::new(&Config::default(), None);
    each_event(log, |event, _| detector.add(event, None, 0));
    detector.finish()
}

fn seconds() -> impl Strategy<Value = i64> {
    prop_oneof![0..70_i64, (0..70_i64).prop_map(|step| step * 30)]
}

fn mixed_log() -> impl Strategy<Value = Vec<Logged>> {
    let forms = select(vec!["Failed password for", "Invalid user", "Accepted password for"]);
    let line = (forms, 0..9, 0..5, 1..3).prop_map(|(form, pid, user, address)| {
        format!("sshd[{pid}]: {form} u{user} from 192.0.2.{address} port 2")
    });
    vec((seconds(), line), 0..90)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn windows_agree_with_a_naive_count(mut tries in vec((seconds(), 0..4_u8, 1..4_u64), 0..16)) {
        tries.sort_unstable();
        let log: Vec<Logged> = tries.iter().map(|(second, user, times)| {
            (*second, format!("sshd[1]: message repeated {times} times: [ Failed password for u{user} from 192.0.2.1 port 2 ssh2]"))
        }).collect();
        let all = &tries;
        let windows = |length| all.iter().map(move |first| all.iter().filter(move |one| (first.0..=first.0 + length).contains(&one.0)));
        let failures = |length| windows(length).map(|window| window.map(|one| one.2).sum::<u64>()).max().unwrap_or(0);
        let users = windows(900).map(|window| window.map(|one| one.1).collect::<BTreeSet<_>>().len() as u64).max().unwrap_or(0);
        let naive = [
            (failures(60) > 10).then(|| (Rule::BruteForce, failures(60))),
            (users >= 3).then_some((Rule::MultiUserProbing, users)),
            (failures(60) <= 10 && failures(600) >= 5).then(|| (Rule::SlowBruteForce, failures(600))),
        ];
        let found: Vec<_> = detect(&log).findings.iter().map(|finding| (finding.rule, finding.count)).collect();
        prop_assert_eq!(&found, &naive.into_iter().flatten().collect::<Vec<_>>());

        let (mut detector, mut live) = (LiveDetector::new(&Config::default(), None), BTreeSet::new());
        each_event(&log, |event, line| live.extend(detector.observe(event, line).iter().map(|finding| finding.rule)));
        if live.contains(&Rule::BruteForce) {
            live.remove(&Rule::SlowBruteForce);
        }
        prop_assert_eq!(live, found.iter().map(|found| found.0).collect());
    }

    #[test]
    fn the_order_of_events_does_not_matter((log, shuffled) in mixed_log().prop_flat_map(|log| (Just(log.clone()), Just(log).prop_shuffle()))) {
        prop_assert_eq!(detect(&log), detect(&shuffled));
    }

    #[test]
    fn no_user_name_moves_the_address(words in vec(prop_oneof![
        select(vec![" from 192.0.2.9", " port 1", " ssh2", " [preauth]", "invalid user ", " ", "Mar 5", " not allowed because "]).prop_map(String::from),
        "[ -9;-~]{1,4}",
    ], 0..9)) {
        let (user, mut parser) = (words.concat(), RULES.parser());
        for message in [
            format!("Failed password for invalid user {user} from 203.0.113.8 port 4123 ssh2"),
            format!("Failed publickey for invalid user {user} from 203.0.113.8 port 4123 ssh2: ID {user}: {user}"),
            format!("Invalid user {user} from 203.0.113.8 port 4123"),
            format!("error: PAM: Authentication failure for illegal user {user} from 203.0.113.8"),
            format!("Disconnected from invalid user {user} 203.0.113.8 port 4123 [preauth]"),
        ] {
            let line = format!("Mar  5 10:44:22 gate sshd[7]: {message}");
            let address = parser.parse(&line, Timestamp::UNIX_EPOCH).map(|event| event.ip);
            prop_assert_eq!(address, Ok("203.0.113.8".parse().ok()), "{}", message);
        }
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn totals_add_up_on_arbitrary_bytes(pieces in vec(prop_oneof![
        vec(any::<u8>(), 0..12),
        select(vec![
            "\n", "\n  ", "\nMar  5 10:44:22 gate sshd[7]: ", "\nFeb 30 10:44:22 gate su: ", "Invalid user x from ::1",
            "last message repeated 99999999999 times", "\n{\"msg\":\"a\\nb\"}\n",
        ]).prop_map(Vec::from),
    ], 0..120)) {
        // A start of plain text, or the bytes would be refused as a binary file.
        let bytes = ["a first line\n".repeat(700).into_bytes(), pieces.concat()].concat();
        let inputs = Inputs::from_bytes("log", bytes, &InputOptions::default()).unwrap();
        let (mut options, mut rows) = (Options::default(), 0);
        options.mine_unknown = true;
        let count = |_: &Row| { rows += 1; anyhow::Ok(()) };
        let coverage = Reader::new(&RULES, options).read(&inputs, count).unwrap();
        prop_assert_eq!(rows, coverage.parsed_lines + coverage.unparsed_lines);
        prop_assert_eq!(rows + coverage.skipped_blank_lines, coverage.total_lines);
        prop_assert_eq!(coverage.failure_categories.values().sum::<u64>(), coverage.unparsed_lines);
    }

    #[test]
    fn the_order_of_pattern_files_does_not_matter(order in Just((0..7).collect::<Vec<usize>>()).prop_shuffle()) {
        let rival = |event| PatternSet::parse("own", &format!("%msgtime% %apphost% vpnd : no %srcuser%\n# Mar  5 10:44:22 gate vpnd: no eli\n#@ event={event}")).unwrap();
        let mut files = Vec::from(["sshd", "sudo", "su", "login", "pam"].map(|name| PatternSet::load(&[format!("builtin:{name}")]).unwrap()));
        files.extend([rival("other"), rival("su_success")]);
        let rules = |order: &[usize]| Rules::with(order.iter().flat_map(|&at| files[at].patterns().to_vec()).collect()).unwrap();
        let (sorted, shuffled) = (rules(&[0, 1, 2, 3, 4, 5, 6]), rules(&order));
        let (mut one, mut other) = (sorted.parser(), shuffled.parser());
        for example in files.iter().flat_map(PatternSet::patterns).flat_map(|pattern| pattern.examples()) {
            prop_assert_eq!(one.parse(example, Timestamp::UNIX_EPOCH), other.parse(example, Timestamp::UNIX_EPOCH));
        }
    }
}
