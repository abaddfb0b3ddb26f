//! The goals of a search, the steps found for them so far, and what rests on what.

use super::checker::{Case, Lemma, Step};
use super::oracle::{Id, Oracle};
use crate::base::{OrderedMap, OrderedSet};

#[derive(Default)]
pub struct Goal {
    /// It names goals by their positions. The number is when it was found.
    pub step: Option<(usize, Step)>,
    /// Whether the oracle denies it, which holds for good.
    pub is_false: bool,
    pub is_given_up: bool,
    pub is_under_way: bool,
    /// It was tried in vain with any less effort than this.
    pub effort_needed: usize,
    /// The goals whose steps used it, and whether as an earlier lemma.
    users: Vec<(usize, bool)>,
}

#[derive(Default)]
pub struct Goals {
    pub all: OrderedMap<(Id, Id), Goal>,
    steps_found: usize,
}

/// The lemmas that a step names, and whether each has to come before it.
fn uses(step: &mut Step) -> Vec<(&mut usize, bool)> {
    match step {
        Step::Same | Step::Rule(_) => Vec::new(),
        Step::Chain(links) => links.iter_mut().map(|it| (it, true)).collect(),
        Step::Split(parts) => parts.iter_mut().map(|it| (it, false)).collect(),
        Step::Cases(_, cases) => cases
            .iter_mut()
            .flat_map(|case| match case {
                Case::By(lemma) => vec![(lemma, true)],
                Case::Absorbed(_, sides) => {
                    sides.iter_mut().flatten().map(|it| (it, false)).collect()
                }
            })
            .collect(),
    }
}

impl Goals {
    /// A goal keeps its first step, so that every step is later than those that it needs.
    pub fn record(&mut self, goal: usize, mut step: Step) {
        if self.all[goal].step.is_none() {
            uses(&mut step)
                .into_iter()
                .for_each(|(used, is_earlier)| self.all[*used].users.push((goal, is_earlier)));
            self.steps_found += 1;
            self.all[goal].step = Some((self.steps_found, step));
        }
    }

    /// Takes back every step that assumed the goal, and every step that needed one of those.
    pub fn give_up(&mut self, goal: usize) {
        self.all[goal].is_given_up = true;
        let mut pending: Vec<(usize, usize)> =
            self.all[goal].users.drain(..).map(|it| (it.0, goal)).collect();
        while let Some((user, used)) = pending.pop() {
            let goal = &mut self.all[user];
            if goal.step.take_if(|it| uses(&mut it.1).iter().any(|it| *it.0 == used)).is_some() {
                pending.extend(goal.users.iter().filter(|it| it.1).map(|it| (it.0, user)));
            }
        }
    }

    /// The goals that the root rests on, the nearest first. Those without a step are open.
    pub fn needed(&mut self, root: usize) -> OrderedSet<usize> {
        let (mut needed, mut next) = (OrderedSet::from_iter([root]), 0);
        while let Some(&goal) = needed.get_index(next) {
            needed.extend(
                self.all[goal].step.iter_mut().flat_map(|it| uses(&mut it.1)).map(|it| *it.0),
            );
            next += 1;
        }
        needed
    }

    /// Appends the lemmas that the root rests on, in the order in which they were found.
    pub fn write_out(&mut self, root: usize, oracle: &Oracle, lemmas: &mut Vec<Lemma>) {
        let (mut needed, first) = (self.needed(root), lemmas.len());
        needed.sort_by_key(|&it| self.all[it].step.as_ref().map(|it| it.0));
        for (&(smaller, larger), goal) in needed.iter().filter_map(|&it| self.all.get_index(it)) {
            let mut step = goal.step.clone().map_or(Step::Same, |it| it.1);
            uses(&mut step)
                .into_iter()
                .for_each(|it| *it.0 = first + needed.get_index_of(it.0).unwrap_or(0));
            lemmas.push(Lemma {
                smaller: oracle.form(smaller).clone(),
                larger: oracle.form(larger).clone(),
                step,
            });
        }
    }
}

impl Lemma {
    /// The lemmas that it uses on proper parts of words.
    pub fn assumptions(&self) -> Vec<usize> {
        uses(&mut self.step.clone()).into_iter().filter(|it| !it.1).map(|it| *it.0).collect()
    }
}
