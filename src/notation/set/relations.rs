//! Reads one statement about numbers or words: `0 <= m <= n`, `i, j >= 1`, `w ends with ab`.

use super::numbers::is_remainder;
use super::parser::{Parsed, Parser};
use super::scope::is_naturals;
use super::signs::Kind;
use crate::base::bits::members;
use crate::set_builder::syntax::{Binary, Comparator, Condition, Number, Part, Term};

const COMPARATORS: &[&str] = &["=", "!=", "<", "<=", ">", ">="];

fn compared(left: Number, operator: &str, right: Number) -> Condition {
    match operator {
        "<" => Condition::compare(left, Comparator::Less, right),
        "<=" => Condition::compare(left, Comparator::AtMost, right),
        ">" => Condition::compare(right, Comparator::Less, left),
        ">=" => Condition::compare(right, Comparator::AtMost, left),
        "=" => Condition::compare(left, Comparator::Equal, right),
        _ => Condition::compare(left, Comparator::Equal, right).negated(),
    }
}

fn unless(is_negated: bool, condition: Condition) -> Condition {
    if is_negated { condition.negated() } else { condition }
}

impl Parser<'_> {
    pub fn relation(&mut self) -> Parsed<Condition> {
        if self.peek().is_some_and(|sign| self.variable(sign, true).is_some()) {
            return self.for_each(Self::word, Self::about_word);
        }
        let about_numbers = self.attempt(|it| it.for_each(Self::number, Self::about_number));
        about_numbers.or_else(|fault| {
            let about_words = self.attempt(|it| it.for_each(Self::word, Self::about_word));
            let has_word = |condition: &Condition| {
                let mut free = members(condition.free());
                free.any(|variable| self.variables[variable].1)
            };
            about_words.ok().filter(has_word).ok_or(fault)
        })
    }

    /// Reads a list of subjects, and then what is said of them, anew for each.
    fn for_each<T>(
        &mut self,
        subject: fn(&mut Self) -> Parsed<T>,
        predicate: fn(&mut Self, T, usize) -> Parsed<Condition>,
    ) -> Parsed<Condition> {
        let mut subjects = Vec::new();
        while subjects.is_empty() || self.take(",") {
            let work = self.work;
            subjects.push((subject(self)?, self.work - work));
        }
        let start = self.at;
        let about = |(subject, work)| {
            self.at = start;
            predicate(self, subject, work)
        };
        Ok(Condition::All(subjects.into_iter().map(about).collect::<Parsed<_>>()?))
    }

    /// Takes `is`, `is not` or `not`, and says whether it negates.
    fn copula(&mut self) -> bool {
        self.take("is");
        self.take("not")
    }

    fn about_number(&mut self, number: Number, work: usize) -> Parsed<Condition> {
        if self.sees(COMPARATORS) {
            return self.chain(number, work);
        }
        let is_negated = self.copula() != self.sees(&["∉", "≢", "∤"]);
        let two = Number::Constant(2);
        let operators = [
            "in",
            "∉",
            "≡",
            "≢",
            "|",
            "divides",
            "∤",
            "even",
            "odd",
            "prime",
            "square",
            "divisible by",
        ];
        let condition = match self.take_any(&operators).ok_or_else(|| self.unexpected())? {
            "in" | "∉" => self.among(number, work)?,
            "≡" | "≢" => {
                let other = self.nested(|parser| parser.sum(false))?;
                self.congruence(number, other)?
            }
            "even" => Condition::remainder(number, two, 0),
            "odd" => Condition::remainder(number, two, 1),
            "prime" => Condition::Prime(Box::new(number)),
            "square" => Condition::Square(Box::new(number)),
            "divisible by" => Condition::remainder(number, self.number()?, 0),
            _ => Condition::remainder(self.number()?, number, 0),
        };
        Ok(unless(is_negated, condition))
    }

    /// The modulus comes next, in brackets or without.
    fn congruence(&mut self, left: Number, right: Number) -> Parsed<Condition> {
        let read = |parser: &mut Self| parser.expect("mod").and_then(|()| parser.number());
        let modulus = if self.sees(&["("]) { self.enclosed(")", read)? } else { read(self)? };
        Ok(Condition::remainder(Number::binary(Binary::Subtract, left, right), modulus, 0))
    }

    /// In the natural numbers, or in a list of numbers.
    fn among(&mut self, number: Number, work: usize) -> Parsed<Condition> {
        if is_naturals(self.rest()) {
            let is_whole = matches!(self.signs[self.at].text.as_str(), "Z" | "ℤ");
            self.advance();
            let suffix =
                self.rest().iter().take_while(|it| it.is_any(&["^", "_", "(", "+"])).count();
            let is_positive = suffix > 0 && self.sees_at(suffix - 1, &["+"]);
            if is_positive {
                self.at += suffix + usize::from(suffix > 2);
            } else if is_whole {
                return Err(self.unexpected());
            }
            self.naturals |= number.free();
            return Ok(Condition::All(Vec::from_iter(
                is_positive.then(|| compared(number, ">", Number::Constant(0))),
            )));
        }
        if !self.sees(&["{"]) {
            return Err(self.unexpected());
        }
        self.enclosed("}", |parser| {
            let mut values = Vec::new();
            while values.is_empty() || parser.take(",") {
                parser.copy(work)?;
                values.push(compared(number.clone(), "=", parser.number()?));
            }
            Ok(Condition::Any(values))
        })
    }

    fn chain(&mut self, mut left: Number, mut work: usize) -> Parsed<Condition> {
        let (mut links, mut inequalities) = (Vec::new(), 0);
        while let Some(operator) = self.take_any(COMPARATORS) {
            inequalities += usize::from(operator == "!=");
            if inequalities > 1 {
                return Err(self.two_readings(
                    self.at - 1,
                    "i != j, j != k",
                    "i != j, j != k, i != k",
                ));
            }
            if let Some(congruence) = self.as_congruence(&left, operator) {
                links.push(unless(operator == "!=", congruence));
                break;
            }
            let (before, right) = (self.work, self.number()?);
            if left.free() == 0 && matches!(right, Number::Variable(_)) {
                links.extend(self.listed_after(&left, operator, work)?);
            }
            work = self.work - before;
            self.copy(work)?;
            links.push(compared(std::mem::replace(&mut left, right.clone()), operator, right));
        }
        Ok(Condition::All(links))
    }

    /// `i = j (mod 3)`, and `i = 1 mod 3`, which nobody means as i = 1.
    fn as_congruence(&mut self, left: &Number, operator: &str) -> Option<Condition> {
        let read = |parser: &mut Self| {
            let right = parser.sum(false)?;
            let is_plain = right.free() == 0 && !is_remainder(left) && parser.sees(&["mod"]);
            if !is_plain && !parser.sees(&["("]) {
                return Err(parser.unexpected());
            }
            parser.congruence(left.clone(), right)
        };
        ["=", "!="].contains(&operator).then(|| self.attempt(read).ok())?
    }

    /// The further names of `0 < i, j`. With a bound after them, they could start a new condition.
    fn listed_after(
        &mut self,
        bound: &Number,
        operator: &str,
        work: usize,
    ) -> Parsed<Vec<Condition>> {
        let mut more = Vec::new();
        while self.sees(&[","]) {
            let Some(variable) = self.rest().get(1).and_then(|it| self.variable(it, false)) else {
                break;
            };
            let goes_on = operator.starts_with('<') && self.sees_at(2, &["<", "<="]);
            let is_constant =
                self.rest().get(3).is_some_and(|it| it.kind == Kind::Name && it.is_digit());
            if goes_on && is_constant {
                return Err(self.two_readings(
                    self.at,
                    "1 <= i <= 5, 1 <= j <= 5",
                    "i >= 1, j <= 5",
                ));
            } else if !self.sees_at(2, &[",", "}", ")", "and", "or"]) {
                break;
            }
            self.at += 2;
            self.copy(work)?;
            more.push(compared(bound.clone(), operator, Number::Variable(variable)));
        }
        Ok(more)
    }

    fn about_word(&mut self, word: Term, work: usize) -> Parsed<Condition> {
        let is_negated = self.copula() != self.sees(&["∉", "!="]);
        let operators = [
            "in",
            "∉",
            "=",
            "!=",
            "contains",
            "starts with",
            "ends with",
            "palindrome",
            "prefix",
            "suffix",
            "factor",
        ];
        let operator = self.take_any(&operators).ok_or_else(|| self.unexpected())?;
        let part = match operator {
            "starts with" | "prefix" => Part::Prefix,
            "ends with" | "suffix" => Part::Suffix,
            _ => Part::Factor,
        };
        let condition = match operator {
            "in" | "∉" => Condition::member(word, self.language()?),
            "=" | "!=" => self.equalities(word, is_negated)?,
            "palindrome" => {
                self.copy(work)?;
                Condition::member(word.clone(), Term::Reverse(Box::new(word)))
            }
            "prefix" | "suffix" | "factor" => {
                self.expect("of")?;
                Condition::member(self.word()?, part.within(word))
            }
            _ => {
                self.take("factor");
                Condition::member(word, part.within(self.language()?))
            }
        };
        Ok(unless(is_negated, condition))
    }

    fn equalities(&mut self, mut left: Term, is_negated: bool) -> Parsed<Condition> {
        let mut links = Vec::new();
        while links.is_empty() || !is_negated && self.take("=") {
            let (work, right) = (self.work, self.word()?);
            self.copy(self.work - work)?;
            let (first, second) = (std::mem::replace(&mut left, right.clone()), right);
            let is_backward = first.free() == 0
                || !matches!(first, Term::Variable(_)) && matches!(second, Term::Variable(_));
            links.push(if is_backward {
                Condition::member(second, first)
            } else {
                Condition::member(first, second)
            });
        }
        Ok(Condition::All(links))
    }
}
