//! Proves one linear language to be within another, by taking letters off either end of both.
//!
//! A *claim* says that a form of the first grammar is within some forms of the second. It holds if
//! ε is no counterexample and if, for one end of the word, it holds again after each letter is taken
//! off there. Claims that need only each other are all true, by induction on the length of words.
//!
//! Take S → aSb | Sb | ε, and T → XB with X → aXb | ε and B → bB | ε. Both are linear once b\* counts
//! as one symbol:
//!
//! ```text
//! S    ⊆ X b*     take a off the left, which leaves S b⁺ ⊆ X b⁺; a b leaves b* ⊆ b*
//! S b⁺ ⊆ X b⁺     take b off the right, which leaves S b* ⊆ X b*
//! S b* ⊆ X b*     take a off the left, which leaves a claim that is known
//! ```
//!
//! To keep the claims finite, only so much may wait around a core. A form of the second grammar with
//! more is dropped, which only makes the claim harder. If one of the first has more, the other end
//! is tried. So the method succeeds where the two grammars write the two ends at nearly the same pace.
//!
//! Sources: Antimirov, "Partial derivatives of regular expressions and finite automaton
//! constructions" (1996), and for the search Liu and Smolka, "Simple linear-time algorithms for
//! minimal fixed points" (1998).

mod linear;

use std::collections::VecDeque;

use linear::{Form, LEFT, Linear, RIGHT, Side};

use super::comparison::{CompareOptions, Comparison, Method};
use crate::automata::algebra::Algebra;
use crate::base::OrderedMap;
use crate::base::limits::Limit;
use crate::grammar::Grammar;

/// How many more states may wait around a core than in any rule, in each attempt.
const SLACKS: [usize; 5] = [0, 1, 2, 4, 8];

