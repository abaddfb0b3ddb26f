//! A grammar under repair. An edit removes or adds a rule, changes one symbol of it, or chooses
//! another start symbol.

use std::collections::VecDeque;
use std::rc::Rc;

use super::chart::{Chart, Gaps};
use super::difference;
use super::draft::{Draft, Edit, Edited, Sample, neighbours};
use crate::base::limits::{Budget, Limit};
use crate::grammar::{Grammar, Nonterminal, Rule, Symbol};

const MAX_NEW_RULE_LENGTH: usize = 6;
/// So many right sides are looked at for a new rule, in a thorough round and in any other.
const MAX_NEW_SIDES: [usize; 2] = [1_500, 300];

#[derive(Clone)]
pub struct Rules {
    names: Rc<Names>,
    rules: Vec<Option<Rc<Rule>>>,
    starts: Rc<[Nonterminal]>,
    size: usize,
}

struct Names {
    /// Without rules, and with all the target's terminals in its table.
    blank: Grammar,
    lefts: Vec<Nonterminal>,
    symbols: Vec<Symbol>,
}

/// One word against the rules that some edits leave alone.
pub struct Untouched {
    /// The one rule that those edits change.
    without: Option<usize>,
    chart: Chart,
    /// Only additions are many enough to pay for these.
    gaps: Option<Gaps>,
}

impl Rules {
    pub fn new(grammar: &Grammar, alphabet: &[String]) -> Self {
        let (mut blank, lefts) = (grammar.without_rules(), Vec::from_iter(grammar.nonterminals()));
        let letters = alphabet.iter().map(|name| Symbol::from(blank.intern_terminal(name)));
        let symbols = letters.chain(lefts.iter().map(|&left| left.into())).collect();
        Self {
            names: Rc::new(Names { blank, lefts, symbols }),
            rules: grammar.rules().iter().map(|rule| Some(Rc::new(rule.clone()))).collect(),
            starts: grammar.starts().into(),
            size: grammar.rules().iter().map(|rule| 1 + rule.right.len()).sum(),
        }
    }

    pub fn built(&self) -> Result<Grammar, Limit> {
        let mut grammar = self.names.blank.clone();
        grammar.add_rules(self.present().map(|(_, rule)| rule.clone()))?;
        grammar.set_starts(self.starts.iter().copied());
        Ok(grammar)
    }

    fn present(&self) -> impl DoubleEndedIterator<Item = (usize, &Rule)> {
        self.rules.iter().enumerate().filter_map(|(at, rule)| Some((at, rule.as_deref()?)))
    }

    fn chart(&self, word: &Sample, budget: &mut Budget) -> Result<Chart, Limit> {
        Chart::new(&self.rules, self.names.blank.table_size(), word, budget)
    }

    fn other_starts(&self, chart: &Chart, pivot: &Sample) -> Vec<Edit<Rule>> {
        let mends = |start: &&Nonterminal| chart.accepts(&[**start]) == pivot.is_wanted;
        self.names.lefts.iter().filter(mends).map(|start| Edit::Start(start.index())).collect()
    }

    /// The rule with one symbol different or with another left side, as far as `keep` allows.
    fn changes(
        &self,
        (at, rule): (usize, &Rule),
        keep: &dyn Fn(Nonterminal, &[Symbol]) -> bool,
        budget: &mut Budget,
    ) -> Result<Vec<Edit<Rule>>, Limit> {
        budget.spend(self.names.symbols.len().saturating_mul((rule.right.len() + 1).pow(2)))?;
        let mut changes = Vec::new();
        let mut offer = |left: Nonterminal, right: &[Symbol]| {
            if keep(left, right) {
                changes.push(Edit::Change(at, Rule::new(left, right.to_vec())));
            }
        };
        neighbours(&rule.right, &self.names.symbols, &mut |right| offer(rule.left, right));
        let other_lefts = self.names.lefts.iter().filter(|&&left| left != rule.left);
        other_lefts.for_each(|&left| offer(left, &rule.right));
        Ok(changes)
    }

