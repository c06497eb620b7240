//! Weighs the branches of a fork: each gets its [`Clue`]s, and those say whether it is a value.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::decision::Reason;
use super::filling::filling;
use super::place::place;
use super::usage::Usage;
use crate::mine::clue::{Clue, Filling, Kinship, Place, Spelling};
use crate::mine::limits::{
    CLOSED_LINES_PER_WORD, HEADLINE_WORDS, MAX_ALTERNATING_BRANCHES, MIN_ALTERNATIONS,
    MIN_SEEN_ONCE, OPEN_ONE_IN, points,
};
use crate::mine::symbols::Symbols;
use crate::mine::tree::{Branch, Fork, Node, Path, Role, Width};
use crate::pattern::SlotType;
use crate::structure::{Outline, is_quote};

/// What the whole log says, beside the fork that is being weighed.
pub(super) struct Evidence<'a> {
    symbols: &'a Symbols<'a>,
    usage: &'a Usage,
    /// In how many forks two fillings meet, by their hashes.
    alternations: HashMap<[u64; 2], u32>,
}

/// A branch on the scales.
struct Suspect<'f> {
    branch: &'f Branch<'f>,
    clues: Vec<Clue>,
    points: i32,
    /// Whether it speaks for its siblings being values, as no verb does.
    vouches: bool,
}

impl<'a> Evidence<'a> {
    pub fn new(forks: &[Fork], width: Width, symbols: &'a Symbols, usage: &'a Usage) -> Self {
        let mut alternations = HashMap::default();
        // Until single words have merged, one statement is many exact forks.
        let are_statements = |fork: &&Fork| fork.kinship == Kinship::Loose || width == Width::Any;
        for fork in forks
            .iter()
            .filter(are_statements)
            .filter(|fork| fork.branches.len() <= MAX_ALTERNATING_BRANCHES)
        {
            for (index, first) in fork.branches.iter().enumerate() {
                for second in &fork.branches[index + 1..] {
                    *alternations.entry([first.hash, second.hash]).or_default() += 1;
                }
            }
        }
        Self { symbols, usage, alternations }
    }

