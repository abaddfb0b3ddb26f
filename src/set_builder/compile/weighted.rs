//! Solves a group as an automaton whose edges add to the sums of the constraints.
//!
//! A sum that can take only finitely many values that matter moves into the states: a remainder, a
//! sum whose cycles all go one way, or one that is kept between two floors. In #ab(w) = #ba(w), every
//! cycle adds 0, so that language is regular. One sum may be left over, for `counter`.

use std::hash::Hash;

use super::case::{Case, Compiler, Piece, Slot, Sort};
use super::counter::{Counter, Edge};
use super::linear::{Constraint, Measure};
use super::workshop::{Built, Failure, Shape};
use crate::automata::algebra::Regular;
use crate::base::limits::{Budget, Limit};
use crate::base::{OrderedMap, OrderedSet};
use crate::language::counting::Relation;
use crate::set_builder::syntax::Letter;

/// Floors that leave more states than this are taken to leave infinitely many.
const MAX_BAND: usize = 400;

/// State 0 is the start. An edge has a weight for each constraint, and then for each floor.
#[derive(Default)]
struct Machine {
    size: usize,
    edges: Vec<Edge<Vec<i64>>>,
    finals: Vec<usize>,
}

impl Machine {
    /// A new state that the final ones lead to, and the only final one.
    fn append(&mut self, label: Shape, width: usize) -> usize {
        let to = self.size;
        let onward = |&from: &usize| Edge { from, label, to, weight: vec![0; width] };
        self.edges.extend(self.finals.iter().map(onward));
        (self.size, self.finals) = (to + 1, vec![to]);
        to
    }

    /// With a memory in each state, which `after` may find to be a dead end. None past `maximum` states.
    fn with_memory<Memory: Clone + Hash + Eq>(
        &self,
        start: Memory,
        after: impl Fn(&Memory, &Edge<Vec<i64>>) -> Option<Memory>,
        is_met: impl Fn(&Memory) -> bool,
        (maximum, budget): (usize, &mut Budget),
    ) -> Result<Option<Self>, Limit> {
        let mut leaving = vec![Vec::new(); self.size];
        self.edges.iter().for_each(|edge| leaving[edge.from].push(edge));
        let (mut states, mut product) = (OrderedSet::from_iter([(0, start)]), Self::default());
        while let Some((state, memory)) = states.get_index(product.size).cloned() {
            budget.spend(self.finals.len() / 8 + 16 * leaving[state].len())?;
            product
                .finals
                .extend((self.finals.contains(&state) && is_met(&memory)).then_some(product.size));
            for &edge in &leaving[state] {
                let to = after(&memory, edge).map(|next| states.insert_full((edge.to, next)).0);
                product.edges.extend(to.map(|to| Edge { from: product.size, to, ..edge.clone() }));
            }
            product.size += 1;
            if product.size > maximum {
                return Ok(None);
            }
        }
        Ok(Some(product))
    }

    /// How far a path can lower a sum, times the sign. None if a cycle lowers it.
    fn deepest_fall(
        &self,
        sum: usize,
        sign: i64,
        budget: &mut Budget,
    ) -> Result<Option<i64>, Limit> {
        let mut falls = vec![0; self.size];
        for _ in 0..=self.size {
            budget.spend(self.edges.len() / 2)?;
            let mut is_settled = true;
            for edge in self.edges.iter().rev() {
                let fall = falls[edge.to] - sign * edge.weight[sum];
                is_settled &= fall <= falls[edge.from];
                falls[edge.from] = fall.max(falls[edge.from]);
            }
            if is_settled {
                return Ok(falls.into_iter().max());
            }
        }
        Ok(None)
    }

