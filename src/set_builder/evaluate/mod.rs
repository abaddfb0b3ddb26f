//! Says whether a word is in a set, by searching for values of its variables.
//!
//! Matching the pattern gives words their values. A number is known as a range, which is halved
//! until each condition is true or false on it. Take { a^(i·j) | i, j ≥ 2 } and aaaaa:
//!
//! ```text
//! the pattern leaves   i·j = 5, with i and j from 0 up
//! i in 0..0, 1..2, 3..6, 7..        the last fails at once when j is from 1 up, and so the search ends
//! ```
//!
//! A search that does not end runs into the budget. It never answers no for want of trying.

mod matching;
mod range;
mod values;

use std::collections::VecDeque;
use std::rc::Rc;

use matching::BINDING_STEPS;
use range::Range;
use values::Bindings;
pub use values::{Evaluator, digit};

use super::syntax::{
    Builder, Comparator, Condition, Letter, Number, Part, SomePart, Term, Variable, Variables,
};
use crate::base::bits::members;
use crate::base::limits::Limit;

/// A word that nothing gives a value is tried up to this length.
const MAX_GUESSED_LENGTH: usize = 4;

/// Conditions, each with whether it has to hold or to fail.
type Goals<'s> = Vec<(&'s Condition, bool)>;
type Branch<'s> = (Goals<'s>, Bindings<'s>);

impl<'s> Evaluator<'_> {
    pub fn accepts(&mut self, term: &Term, word: &[Letter]) -> Result<bool, Limit> {
        Ok(!self.matches(term, word, Bindings::new(self.is_word.len()))?.is_empty())
    }

    /// With these values of the variables, if it is whole.
    pub fn value(
        &mut self,
        number: &Number,
        words: &[Vec<Letter>],
        numbers: &[usize],
    ) -> Result<Option<i128>, Limit> {
        let words = words.iter().map(|word| Some(word[..].into())).collect();
        let numbers = numbers.iter().map(|&number| Range::only(number as i128)).collect();
        self.integer(number, &Bindings { words, numbers, counts: Vec::new() })
    }

