//! Every threshold of mining, with its reason.
//!
//! The summary's limits are not here: they bound memory, and stored summaries depend on them.

use super::clue::{Clue, Filling, Kinship, Place, Spelling};

/// What a clue is worth. A stretch becomes a slot when its clues add up to zero or more.
///
/// Four points stand for twice as many siblings, so inside a message an unknown word (−6) takes
/// three different ones, and an ordinary word (−9) five. The values were set by that reading and
/// then adjusted, a point or two at a time, on the tuning logs that `docs/accuracy.md` names.
pub(super) fn points(clue: Clue) -> i32 {
    match clue {
        Clue::Siblings(count) => {
            (POINTS_PER_DOUBLING * (count.clamp(1, CROWD) as f64).log2()).round() as i32
        }
        Clue::Filling(filling) => filling_points(filling),
        Clue::Place(place) => place_points(place),

        // The less that siblings share, the likelier it is that they are different messages.
        Clue::Kinship(Kinship::Exact | Kinship::Classic) => 0,
        Clue::Kinship(Kinship::Covering) => -1,
        Clue::Kinship(Kinship::Loose) | Clue::Alone => -2,
        Clue::Kinship(Kinship::Near) => -5,
        Clue::SharedWords(0) => -12,
        Clue::SharedWords(1) => -4,
        Clue::SharedWords(2 | 3) => 0,
        Clue::SharedWords(_) => 1,

        // The rest of the log.
        Clue::Covered => 3,
        Clue::CoveredByText => 6,
        Clue::ValueElsewhere | Clue::ValueOften => 3,
        // Two words alternate in pairs of statements too: `reader` and `writer`.
        Clue::Alternates => 2,
        Clue::ValueSet => 6,
        Clue::Rivals => -2,

        // The counts tip a close call only, since rare statements are seen once too.
        Clue::Open => 1,
        Clue::Closed => -2,

        // Not even a crowd of commands merges.
        Clue::Headline => -12,
        // Nor does a crowd make a catch-all, unless the counts say that more names will come.
        Clue::OnlyWord => -24,
        // Enough for any word, verbs included.
        Clue::Plural => 16,
    }
}

fn filling_points(filling: Filling) -> i32 {
    match filling {
        Filling::Slot | Filling::Values | Filling::Unit => 0,
        // Any one sibling will do.
        Filling::Empty | Filling::Mixed | Filling::Object => -3,
        Filling::Word(spelling) => spelling_points(spelling),
        // The more a stretch holds, the likelier it is that some of it tells messages apart.
        Filling::Compound(spelling) | Filling::Words(spelling) => spelling_points(spelling) - 1,
        Filling::Phrase => -17,
    }
}

fn spelling_points(spelling: Spelling) -> i32 {
    match spelling {
        Spelling::Identifier => -2,
        Spelling::Name | Spelling::Code => -6,
        Spelling::Capitals => -8,
        Spelling::Common | Spelling::Foreign => -9,
        // Only a crowd of names makes `shutdown` one more user.
        Spelling::State => -16,
        Spelling::Grammar => -18,
    }
}

fn place_points(place: Place) -> i32 {
    match place {
        // Statements tend to name their event first, and their fields before the values.
        Place::Label => -5,
        Place::First => -4,
        // Brackets hold remarks as often as values.
        Place::Plain | Place::Bracketed => 0,
        Place::Apposed | Place::Announced => 2,
        Place::Cause => 3,
        Place::Attached => 4,
        Place::Labelled => 6,

        // Programs delimit what they insert, so here two verbs are enough.
        Place::Cell | Place::Quoted | Place::Assigned => 14,
    }
}

// Siblings

/// The scale of all points.
const POINTS_PER_DOUBLING: f64 = 4.0;
/// More siblings than this tell nothing more.
pub(super) const CROWD: usize = 24;
/// Words must alternate in so many statements before it is more than chance.
pub(super) const MIN_ALTERNATIONS: u32 = 3;
/// A larger fork speaks for itself, and comparing its pairs would take quadratic time.
pub(super) const MAX_ALTERNATING_BRANCHES: usize = 16;
/// Good-Turing: a place is open if one line in so many has a value that was seen only once.
pub(super) const OPEN_ONE_IN: u64 = 4;
/// Fewer such values could be statements that each ran once.
pub(super) const MIN_SEEN_ONCE: u64 = 8;
/// A place is closed after so many lines for each of its words, with none seen only once.
pub(super) const CLOSED_LINES_PER_WORD: u64 = 20;
/// With these points, twice as many siblings would have made a slot.
pub(super) const CLOSE_CALL: i32 = -4;
/// Each round leaves fewer literals, and real logs settle in a few. The bound keeps contrived
/// ones from taking quadratic time.
pub(super) const MAX_ROUNDS: usize = 8;

/// A message has named its event within so many words.
pub(super) const HEADLINE_WORDS: usize = 2;
/// Ids and host names are typed, so their number is not known. They count as so many more words.
pub(super) const WORDS_PER_TYPED_NAME: usize = 2;

/// How many ways down the tree are tried for a path. A real cover is among the first few.
pub(super) const MAX_COVER_STEPS: usize = 64;

// Stretches

