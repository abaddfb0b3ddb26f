//! The order in which the methods of comparing two grammars are tried.
//!
//! Nobody knows beforehand which method will decide, so they take turns. Each turn allows eight
//! times the steps of the one before. A method that could decide soon thus seldom waits for another
//! to use up its whole budget. The exception is the proof that completes one by counting, which has
//! its whole budget from the second turn on.

use super::comparison::{CompareOptions, Comparison, Effort, Method, Verdict};
use super::{bounded, counting, derivatives, half_regular, proof, regular, renaming, trees};
use crate::base::limits::Limit;
use crate::grammar::Grammar;

/// Decides exactly where that can be done. Otherwise looks for a proof and for a difference in turns.
pub fn compare(
    first: &Grammar,
    second: &Grammar,
    options: CompareOptions,
) -> Result<Comparison, Limit> {
    Limit::Length.check(options.max_length.unwrap_or(0))?;
    let grammars = [first, second];
    if options.only_enumerate {
        return Ok(bounded::Search::new(grammars, options)?.finish());
    }
    let by_trees = trees::decide(grammars, options.includes);
    let exact = by_trees.clone().transpose().ok().flatten();
    if let Some(decided) = exact.or_else(|| regular::decide(grammars, options)) {
        return Ok(decided);
    }
    // These two proofs compare the grammars as they stand, with any ε in them.
    let is_epsilon_removed = options.second_without_epsilon && second.generates_epsilon();
    if !is_epsilon_removed {
        if renaming::same_up_to_renaming(first, second) {
            return Ok(Comparison::equal(Method::Renaming));
        }
        if trees::have_same_shapes(grammars, options.includes) {
            return Ok(Comparison::equal(Method::Structure));
        }
    }
    let mut search = bounded::Search::new(grammars, options)?;
    search.enumerate_short_words();
    for effort in Effort::GROWING.into_iter().filter(|&effort| effort <= options.effort) {
        if search.is_decided() {
            break;
        }
        match take_turn(grammars, CompareOptions { effort, ..options }) {
            Some(equal) if equal.verdict == Verdict::Equal => return Ok(equal),
            Some(known) if options.max_length.is_none() => return Ok(search.improve_on(known)),
            _ => {}
        }
        if effort < options.effort
            && let Some(known) = search.take_turn(effort)
        {
            return Ok(search.improve_on(known));
        }
    }
    let comparison = search.finish();
    match by_trees {
        // Parenthesis grammars are decided or refused, and never said to agree.
        Some(Err(limit)) if comparison.verdict == Verdict::Agree => Err(limit),
        _ => Ok(comparison),
    }
}

/// Tries each method that can prove equality. Two of them can also find a difference.
fn take_turn(grammars: [&Grammar; 2], options: CompareOptions) -> Option<Comparison> {
    let by_lemmas = || {
        let outline = Some(Box::new(proof::prove(grammars, options)?));
        Some(Comparison { outline, ..Comparison::equal(Method::Lemmas) })
    };
    let by_deciding = || {
        half_regular::decide(grammars, grammars, options)
            .or_else(|| counting::decide(grammars, options))
            .or_else(|| derivatives::prove(grammars, options))
    };
    // Most proofs by lemmas are short. After that, the methods that give up early go first.
    match options.effort {
        Effort::Moderate => by_deciding().or_else(by_lemmas),
        _ => by_lemmas().or_else(by_deciding),
    }
}
