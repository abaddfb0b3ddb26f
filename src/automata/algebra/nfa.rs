//! The operations on tables that go through an NFA and the subset construction.

use super::table::Table;
use crate::base::limits::{Budget, Limit};

/// It has no ε-moves.
pub struct Nfa {
    width: usize,
    starts: Vec<usize>,
    is_final: Vec<bool>,
    /// By state, each letter with a state that it leads to.
    moves: Vec<Vec<(usize, usize)>>,
}

impl Nfa {
    fn side_by_side(tables: &[&Table]) -> Self {
        let width = tables.first().map_or(0, |table| table.row(0).len());
        let mut all = Self { width, starts: vec![0], is_final: Vec::new(), moves: Vec::new() };
        for table in tables {
            let first = all.moves.len();
            all.is_final.extend(&table.is_final);
            all.moves.resize(first + table.size(), Vec::new());
            table.moves().for_each(|(from, by, to)| all.moves[first + from].push((by, first + to)));
        }
        all
    }

    /// Lets the final states among `sources` go on as `start` does.
    fn link(&mut self, sources: std::ops::Range<usize>, start: usize) {
        let onward = self.moves[start].clone();
        sources.filter(|&at| self.is_final[at]).for_each(|at| self.moves[at].extend(&onward));
    }

    pub fn concatenation(first: &Table, second: &Table) -> Self {
        let mut both = Self::side_by_side(&[first, second]);
        both.link(0..first.size(), first.size());
        both.is_final[..first.size()].iter_mut().for_each(|it| *it &= second.is_final[0]);
        both
    }

    pub fn star(inner: &Table) -> Self {
        let mut star = Self::side_by_side(&[inner]);
        star.starts = vec![inner.size()];
        star.is_final.push(true);
        star.moves.push(Vec::new());
        star.link(0..inner.size() + 1, 0);
        star
    }

    pub fn reversal(inner: &Table) -> Self {
        let (states, width) = (0..inner.size(), inner.row(0).len());
        let mut moves = vec![Vec::new(); inner.size()];
        inner.moves().for_each(|(from, letter, to)| moves[to].push((letter, from)));
        let starts = states.clone().filter(|&state| inner.is_final[state]).collect();
        Self { width, starts, is_final: states.map(|state| state == 0).collect(), moves }
    }

    pub fn table(&self, budget: &mut Budget) -> Result<Table, Limit> {
        let mut work = Budget::new(Limit::Construction);
        let step = |subset: &Vec<usize>, letter: usize| {
            // Past the limit every subset is empty, which ends the search at once.
            if work.spend(subset.iter().map(|&state| self.moves[state].len()).sum()).is_err() {
                return Vec::new();
            }
            let moves = subset.iter().flat_map(|&state| &self.moves[state]);
            let mut next: Vec<usize> = moves.filter(|it| it.0 == letter).map(|it| it.1).collect();
            next.sort_unstable();
            next.dedup();
            next
        };
        let is_final = |subset: &Vec<usize>| subset.iter().any(|&state| self.is_final[state]);
        let table = Table::explored(self.width, self.starts.clone(), step, is_final, budget)?;
        work.spend(0)?;
        budget.spend(work.spent() / 2)?;
        Ok(table)
    }
}
