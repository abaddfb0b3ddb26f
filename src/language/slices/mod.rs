//! Enumerates languages length by length without listing their words.
//!
//! A slice is the set of a language's words of one length. `store` holds it as a minimal acyclic
//! automaton, and keeps one copy of each node, so two slices are equal just if their ids are.
//! `table` fills the slices of each nonterminal from shorter ones: for A → BC, the slice of length
//! n is the union over all cuts i of B's slice of length i followed by C's of length n − i.
//!
//! ```text
//! S → aS | bS | ε      length 0:   s0 = {ε}
//!                      length 1:   s1 = a s0 ∪ b s0
//!                      length 2:   s2 = a s1 ∪ b s1
//! ```
//!
//! Here each length adds one node to the language's slices, while the number of words doubles.
//!
//! Up to length n, it takes O(n²) unions and concatenations for each symbol of a right side. These
//! are memoised, and each is at most quadratic in the nodes of its operands. Slices can have
//! exponentially many nodes, as those of palindromes do, so all work draws on a budget.
//!
//! Source: the store is a decision diagram with letters for branches, after Bryant, "Graph-based
//! algorithms for Boolean function manipulation" (1986).

mod store;
mod table;

use num_bigint::BigUint;
pub use store::{Slice, Store};
use table::Table;

use crate::base::limits::Limit;
use crate::base::word::Word;
use crate::grammar::Grammar;

/// The slices of `N` grammars in one store, where equal slices have equal ids. Nothing is shared
/// between enumerations, so what fits the budget never depends on earlier work.
pub struct Enumeration<const N: usize> {
    pub store: Store,
    alphabet: Vec<String>,
    tables: [Table; N],
}

impl<const N: usize> Enumeration<N> {
    pub fn new(grammars: [&Grammar; N]) -> Self {
        Self::over(Grammar::joint_alphabet(grammars), grammars)
    }

    /// `alphabet` is sorted, and has all their terminals.
    pub fn over(alphabet: Vec<String>, grammars: [&Grammar; N]) -> Self {
        let tables = grammars.map(|grammar| Table::new(grammar, &alphabet));
        Self { store: Store::new(), alphabet, tables }
    }

    /// Puts another grammar over the same alphabet in the place of one. The others' slices stay.
    pub fn replace(&mut self, position: usize, grammar: &Grammar) {
        self.tables[position] = Table::new(grammar, &self.alphabet);
    }

    /// The words of that length, for one grammar.
    pub fn slice(&mut self, position: usize, length: usize) -> Result<Slice, Limit> {
        self.tables[position].slice(length, &mut self.store)
    }

    /// The words of that length, for each grammar.
    pub fn slices(&mut self, length: usize) -> Result<[Slice; N], Limit> {
        let mut slices = [Slice::EMPTY; N];
        for (slice, table) in slices.iter_mut().zip(&mut self.tables) {
            *slice = table.slice(length, &mut self.store)?;
        }
        Ok(slices)
    }

    /// The words of a slice in dictionary order, each spelled only when asked for.
    pub fn words(&self, slice: Slice) -> impl Iterator<Item = Word> + '_ {
        let mut open = vec![(slice, 0)];
        let mut prefix: Vec<&str> = Vec::new();
        std::iter::from_fn(move || {
            loop {
                let (node, edge) = open.pop()?;
                prefix.truncate(open.len());
                if node == Slice::EPSILON {
                    return Some(prefix.iter().copied().collect());
                }
                if let Some(&(letter, rest)) = self.store.edges(node).get(edge) {
                    open.extend([(node, edge + 1), (rest, 0)]);
                    prefix.push(&self.alphabet[letter as usize]);
                }
            }
        })
    }

    /// A word of a slice that is not empty. `choose` picks one of so many letters at each step.
    pub fn some_word(&self, slice: Slice, mut choose: impl FnMut(usize) -> usize) -> Word {
        let mut next = |slice| {
            let edges = self.store.edges(slice);
            edges.get(choose(edges.len()))
        };
        let path = std::iter::successors(next(slice), |edge| next(edge.1));
        path.map(|edge| &self.alphabet[edge.0 as usize]).collect()
    }

    /// The first word that is in just one of two slices, and the position of that slice. This walks
    /// one path, so it needs no budget.
    pub fn first_difference(&self, mut slices: [Slice; 2]) -> Option<(usize, Word)> {
        let mut word = Vec::new();
        while !slices.contains(&Slice::EPSILON) {
            let edges = slices.map(|slice| self.store.edges(slice));
            let rest = |side: usize, letter| {
                let found = edges[side].binary_search_by_key(&letter, |edge| edge.0);
                found.map_or(Slice::EMPTY, |at| edges[side][at].1)
            };
            let letters = edges.iter().copied().flatten().map(|edge| edge.0);
            let letter = letters.filter(|&letter| rest(0, letter) != rest(1, letter)).min()?;
            word.push(&self.alphabet[letter as usize]);
            slices = [rest(0, letter), rest(1, letter)];
        }
        let side = usize::from(slices[1] == Slice::EPSILON);
        (slices[0] != slices[1]).then(|| (side, word.into_iter().collect()))
    }

    /// The first word of `a` that is not in `b`.
    pub fn first_outside(&mut self, a: Slice, b: Slice) -> Result<Option<Word>, Limit> {
        let outside = self.store.difference(a, b)?;
        Ok((outside != Slice::EMPTY).then(|| self.some_word(outside, |_| 0)))
    }
}

/// The first words over the alphabet, shortest first, that are in the language or else outside it.
/// It gives fewer than `count` if there are no more up to the length `longest`.
pub fn first_words(
    grammar: &Grammar,
    alphabet: &[String],
    inside: bool,
    count: usize,
    longest: usize,
) -> Result<Vec<Word>, Limit> {
    let everything = Grammar::of_all_words(alphabet)?;
    let mut enumeration = Enumeration::new([grammar, &everything]);
    let mut words = Vec::new();
    for length in 0..=longest.min(Limit::Length.maximum()) {
        if words.len() == count {
            break;
        }
        let [own, all] = enumeration.slices(length)?;
        let slice = if inside { own } else { enumeration.store.difference(all, own)? };
        words.extend(enumeration.words(slice).take(count - words.len()));
    }
    Ok(words)
}

/// The number of words of each length from 0 to `longest`.
pub fn count_words(grammar: &Grammar, longest: usize) -> Result<Vec<BigUint>, Limit> {
    Limit::Length.check(longest)?;
    let mut enumeration = Enumeration::new([grammar]);
    let count = |length| enumeration.slices(length).map(|[slice]| enumeration.store.count(slice));
    (0..=longest).map(count).collect()
}

/// The language up to a length, shortest first.
pub fn list_words(grammar: &Grammar, longest: usize) -> Result<Vec<Word>, Limit> {
    Limit::Length.check(longest)?;
    let mut enumeration = Enumeration::new([grammar]);
    let mut slices = Vec::new();
    let mut letters = BigUint::ZERO;
    for length in 0..=longest {
        let [slice] = enumeration.slices(length)?;
        letters += enumeration.store.count(slice) * length;
        Limit::ListedLetters.check(usize::try_from(&letters).unwrap_or(usize::MAX))?;
        slices.push(slice);
    }
    Ok(slices.into_iter().flat_map(|slice| enumeration.words(slice)).collect())
}
