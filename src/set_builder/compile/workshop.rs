//! The languages that a compilation builds on its way, and the operations on them.

use rustc_hash::FxHashMap;

use crate::automata::algebra::{Algebra, Regular};
use crate::automata::{Automaton, Move};
use crate::base::OrderedSet;
use crate::base::limits::{Budget, Limit};
use crate::base::word::position_in;
use crate::grammar::{Grammar, Nonterminal, Rule, Symbol};
use crate::language::product::Product;

/// A language: a regular one, or that of a nonterminal of the workshop's grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Regular(Regular),
    Free(Nonterminal),
}

impl From<Regular> for Shape {
    fn from(language: Regular) -> Self {
        Self::Regular(language)
    }
}

impl From<Nonterminal> for Shape {
    fn from(nonterminal: Nonterminal) -> Self {
        Self::Free(nonterminal)
    }
}

impl Shape {
    pub const EMPTY: Self = Self::Regular(Regular::EMPTY);
    pub const EPSILON: Self = Self::Regular(Regular::EPSILON);
    pub const ALL: Self = Self::Regular(Regular::ALL);

    pub fn regular(self) -> Built<Regular> {
        match self {
            Self::Regular(language) => Ok(language),
            Self::Free(_) => Err(Failure::NoMethod),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Failure {
    /// The set is of no sort that a grammar is built for. It may still have one.
    NoMethod,
    Limit(Limit),
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

pub type Built<T> = Result<T, Failure>;

pub struct Workshop {
    pub algebra: Algebra,
    grammar: Grammar,
    /// By letter.
    terminals: Vec<Symbol>,
    spellings: FxHashMap<Regular, Vec<Symbol>>,
}

impl Workshop {
    pub fn new(alphabet: Vec<String>) -> Self {
        let mut grammar = Grammar::default();
        let terminals = alphabet.iter().map(|name| grammar.intern_terminal(name).into()).collect();
        let algebra = Algebra::new(alphabet, Budget::new(Limit::Compilation));
        Self { algebra, grammar, terminals, spellings: FxHashMap::default() }
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Limit> {
        self.algebra.budget.spend(steps)
    }

    pub fn width(&self) -> usize {
        self.terminals.len()
    }

    pub fn fresh(&mut self) -> Nonterminal {
        self.grammar.intern_nonterminal(&self.grammar.table_size().to_string())
    }

    pub fn add(&mut self, left: Nonterminal, side: &[Shape]) -> Built<()> {
        if side.contains(&Shape::EMPTY) {
            return Ok(());
        }
        let mut right = Vec::new();
        for &shape in side {
            match shape {
                Shape::Free(inner) => right.push(inner.into()),
                Shape::Regular(language) => right.extend(self.spelled(language)?),
            }
        }
        self.spend(16 + right.len())?;
        Ok(self.grammar.add_rule(Rule { left, right }).map(drop)?)
    }

    /// Its letters if it is one word, and else a nonterminal for each state.
    fn spelled(&mut self, language: Regular) -> Built<Vec<Symbol>> {
        if let Some(known) = self.spellings.get(&language) {
            return Ok(known.clone());
        }
        let table = self.algebra.table(language).clone();
        let symbols: Vec<Symbol> = match table.only_word() {
            Some(word) => word.into_iter().map(|letter| self.terminals[letter]).collect(),
            None => {
                self.spend(16 * table.size() * self.width())?;
                let states: Vec<Nonterminal> = (0..table.size()).map(|_| self.fresh()).collect();
                for (from, letter, to) in table.moves() {
                    self.grammar.add_rule(Rule::new(
                        states[from],
                        [self.terminals[letter], states[to].into()],
                    ))?;
                }
                let finals = (0..table.size()).filter(|&state| table.is_final[state]);
                self.grammar.add_rules(finals.map(|state| Rule::new(states[state], [])))?;
                vec![states[0].into()]
            }
        };
        self.spellings.insert(language, symbols.clone());
        Ok(symbols)
    }

    fn with_sides(&mut self, sides: &[&[Shape]]) -> Built<Shape> {
        let left = self.fresh();
        sides.iter().try_for_each(|side| self.add(left, side))?;
        Ok(left.into())
    }

    pub fn union(&mut self, shapes: &[Shape]) -> Built<Shape> {
        let (mut regular, mut others) = (Regular::EMPTY, Vec::new());
        for &shape in shapes {
            match shape {
                Shape::Regular(language) => regular = self.algebra.union(regular, language)?,
                free => others.push(free),
            }
        }
        others.extend(
            (others.is_empty() || regular != Regular::EMPTY).then_some(Shape::from(regular)),
        );
        match others[..] {
            [only] => Ok(only),
            _ => self.with_sides(&Vec::from_iter(others.chunks(1))),
        }
    }

    pub fn concatenation(&mut self, shapes: &[Shape]) -> Built<Shape> {
        match shapes.iter().map(|shape| shape.regular()).collect::<Built<Vec<_>>>() {
            Ok(factors) => Ok(self.algebra.concatenation(&factors)?.into()),
            _ if shapes.contains(&Shape::EMPTY) => Ok(Shape::EMPTY),
            _ => self.with_sides(&[shapes]),
        }
    }

    pub fn power(&mut self, base: Shape, times: usize) -> Built<Shape> {
        // By squaring, as each product of automata costs their whole size.
        let mut power = Shape::EPSILON;
        for place in (0..usize::BITS - times.leading_zeros()).rev() {
            let factor = if times >> place & 1 == 1 { base } else { Shape::EPSILON };
            power = self.concatenation(&[power, power, factor])?;
        }
        Ok(power)
    }

    pub fn star(&mut self, inner: Shape) -> Built<Shape> {
        if let Shape::Regular(language) = inner {
            return Ok(self.algebra.star(language)?.into());
        }
        let left = self.fresh();
        self.add(left, &[inner, left.into()])?;
        self.add(left, &[]).map(|()| left.into())
    }

    pub fn reversal(&mut self, shape: Shape) -> Built<Shape> {
        match shape {
            Shape::Regular(language) => Ok(self.algebra.reversal(language)?.into()),
            free => {
                let grammar = self.grammar_of(free)?;
                self.adopt(&grammar, true)
            }
        }
    }

    /// At most one of them may be beyond regular.
    pub fn intersection(&mut self, shapes: &[Shape]) -> Built<Shape> {
        let (mut regular, mut others) = (Regular::ALL, OrderedSet::default());
        for &shape in shapes {
            match shape {
                Shape::Regular(language) => {
                    regular = self.algebra.intersection(regular, language)?
                }
                free => _ = others.insert(free),
            }
        }
        let Some(&free) = others.first().filter(|_| regular != Regular::EMPTY) else {
            return Ok(regular.into());
        };
        if others.len() > 1 {
            return Err(Failure::NoMethod);
        }
        let (grammar, table) = (self.grammar_of(free)?, self.algebra.table(regular).clone());
        let Algebra { alphabet, budget, .. } = &mut self.algebra;
        let after =
            |state: usize, letter: &str| 1 << table.step(state, position_in(alphabet, letter));
        let product = Product::new(&grammar, table.size(), &after, budget)?;
        if product.ends().all(|state| table.is_final[state]) {
            return Ok(free);
        }
        let words = product.words(|state| table.is_final[state], budget)?;
        self.adopt(&words, false)
    }

    /// Its terminals are the workshop's.
    fn adopt(&mut self, grammar: &Grammar, is_reversed: bool) -> Built<Shape> {
        let names: Vec<Nonterminal> = (0..grammar.table_size()).map(|_| self.fresh()).collect();
        self.spend(8 * names.len() + 16 * grammar.rules().len())?;
        for rule in grammar.rules() {
            let mut rule = rule.renamed(|old| names[old.index()]);
            if is_reversed {
                rule.right.reverse();
            }
            self.grammar.add_rule(rule)?;
        }
        let starts = Vec::from_iter(grammar.starts().iter().map(|old| names[old.index()].into()));
        self.union(&starts)
    }

    pub fn grammar_of(&mut self, shape: Shape) -> Built<Grammar> {
        let start = self.fresh();
        self.add(start, &[shape])?;
        self.grammar.set_starts([start]);
        self.spend(4 * self.grammar.rules().len())?;
        Ok(self.grammar.trimmed())
    }

    /// The words along the paths from state 0 to a final one. An edge is (from, label, to).
    pub fn paths(
        &mut self,
        size: usize,
        edges: &[(usize, Shape, usize)],
        finals: &[usize],
    ) -> Built<Shape> {
        if edges.iter().any(|edge| edge.1.regular().is_err()) {
            let states: Vec<Nonterminal> = (0..size).map(|_| self.fresh()).collect();
            edges.iter().try_for_each(|&(from, label, to)| {
                self.add(states[from], &[label, states[to].into()])
            })?;
            finals.iter().try_for_each(|&state| self.add(states[state], &[]))?;
            return Ok(states[0].into());
        }
        let mut automaton = Automaton::default();
        self.algebra.alphabet.iter().for_each(|letter| _ = automaton.letters.intern(letter));
        (0..size).for_each(|_| _ = automaton.states.numbered("q"));
        automaton.starts.insert(0);
        automaton.finals.extend(finals);
        for &(from, label, to) in edges {
            let (table, first) = (self.algebra.table(label.regular()?), automaton.states.len());
            let steps = 8 * table.size() * (2 + self.width());
            automaton.add_move(Move::reading(from, [], first))?;
            for state in 0..table.size() {
                automaton.states.numbered("q");
                if table.is_final[state] {
                    automaton.add_move(Move::reading(first + state, [], to))?;
                }
            }
            for (from, letter, to) in table.moves() {
                automaton.add_move(Move::reading(first + from, [letter], first + to))?;
            }
            self.spend(steps)?;
        }
        Ok(self.algebra.of_automaton(&automaton)?.into())
    }
}
