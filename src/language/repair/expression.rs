//! A regular expression under repair. An edit changes one operator or letter, drops or adds one
//! operand, swaps two, or moves a pair of parentheses.

use std::rc::Rc;

use super::draft::{Draft, Edit, Sample};
use crate::automata::Names;
use crate::automata::regex::{Node, Regex};
use crate::base::limits::{Budget, Limit};
use crate::grammar::Grammar;

/// A larger expression is not repaired. This also bounds every recursion here.
const MAX_SIZE: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Nothing,
    Letter(usize),
    Union,
    /// Of no operands, it is ε.
    Concat,
    Star,
    Plus,
    Optional,
}

use Operator::{Concat, Letter, Nothing, Optional, Plus, Star, Union};

/// A union or a concatenation has all its operands side by side.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term(Operator, Rc<[Term]>);

#[derive(Clone)]
pub struct Expression {
    letters: Rc<Names>,
    root: Term,
}

impl Term {
    fn new(operator: Operator, operands: impl IntoIterator<Item = Self>) -> Self {
        let is_chain = matches!(operator, Union | Concat);
        let spliced = |operand: Self| {
            if is_chain && operand.0 == operator { operand.1.to_vec() } else { vec![operand] }
        };
        match Vec::from_iter(operands.into_iter().flat_map(spliced)) {
            mut only if is_chain && only.len() == 1 => only.remove(0),
            operands => Self(operator, operands.into()),
        }
    }

    fn of(regex: &Regex, position: usize) -> Self {
        let (operator, operands) = match regex.node(position) {
            Node::Nothing => (Nothing, Vec::new()),
            Node::Epsilon => (Concat, Vec::new()),
            Node::Letter(letter) => (Letter(letter), Vec::new()),
            Node::Union(first, second) => (Union, vec![first, second]),
            Node::Concat(first, second) => (Concat, vec![first, second]),
            Node::Star(inner) => (Star, vec![inner]),
            Node::Plus(inner) => (Plus, vec![inner]),
            Node::Optional(inner) => (Optional, vec![inner]),
        };
        Self::new(operator, operands.into_iter().map(|operand| Self::of(regex, operand)))
    }

    fn add_to(&self, regex: &mut Regex) -> Result<usize, Limit> {
        let operands: Vec<usize> =
            self.1.iter().map(|operand| operand.add_to(regex)).collect::<Result<_, _>>()?;
        match (self.0, &operands[..]) {
            (Letter(letter), _) => regex.add(Node::Letter(letter)),
            (Concat, []) => Ok(Regex::EPSILON),
            (Nothing, _) | (_, []) => Ok(Regex::NOTHING),
            (Star, &[inner, ..]) => regex.add(Node::Star(inner)),
            (Plus, &[inner, ..]) => regex.add(Node::Plus(inner)),
            (Optional, &[inner, ..]) => regex.add(Node::Optional(inner)),
            (chain, [first, rest @ ..]) => rest.iter().try_fold(*first, |left, &right| {
                regex.add(if chain == Union {
                    Node::Union(left, right)
                } else {
                    Node::Concat(left, right)
                })
            }),
        }
    }

    fn preorder(&self) -> Vec<&Self> {
        let (mut all, mut open) = (Vec::new(), vec![self]);
        while let Some(term) = open.pop() {
            all.push(term);
            open.extend(term.1.iter().rev());
        }
        all
    }

    /// `position` counts down the terms that are passed in preorder.
    fn replaced(&self, position: &mut Option<usize>, new: &Self) -> Self {
        let Some(left) = *position else { return self.clone() };
        *position = left.checked_sub(1);
        if left == 0 {
            return new.clone();
        }
        Self::new(self.0, self.1.iter().map(|operand| operand.replaced(position, new)))
    }

    /// Where it can end in the word, if it starts at one of these positions.
    fn after(&self, starts: u32, word: &Sample, budget: &mut Budget) -> Result<u32, Limit> {
        budget.spend(1)?;
        let mut operands = self.1.iter();
        match self.0 {
            _ if starts == 0 => Ok(0),
            Letter(letter) => Ok(word.after(starts, letter)),
            Concat => operands.try_fold(starts, |starts, next| next.after(starts, word, budget)),
            Nothing | Union | Optional => {
                let skipped = if self.0 == Optional { starts } else { 0 };
                operands
                    .try_fold(skipped, |ends, next| Ok(ends | next.after(starts, word, budget)?))
            }
            Star | Plus => {
                let (mut ends, mut new) = (if self.0 == Star { starts } else { 0 }, starts);
                while new != 0 {
                    new = self.1[0].after(new, word, budget)? & !ends;
                    ends |= new;
                }
                Ok(ends)
            }
        }
    }

    fn is_repetition(&self) -> bool {
        matches!(self.0, Star | Plus | Optional)
    }

    /// With the operands in a range replaced.
    fn spliced(&self, range: std::ops::Range<usize>, new: &[Self]) -> Self {
        Self::new(self.0, [&self.1[..range.start], new, &self.1[range.end..]].concat())
    }

