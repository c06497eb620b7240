//! Which lines continue the record before them.
//!
//! Each line has a [`LineKind`], which depends on that line alone. A record then grows
//! in steps: a step is a short sequence of kinds that may follow in the current
//! [`StackTrace`]. A step takes every line it looked at, so a record never depends on
//! lines that end up in another block.

use bstr::ByteSlice;
use regex::bytes::Regex;

use super::MAX_RECORD_BYTES;
use super::block::{BlockLine, Parsed};
use super::clean::starts_like;

/// The most blank lines in a row that a record can span.
const MAX_GAP: usize = 4;

/// The most lines between an exception and its first frame.
pub(super) const MAX_DETAIL_LINES: usize = 16;

/// The most lines that one step looks at.
pub(super) const LOOKAHEAD: usize = MAX_GAP + MAX_DETAIL_LINES + 2;

pub(super) enum Grouping {
    Auto,
    Off,
    FirstLine(Regex),
}

impl Grouping {
    /// Whether a line begins a record, whatever lines come after it. `follows_exception` tells
    /// whether one of the [`MAX_DETAIL_LINES`] before it may be one that [`names_exception`].
    pub fn always_begins_record(
        &self,
        message: &[u8],
        follows_exception: impl FnOnce() -> bool,
    ) -> bool {
        match self {
            Grouping::Auto => {
                LineKind::of(message) == LineKind::Plain
                    && (has_own_header(message) || !follows_exception())
            }
            Grouping::Off => true,
            Grouping::FirstLine(first) => !message.is_empty() && first.is_match(message),
        }
    }

    /// How many of `lines` form a record with the first.
    pub fn record_len(&self, lines: Lines) -> usize {
        let head = lines.message(0);
        match self {
            _ if head.is_empty() => 1,
            Grouping::Auto => {
                let mut trace = StackTrace::None;
                lines.grow(|next, gap| {
                    let (len, then) = trace.step(&lines, next, gap)?;
                    trace = then;
                    Some(len)
                })
            }
            // Lines before the first match stay apart, so a wrong regex hides nothing.
            Grouping::FirstLine(first) if first.is_match(head) => {
                lines.grow(|next, _| (!first.is_match(lines.message(next))).then_some(1))
            }
            Grouping::FirstLine(_) | Grouping::Off => 1,
        }
    }
}

/// [`Grouping::Auto`] joins nothing in a block that has no such line.
#[inline]
pub(super) fn is_sign_of_continuation(message: &[u8]) -> bool {
    matches!(message.first(), Some(b' ' | b'\t')) || message.starts_with(GO_SIGNAL)
}

/// Whether the message of an exception begins in this line, and so may go on in the next.
pub(super) fn names_exception(message: &[u8]) -> bool {
    const STARTS: [&str; 3] = ["Caused by:", "Suppressed:", "Exception in thread "];
    STARTS.iter().any(|start| message.trim_ascii_start().starts_with_str(start))
        || LineKind::of(message) == LineKind::Exception
}

/// The lines of a block, from the first line of a record on.
pub(super) struct Lines<'a> {
    lines: &'a [BlockLine],
    parsed: &'a Parsed,
    raw: &'a [u8],
}

impl<'a> Lines<'a> {
    pub fn new(parsed: &'a Parsed, raw: &'a [u8], first: usize) -> Self {
        let lines = &parsed.lines[first..];
        Lines { lines, parsed, raw }
    }

    /// Takes steps until `step` declines. It is told where the next line that is
    /// not blank is, and how many blank ones lie before that.
    fn grow(&self, mut step: impl FnMut(usize, usize) -> Option<usize>) -> usize {
        let mut len = 1;
        while (self.lines[len - 1].raw_end - self.lines[0].raw_start) as usize <= MAX_RECORD_BYTES
            && let Some(gap) = self.gap_at(len)
            && let Some(taken) = step(len + gap, gap)
        {
            len += gap + taken;
        }
        len
    }

    fn gap_at(&self, index: usize) -> Option<usize> {
        let mut next = self.lines[index..].iter().take(MAX_GAP + 1);
        next.position(|line| !line.is_blank())
    }

