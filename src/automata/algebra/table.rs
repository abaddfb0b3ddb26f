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

    /// Whether no word is accepted from here. A minimal DFA has at most one such state.
    pub fn is_trap(&self, state: usize) -> bool {
        !self.is_final[state] && self.row(state).iter().all(|&to| to as usize == state)
    }

    pub fn live_states(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.size()).filter(|&state| !self.is_trap(state))
    }

    /// Its words, if it is minimal and has at most so many.
    pub fn few_words(&self, maximum: usize) -> Option<Vec<Vec<usize>>> {
        let (mut words, mut open) = (Vec::new(), vec![(0, Vec::new())]);
        while let Some((mut state, mut word)) = open.pop() {
            while !self.is_trap(state) {
                words.extend(self.is_final[state].then(|| word.clone()));
                let mut moves =
                    (0..self.row(state).len()).filter(|&it| !self.is_trap(self.step(state, it)));
                let Some(first) = moves.next() else { break };
                open.extend(
                    moves.map(|letter| (self.step(state, letter), [&word[..], &[letter]].concat())),
                );
                // Each open path has a word of its own, and one this long has a cycle.
                if words.len() + open.len() >= maximum || word.len() > self.size() {
                    return None;
                }
                word.push(first);
                state = self.step(state, first);
            }
        }
        Some(words)
    }

    /// The length of its words, if it is minimal and they all have the same.
    pub fn only_length(&self) -> Option<usize> {
        let mut depths = vec![None; self.size()];
        depths[0] = Some(0);
        // The states are in the order of a breadth-first search.
        for (from, _, to) in self.moves() {
            let depth = depths[from]? + 1;
            (*depths[to].get_or_insert(depth) == depth).then_some(())?;
        }
        let mut finals = (0..self.size()).filter(|&state| self.is_final[state]);
        depths[finals.next().filter(|_| finals.next().is_none())?]
    }

    pub fn only_word(&self) -> Option<Vec<usize>> {
        self.few_words(1)?.pop()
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
