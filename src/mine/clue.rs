//! A [`Clue`] is one thing that speaks for or against a slot. `limits` says what each is worth.

use std::fmt;

/// What a word looks like, from the least likely value to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Spelling {
    /// `the`, `from`
    Grammar,
    /// `Started`, `invalid`, `TASK_FAILED`
    State,
    /// `PUBLISH`, `AAAA`
    Capitals,
    /// An unknown word in a message that has no known one, or a character of text without spaces.
    Foreign,
    /// `disk`, `billing`
    Common,
    /// `getTasks`, `do_exit`
    Code,
    /// `dana`, `nginx`
    Name,
    /// `eth0`, `app.Main`, `dana@gate`
    Identifier,
}

/// What a stretch is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Filling {
    /// One slot.
    Slot,
    /// Nothing, or what stands for nothing: `-`, `?`, `unknown`.
    Empty,
    /// Only slots, marks and units: a list, an amount, or values in brackets.
    Values,
    /// Slots and a few words with no space between them: `ID:<*>:<*>`.
    Mixed,
    /// A unit after a number.
    Unit,
    Word(Spelling),
    /// Words and marks with no space between them: `node-[a]`, `gate:ssh`. Here and in `Words`,
    /// the spelling is that of the least likely value.
    Compound(Spelling),
    /// A few words, or a list of them: `New York`, `six, click`.
    Words(Spelling),
    /// A name and a bracket, or a printed map or list: `date(…)`, `{…}`.
    Object,
    /// Any other text.
    Phrase,
}

/// What stands around a stretch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Place {
    /// Before `:` and a value, as a key would be.
    Label,
    /// No word comes before it, and it is not a name before a verb.
    First,
    Plain,
    /// After a noun, with the sentence going on: `deployment billing to …`.
    Apposed,
    /// After a prekey.
    Announced,
    /// Alone after a word and a colon.
    Labelled,
    /// All after the colon or dash of a message that has told its event.
    Cause,
    /// All of a bracket.
    Bracketed,
    /// Glued to a value: `unknown[192.0.2.1]`.
    Attached,
    Cell,
    Quoted,
    /// The value of a key.
    Assigned,
}

/// How closely the parents and the children of siblings agree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kinship {
    /// All before them is the same, and all after them.
    Exact,
    /// The same, but for what else may vary: likely values, and the insides of other brackets.
    Loose,
    /// One path has a slot wherever the two differ.
    Covering,
    /// All before them is loosely the same, and the one token after them.
    Near,
    /// One token on either side is the same, and the depth.
    Classic,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Clue {
    Filling(Filling),
    Place(Place),
    Kinship(Kinship),
    /// So many different values stand here, those that a slot among the siblings holds included.
    Siblings(usize),
    /// It is weighed without any sibling.
    Alone,
    /// The siblings share so many words.
    SharedWords(usize),
    /// A sibling is a slot already.
    Covered,
    /// A sibling is a slot of free text.
    CoveredByText,
    /// Capitals among the first words or right after a verb, where protocols name their commands.
    Headline,
    /// It fills a slot in another statement.
    ValueElsewhere,
    /// It does so in several.
    ValueOften,
    /// It alternates with the same sibling in other statements.
    Alternates,
    /// It alternates with several of its siblings in other statements: they are one set of values.
    ValueSet,
    /// Most words that follow the same parent go on in other ways.
    Rivals,
    /// Many of the lines have a value that no other line has.
    Open,
    /// It could name an event, and many lines have brought no word that was seen just once.
    Closed,
    /// It holds the only word of its message, and the words here come again and again.
    OnlyWord,
    /// A sibling is the same word in another number.
    Plural,
}

impl fmt::Display for Spelling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Grammar => "a word of grammar",
            Self::State => "a verb or a state",
            Self::Capitals => "a word in capitals",
            Self::Foreign => "text in another language",
            Self::Common => "an ordinary word",
            Self::Code => "a name in code",
            Self::Name => "an unknown word",
            Self::Identifier => "an identifier",
        })
    }
}

impl fmt::Display for Filling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Slot => f.write_str("a value already"),
            Self::Empty => f.write_str("empty"),
            Self::Values => f.write_str("only values"),
            Self::Mixed => f.write_str("a compound of values"),
            Self::Unit => f.write_str("a unit"),
            Self::Word(spelling) => spelling.fmt(f),
            Self::Compound(spelling) => write!(f, "a compound with {spelling}"),
            Self::Words(spelling) => write!(f, "several words with {spelling}"),
            Self::Object => f.write_str("a printed object"),
            Self::Phrase => f.write_str("a phrase"),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Label => "labels a value",
            Self::First => "opens the message",
            Self::Plain => "nothing marks its place",
            Self::Announced => "announced by the word before it",
            Self::Apposed => "after a noun that it could name",
            Self::Labelled => "alone after a label",
            Self::Cause => "the cause after a colon",
            Self::Bracketed => "in brackets",
            Self::Attached => "glued to a value",
            Self::Cell => "a cell of a delimited line",
            Self::Quoted => "in quotes",
            Self::Assigned => "the value of a key",
        })
    }
}

impl fmt::Display for Clue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Filling(filling) => return filling.fmt(f),
            Self::Place(place) => return place.fmt(f),
            Self::Siblings(0 | 1) => "no sibling is as likely a value",
            Self::Siblings(count) => return write!(f, "{count} different values here"),
            Self::SharedWords(count) => return write!(f, "words around it: {count}"),
            Self::Kinship(Kinship::Exact) => "the siblings differ in nothing else",
            Self::Kinship(Kinship::Loose) => "the siblings differ in other likely values",
            Self::Kinship(Kinship::Covering) => "another template has slots wherever this differs",
            Self::Kinship(Kinship::Near) => "the siblings go on differently",
            Self::Kinship(Kinship::Classic) => "the siblings share a parent and a child",
            Self::Alone => "no sibling",
            Self::Covered => "a sibling is a value",
            Self::CoveredByText => "a sibling is free text",
            Self::Headline => "capitals where a command would stand",
            Self::ValueElsewhere => "a value in other messages",
            Self::ValueOften => "a value in several kinds of message",
            Self::Alternates => "alternates in other messages too",
            Self::ValueSet => "one of a set that alternates in other messages",
            Self::Rivals => "other words here lead to other messages",
            Self::Open => "many values here were seen only once",
            Self::Closed => "a few words have taken many lines",
            Self::OnlyWord => "the only word, and its siblings recur",
            Self::Plural => "singular and plural",
        })
    }
}
