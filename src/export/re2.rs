//! Expressions without lookaround, for RE2, Go and Rust. Those have no comments, so a line above
//! each gives its name.

use super::Losses;
use super::plain::{self, RulePiece};
use super::rule::ExportRule;

pub(super) fn write(rules: &[ExportRule], losses: &mut Losses) -> String {
    let mut out = String::new();
    for plain in plain::all(rules).into_iter().map(plain::PlainRule::with_any_user) {
        plain.note_losses(losses);
        let expression = RulePiece::spell(plain.pieces(), &|value| value.group());
        out += &format!(
            "# {} {}\n(?i)^{expression}\\s*$\n",
            plain.rule.name,
            plain.rule.description()
        );
    }
    out
}
