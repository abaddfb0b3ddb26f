//! Seeded random objects, and slow, plain answers to hold the real algorithms against.

pub mod brute;

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::grammar::{Grammar, Rule, Symbol};
use crate::notation::{Hints, object};

pub fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

pub fn grammar(text: &str) -> Grammar {
    object(text).grammar().unwrap().into_owned()
}

pub fn object(text: &str) -> crate::object::Object {
    object::read(text, &Hints::default()).unwrap_or_else(|it| panic!("{text}: {it:?}")).object
}

/// Small grammars over `a` and `b`, rich in ε-rules, unit cycles, left recursion and useless
/// symbols. Some have two start symbols.
pub fn random_grammars(seed: u64, count: usize) -> Vec<Grammar> {
    let mut rng = rng(seed);
    let mut draw = || {
        let mut grammar = Grammar::default();
        let names = &["S", "A", "B", "C"][..rng.random_range(1..=4)];
        let lefts: Vec<_> = names.iter().map(|it| grammar.intern_nonterminal(it)).collect();
        let mut symbols: Vec<Symbol> = lefts.iter().map(|&it| it.into()).collect();
        symbols.extend(["a", "b", "a", "b"].map(|it| Symbol::from(grammar.intern_terminal(it))));
        for _ in 0..rng.random_range(1..=3 * lefts.len()) {
            let length = *[0, 1, 1, 2, 2, 2, 3, 3, 4].choose(&mut rng).unwrap();
            let right: Vec<_> = (0..length).map(|_| *symbols.choose(&mut rng).unwrap()).collect();
            grammar.add_rule(Rule::new(*lefts.choose(&mut rng).unwrap(), right)).unwrap();
        }
        grammar.set_starts(lefts.into_iter().take(if rng.random_bool(0.2) { 2 } else { 1 }));
        grammar
    };
    (0..count).map(|_| draw()).collect()
}

/// The grammar without one of its rules.
pub fn with_slip(grammar: &Grammar, rng: &mut ChaCha8Rng) -> Grammar {
    let dropped = &grammar.rules()[rng.random_range(0..grammar.rules().len())];
    grammar.filtered(|rule| rule != dropped)
}
