//! From a simplified grammar to Greibach normal form: afterwards every rule is A → aα.
//!
//! The textbook route removes left recursion and substitutes, which can be exponential. The
//! left-corner route is at most cubic. Both are tried, and the textbook's result is kept unless it
//! is much the larger.

use super::left_recursion::{LeftCorners, by_substitution, expand_first};
use super::{chomsky, left_corner, useless};
use crate::base::OrderedSet;
use crate::base::limits::{Budget, Limit};
use crate::grammar::Rule;
use crate::grammar::step::{Action, Construction, Evidence, Rewrite};

type Pass = fn(&mut Construction) -> Result<(), Limit>;

pub fn convert(work: &mut Construction) -> Result<(), Limit> {
    let route = |remove_left_recursion: Pass| -> Result<Construction, Limit> {
        let mut attempt = Construction::begin(&work.grammar);
        remove_left_recursion(&mut attempt)?;
        substitute_leading(&mut attempt)?;
        useless::tidy(&mut attempt);
        chomsky::name_terminals_from(&mut attempt, 1)?;
        Ok(attempt)
    };
    let size = |attempt: &Construction| attempt.grammar.rules().len();
    let chosen = match (route(by_substitution), route(left_corner::transform)) {
        (Ok(textbook), Ok(corners)) if size(&textbook) > 2 * size(&corners) => corners,
        (textbook, corners) => textbook.or(corners)?,
    };
    work.grammar = chosen.grammar;
    work.steps.extend(chosen.steps);
    Ok(())
}

/// Expands leading nonterminals, corners before the symbols they start. Needs no left recursion.
fn substitute_leading(work: &mut Construction) -> Result<(), Limit> {
    let grammar = &work.grammar;
    let corners = LeftCorners::new(grammar);
    let mut rules: Vec<&Rule> = grammar.rules().iter().collect();
    rules.sort_by_key(|rule| corners.rank(rule.left));
    let mut expanded: Vec<OrderedSet<Rule>> = vec![OrderedSet::default(); grammar.table_size()];
    let mut budget = Budget::new(Limit::Symbols);
    let mut rewrites = Vec::new();
    for rule in rules {
        let Some(first) = rule.leading_nonterminal() else {
            expanded[rule.left.index()].insert(rule.clone());
            continue;
        };
        let mut new = Vec::new();
        for by in &expanded[first.index()] {
            budget.spend(by.right.len() + rule.right.len() - 1)?;
            new.push(expand_first(rule, by));
        }
        expanded[rule.left.index()].extend(new.iter().cloned());
        rewrites.push(Rewrite::of(rule, new));
    }
    let mut result = grammar.without_rules();
    for left in grammar.nonterminals() {
        result.add_rules(std::mem::take(&mut expanded[left.index()]))?;
    }
    work.advance(Action::SubstituteLeading, Evidence::None, rewrites, result);
    Ok(())
}
