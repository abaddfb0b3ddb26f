//! Sets of count vectors, as finite unions of "a base plus any multiples of some periods".

use rustc_hash::FxHashSet;

use crate::base::limits::{Budget, Limit};

pub const MAX_BLOCKS: usize = 8;

pub type Counts = [u32; MAX_BLOCKS];
pub const ZERO: Counts = [0; MAX_BLOCKS];

pub fn plus(mut sum: Counts, more: &Counts) -> Result<Counts, Limit> {
    for (count, &more) in sum.iter_mut().zip(more) {
        *count = count.checked_add(more).ok_or(Limit::Decision)?;
    }
    Ok(sum)
}

fn minus(mut rest: Counts, less: &Counts) -> Option<Counts> {
    for (count, &less) in rest.iter_mut().zip(less) {
        *count = count.checked_sub(less)?;
    }
    Some(rest)
}

/// Whether multiples of the periods add up to the counts.
pub fn is_sum(counts: Counts, periods: &[Counts], budget: &mut Budget) -> Result<bool, Limit> {
    let (mut seen, mut open) = (FxHashSet::default(), vec![counts]);
    while let Some(rest) = open.pop() {
        budget.spend(1 + periods.len())?;
        if rest == ZERO {
            return Ok(true);
        }
        open.extend(
            periods
                .iter()
                .filter_map(|period| minus(rest, period))
                .filter(|&smaller| seen.insert(smaller)),
        );
    }
    Ok(false)
}

#[derive(Clone, Debug)]
pub struct Linear {
    pub base: Counts,
    /// None is zero, or a sum of the others.
    pub periods: Vec<Counts>,
}

impl Linear {
    pub(super) fn new(
        base: Counts,
        mut all: Vec<Counts>,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        // The parts of a sum sort before it.
        all.sort_unstable();
        let mut periods = Vec::new();
        for period in all {
            if !is_sum(period, &periods, budget)? {
                periods.push(period);
            }
        }
        Ok(Self { base, periods })
    }

    /// A yes is certain, and a no is not.
    fn covers(&self, other: &Self, budget: &mut Budget) -> Result<bool, Limit> {
        budget.spend(1)?;
        let Some(offset) = minus(other.base, &self.base) else { return Ok(false) };
        for counts in other.periods.iter().copied().chain([offset]) {
            if !is_sum(counts, &self.periods, budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// This with its base one period lower, if `other` has all that is gained by that.
    fn lowered(&self, other: &Self, budget: &mut Budget) -> Result<Option<Self>, Limit> {
        for (at, period) in self.periods.iter().enumerate() {
            let Some(base) = minus(self.base, period) else { continue };
            let periods = [&self.periods[..at], &self.periods[at + 1..]].concat();
            if other.covers(&Self { base, periods }, budget)? {
                return Ok(Some(Self { base, periods: self.periods.clone() }));
            }
        }
        Ok(None)
    }
}

/// The default is the empty set.
#[derive(Clone, Debug, Default)]
pub struct Semilinear(Vec<Linear>);

impl Semilinear {
    pub fn only(base: Counts) -> Self {
        Self(vec![Linear { base, periods: Vec::new() }])
    }

    pub fn zero() -> Self {
        Self::only(ZERO)
    }

    /// Every vector with so many places.
    pub fn all(width: usize) -> Self {
        let unit = |place: usize| std::array::from_fn(|at| u32::from(at == place));
        Self(vec![Linear { base: ZERO, periods: (0..width).map(unit).collect() }])
    }

    /// The images of its members under a linear map.
    pub fn mapped(
        &self,
        map: impl Fn(&Counts) -> Counts,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let mut images = Self::default();
        for Linear { base, periods } in &self.0 {
            images.insert(
                Linear::new(map(base), periods.iter().map(&map).collect(), budget)?,
                budget,
            )?;
        }
        Ok(images)
    }

    /// A yes is certain, and a no is not.
    pub(super) fn covers(&self, other: &Self, budget: &mut Budget) -> bool {
        other.0.iter().all(|part| self.0.iter().any(|own| own.covers(part, budget) == Ok(true)))
    }

    pub fn parts(&self) -> &[Linear] {
        &self.0
    }

    pub fn union(mut self, other: &Self, budget: &mut Budget) -> Result<Self, Limit> {
        other.0.iter().try_for_each(|part| self.insert(part.clone(), budget))?;
        Ok(self)
    }

    /// Each member of this plus each of the other.
    pub fn sum(&self, other: &Self, budget: &mut Budget) -> Result<Self, Limit> {
        let mut sum = Self::default();
        for left in &self.0 {
            for right in &other.0 {
                let periods = [&left.periods[..], &right.periods].concat();
                sum.insert(Linear::new(plus(left.base, &right.base)?, periods, budget)?, budget)?;
            }
        }
        Ok(sum)
    }

    /// The sums of any number of members.
    pub fn star(&self, budget: &mut Budget) -> Result<Self, Limit> {
        let mut star = Self::zero();
        for part in &self.0 {
            let mut repeated = Self::zero();
            let periods = [&part.periods[..], &[part.base]].concat();
            repeated.insert(Linear::new(part.base, periods, budget)?, budget)?;
            star = star.sum(&repeated, budget)?;
        }
        Ok(star)
    }

    /// Joins parts where it can, or their number would soar under `sum` and `star`.
    pub(super) fn insert(&mut self, new: Linear, budget: &mut Budget) -> Result<(), Limit> {
        let mut pending = vec![new];
        'pending: while let Some(new) = pending.pop() {
            budget.spend(4)?;
            let mut at = 0;
            while let Some(known) = self.0.get(at) {
                if known.covers(&new, budget)? {
                    continue 'pending;
                } else if new.covers(known, budget)? {
                    self.0.swap_remove(at);
                } else if let Some(lower) = new.lowered(known, budget)? {
                    pending.push(lower);
                    continue 'pending;
                } else if let Some(lower) = known.lowered(&new, budget)? {
                    self.0.swap_remove(at);
                    pending.push(lower);
                } else {
                    at += 1;
                }
            }
            self.0.push(new);
        }
        Ok(())
    }
}
