use super::*;
use crate::mine::clue::Clue;
use crate::mine::options::Merge;
use crate::mine::testing::{spelled, with_shapes};

fn paths(lines: &[&str], merge: Merge) -> Vec<String> {
    with_shapes(lines, |shapes, symbols| {
        let (paths, _) = decide(shapes, symbols, merge, None);
        paths.iter().map(|path| spelled(path, 0..path.nodes.len(), symbols)).collect()
    })
}

/// The reasons about the first line in byte order.
fn reasons(lines: &[&str]) -> Vec<Reason> {
    with_shapes(lines, |shapes, symbols| {
        decide(shapes, symbols, Merge::Evidence, Some(0))
            .1
            .into_iter()
            .map(|note| note.reason)
            .collect()
    })
}

fn has_clue(reasons: &[Reason], wanted: Clue) -> bool {
    reasons
        .iter()
        .any(|reason| reason.makes_slot() && reason.clues().any(|(clue, _)| clue == wanted))
}

#[test]
fn some_values_need_no_sibling() {
    for (line, reason) in [
        ("mode=fast chosen", Reason::Assigned),
        ("table 'orders' scanned", Reason::Quoted),
        ("lookup of db.example.org", Reason::Form),
        ("session for user dana ended", Reason::Announced),
        ("dropped <Task 'x' idle>", Reason::Printed),
        ("ran command: ls -l | wc", Reason::Command),
        ("open /a failed: Permission denied", Reason::SystemError),
        ("sizes 1 2 3 4 5 6", Reason::List),
    ] {
        assert_eq!(reasons(&[line]), [reason], "{line}");
    }
}

#[test]
fn the_spelling_says_how_many_siblings_it_takes() {
    let needed = |words: &[&str]| {
        let lines: Vec<String> = words.iter().map(|word| format!("now {word} is here")).collect();
        let lines: Vec<&str> = lines.iter().map(String::as_str).collect();
        (2..=lines.len()).find(|&count| paths(&lines[..count], Merge::Evidence).len() == 1)
    };
    assert_eq!(needed(&["eth0", "eth1", "eth2"]), Some(2));
    assert_eq!(needed(&["dana", "noor", "kofi", "ravi"]), Some(3));
    assert_eq!(needed(&["disk", "pool", "cache", "queue", "table", "index"]), Some(5));
    assert_eq!(needed(&["up", "down", "ok", "on", "off", "started", "stopped"]), None);
}

#[test]
fn a_word_that_is_a_value_elsewhere_needs_fewer() {
    let own = ["cleared disk in a hurry", "cleared pool in a hurry"];
    assert_eq!(paths(&own, Merge::Evidence).len(), 2);
    let log =
        [own.as_slice(), &["target=disk", "target=pool", "took 'disk' away", "took 'pool' away"]]
            .concat();
    assert!(has_clue(&reasons(&log), Clue::ValueElsewhere));
}

#[test]
fn words_that_alternate_in_several_statements_are_one_set() {
    let lines = |events: &[&str]| -> Vec<String> {
        events
            .iter()
            .flat_map(|event| ["cache", "queue", "media"].map(|name| format!("the {name} {event}")))
            .collect()
    };
    let reasons_of =
        |lines: Vec<String>| reasons(&lines.iter().map(String::as_str).collect::<Vec<_>>());
    assert!(!reasons_of(lines(&["is up"])).iter().any(Reason::makes_slot));
    assert!(has_clue(&reasons_of(lines(&["is up", "went away", "has no owner"])), Clue::ValueSet));
}

#[test]
fn a_slot_covers_a_name_but_not_the_event() {
    let lines = ["job web-1 queued", "job web-2x queued", "job search queued", "job failed queued"];
    assert_eq!(paths(&lines, Merge::Evidence), ["job failed queued", "job * queued"]);
}

#[test]
fn the_classic_merge_asks_only_for_a_sibling() {
    let lines = ["link is up", "link is down", "mode=fast"];
    assert_eq!(paths(&lines, Merge::Classic), ["link is *", "mode = fast"]);
    assert_eq!(paths(&lines, Merge::Evidence), ["link is down", "link is up", "mode = *"]);
}
