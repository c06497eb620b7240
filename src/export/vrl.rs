//! A program for Vector's `remap` transform. It reads each kind of header once, and then tries the
//! rules in order on what is left of the line.

use super::Losses;
use super::plain::{self, PlainRule, RulePiece, RuleValue, ValueForm, compiled};
use super::rule::ExportRule;
use super::step::NumberType;
use crate::pattern::escape::is_hidden;

const PREAMBLE: &str = "\
# A remap program from loglode. It parses `.message` and sets the fields of the first rule that
# matches, with `.loglode.pattern` and `.loglode.rule`. Other events pass unchanged.

line = string(.message) ?? \"\"
rule = null
";

/// The group for what follows a header. No field starts with `_`.
const REST: &str = "_rest";

pub(super) fn write(rules: &[ExportRule], losses: &mut Losses) -> String {
    let mut headers: Vec<Vec<RulePiece>> = Vec::new();
    let mut body = String::new();
    for plain in plain::all(rules).into_iter().map(PlainRule::with_any_user) {
        plain.note_losses(losses);
        let (mut tests, mut settings) = ("rule == null".to_owned(), Vec::new());
        let (mut subject, mut pieces) = ("line".to_owned(), plain.pieces());
        if let Some(SharedHeader { pieces: header, programs }) = SharedHeader::of(&plain) {
            let known = headers.iter().position(|known| *known == header);
            let number = 1 + known.unwrap_or(headers.len());
            headers.extend(known.is_none().then_some(header));
            tests += &format!(" && has_header_{number}");
            tests.extend(programs.map(|(field, names)| program_test(number, field, names)));
            settings.push(format!("header = {number}"));
            (subject, pieces) = (format!("rest_{number}"), plain.message());
        }
        settings.extend(assignments(pieces, "found"));
        settings.push(format!(".loglode.pattern = {}", string(plain.rule.pattern.id())));
        let indented: String = settings.iter().map(|line| format!("    {line}\n")).collect();
        body += &format!(
            "\n# {}\nif {tests} {{\n  found, err = parse_regex({subject}, {})\n  \
             if err == null {{\n    rule = \"{}\"\n{indented}  }}\n}}\n",
            plain.rule.description(),
            regex(pieces, r"\s*$"),
            plain.rule.name
        );
    }
    let (mut readings, mut settings) = (String::new(), String::new());
    for (number, header) in (1..).zip(&headers) {
        readings += &format!(
            "\nheader_{number}, err = parse_regex(line, {})\nhas_header_{number} = err == null\n\
             rest_{number} = to_string(header_{number}.{REST})\n",
            regex(header, &format!("(?P<{REST}>.*)"))
        );
        let lines = assignments(header, &format!("header_{number}"));
        let lines: String = lines.iter().map(|line| format!("  {line}\n")).collect();
        if !lines.is_empty() {
            settings += &format!("\nif header == {number} {{\n{lines}}}\n");
        }
    }
    let header = if headers.is_empty() { "" } else { "header = 0\n" };
    let closing = "\nif rule != null {\n  .loglode.rule = rule\n}\n.\n";
    [PREAMBLE, header, &readings, &body, &settings, closing].concat()
}

/// A header that rules for other programs can use too.
struct SharedHeader<'r, 'p> {
    pieces: Vec<RulePiece<'p>>,
    /// The field for the program, and the names that the rule wants there.
    programs: Option<(&'p str, &'r [String])>,
}

impl<'r, 'p> SharedHeader<'r, 'p> {
    /// `None` if the rule has no header, or if only its message can tell where that ends.
    fn of(plain: &PlainRule<'r, 'p>) -> Option<Self> {
        let (origin, rest) = plain.header();
        let mut pieces = [origin, rest].concat();
        // The space after it stays with the message.
        pieces.pop()?;
        let program = plain.rule.header.as_ref().map(|header| &header.program);
        let programs = program
            .and_then(|program| program.field.zip(program.words()))
            .filter(|(_, names)| !names.iter().any(|it| it.is_empty() || it.contains(' ')));
        for piece in &mut pieces {
            if let (RulePiece::Value(value), Some((field, _))) = (piece, programs)
                && value.field == Some(field)
            {
                value.form = ValueForm::own(r"[^\s:\[]+");
            }
        }
        let unnamed = |pieces| RulePiece::spell(pieces, &|value| value.unnamed_group());
        let header = compiled(&format!("^{}", unnamed(&pieces)))?;
        let message = compiled(&format!(r"^\s*{}\s*$", unnamed(plain.message())))?;
        let is_split_rightly = plain.rule.examples.iter().all(|example| {
            let line = example.line.as_bytes();
            header.find(line).is_some_and(|header| message.is_match(&line[header.end()..]))
        });
        is_split_rightly.then_some(Self { pieces, programs })
    }
}

fn program_test(header: usize, field: &str, names: &[String]) -> String {
    let program = format!("downcase(to_string(header_{header}.{}))", field.replace('.', "_"));
    match &names.iter().map(|name| string(&name.to_lowercase())).collect::<Vec<_>>()[..] {
        [name] => format!(" && {program} == {name}"),
        names => format!(" && includes([{}], {program})", names.join(", ")),
    }
}

fn regex(pieces: &[RulePiece], end: &str) -> String {
    let expression = RulePiece::spell(pieces, &|value| value.group());
    // A message that had a header starts with the space after that.
    let expression =
        expression.strip_prefix(' ').map_or(expression.clone(), |it| format!(r"\s+{it}"));
    let padding = if expression.starts_with(r"\s") || end.contains(REST) { "" } else { r"\s*" };
    format!("r'(?i)^{padding}{}{end}'", expression.replace('\'', r"\x27"))
}

/// Statements that copy the fields of `pieces` from `object` to the event.
fn assignments(pieces: &[RulePiece], object: &str) -> Vec<String> {
    let assignment = |field: &str, value: &RuleValue| {
        let text = format!("{object}.{}", field.replace('.', "_"));
        let converted = |function| format!(".{field} = {function}({text}) ?? {text}");
        let statement = match value.number {
            Some(NumberType::Integer) => converted("to_int"),
            Some(NumberType::Float) => converted("to_float"),
            None => format!(".{field} = {text}"),
        };
        if field == "message" { format!(".loglode.line = line; {statement}") } else { statement }
    };
    let of_piece = |piece: &RulePiece| -> Vec<String> {
        let fields = RulePiece::fields(std::slice::from_ref(piece));
        let guarded = |(field, value): (&str, &RuleValue)| match piece {
            RulePiece::Optional(_) => {
                let group = field.replace('.', "_");
                format!("if !is_nullish({object}.{group}) {{ {} }}", assignment(field, value))
            }
            _ => assignment(field, value),
        };
        fields.into_iter().map(guarded).collect()
    };
    pieces.iter().flat_map(of_piece).collect()
}

/// `{{` would start a template.
fn string(text: &str) -> String {
    let spell = |c: char| match c {
        '"' | '\\' | '{' => format!(r"\{c}"),
        _ if is_hidden(c) => '\u{fffd}'.to_string(),
        _ => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(spell).collect::<String>())
}
