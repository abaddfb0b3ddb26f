//! A finite or pushdown automaton under repair. An edit removes or adds a move, changes one thing in
//! it, makes a state final or not, or chooses another start.

use std::rc::Rc;

use super::draft::{Draft, Edit, Sample, neighbours};
use crate::automata::{Acceptance, Automaton, Move, Stack};
use crate::base::OrderedSet;
use crate::base::limits::{Budget, Limit};
use crate::grammar::Grammar;
use crate::language::runs;

/// A stack is the digits of a number in this base, with the top last and a 1 before the bottom.
const STACK_BASE: u128 = 16;
/// A pushdown automaton may have endless runs, so its search ends after so many configurations.
const MAX_CONFIGURATIONS: usize = 400;

#[derive(Clone)]
pub struct Moves {
    /// Without moves, and with all the target's letters in its table.
    blank: Rc<Automaton>,
    moves: Vec<Option<Rc<Move>>>,
    starts: Vec<usize>,
    is_final: Vec<bool>,
    /// Whether a finite automaton must not get a choice or an ε-move.
    stays_deterministic: bool,
}

/// What the runs on one word do.
struct Runs {
    /// For each state, a bit for each position in the word at which some run is in it.
    visits: Vec<u32>,
    accepts: bool,
}

impl Moves {
    /// None if it has too many stack symbols.
    pub fn new(
        automaton: &Automaton,
        alphabet: &[String],
        stays_deterministic: bool,
    ) -> Option<Self> {
        let mut blank = automaton.without_moves();
        alphabet.iter().for_each(|name| _ = blank.letters.intern(name));
        (blank.stack_symbols.len() as u128 <= STACK_BASE).then(|| Self {
            moves: automaton.moves().iter().map(|step| Some(Rc::new(step.clone()))).collect(),
            starts: blank.starts.iter().copied().collect(),
            is_final: (0..blank.states.len()).map(|state| blank.finals.contains(&state)).collect(),
            blank: Rc::new(blank),
            stays_deterministic,
        })
    }

    pub fn built(&self) -> Result<Automaton, Limit> {
        let mut automaton = Automaton::clone(&self.blank);
        automaton.starts = self.starts.iter().copied().collect();
        automaton.finals = (0..self.is_final.len()).filter(|&state| self.is_final[state]).collect();
        self.present().try_for_each(|step| automaton.add_move(step.clone()).map(drop))?;
        Ok(automaton)
    }

    fn present(&self) -> impl Iterator<Item = &Move> {
        self.moves.iter().filter_map(Option::as_deref)
    }

    fn runs(&self, word: &Sample, budget: &mut Budget) -> Result<Runs, Limit> {
        let mut visits = vec![0; self.is_final.len()];
        budget.spend(4 + visits.len() / 8)?;
        if let Some(stack) = self.blank.stack {
            let accepts = self.run_with_stack(word, stack, &mut visits, budget)?;
            return Ok(Runs { visits, accepts });
        }
        self.starts.iter().for_each(|&start| visits[start] = 1);
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            budget.spend(self.moves.len())?;
            for step in self.present() {
                let ends = after(word, visits[step.from], step);
                has_grown |= ends & !visits[step.to] != 0;
                visits[step.to] |= ends;
            }
        }
        let accepts = (0..visits.len()).any(|at| self.is_final[at] && visits[at] & word.end() != 0);
        Ok(Runs { visits, accepts })
    }

    fn run_with_stack(
        &self,
        word: &Sample,
        Stack { bottom, accept }: Stack,
        visits: &mut [u32],
        budget: &mut Budget,
    ) -> Result<bool, Limit> {
        let initial = bottom.map_or(1, |bottom| STACK_BASE + bottom as u128);
        let mut reached: OrderedSet<(usize, u32, u128)> =
            self.starts.iter().map(|&start| (start, 1, initial)).collect();
        let mut accepts = false;
        for next in 0..MAX_CONFIGURATIONS {
            let Some(&(state, place, stack)) = reached.get_index(next) else { break };
            budget.spend(3 + self.moves.len() / 4)?;
            visits[state] |= place;
            accepts |= place == word.end()
                && (self.is_final[state] || accept == Acceptance::EmptyStack)
                && (stack == 1 || accept == Acceptance::FinalState);
            for step in self.present().filter(|step| step.from == state) {
                let place = after(word, place, step);
                if let Some(stack) = stack_after(stack, step).filter(|_| place != 0) {
                    reached.insert((step.to, place, stack));
                }
            }
        }
        Ok(accepts)
    }

    /// What a move may read.
    fn readings(&self) -> impl Iterator<Item = Vec<usize>> {
        let nothing = (!self.stays_deterministic).then(Vec::new);
        (0..self.blank.letters.len()).map(|letter| vec![letter]).chain(nothing)
    }

    fn is_free(&self, new: &Move) -> bool {
        let clashes = |old: &Move| old.from == new.from && old.read == new.read;
        !self.stays_deterministic || !self.present().any(clashes)
    }

    fn changes(&self, old: &Move) -> Vec<Move> {
        let states = 0..self.is_final.len();
        let mut changes: Vec<Move> = states.clone().map(|to| Move { to, ..old.clone() }).collect();
        let symbols: Vec<usize> = (0..self.blank.stack_symbols.len()).collect();
        neighbours(&old.push, &symbols, &mut |push| {
            changes.push(Move { push: push.to_vec(), ..old.clone() });
        });
        neighbours(&old.pop, &symbols, &mut |pop| {
            changes.extend((pop.len() < 2).then(|| Move { pop: pop.to_vec(), ..old.clone() }));
        });
        let reads = self.readings().map(|read| Move { read, ..old.clone() });
        let others = reads.chain(states.map(|from| Move { from, ..old.clone() }));
        changes.extend(others.filter(|new| self.is_free(new)));
        changes.retain(|new| new != old);
        changes
    }

    /// Each pop with what a new move may push then: nothing, the same, one more, or another.
    fn stack_actions(&self) -> OrderedSet<(Vec<usize>, Vec<usize>)> {
        let symbols = 0..self.blank.stack_symbols.len();
        let mut actions = OrderedSet::default();
        for pop in [Vec::new()].into_iter().chain(symbols.clone().map(|top| vec![top])) {
            let more = symbols.clone().flat_map(|top| [[&[top], &pop[..]].concat(), vec![top]]);
            let usual = self.present().map(|step| step.push.clone());
            let pushes = [Vec::new(), pop.clone()].into_iter().chain(more).chain(usual);
            actions.extend(pushes.map(|push| (pop.clone(), push)));
        }
        actions
    }
}

