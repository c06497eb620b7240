//! Rules in patterndb's own parsers. A value is a `PCRE` only where none of those would read the
//! examples rightly, since they never look ahead, and never come back to try a longer value.

use super::edge::RadixEdge;
use super::element::{RuleBody, is_unfit, split};
use super::tree::RadixTree;
use crate::export::expression::escaped;
use crate::export::plain::{
    self, PieceOptions, RulePiece, RuleValue, Spacing, Standard, ValueForm, trial,
};
use crate::export::rule::{ExportRule, RuleExample};
use crate::export::step::Step;

pub(super) struct NativeRule<'p> {
    /// The ways to write it, the fullest first.
    spellings: Vec<Vec<RadixEdge<'p>>>,
    constants: Vec<(&'p str, String)>,
    /// Whether it reads its examples as `parse` does.
    pub is_faithful: bool,
}

impl<'p> NativeRule<'p> {
    pub fn new(rule: &ExportRule<'p>, later: &[ExportRule]) -> Self {
        let (options, omissions) = options_of(&rule.steps);
        let spellings = |careful: &[bool]| {
            let without = |omitted: &Vec<usize>| {
                let kept = || (0..options.len()).filter(|index| !omitted.contains(index));
                let pieces: Vec<_> = kept().map(|it| options[it].pick(careful[it])).collect();
                edges(&pieces, &kept().map(|it| careful[it]).collect::<Vec<_>>())
            };
            omissions.iter().map(without).collect::<Vec<_>>()
        };
        let has_header = rule.header.is_some();
        let rivals = trial::rivals(rule, later);
        let rivals = rivals.iter().filter_map(|rival| split(&rival.line, has_header));
        let programs = rule.header.as_ref().and_then(|header| header.program.words());
        let rivals: Vec<_> = rivals
            .filter(|(program, _)| programs.is_none_or(|own| own.iter().any(|it| it == program)))
            .collect();
        let reads_own = |all: &[Vec<RadixEdge>]| {
            rule.examples.iter().all(|it| all.iter().any(|edges| reads(edges, it, has_header)))
        };
        let takes_rival = |all: &[Vec<RadixEdge>]| {
            rivals.iter().any(|(_, message)| all.iter().any(|it| values(it, message).is_some()))
        };
        let fit = |minds_rivals: bool| {
            trial::fewest_careful(
                options.len(),
                |index| !matches!(options[index].usual, RulePiece::Text(_)),
                |careful| {
                    let all = spellings(careful);
                    reads_own(&all) && !(minds_rivals && takes_rival(&all))
                },
            )
        };
        // A literal of a rival wins anyway, so failing that the tree may still decide rightly.
        let careful = fit(true).or_else(|| fit(false));
        let is_faithful = careful.is_some();
        let mut spellings = spellings(&careful.unwrap_or_else(|| vec![false; options.len()]));
        // syslog-ng leaves the rest of such a tag in the message.
        if rule.header.as_ref().is_some_and(|header| header.has_spaced_tag) {
            let rest_of_tag = [up_to(None, ": ")];
            spellings.extend(spellings.clone().iter().map(|it| [&rest_of_tag[..], it].concat()));
        }
        let constant = |step: &Step<'p>| Some((step.field?, only_word(step.words()?)?.to_owned()));
        Self { spellings, constants: rule.steps.iter().filter_map(constant).collect(), is_faithful }
    }

