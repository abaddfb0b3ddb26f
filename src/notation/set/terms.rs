//! Reads languages, patterns and words.

use super::fault::SetFault;
use super::parser::{Parsed, Parser};
use super::scope::{self, RELATIONS, Uses};
use super::signs::{Kind, Sign, closing};
use crate::base::bits::members;
use crate::base::limits::Limit;
use crate::notation::hints::Plus;
use crate::notation::remark::Remark;
use crate::set_builder::syntax::{Builder, Condition, MAX_VARIABLES, Term, Variables};

/// These start a factor, as any name does.
const OPENERS: &[&str] = &["(", "{", "Σ", "ε", "∅", "#", "[", "complement", "reverse", "rev"];

fn only(mut parts: Vec<Term>, join: fn(Vec<Term>) -> Term) -> Term {
    if parts.len() == 1 { parts.swap_remove(0) } else { join(parts) }
}

impl Parser<'_> {
    pub fn language(&mut self) -> Parsed<Term> {
        self.operations(&["union", "intersect", "-"])
    }

    /// One that has to be a single word.
    pub fn word(&mut self) -> Parsed<Term> {
        let first = self.at;
        let word = self.nested(Self::concatenation)?;
        if word.is_word() {
            Ok(word)
        } else {
            Err(Remark::at(self.span_from(first), SetFault::NotOneWord))
        }
    }

    /// Courses differ on which of these binds more tightly, so none is taken to.
    fn operations(&mut self, operators: &[&str]) -> Parsed<Term> {
        let (mut parts, mut last) = (vec![self.nested(Self::concatenation)?], None);
        loop {
            let is_plus = self.plus == Plus::Union && self.take("+");
            self.pluses.extend(is_plus.then_some((self.at - 1, true)));
            let Some(operator) = is_plus.then_some("union").or_else(|| self.take_any(operators))
            else {
                break;
            };
            let operator = if operator == "|" { "union" } else { operator };
            if let Some(last) =
                last.filter(|&last| last != operator && (last, operator) != ("intersect", "-"))
            {
                let readings =
                    [format!("(A {last} B) {operator} C"), format!("A {last} (B {operator} C)")];
                return Err(self.two_readings(self.at - 1, &readings[0], &readings[1]));
            }
            let part = self.nested(Self::concatenation)?;
            parts.push(if operator == "-" { Term::Complement(Box::new(part)) } else { part });
            last = Some(operator);
        }
        Ok(only(parts, if last == Some("union") { Term::Union } else { Term::Intersection }))
    }

    fn is_letter(&self, sign: &Sign) -> bool {
        let is_given = || self.is_in_alphabet(&sign.text);
        match sign.kind {
            Kind::Operator("+" | "-" | "=" | "<" | ">" | "." | "/" | "!" | "]") => {
                self.is_pattern && is_given()
            }
            Kind::Operator("ε") => is_given(),
            Kind::Operator(operator) => operator == "#" || operator == "[" && is_given(),
            _ => true,
        }
    }

    fn starts_factor(&self, ahead: usize) -> bool {
        let is_modulus = self.sees_at(ahead + 1, &["mod"]);
        let starts = |sign: &Sign| {
            self.is_letter(sign) || sign.is_any(OPENERS) && !is_modulus && !sign.is("[")
        };
        self.rest().get(ahead).is_some_and(starts)
    }

    fn concatenation(&mut self) -> Parsed<Term> {
        let mut factors = vec![self.nested(Self::factor)?];
        // On a new line, a name may start the next definition.
        while self.take("·")
            || self.starts_factor(0) && !(self.visible.is_empty() && self.sees_at(1, &["="]))
        {
            factors.push(self.nested(Self::factor)?);
        }
        Ok(only(factors, Term::Concatenation))
    }

    fn factor(&mut self) -> Parsed<Term> {
        let first = self.at;
        let (mut term, mut is_raised) = (self.primary()?, false);
        loop {
            self.deepen()?;
            let is_variable = matches!(term, Term::Variable(_));
            term = if self.take("*") {
                Term::Star(Box::new(term))
            } else if self.sees(&["+"]) && self.is_repetition()? {
                self.pluses.push((self.at, false));
                self.advance();
                Term::Plus(Box::new(term))
            } else if self.take("^") {
                self.raised(term, first, std::mem::replace(&mut is_raised, true))?
            } else if is_variable && self.sees(&["["]) && !self.is_in_alphabet("[") {
                Term::LetterAt(Box::new(term), Box::new(self.enclosed("]", Self::number)?))
            } else if is_variable && self.take("_") {
                Term::LetterAt(Box::new(term), Box::new(self.exponent()?))
            } else {
                return Ok(term);
            };
        }
    }

    /// Of the `+` at this place. Between two operands it could be a union, or belong to an exponent.
    fn is_repetition(&self) -> Parsed<bool> {
        let (before, plus) = (&self.signs[self.at - 1], &self.signs[self.at]);
        if self.is_letter(plus) || self.plus != Plus::Auto {
            return Ok(
                !self.is_letter(plus) && (self.plus == Plus::Repeat || !self.starts_factor(1))
            );
        }
        // In `a+b+`, the last plus shows what the first is.
        let run = self.rest()[1..]
            .iter()
            .take_while(|it| !it.is_spaced && (it.kind == Kind::Name || it.is("+")));
        let is_apart = run.last().is_some_and(|last| last.is("+"))
            || self.rest().get(1).is_some_and(|next| next.is_spaced);
        if !self.starts_factor(1) || !plus.is_spaced && (is_apart || before.is_any(&["}", "Σ"])) {
            return Ok(true);
        }
        Err(match self.at.checked_sub(2).filter(|&caret| self.signs[caret].is("^")) {
            Some(_) => self.two_readings(self.at, "a^(n+1)", "a^n union 1"),
            None => self.two_readings(self.at, "A union B", "A^+ B"),
        })
    }

    fn raised(&mut self, base: Term, first: usize, is_second: bool) -> Parsed<Term> {
        let is_group = self.sees(&["("]) && self.sees_at(2, &[")"]);
        let sign = self.rest().get(usize::from(is_group)).ok_or_else(|| self.unexpected())?;
        let is_reversal = sign.is("rev") || sign.name() == Some("R");
        if is_reversal && matches!(base, Term::Letter(_)) {
            return Err(Self::unbound(&self.signs[first]));
        }
        let is_alone =
            |name: &str| self.signs.iter().filter(|it| it.name() == Some(name)).count() == 1;
        if sign.name().is_some_and(|name| ["r", "T", "c"].contains(&name) && is_alone(name))
            && matches!(base, Term::Variable(_) | Term::Builder(_))
        {
            return Err(self.two_readings(self.at, "x^R", "x^n"));
        }
        let is_on_digit = self.signs[self.at - 2].is_digit();
        let base = Box::new(base);
        if is_reversal || sign.is_any(&["*", "+"]) {
            self.at += if is_group { 3 } else { 1 };
            return Ok(match sign.kind {
                Kind::Operator("*") => Term::Star(base),
                Kind::Operator("+") => Term::Plus(base),
                _ => Term::Reverse(base),
            });
        }
        if is_second && matches!(*base, Term::Power(..)) {
            return Err(self.two_readings(self.at - 1, "a^(2^n)", "(a^2)^n"));
        }
        let (start, exponent) = (self.at, self.exponent()?);
        self.check_bare_exponent(start, is_on_digit)?;
        Ok(Term::Power(base, Box::new(exponent)))
    }

    /// Without brackets, it must be plain where the exponent that starts there ends.
    fn check_bare_exponent(&self, start: usize, is_on_digit: bool) -> Parsed<()> {
        let (first, next) = (&self.signs[start], self.peek().filter(|next| !next.is_spaced));
        let is_counter = |sign: &Sign| {
            sign.name()
                .is_some_and(|name| "ijklmnpqrst".contains(name) && !self.is_in_alphabet(name))
        };
        let after = self.rest().get(1).filter(|after| !after.is_spaced);
        if first.is_digit() && self.at - start > 1 && (is_on_digit || self.sees(&["^"])) {
            Err(self.two_readings(start, "0^(12)", "0^1 2"))
        } else if first.is_digit() && next.is_some_and(is_counter) && !self.sees_at(1, &["^"]) {
            Err(self.two_readings(start, "a^(2n)", "a^2 n"))
        } else if first.kind == Kind::Name
            && next.is_some_and(|next| next.is("-"))
            && after.is_some_and(|after| after.kind == Kind::Name)
        {
            Err(self.two_readings(self.at, "a^(n-1)", "a^n - {1}"))
        } else {
            Ok(())
        }
    }

    fn primary(&mut self) -> Parsed<Term> {
        let sign = self.peek().ok_or_else(|| self.unexpected())?;
        match sign.kind {
            _ if self.is_letter(sign) => self.named(),
            Kind::Operator("(") => {
                self.enclosed(")", |it| it.operations(&["union", "intersect", "-", "|"]))
            }
            Kind::Operator("{") => self.braces(),
            Kind::Operator(operator @ ("complement" | "reverse" | "rev"))
                if self.sees_at(1, &["("]) =>
            {
                self.advance();
                let inner = Box::new(self.enclosed(")", Self::language)?);
                Ok(if operator == "complement" {
                    Term::Complement(inner)
                } else {
                    Term::Reverse(inner)
                })
            }
            _ => match self.take_any(&["ε", "∅", "Σ"]).ok_or_else(|| self.unexpected())? {
                "ε" => Ok(Term::EPSILON),
                "∅" => Ok(Term::Union(Vec::new())),
                _ => Ok(Term::Alphabet),
            },
        }
    }

    fn named(&mut self) -> Parsed<Term> {
        let sign = &self.signs[self.at];
        self.advance();
        if let Some(variable) = self.variable(sign, true) {
            return Ok(Term::Variable(variable));
        }
        if let Some(named) = sign.name().and_then(|name| self.languages.get_mut(name)) {
            named.is_used = true;
            let (language, work) = (named.term.clone(), named.work);
            self.depth += named.depth;
            return self.deepen().and_then(|()| self.copy(work)).map(|()| language);
        }
        let images = sign.name().and_then(|name| self.morphisms.get(name)).cloned();
        if let Some(images) = images.filter(|_| self.sees(&["("])) {
            return Ok(Term::Image(images, Box::new(self.enclosed(")", Self::word)?)));
        }
        self.spelled(sign)
    }

    /// In quotes, what is not one letter of the alphabet is a word.
    pub fn spelled(&mut self, sign: &Sign) -> Parsed<Term> {
        if sign.kind != Kind::Quoted || self.is_in_alphabet(&sign.text) {
            return Ok(Term::Letter(self.letter(&sign.text, sign)?));
        }
        let letters =
            sign.text.chars().map(|it| Ok(Term::Letter(self.letter(&it.to_string(), sign)?)));
        Ok(only(letters.collect::<Parsed<_>>()?, Term::Concatenation))
    }

    fn braces(&mut self) -> Parsed<Term> {
        let rest = self.rest();
        let inside = &rest[1..closing(rest).unwrap_or(rest.len())];
        self.copy(inside.len())?;
        let (outer, is_pattern, mut own) = (self.visible.len(), self.is_pattern, 0);
        for (name, (at, is_word)) in scope::declared(inside) {
            if self.variable(&inside[at], is_word).is_some() {
                return Err(Remark::at(
                    inside[at].span,
                    SetFault::VariableBoundTwice { name: name.to_owned() },
                ));
            }
            if self.variables.len() == MAX_VARIABLES {
                return Err(Limit::SetSigns.into());
            }
            own |= 1 << self.variables.len();
            self.visible.push(self.variables.len());
            self.variables.push((&inside[at], is_word));
        }
        let builder = self.enclosed("}", |parser| parser.builder(own))?;
        self.visible.truncate(outer);
        self.is_pattern = is_pattern;
        self.check_variables(&builder)?;
        let is_list = own == 0 && builder.condition.conjuncts().is_empty();
        Ok(if is_list {
            Term::Union(vec![builder.pattern])
        } else {
            Term::Builder(Box::new(builder))
        })
    }

    fn builder(&mut self, variables: Variables) -> Parsed<Builder> {
        let (mut patterns, mut conditions) = (Vec::new(), Vec::new());
        self.is_pattern = true;
        while !self.sees(&["}"]) {
            patterns.push(self.item()?);
            if !self.sees(&[","]) || self.has_relation_ahead() {
                break;
            }
            self.advance();
        }
        self.is_pattern = false;
        let pattern = only(patterns, Term::Union);
        if pattern.is_word() && self.take("in") {
            conditions.push(Condition::member(pattern.clone(), self.language()?));
        }
        if self.take_any(&["|", ":", "where", ",", ";", "/"]).is_some() || self.sees(&["for"]) {
            conditions.push(self.conditions(true)?);
        }
        Ok(Builder { variables, pattern, condition: Condition::All(conditions) })
    }

    /// Whether the comma at this place stands for the bar, as in `{ a^n, n > 0 }`.
    fn has_relation_ahead(&self) -> bool {
        let ahead = self.rest().iter().take_while(|it| !it.is_any(&["{", "}", ":"]));
        let before_bar: Vec<&Sign> = ahead.take_while(|it| !it.is("|")).collect();
        let is_relation = |pair: &[&Sign]| pair[1].is_any(RELATIONS) && !pair[0].is(",");
        before_bar.windows(2).any(is_relation)
    }

    /// Alone between commas, any sign is a letter: `{(, ), +}`.
    fn item(&mut self) -> Parsed<Term> {
        let is_sign = |sign: &&Sign| {
            sign.text.chars().count() == 1
                && sign.kind != Kind::Name
                && !sign.is_any(&["ε", "∅", "Σ", "{"])
        };
        match self.peek().filter(is_sign).filter(|_| self.sees_at(1, &[",", "}"])) {
            Some(sign) => {
                self.advance();
                self.spelled(sign)
            }
            None => self.language(),
        }
    }

    fn check_variables(&self, builder: &Builder) -> Parsed<()> {
        let (uses, in_pattern) = (Uses::of(builder), builder.pattern.free());
        let free = in_pattern | builder.condition.free() | self.naturals;
        for variable in members(free & builder.variables) {
            let ((sign, is_word), is_among) =
                (self.variables[variable], |set: Variables| set >> variable & 1 == 1);
            let name = sign.text.clone();
            let fault = if is_word && !is_among(uses.bound) {
                SetFault::UnboundVariable { name }
            } else if !is_among(in_pattern | uses.mentioned) {
                SetFault::UnusedVariable { name }
            } else if !is_among(in_pattern | uses.matched | self.naturals) {
                SetFault::UnfixedVariable { name }
            } else {
                continue;
            };
            return Err(Remark::at(sign.span, fault));
        }
        Ok(())
    }
}
