//! The complement of a builder whose pattern splits each word in at most one way. A word is outside
//! if it does not fit the pattern, or fits it and fails a condition:
//!
//! ```text
//! not { aⁿbⁿ }      is  not a*b*,  or  { aⁱbʲ | i ≠ j }
//! not { x c x }     is  not {a,b}* c {a,b}*,  or  { x c y | x ≠ y }
//! not { x xᴿ }      is  of odd length,  or  { x yᴿ | |x| = |y|, x ≠ y }
//! ```
//!
//! In the last, it is the length of a word that says where it splits.

use super::case::{Case, Cases, Compiler, Piece, Slot, Sort, always};
use super::linear::without_numbers;
use super::workshop::{Built, Failure, Shape};
use crate::automata::algebra::Regular;
use crate::base::bits::members;
use crate::language::counting::Relation;
use crate::set_builder::syntax::{Builder, Condition, Term};

impl Compiler<'_> {
    pub(super) fn complement_of(&mut self, builder: &Builder) -> Built<Shape> {
        self.in_scope(builder.variables, |this| this.outside(builder))
    }

    fn outside(&mut self, builder: &Builder) -> Built<Shape> {
        let (mut domains, mut rest) = (Case::default(), Vec::new());
        for condition in builder.condition.conjuncts() {
            match self.regular_domain(condition) {
                Some((slot, domain)) => _ = self.restrict(&mut domains, slot, domain)?,
                None => rest.push(condition.clone()),
            }
        }
        let (rest, mut sizes) = (Condition::All(rest), always());
        let mut pieces = self.pieces(&builder.pattern, &mut sizes)?;
        let unplaced = builder.condition.free() & !builder.pattern.free();
        if members(unplaced).any(|variable| self.set.is_word[variable]) {
            return Err(Failure::NoMethod);
        }
        let has_numbers = unplaced != 0
            || !matches!(&sizes[..], [only] if only.has_only_domains() && only.domains.is_empty());
        let mut failures = vec![if has_numbers {
            let holds = self.cases(&rest, true)?;
            let holds = self.both(&holds, &sizes)?;
            self.opposite(holds)?
        } else {
            self.cases(&rest, false)?
        }];
        let mut copies = Vec::new();
        for at in 0..pieces.len() {
            let (earlier, later) = pieces.split_at_mut(at);
            if let Piece::Word { slot, .. } = &mut later[0]
                && earlier.iter().any(|it| it.slot() == Some(*slot))
            {
                let (original, copy) = (*slot, self.slot(Sort::Word));
                domains.domains.insert(copy, domains.domain(original));
                failures.push(self.different([original, copy], false, None)?);
                copies.push([original, copy]);
                *slot = copy;
            }
        }
        let (fitting, splits) = match self.unambiguous(&pieces, &domains) {
            Err(Failure::NoMethod) => {
                self.split_by_length(&mut pieces, &domains, &copies, &mut failures)?
            }
            fitting => (fitting?, vec![domains]),
        };
        let failures = self.any(failures)?;
        let failures = self.both(&splits, &failures)?;
        let parts =
            [self.solved(&pieces, failures)?, self.shop.algebra.complement(fitting)?.into()];
        self.shop.union(&parts)
    }

    /// For copies of one word among fixed pieces of one length each. Gives the words of a fitting
    /// length, and how they split. That a piece is outside its language becomes one more failure.
    fn split_by_length(
        &mut self,
        pieces: &mut [Piece],
        domains: &Case,
        copies: &[[Slot; 2]],
        failures: &mut Vec<Cases>,
    ) -> Built<(Regular, Cases)> {
        let &[original, _] = copies.first().ok_or(Failure::NoMethod)?;
        let (any, mut splits, mut fixed) =
            (self.shape(&Term::Alphabet, true)?, Vec::new(), Vec::new());
        let mut languages = vec![(original, domains.domain(original))];
        for piece in pieces {
            match *piece {
                Piece::Word { slot, images: None, .. } if slot == original => {}
                Piece::Word { slot, images: None, .. } if copies.contains(&[original, slot]) => {
                    splits.push(
                        self.constrained(vec![Self::as_long(original, slot)?.is(Relation::Zero)])?,
                    )
                }
                Piece::Fixed(shape) => {
                    let length = self
                        .shop
                        .algebra
                        .table(shape.regular()?)
                        .only_length()
                        .ok_or(Failure::NoMethod)?;
                    let (slot, as_long) = (self.slot(Sort::Word), self.shop.power(any, length)?);
                    splits.push(Case::within(slot, as_long));
                    fixed.push(as_long);
                    languages.push((slot, shape));
                    *piece = Piece::word(slot);
                }
                _ => return Err(Failure::NoMethod),
            }
        }
        for (slot, language) in languages {
            failures.push(Case::within(slot, self.shop.algebra.complement(language.regular()?)?));
        }
        let round = self.shop.power(any, 1 + copies.len())?;
        fixed.push(self.shop.star(round)?);
        Ok((self.shop.concatenation(&fixed)?.regular()?, self.all(&splits)?))
    }

    fn regular_domain(&mut self, condition: &Condition) -> Option<(Slot, Shape)> {
        let Condition::In(sides) = condition else { return None };
        let [Term::Variable(variable), language] = &**sides else { return None };
        let domain = (language.free() == 0).then(|| self.shape(language, true).ok())??;
        domain.regular().is_ok().then_some((self.slots[*variable], domain))
    }

    /// Where none of the cases holds, for any values of its numbers.
    fn opposite(&mut self, cases: Cases) -> Built<Cases> {
        let mut each = Vec::new();
        for Case { domains, constraints, floors, splittings } in cases {
            let is_number = |slot: Slot| self.sorts[slot] == Sort::Number;
            let constraints = without_numbers(constraints, &is_number)?;
            let has_numbers = constraints.iter().flat_map(|it| it.sum.slots()).any(is_number);
            if has_numbers || !floors.is_empty() || !splittings.is_empty() {
                return Err(Failure::NoMethod);
            }
            let mut options = Vec::new();
            for constraint in constraints {
                for opposite in constraint.opposites()? {
                    options.push(self.constrained(vec![opposite])?);
                }
            }
            for (slot, domain) in domains {
                options.push(Case::within(slot, self.shop.algebra.complement(domain.regular()?)?));
            }
            each.push(self.any(options)?);
        }
        self.all(&each)
    }

    /// The words that fit the pieces, if none does so in two ways.
    fn unambiguous(&mut self, pieces: &[Piece], domains: &Case) -> Built<Regular> {
        let mut fitting = Regular::EPSILON;
        for piece in pieces {
            let language = match *piece {
                Piece::Fixed(shape) => shape.regular()?,
                Piece::Word { slot, is_reversed, images: None } => {
                    self.oriented(domains.domain(slot), is_reversed)?.regular()?
                }
                Piece::Run(_, unit) => {
                    let (unit, star) = (unit.regular()?, self.shop.star(unit)?.regular()?);
                    if self.shop.algebra.has_epsilon(unit) || self.is_ambiguous(unit, star)? {
                        return Err(Failure::NoMethod);
                    }
                    star
                }
                Piece::Word { .. } => return Err(Failure::NoMethod),
            };
            if self.is_ambiguous(fitting, language)? {
                return Err(Failure::NoMethod);
            }
            fitting = self.shop.algebra.concatenation(&[fitting, language])?;
        }
        Ok(fitting)
    }

    /// Whether some word other than ε can both end a word of the first and start one of the second.
    fn is_ambiguous(&mut self, first: Regular, second: Regular) -> Built<bool> {
        let backward = self.shop.algebra.reversal(second)?;
        let (endings, beginnings) = (self.extensions(first)?, self.extensions(backward)?);
        let algebra = &mut self.shop.algebra;
        let beginnings = algebra.reversal(beginnings)?;
        let shared = algebra.intersection(endings, beginnings)?;
        Ok(!algebra.is_within(shared, Regular::EPSILON)?)
    }

    /// What can be put after a word of the language to give another.
    fn extensions(&mut self, language: Regular) -> Built<Regular> {
        let (algebra, mut all) = (&mut self.shop.algebra, Regular::EMPTY);
        let table = algebra.table(language).clone();
        for start in (0..table.size()).filter(|&state| table.is_final[state]) {
            let onward = algebra.machine(
                start,
                |&at, letter| table.step(at, letter),
                |&at| table.is_final[at],
            )?;
            all = algebra.union(all, onward)?;
        }
        Ok(all)
    }
}