    /// Adds the rule to `tree` under `index`, and gives the patterns that no earlier rule has.
    pub fn body(&self, index: usize, tree: &mut RadixTree<'p>) -> RuleBody<'p> {
        let new = self.spellings.iter().filter(|it| !it.is_empty() && tree.add(it, index));
        let patterns = new.map(|edges| edges.iter().map(RadixEdge::spelling).collect()).collect();
        RuleBody { patterns, constants: self.constants.clone() }
    }
}

/// The pieces of `steps`, and for each pattern of the rule those that it leaves out. A value that
/// may be missing needs a pattern without it: no parser is tried at the end of a message, and the
/// space before it cannot be given back.
fn options_of<'p>(steps: &[Step<'p>]) -> (Vec<PieceOptions<'p>>, Vec<Vec<usize>>) {
    /// Each value that may be missing doubles them.
    const MAX_PATTERNS: usize = 8;
    let mut options = plain::row(steps);
    // `IPv4` is as easy to read as `IPvANY`.
    for PieceOptions { usual, careful } in &mut options {
        if matches!(usual, RulePiece::Value(value) if value.form == Standard::Ip.into()) {
            usual.clone_from(careful);
        }
    }
    // A message that starts with a value may be aligned to the right.
    let is_padded = steps.first().is_some_and(|first| {
        first.words().is_none() || first.sample.as_ref().is_some_and(|it| it.gap.len() > 1)
    });
    options.splice(..0, is_padded.then(|| RulePiece::Gap(Spacing::Any).into()));
    let mut omissions = vec![Vec::new()];
    for (index, step) in steps.iter().enumerate().skip(1).rev().filter(|it| it.1.may_be_empty()) {
        let value = usize::from(is_padded) + 2 * index;
        let gap = &mut options[value - 1].usual;
        let is_spaced = *gap == RulePiece::Gap(Spacing::Any)
            && (step.follows_space() || step.sample_text() == Some(""));
        if omissions.len() < MAX_PATTERNS && (is_spaced || index + 1 == steps.len()) {
            let is_plain = is_spaced && step.sample.as_ref().is_none_or(|it| it.gap.len() <= 1);
            if is_plain && steps[index - 1].ends_word() {
                *gap = RulePiece::Gap(Spacing::One);
            }
            let more = omissions.iter().map(|others| [&others[..], &[value - 1, value]].concat());
            omissions.extend(more.collect::<Vec<_>>());
        }
    }
    (options, omissions)
}

fn only_word(words: &[String]) -> Option<&str> {
    words.first().filter(|word| words.len() == 1 && !word.contains(is_unfit)).map(String::as_str)
}

/// The fields, if `edges` take all of `message`.
fn values<'p, 't>(edges: &[RadixEdge<'p>], message: &'t str) -> Option<Vec<(&'p str, &'t [u8])>> {
    let (mut fields, mut text) = (Vec::new(), message.as_bytes());
    for edge in edges {
        let value;
        (value, text) = edge.take(text)?;
        if let RadixEdge::Parser { field: Some(field), .. } = edge {
            fields.push((*field, value));
        }
    }
    text.is_empty().then_some(fields)
}

fn reads(edges: &[RadixEdge], example: &RuleExample, has_header: bool) -> bool {
    let fields = split(&example.line, has_header).and_then(|(_, message)| values(edges, message));
    fields.is_some_and(|all| all.iter().all(|&(it, value)| example.value(it).as_bytes() == value))
}

/// The text that a piece always is.
fn fixed_text<'a>(piece: &'a RulePiece) -> Option<&'a str> {
    match piece {
        RulePiece::Text(text) if !text.contains(is_unfit) => Some(text),
        RulePiece::Gap(Spacing::None) => Some(""),
        RulePiece::Gap(Spacing::One) => Some(" "),
        RulePiece::Value(RuleValue { form: ValueForm::Words(words), .. }) => only_word(words),
        _ => None,
    }
}

fn edges<'p>(pieces: &[&RulePiece<'p>], careful: &[bool]) -> Vec<RadixEdge<'p>> {
    let (mut edges, mut index) = (Vec::new(), 0);
    while let Some(&piece) = pieces.get(index) {
        let rest = &pieces[index + 1..];
        let blanks = |kind, model| RadixEdge::parser((kind, None, " \t"), [model, "", ""]);
        let (edge, taken) = match (fixed_text(piece), piece) {
            (Some(text), _) => (RadixEdge::Literal(text.to_owned()), 0),
            (_, RulePiece::Gap(Spacing::OneOrMore)) => (blanks("SET", "[ \t]+"), 0),
            (_, RulePiece::Gap(_)) => (blanks("OPTIONALSET", "[ \t]*"), 0),
            (_, RulePiece::Value(value)) => (own_parser(value, rest).filter(|_| !careful[index]))
                .unwrap_or_else(|| (pcre(value.field, &value.form, rest), 0)),
            _ => (pcre(None, &ValueForm::Own(expression(&[piece])), rest), 0),
        };
        edges.push(edge);
        index += 1 + taken;
    }
    edges
}

