//! Between finite automata and regular grammars, and the clean-ups that come before.

use super::{Automaton, Move};
use crate::base::limits::{Budget, Limit};
use crate::base::{OrderedSet, graph};
use crate::grammar::{Grammar, Nonterminal, Rule, Symbol};

/// A grammar without rules that has the automaton's letters, and the symbol for each of them.
pub(super) fn blank_grammar(automaton: &Automaton) -> (Grammar, Vec<Symbol>) {
    let mut grammar = Grammar::default();
    let letters = automaton.letters.iter().map(|it| grammar.intern_terminal(it).into()).collect();
    (grammar, letters)
}

/// The same with a nonterminal for each state, under the state's id.
fn grammar_of_states(automaton: &Automaton) -> (Grammar, Vec<Symbol>) {
    let (mut grammar, letters) = blank_grammar(automaton);
    for state in automaton.states.iter() {
        grammar.fresh_nonterminal(state, "Q");
    }
    grammar.set_starts(automaton.starts.iter().map(|&it| Nonterminal::at(it)));
    (grammar, letters)
}

fn rule_of(it: &Move, letters: &[Symbol], goes_on: bool) -> Rule {
    let read = it.read.iter().map(|&letter| letters[letter]);
    Rule::new(Nonterminal::at(it.from), read.chain(goes_on.then(|| Nonterminal::at(it.to).into())))
}

/// q → aq′ for each move, at the position of the move, and q → ε for each final state.
pub fn to_grammar(automaton: &Automaton) -> Result<Grammar, Limit> {
    let (mut grammar, letters) = grammar_of_states(automaton);
    grammar.add_rules(automaton.moves().iter().map(|it| rule_of(it, &letters, true)))?;
    grammar.add_rules(automaton.finals.iter().map(|&it| Rule::new(Nonterminal::at(it), [])))?;
    Ok(grammar)
}

/// As taught, without ε-moves: q → a where the move ends in a final state, and ε only for the start.
pub fn to_taught_grammar(automaton: &Automaton) -> Result<Grammar, Limit> {
    let (mut grammar, letters) = grammar_of_states(automaton);
    let by_state = automaton.moves_by_state();
    for it in automaton.moves() {
        let is_final = automaton.finals.contains(&it.to);
        let goes_on = !is_final || !by_state[it.to].is_empty();
        grammar.add_rules(goes_on.then(|| rule_of(it, &letters, true)))?;
        grammar.add_rules(is_final.then(|| rule_of(it, &letters, false)))?;
    }
    let accepting = automaton.starts.intersection(&automaton.finals);
    grammar.add_rules(accepting.map(|&it| Rule::new(Nonterminal::at(it), [])))?;
    Ok(grammar)
}

/// Each state derives the words that lead to it.
pub fn to_left_linear(automaton: &Automaton) -> Result<Grammar, Limit> {
    let (mut grammar, letters) = grammar_of_states(automaton);
    let mut finals = automaton.finals.iter().map(|&it| Nonterminal::at(it));
    let only = if automaton.finals.len() == 1 { finals.next() } else { None };
    let start = only.unwrap_or_else(|| grammar.fresh_nonterminal("S", "S"));
    grammar.set_starts([start]);
    grammar.add_rules(finals.map(|it| Rule::new(start, [it.into()])))?;
    for it in automaton.moves() {
        let read = it.read.iter().map(|&letter| letters[letter]);
        grammar.add_rule(Rule::new(
            Nonterminal::at(it.to),
            [Nonterminal::at(it.from).into()].into_iter().chain(read),
        ))?;
    }
    grammar.add_rules(automaton.starts.iter().map(|&it| Rule::new(Nonterminal::at(it), [])))?;
    Ok(grammar)
}

/// A state per nonterminal of a right-linear grammar, and one new final state. A → ε is an ε-move
/// to that state, or else makes A final.
pub fn from_grammar(grammar: &Grammar, by_empty_moves: bool) -> Result<Automaton, Limit> {
    let mut automaton = Automaton::default();
    let states = grammar.nonterminals();
    for &nonterminal in &states {
        automaton.states.intern(grammar.name(nonterminal));
    }
    let state = |it: Nonterminal| states.get_index_of(&it).unwrap_or(0);
    let end = automaton.states.fresh("qf");
    automaton.starts = grammar.starts().iter().map(|&it| state(it)).collect();
    automaton.finals.insert(end);
    for rule in grammar.rules() {
        if rule.right.is_empty() && !by_empty_moves {
            automaton.finals.insert(state(rule.left));
            continue;
        }
        let terminals = rule.right.iter().filter_map(|it| it.terminal());
        let read: Vec<_> = terminals.map(|it| automaton.letters.intern(grammar.name(it))).collect();
        automaton.add_move(Move::reading(
            state(rule.left),
            read,
            rule.trailing_nonterminal().map_or(end, state),
        ))?;
    }
    Ok(automaton)
}

