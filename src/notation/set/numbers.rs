//! Reads numbers.

use super::parser::{Parsed, Parser};
use super::signs::{Kind, Sign};
use crate::base::limits::Limit;
use crate::set_builder::syntax::{Binary, Number, Term, Unary};

/// These start a factor that needs no sign before it: `2(n + 1)`, `2 #a(x)`.
const OPENERS: &[&str] =
    &["(", "#", "binary", "decimal", "min", "max", "gcd", "floor", "ceil", "⌊", "⌈"];

pub fn is_remainder(number: &Number) -> bool {
    matches!(number, Number::Binary(Binary::Modulo, _))
}

impl Parser<'_> {
    pub fn number(&mut self) -> Parsed<Number> {
        self.nested(|parser| parser.sum(true))
    }

    /// Without `takes_mod`, it ends before a `mod`, as the sides of a congruence do.
    pub fn sum(&mut self, takes_mod: bool) -> Parsed<Number> {
        let mut sum = self.nested(|parser| parser.product(takes_mod))?;
        let starts_with_remainder = is_remainder(&sum);
        while let Some(sign) = self.take_any(&["+", "-"]) {
            self.deepen()?;
            let (first, term) = (self.at, self.nested(|parser| parser.product(takes_mod))?);
            if is_remainder(&term) && !starts_with_remainder && !self.signs[self.at - 1].is(")") {
                return Err(self.two_readings(first, "(i + j) mod 2", "i + (j mod 2)"));
            }
            sum =
                Number::binary(if sign == "+" { Binary::Add } else { Binary::Subtract }, sum, term);
        }
        Ok(sum)
    }

    fn product(&mut self, takes_mod: bool) -> Parsed<Number> {
        let operators = &["*", "·", "/", "mod"][..3 + usize::from(takes_mod)];
        let mut product = self.nested(Self::signed)?;
        loop {
            self.deepen()?;
            let is_variable = self.peek().is_some_and(|sign| self.variable(sign, false).is_some());
            let (operator, factor) = match self.take_any(operators) {
                Some("/") => (Binary::Divide, self.nested(Self::signed)?),
                Some("mod") => (Binary::Modulo, self.nested(Self::signed)?),
                Some(_) => (Binary::Multiply, self.nested(Self::signed)?),
                None if is_variable || self.sees(OPENERS) && !self.sees_at(1, &["mod"]) => {
                    (Binary::Multiply, self.nested(Self::signed)?)
                }
                // This bar may also close an absolute value, or say "divides".
                None if self.sees(&["|"]) => match self.attempt(Self::length) {
                    Ok(length) => (Binary::Multiply, self.with_postfixes(length)?),
                    Err(_) => return Ok(product),
                },
                None => {
                    return self
                        .peek()
                        .filter(|it| it.is_alphabetic() && self.variable(it, true).is_none())
                        .map_or(Ok(product), |name| Err(Self::unbound(name)));
                }
            };
            product = Number::binary(operator, product, factor);
        }
    }

    fn signed(&mut self) -> Parsed<Number> {
        if self.take("-") {
            return Ok(Number::binary(
                Binary::Subtract,
                Number::Constant(0),
                self.nested(Self::signed)?,
            ));
        }
        let operand = self.operand()?;
        self.with_postfixes(operand)
    }

    fn with_postfixes(&mut self, mut number: Number) -> Parsed<Number> {
        while self.take("!") {
            self.deepen()?;
            number = Number::Unary(Unary::Factorial, Box::new(number));
        }
        if self.take("^") {
            number = Number::binary(Binary::Power, number, self.nested(Self::signed)?);
        }
        Ok(number)
    }

    /// Of a word. One without brackets is a single operand.
    pub fn exponent(&mut self) -> Parsed<Number> {
        let operand = self.nested(Self::operand)?;
        let is_factorial = !self.is_in_alphabet("!") && self.take("!");
        Ok(if is_factorial { Number::Unary(Unary::Factorial, Box::new(operand)) } else { operand })
    }

    fn operand(&mut self) -> Parsed<Number> {
        let sign = self.peek().ok_or_else(|| self.unexpected())?;
        let unary = |operator, inner: Parsed<Number>| Ok(Number::Unary(operator, Box::new(inner?)));
        match sign.kind {
            Kind::Name if sign.is_digit() => self.numeral(),
            Kind::Name if self.variable(sign, true).is_none() => {
                self.advance();
                self.variable(sign, false).map(Number::Variable).ok_or_else(|| Self::unbound(sign))
            }
            Kind::Operator("(") => self.enclosed(")", Self::number),
            Kind::Operator("⌊") => unary(Unary::Floor, self.enclosed("⌋", Self::number)),
            Kind::Operator("⌈") => unary(Unary::Ceiling, self.enclosed("⌉", Self::number)),
            Kind::Operator("|") => self
                .attempt(Self::length)
                .or_else(|_| unary(Unary::Absolute, self.enclosed("|", Self::number))),
            Kind::Operator("#") => self.count(),
            Kind::Operator(function) if OPENERS.contains(&function) && self.sees_at(1, &["("]) => {
                self.advance();
                self.enclosed(")", |parser| parser.arguments(function))
            }
            _ => Err(self.unexpected()),
        }
    }

    fn numeral(&mut self) -> Parsed<Number> {
        let mut digits = String::new();
        while let Some(digit) =
            self.peek().filter(|it| it.is_digit() && (digits.is_empty() || !it.is_spaced))
        {
            digits += &digit.text;
            self.advance();
        }
        let value = digits.parse().map_err(|_| Limit::Number)?;
        Ok(Number::Constant(value))
    }

    fn arguments(&mut self, function: &str) -> Parsed<Number> {
        let operator = match function {
            "binary" => return Ok(Number::Value { base: 2, word: self.variable_word()? }),
            "decimal" => return Ok(Number::Value { base: 10, word: self.variable_word()? }),
            "floor" => return Ok(Number::Unary(Unary::Floor, Box::new(self.number()?))),
            "ceil" => return Ok(Number::Unary(Unary::Ceiling, Box::new(self.number()?))),
            "min" => Binary::Minimum,
            "max" => Binary::Maximum,
            _ => Binary::CommonDivisor,
        };
        let mut number = self.number()?;
        while self.take(",") {
            self.deepen()?;
            number = Number::binary(operator, number, self.number()?);
        }
        Ok(number)
    }

    /// A word with a variable in it. One without is most likely a variable that nothing binds.
    pub fn variable_word(&mut self) -> Parsed<Term> {
        let is_variable = |sign: &Sign| self.variable(sign, true).is_some();
        let ahead = self.rest().iter().take_while(|it| !it.is_any(&["|", ",", ":", "}"]));
        let (first, has_variable) = (self.peek(), ahead.take(8).any(is_variable));
        if let Some(first) = first.filter(|first| first.is_alphabetic() && !has_variable) {
            return Err(Self::unbound(first));
        }
        let (start, word) = (self.at, self.word()?);
        if word.free() == 0 { Err(Self::unbound(&self.signs[start])) } else { Ok(word) }
    }

    /// `|x|` or `|x|_a`.
    fn length(&mut self) -> Parsed<Number> {
        let is_pattern = std::mem::take(&mut self.is_pattern);
        let word = self.enclosed("|", Self::variable_word)?;
        self.is_pattern = is_pattern;
        Ok(match self.take("_") {
            true => Number::Count { factor: self.subscript()?, word },
            false => Number::Length(word),
        })
    }

    fn subscript(&mut self) -> Parsed<Term> {
        if self.sees(&["("]) {
            return self.enclosed(")", Self::word);
        }
        let (first, mut letters) = (self.at, Vec::new());
        // In `|w|_ab`, both letters are lowered.
        while let Some(sign) =
            self.peek().filter(|it| self.at == first || it.kind == Kind::Name && !it.is_spaced)
        {
            self.advance();
            letters.push(
                self.variable(sign, true)
                    .map_or_else(|| self.spelled(sign), |it| Ok(Term::Variable(it)))?,
            );
        }
        if letters.is_empty() { Err(self.unexpected()) } else { Ok(Term::Concatenation(letters)) }
    }

    /// `#a(x)`, `#_{ab}(x)`, `#(a, x)`, or `#(x)` for the length.
    fn count(&mut self) -> Parsed<Number> {
        self.advance();
        if self.sees(&["("]) && !self.sees_at(1, &["("]) {
            return self.enclosed(")", |parser| {
                let first = parser.word()?;
                Ok(match parser.take(",") {
                    true => Number::Count { factor: first, word: parser.variable_word()? },
                    false if first.free() == 0 => {
                        return Err(Self::unbound(&parser.signs[parser.at - 1]));
                    }
                    false => Number::Length(first),
                })
            });
        }
        self.take("_");
        let factor = self.subscript()?;
        if !self.sees(&["("]) {
            return Err(self.unexpected());
        }
        Ok(Number::Count { factor, word: self.enclosed(")", Self::variable_word)? })
    }
}
