//! Proves two grammars equal when they are the same up to renaming, useless symbols and twins.
//!
//! Nonterminals of both are put in classes such that the members of a class have the same right
//! sides, read class by class. By induction on the height of trees, they derive the same words.

use crate::base::limits::{Budget, Limit};
use crate::base::partition;
use crate::grammar::{Grammar, Nonterminal, Rule, Symbol};

pub fn same_up_to_renaming(first: &Grammar, second: &Grammar) -> bool {
    let both = Grammar::side_by_side(&first.trimmed(), &second.trimmed());
    let (Ok(class), by_left) = (twins(&both.grammar), both.grammar.rules_by_left()) else {
        return false;
    };
    right_sides(&by_left, &both.starts[0], &class) == right_sides(&by_left, &both.starts[1], &class)
}

/// The class of each nonterminal.
pub fn twins(grammar: &Grammar) -> Result<Vec<usize>, Limit> {
    let (by_left, mut dependents) =
        (grammar.rules_by_left(), vec![Vec::new(); grammar.table_size()]);
    for rule in grammar.rules() {
        rule.nonterminals().for_each(|inner| dependents[inner.index()].push(rule.left.index()));
    }
    let signature =
        |node: usize, class: &[usize]| right_sides(&by_left, &[Nonterminal::at(node)], class);
    partition::refine(&dependents, &mut Budget::new(Limit::Construction), signature)
}

/// Those of the nonterminals, read class by class, each ended by none.
fn right_sides(
    by_left: &[Vec<&Rule>],
    lefts: &[Nonterminal],
    class: &[usize],
) -> Vec<Option<Symbol>> {
    let by_class = |&symbol: &Symbol| match symbol {
        Symbol::Nonterminal(inner) => Some(Nonterminal::at(class[inner.index()]).into()),
        terminal => Some(terminal),
    };
    let rules = lefts.iter().flat_map(|left| &by_left[left.index()]);
    let mut sides: Vec<Vec<Option<Symbol>>> =
        rules.map(|rule| rule.right.iter().map(by_class).chain([None]).collect()).collect();
    sides.sort_unstable();
    sides.dedup();
    sides.concat()
}
