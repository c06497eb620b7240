//! [`Rules`]: a matcher for the patterns that have a meaning, and those meanings.

use foldhash::HashSet;

use super::meaning::Meaning;
use super::{Parser, RuleError};
use crate::pattern::{Element, Labels, Match, Matcher, Pattern, PatternSet, PatternSource};

const SHIPPED: [&str; 5] = ["sshd", "sudo", "su", "login", "pam"];

/// The patterns that turn lines into events.
pub struct Rules {
    pub(super) matcher: Matcher,
    /// By pattern, then by case.
    meanings: Vec<Vec<Meaning>>,
    /// The programs that some pattern names, in lower case.
    programs: HashSet<Vec<u8>>,
    pub(super) counts_preauth: bool,
    pub(super) counts_early_ends: bool,
    unused: usize,
}

impl Rules {
    /// The rules for sshd, sudo, su, login and PAM.
    pub fn shipped() -> Self {
        Self::with(PatternSet::default()).expect("shipped rules are valid")
    }

    /// The shipped rules, and those of `own` that have an `event` or a `bucket`.
    ///
    /// The most specific pattern wins, and among equals one of `own`. Their order has no effect.
    pub fn with(own: PatternSet) -> Result<Self, RuleError> {
        let mut patterns = own.patterns;
        patterns.sort_by_cached_key(Pattern::to_string);
        patterns.extend(SHIPPED.into_iter().flat_map(shipped));

        let (mut kept, mut meanings, mut unused) = (Vec::new(), Vec::new(), 0);
        for mut pattern in patterns {
            match keep_meaningful(&mut pattern)? {
                found if found.is_empty() => unused += 1,
                found => {
                    meanings.push(found);
                    kept.push(pattern);
                }
            }
        }
        let programs = kept.iter().flat_map(programs).map(|name| name.to_ascii_lowercase().into());
        Ok(Self {
            programs: programs.collect(),
            matcher: Matcher::new(kept.into_iter().collect()),
            meanings,
            counts_preauth: false,
            counts_early_ends: false,
            unused,
        })
    }

    /// With `true`, a connection that ends while it tries an account is an event: the only trace
    /// that a guess leaves on a server that takes keys alone.
    pub fn preauth(self, counts_preauth: bool) -> Self {
        Self { counts_preauth, ..self }
    }

    /// With `true`, every line about a connection that ended before authentication is an event, as
    /// [`Rule::ConnectionFlood`](crate::detect::Rule::ConnectionFlood) needs.
    pub fn early_ends(self, counts_early_ends: bool) -> Self {
        Self { counts_early_ends, ..self }
    }

    /// A parser holds buffers and the last line of each host; keep one for each stream of lines.
    pub fn parser(&self) -> Parser<'_> {
        Parser::new(self)
    }

    /// How many patterns were left out for having neither `event` nor `bucket`.
    pub(crate) fn unused(&self) -> usize {
        self.unused
    }

    #[inline]
    pub(super) fn meaning(&self, found: &Match) -> &Meaning {
        &self.meanings[found.index()][found.case_index().unwrap_or(0)]
    }

    pub(super) fn knows(&self, program: &[u8]) -> bool {
        match program.iter().any(u8::is_ascii_uppercase) {
            true => self.programs.contains(&program.to_ascii_lowercase()),
            false => self.programs.contains(program),
        }
    }
}

fn shipped(name: &str) -> Vec<Pattern> {
    let source = PatternSource::builtin(name).expect("shipped rules are built in");
    source.read(&Labels::default()).expect("shipped rules are valid").patterns
}

/// Drops the cases that mean nothing, so that they hide no rule, and gives the others' meanings.
fn keep_meaningful(pattern: &mut Pattern) -> Result<Vec<Meaning>, RuleError> {
    if pattern.cases.is_empty() {
        return Ok(Meaning::of(pattern, None)?.into_iter().collect());
    }
    let mut meanings = Vec::new();
    for case in std::mem::take(&mut pattern.cases) {
        if let Some(meaning) = Meaning::of(pattern, Some(&case))? {
            meanings.push(meaning);
            pattern.cases.push(case);
        }
    }
    Ok(meanings)
}

fn programs(pattern: &Pattern) -> impl Iterator<Item = &String> {
    let literal = match pattern.elements().get(2) {
        Some(Element::Literal(program)) if pattern.envelope_length() > 0 => Some(program),
        _ => None,
    };
    let conditions = pattern.cases.iter().flat_map(|case| &case.conditions);
    let tested = conditions.filter(|condition| condition.field == "appname");
    tested.flat_map(|condition| &condition.values).chain(literal)
}
