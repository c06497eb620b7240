//! CSV with no cell that a spreadsheet would run.

use crate::pattern::escape::visible;

/// Appends a row. A cell that is a number stays one.
pub(crate) fn push_row(out: &mut Vec<u8>, cells: impl IntoIterator<Item = impl AsRef<str>>) {
    let start = out.len();
    for (position, cell) in cells.into_iter().enumerate() {
        out.extend((position > 0).then_some(b','));
        push_cell(out, cell.as_ref());
    }
    // An empty line would be no row.
    out.extend_from_slice(if out.len() == start { b"\"\"\n" } else { b"\n" });
}

fn push_cell(out: &mut Vec<u8>, text: &str) {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b" ._:/-".contains(&byte);
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let is_number =
        unsigned.starts_with(|c: char| c.is_ascii_digit()) && unsigned.parse::<f64>().is_ok();
    if is_number || !text.starts_with(['-', ' ']) && text.bytes().all(is_plain) {
        return out.extend_from_slice(text.as_bytes());
    }
    let shown = inert(text);
    match shown.contains([',', '"']) {
        true => out.extend_from_slice(format!("\"{}\"", shown.replace('"', "\"\"")).as_bytes()),
        false => out.extend_from_slice(shown.as_bytes()),
    }
}

/// Puts an apostrophe before a formula. Some locales split cells at `;` or a tab, so one may start
/// there too.
fn inert(text: &str) -> String {
    let mut shown = String::new();
    let mut may_start_cell = true;
    for c in visible(text).chars() {
        if may_start_cell && matches!(c, '=' | '+' | '-' | '@' | '\t' | '＝' | '＋' | '－' | '＠')
        {
            shown.push('\'');
        }
        may_start_cell = matches!(c, ';' | ',' | '\t') || may_start_cell && matches!(c, ' ' | '"');
        shown.push(c);
    }
    shown
}
