//! What a collector puts before each line: the container or job that wrote it, and a time.

use bstr::ByteSlice;
use memchr::memchr;

use super::meta::{KeyRole, Meta, epoch_time};
use crate::header::is_level;
use crate::input::clean::{BOM_BYTES, starts_like};
use crate::input::dialect::Dialect;
use crate::scan::time;

/// A name that must be [guessed](crate::input::guess), since a program's own header may look alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::input) enum SourcePrefix {
    /// `shop-1  | `, and Swarm's `shop.2.k2mzq0c8vvxa@node2    | `
    Compose,
    /// `JOB<tab>STEP<tab>TIME `, from `gh run view --log`
    Job,
}

#[derive(Default)]
pub(super) struct Prefixed<'a> {
    pub columns: [(&'static str, &'a [u8]); 2],
    pub time: &'a [u8],
    /// The time was written by the program, and so begins a record.
    pub is_own_time: bool,
    pub rest: &'a [u8],
}

/// Whether a line may have a prefix that needs no guess.
#[inline(always)]
pub(super) fn may_match(line: &[u8]) -> bool {
    line.ends_with(b"}") || line.starts_with(b"[pod/")
}

/// `line` has no escape sequences.
pub(super) fn strip<'a>(line: &'a [u8], dialect: &Dialect) -> Option<Prefixed<'a>> {
    let line = line.strip_prefix(BOM_BYTES).unwrap_or(line);
    let named = dialect.source_prefix.and_then(|prefix| prefix.strip(line)).or_else(|| pod(line));
    let rest = named.as_ref().map_or(line, |named| named.rest);
    let collected =
        (named.is_some() || dialect.has_time_prefix).then(|| collector_time(rest)).flatten();
    match collected.or_else(|| time_before_json(rest)) {
        Some((time, rest)) => Some(Prefixed {
            time,
            rest,
            is_own_time: collected.is_none(),
            ..named.unwrap_or_default()
        }),
        None => named,
    }
}

impl SourcePrefix {
    /// Whether `line` has this prefix in a form that a header seldom has.
    pub fn is_plain_in(self, line: &[u8]) -> bool {
        self.strip(line).is_some_and(|Prefixed { columns: [(_, name), _], rest, .. }| {
            let before_number = name.trim_end_with(|c| c.is_ascii_digit());
            let is_replica =
                before_number.len() < name.len() && matches!(before_number, [.., b'-' | b'_']);
            let is_padded = line[name.len().min(line.len())..].starts_with(b"  ");
            let is_name = name.iter().any(u8::is_ascii_lowercase) && !is_level(name);
            // A row of a table has more bars, and no level or time of its own to explain them.
            self == SourcePrefix::Job
                || is_name
                    && (is_replica
                        || name.contains(&b'@')
                        || is_padded && !rest.contains_str(" | "))
        })
    }

    fn strip(self, line: &[u8]) -> Option<Prefixed<'_>> {
        let (columns, rest) = match self {
            SourcePrefix::Compose => {
                let len = line
                    .iter()
                    .position(|byte| !(byte.is_ascii_alphanumeric() || b"_.@-".contains(byte)))?;
                let (name, rest) = line.split_at(len);
                let rest = match rest.strip_prefix(b" ").filter(|_| len > 0)?.trim_ascii_start() {
                    [b'|', b' ', rest @ ..] | [b'|', rest @ ..] => rest,
                    _ => return None,
                };
                ([("container", name), ("", &[][..])], rest)
            }
            SourcePrefix::Job => {
                let (job, rest) = line.split_once_str("\t")?;
                let (step, rest) = rest.split_once_str("\t")?;
                let rest = rest.strip_prefix(BOM_BYTES).unwrap_or(rest);
                let (time, rest) = rest.split_once_str(" ").unwrap_or((rest.trim_ascii_end(), b""));
                let is_job = starts_like(time, "9999-99-99T99:99:99")
                    && time.ends_with(b"Z")
                    && !time.contains(&b'\t')
                    && time::read(job, 0).is_none();
                let columns = [("job", job), ("step", step)];
                return is_job.then_some(Prefixed { columns, time, rest, is_own_time: false });
            }
        };
        Some(Prefixed { columns, rest, ..Prefixed::default() })
    }
}

/// `[pod/NAME/CONTAINER] `, from `kubectl logs --prefix`
fn pod(line: &[u8]) -> Option<Prefixed<'_>> {
    let (inside, rest) = line.strip_prefix(b"[pod/")?.split_once_str("]")?;
    let (pod, container) = inside.split_once_str("/").filter(|_| !inside.contains(&b' '))?;
    let rest = rest.strip_prefix(b" ").unwrap_or(rest);
    Some(Prefixed {
        columns: [("pod", pod), ("container", container)],
        rest,
        ..Prefixed::default()
    })
}

/// Splits off a time as Docker and Kubernetes write it, with nine decimals; as GitHub and Azure do,
/// with seven; or as GitLab does, with six and the number of the stream.
pub(in crate::input) fn collector_time(line: &[u8]) -> Option<(&[u8], &[u8])> {
    const WHOLE: &str = "9999-99-99T99:99:99.";
    let line = line.strip_prefix(BOM_BYTES).unwrap_or(line);
    let (time, rest) = line.split_at(memchr(b' ', line).unwrap_or(line.trim_ascii_end().len()));
    let fraction = time.get(WHOLE.len()..).filter(|_| starts_like(time, WHOLE))?;
    let (decimals, zone) =
        fraction.split_at(fraction.iter().take_while(|byte| byte.is_ascii_digit()).count());
    let rest = match (decimals.len(), zone, rest) {
        (9, [b'Z'] | [b'+' | b'-', _, _, b':', _, _], _) | (7 | 8, b"Z", _) => {
            rest.get(1..).unwrap_or_default()
        }
        (6, b"Z", [_, b'0'..=b'9', _, b'O' | b'E', b' ' | b'+', rest @ ..]) => rest,
        (6, b"Z", [_, b'0'..=b'9', _, b'O' | b'E']) => &[],
        _ => return None,
    };
    // A CRI line has such a time too, and is a wrapper of its own.
    (!matches!(rest, [b's', b't', b'd', _, _, _, b' ', b'F' | b'P', ..])).then_some((time, rest))
}

/// Takes a time off the JSON after it, in a message that was wrapped.
pub(super) fn strip_own_time<'a>(message: &'a [u8], meta: &mut Meta) -> &'a [u8] {
    let Some((time, json)) = time_before_json(message) else { return message };
    meta.set(KeyRole::Time, time);
    meta.is_whole_record = true;
    json
}

fn time_before_json(line: &[u8]) -> Option<(&[u8], &[u8])> {
    let start =
        memchr(b'{', line).filter(|&start| start > 0 && line.trim_ascii_end().ends_with(b"}"))?;
    let (before, json) = line.split_at(start);
    let time = before.trim_end_with(|c| matches!(c, ' ' | '\t' | ':'));
    let time = time.strip_prefix(b"[").and_then(|time| time.strip_suffix(b"]")).unwrap_or(time);
    let is_time = time::read(time, 0)
        .is_some_and(|(reading, end)| reading.has_clock && end == time.len())
        || time.to_str().ok().and_then(epoch_time).is_some();
    (is_time && json[1..].trim_ascii_start().starts_with(b"\"")).then_some((time, json))
}
