//! A grammar for an automaton with one counter.
//!
//! Once each edge adds at most 1, a path that adds nothing in all is empty, or starts with an edge of
//! 0, or goes up and later comes down for the first time, or the other way round. With one state:
//!
//! ```text
//! a adds 1, and b takes 1      Z → aZbZ | bZaZ | ε
//! ```
//!
//! With more states, there is such a nonterminal for each pair. A path that adds t is t of these, each
//! followed by an edge up, and one more. Where the counter has a floor, no level part may go down first.

use super::workshop::{Built, Failure, Shape, Workshop};
use crate::base::OrderedMap;
use crate::grammar::Nonterminal;

/// A bit for each state.
type States = u128;

#[derive(Clone)]
pub struct Edge<Weight> {
    pub from: usize,
    pub label: Shape,
    pub to: usize,
    pub weight: Weight,
}

/// State 0 is the start, and the counter starts at 0.
#[derive(Default)]
pub struct Counter {
    pub size: usize,
    pub edges: Vec<Edge<i64>>,
    pub finals: Vec<usize>,
    /// Of the counter at the end. One of the two is given.
    pub least: Option<i64>,
    pub most: Option<i64>,
    /// The least that it may be on the way.
    pub floor: Option<i64>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Paths {
    /// Between two states, adding nothing.
    Level(usize, usize),
    /// From a state to a final one, adding the total, or more if it is open. With a floor, they go
    /// down by at most `depth`.
    Rest { from: usize, total: i64, is_open: bool, depth: Option<i64> },
}

impl Counter {
    pub fn shape(mut self, shop: &mut Workshop) -> Built<Shape> {
        if self.least.is_none() {
            self.edges.iter_mut().for_each(|edge| edge.weight = -edge.weight);
            (self.least, self.most) = (self.most.map(|most| -most), None);
        }
        let (least, depth) = (self.least.ok_or(Failure::NoMethod)?, self.floor.map(|floor| -floor));
        if depth.is_some_and(|depth| depth < 0) {
            return Ok(Shape::EMPTY);
        }
        if let Some(shape) = self.with_one_state(shop)? {
            return Ok(shape);
        }
        self.split_weights()?;
        let mut writer = Writer {
            levels: self.levels(shop)?,
            counter: &self,
            names: OrderedMap::default(),
            shop,
        };
        let (last, mut starts) =
            (self.most.unwrap_or(if depth.is_some() { least } else { least.max(0) }), Vec::new());
        for total in least..=last {
            writer.shop.spend(64)?;
            starts.push(writer.name(Paths::Rest {
                from: 0,
                total,
                is_open: self.most.is_none() && total == last,
                depth,
            }));
        }
        let mut next = 0;
        while let Some((&paths, &left)) = writer.names.get_index(next) {
            writer.add_rules(left, paths)?;
            next += 1;
        }
        shop.union(&starts)
    }

    /// The usual grammar, where one direction has only steps of 1: for twice as many b as a,
    /// Z → aZbZbZ | bZaZbZ | bZbZaZ | ε.
    fn with_one_state(&self, shop: &mut Workshop) -> Built<Option<Shape>> {
        const MAX_WEIGHT: i64 = 8;
        let is_light = |sign: &i64| {
            self.edges.iter().all(|edge| (-MAX_WEIGHT..=1).contains(&(sign * edge.weight)))
        };
        let light =
            [-1, 1].into_iter().take(if self.floor.is_some() { 1 } else { 2 }).find(is_light);
        let is_level = (self.least, self.most) == (Some(0), Some(0))
            && self.floor.is_none_or(|floor| floor == 0);
        let Some(light) = light.filter(|_| is_level && self.size == 1 && self.finals == [0]) else {
            return Ok(None);
        };
        let steps = self.edges.iter().filter(|edge| edge.weight == light).map(|edge| edge.label);
        let (step, level) = (shop.union(&Vec::from_iter(steps))?, shop.fresh());
        for edge in self.edges.iter().filter(|edge| edge.weight != light) {
            let count = edge.weight.unsigned_abs() as usize;
            for place in 0..=if self.floor.is_some() { 0 } else { count } {
                let side = (0..=count)
                    .flat_map(|at| [if at == place { edge.label } else { step }, level.into()]);
                shop.add(level, &Vec::from_iter(side))?;
            }
        }
        shop.add(level, &[]).map(|()| Some(level.into()))
    }

