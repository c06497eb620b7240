//! A [`Node`] is one step of a path: a word, a mark or a slot.

use crate::mine::clue::Spelling;
use crate::mine::limits::WORDS_PER_TYPED_NAME;
use crate::mine::symbols::Symbol;
use crate::pattern::SlotType;
use crate::structure::Gap;

/// What a node is to the structure of its message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::mine) enum Role {
    Text,
    /// Names the value after it, and so never varies.
    Key,
    /// The user wants it as it is.
    Kept,
    Opener,
    Closer,
}

#[derive(Clone, Copy)]
pub(in crate::mine) struct Node {
    /// [`Symbol::VALUE`] for a slot.
    pub symbol: Symbol,
    pub role: Role,
    /// Set for a word.
    pub spelling: Option<Spelling>,
    /// Set for a mark.
    pub mark: u8,
    pub is_unit: bool,
    pub gap: Gap,
    /// Whether it is the first node of a cell, other than the message's first.
    pub starts_cell: bool,
    /// For an opener or a closer, the position of the other.
    pub partner: u32,
    pub held: Held,
}

impl Node {
    pub fn slot(gap: Gap, starts_cell: bool, held: Held) -> Self {
        let (symbol, role) = (Symbol::VALUE, Role::Text);
        Self {
            symbol,
            role,
            spelling: None,
            mark: 0,
            is_unit: false,
            gap,
            starts_cell,
            partner: 0,
            held,
        }
    }

    pub fn is_slot(&self) -> bool {
        self.symbol == Symbol::VALUE
    }

    /// Whether it is a word that could become a slot.
    pub fn is_free_word(&self) -> bool {
        self.spelling.is_some() && self.role == Role::Text
    }

    /// The same for nodes that are the same in a template.
    pub fn identity(&self) -> u64 {
        u64::from(self.symbol.0) << 3 | self.role as u64
    }
}

/// What a node stands for in all the lines of its path. It adds up in any order.
#[derive(Clone, Copy, Default)]
pub(in crate::mine) struct Held {
    /// A bit for each word, by its hash: enough to tell a few words from a crowd.
    words: u64,
    /// A bit for each type of value.
    types: u16,
    /// Whether its inner structure means nothing, as in a command line.
    pub is_text: bool,
}

impl Held {
    pub const CROWD: Self = Self { words: u64::MAX, types: 0, is_text: false };

    pub fn word(text: &str) -> Self {
        Self { words: 1 << (crc32fast::hash(text.as_bytes()) % u64::BITS), ..Self::default() }
    }

    pub fn value(slot_type: SlotType) -> Self {
        Self { types: 1 << slot_type as u16, ..Self::default() }
    }

    pub fn and(self, other: Self) -> Self {
        Self {
            words: self.words | other.words,
            types: self.types | other.types,
            is_text: self.is_text || other.is_text,
        }
    }

    /// About how many different words there are.
    pub fn variety(self) -> usize {
        self.words.count_ones() as usize
            + if self.has_typed_name() { WORDS_PER_TYPED_NAME } else { 0 }
    }

    pub fn has(self, slot_type: SlotType) -> bool {
        self.types & Self::value(slot_type).types != 0
    }

    pub fn has_number(self) -> bool {
        self.has(SlotType::Integer) || self.has(SlotType::Float)
    }

    /// Whether any value is a word or is spelled like a name, as `web-01` and `db.example` are.
    pub fn has_name(self) -> bool {
        self.words != 0 || self.has_typed_name()
    }

    fn has_typed_name(self) -> bool {
        [SlotType::String, SlotType::Hex, SlotType::Host, SlotType::Email, SlotType::Path]
            .into_iter()
            .any(|it| self.has(it))
    }

    pub fn has_same_types(self, other: Self) -> bool {
        self.types == other.types
    }
}