/// Outside brackets and pairs, a value has at most so many words: a name, not a sentence.
pub(super) const MAX_RUN_WORDS: usize = 4;
/// The same for text without spaces. Thai spells a name in about as many characters.
pub(super) const MAX_RUN_CHARACTERS: usize = 10;
/// A longer message is a dump, in which only single words and whole brackets are compared.
pub(super) const MAX_NODES_FOR_RUNS: usize = 400;

// Spelling

/// A message with so many words and no known one is in another language.
pub(super) const MIN_FOREIGN_WORDS: usize = 3;
/// English has no longer word that is made of hex digits.
pub(super) const MIN_HEX_WORD: usize = 8;
/// A shorter mix of cases and digits could be a name in code.
pub(super) const MIN_RANDOM_WORD: usize = 20;
/// Two dotted parts are as likely a file or a method; three are a package or a machine.
pub(super) const MIN_QUALIFIED_PARTS: usize = 3;
/// Among marks, so few capitals are flags and no word.
pub(super) const MAX_FLAG_LETTERS: usize = 2;
/// So many values of one type in a row are a list, which may be longer tomorrow.
pub(super) const MIN_LIST_VALUES: usize = 6;
/// So many names with only commas between them are a list.
pub(super) const MIN_LIST_NAMES: usize = 3;

/// A printed object with so many items is a dump, whose inside would bury the message.
pub(super) const MIN_DUMP_ITEMS: usize = 6;
/// Quotes with so many pairs after their first word hold a record of its own.
pub(super) const MIN_QUOTED_PAIRS: usize = 4;

// Types

/// A short id that happens to be hex, such as `ED25519`, says little about the next one.
pub(super) const MIN_SURE_HEX: usize = 8;
/// Lines that would widen a typed slot get their own pattern if they are one in so many or fewer.
pub(super) const ODD_ONE_IN: u64 = 20;
/// How many of a slot's values the labelling rules get to see.
pub(super) const MAX_SAMPLES: usize = 16;

// Headers. Shares are of lines or of shapes, whichever is less.

/// No header has more fields than this.
pub(super) const MAX_FIELDS: usize = 20;
/// How far into a line its time or level may stand.
pub(super) const MAX_ANCHOR_OFFSET: usize = 8;
/// Between two delimiters, a field may hold spaces if it has no more tokens than this.
pub(super) const MAX_DELIMITED_TOKENS: usize = 10;
/// How many unremarkable columns may stand before a time, level or delimiter.
pub(super) const MAX_STRONG_BRIDGE: usize = 6;
/// The same before a bracket, tag or separator, which messages have too.
pub(super) const MAX_WEAK_BRIDGE: usize = 2;
/// How many fields late a tag or separator may be, as when a name has a space in it.
pub(super) const MAX_DELAY: usize = 2;
/// A column is in nearly all lines, which leaves room for a few that are cut or foreign.
pub(super) const NEARLY_ALL: f64 = 0.9;
/// A majority, for what a column looks like.
pub(super) const MOST: f64 = 0.5;
/// Lower than for other columns, since programs invent levels that are in no list.
pub(super) const LEVELS_IN_PLACE: f64 = 0.8;
/// The share of lines in which a tag must not be late, since messages have colons too.
pub(super) const TAGS_IN_PLACE: f64 = 0.3;
/// A lone dash is rarer in messages than a colon, so fewer need be in place.
pub(super) const SEPARATORS_IN_PLACE: f64 = 0.05;
/// So many different messages show that what they share is no part of any one of them.
pub(super) const SOME_MESSAGES: usize = 3;
/// The same, where the column looks like the start of a message.
pub(super) const MANY_MESSAGES: usize = 5;
/// The words by which one message is told from another.
pub(super) const OPENING_WORDS: usize = 3;
/// Each host or component writes several messages, where a first word belongs to few.
pub(super) const MESSAGES_PER_NAME: usize = 3;
/// A column is apart from the message if this share of lines has a message that also occurs
/// under another of its values.
pub(super) const APART: f64 = 0.7;
/// A format with this share of the log has a header, even if its anchor is a weak one.
pub(super) const MAIN_FORMAT: f64 = 0.6;
/// In a log with this share of lines without a time or a level, the messages are bare.
pub(super) const MOSTLY_BARE: f64 = 0.7;
/// Among bare messages some begin with a time, so a format needs this share.
pub(super) const TIMED_AMONG_BARE: f64 = 0.1;
/// Some messages begin `error`, so a format with only a level needs this share.
pub(super) const LEVELLED_FORMAT: f64 = 0.05;
/// The share of a group that makes another format, if it brings a level that the rest lacks.
pub(super) const OTHER_FORMAT_BY_LEVEL: f64 = 0.02;
/// The same if it brings only a tag, as messages do too.
pub(super) const OTHER_FORMAT_BY_TAG: f64 = 0.15;
/// `TIME word word:` is syslog if it outnumbers other lines with a time by so much.
pub(super) const SYSLOG_MAJORITY: usize = 4;
/// A column keeps so many leading marks and keys as literals: `[pid=`.
pub(super) const MAX_COLUMN_LEAD: usize = 3;
/// A column that is built in more ways than this is free text, and tomorrow brings another.
pub(super) const MAX_BUILDS: usize = 4;
/// So is one with more values than this.
pub(super) const MAX_COLUMN_PARTS: usize = 5;
