//! Solves a plain pattern. Pieces that conditions tie together are a group. A group with no piece of
//! another between its ends becomes one fixed piece, until only those are left.

use super::case::{Case, Cases, Compiler, Piece, Slot, Sort};
use super::linear::Constraint;
use super::splitting::Pattern;
use super::workshop::{Built, Failure, Shape};
use crate::base::OrderedSet;
use crate::grammar::Nonterminal;
use crate::language::counting::Relation;
use crate::set_builder::syntax::Morphism;

impl Compiler<'_> {
    pub(super) fn solved(&mut self, pieces: &[Piece], cases: Cases) -> Built<Shape> {
        let mut shapes = Vec::new();
        for case in cases {
            for pattern in self.plain_patterns(pieces, case)? {
                let mut cuts = pattern.cuts.clone();
                cuts.push(self.solved_pattern(pattern)?);
                shapes.push(self.shop.intersection(&cuts)?);
            }
        }
        self.shop.union(&shapes)
    }

    fn solved_pattern(&mut self, mut pattern: Pattern) -> Built<Shape> {
        let mut groups = groups(&pattern);
        self.shop.spend(groups.len().pow(2) * pattern.pieces.len())?;
        self.check_unplaced(&pattern)?;
        while !groups.is_empty() {
            let span = |group: &OrderedSet<Slot>| {
                let places = group.iter().flat_map(|&slot| pattern.places_of(slot));
                places.clone().min().unwrap_or(0)..places.max().map_or(0, |last| last + 1)
            };
            let is_innermost = |group: &OrderedSet<Slot>| {
                pattern.pieces[span(group)]
                    .iter()
                    .filter_map(Piece::slot)
                    .all(|slot| group.contains(&slot))
            };
            let group =
                groups.swap_remove(groups.iter().position(is_innermost).ok_or(Failure::NoMethod)?);
            let (span, case) = (span(&group), &pattern.case);
            let own = |all: &[Constraint]| {
                all.iter()
                    .filter(|it| it.sum.slots().any(|slot| group.contains(&slot)))
                    .cloned()
                    .collect()
            };
            let case = Case {
                constraints: own(&case.constraints),
                floors: own(&case.floors),
                ..case.clone()
            };
            let shape = self.solved_group(&pattern.pieces[span.clone()], &case)?;
            pattern.pieces.splice(span, [Piece::Fixed(shape)]);
        }
        self.joined(&pattern.pieces)
    }

    /// A word that is not in the pattern must surely have a value, and nothing may depend on which.
    pub(super) fn check_unplaced(&self, pattern: &Pattern) -> Built<()> {
        let is_unplaced =
            |slot: Slot| self.sorts[slot] != Sort::Number && pattern.places_of(slot).is_empty();
        let Case { domains, constraints, floors, .. } = &pattern.case;
        let is_measured =
            constraints.iter().chain(floors).flat_map(|it| it.sum.slots()).any(is_unplaced);
        let may_be_empty = |(&slot, &domain): (&Slot, &Shape)| {
            is_unplaced(slot) && (domain.regular().is_err() || domain == Shape::EMPTY)
        };
        if is_measured || domains.iter().any(may_be_empty) {
            Err(Failure::NoMethod)
        } else {
            Ok(())
        }
    }

    /// Of fixed pieces.
    fn joined(&mut self, pieces: &[Piece]) -> Built<Shape> {
        let shape = |piece: &Piece| {
            if let Piece::Fixed(shape) = *piece { Ok(shape) } else { Err(Failure::NoMethod) }
        };
        self.shop.concatenation(&pieces.iter().map(shape).collect::<Built<Vec<_>>>()?)
    }

    fn solved_group(&mut self, pieces: &[Piece], case: &Case) -> Built<Shape> {
        let is_free = case.constraints.is_empty() && case.floors.is_empty();
        match pieces {
            [Piece::Run(_, unit)] if is_free => self.shop.star(*unit),
            [Piece::Word { slot, is_reversed, images: None }] if is_free => {
                self.oriented(case.domain(*slot), *is_reversed)
            }
            [
                Piece::Word { slot, is_reversed, images },
                middle @ ..,
                Piece::Word { is_reversed: is_other, images: others, .. },
            ] if is_free && is_reversed != is_other => {
                let (domain, middle) =
                    (self.oriented(case.domain(*slot), *is_reversed)?, self.joined(middle)?);
                self.mirror(domain, middle, [images, others])
            }
            _ => {
                let slots: Vec<Slot> = pieces.iter().filter_map(Piece::slot).collect();
                let has_images =
                    pieces.iter().any(|piece| matches!(piece, Piece::Word { images: Some(_), .. }));
                if has_images || OrderedSet::from_iter(&slots).len() < slots.len() {
                    return Err(Failure::NoMethod);
                }
                // An automaton shows best that a group is regular, as with i + j even.
                let is_remainder = |it: &Constraint| matches!(it.relation, Relation::MultipleOf(_));
                if case.constraints.iter().all(is_remainder) {
                    return self.by_weights(pieces, case);
                }
                match self.by_runs(pieces, case) {
                    Err(Failure::NoMethod) => self.by_weights(pieces, case),
                    Ok(free @ Shape::Free(_)) if case.constraints.len() > 1 => Ok(self
                        .regular_by_weights(pieces, case)
                        .ok()
                        .flatten()
                        .map_or(free, Shape::from)),
                    result => result,
                }
            }
        }
    }

    pub(super) fn oriented(&mut self, shape: Shape, is_reversed: bool) -> Built<Shape> {
        if is_reversed { self.shop.reversal(shape) } else { Ok(shape) }
    }

    /// A word of the domain, the middle, and the word backward. There is a nonterminal for each state.
    fn mirror(
        &mut self,
        domain: Shape,
        middle: Shape,
        images: [&Option<Morphism>; 2],
    ) -> Built<Shape> {
        let table = self.shop.algebra.table(domain.regular()?).clone();
        let states: Vec<Nonterminal> = (0..table.size()).map(|_| self.shop.fresh()).collect();
        for (from, letter, to) in table.moves() {
            let image = |images: &Option<Morphism>| {
                images.as_ref().map_or(vec![letter], |it| it[letter].clone())
            };
            let [before, after] = [
                self.shop.algebra.word(&image(images[0]))?,
                self.shop.algebra.word(&image(images[1]))?,
            ];
            self.shop.add(states[from], &[before.into(), states[to].into(), after.into()])?;
        }
        for state in (0..table.size()).filter(|&state| table.is_final[state]) {
            self.shop.add(states[state], &[middle])?;
        }
        Ok(states[0].into())
    }
}

fn groups(pattern: &Pattern) -> Vec<OrderedSet<Slot>> {
    let alone = pattern.pieces.iter().filter_map(Piece::slot).map(|slot| vec![slot]);
    let tied = pattern.case.constraints.iter().map(|constraint| constraint.sum.slots().collect());
    let mut groups: Vec<OrderedSet<Slot>> = Vec::new();
    for slots in alone.chain(tied) {
        let (met, apart): (Vec<_>, _) =
            groups.into_iter().partition(|it| slots.iter().any(|slot| it.contains(slot)));
        groups = apart;
        groups.push(met.into_iter().flatten().chain(slots).collect());
    }
    groups
}
