//! Checks an automaton for determinism and minimality, and names the moves at fault.

use super::dfa::Dfa;
use super::{Automaton, Move};
use crate::base::limits::{Budget, Limit};
use crate::base::message::messages;

messages! {
    pub enum Defect {
        LongMove { length: usize },
        EmptyMove,
        SeveralStarts { states: Vec<String> },
        /// Another move applies too: in `state`, reading `read`, with `top` on the stack.
        TwoMoves { state: String, read: Vec<String>, top: Vec<String> },
        UnreachableState { state: String },
        SameFuture { state: String, twin: String },
    }
}

/// A defect, and the position of the move that has it unless it is the automaton as a whole.
pub type Violation = (Option<usize>, Defect);

pub fn long_moves(automaton: &Automaton) -> Vec<Violation> {
    let long = automaton.moves().iter().enumerate().filter(|it| it.1.read.len() > 1);
    long.map(|(at, it)| (Some(at), Defect::LongMove { length: it.read.len() })).collect()
}

/// Every choice that the automaton can face. A missing move is no fault: it rejects.
pub fn choices(automaton: &Automaton) -> Result<Vec<Violation>, Limit> {
    let mut found = Vec::new();
    if automaton.starts.len() > 1 {
        found.push((
            None,
            Defect::SeveralStarts {
                states: automaton.states.of(&Vec::from_iter(automaton.starts.clone())),
            },
        ));
    }
    let (by_state, mut budget) = (automaton.moves_by_state(), Budget::new(Limit::Construction));
    let is_empty = |it: &Move| automaton.stack.is_none() && it.read.is_empty();
    let overlap = |a: &[usize], b: &[usize]| a.starts_with(b) || b.starts_with(a);
    for (at, it) in automaton.moves().iter().enumerate() {
        budget.spend(by_state[it.from].len())?;
        let clashes = |other: &&&Move| {
            **other != it
                && !is_empty(other)
                && overlap(&it.read, &other.read)
                && overlap(&it.pop, &other.pop)
        };
        if is_empty(it) {
            found.push((Some(at), Defect::EmptyMove));
        } else if let Some(other) = by_state[it.from].iter().find(clashes) {
            found.push((
                Some(at),
                Defect::TwoMoves {
                    state: automaton.states[it.from].to_owned(),
                    read: automaton.letters.of((&it.read).max(&other.read)),
                    top: automaton.stack_symbols.of((&it.pop).max(&other.pop)),
                },
            ));
        }
    }
    Ok(found)
}

/// The states that a deterministic finite automaton could do without. One trap state is allowed.
pub fn spare_states(automaton: &Automaton) -> Result<Vec<Violation>, Limit> {
    let name = |state: usize| automaton.states[state].to_owned();
    let unreachable = automaton.reachable().into_iter().enumerate();
    let mut defects: Vec<Option<Defect>> = unreachable
        .map(|(state, is_reached)| {
            (!is_reached).then(|| Defect::UnreachableState { state: name(state) })
        })
        .collect();
    let dfa = Dfa::of(automaton)?;
    for class in dfa.classes()? {
        let mut states = class.iter().flat_map(|&it| &dfa.subsets[it]).map(|&it| it as usize);
        let Some(first) = states.next() else { continue };
        states.for_each(|state| {
            defects[state] = Some(Defect::SameFuture { state: name(state), twin: name(first) })
        });
    }
    let moves = automaton.moves().iter().enumerate();
    let mut found: Vec<Violation> =
        moves.filter_map(|(at, it)| Some((Some(at), defects[it.from].clone()?))).collect();
    let idle = automaton.moves_by_state().into_iter().zip(defects).filter(|it| it.0.is_empty());
    found.extend(idle.filter_map(|it| Some((None, it.1?))));
    Ok(found)
}
