//! The ways in which the conditions of a builder can hold, and the compiler that joins them.

use std::collections::BTreeMap;

use super::linear::Constraint;
pub use super::linear::Slot;
use super::workshop::{Built, Shape, Workshop};
use crate::base::bits::members;
use crate::set_builder::syntax::{Formula, Morphism, Variables};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Word,
    Run,
    Number,
}

/// A part of a pattern.
#[derive(Clone, Debug)]
pub enum Piece {
    Fixed(Shape),
    /// As many words of the unit as the slot says.
    Run(Slot, Shape),
    /// The word, reversed if so said, and then with each letter replaced by its image.
    Word {
        slot: Slot,
        is_reversed: bool,
        images: Option<Morphism>,
    },
}

impl Piece {
    pub fn word(slot: Slot) -> Self {
        Self::Word { slot, is_reversed: false, images: None }
    }

    pub fn slot(&self) -> Option<Slot> {
        match *self {
            Self::Fixed(_) => None,
            Self::Run(slot, _) | Self::Word { slot, .. } => Some(slot),
        }
    }
}

/// All of these hold.
#[derive(Clone, Debug, Default)]
pub struct Case {
    /// A word without an entry may be any.
    pub domains: BTreeMap<Slot, Shape>,
    pub constraints: Vec<Constraint>,
    /// Each holds for every prefix of its one word.
    pub floors: Vec<Constraint>,
    /// Each word is its pieces.
    pub splittings: Vec<(Slot, Vec<Piece>)>,
}

/// One of these holds.
pub type Cases = Vec<Case>;

pub fn always() -> Cases {
    vec![Case::default()]
}

impl Case {
    pub fn within(slot: Slot, domain: impl Into<Shape>) -> Cases {
        let domain = domain.into();
        let case = Self { domains: [(slot, domain)].into(), ..Self::default() };
        Vec::from_iter((domain != Shape::EMPTY).then_some(case))
    }

    pub fn split(slot: Slot, pieces: Vec<Piece>) -> Cases {
        vec![Self { splittings: vec![(slot, pieces)], ..Self::default() }]
    }

    pub fn domain(&self, slot: Slot) -> Shape {
        self.domains.get(&slot).copied().unwrap_or(Shape::ALL)
    }

    pub fn has_only_domains(&self) -> bool {
        self.constraints.is_empty() && self.floors.is_empty() && self.splittings.is_empty()
    }

    /// Its one slot, if all that it says is that this has a regular domain.
    fn sole_domain(&self) -> Option<(Slot, Shape)> {
        let (&slot, &domain) = self.domains.first_key_value()?;
        (self.has_only_domains() && self.domains.len() == 1 && domain.regular().is_ok())
            .then_some((slot, domain))
    }
}

pub struct Compiler<'c> {
    pub set: &'c Formula,
    pub shop: Workshop,
    /// For each of the set's variables, the slot that stands for it in the present scope.
    pub slots: Vec<Slot>,
    /// For each slot, what it stands for.
    pub sorts: Vec<Sort>,
}

impl<'c> Compiler<'c> {
    pub fn new(set: &'c Formula) -> Self {
        let shop = Workshop::new(set.alphabet.clone());
        Self { set, shop, slots: vec![0; set.is_word.len()], sorts: Vec::new() }
    }

    pub(super) fn slot(&mut self, sort: Sort) -> Slot {
        self.sorts.push(sort);
        self.sorts.len() - 1
    }

    /// Does the work with new slots for these variables.
    pub(super) fn in_scope<T>(
        &mut self,
        variables: Variables,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.slots.clone();
        for variable in members(variables) {
            self.slots[variable] =
                self.slot(if self.set.is_word[variable] { Sort::Word } else { Sort::Number });
        }
        let result = work(self);
        self.slots = outer;
        result
    }

    /// False if the word is left without a value.
    pub(super) fn restrict(&mut self, case: &mut Case, slot: Slot, domain: Shape) -> Built<bool> {
        let both = self.shop.intersection(&[case.domain(slot), domain])?;
        case.domains.insert(slot, both);
        Ok(both != Shape::EMPTY)
    }

    pub(super) fn both(&mut self, first: &Cases, second: &Cases) -> Built<Cases> {
        let mut cases = Vec::new();
        for one in first {
            'pairs: for other in second {
                let size =
                    |it: &Case| it.domains.len() + 4 * (it.constraints.len() + it.splittings.len());
                self.shop.spend(32 + 8 * (size(one) + size(other)))?;
                let mut case = one.clone();
                for (&slot, &domain) in &other.domains {
                    if !self.restrict(&mut case, slot, domain)? {
                        continue 'pairs;
                    }
                }
                case.constraints.extend_from_slice(&other.constraints);
                case.floors.extend_from_slice(&other.floors);
                case.splittings.extend_from_slice(&other.splittings);
                cases.push(case);
            }
        }
        Ok(cases)
    }

    pub(super) fn all(&mut self, parts: &[Cases]) -> Built<Cases> {
        parts.iter().try_fold(always(), |all, part| self.both(&all, part))
    }

    /// Regular conditions on the same word become one.
    pub(super) fn any(&mut self, parts: Vec<Cases>) -> Built<Cases> {
        let (mut domains, mut others): (BTreeMap<Slot, Shape>, Cases) = Default::default();
        for case in parts.into_iter().flatten() {
            match case.sole_domain() {
                Some((slot, domain)) => {
                    let known = domains.get(&slot).copied().unwrap_or(Shape::EMPTY);
                    domains.insert(slot, self.shop.union(&[known, domain])?);
                }
                None if case.has_only_domains() && case.domains.is_empty() => return Ok(always()),
                None => others.push(case),
            }
        }
        others.extend(domains.into_iter().flat_map(|(slot, domain)| Case::within(slot, domain)));
        Ok(others)
    }
}