    /// With that constraint in its states, if they stay finite.
    fn meeting(
        &self,
        at: usize,
        constraint: &Constraint,
        budget: &mut Budget,
    ) -> Built<Option<Self>> {
        let (relation, mut limits) = (constraint.relation, None);
        if !matches!(relation, Relation::MultipleOf(_)) {
            // From beyond such a limit, the sum cannot come back to 0.
            let high = self.deepest_fall(at, 1, budget)?.map_or(i64::MAX, |fall| fall + 1);
            let low = self.deepest_fall(at, -1, budget)?.map_or(i64::MIN, |rise| -rise - 1);
            if (low, high) == (i64::MIN, i64::MAX) {
                return Ok(None);
            }
            limits = Some(low..high);
        }
        let after = |&value: &i64, edge: &Edge<Vec<i64>>| match (relation, &limits) {
            (Relation::MultipleOf(modulus), _) => {
                Some((value + edge.weight[at]).rem_euclid(modulus))
            }
            (_, Some(limits)) if value <= limits.start => None,
            (_, Some(limits)) if value >= limits.end => {
                (relation == Relation::NotNegative).then_some(limits.end)
            }
            _ => Some(value + edge.weight[at]),
        };
        let limit = (Limit::States.maximum(), budget);
        let product = self.with_memory(
            constraint.sum.constant,
            after,
            |&value| relation.holds(value),
            limit,
        )?;
        product.map(Some).ok_or(Limit::States.into())
    }
}

