//! Spreads a builder into the pieces of its pattern and the cases of its conditions.

use super::case::{Case, Cases, Compiler, Piece, Slot, Sort, always};
use super::linear::{Measure, Sum};
use super::workshop::{Built, Failure, Shape};
use crate::automata::algebra::Regular;
use crate::base::bits::members;
use crate::language::counting::Relation;
use crate::set_builder::syntax::{Builder, Condition, Number, Part, SomePart, Term};

/// A word with variables is written out for a constant exponent up to this.
const MAX_COPIES: usize = 16;

impl Compiler<'_> {
    pub(super) fn spread(&mut self, builder: &Builder) -> Built<(Vec<Piece>, Cases)> {
        self.in_scope(builder.variables, |this| {
            let mut cases = this.cases(&builder.condition, true)?;
            Ok((this.pieces(&builder.pattern, &mut cases)?, cases))
        })
    }

    /// Adds to `cases` what must hold of the new slots.
    pub(super) fn pieces(&mut self, term: &Term, cases: &mut Cases) -> Built<Vec<Piece>> {
        self.shop.spend(8)?;
        let (piece, more) = match term {
            _ if term.free() == 0 => return Ok(vec![Piece::Fixed(self.shape(term, true)?)]),
            Term::Variable(variable) => return Ok(vec![Piece::word(self.slots[*variable])]),
            Term::Concatenation(parts) => {
                return Ok(parts
                    .iter()
                    .map(|part| self.pieces(part, cases))
                    .collect::<Built<Vec<_>>>()?
                    .concat());
            }
            Term::Reverse(inner) => {
                let pieces = self.pieces(inner, cases)?;
                return self.reversed(pieces);
            }
            Term::Image(images, inner) => match self.pieces(inner, cases)?[..] {
                [Piece::Word { slot, is_reversed, images: None }] => {
                    return Ok(vec![Piece::Word {
                        slot,
                        is_reversed,
                        images: Some(images.clone()),
                    }]);
                }
                _ => return Err(Failure::NoMethod),
            },
            Term::Power(inner, exponent) if inner.free() != 0 => {
                let copies = self
                    .natural(exponent)?
                    .filter(|&it| it <= MAX_COPIES)
                    .ok_or(Failure::NoMethod)?;
                return Ok((0..copies)
                    .map(|_| self.pieces(inner, cases))
                    .collect::<Built<Vec<_>>>()?
                    .concat());
            }
            Term::Power(inner, exponent) => {
                let run = self.slot(Sort::Run);
                (Piece::Run(run, self.shape(inner, true)?), self.sized(exponent, run, [1, 0])?)
            }
            Term::Union(parts) => {
                let whole = self.slot(Sort::Word);
                let options =
                    parts.iter().map(|part| self.matching(whole, part)).collect::<Built<_>>()?;
                (Piece::word(whole), self.any(options)?)
            }
            _ => return Err(Failure::NoMethod),
        };
        *cases = self.both(cases, &more)?;
        Ok(vec![piece])
    }

    pub(super) fn reversed(&mut self, pieces: Vec<Piece>) -> Built<Vec<Piece>> {
        let reversed = |piece| {
            Ok(match piece {
                Piece::Fixed(shape) => Piece::Fixed(self.shop.reversal(shape)?),
                Piece::Run(slot, unit) => Piece::Run(slot, self.shop.reversal(unit)?),
                Piece::Word { slot, is_reversed, images } => {
                    let backward = |image: &Vec<usize>| image.iter().rev().copied().collect();
                    let images = images.map(|images| images.iter().map(backward).collect());
                    Piece::Word { slot, is_reversed: !is_reversed, images }
                }
            })
        };
        pieces.into_iter().rev().map(reversed).collect()
    }

    /// That the word is in the term.
    fn matching(&mut self, slot: Slot, term: &Term) -> Built<Cases> {
        if term.free() == 0 {
            return Ok(Case::within(slot, self.shape(term, true)?));
        }
        let mut cases = always();
        let pieces = self.pieces(term, &mut cases)?;
        self.both(&cases, &Case::split(slot, pieces))
    }

    /// Where the condition holds, or else where it fails.
    pub(super) fn cases(&mut self, condition: &Condition, is_positive: bool) -> Built<Cases> {
        self.shop.spend(8)?;
        match condition {
            Condition::Not(inner) => self.cases(inner, !is_positive),
            Condition::All(parts) | Condition::Any(parts) => {
                let each = parts
                    .iter()
                    .map(|part| self.cases(part, is_positive))
                    .collect::<Built<Vec<_>>>()?;
                if matches!(condition, Condition::All(_)) == is_positive {
                    self.all(&each)
                } else {
                    self.any(each)
                }
            }
            Condition::Compare(sides, comparator) => {
                self.comparison(sides, *comparator, is_positive)
            }
            Condition::In(sides) => self.membership(&sides[0], &sides[1], is_positive),
            Condition::Exists(variables, body) if is_positive => {
                self.in_scope(*variables, |this| this.cases(body, true))
            }
            Condition::Exists(..) => {
                let slot = self.only_word(condition)?;
                let cases = self.cases(condition, true)?;
                let language = self.solved(&[Piece::word(slot)], cases)?.regular()?;
                Ok(Case::within(slot, self.shop.algebra.complement(language)?))
            }
            Condition::SomePart(some) => self.with_part(some, is_positive),
            Condition::Prime(_) | Condition::Square(_) => Err(Failure::NoMethod),
        }
    }

    fn only_word(&self, condition: &Condition) -> Built<Slot> {
        match Vec::from_iter(members(condition.free()))[..] {
            [only] if self.set.is_word[only] => Ok(self.slots[only]),
            _ => Err(Failure::NoMethod),
        }
    }

    /// A variable's slot, and whether it stands reversed.
    pub(super) fn plain_word(&self, term: &Term) -> Option<(Slot, bool)> {
        match term {
            Term::Variable(variable) => Some((self.slots[*variable], false)),
            Term::Reverse(inner) => {
                self.plain_word(inner).map(|(slot, is_reversed)| (slot, !is_reversed))
            }
            _ => None,
        }
    }

    fn membership(&mut self, word: &Term, language: &Term, is_positive: bool) -> Built<Cases> {
        match (word, self.plain_word(word), self.plain_word(language)) {
            (Term::Reverse(inner), ..) => {
                self.membership(inner, &Term::Reverse(Box::new(language.clone())), is_positive)
            }
            (Term::LetterAt(..), ..) if language.free() != 0 && language.is_word() => {
                let is =
                    |term: &Term, letter| Condition::member(term.clone(), Term::Letter(letter));
                let both = |letter| Condition::All(vec![is(word, letter), is(language, letter)]);
                self.cases(&Condition::Any((0..self.shop.width()).map(both).collect()), is_positive)
            }
            (Term::LetterAt(inner, place), ..) => {
                self.with_letter_at(inner, place, language, is_positive)
            }
            (_, Some((slot, _)), _) if language.free() == 0 => {
                Ok(Case::within(slot, self.shape(language, is_positive)?))
            }
            (_, Some((slot, _)), Some((other, true))) if slot == other => {
                self.palindromes(slot, is_positive)
            }
            (_, Some((slot, _)), _) if is_positive => self.matching(slot, language),
            (_, Some((slot, _)), Some((other, is_reversed))) if slot != other => {
                self.different([slot, other], is_reversed, None)
            }
            (_, Some((slot, _)), _) => match self.as_part(language) {
                Some((part, (other, is_reversed))) if slot != other => {
                    self.different([slot, other], is_reversed, Some(part))
                }
                _ => Err(Failure::NoMethod),
            },
            _ => Err(Failure::NoMethod),
        }
    }

    /// The word that the language's words start or end with, if that is all that it says.
    fn as_part(&self, language: &Term) -> Option<(Part, (Slot, bool))> {
        let is_any =
            |term: &Term| matches!(term, Term::Star(inner) if matches!(**inner, Term::Alphabet));
        let Term::Concatenation(parts) = language else { return None };
        match &parts[..] {
            [word, any] if is_any(any) => Some((Part::Prefix, self.plain_word(word)?)),
            [any, word] if is_any(any) => Some((Part::Suffix, self.plain_word(word)?)),
            _ => None,
        }
    }

    fn with_letter_at(
        &mut self,
        word: &Term,
        place: &Number,
        letters: &Term,
        is_positive: bool,
    ) -> Built<Cases> {
        let Some((slot, false)) = self.plain_word(word) else { return Err(Failure::NoMethod) };
        let (any, wanted) = (self.shape(&Term::Alphabet, true)?, self.shape(letters, true)?);
        let letter = self.shop.intersection(&[any, wanted])?;
        if place.free() != 0 && is_positive {
            let [before, after] = [(); 2].map(|()| self.slot(Sort::Word));
            let places = [self.sized(place, before, [1, 1])?, self.sized(place, after, [-1, 1])?];
            let split = Case::split(
                slot,
                vec![Piece::word(before), Piece::Fixed(letter), Piece::word(after)],
            );
            return self.both(&places.concat(), &split);
        }
        let language = match self.constant(place)?.filter(|&place| place != 0) {
            Some(place) => {
                let mut factors =
                    [self.shop.power(any, place.unsigned_abs() as usize - 1)?, letter, Shape::ALL];
                if place < 0 {
                    factors.reverse();
                }
                self.shop.concatenation(&factors)?.regular()?
            }
            None => Regular::EMPTY,
        };
        Ok(Case::within(
            slot,
            if is_positive { language } else { self.shop.algebra.complement(language)? },
        ))
    }

    /// For each letter, that letter and any other.
    fn unlike_letters(&mut self) -> Built<Vec<[Piece; 2]>> {
        let algebra = &mut self.shop.algebra;
        let pair = |letter| {
            Ok([algebra.word(&[letter])?, algebra.letters(|it| it != letter)?]
                .map(|it| Piece::Fixed(it.into())))
        };
        (0..self.set.alphabet.len()).map(pair).collect()
    }

    pub(super) fn as_long(first: Slot, second: Slot) -> Built<Sum> {
        Sum::combined(&[(1, &Sum::of(first, Measure::Size)), (-1, &Sum::of(second, Measure::Size))])
    }

    fn palindromes(&mut self, slot: Slot, is_positive: bool) -> Built<Cases> {
        let [head, middle, tail] = [(); 3].map(|()| self.slot(Sort::Word));
        if is_positive {
            let any = self.shape(&Term::Alphabet, true)?;
            let centre = Piece::Fixed(self.shop.union(&[any, Shape::EPSILON])?);
            let mirrored = Piece::Word { slot: head, is_reversed: true, images: None };
            return Ok(Case::split(slot, vec![Piece::word(head), centre, mirrored]));
        }
        // Two letters differ that are equally far from the ends.
        let mut centres = Vec::new();
        for pair in self.unlike_letters()? {
            if let [Piece::Fixed(first), Piece::Fixed(last)] = pair {
                centres.push(self.shop.concatenation(&[first, Shape::ALL, last])?);
            }
        }
        let parts = [
            Case::within(middle, self.shop.union(&centres)?),
            self.constrained(vec![Self::as_long(head, tail)?.is(Relation::Zero)])?,
            Case::split(slot, [head, middle, tail].map(Piece::word).into()),
        ];
        self.all(&parts)
    }

    /// The second word, which may be read backward, is not the first, or not that part of it. Their
    /// lengths do not fit, or they differ in a letter.
    pub(super) fn different(
        &mut self,
        [first, second]: [Slot; 2],
        is_reversed: bool,
        part: Option<Part>,
    ) -> Built<Cases> {
        let fitting = if part.is_some() { Relation::NotNegative } else { Relation::Zero };
        let unequal = Self::as_long(first, second)?.is(fitting).opposites()?;
        let is_from_end = part == Some(Part::Suffix);
        let mut options =
            unequal.into_iter().map(|it| self.constrained(vec![it])).collect::<Built<Vec<_>>>()?;
        for [letter, other] in self.unlike_letters()? {
            let [head, tail, other_head, other_tail] = [(); 4].map(|()| self.slot(Sort::Word));
            let own = if is_from_end { tail } else { head };
            let beside = if is_reversed != is_from_end { other_tail } else { other_head };
            let parts = [
                self.constrained(vec![Self::as_long(own, beside)?.is(Relation::Zero)])?,
                Case::split(first, vec![Piece::word(head), letter, Piece::word(tail)]),
                Case::split(second, vec![Piece::word(other_head), other, Piece::word(other_tail)]),
            ];
            options.push(self.all(&parts)?);
        }
        self.any(options)
    }

    fn with_part(&mut self, some: &SomePart, is_positive: bool) -> Built<Cases> {
        let (Some((slot, false)), 0) =
            (self.plain_word(&some.word), some.body.free() & !(1 << some.variable))
        else {
            return Err(Failure::NoMethod);
        };
        let (part, [holds, fails]) = self.in_scope(1 << some.variable, |this| {
            (this.slots[some.variable], [true, false].map(|it| this.cases(&some.body, it)))
        });
        let holds = holds?;
        if is_positive || holds.iter().all(Case::has_only_domains) {
            let language = self.solved(&[Piece::word(part)], holds)?;
            let any = |is_there: bool| if is_there { Shape::ALL } else { Shape::EPSILON };
            let words = self.shop.concatenation(&[
                any(some.part != Part::Prefix),
                language,
                any(some.part != Part::Suffix),
            ])?;
            let domain = if is_positive {
                words
            } else {
                self.shop.algebra.complement(words.regular()?)?.into()
            };
            return Ok(Case::within(slot, domain));
        }
        let [Case { domains, constraints, floors, splittings }] = &fails?[..] else {
            return Err(Failure::NoMethod);
        };
        let is_plain = domains.is_empty()
            && floors.is_empty()
            && splittings.is_empty()
            && some.part != Part::Factor;
        let is_backward = some.part == Part::Suffix;
        let mut case = Case::default();
        for constraint in constraints {
            if !is_plain
                || constraint.relation != Relation::NotNegative
                || constraint.sum.slots().any(|it| it != part)
            {
                return Err(Failure::NoMethod);
            }
            let of_whole = |((_, measure), &factor): (&(Slot, Measure), &i64)| {
                ((slot, if is_backward { measure.reversed() } else { measure.clone() }), factor)
            };
            let terms = constraint.sum.terms.iter().map(of_whole).collect();
            case.floors
                .push(Sum { terms, constant: constraint.sum.constant }.is(Relation::NotNegative));
        }
        if is_backward {
            let backward = self.solved(&[Piece::word(slot)], vec![case])?;
            return Ok(Case::within(slot, self.shop.reversal(backward)?));
        }
        if is_plain { Ok(vec![case]) } else { Err(Failure::NoMethod) }
    }
}
