use super::*;
use crate::scan;

fn with<T>(
    text: &str,
    read: impl Fn(&Scanned, &dyn Fn(std::ops::Range<usize>) -> String) -> T,
) -> T {
    let tokens = scan::tokens(text.as_bytes());
    let outline = Scanned::new(text.as_bytes(), &tokens);
    let words = |range: std::ops::Range<usize>| {
        range.map(|index| String::from_utf8_lossy(outline.text(index))).collect::<String>()
    };
    read(&outline, &words)
}

fn insides(text: &str) -> Vec<String> {
    with(text, |outline, words| {
        (0..outline.len()).filter_map(|index| outline.inside(index)).map(words).collect()
    })
}

fn sorted(text: &str) -> String {
    with(text, |outline, words| {
        let order = sorted_by_key(outline, |index| outline.text(index));
        order.into_iter().map(|index| words(index..index + 1)).collect::<Vec<_>>().join(" ")
    })
}

#[test]
fn brackets_and_quotes_nest() {
    assert_eq!(insides("a (b [c] 'd') <e> `f` `g'"), ["b[c]'d'", "c", "d", "e", "f", "g"]);
    assert_eq!(insides("文件“甲”（乙）"), ["甲", "乙"]);
    assert_eq!(insides(r#"said "a \"b\" c""#), [r#"a\"b\"c"#]);
}

#[test]
fn apostrophes_arrows_and_comparisons_are_no_pairs() {
    assert_eq!(insides("the users' files and job-7's 'log'"), ["log"]);
    assert!(insides("a -> b, c < 5, d > 6, e <- f").is_empty());
}

#[test]
fn a_stray_bracket_in_quotes_stays_there() {
    assert_eq!(insides(r#"(near "(" here)"#), [r#"near"("here"#, "("]);
}

#[test]
fn a_value_ends_at_a_space_and_may_be_empty() {
    let values = |text| {
        with(text, |outline, words| {
            let signs = (0..outline.len()).filter_map(|index| outline.sign_of_key(index));
            signs.map(|sign| words(outline.value_after(sign))).collect::<Vec<_>>()
        })
    };
    assert_eq!(values("op=2 UNBIND a= b=f(x, y), c='d e'."), ["2", "", "f(x,y)", "'de'"]);
    assert!(values("a == b => c").is_empty());
}

#[test]
fn pairs_sort_within_their_run() {
    assert_eq!(sorted("up (b=x y, a=1) d=2 c=3 done"), "up ( a = 1 , b = x y ) c = 3 d = 2 done");
    assert_eq!(sorted(r#"{"b":1,"A":[2,3]}"#), r#"{ " A " : [ 2 , 3 ] , " b " : 1 }"#);
    assert_eq!(sorted("sync: to: x, from: y"), "sync : from : y , to : x");
    assert_eq!(sorted("op=2 BIND dn=x"), "op = 2 BIND dn = x");
}

#[test]
fn cells_need_a_delimiter_that_prose_would_not_use() {
    let starts = |text| with(text, |outline, _| cell_starts(outline));
    assert_eq!(starts("a|b c||d"), Some(vec![2, 5, 6]));
    assert_eq!(starts("a,\"b,c\",d,e"), Some(vec![2, 8, 10]));
    assert_eq!(starts("a\tb\tc d\te"), Some(vec![1, 2, 4]));
    assert_eq!(starts("red, green, blue, and more"), None);
}
