//! Compares two sets of counts. Written in binary, with the lowest digits of all counts first as
//! one letter, such a set is a regular language: an automaton only has to hold the carries.
//!
//! The counts (2, 3) are 10 and 11 in binary, and so are the letter 01 followed by the letter 11.
//!
//! Source: Boudet and Comon, "Diophantine equations, Presburger arithmetic and finite automata"
//! (1996).

use super::semilinear::{Counts, Semilinear, ZERO, plus};
use crate::base::OrderedSet;
use crate::base::limits::{Budget, Limit};
use crate::base::word::Word;
use crate::grammar::{Grammar, Rule};
use crate::language::comparison::CompareOptions;
use crate::language::regular;

impl Semilinear {
    /// Whether that is shown within the budget.
    pub fn is_same(&self, other: &Self, budget: &mut Budget) -> bool {
        differences(&[self.clone(), other.clone()], false, budget) == Some([None, None])
    }
}

/// For each set, a member that the other lacks. None past a limit.
pub fn differences(
    sets: &[Semilinear; 2],
    includes: bool,
    budget: &mut Budget,
) -> Option<[Option<Counts>; 2]> {
    if sets[1].covers(&sets[0], budget) && (includes || sets[0].covers(&sets[1], budget)) {
        return Some([None, None]);
    }
    let written = [in_binary(&sets[0], budget).ok()?, in_binary(&sets[1], budget).ok()?];
    let options = CompareOptions { includes, ..CompareOptions::default() };
    let found = regular::decide(written.each_ref(), options)?;
    Some([found.only_in_first, found.only_in_second].map(|witness| witness.as_ref().map(value)))
}

/// Every spelling of each member, with any number of leading zeros.
fn in_binary(set: &Semilinear, budget: &mut Budget) -> Result<Grammar, Limit> {
    let (mut grammar, mut starts) = (Grammar::default(), Vec::new());
    for (number, part) in set.parts().iter().enumerate() {
        // What one binary digit of each period's factor can add.
        let mut addends = OrderedSet::from_iter([ZERO]);
        for period in &part.periods {
            budget.spend(addends.len())?;
            let sums = addends.iter().map(|&addend| plus(addend, period));
            let sums = sums.collect::<Result<Vec<_>, _>>()?;
            addends.extend(sums);
        }
        let state = |grammar: &mut Grammar, at: usize| {
            grammar.intern_nonterminal(&format!("{number} {at}"))
        };
        let (mut carries, mut next) = (OrderedSet::from_iter([part.base]), 0);
        starts.push(state(&mut grammar, 0));
        while let Some(&carry) = carries.get_index(next) {
            budget.spend(40 * addends.len())?;
            let from = state(&mut grammar, next);
            if carry == ZERO {
                grammar.add_rule(Rule::new(from, []))?;
            }
            for addend in &addends {
                let sum = plus(carry, addend)?;
                let digits: String =
                    sum.iter().map(|count| if count % 2 == 1 { '1' } else { '0' }).collect();
                let letter = grammar.intern_terminal(&digits);
                let to = state(&mut grammar, carries.insert_full(sum.map(|count| count / 2)).0);
                grammar.add_rule(Rule::new(from, [letter.into(), to.into()]))?;
            }
            next += 1;
        }
    }
    grammar.set_starts(starts);
    Ok(grammar)
}

/// Counts that are too large saturate.
fn value(word: &Word) -> Counts {
    let mut counts = ZERO;
    for digits in word.terminals().iter().rev() {
        for (count, digit) in counts.iter_mut().zip(digits.chars()) {
            *count = count.saturating_mul(2).saturating_add(u32::from(digit == '1'));
        }
    }
    counts
}
