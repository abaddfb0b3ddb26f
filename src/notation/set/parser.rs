//! The state of reading a set: the place, the alphabet, and the variables in scope.

use super::fault::SetFault;
use super::signs::{Kind, Sign};
use crate::base::OrderedMap;
use crate::base::limits::Limit;
use crate::base::word::position_in;
use crate::notation::hints::Plus;
use crate::notation::remark::{Fault, Remark, Span};
use crate::set_builder::syntax::{Letter, Morphism, Term, Variable, Variables};

pub type Parsed<T> = Result<T, Remark>;

/// A language that has a name.
pub struct Named {
    pub term: Term,
    /// What it took to read it.
    pub work: usize,
    pub depth: usize,
    pub is_used: bool,
}

#[derive(Default)]
pub struct Parser<'p> {
    pub signs: &'p [Sign],
    pub at: usize,
    /// Sorted. The first of two readings only collects the letters.
    pub alphabet: &'p [String],
    /// Whether the alphabet was given, and is not just the letters named.
    pub is_declared: bool,
    pub plus: Plus,
    /// The position of each `+` on languages, and whether it is a union.
    pub pluses: Vec<(usize, bool)>,
    /// The letters that were read.
    pub named: Vec<String>,
    /// Each variable's first sign, and whether it is a word.
    pub variables: Vec<(&'p Sign, bool)>,
    pub visible: Vec<Variable>,
    /// The numbers that a condition says are natural, which binds them.
    pub naturals: Variables,
    pub languages: OrderedMap<&'p str, Named>,
    pub morphisms: OrderedMap<&'p str, Morphism>,
    /// Whether a pattern is being read, in which the alphabet may make `+` or `=` a letter.
    pub is_pattern: bool,
    /// The signs read so far, with those that were read twice or copied.
    pub work: usize,
    pub depth: usize,
    pub deepest: usize,
}

impl<'p> Parser<'p> {
    pub fn rest(&self) -> &'p [Sign] {
        self.signs.get(self.at..).unwrap_or_default()
    }

    pub fn peek(&self) -> Option<&'p Sign> {
        self.signs.get(self.at)
    }

    pub fn sees(&self, operators: &[&str]) -> bool {
        self.sees_at(0, operators)
    }

    pub fn sees_at(&self, ahead: usize, operators: &[&str]) -> bool {
        self.rest().get(ahead).is_some_and(|sign| sign.is_any(operators))
    }

    pub fn advance(&mut self) {
        (self.at, self.work) = (self.at + 1, self.work + 1);
    }

    pub fn take_any(&mut self, operators: &[&str]) -> Option<&'static str> {
        let Kind::Operator(operator) = self.peek().filter(|it| it.is_any(operators))?.kind else {
            return None;
        };
        self.advance();
        Some(operator)
    }

    pub fn take(&mut self, operator: &str) -> bool {
        self.take_any(&[operator]).is_some()
    }

    pub fn expect(&mut self, operator: &str) -> Parsed<()> {
        if self.take(operator) { Ok(()) } else { Err(self.unexpected()) }
    }

    /// What `read` reads after the opening sign at this place, up to the closing one.
    pub fn enclosed<T>(
        &mut self,
        closing: &str,
        read: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let opening = self.peek().ok_or_else(|| self.unexpected())?;
        self.advance();
        let inside = self.nested(read)?;
        if self.peek().is_none() {
            return Err(Remark::at(opening.span, Fault::Unclosed { sign: opening.text.clone() }));
        }
        self.expect(closing).map(|()| inside)
    }

    /// Every operator that makes the tree deeper is read in here, or calls `deepen`.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let depth = self.depth;
        let result = self.deepen().and_then(|()| read(self));
        self.depth = depth;
        result
    }

    pub fn deepen(&mut self) -> Parsed<()> {
        self.depth += 1;
        self.deepest = self.deepest.max(self.depth);
        Limit::Nesting.check(self.depth)?;
        Ok(Limit::SetSigns.check(self.work)?)
    }

    /// Pays for copies of what took that much work to read.
    pub fn copy(&mut self, work: usize) -> Parsed<()> {
        self.work = self.work.saturating_add(work);
        Ok(Limit::SetSigns.check(self.work)?)
    }

    /// If it fails, the place is as before.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let before =
            (self.at, self.named.len(), self.variables.len(), self.visible.len(), self.is_pattern);
        self.nested(read).inspect_err(|_| {
            (self.at, self.is_pattern) = (before.0, before.4);
            self.named.truncate(before.1);
            self.variables.truncate(before.2);
            self.visible.truncate(before.3);
        })
    }

    /// From the sign at `first` to the last one read.
    pub fn span_from(&self, first: usize) -> Span {
        let span = |at: usize| self.signs.get(at).or(self.signs.last()).map(|sign| sign.span);
        span(first)
            .unwrap_or_default()
            .to(span(self.at.saturating_sub(1).max(first)).unwrap_or_default())
    }

    pub fn unexpected(&self) -> Remark {
        let text = self.peek().map(|sign| sign.text.clone());
        Remark::at(self.span_from(self.at), SetFault::NotSetNotation { text })
    }

    pub fn two_readings(&self, first_sign: usize, first: &str, second: &str) -> Remark {
        let fault = SetFault::TwoReadings { first: first.to_owned(), second: second.to_owned() };
        Remark::at(self.span_from(first_sign), fault)
    }

    pub fn unbound(sign: &Sign) -> Remark {
        Remark::at(sign.span, SetFault::UnboundVariable { name: sign.text.clone() })
    }

    pub fn variable(&self, sign: &Sign, is_word: bool) -> Option<Variable> {
        let name = sign.name()?;
        let is_meant =
            |&it: &Variable| self.variables[it].0.text == name && self.variables[it].1 == is_word;
        self.visible.iter().copied().rev().find(is_meant)
    }

    pub fn is_in_alphabet(&self, letter: &str) -> bool {
        self.is_declared && self.alphabet.iter().any(|known| known == letter)
    }

    pub fn letter(&mut self, letter: &str, sign: &Sign) -> Parsed<Letter> {
        if !self.is_in_alphabet(letter) && sign.kind == Kind::Name {
            if self.variable(sign, false).is_some() {
                return Err(Remark::at(
                    sign.span,
                    SetFault::VariableAndLetter { name: letter.to_owned() },
                ));
            } else if letter.chars().count() > 1 {
                return Err(Self::unbound(sign));
            }
        }
        if self.is_declared && !self.is_in_alphabet(letter) {
            let fault = SetFault::LetterOutsideAlphabet { letter: letter.to_owned() };
            return Err(Remark::at(sign.span, fault));
        }
        self.named.push(letter.to_owned());
        Ok(position_in(self.alphabet, letter))
    }
}