    fn split_weights(&mut self) -> Built<()> {
        let more: u64 =
            self.edges.iter().map(|edge| edge.weight.unsigned_abs().saturating_sub(1)).sum();
        if self.size as u64 + more > u64::from(States::BITS) {
            return Err(Failure::NoMethod);
        }
        for mut edge in std::mem::take(&mut self.edges) {
            while edge.weight.abs() > 1 {
                let step = edge.weight.signum();
                self.edges.push(Edge { to: self.size, weight: step, ..edge });
                edge = Edge {
                    from: self.size,
                    label: Shape::EPSILON,
                    weight: edge.weight - step,
                    ..edge
                };
                self.size += 1;
            }
            self.edges.push(edge);
        }
        Ok(())
    }

    /// The edges that a level path may start with, each with one that takes it back.
    fn pairs(&self) -> impl Iterator<Item = (&Edge<i64>, &Edge<i64>)> {
        let opens = |edge: &&Edge<i64>| edge.weight > 0 || edge.weight < 0 && self.floor.is_none();
        let closers = |first: &Edge<i64>| {
            let weight = -first.weight;
            self.edges.iter().filter(move |edge| edge.weight == weight)
        };
        self.edges
            .iter()
            .filter(opens)
            .flat_map(move |first| closers(first).map(move |second| (first, second)))
    }

    /// For each state, where level paths lead.
    fn levels(&self, shop: &mut Workshop) -> Built<Vec<States>> {
        let mut levels: Vec<States> = (0..self.size).map(|state| 1 << state).collect();
        loop {
            shop.spend(self.edges.len().pow(2))?;
            let before = levels.clone();
            self.edges
                .iter()
                .filter(|edge| edge.weight == 0)
                .for_each(|edge| levels[edge.from] |= levels[edge.to]);
            for (first, second) in self.pairs() {
                if levels[first.to] >> second.from & 1 == 1 {
                    levels[first.from] |= levels[second.to];
                }
            }
            if levels == before {
                return Ok(levels);
            }
        }
    }
}

struct Writer<'w> {
    counter: &'w Counter,
    levels: Vec<States>,
    names: OrderedMap<Paths, Nonterminal>,
    shop: &'w mut Workshop,
}

impl Writer<'_> {
    fn name(&mut self, paths: Paths) -> Shape {
        match paths {
            Paths::Level(from, to) if self.levels[from] >> to & 1 == 0 => Shape::EMPTY,
            _ => (*self.names.entry(paths).or_insert_with(|| self.shop.fresh())).into(),
        }
    }

    fn add_rules(&mut self, left: Nonterminal, paths: Paths) -> Built<()> {
        let counter = self.counter;
        self.shop.spend(counter.edges.len().pow(2) / 4)?;
        let mut sides = Vec::new();
        match paths {
            Paths::Level(from, to) => {
                for (first, second) in counter.pairs().filter(|(first, _)| first.from == from) {
                    let (inside, after) =
                        (Paths::Level(first.to, second.from), Paths::Level(second.to, to));
                    sides.push(vec![
                        first.label,
                        self.name(inside),
                        second.label,
                        self.name(after),
                    ]);
                }
                for edge in
                    counter.edges.iter().filter(|edge| edge.from == from && edge.weight == 0)
                {
                    sides.push(vec![edge.label, self.name(Paths::Level(edge.to, to))]);
                }
                sides.extend((from == to).then(Vec::new));
            }
            Paths::Rest { from, total, is_open, depth } => {
                if total == 0 || is_open && total < 0 {
                    sides.extend(
                        counter.finals.iter().map(|&to| vec![self.name(Paths::Level(from, to))]),
                    );
                }
                for edge in &counter.edges {
                    // With a floor, all steps down come before those up.
                    let (is_allowed, depth) = match edge.weight {
                        1 => (total > 0 || is_open, depth.map(|_| 0)),
                        -1 => (
                            depth.map_or(total < 0, |depth| depth > 0),
                            depth.map(|depth| depth - 1),
                        ),
                        _ => continue,
                    };
                    let total = if is_open && edge.weight == 1 {
                        (total - 1).max(0)
                    } else {
                        total - edge.weight
                    };
                    let level = self.name(Paths::Level(from, edge.from));
                    if is_allowed && level != Shape::EMPTY {
                        sides.push(vec![
                            level,
                            edge.label,
                            self.name(Paths::Rest { from: edge.to, total, is_open, depth }),
                        ]);
                    }
                }
            }
        }
        sides.iter().try_for_each(|side| self.shop.add(left, side))
    }
}