fn after(word: &Sample, starts: u32, step: &Move) -> u32 {
    step.read.iter().fold(starts, |starts, &letter| word.after(starts, letter))
}

/// None if the move does not apply, or the stack gets too high.
fn stack_after(stack: u128, step: &Move) -> Option<u128> {
    let pop = |stack: u128, &top: &usize| {
        (stack > 1 && stack % STACK_BASE == top as u128).then_some(stack / STACK_BASE)
    };
    let push = |stack: u128, &top: &usize| Some(stack.checked_mul(STACK_BASE)? + top as u128);
    step.push.iter().rev().try_fold(step.pop.iter().try_fold(stack, pop)?, push)
}

impl Draft for Moves {
    type Part = Move;
    type Memo = ();

    fn letter(&self, name: &str) -> Option<usize> {
        self.blank.letters.find(name)
    }

    fn accepts(&self, word: &Sample, budget: &mut Budget) -> Result<bool, Limit> {
        Ok(self.runs(word, budget)?.accepts)
    }

    fn edits(
        &self,
        pivot: &Sample,
        _: &[Sample],
        _: bool,
        budget: &mut Budget,
    ) -> Result<Vec<Edit<Move>>, Limit> {
        let (visits, states) = (self.runs(pivot, budget)?.visits, 0..self.is_final.len());
        let may_apply = |step: &Move| after(pivot, visits[step.from], step) != 0;
        let last = states.clone().filter(|&state| visits[state] & pivot.end() != 0);
        let mut edits: Vec<_> = last.map(Edit::Final).collect();
        for (at, old) in self.moves.iter().enumerate() {
            let Some(old) = old.as_deref() else { continue };
            let length = old.read.len() + old.pop.len() + old.push.len();
            let choices = states.len() + self.blank.letters.len() + length;
            budget.spend(choices.saturating_mul(8 + self.moves.len() + length))?;
            edits.extend((!pivot.is_wanted && may_apply(old)).then_some(Edit::Remove(at)));
            let matters = |new: &Move| may_apply(if pivot.is_wanted { new } else { old });
            edits.extend(
                self.changes(old).into_iter().filter(matters).map(|new| Edit::Change(at, new)),
            );
        }
        let actions = self.stack_actions();
        for from in states.clone().filter(|_| pivot.is_wanted) {
            let begun = self.readings().map(|read| Move::reading(from, read, from));
            for step in begun.filter(|step| may_apply(step) && self.is_free(step)) {
                budget.spend(8 * states.len() * actions.len())?;
                for (pop, push) in &actions {
                    let to = |to| Move { to, pop: pop.clone(), push: push.clone(), ..step.clone() };
                    edits.extend(states.clone().map(to).map(Edit::Add));
                }
            }
        }
        // The start of an automaton is marked, and seldom by mistake.
        edits.extend(states.map(Edit::Start));
        Ok(edits)
    }

    fn edited(&self, edit: &Edit<Move>) -> Self {
        let mut draft = self.clone();
        match edit {
            &Edit::Start(start) => draft.starts = vec![start],
            &Edit::Final(state) => draft.is_final[state] ^= true,
            &Edit::Remove(at) => draft.moves[at] = None,
            Edit::Change(at, step) => draft.moves[*at] = Some(Rc::new(step.clone())),
            Edit::Add(step) => draft.moves.push(Some(Rc::new(step.clone()))),
        }
        draft
    }

    fn part(&self, position: usize) -> Option<Move> {
        self.moves.get(position)?.as_deref().cloned()
    }

    fn size(&self) -> usize {
        self.present().map(|step| 2 + step.read.len() + step.pop.len() + step.push.len()).sum()
    }

    fn grammar(&self) -> Result<Grammar, Limit> {
        Ok(runs::grammar_of(&self.built()?)?.0)
    }
}
