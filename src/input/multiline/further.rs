//! What the further lines of a record hold: the exceptions of a trace, and lines that are no part of one.

use bstr::ByteSlice;

use super::kind::{LineKind, names_exception};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Further<'a> {
    /// The type of an exception; `panic`; or `trace` for frames that name neither.
    Exception(&'a str),
    /// A line before the first frame of a trace, such as its message or the source that failed.
    Lead(&'a str),
    Line(&'a str),
}

/// Shows `each` what `record` has after its first line.
pub(crate) fn further_lines<'a>(record: &'a str, mut each: impl FnMut(Further<'a>)) {
    use LineKind::*;
    let lines: Vec<_> = record.lines().map(|line| (line, LineKind::of(line.as_bytes()))).collect();
    let is_frame = |&(_, kind): &(&str, LineKind)| {
        matches!(kind, JavaFrame | PythonFrame | Frame | Goroutine | FramesTitle | Panic)
    };
    let frames = lines.iter().position(is_frame).zip(lines.iter().rposition(is_frame));
    let Some((first, last)) = frames else {
        let others = lines.iter().skip(1).filter(|(_, kind)| *kind != Blank);
        return others.for_each(|&(line, _)| each(Further::Line(line)));
    };
    let (mut is_named, mut is_in_trace, mut is_name_due) = (false, true, false);
    for (index, &(line, kind)) in lines.iter().enumerate() {
        let name = match kind {
            Exception => leading_name(line),
            Name if is_name_due => leading_name(line),
            Panic => Some("panic"),
            _ if line.starts_with("panic: ") => Some("panic"),
            _ if index == 0 || names_exception(line.as_bytes()) => exception_in(line),
            // .NET indents its exceptions, and points at the inner ones.
            Indented if index < last => Some(line.trim_start_matches([' ', '-', '>']))
                .filter(|text| LineKind::of(text.as_bytes()) == Exception)
                .and_then(leading_name),
            _ => None,
        };
        let is_panic_message = index > 0 && lines[index - 1].1 == Panic;
        is_in_trace &=
            index <= last || name.is_some() || is_panic_message || !matches!(kind, Plain | Name);
        is_name_due = kind == PythonFrame || is_name_due && kind == Indented;
        is_named |= name.is_some();
        match name {
            Some(name) => each(Further::Exception(name)),
            None if index == 0 || kind == Blank => {}
            None if index < first => each(Further::Lead(line)),
            None if !is_in_trace => each(Further::Line(line)),
            None => {}
        }
    }
    if !is_named {
        each(Further::Exception("trace"));
    }
}

fn leading_name(line: &str) -> Option<&str> {
    let (name, message) = line.split_once(':').unwrap_or((line, ""));
    // Node has one type for all the errors of the system, and tells them apart by a code.
    let is_code = |word: &&str| {
        word.len() > 3 && word.starts_with('E') && word.bytes().all(|it| it.is_ascii_uppercase())
    };
    message.split([' ', ':']).find(is_code).filter(|_| name == "Error").or(Some(name))
}

/// The first word of `text` that is built like the type of an exception.
pub(crate) fn exception_in(text: &str) -> Option<&str> {
    let in_name = |c: char| c.is_ascii_alphanumeric() || "._$".contains(c);
    text.split(|c| !in_name(c)).map(|word| word.trim_end_matches('.')).find(|word| {
        let class = word.as_bytes().rsplit_str(".").next().unwrap_or_default();
        let kind = class.strip_suffix(b"Exception").or_else(|| class.strip_suffix(b"Error"));
        // Alone, `Error` is a word like any other.
        kind.is_some_and(|kind| !kind.is_empty() || class.len() < word.len())
            && class[0].is_ascii_uppercase()
    })
}
