//! What is known of a number while some of its variables have no value yet.

use crate::set_builder::syntax::{Binary, Unary};

/// A bound this far from 0 is no bound. Products of smaller ones fit an `i128`.
const FAR: i128 = 1 << 62;
const MAX_DENOMINATOR: i128 = 1 << 30;

/// The number is between `low` and `high`, both divided by the denominator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    low: i128,
    high: i128,
    denominator: i128,
}

impl Range {
    pub const ANY: Self = Self { low: -FAR, high: FAR, denominator: 1 };
    pub const NATURAL: Self = Self { low: 0, ..Self::ANY };

    fn between(low: i128, high: i128) -> Self {
        Self { low: low.clamp(-FAR, FAR - 1), high: high.clamp(1 - FAR, FAR), denominator: 1 }
    }

    pub fn only(value: i128) -> Self {
        Self::between(value, value)
    }

    pub fn at_least(low: i128) -> Self {
        Self::between(low, FAR)
    }

    pub fn is_exact(self) -> bool {
        self.low == self.high
    }

    pub fn integer(self) -> Option<i128> {
        (self.is_exact() && self.low % self.denominator == 0).then(|| self.low / self.denominator)
    }

    /// The smallest numerator. Its sign is that of the smallest value.
    pub fn low(self) -> i128 {
        self.low
    }

    pub fn high(self) -> i128 {
        self.high
    }

    /// The whole numbers in both, if there are any. `other` has no denominator.
    pub fn meet(self, other: Self) -> Option<Self> {
        let (low, high) = (self.rounded(true).low, self.rounded(false).high);
        let (low, high) = (low.max(other.low), high.min(other.high));
        (low <= high).then(|| Self::between(low, high))
    }

    /// The halves of a range of natural numbers. One without an end gives up a growing part.
    pub fn halves(self) -> [Self; 2] {
        let middle = self.low.midpoint(self.high).min(2 * self.low);
        [Self::between(self.low, middle), Self::between(middle + 1, self.high)]
    }

    fn rounded(self, is_up: bool) -> Self {
        let round = |bound: i128| match (bound.abs() == FAR, is_up) {
            (true, _) => bound,
            (_, true) => -(-bound).div_euclid(self.denominator),
            (_, false) => bound.div_euclid(self.denominator),
        };
        Self::between(round(self.low), round(self.high))
    }

    fn over(self, denominator: i128) -> Self {
        if denominator > MAX_DENOMINATOR { Self::ANY } else { Self { denominator, ..self } }
    }

    fn times(self, other: Self) -> Self {
        let (a, b) = (self, other);
        let corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
        let (low, high) = corners.iter().fold((i128::MAX, i128::MIN), |(low, high), &corner| {
            (low.min(corner), high.max(corner))
        });
        Self::between(low, high).over(a.denominator * b.denominator)
    }

    /// Joins the lower bounds and the upper ones, over a common denominator.
    fn joined(self, other: Self, join: impl Fn(i128, i128, i128) -> i128) -> Self {
        let (a, b) =
            (self.times(Self::only(other.denominator)), other.times(Self::only(self.denominator)));
        let both = Self::between(join(a.low, b.low, -FAR), join(a.high, b.high, FAR));
        both.over(self.denominator * other.denominator)
    }

    fn negated(self) -> Self {
        Self { low: -self.high, high: -self.low, ..self }
    }

    pub fn minus(self, other: Self) -> Self {
        self.joined(other.negated(), |a, b, far| if a == far || b == far { far } else { a + b })
    }

    /// None if the result certainly does not exist.
    pub fn unary(self, operator: Unary) -> Option<Self> {
        let factorial = |n: i128| (1..=n.min(25)).product();
        Some(match operator {
            Unary::Absolute => {
                let (low, high) = (self.low.max(-self.high).max(0), self.high.max(-self.low));
                Self::between(low, high).over(self.denominator)
            }
            Unary::Floor => self.rounded(false),
            Unary::Ceiling => self.rounded(true),
            Unary::Factorial if !self.is_exact() => {
                Self::at_least(factorial(self.meet(Self::NATURAL)?.low))
            }
            Unary::Factorial => Self::only(factorial(self.meet(Self::NATURAL)?.low)),
        })
    }

    /// None if the result certainly does not exist.
    pub fn binary(self, operator: Binary, other: Self) -> Option<Self> {
        let integers = || Some((self.integer()?, other.integer()?));
        let is_exact = self.is_exact() && other.is_exact();
        Some(match operator {
            Binary::Add => self.minus(other.negated()),
            Binary::Subtract => self.minus(other),
            Binary::Multiply => self.times(other),
            Binary::Minimum => self.joined(other, |a, b, _| a.min(b)),
            Binary::Maximum => self.joined(other, |a, b, _| a.max(b)),
            Binary::Divide if other.is_exact() => {
                let factor = (other.low != 0).then(|| other.denominator * other.low.signum())?;
                self.times(Self::only(factor)).over(self.denominator * other.low.abs())
            }
            Binary::Modulo if is_exact => {
                let (number, modulus) = integers().filter(|&(_, modulus)| modulus > 0)?;
                Self::only(number.rem_euclid(modulus))
            }
            Binary::CommonDivisor if is_exact => {
                integers().map(|(a, b)| Self::only(num_integer::gcd(a, b)))?
            }
            Binary::Power => self.power(other)?,
            Binary::Divide | Binary::Modulo | Binary::CommonDivisor => Self::ANY,
        })
    }

    /// Only a whole number has powers, and only natural ones.
    fn power(self, exponent: Self) -> Option<Self> {
        let (base, natural) = (self.meet(Self::ANY)?, exponent.meet(Self::NATURAL)?);
        // Past 126 only whether it is odd can matter.
        let times = natural.low.min(126 + natural.low % 2) as u32;
        let power = base.low.saturating_pow(times);
        Some(match base.low {
            _ if self.is_exact() && exponent.is_exact() => Self::only(power),
            1.. => Self::at_least(power),
            _ => Self::ANY,
        })
    }
}
