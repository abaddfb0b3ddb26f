//! What a comparison of two languages finds.

use serde::{Deserialize, Serialize};

pub use super::options::{CompareOptions, Effort};
use super::proof::Outline;
use crate::base::word::Word;

/// How sure a comparison is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// Proved for all words.
    Equal,
    /// There is a word on which the languages differ. It is given unless it is too long to spell.
    Different,
    /// No difference was found, and no proof.
    Agree,
}

/// How a verdict was reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// The grammars are the same up to renaming, useless symbols and twins.
    Renaming,
    /// The same, with the result of a construction that keeps the language.
    Construction,
    /// All words were compared, length by length.
    Enumeration,
    /// A witness was found beyond the enumerated lengths. A shorter witness may exist.
    LongWord,
    /// Neither grammar is self-embedding, and their finite automata were compared.
    FiniteAutomata,
    /// Both are parenthesis grammars, and were reduced and compared.
    Parenthesis,
    /// The grammars have derivation trees of the same shapes.
    Structure,
    /// Lemmas about the nonterminals were shown by induction on the length of words.
    Lemmas,
    /// Words that are a few runs of letters were compared by the lengths of the runs, and any
    /// others as regular languages or by lemmas.
    Counting,
    /// One language is regular. The other was shown to be within it by intersection with a finite
    /// automaton, and any converse by lemmas.
    Intersection,
    /// Both grammars are linear apart from regular parts. Letters were taken off the ends of their
    /// words until only known cases came up.
    Derivatives,
}

/// The result of comparing two languages.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// What was found.
    pub verdict: Verdict,
    /// How it was found.
    pub method: Method,
    /// The length of the shorter witness, or how far every word was checked; none after a proof.
    pub length: Option<usize>,
    /// A word of the first language that the second lacks.
    pub only_in_first: Option<Word>,
    /// A word of the second language that the first lacks.
    pub only_in_second: Option<Word>,
    /// For equal parenthesis grammars: each nonterminal of the first, once it is reduced, with its
    /// counterpart in the second.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub renaming: Option<Vec<(String, String)>>,
    #[serde(skip)]
    pub(crate) outline: Option<Box<Outline>>,
}

/// Agreement up to a shorter length than this is too little to go by.
pub const MIN_CHECKED: usize = 12;

impl Comparison {
    /// Whether there is a proof, or else a long enough check that found no difference.
    pub(crate) fn is_convincing(&self) -> bool {
        self.verdict != Verdict::Different && self.length.is_none_or(|length| length >= MIN_CHECKED)
    }

    pub(crate) fn equal(method: Method) -> Self {
        let verdict = Verdict::Equal;
        Self {
            verdict,
            method,
            length: None,
            only_in_first: None,
            only_in_second: None,
            renaming: None,
            outline: None,
        }
    }

    pub(crate) fn agree(length: usize) -> Self {
        Self { verdict: Verdict::Agree, length: Some(length), ..Self::equal(Method::Enumeration) }
    }

    /// A certain difference, with witnesses that need not be the shortest or could not be spelled.
    pub(crate) fn long_word(witnesses: [Option<Word>; 2]) -> Self {
        Self::different(Method::LongWord, witnesses)
            .unwrap_or(Self { verdict: Verdict::Different, ..Self::equal(Method::LongWord) })
    }

    /// The difference that the witnesses show, if there is any.
    pub(crate) fn different(method: Method, witnesses: [Option<Word>; 2]) -> Option<Self> {
        let length = Some(witnesses.iter().flatten().map(Word::len).min()?);
        let [only_in_first, only_in_second] = witnesses;
        Some(Self {
            verdict: Verdict::Different,
            length,
            only_in_first,
            only_in_second,
            ..Self::equal(method)
        })
    }
}