    /// Only an edit of a rule that all its trees use gets rid of an extra word.
    fn against_extra(
        &self,
        pivot: &Sample,
        samples: &[Sample],
        budget: &mut Budget,
    ) -> Result<Vec<Edit<Rule>>, Limit> {
        let chart = self.chart(pivot, budget)?;
        let outside = chart.outside(&self.rules, &self.starts, budget)?;
        let (mut removals, mut changes) = (Vec::new(), Vec::new());
        for (at, rule) in self.present() {
            if !chart.completes(&outside, rule.left, &rule.right) {
                continue;
            }
            let rest = self.edited(&Edit::Remove(at));
            if rest.accepts(pivot, budget)? {
                continue;
            }
            // If a right word needs the rule, the changed one must derive a part of that word.
            let mut lost = None;
            for sample in samples.iter().filter(|sample| sample.is_wanted) {
                let without = rest.chart(sample, budget)?;
                if !without.accepts(&self.starts) && self.accepts(sample, budget)? {
                    lost = Some(without);
                    break;
                }
            }
            removals.extend(lost.is_none().then_some(Edit::Remove(at)));
            let keep = |_, right: &[Symbol]| lost.as_ref().is_none_or(|lost| lost.has_part(right));
            changes.extend(self.changes((at, rule), &keep, budget)?);
        }
        Ok([removals, self.other_starts(&chart, pivot), changes].concat())
    }

    /// Most missing words need the new rule once. Otherwise it mostly derives two of their parts.
    fn for_missing(
        &self,
        pivot: &Sample,
        is_thorough: bool,
        budget: &mut Budget,
    ) -> Result<Vec<Edit<Rule>>, Limit> {
        let chart = self.chart(pivot, budget)?;
        let outside = chart.outside(&self.rules, &self.starts, budget)?;
        let completes = |left, right: &[Symbol]| chart.completes(&outside, left, right);
        let mut edits = self.other_starts(&chart, pivot);
        for rule in self.present() {
            edits.extend(self.changes(rule, &completes, budget)?);
        }
        let limit = MAX_NEW_SIDES[usize::from(!is_thorough)];
        edits.extend(self.additions(&chart, &outside, limit, budget)?);
        if is_thorough || edits.is_empty() {
            let is_untried =
                |left, right: &[Symbol]| chart.count_parts(right) > 1 && !completes(left, right);
            for rule in self.present() {
                edits.extend(self.changes(rule, &is_untried, budget)?);
            }
            for right in [&[][..]].into_iter().chain(self.names.symbols.chunks(1)) {
                let lefts = self.names.lefts.iter().filter(|&&left| is_untried(left, right));
                edits.extend(lefts.map(|&left| Edit::Add(Rule::new(left, right.to_vec()))));
            }
        }
        Ok(edits)
    }

    /// The new rules that complete a tree of the chart's word, the shortest first.
    fn additions(
        &self,
        chart: &Chart,
        outside: &Gaps,
        max_sides: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Edit<Rule>>, Limit> {
        // A side comes with the positions where it can end, if it starts at that of a gap.
        let mut sides = VecDeque::from([(Vec::new(), outside.all_starts())]);
        let (mut additions, mut count) = (Vec::new(), 1);
        while let Some((side, ends)) = sides.pop_front() {
            budget.spend((1 + side.len()) * self.names.lefts.len() + self.names.symbols.len())?;
            if side.len() < MAX_NEW_RULE_LENGTH && count < max_sides {
                for &symbol in &self.names.symbols {
                    let ends = chart.after(ends, symbol);
                    if ends != 0 {
                        let mut longer = Vec::with_capacity(side.len() + 1);
                        longer.extend(side.iter().copied().chain([symbol]));
                        sides.push_back((longer, ends));
                        count += 1;
                    }
                }
            }
            let lefts =
                self.names.lefts.iter().filter(|&&left| chart.completes(outside, left, &side));
            additions.extend(lefts.map(|&left| Edit::Add(Rule::new(left, side.clone()))));
        }
        Ok(additions)
    }
}

fn removed_and_added(edit: &Edit<Rule>) -> (Option<usize>, Option<&Rule>) {
    match edit {
        Edit::Start(_) | Edit::Final(_) => (None, None),
        Edit::Remove(at) => (Some(*at), None),
        Edit::Change(at, new) => (Some(*at), Some(new)),
        Edit::Add(new) => (None, Some(new)),
    }
}

impl Draft for Rules {
    type Part = Rule;
    type Memo = Vec<Untouched>;

