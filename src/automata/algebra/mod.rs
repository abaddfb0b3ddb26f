//! Regular languages as values. Each is kept once, as its minimal DFA with the states in the order
//! of a breadth-first search. So equal languages have equal ids, and operations can be remembered.

mod nfa;
mod table;
#[cfg(test)]
mod tests;

use std::hash::Hash;

use nfa::Nfa;
use rustc_hash::FxHashMap;
pub use table::Table;

use super::dfa::Dfa;
use super::{Automaton, Move};
use crate::base::OrderedSet;
use crate::base::limits::{Budget, Limit};

/// A language of one `Algebra`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Regular(u32);

impl Regular {
    pub const EMPTY: Self = Self(0);
    pub const ALL: Self = Self(1);
    pub const EPSILON: Self = Self(2);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operation {
    Union(Regular, Regular),
    Intersection(Regular, Regular),
    Difference(Regular, Regular),
    Concatenation(Regular, Regular),
    Star(Regular),
    Reversal(Regular),
    After(Regular, usize),
    Before(Regular, usize),
}

pub struct Algebra {
    /// Sorted.
    pub alphabet: Vec<String>,
    pub budget: Budget,
    tables: OrderedSet<Table>,
    results: FxHashMap<Operation, Regular>,
}

impl Algebra {
    pub fn new(alphabet: Vec<String>, budget: Budget) -> Self {
        let width = alphabet.len();
        let constant = |is_final| Table { is_final: vec![is_final], next: vec![0; width] };
        let epsilon = Table { is_final: vec![true, false], next: vec![1; 2 * width] };
        let tables = OrderedSet::from_iter([constant(false), constant(true), epsilon]);
        Self { alphabet, budget, tables, results: FxHashMap::default() }
    }

    pub fn table(&self, language: Regular) -> &Table {
        &self.tables[language.0 as usize]
    }

    pub fn has_epsilon(&self, language: Regular) -> bool {
        self.table(language).is_final[0]
    }

    /// The language of a deterministic machine with any sort of state.
    pub fn machine<State: Hash + Eq>(
        &mut self,
        start: State,
        step: impl FnMut(&State, usize) -> State,
        is_final: impl FnMut(&State) -> bool,
    ) -> Result<Regular, Limit> {
        let table = Table::explored(self.alphabet.len(), start, step, is_final, &mut self.budget)?;
        self.intern(&table)
    }

    fn intern(&mut self, table: &Table) -> Result<Regular, Limit> {
        Ok(Regular(self.tables.insert_full(table.minimal(&mut self.budget)?).0 as u32))
    }

    pub fn word(&mut self, word: &[usize]) -> Result<Regular, Limit> {
        let step = |at: &Option<usize>, letter| {
            at.filter(|&at| word.get(at) == Some(&letter)).map(|at| at + 1)
        };
        self.machine(Some(0), step, |&at| at == Some(word.len()))
    }

    /// The words of one letter that passes the test.
    pub fn letters(&mut self, is_wanted: impl Fn(usize) -> bool) -> Result<Regular, Limit> {
        let step = |&at: &u8, letter| if at == 0 && is_wanted(letter) { 1 } else { 2 };
        self.machine(0, step, |&at| at == 1)
    }

    /// Its moves read at most one letter, which must be in the alphabet.
    pub fn of_automaton(&mut self, automaton: &Automaton) -> Result<Regular, Limit> {
        let dfa = Dfa::new(automaton, self.alphabet.clone(), &mut self.budget)?;
        let next = (0..dfa.size()).flat_map(|state| dfa.row(state)).map(|to| to as u32).collect();
        self.intern(&Table { is_final: dfa.is_final.clone(), next })
    }

    /// The complete minimal DFA, with the states q0, q1, ….
    pub fn automaton(&self, language: Regular) -> Result<Automaton, Limit> {
        let (table, mut automaton) = (self.table(language), Automaton::default());
        self.alphabet.iter().for_each(|letter| _ = automaton.letters.intern(letter));
        automaton.starts.insert(0);
        automaton.finals.extend((0..table.size()).filter(|&state| table.is_final[state]));
        for from in 0..table.size() {
            automaton.states.numbered("q");
            for (letter, &to) in table.row(from).iter().enumerate() {
                automaton.add_move(Move::reading(from, [letter], to as usize))?;
            }
        }
        Ok(automaton)
    }

