//! Splits a language into the words of a shape such as a\*b\*a\*, and the others.
//!
//! An automaton reads a word, and puts each letter into the first block that is still open to it.
//! So a word of the shape and its numbers of letters in each block determine each other.

use super::runs;
use super::semilinear::{Counts, MAX_BLOCKS};
use crate::base::limits::Budget;
use crate::base::word::Word;
use crate::grammar::Grammar;
use crate::grammar::lengths::Lengths;
use crate::language::bounded::LONGEST_PROBE;
use crate::language::product::Product;

/// The letter of each block. A block is also a state, and the state after the last is the trap.
#[derive(Clone)]
pub struct Blocks(Vec<String>);

pub struct Parts {
    /// The words of the shape, over the numbers of the blocks.
    pub inside: Grammar,
    pub outside: Grammar,
}

impl Blocks {
    /// By a shape that holds all words of both, or failing that by the letters in their order.
    pub fn split(grammars: [&Grammar; 2], budget: &mut Budget) -> Option<(Self, [Parts; 2])> {
        let letters = Grammar::joint_alphabet(grammars);
        if !(1..=MAX_BLOCKS).contains(&letters.len()) {
            return None;
        }
        let (mut blocks, mut alphabetical) = (Self(letters), None);
        while blocks.0.len() <= MAX_BLOCKS {
            let parts = [blocks.parts(grammars[0], budget)?, blocks.parts(grammars[1], budget)?];
            let Some(outside) = parts
                .iter()
                .map(|part| &part.outside)
                .find(|outside| outside.emptiness().is_none())
            else {
                return Some((blocks, parts));
            };
            let wider = blocks.admitting(&Lengths::new(outside).spell_shortest(LONGEST_PROBE)?);
            alphabetical.get_or_insert((std::mem::replace(&mut blocks, wider), parts));
        }
        alphabetical
    }

    /// None if it is too long to spell.
    pub fn word(&self, counts: &Counts) -> Option<Word> {
        runs::word(&Vec::from_iter(self.0.iter().map(|letter| Word::from_iter([letter]))), counts)
    }

    fn trap(&self) -> usize {
        self.0.len()
    }

    fn after(&self, state: usize, letter: &str) -> usize {
        (state..self.trap()).find(|&block| self.0[block] == letter).unwrap_or(self.trap())
    }

    /// With more blocks, so that the word fits unless they become too many.
    fn admitting(&self, word: &Word) -> Self {
        let (mut wider, mut state) = (self.clone(), 0);
        for letter in word.terminals() {
            state = wider.after(state, letter);
            if state == wider.trap() && state <= MAX_BLOCKS {
                wider.0.push(letter.clone());
            }
        }
        wider
    }

    fn parts(&self, grammar: &Grammar, budget: &mut Budget) -> Option<Parts> {
        let after = |state: usize, letter: &str| 1 << self.after(state, letter);
        let product = Product::new(grammar, self.trap() + 1, &after, budget).ok()?;
        Some(Parts {
            inside: product.paths(Some, |state| state != self.trap(), budget).ok()?,
            outside: product.words(|state| state == self.trap(), budget).ok()?,
        })
    }
}
