//! Puts the pieces of a word in its place: with x = yᴿz, the pattern x c y becomes yᴿ z c y.

use super::case::{Case, Compiler, Piece, Slot, Sort};
use super::linear::{Constraint, Measure, Sum, without_numbers};
use super::workshop::{Built, Failure, Shape};
use crate::automata::algebra::Regular;

/// A word that is repeated in the pattern is tried with each of its values, if it has only so many.
const MAX_VALUES: usize = 64;

/// A case with a pattern of its own.
#[derive(Clone)]
pub struct Pattern {
    pub pieces: Vec<Piece>,
    pub case: Case,
    /// What the whole word has to be in besides.
    pub cuts: Vec<Shape>,
}

impl Pattern {
    pub fn places_of(&self, slot: Slot) -> Vec<usize> {
        (0..self.pieces.len()).filter(|&at| self.pieces[at].slot() == Some(slot)).collect()
    }
}

impl Compiler<'_> {
    /// Patterns with the same words, which have no splittings and as few numbers as can be.
    pub(super) fn plain_patterns(&mut self, pieces: &[Piece], case: Case) -> Built<Vec<Pattern>> {
        let (mut open, mut plain) =
            (vec![Pattern { pieces: pieces.to_vec(), case, cuts: Vec::new() }], Vec::new());
        while let Some(mut pattern) = open.pop() {
            self.shop.spend(32 * (1 + pattern.pieces.len()))?;
            let is_placed = |&(slot, _): &(Slot, _)| !pattern.places_of(slot).is_empty();
            if let Some(at) = pattern.case.splittings.iter().position(is_placed) {
                let (slot, parts) = pattern.case.splittings.remove(at);
                open.extend(self.substituted(pattern, slot, parts)?);
            } else if !pattern.case.splittings.is_empty() {
                return Err(Failure::NoMethod);
            } else if let Some((slot, values)) = self.repeated_with_few_values(&pattern)? {
                for value in values {
                    open.extend(self.substituted(
                        pattern.clone(),
                        slot,
                        vec![Piece::Fixed(value.into())],
                    )?);
                }
            } else if let Some((slot, length)) = self.measured_with_one_length(&pattern.case) {
                let known = Sum::of(slot, Measure::Size).plus(-(length as i64))?;
                let mut constraints = std::mem::take(&mut pattern.case.constraints);
                for sum in constraints.iter_mut().map(|it| &mut it.sum) {
                    *sum = Sum::combined(&[(1, sum), (-sum.size_factor(slot), &known)])?;
                }
                open.extend(self.with_constraints(&pattern, constraints)?);
            } else {
                let constraints = std::mem::take(&mut pattern.case.constraints);
                let constraints =
                    without_numbers(constraints, &|slot| self.sorts[slot] == Sort::Number)?;
                plain.extend(self.with_constraints(&pattern, constraints)?);
            }
        }
        Ok(plain)
    }

    fn with_constraints(
        &mut self,
        pattern: &Pattern,
        constraints: Vec<Constraint>,
    ) -> Built<Vec<Pattern>> {
        let more = self.constrained(constraints)?;
        let cases = self.both(&vec![pattern.case.clone()], &more)?;
        Ok(cases.into_iter().map(|case| Pattern { case, ..pattern.clone() }).collect())
    }

    /// Such a word ties nothing together, as in |u| = |v| = 2.
    fn measured_with_one_length(&self, case: &Case) -> Option<(Slot, usize)> {
        let is_measured =
            |slot: Slot| case.constraints.iter().any(|it| it.sum.size_factor(slot) != 0);
        let mut measured = case.domains.iter().filter(|(slot, _)| is_measured(**slot));
        measured.find_map(|(&slot, domain)| {
            Some((slot, self.shop.algebra.table(domain.regular().ok()?).only_length()?))
        })
    }

    fn repeated_with_few_values(
        &mut self,
        pattern: &Pattern,
    ) -> Built<Option<(Slot, Vec<Regular>)>> {
        for (&slot, domain) in
            pattern.case.domains.iter().filter(|it| pattern.places_of(*it.0).len() > 1)
        {
            let words = domain
                .regular()
                .ok()
                .and_then(|it| self.shop.algebra.table(it).few_words(MAX_VALUES));
            if let Some(words) = words {
                let values = words.iter().map(|word| self.shop.algebra.word(word));
                return Ok(Some((slot, values.collect::<Result<_, _>>()?)));
            }
        }
        Ok(None)
    }

    fn substituted(
        &mut self,
        mut pattern: Pattern,
        slot: Slot,
        mut parts: Vec<Piece>,
    ) -> Built<Vec<Pattern>> {
        let is_circular = parts.iter().any(|part| part.slot() == Some(slot));
        let is_split_twice = pattern.case.splittings.iter().any(|(other, _)| *other == slot);
        if is_circular
            || is_split_twice
            || pattern.case.floors.iter().any(|it| it.sum.slots().any(|it| it == slot))
        {
            return Err(Failure::NoMethod);
        }
        let is_whole =
            matches!(pattern.pieces[..], [Piece::Word { is_reversed: false, images: None, .. }]);
        for part in parts.iter_mut().filter(|_| !is_whole) {
            self.run_as_word(part, &mut pattern.case)?;
        }
        // Each copy of the word must have the same words in its fixed parts, so these get slots.
        for part in &mut parts {
            if let Piece::Fixed(shape) = *part
                && self.letters_of(shape).is_none()
            {
                let own = self.slot(Sort::Word);
                pattern.case.domains.insert(own, shape);
                *part = Piece::word(own);
            }
        }
        for constraint in &mut pattern.case.constraints {
            constraint.sum = self.sum_of_parts(&constraint.sum, slot, &parts)?;
        }
        let mut copies = 0;
        for pieces in [&mut pattern.pieces]
            .into_iter()
            .chain(pattern.case.splittings.iter_mut().map(|it| &mut it.1))
        {
            for piece in std::mem::take(pieces) {
                copies += usize::from(piece.slot() == Some(slot));
                match piece {
                    _ if piece.slot() != Some(slot) => pieces.push(piece),
                    Piece::Word { is_reversed: false, images: None, .. } => {
                        pieces.extend_from_slice(&parts)
                    }
                    Piece::Word { images: None, .. } => {
                        pieces.extend(self.reversed(parts.clone())?)
                    }
                    _ => return Err(Failure::NoMethod),
                }
            }
        }
        if copies > 1 && parts.iter().any(|part| matches!(part, Piece::Run(..))) {
            return Err(Failure::NoMethod);
        }
        let domain = pattern.case.domains.remove(&slot).unwrap_or(Shape::ALL);
        let is_simple = |language| self.shop.algebra.table(language).live_states().count() == 1;
        if is_whole
            && (!domain.regular().is_ok_and(is_simple)
                || parts.iter().any(|it| matches!(it, Piece::Run(..))))
        {
            pattern.cuts.push(domain);
            return Ok(vec![pattern]);
        }
        let cases = self.spread_domain(pattern.case.clone(), domain.regular()?, &parts)?;
        Ok(cases.into_iter().map(|case| Pattern { case, ..pattern.clone() }).collect())
    }

    /// A run of letters is a word of that length, which can be copied, counted and given a domain.
    fn run_as_word(&mut self, part: &mut Piece, case: &mut Case) -> Built<()> {
        let Piece::Run(run, unit @ Shape::Regular(letters)) = *part else { return Ok(()) };
        let any = self.shop.algebra.letters(|_| true)?;
        if self.shop.algebra.is_within(letters, any)? {
            let word = self.slot(Sort::Word);
            case.domains.insert(word, self.shop.star(unit)?);
            for Sum { terms, .. } in case.constraints.iter_mut().map(|it| &mut it.sum) {
                let factor = terms.remove(&(run, Measure::Size));
                terms.extend(factor.map(|factor| ((word, Measure::Size), factor)));
            }
            *part = Piece::word(word);
        }
        Ok(())
    }

    /// Of a language of one word.
    pub(super) fn letters_of(&self, shape: Shape) -> Option<Vec<usize>> {
        self.shop.algebra.table(shape.regular().ok()?).only_word()
    }

    fn sum_of_parts(&self, sum: &Sum, slot: Slot, parts: &[Piece]) -> Built<Sum> {
        let mut total = sum.clone();
        total.terms.retain(|(other, _), _| *other != slot);
        for ((_, measure), &factor) in sum.terms.iter().filter(|((other, _), _)| *other == slot) {
            if !matches!(measure, Measure::Size)
                && !matches!(measure, Measure::Count(it) if it.len() == 1)
            {
                return Err(Failure::NoMethod);
            }
            let of_word = |shape| {
                Ok::<_, Failure>(measure.of_word(&self.letters_of(shape).ok_or(Failure::NoMethod)?))
            };
            for part in parts {
                let (times, share) = match *part {
                    Piece::Fixed(word) => (of_word(word)?, Sum::constant(1)),
                    Piece::Run(run, unit) => (of_word(unit)?, Sum::of(run, Measure::Size)),
                    Piece::Word { slot, images: None, .. } => (1, Sum::of(slot, measure.clone())),
                    Piece::Word { .. } => return Err(Failure::NoMethod),
                };
                total = Sum::combined(&[(1, &total), (factor.saturating_mul(times), &share)])?;
            }
        }
        Ok(total)
    }

    /// A case for each sequence of states that the domain's automaton can have between the parts.
    fn spread_domain(&mut self, case: Case, domain: Regular, parts: &[Piece]) -> Built<Vec<Case>> {
        if domain == Regular::ALL {
            return Ok(vec![case]);
        }
        let table = self.shop.algebra.table(domain).clone();
        let mut ways = vec![(0, case)];
        for (at, part) in parts.iter().enumerate() {
            for (from, case) in std::mem::take(&mut ways) {
                for to in
                    table.live_states().filter(|&to| at + 1 < parts.len() || table.is_final[to])
                {
                    self.shop.spend(64)?;
                    let between = self.shop.algebra.machine(
                        from,
                        |&at, letter| table.step(at, letter),
                        |&at| at == to,
                    )?;
                    let mut case = case.clone();
                    let fits = match *part {
                        Piece::Fixed(word) => {
                            self.shop.algebra.is_within(word.regular()?, between)?
                        }
                        Piece::Run(_, unit)
                            if to == from
                                && self.shop.algebra.is_within(unit.regular()?, between)? =>
                        {
                            true
                        }
                        Piece::Word { slot, is_reversed, images: None } => {
                            let between = if is_reversed {
                                self.shop.algebra.reversal(between)?
                            } else {
                                between
                            };
                            self.restrict(&mut case, slot, between.into())?
                        }
                        _ => return Err(Failure::NoMethod),
                    };
                    ways.extend(fits.then_some((to, case)));
                }
            }
        }
        Ok(ways
            .into_iter()
            .filter(|&(state, _)| table.is_final[state])
            .map(|(_, case)| case)
            .collect())
    }
}