    fn builds(
        &mut self,
        set: &'s Builder,
        word: &[Letter],
        outer: &Bindings<'s>,
    ) -> Result<bool, Limit> {
        let ways = self.matches(&set.pattern, word, outer.without(set.variables))?;
        let branch = |way: matching::Match<'s>| {
            (vec![(&set.condition, true)], Rc::unwrap_or_clone(way.known))
        };
        self.solve(ways.into_iter().map(branch).collect())
    }

    /// Whether the goals of some branch can be met. Breadth first, as a branch may have no end.
    fn solve(&mut self, mut branches: VecDeque<Branch<'s>>) -> Result<bool, Limit> {
        let mut has_guessed = false;
        while let Some((goals, mut known)) = branches.pop_front() {
            let Some(goals) = self.open_goals(goals, &mut known)? else { continue };
            if goals.is_empty() && known.counts.is_empty() {
                return Ok(true);
            }
            let free = goals.iter().map(|(goal, _)| goal.free());
            let free = free.chain(known.counts.iter().map(|(exponent, _)| exponent.free()));
            let unknown =
                members(free.fold(0, |all, more| all | more)).filter(|&it| !known.is_known(it));
            let (words, numbers): (Vec<Variable>, Vec<_>) =
                unknown.partition(|&it| self.is_word[it]);
            let next = match self.by_goal(&goals, &known, &words)? {
                Some(next) => next,
                None => {
                    has_guessed |= numbers.is_empty();
                    let ways = self.by_variable(&known, &numbers, &words)?;
                    ways.into_iter().map(|known| (goals.clone(), known)).collect()
                }
            };
            self.budget.spend(next.len() * (BINDING_STEPS + goals.len()))?;
            branches.extend(next);
        }
        if has_guessed { Err(Limit::Parsing) } else { Ok(false) }
    }

    /// Drops the goals and counts that are met. None if one cannot be.
    fn open_goals(
        &mut self,
        mut goals: Goals<'s>,
        known: &mut Bindings<'s>,
    ) -> Result<Option<Goals<'s>>, Limit> {
        for (exponent, counts) in std::mem::take(&mut known.counts) {
            match self.number(exponent, known)?.filter(|value| value.meet(counts).is_some()) {
                None => return Ok(None),
                Some(value) => {
                    known.counts.extend((!value.is_exact()).then_some((exponent, counts)))
                }
            }
        }
        let mut open = Vec::new();
        while let Some((goal, is_wanted)) = goals.pop() {
            match (goal, is_wanted) {
                (Condition::Not(inner), _) => goals.push((inner, !is_wanted)),
                (Condition::All(parts), true) | (Condition::Any(parts), false) => {
                    goals.extend(parts.iter().map(|part| (part, is_wanted)))
                }
                _ => match self.truth(goal, known)? {
                    Some(truth) if truth != is_wanted => return Ok(None),
                    truth => open.extend(truth.is_none().then_some((goal, is_wanted))),
                },
            }
        }
        Ok(Some(open))
    }

    /// Branches on a goal that can give variables their values.
    fn by_goal(
        &mut self,
        goals: &Goals<'s>,
        known: &Bindings<'s>,
        unknown_words: &[Variable],
    ) -> Result<Option<Vec<Branch<'s>>>, Limit> {
        for (at, &(goal, is_wanted)) in goals.iter().enumerate() {
            let others = || [&goals[..at], &goals[at + 1..]].concat();
            match (goal, is_wanted) {
                (Condition::In(sides), true) => {
                    let is_given =
                        |&side: &usize| sides[side].is_word() && known.knows(sides[side].free());
                    let Some(given) = (0..2).find(is_given) else { continue };
                    let Some(word) = self.word(&sides[given], known)? else {
                        return Ok(Some(Vec::new()));
                    };
                    // A term that cannot be matched yet is tested once its numbers are known.
                    let Ok(ways) = self.matches(&sides[1 - given], &word, known.clone()) else {
                        continue;
                    };
                    let branches =
                        ways.into_iter().map(|way| (others(), Rc::unwrap_or_clone(way.known)));
                    return Ok(Some(branches.collect()));
                }
                (Condition::Any(parts) | Condition::All(parts), _) if !unknown_words.is_empty() => {
                    let branch =
                        |part| ([others(), vec![(part, is_wanted)]].concat(), known.clone());
                    return Ok(Some(parts.iter().map(branch).collect()));
                }
                _ => {}
            }
        }
        Ok(None)
    }

    /// Halves the range of a number, or else guesses a word.
    fn by_variable(
        &mut self,
        known: &Bindings<'s>,
        numbers: &[Variable],
        words: &[Variable],
    ) -> Result<Vec<Bindings<'s>>, Limit> {
        let with = |change: &dyn Fn(&mut Bindings)| {
            let mut changed = known.clone();
            change(&mut changed);
            changed
        };
        if let Some(&number) = numbers.iter().min_by_key(|&&it| known.numbers[it].low()) {
            let halves = known.numbers[number].halves();
            return Ok(halves.map(|half| with(&|it| it.numbers[number] = half)).into());
        }
        // With every variable known, only the size of a number leaves a goal open.
        let &word = words.first().ok_or(Limit::Number)?;
        let (mut guesses, mut next): (Vec<Rc<[Letter]>>, _) = (vec![Rc::from([])], 0);
        while let Some(shorter) =
            guesses.get(next).filter(|it| it.len() < MAX_GUESSED_LENGTH).cloned()
        {
            self.budget.spend(BINDING_STEPS * self.alphabet.len())?;
            guesses.extend(
                (0..self.alphabet.len()).map(|letter| [&shorter[..], &[letter]].concat().into()),
            );
            next += 1;
        }
        Ok(guesses
            .iter()
            .map(|guess| with(&|it| it.words[word] = Some(Rc::clone(guess))))
            .collect())
    }

    /// None while it depends on what is not known yet.
    fn truth(
        &mut self,
        condition: &'s Condition,
        known: &Bindings<'s>,
    ) -> Result<Option<bool>, Limit> {
        self.budget.spend(2 * self.step)?;
        Ok(match condition {
            Condition::All(parts) | Condition::Any(parts) => {
                let (decisive, mut is_open) = (matches!(condition, Condition::Any(_)), false);
                for part in parts {
                    match self.truth(part, known)? {
                        Some(truth) if truth == decisive => return Ok(Some(decisive)),
                        truth => is_open |= truth.is_none(),
                    }
                }
                (!is_open).then_some(!decisive)
            }
            Condition::Not(inner) => self.truth(inner, known)?.map(|truth| !truth),
            Condition::Compare(sides, comparator) => {
                let values = self.number(&sides[0], known)?.zip(self.number(&sides[1], known)?);
                let Some((left, right)) = values else { return Ok(Some(false)) };
                compared(left.minus(right), *comparator, known.knows(condition.free()))
            }
            _ if !known.knows(condition.free()) => None,
            Condition::Prime(number) => Some(self.is_prime(number, known)?),
            Condition::Square(number) => Some(
                self.integer(number, known)?.is_some_and(|it| it >= 0 && it.isqrt().pow(2) == it),
            ),
            Condition::In(sides) => Some(match self.word(&sides[0], known)? {
                Some(word) => !self.matches(&sides[1], &word, known.without(0))?.is_empty(),
                None => false,
            }),
            Condition::Exists(variables, body) => Some(self.exists(*variables, body, known)?),
            Condition::SomePart(some) => Some(self.has_part(some, known)?),
        })
    }

    fn exists(
        &mut self,
        variables: Variables,
        body: &'s Condition,
        known: &Bindings<'s>,
    ) -> Result<bool, Limit> {
        self.solve([(vec![(body, true)], known.without(variables))].into())
    }

    fn has_part(&mut self, some: &'s SomePart, known: &Bindings<'s>) -> Result<bool, Limit> {
        let Some(word) = self.word(&some.word, known)? else { return Ok(false) };
        let mut inner = known.without(0);
        for start in 0..=if some.part == Part::Prefix { 0 } else { word.len() } {
            for end in if some.part == Part::Suffix { word.len() } else { start }..=word.len() {
                self.budget.spend(1 + end - start)?;
                inner.words[some.variable] = Some(word[start..end].into());
                if self.truth(&some.body, &inner)?.ok_or(Limit::Number)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn is_prime(&mut self, number: &Number, known: &Bindings) -> Result<bool, Limit> {
        let Some(value) = self.integer(number, known)?.filter(|&value| value > 1) else {
            return Ok(false);
        };
        for divisor in 2..=value.isqrt() {
            self.budget.spend(1)?;
            if value % divisor == 0 {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// A number may yet turn out not to exist, so nothing is true before its variables are known.
fn compared(difference: Range, comparator: Comparator, is_known: bool) -> Option<bool> {
    let (low, high) = (difference.low(), difference.high());
    let (may_hold, must_hold) = match comparator {
        Comparator::Less => (low < 0, high < 0),
        Comparator::AtMost => (low <= 0, high <= 0),
        Comparator::Equal => (low <= 0 && 0 <= high, low == high),
    };
    if may_hold { (must_hold && is_known).then_some(true) } else { Some(false) }
}