    fn letter(&self, name: &str) -> Option<usize> {
        self.names.blank.find_terminal(name).map(|terminal| terminal.index())
    }

    fn accepts(&self, word: &Sample, budget: &mut Budget) -> Result<bool, Limit> {
        Ok(self.chart(word, budget)?.accepts(&self.starts))
    }

    fn accepts_after(
        &self,
        edited: &Edited<Self>,
        word: &Sample,
        memo: &mut Vec<Untouched>,
        budget: &mut Budget,
    ) -> Result<bool, Limit> {
        let (without, new) = removed_and_added(&edited.edit);
        let known = memo.iter().rposition(|known| known.without == without);
        let at = known.unwrap_or(memo.len());
        if known.is_none() {
            let rest = without.map(|at| self.edited(&Edit::Remove(at)));
            let chart = rest.as_ref().unwrap_or(self).chart(word, budget)?;
            let needs_gaps = without.is_none() && !chart.accepts(&self.starts);
            let gaps = needs_gaps.then(|| chart.outside(&self.rules, &self.starts, budget));
            memo.push(Untouched { without, chart, gaps: gaps.transpose()? });
        }
        budget.spend(2)?;
        let Untouched { chart, gaps, .. } = &memo[at];
        let is_accepted = match edited.edit {
            Edit::Start(start) => chart.accepts(&[Nonterminal::at(start)]),
            _ => chart.accepts(&self.starts),
        };
        let Some(new) = new.filter(|new| !is_accepted && chart.has_part(&new.right)) else {
            return Ok(is_accepted);
        };
        if gaps.as_ref().is_some_and(|gaps| chart.completes(gaps, new.left, &new.right)) {
            return Ok(true);
        }
        let others = self.present().filter(|&(at, _)| Some(at) != without);
        let grown = chart.with(new, others.map(|(_, rule)| rule), budget)?;
        Ok(grown.is_some_and(|grown| grown.accepts(&self.starts)))
    }

    fn size_after(&self, edited: &Edited<Self>) -> usize {
        let (without, new) = removed_and_added(&edited.edit);
        let size = |rule: Option<&Rule>| rule.map_or(0, |rule| 1 + rule.right.len());
        self.size + size(new) - size(without.and_then(|at| self.rules[at].as_deref()))
    }

    fn edits_toward(&self, target: &Grammar, maximum: usize) -> Option<Vec<Edit<Rule>>> {
        difference::edits_toward(
            &self.names.blank,
            &Vec::from_iter(self.present()),
            target,
            maximum,
        )
    }

    fn edits(
        &self,
        pivot: &Sample,
        samples: &[Sample],
        is_thorough: bool,
        budget: &mut Budget,
    ) -> Result<Vec<Edit<Rule>>, Limit> {
        if pivot.is_wanted {
            self.for_missing(pivot, is_thorough, budget)
        } else {
            self.against_extra(pivot, samples, budget)
        }
    }

    fn edited(&self, edit: &Edit<Rule>) -> Self {
        let mut draft = self.clone();
        match edit {
            &Edit::Start(start) => draft.starts = [Nonterminal::at(start)].into(),
            Edit::Final(_) => {}
            &Edit::Remove(at) => draft.rules[at] = None,
            Edit::Change(at, rule) => draft.rules[*at] = Some(Rc::new(rule.clone())),
            Edit::Add(rule) => draft.rules.push(Some(Rc::new(rule.clone()))),
        }
        draft.size = draft.present().map(|(_, rule)| 1 + rule.right.len()).sum();
        draft
    }

    fn part(&self, position: usize) -> Option<Rule> {
        self.rules.get(position)?.as_deref().cloned()
    }

    fn size(&self) -> usize {
        self.size
    }

    fn grammar(&self) -> Result<Grammar, Limit> {
        self.built()
    }
}
