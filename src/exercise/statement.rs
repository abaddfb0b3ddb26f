//! A drawn language as students are told it. The lock stores these types, so no name in them may
//! change.

use serde::{Deserialize, Serialize};

use crate::base::message::messages;

#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Statement {
    pub words: Description,
    /// In set notation, with `^{…}` and `_{…}`.
    pub notation: String,
    pub members: Vec<String>,
    pub non_members: Vec<String>,
}

messages! {
    #[derive(Deserialize)]
    pub enum Description {
        /// The notation says it all.
        GivenAsSet,
        WordsWhere { alphabet: Vec<String>, conditions: Vec<Condition>, is_union: bool },
        /// So many copies of each block, in this order.
        Runs { blocks: Vec<String>, relations: Vec<Relation>, is_union: bool },
        /// A word, the middle, and the word reversed with each letter replaced by its image.
        Mirror { alphabet: Vec<String>, middle: String, images: Vec<String>, least: usize },
        Palindromes { alphabet: Vec<String>, condition: Condition },
        Balance { alphabet: Vec<String>, more: String, fewer: String, surplus: usize, condition: Option<Condition> },
        /// Each `open` allows `closes` later letters `close`, and `unused` of those are left over.
        Brackets { alphabet: Vec<String>, open: String, close: String, closes: usize, unused: usize },
    }
}

messages! {
    #[derive(Deserialize)]
    // The variants name components, which all messages share.
    #[expect(clippy::enum_variant_names)]
    pub enum Condition {
        HasFactor { word: String, is_wanted: bool },
        HasPrefix { word: String },
        HasSuffix { word: String },
        /// Without a letter, it is about the length.
        HasResidue { letter: Option<String>, modulus: usize, remainder: usize },
        HasCount { letter: String, sign: Sign, number: usize },
        HasLetterAt { letter: String, place: usize, from_end: bool },
        HasSuccessor { letter: String, word: String },
    }
}

messages! {
    #[derive(Deserialize)]
    pub enum Relation {
        /// Each term is a factor and the position of a block.
        RunLength { block: usize, sign: Sign, terms: Vec<(usize, usize)>, plus: usize },
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Sign {
    Exactly,
    AtLeast,
    AtMost,
    Not,
}

impl Sign {
    pub fn holds(self, left: usize, right: usize) -> bool {
        match self {
            Self::Exactly => left == right,
            Self::AtLeast => left >= right,
            Self::AtMost => left <= right,
            Self::Not => left != right,
        }
    }
}
