//! A quick test that most unbounded languages fail.

use crate::base::graph;
use crate::grammar::{Grammar, Rule, Symbol};

/// Whether a nonterminal recurs after words with different first letters, or before words with
/// different last ones. These can be mixed in any order, so the language is not bounded.
pub fn pumps_two_ways(grammar: &Grammar) -> bool {
    let (nullable, is_useful) = (grammar.nullable(), grammar.usefulness());
    let rules: Vec<&Rule> = grammar.rules().iter().filter(|rule| is_useful(rule)).collect();
    let inner =
        |rule: &Rule| if is_useful(rule) { rule.nonterminals().collect() } else { Vec::new() };
    let component = graph::components(&grammar.successors(inner));
    [false, true].into_iter().any(|is_backward| {
        // A bit for each letter. Letters that share one only hide a difference.
        let outer_letters = |symbols: &[Symbol], known: &[u64]| {
            let mut letters = 0;
            for at in 0..symbols.len() {
                let symbol = symbols[if is_backward { symbols.len() - 1 - at } else { at }];
                letters |= match symbol {
                    Symbol::Terminal(letter) => 1 << (letter.index() % 64),
                    Symbol::Nonterminal(inner) => known[inner.index()],
                };
                if !nullable.contains(symbol) {
                    break;
                }
            }
            letters
        };
        let (mut known, mut pumped) =
            (vec![0; grammar.table_size()], vec![0_u64; grammar.table_size()]);
        // More rounds could only find more letters.
        for rule in (0..3).flat_map(|_| rules.iter().rev()) {
            known[rule.left.index()] |= outer_letters(&rule.right, &known);
        }
        for rule in &rules {
            let recurs = |it: &Symbol| {
                it.nonterminal()
                    .is_some_and(|it| component[it.index()] == component[rule.left.index()])
            };
            let around = match is_backward {
                true => rule.right.iter().position(recurs).map(|at| &rule.right[at + 1..]),
                false => rule.right.iter().rposition(recurs).map(|at| &rule.right[..at]),
            };
            pumped[rule.left.index()] |= outer_letters(around.unwrap_or_default(), &known);
        }
        pumped.iter().any(|letters| letters.count_ones() > 1)
    })
}
