//! Afterwards there is no unit rule. The language is unchanged. The result can be quadratic.

use crate::base::OrderedMap;
use crate::base::limits::{Budget, Limit};
use crate::grammar::step::{Action, Construction, Evidence, Rewrite};
use crate::grammar::{Nonterminal, Rule};

pub fn remove(work: &mut Construction) -> Result<(), Limit> {
    let grammar = &work.grammar;
    let pairs = grammar.unit_pairs()?;
    let mut result = grammar.filtered(|rule| rule.unit_target().is_none());
    let proper = result.clone();
    let proper = proper.rules_by_left();
    let mut rewrites: OrderedMap<Nonterminal, Rewrite> = OrderedMap::default();
    for rule in grammar.rules().iter().filter(|rule| rule.unit_target().is_some()) {
        rewrites.entry(rule.left).or_insert(Rewrite::adding(Vec::new())).old.push(rule.clone());
    }
    let mut budget = Budget::new(Limit::Construction);
    for &(from, to) in &pairs {
        for source in &proper[to.index()] {
            budget.spend(1 + source.right.len())?;
            let copy = Rule::new(from, source.right.iter().copied());
            if result.add_rule(copy.clone())? {
                rewrites[&from].new.push(copy);
            }
        }
    }
    let rewrites = rewrites.into_values().collect();
    work.advance(Action::DropUnitRules, Evidence::Pairs(pairs), rewrites, result);
    Ok(())
}
