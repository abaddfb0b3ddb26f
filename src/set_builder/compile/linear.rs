//! Linear conditions on the sizes of words, runs and numbers.

use std::collections::BTreeMap;

use num_integer::gcd;

use super::workshop::{Built, Failure};
use crate::language::counting::Relation;
use crate::set_builder::syntax::Letter;

/// No coefficient may be larger, so that products of two fit.
const MAX_COEFFICIENT: i64 = 1 << 30;

/// A word, a run or a number of one case.
pub type Slot = usize;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Measure {
    /// The length of a word, the rounds of a run, or the value of a number.
    Size,
    /// Of a factor that is not ε.
    Count(Vec<Letter>),
    Value {
        base: u32,
        is_reversed: bool,
    },
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sum {
    /// No coefficient is 0.
    pub terms: BTreeMap<(Slot, Measure), i64>,
    pub constant: i64,
}

impl Sum {
    pub fn constant(constant: i64) -> Self {
        Self { constant, ..Self::default() }
    }

    pub fn of(slot: Slot, measure: Measure) -> Self {
        Self { terms: [((slot, measure), 1)].into(), constant: 0 }
    }

    /// The sum of the sums, each times its factor.
    pub fn combined(parts: &[(i64, &Self)]) -> Built<Self> {
        let add = |total: &mut i64, factor: i64, more: i64| {
            let sum = factor.checked_mul(more).and_then(|more| more.checked_add(*total));
            *total = sum
                .filter(|sum| sum.unsigned_abs() <= MAX_COEFFICIENT as u64)
                .ok_or(Failure::NoMethod)?;
            Ok::<_, Failure>(())
        };
        let mut total = Self::default();
        for &(factor, part) in parts {
            add(&mut total.constant, factor, part.constant)?;
            for (key, &coefficient) in &part.terms {
                add(total.terms.entry(key.clone()).or_default(), factor, coefficient)?;
            }
        }
        total.terms.retain(|_, coefficient| *coefficient != 0);
        Ok(total)
    }

    pub fn plus(&self, constant: i64) -> Built<Self> {
        Self::combined(&[(1, self), (constant, &Self::constant(1))])
    }

    pub fn negated(&self) -> Built<Self> {
        Self::combined(&[(-1, self)])
    }

    pub fn size_factor(&self, slot: Slot) -> i64 {
        self.terms.get(&(slot, Measure::Size)).copied().unwrap_or(0)
    }

    pub fn slots(&self) -> impl Iterator<Item = Slot> + '_ {
        self.terms.keys().map(|&(slot, _)| slot)
    }

    pub fn is(self, relation: Relation) -> Constraint {
        Constraint { sum: self, relation }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constraint {
    pub sum: Sum,
    pub relation: Relation,
}

impl Constraint {
    /// In lowest terms, or else its truth, if that does not depend on the measures.
    pub fn simplified(mut self) -> Result<Self, bool> {
        let Sum { terms, constant } = &mut self.sum;
        if let Relation::MultipleOf(modulus) = self.relation {
            terms.retain(|_, coefficient| *coefficient % modulus != 0);
            let divisor = terms.values().fold(modulus, |divisor, &more| gcd(divisor, more));
            return if terms.is_empty() || *constant % divisor != 0 {
                Err(*constant % modulus == 0)
            } else {
                Ok(self)
            };
        }
        let divisor = terms.values().fold(0, |divisor, &more| gcd(divisor, more));
        let only = |sign: i64| terms.values().all(|coefficient| coefficient.signum() == sign);
        if divisor == 0 {
            return Err(self.relation.holds(*constant));
        } else if only(-1) && *constant < 0 {
            return Err(false);
        } else if self.relation == Relation::NotNegative && only(1) && *constant >= 0 {
            return Err(true);
        } else if self.relation == Relation::Zero && *constant % divisor != 0 {
            return Err(false);
        }
        terms.values_mut().for_each(|coefficient| *coefficient /= divisor);
        *constant = constant.div_euclid(divisor);
        Ok(self)
    }

    /// Constraints of which one holds just where this one fails.
    pub fn opposites(&self) -> Built<Vec<Self>> {
        /// A larger modulus would make as many cases.
        const MAX_MODULUS: i64 = 1_000;
        let below = || Ok::<_, Failure>(self.sum.negated()?.plus(-1)?.is(Relation::NotNegative));
        match self.relation {
            Relation::NotNegative => Ok(vec![below()?]),
            Relation::Zero => Ok(vec![self.sum.plus(-1)?.is(Relation::NotNegative), below()?]),
            Relation::MultipleOf(modulus) if modulus <= MAX_MODULUS => {
                (1..modulus).map(|rest| Ok(self.sum.plus(-rest)?.is(self.relation))).collect()
            }
            Relation::MultipleOf(_) => Err(Failure::NoMethod),
        }
    }
}

/// Solves equations for the numbers, and puts the solutions in their place. From i = 2n and
/// j = n + 1 it makes j ≥ 1 and i = 2j − 2. A number without an equation stays.
pub fn without_numbers(
    mut all: Vec<Constraint>,
    is_number: &dyn Fn(Slot) -> bool,
) -> Built<Vec<Constraint>> {
    loop {
        let equations = all.iter().enumerate().filter(|(_, it)| it.relation == Relation::Zero);
        let choices = equations.flat_map(|(at, it)| {
            let numbers = it.sum.slots().filter(|&slot| is_number(slot));
            numbers.map(move |slot| (it.sum.size_factor(slot).abs(), it.sum.terms.len(), at, slot))
        });
        let Some((factor, _, at, slot)) = choices.min() else { return Ok(all) };
        let equation = all.remove(at).sum;
        let equation = Sum::combined(&[(equation.size_factor(slot).signum(), &equation)])?;
        for Constraint { sum, relation } in
            all.iter_mut().filter(|it| it.sum.size_factor(slot) != 0)
        {
            *sum = Sum::combined(&[(factor, sum), (-sum.size_factor(slot), &equation)])?;
            if let Relation::MultipleOf(modulus) = relation {
                *modulus = Sum::combined(&[(factor, &Sum::constant(*modulus))])?.constant;
            }
        }
        // This is the number times the factor, so it is a natural multiple of that.
        let value = Sum::combined(&[(factor, &Sum::of(slot, Measure::Size)), (-1, &equation)])?;
        all.extend([
            value.clone().is(Relation::MultipleOf(factor)),
            value.is(Relation::NotNegative),
        ]);
    }
}
