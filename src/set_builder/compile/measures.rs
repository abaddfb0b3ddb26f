//! Conditions on numbers, as cases with linear constraints.

use super::case::{Case, Cases, Compiler, Piece, Sort, always};
use super::linear::{Constraint, Measure, Slot, Sum};
use super::workshop::{Built, Failure};
use crate::automata::algebra::Regular;
use crate::language::counting::Relation;
use crate::set_builder::evaluate::digit;
use crate::set_builder::syntax::{Binary, Comparator, Condition, Letter, Number, Term, Unary};

/// The value that a number has where the guards hold. Just one value of a number has its guards met.
#[derive(Clone)]
struct Value {
    guards: Vec<Constraint>,
    sum: Sum,
    /// Positive.
    denominator: i64,
}

impl Value {
    fn whole(sum: Sum) -> Self {
        Self { guards: Vec::new(), sum, denominator: 1 }
    }

    fn guarded(mut self, sum: Sum, relation: Relation) -> Self {
        self.guards.push(sum.is(relation));
        self
    }

    fn times(&self, numerator: i64, denominator: i64) -> Built<Self> {
        let sum = Sum::combined(&[(numerator * denominator.signum(), &self.sum)])?;
        let denominator =
            Sum::combined(&[(denominator.abs(), &Sum::constant(self.denominator))])?.constant;
        Ok(Self { guards: self.guards.clone(), sum, denominator })
    }

    fn plus(&self, sign: i64, other: &Self) -> Built<Self> {
        let sum = Sum::combined(&[
            (other.denominator, &self.sum),
            (sign * self.denominator, &other.sum),
        ])?;
        let guards = [&self.guards[..], &other.guards].concat();
        Ok(Self { guards, sum, ..self.times(1, other.denominator)? })
    }

    fn constant(&self) -> Built<i64> {
        self.sum.terms.is_empty().then_some(self.sum.constant).ok_or(Failure::NoMethod)
    }

    /// `first` where the test is not negative, and `second` where it is.
    fn by_sign(test: &Self, [first, second]: [&Self; 2]) -> Built<Vec<Self>> {
        let under = |value: &Self, sum: Sum| {
            Self { guards: test.guards.clone(), ..value.clone() }
                .guarded(sum, Relation::NotNegative)
        };
        Ok(vec![under(first, test.sum.clone()), under(second, test.sum.negated()?.plus(-1)?)])
    }

    /// What `value` makes of each remainder of its numerator.
    fn by_remainder(&self, modulus: i64, value: impl Fn(i64) -> Built<Self>) -> Built<Vec<Self>> {
        const MAX_MODULUS: i64 = 10_000;
        let each = |rest: i64| {
            let value = Self { guards: self.guards.clone(), ..value(rest)? };
            Ok(value.guarded(self.sum.plus(-rest)?, Relation::MultipleOf(modulus)))
        };
        if (1..=MAX_MODULUS).contains(&modulus) {
            (0..modulus).map(each).collect()
        } else {
            Err(Failure::NoMethod)
        }
    }

    fn unary(&self, operator: Unary) -> Built<Vec<Self>> {
        let rounded = |is_up: bool| {
            let shift = |rest: i64| if is_up && rest > 0 { self.denominator - rest } else { -rest };
            self.by_remainder(self.denominator, |rest| {
                Ok(Self { sum: self.sum.plus(shift(rest))?, ..self.clone() })
            })
        };
        match operator {
            Unary::Absolute => Self::by_sign(self, [self, &self.times(-1, 1)?]),
            Unary::Floor => rounded(false),
            Unary::Ceiling => rounded(true),
            Unary::Factorial => Err(Failure::NoMethod),
        }
    }

    fn binary(&self, operator: Binary, other: &Self) -> Built<Vec<Self>> {
        let guards = [&self.guards[..], &other.guards].concat();
        let one = |value: Self| Ok(vec![Self { guards: guards.clone(), ..value }]);
        match operator {
            Binary::Add => one(self.plus(1, other)?),
            Binary::Subtract => one(self.plus(-1, other)?),
            Binary::Multiply if self.constant().is_ok() => {
                one(other.times(self.constant()?, self.denominator)?)
            }
            Binary::Multiply => one(self.times(other.constant()?, other.denominator)?),
            Binary::Divide if other.constant()? != 0 => {
                one(self.times(other.denominator, other.constant()?)?)
            }
            Binary::Modulo if self.denominator == 1 && other.denominator == 1 => {
                let dividend = Self { guards: guards.clone(), ..self.clone() };
                dividend
                    .by_remainder(other.constant()?, |rest| Ok(Self::whole(Sum::constant(rest))))
            }
            Binary::Minimum => Self::by_sign(&self.plus(-1, other)?, [other, self]),
            Binary::Maximum => Self::by_sign(&self.plus(-1, other)?, [self, other]),
            _ => Err(Failure::NoMethod),
        }
    }
}

