//! Compares two grammars of which one is not self-embedding. Whether the other is within it can be
//! decided, by a product with its automaton. The converse cannot. It is left to lemmas, and to
//! looking for a regular part of the other that already has every word.

use super::bounded::LONGEST_PROBE;
use super::comparison::{CompareOptions, Comparison, Method};
use super::product::Product;
use super::{proof, regular};
use crate::base::limits::Limit;
use crate::grammar::Grammar;
use crate::grammar::lengths::Lengths;
use crate::grammar::recursion::Recursions;
use crate::grammar::regular_part::regular_part;

/// The regular parts of a self-embedding grammar that are tried.
const EMBEDDING_DEPTHS: [usize; 3] = [2, 3, 5];

/// `Equal` or `Different`, if that can be had; a witness need not be a shortest. The `parts` are
/// the `wholes`, or the words of each that are in one and the same set.
pub fn decide(
    parts: [&Grammar; 2],
    wholes: [&Grammar; 2],
    options: CompareOptions,
) -> Option<Comparison> {
    if !options.agree_on_epsilon(wholes) {
        return None;
    }
    let (regular_side, source) =
        (0..2).rev().find_map(|side| Some((side, regular::unfoldable(parts[side])?)))?;
    let is_asked = |side: usize| side == 0 || !options.includes;
    if is_asked(1 - regular_side) {
        let outside = words_outside(parts[1 - regular_side], &source, options)?;
        if outside.emptiness().is_none() {
            let mut witnesses = [None, None];
            witnesses[1 - regular_side] = Lengths::new(&outside).spell_shortest(LONGEST_PROBE);
            return Some(Comparison::long_word(witnesses));
        }
    }
    let (regular, other) = (parts[regular_side], wholes[1 - regular_side]);
    let is_within = || {
        regular.emptiness().is_some()
            || EMBEDDING_DEPTHS.iter().any(|&depth| is_within_depth(regular, other, depth, options))
            || proof::is_within_apart_from_epsilon([regular, other], options)
    };
    (!is_asked(regular_side) || is_within()).then(|| Comparison::equal(Method::Intersection))
}

/// Whether `other` derives each word of `regular` but ε with its recursions nested only so deep.
fn is_within_depth(
    regular: &Grammar,
    other: &Grammar,
    depth: usize,
    options: CompareOptions,
) -> bool {
    let part = regular_part(other, depth).ok().and_then(|part| regular::unfoldable(&part));
    let outside = part.and_then(|part| words_outside(regular, &part, options));
    outside.is_some_and(|outside| outside.emptiness().is_some())
}

/// The words other than ε that `any` has and the regular `source` lacks.
fn words_outside(any: &Grammar, source: &Recursions, options: CompareOptions) -> Option<Grammar> {
    let budget = &mut options.effort.budget(Limit::Decision);
    let alphabet = Grammar::joint_alphabet([any, &source.grammar]);
    let dfa = regular::dfa(source, alphabet, budget)?;
    let classes = dfa.classes().ok()?;
    // State 0 is a copy of the start, in which only ε ends. The classes follow it.
    let mut state_of = vec![0; dfa.size()];
    for (at, class) in classes.iter().enumerate() {
        class.iter().for_each(|&member| state_of[member] = at + 1);
    }
    let member = |state: usize| state.checked_sub(1).map_or(0, |class| classes[class][0]);
    let after = |state: usize, letter: &str| {
        1 << dfa.row(member(state)).nth(dfa.column(letter)).map_or(0, |to| state_of[to])
    };
    let product = Product::new(any, classes.len() + 1, &after, budget).ok()?;
    product.words(|state| state > 0 && !dfa.is_final[member(state)], budget).ok()
}
