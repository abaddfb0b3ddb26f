//! Writes derivations and their trees.

use super::grammar::print;
use crate::grammar::Grammar;
use crate::language::derivation::Derivation;

/// The leftmost derivation, a step per line. The middle of one longer than `most` is left out.
pub fn steps(derivation: &Derivation, grammar: &Grammar, most: usize) -> String {
    let mut forms = derivation.forms(grammar).take(most + 1).map(|it| print::symbols(grammar, &it));
    let start = forms.next().unwrap_or_default();
    let mut lines: Vec<String> = forms.map(|form| format!("=> {form}")).collect();
    if derivation.rules.len() > most {
        let leaves = derivation.nodes(grammar).into_iter().filter_map(|node| node.symbol);
        let word: Vec<_> = leaves.filter(|symbol| symbol.terminal().is_some()).collect();
        lines.push(format!("=>* {}", print::symbols(grammar, &word)));
    }
    let indent = " ".repeat(start.chars().count());
    format!("{start} {}", lines.join(&format!("\n{indent} ")))
}

/// The tree, a node per line.
pub fn tree(derivation: &Derivation, grammar: &Grammar) -> String {
    let mut trunks: Vec<&str> = Vec::new();
    let mut lines = Vec::new();
    for node in derivation.nodes(grammar) {
        let label = print::symbols(grammar, node.symbol.as_slice());
        let (branch, trunk) = match (node.depth, node.is_last_child) {
            (0, _) => ("", ""),
            (_, true) => ("└─ ", "   "),
            (_, false) => ("├─ ", "│  "),
        };
        trunks.truncate(node.depth);
        lines.push(format!("{}{branch}{label}", trunks.concat()));
        trunks.push(trunk);
    }
    lines.join("\n")
}