    pub fn union(&mut self, first: Regular, second: Regular) -> Result<Regular, Limit> {
        match (first.min(second), first.max(second)) {
            (Regular::EMPTY, other) => Ok(other),
            (first, second) => self.result(Operation::Union(first, second)),
        }
    }

    pub fn intersection(&mut self, first: Regular, second: Regular) -> Result<Regular, Limit> {
        match (first.min(second), first.max(second)) {
            (Regular::ALL, other) => Ok(other),
            (first, second) => self.result(Operation::Intersection(first, second)),
        }
    }

    pub fn difference(&mut self, first: Regular, second: Regular) -> Result<Regular, Limit> {
        self.result(Operation::Difference(first, second))
    }

    pub fn complement(&mut self, language: Regular) -> Result<Regular, Limit> {
        self.difference(Regular::ALL, language)
    }

    pub fn is_within(&mut self, first: Regular, second: Regular) -> Result<bool, Limit> {
        Ok(first == second || self.difference(first, second)? == Regular::EMPTY)
    }

    pub fn concatenation(&mut self, factors: &[Regular]) -> Result<Regular, Limit> {
        factors.iter().try_fold(Regular::EPSILON, |first, &second| match (first, second) {
            (Regular::EMPTY, _) | (_, Regular::EMPTY) => Ok(Regular::EMPTY),
            (Regular::EPSILON, other) | (other, Regular::EPSILON) => Ok(other),
            _ => self.result(Operation::Concatenation(first, second)),
        })
    }

    pub fn star(&mut self, language: Regular) -> Result<Regular, Limit> {
        self.result(Operation::Star(language))
    }

    pub fn reversal(&mut self, language: Regular) -> Result<Regular, Limit> {
        self.result(Operation::Reversal(language))
    }

    /// What can follow the letter at the start of a word.
    pub fn after(&mut self, language: Regular, letter: usize) -> Result<Regular, Limit> {
        self.result(Operation::After(language, letter))
    }

    /// What can go before the letter at the end of a word.
    pub fn before(&mut self, language: Regular, letter: usize) -> Result<Regular, Limit> {
        self.result(Operation::Before(language, letter))
    }

    fn result(&mut self, operation: Operation) -> Result<Regular, Limit> {
        self.budget.spend(1)?;
        if let Some(&known) = self.results.get(&operation) {
            return Ok(known);
        }
        let table = self.table_of(operation)?;
        let result = self.intern(&table)?;
        self.results.insert(operation, result);
        Ok(result)
    }

    fn table_of(&mut self, operation: Operation) -> Result<Table, Limit> {
        let table = |language: Regular| &self.tables[language.0 as usize];
        let (width, budget) = (self.alphabet.len(), &mut self.budget);
        let mut product = |first: &Table, second: &Table, accepts: fn(bool, bool) -> bool| {
            let step = |&(a, b): &_, letter| (first.step(a, letter), second.step(b, letter));
            let is_final =
                |&(a, b): &(usize, usize)| accepts(first.is_final[a], second.is_final[b]);
            Table::explored(width, (0, 0), step, is_final, budget)
        };
        match operation {
            Operation::Union(a, b) => product(table(a), table(b), |a, b| a || b),
            Operation::Intersection(a, b) => product(table(a), table(b), |a, b| a && b),
            Operation::Difference(a, b) => product(table(a), table(b), |a, b| a && !b),
            Operation::Concatenation(a, b) => Nfa::concatenation(table(a), table(b)).table(budget),
            Operation::Star(inner) => Nfa::star(table(inner)).table(budget),
            Operation::Reversal(inner) => Nfa::reversal(table(inner)).table(budget),
            Operation::After(inner, letter) => {
                let inner = table(inner);
                let step = |&state: &usize, letter| inner.step(state, letter);
                Table::explored(
                    width,
                    inner.step(0, letter),
                    step,
                    |&at| inner.is_final[at],
                    budget,
                )
            }
            Operation::Before(inner, letter) => {
                let inner = table(inner);
                let ends = (0..inner.size()).map(|state| inner.is_final[inner.step(state, letter)]);
                Ok(Table { is_final: ends.collect(), next: inner.next.clone() })
            }
        }
    }
}
