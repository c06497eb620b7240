//! Makes up lines that a pattern should match.
//!
//! Their values are ones that no pattern would spell out, and their tokens stand apart. So another
//! pattern takes such a line only by accepting all lines of its build.

use crate::pattern::{Case, Element, Extent, Pattern, Slot, SlotType};

/// Enough to meet each mix of a few two-way choices.
const ROUNDS: usize = 64;
/// More rounds for each value in a `when` line, so that each is met.
const ROUNDS_PER_VALUE: usize = 16;

/// Lines for one case of `pattern`, with slots filled in a different way in each.
pub(super) fn lines(pattern: &Pattern, case: Option<&Case>) -> impl Iterator<Item = String> {
    let conditions = case.into_iter().flat_map(|case| &case.conditions);
    let values = conditions.map(|condition| condition.values.len()).max().unwrap_or(0);
    let rounds = (ROUNDS + ROUNDS_PER_VALUE * values) as u64;
    (0..rounds).map(move |round| Probe { pattern, case, state: round }.line())
}

struct Probe<'a> {
    pattern: &'a Pattern,
    case: Option<&'a Case>,
    /// Of a linear congruential generator, so that every run makes the same lines.
    state: u64,
}

impl Probe<'_> {
    fn line(&mut self) -> String {
        let header = self.pattern.envelope_length();
        let mut words = Vec::new();
        if header > 0 {
            let (time, host) = (self.word(0), self.word(1));
            let program = self.wanted(2).unwrap_or_else(|| match &self.pattern.elements()[2] {
                Element::Literal(program) => program.clone(),
                Element::Slot(_) => "zqxj".to_owned(),
            });
            let pid = if header > 4 { format!("[{}]", self.word(4)) } else { String::new() };
            words.push(format!("{time} {host} {program}{pid}:"));
        }
        words.extend((header..self.pattern.elements().len()).map(|index| self.word(index)));
        words.join(" ")
    }

    fn word(&mut self, index: usize) -> String {
        self.wanted(index).unwrap_or_else(|| match &self.pattern.elements()[index] {
            Element::Literal(text) => text.clone(),
            Element::Slot(slot) => self.filling(slot),
        })
    }

    /// A value that the case asks of the element at `index`.
    fn wanted(&mut self, index: usize) -> Option<String> {
        let name = self.pattern.name_at(index);
        let condition = self.case?.conditions.iter().find(|condition| condition.field == name)?;
        Some(self.pick(&condition.values).clone())
    }

    fn filling(&mut self, slot: &Slot) -> String {
        let tokens = match slot.extent {
            Extent::One => 1,
            Extent::OneOrMore => *self.pick(&[1, 2, 9]),
            _ => *self.pick(&[0, 1, 2, 9]),
        };
        let values = match slot.slot_type {
            SlotType::String if slot.is_span() => &["zqxj", "^"],
            slot_type => values_of(slot_type),
        };
        (0..tokens).map(|_| *self.pick(values)).collect::<Vec<_>>().join(" ")
    }

    fn pick<'c, T>(&mut self, choices: &'c [T]) -> &'c T {
        self.state = self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        &choices[(self.state >> 33) as usize % choices.len()]
    }
}

/// One value for each kind of token that a narrower type would not accept.
fn values_of(slot_type: SlotType) -> &'static [&'static str] {
    match slot_type {
        SlotType::Integer => &["73519"],
        SlotType::Time => &["Mar 17 04:53:29", "2031-03-17T04:53:29Z"],
        SlotType::Ipv4 => &["192.0.2.173"],
        SlotType::Ipv6 => &["2001:db8::73a9"],
        SlotType::Mac => &["00:00:5e:00:53:a7"],
        SlotType::Url => &["https://zqxj.example.org/q"],
        SlotType::Email => &["zqxj@example.org"],
        SlotType::Uuid => &["7c3e91b4-52da-4f08-9a61-e04b7d2c8f35"],
        SlotType::Path => &["/zqxj/vwk"],
        SlotType::Ip => &["192.0.2.173", "2001:db8::73a9"],
        SlotType::Float => &["73.519", "73519"],
        SlotType::Hex => &["0x73a9", "73519"],
        SlotType::Host => &["zqxj.example.org", "192.0.2.173"],
        SlotType::String => &["zqxj"],
        SlotType::NotSpace => &["zqxj", "zqxj^vwk", "^"],
    }
}
