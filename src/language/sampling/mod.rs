//! Looks among the long words of a grammar for one that a parser treats in a wanted way: one that
//! another grammar rejects, say. Enumeration ends long before such words.
//!
//! Trees are drawn by the plans of `plans`: round each cycle of rules several times, through each
//! pair of rules that can meet, and at random through each rule. A tree that passes the test is then
//! shrunk, by putting smaller subtrees in the place of larger ones for as long as it still passes.
//!
//! Take L → x | xL beside L → x | xx, deep inside two large grammars. No rule alone shows the
//! difference. Going round L → xL twice gives xxx in its shortest context, which the second rejects.
//!
//! There are O(rules²) plans, and a word costs one parse. Each family of plans has an equal share of
//! the budget. The seed is fixed, so the same grammars always get the same words.
//!
//! Sources: Purdom, "A sentence generator for testing parsers" (1972), and for the pairs Lämmel,
//! "Grammar testing" (2001).

mod plans;

use std::ops::Range;

use plans::{Plan, Planner};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::derivation::Derivation;
use super::earley::Parser;
use crate::base::word::Word;
use crate::grammar::{Grammar, Nonterminal, Symbol};

/// Parsing is cubic, so longer words are not tried.
const MAX_LENGTH: usize = 300;
const MAX_TREE_SIZE: usize = 5_000;
/// Shrinking has a budget of its own, so that a word found with the last step is still made short.
const SHRINKING_STEPS: usize = 2_000_000;

/// Gets the tree that was drawn, and the parser's own tree for its word if it has one.
pub type Test<'t> = &'t dyn Fn(&Derivation, Option<&Derivation>) -> bool;

pub struct Sample {
    pub word: Word,
    pub drawn: Derivation,
    pub parsed: Option<Derivation>,
}

pub struct Sampler<'g> {
    planner: Planner<'g>,
    /// Words up to this length are known not to pass.
    checked: usize,
    steps: usize,
}

/// A nonterminal that is still to be expanded.
#[derive(Clone, Copy)]
enum Slot {
    /// So far along the plan's path.
    Planned(usize),
    With(usize),
    Free(Nonterminal),
}

impl<'g> Sampler<'g> {
    pub fn new(grammar: &'g Grammar, checked: usize, steps: usize) -> Self {
        Self { planner: Planner::new(grammar), checked, steps }
    }

    /// A word of the sampler's grammar that passes the test when it is parsed by `other`.
    pub fn find(&self, other: &Grammar, test: Test) -> Option<Sample> {
        let (mut parser, mut rng) = (Parser::new(other), ChaCha8Rng::seed_from_u64(0));
        parser.budget.tighten(self.steps);
        let families = self.planner.families();
        let share = self.steps / families.len();
        for (number, family) in (1..).zip(families) {
            for plan in family {
                if parser.budget.spent() > number * share {
                    break;
                }
                let tree = self.draw(&plan, &mut rng);
                let planning = self.planner.grammar.rules().len() / 8 + plan.path.len();
                parser
                    .budget
                    .spend(planning + tree.as_ref().map_or(MAX_TREE_SIZE, Vec::len))
                    .ok()?;
                if let Some(sample) = tree.and_then(|tree| self.tried(tree, &mut parser, test)) {
                    return Some(self.shrunk(sample, other, test));
                }
            }
        }
        None
    }

    /// Some of the words that `find` would try, from each family of plans.
    pub fn words(&self, per_family: usize) -> Vec<Word> {
        self.drawn(self.planner.families().into_iter().flat_map(|plans| plans.take(per_family)))
    }

    /// A few words with long runs: half go round one cycle, and half are drawn at random.
    pub fn pumped_words(&self, count: usize) -> Vec<Word> {
        let [repetitions, _, random, _] = self.planner.families();
        let random = random.map(|plan| Plan { size: 24, ..plan });
        self.drawn(repetitions.skip(2).step_by(5).take(count / 2).chain(random.take(count / 2)))
    }

    fn drawn(&self, plans: impl Iterator<Item = Plan>) -> Vec<Word> {
        let (grammar, mut rng) = (self.planner.grammar, ChaCha8Rng::seed_from_u64(0));
        let word = |plan: Plan| {
            let rules = self.draw(&plan, &mut rng)?;
            Some(Derivation { start: grammar.rules()[*rules.first()?].left, rules }.word(grammar))
        };
        plans.filter_map(word).filter(|word| word.len() <= MAX_LENGTH).collect()
    }

    fn tried(&self, rules: Vec<usize>, parser: &mut Parser, test: Test) -> Option<Sample> {
        let grammar = self.planner.grammar;
        let drawn = Derivation { start: grammar.rules()[*rules.first()?].left, rules };
        let word = drawn.word(grammar);
        if word.len() <= self.checked || word.len() > MAX_LENGTH {
            return None;
        }
        let parsed = parser.parse(&word).ok()?.ok();
        test(&drawn, parsed.as_ref()).then_some(Sample { word, drawn, parsed })
    }