    /// The reason for each branch that is no slot yet and could be one.
    pub fn weigh<'f>(&self, fork: &'f Fork) -> Vec<(&'f Branch<'f>, Reason)> {
        let is_slot = |branch: &Branch| matches!(branch.nodes(), [only] if only.is_slot());
        if fork.kinship == Kinship::Classic {
            return fork
                .branches
                .iter()
                .filter(|branch| !is_slot(branch))
                .map(|branch| (branch, Reason::Sibling))
                .collect();
        }
        let slot = fork.branches.iter().find(|branch| is_slot(branch));
        let shared = self.clues_of_fork(fork, slot);
        let mut suspects: Vec<Suspect> = fork
            .branches
            .iter()
            .filter(|branch| !is_slot(branch))
            .filter_map(|branch| self.suspect(branch, fork, slot, &shared))
            .collect();

        // The likeliest values vouch for each other first, and then for the less likely.
        suspects.sort_by_key(|suspect| Reverse(suspect.points));
        let (mut values, mut proven) = (slot.map_or(0, |slot| slot.held.variety().max(1)), 0);
        let mut siblings = Vec::with_capacity(suspects.len());
        for (count, suspect) in (1..).zip(&suspects) {
            values += usize::from(suspect.vouches);
            siblings.push(if count == 1 && slot.is_none() { 0 } else { values });
            if suspect.points + points(Clue::Siblings(values)) >= 0 && (count > 1 || slot.is_some())
            {
                proven = count;
            }
        }
        if proven > 0
            && self
                .share_an_edge(suspects[..proven].iter().map(|suspect| suspect.branch).chain(slot))
        {
            return Vec::new();
        }
        let reason = |(index, mut suspect): (usize, Suspect<'f>)| {
            suspect.clues.push(Clue::Siblings(siblings[index.max(proven.saturating_sub(1))]));
            let reason = Reason::Clues(suspect.clues);
            // A branch that would be a slot all by itself merges with nothing.
            (reason.makes_slot() == (index < proven)).then_some((suspect.branch, reason))
        };
        let joined = slot.filter(|_| proven > 0).map(|slot| (slot, Reason::Joined));
        suspects.into_iter().enumerate().filter_map(reason).chain(joined).collect()
    }

    /// The reason why the word at `index` is a value although it has no sibling, if it is one.
    pub fn weigh_alone(&self, path: &Path, index: usize) -> Option<Reason> {
        let stretch = index..index + 1;
        // An ordinary word needs a sibling, since prose has it in quotes and brackets too.
        let spelling = path
            .spelling(index)
            .filter(|&it| it >= Spelling::Capitals && path.nodes[index].is_free_word())?;
        let place = place(path, &stretch, false, self.symbols);
        let mut clues =
            vec![Clue::Filling(Filling::Word(spelling)), Clue::Place(place), Clue::Alone];
        clues.extend(self.clues_of_usage(&path.nodes[stretch]));
        Some(Reason::Clues(clues)).filter(Reason::makes_slot)
    }

    fn clues_of_usage(&self, nodes: &[Node]) -> impl Iterator<Item = Clue> + use<> {
        let words = || nodes.iter().filter(|node| node.is_free_word()).map(|node| node.symbol);
        let is_value = words().next().is_some() && words().all(|word| self.usage.is_value(word));
        let is_often = is_value && words().all(|word| self.usage.is_value_often(word));
        is_value
            .then_some(Clue::ValueElsewhere)
            .into_iter()
            .chain(is_often.then_some(Clue::ValueOften))
    }

    /// The clues that all branches have.
    fn clues_of_fork(&self, fork: &Fork, slot: Option<&Branch>) -> Vec<Clue> {
        let mut clues = vec![Clue::Kinship(fork.kinship)];
        let lines = fork.branches.iter().fold(0, |sum, branch| branch.lines.saturating_add(sum));
        let seen_once = fork.branches.iter().filter(|branch| branch.lines == 1).count() as u64;
        match slot {
            Some(slot) if slot.held.is_text && fork.shared_words >= HEADLINE_WORDS => {
                clues.push(Clue::CoveredByText)
            }
            Some(slot) if slot.held.has_name() => clues.push(Clue::Covered),
            Some(_) => {}
            None if seen_once >= MIN_SEEN_ONCE && seen_once * OPEN_ONE_IN >= lines => {
                clues.push(Clue::Open)
            }
            None if seen_once == 0
                && lines >= CLOSED_LINES_PER_WORD * fork.branches.len() as u64 =>
            {
                clues.push(Clue::Closed)
            }
            None => {}
        }
        if slot.is_none() && fork.words_after_parent > 2 * fork.branches.len() {
            clues.push(Clue::Rivals);
        }
        clues
    }

    /// `None` if the branch cannot be a value, whatever its siblings.
    fn suspect<'f>(
        &self,
        branch: &'f Branch,
        fork: &Fork,
        slot: Option<&Branch>,
        shared: &[Clue],
    ) -> Option<Suspect<'f>> {
        let (path, stretch) = (branch.path, &branch.stretch);
        let (filling, place) = (
            filling(path, stretch, self.symbols),
            place(path, stretch, slot.is_some_and(|slot| slot.held.is_text), self.symbols),
        );
        let is_delimited = place >= Place::Cell || place == Place::Bracketed;
        let is_at_edge = stretch.start == 0
            || stretch.end == path.len() && path.mark_before(stretch.start) != b':';
        // A message that only goes on further is another message.
        if stretch.is_empty() && is_at_edge && !is_delimited {
            return None;
        }
        // A number or an address is whole, so the word beside it is the message's.
        let is_whole = |node: &Node| node.is_slot() && !node.held.has_name();
        if matches!(filling, Filling::Words(_) | Filling::Phrase)
            && !is_delimited
            && slot.is_some_and(|slot| !slot.held.has_name())
            && branch.nodes().iter().any(is_whole)
        {
            return None;
        }

        // Nothing but a delimiter or a cause says where a phrase would end: `for invalid user <*>`.
        if matches!(filling, Filling::Phrase | Filling::Words(Spelling::State))
            && (!is_delimited || place == Place::Cell)
            && place != Place::Cause
        {
            return None;
        }
        // A request has its event in quotes: `"GET /index.html"`.
        let is_target =
            |index| path.held(index).has(SlotType::Path) || path.held(index).has(SlotType::Url);
        if stretch.len() > 1
            && path.spelling(stretch.start) == Some(Spelling::Capitals)
            && is_target(stretch.start + 1)
        {
            return None;
        }
        let is_quoted =
            is_quote(path.mark_before(stretch.start)) || is_quote(path.mark(stretch.start));
        if is_quoted && path.is_record(stretch.clone()) {
            return None;
        }
        // Values in a row are columns, and no list, around a request or if some are in quotes.
        let items = std::iter::successors(Some(stretch.start), |&index| Some(path.after(index)));
        let mut items = items.take_while(|&index| index < stretch.end);
        let is_row = !is_delimited && items.clone().skip(1).any(|index| !path.is_glued(index));
        if is_row
            && filling == Filling::Values
            && (items.any(|index| path.mark(index) == b'"') || path.request(self.symbols).is_some())
        {
            return None;
        }
        // What is missing is a value only where a value can be.
        let is_value = |other: &Branch| {
            other.nodes().iter().any(Node::is_slot)
                && !other.nodes().iter().any(|node| node.spelling.is_some() && !node.is_unit)
        };
        if filling == Filling::Empty && !is_delimited && !fork.branches.iter().any(is_value) {
            return None;
        }

        let mut clues = vec![Clue::Filling(filling), Clue::Place(place)];
        let could_name_event =
            !is_delimited && matches!(filling, Filling::Word(Spelling::State | Spelling::Foreign));
        clues.extend(shared.iter().filter(|&&clue| clue != Clue::Closed || could_name_event));
        if !is_delimited && place != Place::Attached && !matches!(filling, Filling::Values) {
            clues.push(Clue::SharedWords(fork.shared_words));
        }
        if !is_delimited
            && filling != Filling::Unit
            && path.spelling(stretch.start) == Some(Spelling::Capitals)
            && (path.words_before(stretch.start) < HEADLINE_WORDS
                || path.spelling(stretch.start - 1) == Some(Spelling::State))
        {
            clues.push(Clue::Headline);
        }
        if !is_delimited
            && !shared.contains(&Clue::Open)
            && slot.is_none()
            && path.has_only_word_in(stretch)
        {
            clues.push(Clue::OnlyWord);
        }
        clues.extend(self.clues_of_usage(branch.nodes()));
        if fork.branches.len() <= MAX_ALTERNATING_BRANCHES {
            match fork.branches.iter().filter(|other| self.alternates(branch, other)).count() {
                0 => {}
                2.. if matches!(filling, Filling::Word(spelling) if spelling > Spelling::Foreign) => {
                    clues.push(Clue::ValueSet)
                }
                _ => clues.push(Clue::Alternates),
            }
            if fork.branches.iter().any(|other| self.is_other_number(branch, other)) {
                clues.push(Clue::Plural);
            }
        }
        let names_event = matches!(
            filling,
            Filling::Word(spelling) | Filling::Words(spelling) | Filling::Compound(spelling) if spelling <= Spelling::State
        );
        // A statement has one event, so a verb after it may be a value after all.
        let vouches =
            place >= Place::Cell || !names_event || path.tells_event_before(stretch.start);
        let points = clues.iter().map(|&clue| points(clue)).sum();
        Some(Suspect { branch, clues, points, vouches })
    }

    /// Whether all branches begin or all end alike, so that a narrower slot would do. A bracket or a
    /// quotation goes with what it holds, and a name may be the first word of a longer one.
    fn share_an_edge<'f>(&self, branches: impl Iterator<Item = &'f Branch<'f>> + Clone) -> bool {
        let is_shared = |is_first: bool| {
            let mut edges = branches.clone().map(|Branch { path, stretch, .. }| {
                let (edge, joint) = if is_first {
                    (stretch.start, stretch.start + 1)
                } else {
                    (stretch.end.wrapping_sub(1), stretch.end.wrapping_sub(1))
                };
                let node = path.nodes.get(edge).filter(|_| !stretch.is_empty())?;
                let is_apart =
                    stretch.len() == 1 || !path.is_glued(joint) && path.mark_before(joint) != b',';
                let stays = match node.role {
                    Role::Opener | Role::Closer => false,
                    _ if node.is_slot() => {
                        is_apart && is_first && (stretch.len() == 1 || path.inside(joint).is_some())
                    }
                    _ => true,
                };
                stays.then(|| node.identity())
            });
            edges.next().flatten().is_some_and(|first| edges.all(|edge| edge == Some(first)))
        };
        let is_whole = |Branch { path, stretch, .. }: &Branch| {
            is_quote(path.mark_before(stretch.start))
                && path.inside(stretch.start - 1).as_ref() == Some(stretch)
                || matches!(filling(path, stretch, self.symbols), Filling::Object | Filling::Mixed)
        };
        (is_shared(true) || is_shared(false)) && !branches.clone().all(is_whole)
    }

    fn alternates(&self, branch: &Branch, other: &Branch) -> bool {
        let pair = [branch.hash.min(other.hash), branch.hash.max(other.hash)];
        self.alternations.get(&pair).is_some_and(|&forks| forks >= MIN_ALTERNATIONS)
    }

    /// `1 file` and `2 files`
    fn is_other_number(&self, branch: &Branch, other: &Branch) -> bool {
        let ([own], [other]) = (branch.nodes(), other.nodes()) else { return false };
        let (own, other) = (self.symbols[own.symbol].text, self.symbols[other.symbol].text);
        let is_plural = |plural: &str, singular| {
            !plural.is_empty() && plural.strip_suffix('s') == Some(singular)
        };
        (is_plural(own, other) || is_plural(other, own))
            && (1..=2)
                .any(|back| branch.path.held(branch.stretch.start.wrapping_sub(back)).has_number())
    }
}
