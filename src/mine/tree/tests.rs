use super::*;
use crate::mine::clue::Kinship;
use crate::mine::symbols::Symbols;
use crate::mine::testing::{spelled, with_shapes};

fn with_paths<T>(lines: &[&str], test: impl FnOnce(Vec<Path>, &Symbols) -> T) -> T {
    with_shapes(lines, |shapes, symbols| {
        test(
            shapes
                .iter()
                .enumerate()
                .map(|(position, shape)| Path::new(position, shape, symbols))
                .collect(),
            symbols,
        )
    })
}

fn branches(fork: &Fork, symbols: &Symbols) -> String {
    let mut texts: Vec<_> =
        fork.branches.iter().map(|it| spelled(it.path, it.stretch.clone(), symbols)).collect();
    texts.sort();
    texts.join(" | ")
}

fn forks(lines: &[&str], kinship: Kinship, width: Width) -> Vec<String> {
    with_paths(lines, |paths, symbols| {
        let values = vec![false; symbols.len()];
        let forks = Tree::new(&paths, kinship, width, &values).forks();
        let mut forks: Vec<_> = forks.iter().map(|fork| branches(fork, symbols)).collect();
        forks.sort();
        forks
    })
}

#[test]
fn siblings_share_their_parent_and_their_child() {
    let lines = ["disk is full", "pool is full", "disk is now empty"];
    assert_eq!(forks(&lines, Kinship::Exact, Width::Word), ["disk | pool"]);
    assert!(forks(&lines, Kinship::Exact, Width::Any).contains(&"full | now empty".to_owned()));
}

#[test]
fn loose_kin_may_differ_in_names_brackets_and_the_values_of_keys() {
    let lines = ["sent disk to dana (a) by=mail", "sent pool to noor (b c) by="];
    assert!(forks(&lines, Kinship::Exact, Width::Word).is_empty());
    assert!(forks(&lines, Kinship::Loose, Width::Word).contains(&"disk | pool".to_owned()));
}

#[test]
fn a_stretch_inside_a_cell_has_the_rest_of_the_cell_for_a_child() {
    assert!(forks(&["a|5 ms|x", "a|6 ms|x"], Kinship::Loose, Width::Delimited).is_empty());
}

#[test]
fn near_and_classic_kin_go_on_differently() {
    let lines = ["the disk is full", "the pool is now empty", "a cache is full"];
    assert_eq!(forks(&lines, Kinship::Near, Width::Word), ["disk | pool"]);
    assert!(forks(&lines, Kinship::Classic, Width::Word).contains(&"disk | pool".to_owned()));
}

#[test]
fn no_stretch_holds_half_a_pair() {
    with_paths(&["to x1 (m1, [a b]) said: 'no (way)', k=<v w> end"], |paths, _| {
        let path = &paths[0];
        let stretches = path.stretches(Width::Any);
        assert!(stretches.iter().any(|stretch| stretch.len() > 6));
        for stretch in stretches {
            let mut partners =
                stretch.clone().filter_map(|index| crate::structure::Outline::partner(path, index));
            assert!(partners.all(|partner| stretch.contains(&partner)), "{stretch:?}");
        }
    });
}

#[test]
fn a_general_path_covers_one_that_differs_in_two_places() {
    with_paths(
        &["move 1 to 2 now", "move disk to pool now", "move disk to pool later"],
        |paths, symbols| {
            let covers: Vec<Vec<_>> = covers(&paths)
                .iter()
                .map(|forks| forks.iter().map(|fork| branches(fork, symbols)).collect())
                .collect();
            assert_eq!(covers, [["* | disk", "* | pool"]]);
        },
    );
}

#[test]
fn equal_paths_merge_and_their_members_keep_their_tokens() {
    with_paths(&["from Ann Lee today", "from eli today"], |mut paths, _| {
        paths[0].make_slots([(1..3, false)].into_iter());
        paths[1].make_slots([(1..2, false)].into_iter());
        let merged = merge_equal(paths);
        assert_eq!((merged.len(), merged[0].lines), (1, 2));
        assert_eq!(
            merged[0].members.iter().map(|member| member.tokens(1..2)).collect::<Vec<_>>(),
            [1..3, 1..2]
        );
    });
}
