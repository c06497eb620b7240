//! Some columns hold several values: `[pid 7:tid 9]`, `[core:error]`, `192.0.2.1:80`. A [`Build`]
//! is how one line has them.

use std::collections::BTreeSet;

use crate::header::is_level;
use crate::mine::limits::{MAX_BUILDS, MAX_COLUMN_PARTS};
use crate::mine::template::Sample;
use crate::scan::Kind;

/// For each token its text if that is a mark or a key, and `None` if it is a value.
pub(super) type Build<'s> = Vec<Option<&'s str>>;

/// The build of each sample, if the column has few and is worth taking apart.
pub(super) fn builds<'s>(samples: &[Sample<'s>]) -> Option<Vec<Build<'s>>> {
    let has_telling_part = |sample: &Sample| {
        let is_telling =
            |index: usize| is_number(sample, index) || is_level(text_at(sample, index).as_bytes());
        sample.tokens.len() > 1 && sample.tokens.clone().any(is_telling)
    };
    samples.iter().any(has_telling_part).then_some(())?;
    let all: Vec<Build> = samples.iter().map(build).collect::<Option<_>>()?;
    (all.iter().collect::<BTreeSet<_>>().len() <= MAX_BUILDS).then_some(all)
}

/// `None` for free text, in which values follow each other with nothing between them.
fn build<'s>(sample: &Sample<'s>) -> Option<Build<'s>> {
    let shape = sample.shape;
    let part = |index: usize| {
        let text = text_at(sample, index);
        let value = index + 1 + usize::from(shape.mark(index + 1) == b'=');
        let is_key = text.bytes().all(|byte| byte.is_ascii_lowercase())
            && shape.tokens[index].kind == Kind::Word
            && !shape.is_folded(index)
            && (index == sample.tokens.start || shape.mark(index - 1) != 0)
            && value < sample.tokens.end
            && is_number(sample, value);
        (is_key || shape.mark(index) != 0).then_some(text)
    };
    let build: Build = sample.tokens.clone().map(part).collect();
    let is_text = build.windows(2).any(|pair| pair == [None, None]);
    // A compound takes `user@database` apart, whatever stands on either side.
    let values = build.iter().filter(|part| part.is_none()).count();
    (!is_text && (1..=MAX_COLUMN_PARTS).contains(&values) && !build.contains(&Some("@")))
        .then_some(build)
}

fn text_at<'s>(sample: &Sample<'s>, index: usize) -> &'s str {
    sample.shape.text_of(index..index + 1)
}

/// Addresses too.
fn is_number(sample: &Sample, index: usize) -> bool {
    matches!(sample.shape.tokens[index].kind, Kind::Integer | Kind::Ipv4 | Kind::Ipv6)
}