impl Compiler<'_> {
    /// None if a counter is needed.
    pub(super) fn regular_by_weights(
        &mut self,
        pieces: &[Piece],
        case: &Case,
    ) -> Built<Option<Regular>> {
        let (machine, open) = self.finite_part(pieces, case)?;
        open.is_empty().then(|| self.language_of(&machine)?.regular()).transpose()
    }

    pub(super) fn by_weights(&mut self, pieces: &[Piece], case: &Case) -> Built<Shape> {
        let (machine, open) = self.finite_part(pieces, case)?;
        // A floor is last, and sets the direction of the counter.
        let Some(&lead) = open.last() else { return self.language_of(&machine) };
        let (mut counter, all) =
            (Counter::default(), [&case.constraints[..], &case.floors].concat());
        for &at in &open {
            let is_like = |sign: &i64| {
                machine.edges.iter().all(|edge| edge.weight[at] == sign * edge.weight[lead])
            };
            let (sign, constant) =
                ([1, -1].into_iter().find(is_like).ok_or(Failure::NoMethod)?, all[at].sum.constant);
            let is_exact = all[at].relation == Relation::Zero;
            if at >= case.constraints.len() {
                let is_only_floor =
                    pieces.len() == 1 && counter.floor.replace(-constant).is_none() && sign == 1;
                is_only_floor.then_some(()).ok_or(Failure::NoMethod)?;
            }
            if sign == 1 || is_exact {
                counter.least = counter.least.max(Some(-sign * constant));
            }
            if sign == -1 || is_exact {
                counter.most = Some(counter.most.unwrap_or(i64::MAX).min(-sign * constant));
            }
        }
        let counted = |Edge { from, label, to, weight }: Edge<Vec<i64>>| Edge {
            from,
            label,
            to,
            weight: weight[lead],
        };
        counter.edges = machine.edges.into_iter().map(counted).collect();
        Counter { size: machine.size, finals: machine.finals, ..counter }.shape(&mut self.shop)
    }

    fn language_of(&mut self, machine: &Machine) -> Built<Shape> {
        let edges: Vec<_> =
            machine.edges.iter().map(|edge| (edge.from, edge.label, edge.to)).collect();
        self.shop.paths(machine.size, &edges, &machine.finals)
    }

    /// The automaton with all that fits into its states, and the positions of the other sums.
    fn finite_part(&mut self, pieces: &[Piece], case: &Case) -> Built<(Machine, Vec<usize>)> {
        let (count, all) = (case.constraints.len(), [&case.constraints[..], &case.floors].concat());
        let (mut machine, mut open) =
            (self.machine(pieces, case, &all)?, Vec::from_iter(0..all.len()));
        let budget = &mut self.shop.algebra.budget;
        if !case.floors.is_empty() {
            let is_forward = matches!(pieces, [Piece::Word { is_reversed: false, .. }]);
            is_forward.then_some(()).ok_or(Failure::NoMethod)?;
            let is_above = |heights: &Vec<i64>| heights.iter().all(|&height| height >= 0);
            let after = |heights: &Vec<i64>, edge: &Edge<Vec<i64>>| {
                let next = heights
                    .iter()
                    .zip(&edge.weight[count..])
                    .map(|(height, weight)| height + weight);
                Some(next.collect()).filter(|next| is_above(heights) && is_above(next))
            };
            let start = case.floors.iter().map(|floor| floor.sum.constant).collect();
            if let Some(band) =
                machine.with_memory(start, after, is_above, (MAX_BAND + machine.size, budget))?
            {
                (machine, open) = (band, Vec::from_iter(0..count));
            }
        }
        // One constraint can make another finite, so they are tried until none fits.
        let mut next = 0;
        while let Some(&at) = open.get(next).filter(|&&at| at < count) {
            next += 1;
            if let Some(product) = machine.meeting(at, &all[at], budget)? {
                open.retain(|&other| other != at);
                (machine, next) = (product, 0);
            }
        }
        Ok((machine, open))
    }

    fn machine(&mut self, pieces: &[Piece], case: &Case, sums: &[Constraint]) -> Built<Machine> {
        let numbers = sums
            .iter()
            .flat_map(|it| it.sum.slots())
            .filter(|&slot| self.sorts[slot] == Sort::Number);
        // A number that is left is a run of ε.
        let numbers =
            OrderedSet::from_iter(numbers).into_iter().map(|slot| Piece::Run(slot, Shape::EPSILON));
        let mut machine = Machine::default();
        for piece in pieces.iter().cloned().chain(numbers) {
            if machine.size == 0 || !matches!(piece, Piece::Fixed(_)) {
                machine.append(Shape::EPSILON, sums.len());
            }
            let state = machine.size - 1;
            match piece {
                Piece::Fixed(label) => _ = machine.append(label, sums.len()),
                Piece::Run(slot, label) => {
                    let weight = sums.iter().map(|it| it.sum.size_factor(slot)).collect();
                    machine.edges.push(Edge { from: state, label, to: state, weight });
                }
                Piece::Word { slot, is_reversed, .. } => {
                    let domain = self.oriented(case.domain(slot), is_reversed)?.regular()?;
                    self.add_word(&mut machine, (slot, domain, is_reversed), sums)?;
                }
            }
        }
        Ok(machine)
    }

    /// From the machine's last state on. A state remembers the longest start of a counted factor.
    fn add_word(
        &mut self,
        machine: &mut Machine,
        (slot, domain, is_reversed): (Slot, Regular, bool),
        sums: &[Constraint],
    ) -> Built<()> {
        // The sum, the factor that is counted, and its weight. Each letter ends an ε.
        let mut counted: Vec<(usize, Vec<Letter>, i64)> = Vec::new();
        for (at, constraint) in sums.iter().enumerate() {
            for ((_, measure), &weight) in
                constraint.sum.terms.iter().filter(|((own, _), _)| *own == slot)
            {
                match if is_reversed { measure.reversed() } else { measure.clone() } {
                    Measure::Size => counted.push((at, Vec::new(), weight)),
                    Measure::Count(factor) => counted.push((at, factor, weight)),
                    Measure::Value { .. } => return Err(Failure::NoMethod),
                }
            }
        }
        let is_start = |end: &[Letter]| {
            counted.iter().any(|(_, it, _)| it.len() > end.len() && it.starts_with(end))
        };
        let (table, first) = (self.shop.algebra.table(domain).clone(), machine.size - 1);
        let (mut states, mut next) = (OrderedSet::from_iter([(0, Vec::new())]), 0);
        machine.finals.clear();
        while let Some((state, memory)) = states.get_index(next).cloned() {
            self.shop.spend(self.shop.width() * (8 + counted.len()) * (1 + memory.len()))?;
            machine.finals.extend(table.is_final[state].then_some(first + next));
            let mut edges: OrderedMap<(usize, Vec<i64>), Vec<Letter>> = OrderedMap::default();
            for letter in (0..self.shop.width()).filter(|&it| !table.is_trap(table.step(state, it)))
            {
                let (read, mut weight) = ([&memory[..], &[letter]].concat(), vec![0; sums.len()]);
                counted
                    .iter()
                    .filter(|it| read.ends_with(&it.1))
                    .for_each(|&(at, _, more)| weight[at] += more);
                let kept = (0..read.len())
                    .map(|start| &read[start..])
                    .find(|end| is_start(end))
                    .unwrap_or_default();
                let to = states.insert_full((table.step(state, letter), kept.to_vec())).0;
                edges.entry((first + to, weight)).or_default().push(letter);
            }
            for ((to, weight), letters) in edges {
                let label = self.shop.algebra.letters(|letter| letters.contains(&letter))?.into();
                machine.edges.push(Edge { from: first + next, label, to, weight });
            }
            next += 1;
        }
        machine.size = first + states.len();
        Ok(())
    }
}
