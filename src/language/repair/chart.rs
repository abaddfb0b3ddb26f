//! Which symbols derive which parts of one short word, as bits. It needs no preparation, so it
//! suits trying one word on thousands of slightly different grammars.

use std::rc::Rc;

use super::draft::Sample;
use crate::base::bits::members;
use crate::base::limits::{Budget, Limit};
use crate::grammar::{Nonterminal, Rule, Symbol};

/// By nonterminal and first position, a bit for the end of each of some parts of the word.
#[derive(Clone)]
struct Spans {
    width: usize,
    ends: Vec<u32>,
}

impl Spans {
    fn new(nonterminals: usize, word: &Sample) -> Self {
        Self { width: word.length + 1, ends: vec![0; nonterminals * (word.length + 1)] }
    }

    #[inline]
    fn get(&self, nonterminal: Nonterminal, start: usize) -> u32 {
        self.ends[nonterminal.index() * self.width + start]
    }

    /// Says whether any of them is new.
    fn add(&mut self, nonterminal: Nonterminal, start: usize, ends: u32) -> bool {
        let known = &mut self.ends[nonterminal.index() * self.width + start];
        ends & !std::mem::replace(known, *known | ends) != 0
    }
}

/// The parts such that the word would be derived if a nonterminal derived that part.
pub struct Gaps {
    spans: Spans,
    /// By nonterminal, a bit for each position where one starts.
    starts: Vec<u32>,
}

impl Gaps {
    /// A bit for each position where one starts.
    pub fn all_starts(&self) -> u32 {
        self.starts.iter().fold(0, |all, starts| all | starts)
    }
}

#[derive(Clone)]
pub struct Chart {
    word: Sample,
    /// The parts that each nonterminal derives.
    inside: Spans,
}

impl Chart {
    pub fn new(
        rules: &[Option<Rc<Rule>>],
        nonterminals: usize,
        word: &Sample,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let mut chart = Self { word: word.clone(), inside: Spans::new(nonterminals, word) };
        budget.spend(4 + chart.inside.ends.len() / 8)?;
        chart.fill(rules.iter().rev().flatten().map(|rule| &**rule), word.length, budget)?;
        Ok(chart)
    }

    /// The chart with one more rule, unless that derives nothing new. `rules` are the others.
    pub fn with<'r>(
        &self,
        new: &'r Rule,
        rules: impl DoubleEndedIterator<Item = &'r Rule>,
        budget: &mut Budget,
    ) -> Result<Option<Self>, Limit> {
        budget.spend(1 + self.word.length)?;
        let gains = |&start: &usize| {
            self.after_all(1 << start, &new.right) & !self.inside.get(new.left, start) != 0
        };
        let Some(last) = (0..=self.word.length).rev().find(gains) else { return Ok(None) };
        let mut chart = self.clone();
        let rules: Vec<&Rule> = [new].into_iter().chain(rules.rev()).collect();
        chart.fill(rules.iter().copied(), last, budget)?;
        Ok(Some(chart))
    }

    /// Finds the parts that start at `last` or before. Those that start later must be known.
    /// Later rules tend to be the deeper ones, so they should come first, which saves rounds.
    fn fill<'r>(
        &mut self,
        rules: impl Iterator<Item = &'r Rule> + Clone,
        last: usize,
        budget: &mut Budget,
    ) -> Result<(), Limit> {
        let count = rules.clone().count();
        for start in (0..=last).rev() {
            // Only a rule that starts with a nonterminal can gain from another round.
            let (mut is_first_round, mut is_stale) = (true, true);
            while std::mem::take(&mut is_stale) {
                budget.spend(count)?;
                let mut has_read = false;
                for rule in rules.clone() {
                    let (first_ends, rest) = match &rule.right[..] {
                        [Symbol::Nonterminal(inner), rest @ ..] => {
                            has_read = true;
                            (self.inside.get(*inner, start), rest)
                        }
                        _ if !is_first_round => continue,
                        [Symbol::Terminal(letter), rest @ ..] => {
                            (self.word.after(1 << start, letter.index()), rest)
                        }
                        empty => (1 << start, empty),
                    };
                    if first_ends != 0 {
                        let ends = self.after_all(first_ends, rest);
                        is_stale |= self.inside.add(rule.left, start, ends) && has_read;
                    }
                }
                is_first_round = false;
            }
        }
        Ok(())
    }

    /// Where the symbol can end, if it starts at one of these positions.
    #[inline]
    pub fn after(&self, starts: u32, symbol: Symbol) -> u32 {
        match symbol {
            Symbol::Terminal(letter) => self.word.after(starts, letter.index()),
            Symbol::Nonterminal(inner) => {
                members(starts).fold(0, |ends, start| ends | self.inside.get(inner, start))
            }
        }
    }

    #[inline]
    pub fn after_all(&self, mut starts: u32, symbols: &[Symbol]) -> u32 {
        for &symbol in symbols {
            if starts == 0 {
                break;
            }
            starts = self.after(starts, symbol);
        }
        starts
    }

    pub fn accepts(&self, starts: &[Nonterminal]) -> bool {
        starts.iter().any(|&start| self.inside.get(start, 0) & self.word.end() != 0)
    }

    /// Whether the symbols derive some part of the word.
    pub fn has_part(&self, symbols: &[Symbol]) -> bool {
        self.count_parts(symbols) > 0
    }

    /// At how many positions a part that the symbols derive ends.
    pub fn count_parts(&self, symbols: &[Symbol]) -> u32 {
        self.after_all(self.word.end() | (self.word.end() - 1), symbols).count_ones()
    }

    pub fn outside(
        &self,
        rules: &[Option<Rc<Rule>>],
        starts: &[Nonterminal],
        budget: &mut Budget,
    ) -> Result<Gaps, Limit> {
        let mut outside = Spans::new(self.inside.ends.len() / self.inside.width, &self.word);
        starts.iter().for_each(|&start| _ = outside.add(start, 0, self.word.end()));
        for start in 0..=self.word.length {
            let mut has_grown = true;
            while std::mem::take(&mut has_grown) {
                for rule in rules.iter().flatten() {
                    let wanted = outside.get(rule.left, start);
                    let mut begins = if wanted == 0 { 0 } else { 1 << start };
                    budget.spend(1)?;
                    for (at, &symbol) in rule.right.iter().enumerate() {
                        if let Some(inner) = symbol.nonterminal().filter(|_| begins != 0) {
                            budget.spend(self.word.length)?;
                            let completes = |end: &usize| {
                                self.after_all(1 << end, &rule.right[at + 1..]) & wanted != 0
                            };
                            let ends = (start..=self.word.length).filter(completes);
                            let ends = ends.fold(0, |ends, end| ends | 1 << end);
                            for begin in members(begins) {
                                has_grown |= outside.add(inner, begin, ends >> begin << begin);
                            }
                        }
                        begins = self.after(begins, symbol);
                    }
                }
            }
        }
        let starts_of = |ends: &[u32]| {
            (0..ends.len()).filter(|&at| ends[at] != 0).fold(0, |all, at| all | 1 << at)
        };
        Ok(Gaps {
            starts: outside.ends.chunks(outside.width).map(starts_of).collect(),
            spans: outside,
        })
    }

    /// Whether one use of such a rule completes a tree of the word.
    pub fn completes(&self, outside: &Gaps, left: Nonterminal, right: &[Symbol]) -> bool {
        members(outside.starts[left.index()])
            .any(|start| self.after_all(1 << start, right) & outside.spans.get(left, start) != 0)
    }
}
