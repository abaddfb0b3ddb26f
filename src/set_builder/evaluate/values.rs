//! The words and numbers that terms stand for.

use std::rc::Rc;

use super::range::Range;
use crate::base::bits::members;
use crate::base::limits::{Budget, Limit};
use crate::set_builder::syntax::{Formula, Letter, Number, Term, Variable, Variables};

/// What is known of the variables.
#[derive(Clone)]
pub struct Bindings<'s> {
    pub words: Vec<Option<Rc<[Letter]>>>,
    pub numbers: Vec<Range>,
    /// Exponents that have no value yet, each with how often its base was matched.
    pub counts: Vec<(&'s Number, Range)>,
}

impl Bindings<'_> {
    pub fn new(variables: usize) -> Self {
        let (words, numbers) = (vec![None; variables], vec![Range::NATURAL; variables]);
        Self { words, numbers, counts: Vec::new() }
    }

    pub fn is_known(&self, variable: Variable) -> bool {
        self.words[variable].is_some() || self.numbers[variable].is_exact()
    }

    pub fn knows(&self, variables: Variables) -> bool {
        members(variables).all(|variable| self.is_known(variable))
    }

    /// For a scope that binds these variables anew.
    pub fn without(&self, variables: Variables) -> Self {
        let mut inner = Self { counts: Vec::new(), ..self.clone() };
        for variable in members(variables) {
            (inner.words[variable], inner.numbers[variable]) = (None, Range::NATURAL);
        }
        inner
    }
}

pub struct Evaluator<'e> {
    pub(super) alphabet: &'e [String],
    pub(super) is_word: &'e [bool],
    pub(super) budget: &'e mut Budget,
    /// What a step costs that may look for free variables.
    pub(super) step: usize,
}

impl<'e> Evaluator<'e> {
    pub fn new(formula: &'e Formula, budget: &'e mut Budget) -> Self {
        Self {
            alphabet: &formula.alphabet,
            is_word: &formula.is_word,
            budget,
            step: 1 + formula.size / 256,
        }
    }

    /// The term is a word, and its variables are known. None if there is no such word.
    pub(super) fn word(
        &mut self,
        term: &Term,
        known: &Bindings,
    ) -> Result<Option<Rc<[Letter]>>, Limit> {
        self.budget.spend(1)?;
        let word: Option<Vec<Letter>> = match term {
            Term::Variable(variable) => return Ok(known.words[*variable].clone()),
            Term::Letter(letter) => Some(vec![*letter]),
            Term::Concatenation(parts) => {
                let parts = parts.iter().map(|part| self.word(part, known));
                parts.collect::<Result<Option<Vec<_>>, _>>()?.map(|parts| parts.concat())
            }
            Term::Reverse(inner) => {
                self.word(inner, known)?.map(|word| word.iter().rev().copied().collect())
            }
            Term::Image(images, inner) => {
                let Some(word) = self.word(inner, known)? else { return Ok(None) };
                self.budget.spend(word.iter().map(|&letter| images[letter].len()).sum())?;
                Some(word.iter().flat_map(|&letter| &images[letter]).copied().collect())
            }
            Term::Power(inner, exponent) => {
                let times = self.integer(exponent, known)?.and_then(|it| usize::try_from(it).ok());
                let Some((word, times)) = self.word(inner, known)?.zip(times) else {
                    return Ok(None);
                };
                self.budget.spend(word.len().saturating_mul(times).saturating_mul(8))?;
                Some(word.repeat(times))
            }
            Term::LetterAt(inner, place) => self
                .word(inner, known)?
                .zip(self.integer(place, known)?)
                .and_then(|(word, place)| {
                    let at = if place < 0 { word.len() as i128 + place } else { place - 1 };
                    Some(vec![*word.get(usize::try_from(at).ok()?)?])
                }),
            _ => None,
        };
        self.budget.spend(word.as_ref().map_or(0, Vec::len))?;
        Ok(word.map(Rc::from))
    }

    /// Its variables are known, so only its size can keep it from being exact.
    pub(super) fn integer(
        &mut self,
        number: &Number,
        known: &Bindings,
    ) -> Result<Option<i128>, Limit> {
        match self.number(number, known)? {
            Some(range) if !range.is_exact() => Err(Limit::Number),
            range => Ok(range.and_then(Range::integer)),
        }
    }

    /// None if it certainly does not exist.
    pub(super) fn number(
        &mut self,
        number: &Number,
        known: &Bindings,
    ) -> Result<Option<Range>, Limit> {
        self.budget.spend(self.step)?;
        let only = |count: usize| Range::only(count as i128);
        Ok(match number {
            Number::Constant(value) => Some(Range::only((*value).into())),
            Number::Variable(variable) => Some(known.numbers[*variable]),
            Number::Unary(operator, inner) => {
                self.number(inner, known)?.and_then(|inner| inner.unary(*operator))
            }
            Number::Binary(operator, operands) => {
                let operands =
                    self.number(&operands[0], known)?.zip(self.number(&operands[1], known)?);
                operands.and_then(|(left, right)| left.binary(*operator, right))
            }
            _ if !known.knows(number.free()) => Some(Range::NATURAL),
            Number::Length(word) => self.word(word, known)?.map(|word| only(word.len())),
            Number::Count { factor, word } => {
                let Some((factor, word)) = self.word(factor, known)?.zip(self.word(word, known)?)
                else {
                    return Ok(None);
                };
                self.budget.spend(word.len().saturating_mul(factor.len()) / 4)?;
                Some(only((0..=word.len()).filter(|&at| word[at..].starts_with(&factor)).count()))
            }
            Number::Value { base, word } => self.word(word, known)?.and_then(|word| {
                let value = word.iter().try_fold(0_i128, |value, &letter| {
                    let digit = digit(&self.alphabet[letter], *base)?;
                    Some(value.saturating_mul((*base).into()).saturating_add(digit.into()))
                });
                value.map(Range::only)
            }),
        })
    }
}

pub fn digit(letter: &str, base: u32) -> Option<u32> {
    letter.parse::<char>().ok()?.to_digit(base)
}
