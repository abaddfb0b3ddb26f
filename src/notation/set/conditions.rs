//! Reads conditions: their logic and their quantifiers.

use super::fault::SetFault;
use super::parser::{Parsed, Parser};
use super::scope::{RELATIONS, listed_names};
use super::signs::closing;
use crate::notation::remark::Remark;
use crate::set_builder::syntax::{Condition, Part, SomePart, Term, Variable, Variables};

const QUANTIFIERS: &[&str] = &["every", "some", "no"];

/// What a quantifier ranges over.
enum Binder {
    Parts(Part, Variable, Term),
    /// With the condition that comes with them, as in `some k >= 1`.
    Values(Variables, Condition),
}

fn quantified(quantifier: &str, binder: Binder, body: Condition) -> Condition {
    let body = if quantifier == "every" { body.negated() } else { body };
    let some = match binder {
        Binder::Parts(part, variable, word) => {
            Condition::SomePart(Box::new(SomePart { part, variable, word, body }))
        }
        Binder::Values(variables, guard) => {
            Condition::Exists(variables, Box::new(Condition::All(vec![guard, body])))
        }
    };
    if quantifier == "some" { some } else { some.negated() }
}

impl Parser<'_> {
    /// Those that commas join. In the `is_outermost` of a builder, its own variables are free.
    pub fn conditions(&mut self, is_outermost: bool) -> Parsed<Condition> {
        let mut all = Vec::new();
        loop {
            let is_bare = is_outermost && self.sees(&["for"]) && self.is_only_binder();
            let mut last =
                if is_bare { Condition::All(Vec::new()) } else { self.nested(Self::implication)? };
            while self.sees(&["for"])
                || self.sees(&[","])
                    && self.sees_at(1, &["for"])
                    && self.sees_at(2, &["some"])
                    && is_outermost
            {
                self.deepen()?;
                self.take(",");
                self.advance();
                let quantifier = self.take_any(QUANTIFIERS).unwrap_or("some");
                last = match self.binder()? {
                    Binder::Values(variables, guard)
                        if is_bare || quantifier == "some" && is_outermost =>
                    {
                        self.naturals |= variables & !self.words();
                        Condition::All(vec![last, guard])
                    }
                    binder @ Binder::Values(..) if quantifier == "some" => {
                        all.push(last);
                        quantified(quantifier, binder, Condition::All(std::mem::take(&mut all)))
                    }
                    binder => quantified(quantifier, binder, last),
                };
            }
            all.push(last);
            if self.take_any(&[",", ";", "where"]).is_none() {
                return Ok(Condition::All(all));
            }
            self.take("and");
        }
    }

    fn words(&self) -> Variables {
        self.variables
            .iter()
            .rev()
            .fold(0, |all, &(_, is_word)| all << 1 | Variables::from(is_word))
    }

    /// Whether the `for` at this place only bounds the pattern's variables: `{ a^n | for all n > 0 }`.
    fn is_only_binder(&mut self) -> bool {
        let (start, named) = (self.at, self.named.len());
        self.advance();
        self.take_any(&["every", "some"]);
        let is_last =
            matches!(self.attempt(Self::binder), Ok(Binder::Values(..))) && self.sees(&["}"]);
        self.at = start;
        self.named.truncate(named);
        is_last
    }

    fn implication(&mut self) -> Parsed<Condition> {
        let is_if = self.take("if");
        let (work, premise) = (self.work, self.nested(Self::disjunction)?);
        if is_if {
            self.take(",");
            self.expect("then")?;
        }
        if is_if || self.take("implies") {
            return Ok(Condition::Any(vec![premise.negated(), self.nested(Self::implication)?]));
        }
        if !self.take("iff") {
            return Ok(premise);
        }
        let both = vec![premise, self.nested(Self::disjunction)?];
        self.copy(self.work - work)?;
        Ok(Condition::Any(vec![Condition::Any(both.clone()).negated(), Condition::All(both)]))
    }

    fn disjunction(&mut self) -> Parsed<Condition> {
        let mut any = Vec::new();
        self.take("either");
        while any.is_empty() || self.take("or") {
            let mut all = Vec::new();
            while all.is_empty() || self.take("and") {
                all.push(self.nested(Self::negation)?);
            }
            any.push(Condition::All(all));
        }
        Ok(if any.len() == 1 { any.swap_remove(0) } else { Condition::Any(any) })
    }

    fn negation(&mut self) -> Parsed<Condition> {
        if self.take("not") {
            return Ok(self.nested(Self::negation)?.negated());
        }
        if self.sees(&["if"]) {
            return self.implication();
        }
        if self.sees(&["for"]) && self.sees_at(1, QUANTIFIERS) {
            self.advance();
        }
        if let Some(quantifier) = self.take_any(QUANTIFIERS) {
            let binder = self.binder()?;
            self.take_any(&[":", ".", ",", "where"]);
            return Ok(quantified(quantifier, binder, self.nested(Self::implication)?));
        }
        if self.sees(&["("]) && self.encloses_condition() {
            return self.enclosed(")", |parser| parser.conditions(false));
        }
        self.relation()
    }

    /// Whether the brackets at this place hold a condition, and no number or word.
    fn encloses_condition(&self) -> bool {
        let rest = self.rest();
        let (inside, mut depth) = (&rest[..closing(rest).unwrap_or(rest.len())], 0);
        inside.iter().any(|sign| {
            depth += i32::from(sign.is("{")) - i32::from(sign.is("}"));
            depth == 0 && sign.is_any(RELATIONS)
        })
    }

    fn binder(&mut self) -> Parsed<Binder> {
        let part = self.take_any(&["prefix", "suffix", "factor"]).map(|part| match part {
            "prefix" => Part::Prefix,
            "suffix" => Part::Suffix,
            _ => Part::Factor,
        });
        // `u ⊑ w` is `prefix u of w`.
        let part = part.or(self.sees_at(1, &["⊑"]).then_some(Part::Prefix));
        let names = listed_names(self.signs, self.at);
        let variable = |&at: &usize| {
            let sign = &self.signs[at];
            self.variable(sign, true)
                .or(self.variable(sign, false))
                .ok_or_else(|| Self::unbound(sign))
        };
        let variables = names.iter().map(variable).collect::<Parsed<Vec<_>>>()?;
        let (Some(&first), Some(&last)) = (variables.first(), names.last()) else {
            return Err(self.unexpected());
        };
        if let Some(part) = part {
            let sign = &self.signs[self.at];
            self.advance();
            self.take_any(&["of", "⊑"]).ok_or_else(|| self.unexpected())?;
            let word = self.variable_word()?;
            if word.free() >> first & 1 == 1 || !self.variables[first].1 {
                return Err(Remark::at(
                    sign.span,
                    SetFault::VariableBoundTwice { name: sign.text.clone() },
                ));
            }
            return Ok(Binder::Parts(part, first, word));
        }
        let (all, naturals) = (variables.iter().fold(0, |all, it| all | 1 << it), self.naturals);
        if !self.signs.get(last + 1).is_some_and(|next| next.is_any(RELATIONS)) {
            self.at = last + 1;
            return Ok(Binder::Values(all, Condition::All(Vec::new())));
        }
        let guard = self.relation()?;
        self.naturals = naturals;
        Ok(Binder::Values(all, guard))
    }
}