    fn message(&self, index: usize) -> &'a [u8] {
        self.parsed.message(&self.lines[index], self.raw)
    }

    /// The host, program and process that a wrapper names for a line.
    fn sender(&self, index: usize) -> Option<[&'a str; 3]> {
        self.parsed.meta(&self.lines[index])?.sender()
    }

    /// The kind of a line, or `Plain` if it cannot be part of this record.
    fn kind(&self, index: usize) -> LineKind {
        if index >= self.lines.len() {
            return LineKind::Plain;
        }
        let kind = LineKind::of(self.message(index));
        if kind != LineKind::Plain && self.may_join(index) { kind } else { LineKind::Plain }
    }

    fn may_join(&self, index: usize) -> bool {
        // In a log that is indented throughout, only deeper lines can continue.
        let margin = indent(self.message(0));
        let is_deeper = margin == 0 || indent(self.message(index)) > margin;
        let same_sender = self.sender(index).is_none_or(|s| Some(s) == self.sender(0));
        is_deeper && same_sender
    }

    /// Where the first frame is, if an exception is at `index` and only its message lies between.
    fn first_frame(&self, index: usize) -> Option<usize> {
        if !names_exception(self.message(index)) {
            return None;
        }
        let is_detail = |at: usize| {
            let text = self.message(at);
            let is_other = has_own_header(text.trim_ascii_start()) || names_exception(text);
            text.is_empty()
                || (!is_other && self.may_join(at) && self.kind(at) != LineKind::JavaFrame)
        };
        let mut following = (index + 1..self.lines.len()).take(MAX_DETAIL_LINES + 1);
        following.find(|&at| !is_detail(at)).filter(|&at| self.kind(at) == LineKind::JavaFrame)
    }
}

/// The stack trace that a record is in so far.
#[derive(Clone, Copy, PartialEq, Eq)]
enum StackTrace {
    None,
    Java,
    Python,
    /// A traceback has had its closing line; only a chained one can follow.
    PythonClosed,
    Go,
}

impl StackTrace {
    /// How many lines from `next` on the record takes, and its trace after them.
    fn step(self, lines: &Lines, next: usize, gap: usize) -> Option<(usize, StackTrace)> {
        use LineKind::*;
        let then = |ahead, kind| lines.kind(next + ahead) == kind;
        let adjacent = gap == 0;
        if let Some(frame) = self.frame_after_exception(lines, next, gap) {
            return Some((frame + 1 - next, StackTrace::Java));
        }
        Some(match (self, lines.kind(next)) {
            (_, JavaFrame) if adjacent => (1, StackTrace::Java),
            (_, PythonFrame) if adjacent => (1, StackTrace::Python),
            // Indentation alone proves little after an indented line, or in the
            // journal, where sudo pads its messages.
            (StackTrace::None, Indented) if indent(lines.message(0)) > 0 => return None,
            (StackTrace::None, Indented) if lines.sender(next).is_some() => return None,
            (_, Indented) if adjacent => (1, self),

            (StackTrace::Java | StackTrace::Go, Cause) if adjacent => (1, self),
            (_, Cause) if then(1, JavaFrame) => (2, StackTrace::Java),
            (_, Cause) if then(1, Indented) => (2, self),

            (StackTrace::None, Traceback) if then(1, PythonFrame) => (2, StackTrace::Python),
            (StackTrace::Python, Exception | Name) if adjacent => (1, StackTrace::PythonClosed),
            (StackTrace::PythonClosed, Chain) => (1, StackTrace::None),

            (StackTrace::None, Signal) if adjacent => (1, self),
            (StackTrace::None | StackTrace::Go, Goroutine)
                if then(1, Call) && then(2, Indented) =>
            {
                (3, StackTrace::Go)
            }
            (StackTrace::Go, Call) if adjacent && then(1, Indented) => (2, self),
            (StackTrace::None, Call) if lines.kind(0) == Goroutine && then(1, Indented) => {
                (2, StackTrace::Go)
            }
            _ => return None,
        })
    }

    /// The first frame of an exception that begins the record, or may join it at `next`.
    fn frame_after_exception(self, lines: &Lines, next: usize, gap: usize) -> Option<usize> {
        let is_first_step = next == gap + 1;
        if is_first_step && let Some(frame) = lines.first_frame(0) {
            return Some(frame);
        }
        match (self, lines.kind(next)) {
            (StackTrace::None, LineKind::Exception)
            | (_, LineKind::Cause)
            | (StackTrace::Java, LineKind::Indented) => lines.first_frame(next),
            _ => None,
        }
    }
}