/// A bound on a maximum is one on both operands, or on either. That needs no guards, which would tie
/// the operands together.
fn without_extremes(sides: &[Number; 2], comparator: Comparator) -> Option<Condition> {
    (0..2).filter(|_| comparator != Comparator::Equal).find_map(|side| {
        let (is_maximum, operands) = match &sides[side] {
            Number::Unary(Unary::Absolute, inner) => (
                true,
                [
                    *inner.clone(),
                    Number::binary(Binary::Subtract, Number::Constant(0), *inner.clone()),
                ],
            ),
            Number::Binary(operator @ (Binary::Minimum | Binary::Maximum), operands) => {
                (*operator == Binary::Maximum, *operands.clone())
            }
            _ => return None,
        };
        let each = operands.map(|operand| {
            let mut sides = sides.clone();
            sides[side] = operand;
            Condition::Compare(Box::new(sides), comparator)
        });
        Some(if is_maximum == (side == 0) {
            Condition::All(each.into())
        } else {
            Condition::Any(each.into())
        })
    })
}

impl Compiler<'_> {
    pub(super) fn comparison(
        &mut self,
        sides: &[Number; 2],
        comparator: Comparator,
        is_positive: bool,
    ) -> Built<Cases> {
        let mut numerals = Vec::new();
        let [lefts, rights] =
            [self.values(&sides[0], &mut numerals)?, self.values(&sides[1], &mut numerals)?];
        if let Some(simpler) = without_extremes(sides, comparator).filter(|_| numerals.is_empty()) {
            return self.cases(&simpler, is_positive);
        }
        let mut options = Vec::new();
        for (left, right) in
            lefts.iter().flat_map(|left| rights.iter().map(move |right| (left, right)))
        {
            self.shop.spend(64)?;
            let Value { guards, sum, .. } = right.plus(-1, left)?;
            let claim = match comparator {
                Comparator::Less => sum.plus(-1)?.is(Relation::NotNegative),
                Comparator::AtMost => sum.is(Relation::NotNegative),
                Comparator::Equal => sum.is(Relation::Zero),
            };
            let claims = if is_positive { vec![claim] } else { claim.opposites()? };
            for claim in claims.into_iter().filter(|it| it.clone().simplified() != Err(false)) {
                options.push(self.constrained([&guards[..], &[claim]].concat())?);
            }
        }
        // A word that is no numeral has no value, which makes the comparison false.
        let mut all = vec![self.any(options)?];
        for (slot, base) in numerals {
            let alphabet = &self.set.alphabet;
            let digits =
                self.shop.algebra.letters(|letter| digit(&alphabet[letter], base).is_some())?;
            let numeral = self.shop.algebra.star(digits)?;
            let other = self.shop.algebra.complement(numeral)?;
            all.push(Case::within(slot, if is_positive { numeral } else { other }));
        }
        if is_positive { self.all(&all) } else { self.any(all) }
    }

    /// That the number is the size of the slot plus `offset`, or its negative with a `sign` of −1.
    pub(super) fn sized(
        &mut self,
        number: &Number,
        slot: Slot,
        [sign, offset]: [i64; 2],
    ) -> Built<Cases> {
        let (size, mut numerals) =
            (Value::whole(Sum::of(slot, Measure::Size).plus(offset)?), Vec::new());
        let mut options = Vec::new();
        for value in self.values(number, &mut numerals)? {
            let Value { guards, sum, .. } = value.plus(-sign, &size)?;
            options.push(self.constrained([guards, vec![sum.is(Relation::Zero)]].concat())?);
        }
        if numerals.is_empty() { self.any(options) } else { Err(Failure::NoMethod) }
    }

    /// A constraint on one word becomes a domain, if it is regular.
    pub(super) fn constrained(&mut self, constraints: Vec<Constraint>) -> Built<Cases> {
        let mut all = Vec::new();
        for constraint in constraints {
            all.push(match constraint.simplified() {
                Err(true) => always(),
                Err(false) => return Ok(Vec::new()),
                Ok(constraint) => match self.as_domain(&constraint)? {
                    Some((slot, domain)) => Case::within(slot, domain),
                    None => vec![Case { constraints: vec![constraint], ..Case::default() }],
                },
            });
        }
        self.all(&all)
    }

    fn as_domain(&mut self, constraint: &Constraint) -> Built<Option<(Slot, Regular)>> {
        let Some((&(slot, ref measure), &factor)) = constraint.sum.terms.first_key_value() else {
            return Ok(None);
        };
        if self.sorts[slot] != Sort::Word || constraint.sum.slots().any(|other| other != slot) {
            return Ok(None);
        }
        let (Measure::Value { base, is_reversed }, 1) = (measure, constraint.sum.terms.len())
        else {
            let case = Case { constraints: vec![constraint.clone()], ..Case::default() };
            return Ok(self.regular_by_weights(&[Piece::word(slot)], &case)?.map(|it| (slot, it)));
        };
        let (Constraint { sum, relation }, alphabet) = (constraint, &self.set.alphabet);
        let step = |&value: &i64, letter: Letter| {
            let value =
                value * i64::from(*base) + i64::from(digit(&alphabet[letter], *base).unwrap_or(0));
            match relation {
                Relation::MultipleOf(modulus) => value % modulus,
                // All larger values are alike.
                _ => value.min(sum.constant.abs() + 1),
            }
        };
        let is_final = |&value: &i64| relation.holds(factor * value + sum.constant);
        let numerals = self.shop.algebra.machine(0, step, is_final)?;
        Ok(Some((slot, self.oriented(numerals.into(), *is_reversed)?.regular()?)))
    }

    /// Adds to `numerals` the words that must be numerals, each with its base.
    fn values(&mut self, number: &Number, numerals: &mut Vec<(Slot, u32)>) -> Built<Vec<Value>> {
        self.shop.spend(16)?;
        if number.free() == 0
            && let Some(constant) = self.constant(number)?
        {
            return Ok(vec![Value::whole(Sum::default().plus(constant)?)]);
        }
        let sum = match number {
            Number::Constant(_) => return Err(Failure::NoMethod),
            Number::Variable(variable) => Sum::of(self.slots[*variable], Measure::Size),
            Number::Length(word) => self.measured(word, &Measure::Size)?,
            Number::Count { factor, word } => {
                let factor = self.shape(factor, true)?.regular()?;
                let letters =
                    self.shop.algebra.table(factor).only_word().filter(|it| !it.is_empty());
                self.measured(word, &Measure::Count(letters.ok_or(Failure::NoMethod)?))?
            }
            &Number::Value { base, ref word } => {
                let (slot, is_reversed) = self.plain_word(word).ok_or(Failure::NoMethod)?;
                numerals.push((slot, base));
                Sum::of(slot, Measure::Value { base, is_reversed })
            }
            Number::Unary(operator, inner) => {
                let values =
                    self.values(inner, numerals)?.into_iter().map(|value| value.unary(*operator));
                return self.gathered(values);
            }
            Number::Binary(operator, operands) => {
                let (lefts, rights) =
                    (self.values(&operands[0], numerals)?, self.values(&operands[1], numerals)?);
                return self.gathered(
                    lefts
                        .iter()
                        .flat_map(|left| rights.iter().map(|it| left.binary(*operator, it))),
                );
            }
        };
        Ok(vec![Value::whole(sum)])
    }

    fn gathered(&mut self, lists: impl Iterator<Item = Built<Vec<Value>>>) -> Built<Vec<Value>> {
        let mut all = Vec::new();
        for values in lists {
            let values = values?;
            self.shop.spend(values.iter().map(|value| 32 * (1 + value.guards.len())).sum())?;
            all.extend(values);
        }
        Ok(all)
    }

    fn measured(&mut self, word: &Term, measure: &Measure) -> Built<Sum> {
        let is_additive = !matches!(measure, Measure::Count(factor) if factor.len() > 1);
        match word {
            Term::Variable(variable) => Ok(Sum::of(self.slots[*variable], measure.clone())),
            Term::Letter(letter) => Ok(Sum::constant(measure.of_word(&[*letter]))),
            Term::Reverse(inner) => self.measured(inner, &measure.reversed()),
            Term::Concatenation(parts) if is_additive => {
                parts.iter().try_fold(Sum::default(), |sum, part| {
                    Sum::combined(&[(1, &sum), (1, &self.measured(part, measure)?)])
                })
            }
            _ => Err(Failure::NoMethod),
        }
    }
}

impl Measure {
    pub fn of_word(&self, word: &[Letter]) -> i64 {
        match self {
            Self::Count(factor) => {
                word.windows(factor.len()).filter(|it| it == factor).count() as i64
            }
            _ => word.len() as i64,
        }
    }

    /// What measures the reversed word as this measures the word.
    pub fn reversed(&self) -> Self {
        match self {
            Self::Count(factor) => Self::Count(factor.iter().rev().copied().collect()),
            other => other.clone(),
        }
    }
}
