use super::*;
use crate::mine::decide::decide;
use crate::mine::options::Merge;
use crate::mine::testing::with_shapes;
use crate::pattern::Pattern;

/// Each template as a pattern, with its mode if it has one.
fn patterns(lines: &[&str]) -> Vec<String> {
    with_shapes(lines, |shapes, symbols| {
        let (paths, _) = decide(shapes, symbols, Merge::Evidence, None);
        let text = |template: Template| {
            let pattern =
                Pattern::new(template.elements.into_iter().map(|mined| mined.element).collect());
            format!(
                "{}{}",
                pattern.text(),
                if template.mode.by_characters { " (by characters)" } else { "" }
            )
        };
        paths.iter().flat_map(|path| templates(path, shapes, symbols)).map(text).collect()
    })
}

#[test]
fn a_slot_is_as_wide_as_its_values_need() {
    for (values, slot) in [
        (["1", "2"], "%integer%"),
        (["1", "2.5"], "%float%"),
        (["192.0.2.1", "2001:db8::1"], "%ip%"),
        (["1", "dana"], "%string%"),
        (["db:5", "dana"], "%notspace%"),
        (["Ann Lee", "dana"], "%string:+%"),
        (["", "dana"], "%string:*%"),
    ] {
        let lines = values.map(|value| format!("got '{value}' today"));
        assert_eq!(
            patterns(&lines.each_ref().map(String::as_str)),
            [format!("got ' {slot} ' today")]
        );
    }
}

#[test]
fn an_odd_line_does_not_widen_a_typed_slot() {
    let lines = [vec!["peer=192.0.2.1 gone"; 40], vec!["peer=? gone"]].concat();
    assert_eq!(patterns(&lines), ["peer = %ipv4% gone", "peer = %notspace% gone"]);
}

#[test]
fn text_without_spaces_is_cut_only_where_a_slot_needs_it() {
    assert_eq!(patterns(&["订单7已发货"]), ["订单 %integer% 已发货"]);
    let lines = ["林雨", "何志远", "高山", "许晴", "郑大海", "冯雪"]
        .map(|name| format!("客户{name}已离开"));
    assert_eq!(
        patterns(&lines.each_ref().map(String::as_str)),
        ["客户 %notspace% 已离开 (by characters)"]
    );
}

#[test]
fn a_stray_bracket_beside_a_wide_slot_is_no_literal() {
    assert_eq!(patterns(&["cut (at 5"]), ["cut ( at %integer%"]);
    assert_eq!(patterns(&["cut (cmd=ls -l"]), ["cut %notspace% cmd = %string:-%"]);
}