const GO_SIGNAL: &[u8] = b"[signal SIG";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum LineKind {
    Blank,
    /// Continues nothing but the message of an exception.
    Plain,
    Indented,
    /// `    at com.example.Shop.pay(Shop.java:7)`; JavaScript and .NET write the same.
    JavaFrame,
    /// `java.io.IOException: closed`, `KeyError: 'id'`
    Exception,
    /// `Caused by: …`, `... 5 more`
    Cause,
    /// `Traceback (most recent call last):`
    Traceback,
    /// `  File "shop.py", line 7, in pay`
    PythonFrame,
    /// `KeyboardInterrupt`: an exception only where one is due.
    Name,
    /// `During handling of the above exception, another exception occurred:`
    Chain,
    /// `[signal SIGSEGV: …]`
    Signal,
    /// `goroutine 1 [running]:`
    Goroutine,
    /// `main.pay(0x1)`, `created by main.main`
    Call,
}

impl LineKind {
    fn of(line: &[u8]) -> LineKind {
        match line.first() {
            None => LineKind::Blank,
            Some(b' ' | b'\t') => LineKind::of_indented(line.trim_ascii_start()),
            Some(b'0'..=b'9') => LineKind::Plain,
            Some(_) => LineKind::of_unindented(line),
        }
    }

    fn of_indented(text: &[u8]) -> LineKind {
        if text.starts_with(b"at ") {
            LineKind::JavaFrame
        } else if text.starts_with(b"File \"") {
            LineKind::PythonFrame
        } else if has_own_header(text) {
            LineKind::Plain
        } else {
            LineKind::Indented
        }
    }

    fn of_unindented(line: &[u8]) -> LineKind {
        let in_name = |byte: &u8| byte.is_ascii_alphanumeric() || b"._$/-<>".contains(byte);
        let (name, rest) = line.split_at(line.iter().take_while(|b| in_name(b)).count());
        match (name, rest) {
            (b"Caused", _) if rest.starts_with(b" by:") => LineKind::Cause,
            (b"..." | b"...additional", _) => LineKind::Cause,
            (b"Traceback", b" (most recent call last):") => LineKind::Traceback,
            (b"During", _) if rest.starts_with(b" handling of the above exception") => {
                LineKind::Chain
            }
            (b"The", _) if rest.starts_with(b" above exception was the direct") => LineKind::Chain,
            (b"goroutine", [.., b']', b':']) => LineKind::Goroutine,
            (b"created", _) if rest.starts_with(b" by ") => LineKind::Call,
            (b"", _) if rest.starts_with(GO_SIGNAL) => LineKind::Signal,
            ([_, ..], [b'(' | b'[', .., b')']) if name == b"panic" || name.contains(&b'.') => {
                LineKind::Call
            }
            ([_, ..], [] | [b':'] | [b':', b' ', ..]) => LineKind::of_name(name),
            _ => LineKind::Plain,
        }
    }

    fn of_name(name: &[u8]) -> LineKind {
        let class = name.rsplit_str(".").next().unwrap_or(name);
        let is_qualified = class.len() < name.len();
        let is_capitalized = class.first().is_some_and(u8::is_ascii_uppercase)
            && class.iter().any(u8::is_ascii_lowercase);
        let is_exception = class.ends_with(b"Exception") || class.ends_with(b"Error");
        if is_exception || (is_qualified && is_capitalized) {
            LineKind::Exception
        } else if is_qualified || is_capitalized {
            LineKind::Name
        } else {
            LineKind::Plain
        }
    }
}

fn indent(line: &[u8]) -> usize {
    line.len() - line.trim_ascii_start().len()
}

/// Whether text begins like a log line: with a time or a right-aligned level.
fn has_own_header(text: &[u8]) -> bool {
    #[rustfmt::skip]
    const STARTS: &[&str] = &[
        "9999-99-99", "9999/99/99", "9999.99.99", "99/99/99", "9/99/99", "99/9/99", "9/9/99",
        "99.99.9999", "99-99 99:99", "99:99:99", "9:99:99", "99/aaa/9999", "99-aaa-9999",
        "aaa 99 99:99", "aaa  9 99:99", "aaa 9 99:99", "aaa 99 9999 ", "aaa 99, 9999 ",
        "aaa aaa 99 99:99", "aaa aaa  9 99:99", "aaa 9999-99-99", "999999 999999 ",
        "<9>", "<99>", "<999>", "INFO ", "WARN ", "DEBUG ", "ERROR ", "INFO]", "WARN]",
    ];
    let text = text.strip_prefix(b"[").unwrap_or(text);
    STARTS.iter().any(|form| starts_like(text, form))
}