/// Afterwards no move reads more than one letter.
pub fn split_long_moves(automaton: &Automaton) -> Result<Automaton, Limit> {
    let mut result = automaton.without_moves();
    for it in automaton.moves() {
        let (last, others) =
            it.read.split_last().map_or((None, &[][..]), |(last, others)| (Some(*last), others));
        let mut from = it.from;
        for &letter in others {
            let next = result.states.numbered("p");
            result.add_move(Move::reading(std::mem::replace(&mut from, next), [letter], next))?;
        }
        result.add_move(Move::reading(from, last, it.to))?;
    }
    Ok(result)
}

/// Each state takes the moves and the finality of those that its ε-moves lead to.
pub fn drop_empty_moves(automaton: &Automaton) -> Result<Automaton, Limit> {
    let (by_state, mut result) = (automaton.moves_by_state(), automaton.without_moves());
    let mut budget = Budget::new(Limit::Construction);
    let mut needed = automaton.starts.clone();
    let mut next = 0;
    while let Some(&from) = needed.get_index(next) {
        let mut closure = OrderedSet::from_iter([from]);
        let mut at = 0;
        while let Some(&via) = closure.get_index(at) {
            budget.spend(1 + by_state[via].len())?;
            result.finals.extend(automaton.finals.contains(&via).then_some(from));
            for &it in &by_state[via] {
                if it.read.is_empty() {
                    closure.insert(it.to);
                } else {
                    result.add_move(Move { from, ..it.clone() })?;
                    needed.insert(it.to);
                }
            }
            at += 1;
        }
        next += 1;
    }
    trimmed(&result, false)
}

/// Only the start states and those on the way to a final one, called q0, q1, … if `renumber`.
pub fn trimmed(automaton: &Automaton, renumber: bool) -> Result<Automaton, Limit> {
    let (reachable, live) = (automaton.reachable(), automaton.live());
    let is_useful = |it: &&Move| reachable[it.from] && live[it.to];
    let moves: Vec<&Move> = automaton.moves().iter().filter(is_useful).collect();
    let mut kept = automaton.starts.clone();
    kept.extend(moves.iter().flat_map(|it| [it.from, it.to]));
    let mut result = Automaton { letters: automaton.letters.clone(), ..Automaton::default() };
    for &state in &kept {
        if renumber {
            result.states.numbered("q")
        } else {
            result.states.intern(&automaton.states[state])
        };
    }
    let moved = |state: &usize| kept.get_index_of(state);
    result.starts = automaton.starts.iter().filter_map(moved).collect();
    result.finals = automaton.finals.iter().filter_map(moved).collect();
    for it in moves {
        let [from, to] = [it.from, it.to].map(|it| moved(&it).unwrap_or(0));
        result.add_move(Move { from, to, ..it.clone() })?;
    }
    Ok(result)
}

/// Trimmed and renumbered, without the ε-moves that are the only way out of a state or into one.
pub fn tidied(automaton: &Automaton) -> Result<Automaton, Limit> {
    let size = automaton.states.len();
    let (mut leaving, mut entering) = (vec![0_usize; size], vec![0_usize; size]);
    for it in automaton.moves() {
        leaving[it.from] += 1;
        entering[it.to] += 1;
    }
    automaton.starts.iter().for_each(|&it| entering[it] += 1);
    automaton.finals.iter().for_each(|&it| leaving[it] += 1);
    let mut merged: Vec<usize> = (0..size).collect();
    let root = |merged: &mut [usize], mut state: usize| {
        while merged[state] != state {
            merged[state] = merged[merged[state]];
            state = merged[state];
        }
        state
    };
    for it in automaton.moves().iter().filter(|it| it.read.is_empty()) {
        let (from, to) = (root(&mut merged, it.from), root(&mut merged, it.to));
        if from != to && (leaving[from] == 1 || entering[to] == 1) {
            merged[to] = from;
            leaving[from] = leaving[from] + leaving[to] - 1;
            entering[from] = entering[from] + entering[to] - 1;
        }
    }
    let mut result = automaton.without_moves();
    result.starts = automaton.starts.iter().map(|&it| root(&mut merged, it)).collect();
    result.finals = automaton.finals.iter().map(|&it| root(&mut merged, it)).collect();
    let mut moves: Vec<Move> = automaton.moves().iter().cloned().collect();
    moves
        .iter_mut()
        .for_each(|it| (it.from, it.to) = (root(&mut merged, it.from), root(&mut merged, it.to)));
    let mut successors = vec![Vec::new(); size];
    moves.iter().for_each(|it| successors[it.from].push(it.to));
    let order: OrderedSet<usize> =
        graph::layers(&successors, result.starts.clone()).into_iter().flatten().collect();
    moves.sort_by_key(|it| (order.get_index_of(&it.from), order.get_index_of(&it.to)));
    for it in moves.into_iter().filter(|it| it.from != it.to || !it.read.is_empty()) {
        result.add_move(it)?;
    }
    trimmed(&result, true)
}
