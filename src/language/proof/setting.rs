//! Two grammars as the prover takes them: side by side, and without ε.

use super::checker::{Form, Rules, Symbol};
use crate::base::graph;
use crate::base::limits::Limit;
use crate::grammar::normal::{self, Conventions, NormalForm};
use crate::grammar::{self, Grammar, Rule};

/// Larger grammars are not tried.
const MOST_SYMBOLS: usize = 250;
const MOST_RULES: usize = 1_500;
/// A nonterminal with one rule is written out, unless that makes a right side longer than this.
const LONGEST_INLINED: usize = 12;

pub struct Setting {
    pub rules: Rules,
    /// Those of the first grammar end in ₁, and those of the second in ₂.
    pub names: Vec<String>,
    pub starts: [Symbol; 2],
}

impl Setting {
    /// None if the grammars are too large.
    pub fn new(grammars: [&Grammar; 2]) -> Option<Self> {
        grammars.iter().all(|it| it.rules().len() <= MOST_RULES).then_some(())?;
        let grammars = [prepared(grammars[0]).ok()?, prepared(grammars[1]).ok()?];
        let names = Grammar::joint_alphabet(grammars.each_ref());
        let letters = names.len();
        let mut setting = Self { rules: vec![None; letters], names, starts: [0; 2] };
        for (side, grammar) in grammars.iter().enumerate() {
            let (used, first) = (grammar.nonterminals(), setting.rules.len());
            (first + used.len() <= MOST_SYMBOLS && grammar.rules().len() <= MOST_RULES)
                .then_some(())?;
            let id = |symbol: &grammar::Symbol| match symbol.nonterminal() {
                Some(it) => used.get_index_of(&it).map(|it| (first + it) as Symbol),
                None => setting.names[..letters]
                    .iter()
                    .position(|it| it == grammar.name(*symbol))
                    .map(|it| it as Symbol),
            };
            let by_left = grammar.rules_by_left();
            for left in &used {
                let sides = by_left[left.index()]
                    .iter()
                    .map(|rule| rule.right.iter().map(id).collect::<Option<Form>>());
                setting.rules.push(Some(sides.collect::<Option<_>>()?));
            }
            setting.starts[side] = id(&(*grammar.starts().first()?).into())?;
            setting
                .names
                .extend(used.iter().map(|&it| format!("{}{}", grammar.name(it), ['₁', '₂'][side])));
        }
        Some(setting)
    }
}

/// The language less ε, with one start symbol, and without useless rules and cycles of unit rules.
pub(super) fn prepared(given: &Grammar) -> Result<Grammar, Limit> {
    let mut grammar = given.clone();
    if given.starts().len() != 1 {
        let start = grammar.fresh_nonterminal("S", "S");
        grammar.add_rules(given.starts().iter().map(|&it| Rule::new(start, [it.into()])))?;
        grammar.set_starts([start]);
    }
    let conventions = Conventions { drop_epsilon: true, isolate_start: false };
    grammar = normal::convert(&grammar, NormalForm::NoEpsilon, conventions)?
        .grammar
        .filtered(|it| it.unit_target() != Some(it.left))
        .trimmed();
    let component =
        graph::components(&grammar.successors(|it| it.unit_target().into_iter().collect()));
    if grammar.rules().iter().any(|it| {
        it.unit_target().is_some_and(|to| component[to.index()] == component[it.left.index()])
    }) {
        grammar = normal::convert(&grammar, NormalForm::NoUnit, conventions)?.grammar.trimmed();
    }
    inlined(&grammar)
}

/// Undoes the naming of terminals and the chains of Chomsky form.
fn inlined(grammar: &Grammar) -> Result<Grammar, Limit> {
    let by_left = grammar.rules_by_left();
    let only_side = |symbol: grammar::Symbol| match by_left[symbol.nonterminal()?.index()][..] {
        [only] => Some(&only.right),
        _ => None,
    };
    let mut result = grammar.without_rules();
    for rule in grammar.rules() {
        let mut right = rule.right.clone();
        // Every symbol derives a word, so no chain of only rules goes round in a circle.
        for _ in 0..MOST_SYMBOLS {
            let fits = |(at, &it): (usize, &grammar::Symbol)| {
                Some((
                    at,
                    only_side(it).filter(|side| right.len() + side.len() <= LONGEST_INLINED + 1)?,
                ))
            };
            let Some((at, side)) = right.iter().enumerate().find_map(fits) else { break };
            right.splice(at..=at, side.iter().copied());
        }
        result.add_rule(Rule::new(rule.left, right))?;
    }
    Ok(result.trimmed())
}
