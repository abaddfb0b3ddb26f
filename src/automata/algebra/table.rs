//! The table of a DFA, as the algebra keeps it.

use std::hash::Hash;

use crate::base::limits::{Budget, Limit};
use crate::base::{OrderedSet, partition};

/// A complete DFA. State 0 is the start, and a letter is its position in the alphabet.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Table {
    pub is_final: Vec<bool>,
    pub(super) next: Vec<u32>,
}

impl Table {
    pub fn size(&self) -> usize {
        self.is_final.len()
    }

    pub fn row(&self, state: usize) -> &[u32] {
        let width = self.next.len() / self.size();
        &self.next[state * width..][..width]
    }

    pub fn step(&self, state: usize, letter: usize) -> usize {
        self.row(state)[letter] as usize
    }

    pub fn run(&self, state: usize, word: &[usize]) -> usize {
        word.iter().fold(state, |state, &letter| self.step(state, letter))
    }

    /// Whether no word is accepted from here. A minimal DFA has at most one such state.
    pub fn is_trap(&self, state: usize) -> bool {
        !self.is_final[state] && self.row(state).iter().all(|&to| to as usize == state)
    }

    /// As (from, letter, to), without those into the trap.
    pub fn moves(&self) -> impl Iterator<Item = (usize, usize, usize)> + '_ {
        let of_state = move |from| {
            self.row(from).iter().enumerate().map(move |(letter, &to)| (from, letter, to as usize))
        };
        (0..self.size()).flat_map(of_state).filter(|&(_, _, to)| !self.is_trap(to))
    }

    fn predecessors(&self) -> Vec<Vec<usize>> {
        let mut predecessors = vec![Vec::new(); self.size()];
        for from in 0..self.size() {
            self.row(from).iter().for_each(|&to| predecessors[to as usize].push(from));
        }
        predecessors
    }

    pub(super) fn minimal(&self, budget: &mut Budget) -> Result<Self, Limit> {
        let class = partition::refine(&self.predecessors(), budget, |state, class| {
            let targets = self.row(state).iter().map(|&to| class[to as usize]);
            targets.chain([usize::from(self.is_final[state])]).collect()
        })?;
        let mut member = vec![0; self.size()];
        (0..self.size()).for_each(|state| member[class[state]] = state);
        let step = |&from: &usize, letter| class[self.step(member[from], letter)];
        Self::explored(self.row(0).len(), class[0], step, |&at| self.is_final[member[at]], budget)
    }

    pub(super) fn explored<State: Hash + Eq>(
        width: usize,
        start: State,
        mut step: impl FnMut(&State, usize) -> State,
        mut is_final: impl FnMut(&State) -> bool,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let mut states = OrderedSet::from_iter([start]);
        let mut table = Self { is_final: Vec::new(), next: Vec::new() };
        while let Some(state) = states.get_index(table.size()) {
            let from = table.size();
            table.is_final.push(is_final(state));
            budget.spend(4 * (1 + width))?;
            for letter in 0..width {
                let to = step(&states[from], letter);
                table.next.push(states.insert_full(to).0 as u32);
            }
            Limit::States.check(states.len())?;
        }
        Ok(table)
    }
}