/// `Equal`, if that can be shown.
pub fn prove(grammars: [&Grammar; 2], options: CompareOptions) -> Option<Comparison> {
    if !options.agree_on_epsilon(grammars) {
        return None;
    }
    let budget = options.effort.budget(Limit::Decision);
    let algebra = &mut Algebra::new(Grammar::joint_alphabet(grammars), budget);
    let [first, second] = &[Linear::new(grammars[0], algebra)?, Linear::new(grammars[1], algebra)?];
    let lag = first.lag(algebra).max(second.lag(algebra));
    let mut is_within = |grammars| {
        SLACKS.iter().any(|slack| {
            let (claims, open) = Default::default();
            Search { grammars, algebra, max_lag: lag + slack, claims, open }.run() == Ok(true)
        })
    };
    (is_within([first, second]) && (options.includes || is_within([second, first])))
        .then(|| Comparison::equal(Method::Derivatives))
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Claim {
    smaller: Form,
    /// Sorted.
    larger: Vec<Form>,
    /// The first claims are not about ε, which is settled apart.
    is_first: bool,
}

#[derive(Default)]
struct Standing {
    /// The ends that are still to be tried, the next one last. None before the first try.
    untried: Option<Vec<Side>>,
    /// The claims that the present try needs. None while there is no such try.
    needs: Option<Vec<usize>>,
    users: Vec<usize>,
    has_failed: bool,
}

struct Search<'s> {
    grammars: [&'s Linear; 2],
    algebra: &'s mut Algebra,
    max_lag: usize,
    claims: OrderedMap<Claim, Standing>,
    open: VecDeque<usize>,
}

impl Search<'_> {
    fn run(&mut self) -> Result<bool, Limit> {
        for &smaller in &self.grammars[0].starts {
            self.position(Claim {
                smaller,
                larger: self.grammars[1].starts.clone(),
                is_first: true,
            });
        }
        let firsts = self.claims.len();
        self.open.extend(0..firsts);
        while let Some(at) = self.open.pop_front() {
            let Standing { needs, has_failed, users, .. } = &self.claims[at];
            self.algebra.budget.spend(1 + users.len())?;
            let is_needed = at < firsts || users.iter().any(|&user| self.needs(user, at));
            if needs.is_some() || *has_failed || !is_needed || self.try_next_end(at)? {
                continue;
            }
            if at < firsts {
                return Ok(false);
            }
            self.claims[at].has_failed = true;
            for user in std::mem::take(&mut self.claims[at].users) {
                if self.needs(user, at) {
                    self.claims[user].needs = None;
                    self.open.push_front(user);
                }
            }
        }
        Ok(true)
    }

    fn needs(&self, user: usize, used: usize) -> bool {
        self.claims[user].needs.as_ref().is_some_and(|needs| needs.contains(&used))
    }

    fn position(&mut self, claim: Claim) -> usize {
        let entry = self.claims.entry(claim);
        let at = entry.index();
        entry.or_default();
        at
    }

    /// Rests the claim on its derivatives at some end. False if no end is left.
    fn try_next_end(&mut self, at: usize) -> Result<bool, Limit> {
        let Some((claim, standing)) = self.claims.get_index(at) else { return Ok(false) };
        let (claim, untried) = (claim.clone(), standing.untried.clone());
        let mut untried = untried.map_or_else(|| self.ends_for(&claim), Ok)?;
        while let Some(side) = untried.pop() {
            let Some(rests) = self.derivatives(&claim, side)? else { continue };
            let needs: Vec<usize> = rests.into_iter().map(|rest| self.position(rest)).collect();
            if needs.iter().any(|&needed| self.claims[needed].has_failed) {
                continue;
            }
            needs.iter().for_each(|&needed| self.claims[needed].users.push(at));
            self.open.extend(&needs);
            (self.claims[at].untried, self.claims[at].needs) = (Some(untried), Some(needs));
            return Ok(true);
        }
        Ok(false)
    }

    /// The end that leaves the least waiting comes last.
    fn ends_for(&mut self, claim: &Claim) -> Result<Vec<Side>, Limit> {
        let mut lags = [(0, 0); 2];
        for side in [LEFT, RIGHT] {
            for rest in self.derivatives(claim, side)?.into_iter().flatten() {
                let least = rest.larger.iter().map(|form| form.lag(self.algebra)).min();
                lags[side] = lags[side].max((rest.smaller.lag(self.algebra), least.unwrap_or(0)));
            }
        }
        Ok(if lags[RIGHT] < lags[LEFT] { vec![LEFT, RIGHT] } else { vec![RIGHT, LEFT] })
    }

    /// None if one of them has too much waiting, or fails at once.
    fn derivatives(&mut self, claim: &Claim, side: Side) -> Result<Option<Vec<Claim>>, Limit> {
        let ([first, second], mut claims) = (self.grammars, Vec::new());
        for letter in 0..self.algebra.alphabet.len() {
            let rests = first.derivative(claim.smaller, (side, letter), self.algebra)?;
            if rests.is_empty() {
                continue;
            }
            let mut larger = Vec::new();
            for &form in &claim.larger {
                larger.extend(second.derivative(form, (side, letter), self.algebra)?);
            }
            larger.retain(|form| form.lag(self.algebra) <= self.max_lag);
            let larger = self.widest(larger)?;
            let has_epsilon = larger.iter().any(|&form| second.has_epsilon(form, self.algebra));
            for smaller in self.widest(rests)? {
                let is_refuted =
                    larger.is_empty() || first.has_epsilon(smaller, self.algebra) && !has_epsilon;
                if is_refuted || smaller.lag(self.algebra) > self.max_lag {
                    return Ok(None);
                }
                self.algebra.budget.spend(4 + larger.len())?;
                claims.push(Claim { smaller, larger: larger.clone(), is_first: false });
            }
        }
        Ok(Some(claims))
    }

    /// The forms that are not plainly within another, sorted.
    fn widest(&mut self, mut forms: Vec<Form>) -> Result<Vec<Form>, Limit> {
        forms.sort_unstable();
        forms.dedup();
        let mut kept = Vec::new();
        for same_core in forms.chunk_by(|first, second| first.core == second.core) {
            'forms: for form in same_core {
                for other in same_core.iter().filter(|&other| other != form) {
                    if self.algebra.is_within(form.around[LEFT], other.around[LEFT])?
                        && self.algebra.is_within(form.around[RIGHT], other.around[RIGHT])?
                    {
                        continue 'forms;
                    }
                }
                kept.push(*form);
            }
        }
        Ok(kept)
    }
}
