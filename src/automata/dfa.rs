//! Complete deterministic automata as tables: the subset construction, which can be exponential,
//! and minimisation by partition refinement.

use super::{Automaton, Move, Progress};
use crate::base::limits::{Budget, Limit};
use crate::base::message::Message;
use crate::base::word::position_in;
use crate::base::{OrderedSet, partition};
use crate::grammar::step::{MAX_SHOWN, Working};

/// With a longer name than this, states are numbered and not named by their subsets.
const MAX_NAME_LENGTH: usize = 40;

/// State 0 is the start.
pub struct Dfa {
    /// Sorted.
    pub alphabet: Vec<String>,
    /// The states of the source that each state stands for.
    pub subsets: OrderedSet<Vec<u32>>,
    pub is_final: Vec<bool>,
    next: Vec<u32>,
}

impl Dfa {
    /// The reachable subsets of a finite automaton whose moves read at most one letter. The sorted
    /// `alphabet` must hold its letters.
    pub fn new(
        source: &Automaton,
        alphabet: Vec<String>,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let column: Vec<_> =
            source.letters.iter().map(|letter| position_in(&alphabet, letter)).collect();
        let (mut empty_moves, mut reads) =
            (vec![Vec::new(); source.states.len()], vec![Vec::new(); source.states.len()]);
        for transition in source.moves() {
            match transition.read.first() {
                Some(&letter) => {
                    reads[transition.from].push((column[letter], transition.to as u32))
                }
                None => empty_moves[transition.from].push(transition.to as u32),
            }
        }
        let mut seen = vec![false; source.states.len()];
        let mut close = |open: &mut Vec<u32>, budget: &mut Budget| -> Result<Vec<u32>, Limit> {
            let mut subset = Vec::new();
            while let Some(state) = open.pop() {
                budget.spend(1)?;
                if !std::mem::replace(&mut seen[state as usize], true) {
                    subset.push(state);
                    open.extend(&empty_moves[state as usize]);
                }
            }
            subset.iter().for_each(|&state| seen[state as usize] = false);
            subset.sort_unstable();
            Ok(subset)
        };
        let start = close(&mut source.starts.iter().map(|&state| state as u32).collect(), budget)?;
        let (mut subsets, mut is_final, mut next) =
            (OrderedSet::from_iter([start]), Vec::new(), Vec::new());
        let mut targets = vec![Vec::new(); alphabet.len()];
        while let Some(subset) = subsets.get_index(is_final.len()) {
            is_final.push(subset.iter().any(|&state| source.finals.contains(&(state as usize))));
            for &(letter, to) in subset.iter().flat_map(|&state| &reads[state as usize]) {
                targets[letter].push(to);
            }
            budget.spend(alphabet.len())?;
            for open in &mut targets {
                next.push(subsets.insert_full(close(open, budget)?).0 as u32);
            }
            Limit::States.check(subsets.len())?;
        }
        Ok(Self { alphabet, subsets, is_final, next })
    }

    pub fn of(source: &Automaton) -> Result<Self, Limit> {
        Self::new(source, source.letters.sorted(), &mut Budget::new(Limit::Construction))
    }

    /// The position in a row of a letter of the alphabet.
    pub fn column(&self, letter: &str) -> usize {
        position_in(&self.alphabet, letter)
    }

    pub fn size(&self) -> usize {
        self.is_final.len()
    }

    /// The state after each letter.
    pub fn row(&self, state: usize) -> impl Iterator<Item = usize> + '_ {
        let width = self.alphabet.len();
        self.next[state * width..][..width].iter().map(|&to| to as usize)
    }

    fn signature(&self, state: usize, class: &[usize]) -> Vec<usize> {
        self.row(state).map(|to| class[to]).chain([usize::from(self.is_final[state])]).collect()
    }

    /// The states, grouped by the words that they accept.
    pub fn classes(&self) -> Result<Vec<Vec<usize>>, Limit> {
        let mut dependents = vec![Vec::new(); self.size()];
        for from in 0..self.size() {
            for to in self.row(from) {
                dependents[to].push(from);
            }
        }
        let mut budget = Budget::new(Limit::Construction);
        let class = partition::refine(&dependents, &mut budget, |state, class| {
            self.signature(state, class)
        })?;
        Ok(partition::groups(&class))
    }

    /// A name for each state: its subset, or the source's own name if that was deterministic.
    pub fn names(&self, source: &Automaton) -> Vec<String> {
        let is_deterministic = self.subsets.iter().all(|subset| subset.len() < 2);
        let name = |subset: &Vec<u32>| {
            let mut members: Vec<&str> = subset
                .iter()
                .take(MAX_NAME_LENGTH)
                .map(|&state| &source.states[state as usize])
                .collect();
            members.sort_unstable();
            if let ([only], true) = (&members[..], is_deterministic) {
                (*only).to_owned()
            } else {
                format!("{{{}}}", members.join(","))
            }
        };
        let names: OrderedSet<String> = self.subsets.iter().map(name).collect();
        if names.len() == self.size() && names.iter().all(|name| name.len() <= MAX_NAME_LENGTH) {
            return names.into_iter().collect();
        }
        (0..self.size()).map(|state| format!("d{state}")).collect()
    }

    /// With one state for each class, named after its first member.
    pub fn automaton(&self, names: &[String], classes: &[Vec<usize>]) -> Result<Automaton, Limit> {
        let mut result = Automaton::default();
        let mut class_of = vec![0; self.size()];
        for (class, members) in classes.iter().enumerate() {
            members.iter().for_each(|&member| class_of[member] = class);
            result.states.intern(&names[members[0]]);
            if self.is_final[members[0]] {
                result.finals.insert(class);
            }
        }
        result.starts.insert(class_of[0]);
        for (from, members) in classes.iter().enumerate() {
            for (letter, to) in self.alphabet.iter().zip(self.row(members[0])) {
                let letter = result.letters.intern(letter);
                result.add_move(Move::reading(from, [letter], class_of[to]))?;
            }
        }
        Ok(result)
    }

    /// The first rows of the table, in the order in which they were found.
    pub fn subset_notes(&self, names: &[String]) -> Vec<Message> {
        let row = |state: usize| {
            let moves = self
                .alphabet
                .iter()
                .zip(self.row(state))
                .map(|(letter, to)| vec![letter.clone(), names[to].clone()]);
            Progress::SubsetRow {
                state: names[state].clone(),
                moves: moves.take(MAX_SHOWN).collect(),
            }
            .into()
        };
        (0..self.size().min(MAX_SHOWN)).map(row).collect()
    }

    pub fn class_notes(&self, names: &[String]) -> Vec<Message> {
        if self.size() > MAX_SHOWN {
            return Vec::new();
        }
        let is_final = self.is_final.iter().map(|&is_final| usize::from(is_final)).collect();
        let rounds = partition::rounds(is_final, |state, class| self.signature(state, class));
        let named = |class: &Vec<usize>| class.iter().map(|&state| names[state].clone()).collect();
        let note = |(round, classes): (usize, &Vec<Vec<usize>>)| {
            Working::Classes { round, classes: classes.iter().map(named).collect() }.into()
        };
        rounds.iter().enumerate().map(note).collect()
    }
}
