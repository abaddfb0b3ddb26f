//! Configurations, and single moves between them.

use super::{Acceptance, Automaton, Move};
use crate::base::word::Word;

/// By name, so that it can hold whatever a student wrote. The top of the stack comes first.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub state: String,
    pub input: Vec<String>,
    pub stack: Vec<String>,
}

impl Automaton {
    /// One for each start state.
    pub fn initial_configurations(&self, word: &Word) -> Vec<Configuration> {
        let stack = self.stack_symbols.of(self.stack.and_then(|it| it.bottom).as_slice());
        let at = |&state: &usize| Configuration {
            state: self.states[state].to_owned(),
            input: word.terminals().to_vec(),
            stack: stack.clone(),
        };
        self.starts.iter().map(at).collect()
    }

    /// Where the move leads from there, if it applies.
    pub fn after(&self, now: &Configuration, it: &Move) -> Option<Configuration> {
        (self.states[it.from] == now.state).then_some(())?;
        let input = now.input.strip_prefix(&self.letters.of(&it.read)[..])?.to_vec();
        let below = now.stack.strip_prefix(&self.stack_symbols.of(&it.pop)[..])?;
        let stack = [&self.stack_symbols.of(&it.push), below].concat();
        Some(Configuration { state: self.states[it.to].to_owned(), input, stack })
    }

    pub fn acceptance(&self) -> Acceptance {
        self.stack.map_or(Acceptance::FinalState, |it| it.accept)
    }

    pub fn is_accepting(&self, now: &Configuration) -> bool {
        let is_final = self.states.find(&now.state).is_some_and(|it| self.finals.contains(&it));
        now.input.is_empty()
            && match self.acceptance() {
                Acceptance::FinalState => is_final,
                Acceptance::EmptyStack => now.stack.is_empty(),
                Acceptance::Both => is_final && now.stack.is_empty(),
            }
    }

    /// The automaton that starts with the state and the stack of the configuration, if it has them.
    pub fn resumed(&self, now: &Configuration) -> Option<Self> {
        let (mut result, mut start) = (self.clone(), self.states.find(&now.state)?);
        if let Some(stack) = &mut result.stack {
            let push =
                now.stack.iter().map(|it| self.stack_symbols.find(it)).collect::<Option<_>>()?;
            let bottom = result.stack_symbols.fresh("X");
            stack.bottom = Some(bottom);
            let to = std::mem::replace(&mut start, result.states.fresh("s"));
            result
                .add_move(Move { from: start, pop: vec![bottom], to, push, ..Move::default() })
                .ok()?;
        }
        result.starts = [start].into_iter().collect();
        Some(result)
    }
}

impl Automaton {
    /// For a finite automaton whose moves read at most one letter: its states at the start and after
    /// each letter, until it has none.
    pub fn states_along(&self, word: &Word) -> Vec<Vec<usize>> {
        let mut silent = vec![Vec::new(); self.states.len()];
        self.moves()
            .iter()
            .filter(|it| it.read.is_empty())
            .for_each(|it| silent[it.from].push(it.to));
        let closed = |states: Vec<usize>| crate::base::graph::layers(&silent, states).concat();
        let mut letters = word.terminals().iter().map(|it| self.letters.find(it));
        let next = |states: &Vec<usize>| {
            let letter = letters.next().filter(|_| !states.is_empty())?;
            let moves = self.moves().iter().filter(|it| {
                states.contains(&it.from) && letter.is_some_and(|letter| it.read == [letter])
            });
            Some(closed(moves.map(|it| it.to).collect()))
        };
        std::iter::successors(Some(closed(self.starts.iter().copied().collect())), next).collect()
    }
}
