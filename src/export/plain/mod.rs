//! Rules that a person can review.
//!
//! A [`PlainRule`] says no more than a careful author would: standard patterns and plain spaces.
//! That is looser than a pattern in some places and tighter in others, so each rule is tried on
//! the examples, and only the pieces that make it fail are replaced by their careful twins.

mod envelope;
mod form;
mod gaps;
mod piece;
mod slots;
pub(super) mod trial;

use rayon::prelude::*;

pub(super) use form::{Standard, ValueForm};
pub(super) use piece::{PieceOptions, RulePiece, RuleValue, Spacing};
pub(super) use trial::compiled;

use super::Losses;
use super::rule::ExportRule;
use super::step::Step;

pub(super) struct PlainRule<'r, 'p> {
    pub rule: &'r ExportRule<'p>,
    pieces: Vec<RulePiece<'p>>,
    /// How many pieces spell a syslog line's time and host, and how many the whole header.
    origin_length: usize,
    header_length: usize,
    /// Whether it treats every example as `parse` does.
    pub is_faithful: bool,
}

/// The readable form of each rule.
pub(super) fn all<'r, 'p>(rules: &'r [ExportRule<'p>]) -> Vec<PlainRule<'r, 'p>> {
    let fitted = |(index, rule)| PlainRule::new(rule, &rules[index + 1..]);
    rules.par_iter().enumerate().map(fitted).collect()
}

/// The pieces of `steps`, and the gaps between them.
pub(super) fn row<'p>(steps: &[Step<'p>]) -> Vec<PieceOptions<'p>> {
    let of_step = |index: usize| {
        let gap = steps
            .get(index + 1)
            .map(|next| gaps::between(&steps[index], next, steps.get(index + 2)));
        [slots::piece(steps, index)].into_iter().chain(gap)
    };
    (0..steps.len()).flat_map(of_step).collect()
}

impl<'r, 'p> PlainRule<'r, 'p> {
    fn new(rule: &'r ExportRule<'p>, later: &[ExportRule]) -> Self {
        let origin = rule.header.as_ref().map(envelope::origin).unwrap_or_default();
        let tag = rule.header.as_ref().map(envelope::tag).unwrap_or_default();
        let origin_length = origin.len();
        let mut options: Vec<PieceOptions> =
            origin.into_iter().chain(tag).map(Into::into).collect();
        let (header, message) = rule.steps.split_at(rule.steps.partition_point(|it| it.is_header));
        let padding = RulePiece::Gap(Spacing::Any);
        if !header.is_empty() {
            options.push(padding.clone().into());
            options.extend(row(header));
        }
        let header_length = options.len() + usize::from(!options.is_empty());
        let first = message.first();
        let is_spaced = first.is_some_and(|it| it.follows_space() && !it.may_be_empty());
        // A message that starts with a value may be aligned to the right.
        if header_length > 0 || is_spaced || first.is_some_and(|it| it.words().is_none()) {
            options.push(padding.into());
        }
        if header_length > 0 && is_spaced {
            options.push(RulePiece::Gap(Spacing::One).into());
        }
        options.extend(row(message));

        let pick = |careful: &[bool]| -> Vec<RulePiece<'p>> {
            options.iter().zip(careful).map(|(it, &is)| it.pick(is).clone()).collect()
        };
        let rivals = trial::rivals(rule, later);
        let careful = trial::fewest_careful(
            options.len(),
            |index| options[index].usual != options[index].careful,
            |careful| trial::passes(&pick(careful), &rule.examples, &rivals),
        );
        let is_faithful = careful.is_some();
        let pieces = pick(&careful.unwrap_or_else(|| vec![false; options.len()]));
        Self { rule, pieces, origin_length, header_length, is_faithful }
    }

    pub fn pieces(&self) -> &[RulePiece<'p>] {
        &self.pieces
    }

    /// The header, as what all programs share and the rest.
    pub fn header(&self) -> (&[RulePiece<'p>], &[RulePiece<'p>]) {
        self.pieces[..self.header_length].split_at(self.origin_length)
    }

    pub fn message(&self) -> &[RulePiece<'p>] {
        &self.pieces[self.header_length..]
    }

    /// Notes where it is known to differ from its pattern.
    pub fn note_losses(&self, losses: &mut Losses) {
        let mut note = |loss| losses.note(self.rule.pattern, loss);
        if !self.is_faithful && self.rule.pattern.mode.is_plain() {
            note("without lookaround, a rule misreads an example or takes that of a later rule");
        }
        if self.rule.pattern.examples.is_empty() && self.rule.steps.iter().any(Step::is_time) {
            note("with no example to go by, a rule takes only the commonest forms of a time");
        }
    }

    /// The same rule with any word for a user's name, where no standard pattern has to be named.
    pub fn with_any_user(mut self) -> Self {
        for piece in &mut self.pieces {
            if let RulePiece::Value(RuleValue { form, .. }) = piece
                && *form == Standard::Username.into()
            {
                *form = ValueForm::own(r#"[^\s"'(),:;<=>\[\]{|}]+"#);
            }
        }
        self
    }
}
