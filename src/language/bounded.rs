//! Looks for a difference between two languages: among all short words, then among a few long ones.

use super::comparison::{CompareOptions, Comparison, Method};
use super::earley::Parser;
use super::slices::{Enumeration, Slice};
use crate::base::limits::{Budget, Limit};
use crate::base::word::Word;
use crate::grammar::Grammar;
use crate::grammar::lengths::{Lengths, NEVER};

/// The whole budget may be spent to reach this length.
const FULL_EFFORT_LENGTH: usize = 24;
/// Beyond that, enumeration goes on to here for as long as it is cheap.
const USUAL_LENGTH: usize = 32;
/// It goes further if needed to see this many lengths in which each rule has a part.
const LENGTHS_PER_RULE: usize = 16;
/// The steps allowed for work that only adds to a verdict.
const CHEAP: usize = 100_000;
/// Parsing is cubic, so longer words are not tried.
const LONGEST_PROBE: usize = 2_000;

pub fn search(grammars: [&Grammar; 2], options: CompareOptions) -> Result<Comparison, Limit> {
    let comparison = enumerate(grammars, options)?;
    let is_open = comparison.only_in_first.is_none() && comparison.only_in_second.is_none();
    if let (true, None, Some(checked)) = (is_open, options.max_length, comparison.length) {
        let probe = |from: usize| long_witness(grammars[from], grammars[1 - from], checked);
        let witnesses = [probe(0), if options.includes { None } else { probe(1) }];
        return Ok(Comparison::different(Method::LongWord, witnesses).unwrap_or(comparison));
    }
    Ok(comparison)
}

/// Stops early, with the length that it reached, when the budget ends.
fn enumerate(grammars: [&Grammar; 2], options: CompareOptions) -> Result<Comparison, Limit> {
    let longest = options.max_length.unwrap_or_else(|| default_length(grammars));
    Limit::Length.check(longest)?;
    let mut enumeration = Enumeration::new(grammars);
    let mut witnesses = [None, None];
    let mut checked = 0;
    for length in 0..=longest {
        let is_decided = witnesses.iter().any(Option::is_some);
        if options.max_length.is_none() && (is_decided || length > FULL_EFFORT_LENGTH) {
            enumeration.store.budget.tighten(CHEAP);
        }
        if add_witnesses(&mut enumeration, length, options, &mut witnesses).is_err() {
            break;
        }
        checked = length;
        if witnesses[0].is_some() && (options.includes || witnesses[1].is_some()) {
            break;
        }
    }
    Ok(Comparison::different(Method::Enumeration, witnesses).unwrap_or(Comparison::agree(checked)))
}

fn add_witnesses(
    enumeration: &mut Enumeration<2>,
    length: usize,
    options: CompareOptions,
    witnesses: &mut [Option<Word>; 2],
) -> Result<(), Limit> {
    let mut slices = enumeration.slices(length)?;
    if length == 0 && options.second_without_epsilon {
        slices[1] = Slice::EMPTY;
    }
    let sides = 0..if options.includes { 1 } else { 2 };
    if let Some((side, word)) = enumeration.first_difference(slices)
        && sides.contains(&side)
    {
        witnesses[side].get_or_insert(word);
    }
    for side in sides {
        if witnesses[side].is_none() {
            witnesses[side] = enumeration.first_outside(slices[side], slices[1 - side])?;
        }
    }
    Ok(())
}

fn default_length(grammars: [&Grammar; 2]) -> usize {
    let first_uses = grammars.into_iter().flat_map(|grammar| {
        let lengths = Lengths::new(grammar);
        grammar.rules().iter().map(move |rule| lengths.through(rule))
    });
    let latest = first_uses.filter(|&length| length <= Limit::Length.most()).max().unwrap_or(0);
    (latest + LENGTHS_PER_RULE).clamp(USUAL_LENGTH, Limit::Length.most())
}

/// Tries the shortest word through each rule of `from` that enumeration never saw in use.
fn long_witness(from: &Grammar, other: &Grammar, checked: usize) -> Option<Word> {
    let lengths = Lengths::new(from);
    let is_unseen = |length: usize| length > checked && length != NEVER && length <= LONGEST_PROBE;
    let mut unseen: Vec<_> =
        from.rules().iter().filter(|it| is_unseen(lengths.through(it))).collect();
    unseen.sort_by_key(|rule| lengths.through(rule));
    let mut parser = None;
    let mut budget = Budget::new(Limit::Construction);
    for rule in unseen {
        let word = lengths.word_through(rule, &mut budget).ok()?;
        if !parser.get_or_insert_with(|| Parser::new(other)).accepts(&word).ok()? {
            return Some(word);
        }
    }
    None
}
