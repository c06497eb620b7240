//! Whether a collector put a name or a time before the lines. A program's own header can look the
//! same, so it takes nearly all lines to tell.

use bstr::ByteSlice;

use crate::header::Envelope;
use crate::input::clean::without_escapes;
use crate::input::dialect::Dialect;
use crate::input::multiline::Opening;
use crate::input::options::Format;
use crate::input::wrap::{SourcePrefix, collector_time};

/// Compose and CI runners write some lines of their own.
const MOST_LINES: f64 = 0.6;

/// What `docker compose up` says before its containers do can be most of a short log.
const SOME_LINES: usize = 20;

pub(super) fn guess(sample: &[u8], format: Format, dialect: &mut Dialect) {
    match format {
        Format::Compose => dialect.source_prefix = Some(SourcePrefix::Compose),
        Format::Ci => {
            (dialect.source_prefix, dialect.has_time_prefix) = (Some(SourcePrefix::Job), true)
        }
        Format::Timestamps => dialect.has_time_prefix = true,
        Format::Auto => {
            let lines: Vec<_> = sample
                .lines()
                .filter(|line| !line.trim_ascii().is_empty())
                .map(without_escapes)
                .collect();
            let count = |has: &dyn Fn(&[u8]) -> bool| lines.iter().filter(|line| has(line)).count();
            dialect.source_prefix =
                [SourcePrefix::Job, SourcePrefix::Compose].into_iter().find(|prefix| {
                    let count = count(&|line| prefix.is_plain_in(line));
                    count > 0
                        && (count as f64 >= MOST_LINES * lines.len() as f64
                            || count >= SOME_LINES && 3 * count >= lines.len())
                });
            // If a level or a host follows it in every line, the time is the program's own.
            let is_foreign = |line: &[u8]| {
                collector_time(line).is_some_and(|(_, rest)| {
                    Opening::of(rest) != Some(Opening::Level)
                        && Envelope::read(line).is_none_or(|it| it.is_doubtful())
                })
            };
            dialect.has_time_prefix = count(&|line| collector_time(line).is_some()) == lines.len()
                && count(&is_foreign) > 0;
        }
        _ => {}
    }
}
