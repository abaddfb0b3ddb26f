//! The language that a repair must reach, and the check that it does.

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;
use xxhash_rust::xxh3::Xxh3;

use crate::base::limits::Limit;
use crate::grammar::{Grammar, Rule, Symbol};
use crate::language::comparison::{CompareOptions, Comparison, Effort, Verdict};
use crate::language::strategy;

const MAX_REMEMBERED: usize = 2_000;

#[derive(Clone, Copy)]
pub struct Goal<'g> {
    pub target: &'g Grammar,
    pub options: CompareOptions,
    /// How the answer compared with the target.
    pub found: &'g Comparison,
    pub confirmations: &'g Confirmations,
    /// At most `MAX_EDITS`.
    pub max_edits: usize,
}

/// The comparisons made so far for one problem. Many wrong answers are repaired to the same few
/// right ones. It saves time and changes no result, as each depends on its key alone.
#[derive(Default)]
pub struct Confirmations(Mutex<FxHashMap<u128, Result<Comparison, Limit>>>);

impl Goal<'_> {
    /// Whether the grammar has the target's language, by a proof or by a long check.
    pub fn is_met_by(self, grammar: &Grammar) -> bool {
        self.compare(grammar).is_ok_and(|found| found.is_convincing())
    }

    pub(super) fn compare(self, grammar: &Grammar) -> Result<Comparison, Limit> {
        let grammars = [sorted(grammar)?, sorted(self.target)?];
        let mut hasher = Xxh3::with_seed(self.options.second_without_epsilon.into());
        grammars.iter().for_each(|grammar| digest(grammar, &mut hasher));
        let key = hasher.digest128();
        let known = || self.confirmations.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(found) = known().get(&key) {
            return found.clone();
        }
        let compare = |effort| {
            let CompareOptions { second_without_epsilon, .. } = self.options;
            let options =
                CompareOptions { effort, second_without_epsilon, ..CompareOptions::default() };
            strategy::compare(&grammars[0], &grammars[1], options)
        };
        let found = match compare(Effort::Glance) {
            Ok(found) if found.verdict == Verdict::Agree && !found.is_convincing() => {
                compare(Effort::Little)
            }
            found => found,
        };
        let found = found.map(|found| Comparison { outline: None, renaming: None, ..found });
        if known().len() < MAX_REMEMBERED {
            known().insert(key, found.clone());
        }
        found
    }
}

/// Its useful rules, in an order and with tables that depend on their names alone.
fn sorted(grammar: &Grammar) -> Result<Grammar, Limit> {
    let spelled = |symbol: &Symbol| (symbol.terminal().is_some(), grammar.name(*symbol));
    let is_useful = grammar.usefulness();
    let mut rules: Vec<&Rule> = grammar.rules().iter().filter(|rule| is_useful(rule)).collect();
    rules.sort_unstable_by(|a, b| {
        let by_left = grammar.name(a.left).cmp(grammar.name(b.left));
        by_left.then_with(|| a.right.iter().map(spelled).cmp(b.right.iter().map(spelled)))
    });
    let mut result = Grammar::default();
    let starts =
        grammar.starts().iter().map(|&start| result.intern_nonterminal(grammar.name(start)));
    let starts: Vec<_> = starts.collect();
    result.set_starts(starts);
    for rule in rules {
        result.copy_rule(rule, grammar)?;
    }
    Ok(result)
}

fn digest(grammar: &Grammar, hasher: &mut Xxh3) {
    let starts: Vec<Symbol> = grammar.starts().iter().map(|&start| start.into()).collect();
    let rules = grammar.rules().iter().map(|rule| [&[rule.left.into()], &rule.right[..]].concat());
    hasher.update(&grammar.rules().len().to_le_bytes());
    for symbols in rules.chain([starts]) {
        hasher.update(&symbols.len().to_le_bytes());
        for symbol in symbols {
            let name = grammar.name(symbol);
            hasher
                .update(&(2 * name.len() + usize::from(symbol.terminal().is_some())).to_le_bytes());
            hasher.update(name.as_bytes());
        }
    }
}