/// The parser for `value`, and how many pieces of the `rest` it takes along.
fn own_parser<'p>(value: &RuleValue<'p>, rest: &[&RulePiece]) -> Option<(RadixEdge<'p>, usize)> {
    let typed =
        |kind, model| Some((RadixEdge::parser((kind, value.field, ""), [model, "", ""]), 0));
    let is_span = value.form == Standard::Data.into();
    match &value.form {
        ValueForm::Words(_) => None,
        ValueForm::Standard(Standard::Int) => typed("NUMBER", r"0[xX][\da-fA-F]+|-?\d+"),
        ValueForm::Standard(Standard::Number) => typed("FLOAT", r"-?\d+\.?\d*(?:[eE]-?\d*)?"),
        ValueForm::Standard(Standard::Ipv4) => typed("IPv4", r"\d+(?:\.\d+){3}"),
        ValueForm::Standard(Standard::Ipv6) => typed("IPv6", IPV6),
        ValueForm::Standard(Standard::Ip) => typed("IPvANY", &format!(r"\d+(?:\.\d+){{3}}|{IPV6}")),
        _ if rest.is_empty() => typed("ANYSTRING", "(?s:.+)"),
        _ => {
            let mut texts: Vec<_> = rest.iter().map_while(|piece| fixed_text(piece)).collect();
            // One word ends at the first space; the longer the stop of a span, the surer it is.
            if !is_span {
                texts.truncate(
                    texts.iter().position(|it| it.contains(' ')).map_or(usize::MAX, |at| at + 1),
                );
            }
            texts.truncate(texts.iter().position(|it| it.contains('@')).unwrap_or(usize::MAX));
            let stop = texts.concat();
            (!stop.is_empty()).then(|| (up_to(value.field, &stop), texts.len()))
        }
    }
}

const IPV6: &str = r"[\da-fA-F]*:[\da-fA-F]*:[\da-fA-F:]*(?:(?:\.\d+){3})?";

fn up_to<'p>(field: Option<&'p str>, stop: &str) -> RadixEdge<'p> {
    RadixEdge::parser(("ESTRING", field, stop), [".*?", &escaped(stop), ""])
}

/// A value that has to be followed by all the `rest`.
fn pcre<'p>(field: Option<&'p str>, form: &ValueForm, rest: &[&RulePiece]) -> RadixEdge<'p> {
    let value = form.expression();
    // Words and most forms end where they must; only those that can stretch have to be told.
    let is_bounded = matches!(form, ValueForm::Words(_)) || !value.ends_with('?') && rest.len() < 2;
    let ahead = if is_bounded { String::new() } else { format!(r"{}\s*$", expression(rest)) };
    let grouped = if value.contains('|') { format!("(?:{value})") } else { value.to_string() };
    let parameter = if is_bounded { grouped } else { format!("{grouped}(?={ahead})") };
    let has_letters =
        value.contains("a-") || matches!(form, ValueForm::Words(_)) || ahead.contains("a-");
    let parameter = if has_letters { format!("(?i){parameter}") } else { parameter };
    RadixEdge::parser(("PCRE", field, &parameter.replace('@', r"\x40")), [&value, "", &ahead])
}

fn expression(pieces: &[&RulePiece]) -> String {
    let spell = |&piece| RulePiece::spell(std::slice::from_ref(piece), &|it| it.unnamed_group());
    pieces.iter().map(spell).collect()
}