    /// What may have been meant in its place, without new letters.
    fn rearranged(&self) -> Vec<Self> {
        let inner = if self.is_repetition() { &self.1[0] } else { self };
        let mut meant =
            Vec::from([Star, Plus, Optional].map(|sign| Self::new(sign, [inner.clone()])));
        meant.push(inner.clone());
        if let (true, Concat | Union, [before @ .., last]) =
            (self.is_repetition(), inner.0, &inner.1[..])
        {
            // (ab)* for ab*
            meant.push(
                inner.spliced(before.len()..inner.1.len(), &[Self::new(self.0, [last.clone()])]),
            );
        }
        if !matches!(self.0, Concat | Union) {
            return meant;
        }
        meant.push(Self::new(if self.0 == Union { Concat } else { Union }, self.1.to_vec()));
        for (at, operand) in self.1.iter().enumerate() {
            meant.push(self.spliced(at..at + 1, &[]));
            for first in 0..at {
                let group = |last: &Self| {
                    Self::new(self.0, [&self.1[first..at], std::slice::from_ref(last)].concat())
                };
                // ab* or ab for (ab)*
                let repeated = match operand.is_repetition() {
                    true => Self::new(operand.0, [group(&operand.1[0])]),
                    false => Self::new(Star, [group(operand)]),
                };
                meant.push(self.spliced(first..at + 1, &[repeated]));
            }
        }
        for (at, pair) in self.1.windows(2).enumerate() {
            meant.extend(Self::regrouped(self.0, pair).map(|new| self.spliced(at..at + 2, &[new])));
        }
        meant
    }

    /// Two neighbours swapped, or with the parentheses around a union that were left out.
    fn regrouped(operator: Operator, pair: &[Self]) -> impl Iterator<Item = Self> {
        let (first, second) = (&pair[0], &pair[1]);
        let union = |left: &Self, right: &Self| Self::new(Union, [left.clone(), right.clone()]);
        let meant = match (operator, &first.1[..], &second.1[..]) {
            (Concat, ..) => [
                Some(Self::new(Concat, [second.clone(), first.clone()])),
                Some(union(first, second)),
            ],
            (_, left, right) => [
                // ab|c for a(b|c), and a|bc for (a|b)c
                left.last()
                    .filter(|_| first.0 == Concat)
                    .map(|last| first.spliced(left.len() - 1..left.len(), &[union(last, second)])),
                right
                    .first()
                    .filter(|_| second.0 == Concat)
                    .map(|head| second.spliced(0..1, &[union(first, head)])),
            ],
        };
        meant.into_iter().flatten()
    }

    /// What may have been meant in its place, with something that was forgotten.
    fn extended(&self, letters: &[Self]) -> Vec<Self> {
        let mut meant = if self.1.is_empty() { letters.to_vec() } else { Vec::new() };
        let any = Self::new(Union, letters.to_vec());
        let stars = letters.iter().chain([&any]).map(|inner| Self::new(Star, [inner.clone()]));
        meant.extend(letters.iter().map(|letter| Self::new(Union, [self.clone(), letter.clone()])));
        for factor in letters.iter().cloned().chain([any.clone()]).chain(stars) {
            meant.push(Self::new(Concat, [self.clone(), factor.clone()]));
            meant.push(Self::new(Concat, [factor, self.clone()]));
        }
        meant
    }
}

impl Expression {
    /// None if it is too large.
    pub fn new(regex: &Regex, alphabet: &[String]) -> Option<Self> {
        let mut letters = regex.letters.clone();
        alphabet.iter().for_each(|name| _ = letters.intern(name));
        (regex.size(regex.root) <= MAX_SIZE && letters.len() <= MAX_SIZE)
            .then(|| Self { letters: Rc::new(letters), root: Term::of(regex, regex.root) })
    }

    pub fn built(&self) -> Result<Regex, Limit> {
        self.spelled(&self.root)
    }

    pub fn spelled(&self, term: &Term) -> Result<Regex, Limit> {
        let mut regex = Regex::new(Names::clone(&self.letters));
        regex.root = term.add_to(&mut regex)?;
        Ok(regex)
    }
}

impl Draft for Expression {
    type Part = Term;
    type Memo = ();

    fn letter(&self, name: &str) -> Option<usize> {
        self.letters.find(name)
    }

    fn accepts(&self, word: &Sample, budget: &mut Budget) -> Result<bool, Limit> {
        Ok(self.root.after(1, word, budget)? & word.end() != 0)
    }

    fn edits(
        &self,
        _: &Sample,
        _: &[Sample],
        _: bool,
        budget: &mut Budget,
    ) -> Result<Vec<Edit<Term>>, Limit> {
        let letters: Vec<Term> =
            (0..self.letters.len()).map(|at| Term::new(Letter(at), [])).collect();
        let terms = self.root.preorder();
        let (mut likely, mut others) = (Vec::new(), Vec::new());
        // The innermost first, so that an edit names as little of the answer as it can.
        for (at, &old) in terms.iter().enumerate().rev() {
            // This also pays for building each edited expression.
            budget.spend((5 * letters.len() + old.1.len().pow(2) + 8) * 2 * terms.len())?;
            let change = |new: Term| (new != *old).then_some(Edit::Change(at, new));
            likely.extend(old.rearranged().into_iter().filter_map(change));
            others.extend(old.extended(&letters).into_iter().filter_map(change));
        }
        Ok([likely, others].concat())
    }

    fn edited(&self, edit: &Edit<Term>) -> Self {
        match edit {
            Edit::Change(at, new) => {
                Self { root: self.root.replaced(&mut Some(*at), new), ..self.clone() }
            }
            _ => self.clone(),
        }
    }

    fn part(&self, position: usize) -> Option<Term> {
        self.root.preorder().get(position).copied().cloned()
    }

    fn size(&self) -> usize {
        self.root.preorder().len()
    }

    fn grammar(&self) -> Result<Grammar, Limit> {
        self.built()?.to_grammar()
    }
}