    /// The rules in preorder. None if they are too many.
    fn draw(&self, plan: &Plan, rng: &mut ChaCha8Rng) -> Option<Vec<usize>> {
        let (rules, mut tree) = (self.planner.grammar.rules(), Vec::new());
        let (mut open, mut nodes) = (vec![(Slot::Planned(0), plan.size)], 0);
        while let Some((slot, mut size)) = open.pop() {
            let (rule, onward) = match slot {
                Slot::Planned(depth) => match plan.path.get(depth) {
                    Some(&(rule, position)) => (rule, vec![(position, Slot::Planned(depth + 1))]),
                    None => {
                        let fixed = plan.children.iter().map(|&(at, rule)| (at, Slot::With(rule)));
                        (plan.rule, fixed.collect())
                    }
                },
                Slot::With(rule) => (rule, Vec::new()),
                Slot::Free(left) => (self.random_rule(left, &mut size, rng), Vec::new()),
            };
            tree.push(rule);
            nodes += 1 + rules[rule].right.len();
            if nodes > MAX_TREE_SIZE {
                return None;
            }
            let mut waiting = rules[rule].nonterminals().count();
            for (position, symbol) in rules[rule].right.iter().enumerate().rev() {
                let Symbol::Nonterminal(inner) = *symbol else { continue };
                let fixed = onward.iter().find(|(at, _)| *at == position);
                // Each child gets its fair share on average, and the first gets what is left.
                let own = match waiting {
                    1 => size,
                    _ => rng.random_range(0..=(2 * size / waiting) as u32) as usize,
                };
                (size, waiting) = (size - own, waiting - 1);
                open.push((fixed.map_or(Slot::Free(inner), |&(_, slot)| slot), own));
            }
        }
        Some(tree)
    }

    /// Takes from `size` what the rule adds to the shortest word, and one more so that cycles end.
    fn random_rule(&self, left: Nonterminal, size: &mut usize, rng: &mut ChaCha8Rng) -> usize {
        let Planner { grammar, lengths, rules_by_left } = &self.planner;
        if *size == 0 {
            return lengths.shortest_rule(left);
        }
        let own = &rules_by_left[left.index()];
        let mut any = || own[rng.random_range(0..own.len() as u32) as usize];
        // While there is room, a rule that ends the tree has to come up three times to be taken.
        let goes_on = |rule: &usize| grammar.rules()[*rule].nonterminals().next().is_some();
        let rule = [any(), any()].into_iter().find(goes_on).unwrap_or_else(any);
        let added = lengths.shortest_of(&grammar.rules()[rule].right) - lengths.shortest(left);
        *size = size.saturating_sub(added.max(1));
        rule
    }

    fn shrunk(&self, mut sample: Sample, other: &Grammar, test: Test) -> Sample {
        let mut parser = Parser::new(other);
        parser.budget.tighten(SHRINKING_STEPS);
        let mut at = 0;
        while at < sample.drawn.rules.len() {
            let tree = &sample.drawn.rules;
            let (outer, replacements) = self.smaller_subtrees(&sample.drawn, at);
            let mut smaller = None;
            for new in replacements {
                if parser.budget.spend(tree.len()).is_err() {
                    return sample;
                }
                let rules = [&tree[..outer.start], &new, &tree[outer.end..]].concat();
                smaller = self.tried(rules, &mut parser, test);
                smaller.take_if(|found| found.word.len() >= sample.word.len());
                if smaller.is_some() {
                    break;
                }
            }
            match smaller {
                Some(found) => sample = found,
                None => at += 1,
            }
        }
        sample
    }

    /// The subtree at a position, and what may replace it: the shortest one for its nonterminal,
    /// and then those inside it with that same nonterminal, the innermost first.
    fn smaller_subtrees(&self, tree: &Derivation, at: usize) -> (Range<usize>, Vec<Vec<usize>>) {
        let Planner { grammar, lengths, .. } = &self.planner;
        let (ends, left) =
            (tree.subtree_ends(grammar), |at: usize| grammar.rules()[tree.rules[at]].left);
        let rule = lengths.shortest_rule(left(at));
        let shortest = Plan { path: Vec::new(), rule, children: Vec::new(), size: 0 };
        let inner = (at + 1..ends[at]).rev().filter(|&inner| left(inner) == left(at));
        let replacements = self
            .draw(&shortest, &mut ChaCha8Rng::seed_from_u64(0))
            .into_iter()
            .chain(inner.take(MAX_LENGTH).map(|inner| tree.rules[inner..ends[inner]].to_vec()));
        (at..ends[at], replacements.collect())
    }
}
