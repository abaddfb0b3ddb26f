//! Languages as sets of strings, for grammars whose terminals are single characters.

use std::collections::BTreeSet;

use crate::automata::Automaton;
use crate::base::word::Word;
use crate::grammar::{Grammar, Symbol};

pub type Words = BTreeSet<String>;

/// Applies every rule to all that is known, until nothing new turns up.
pub fn words(grammar: &Grammar, longest: usize) -> Words {
    let mut known = vec![Words::new(); grammar.table_size()];
    loop {
        let before: usize = known.iter().map(Words::len).sum();
        for rule in grammar.rules() {
            let made =
                rule.right.iter().fold(
                    Words::from([String::new()]),
                    |made, &symbol| match symbol {
                        Symbol::Terminal(it) => {
                            product(&made, &[grammar.name(it).to_owned()].into(), longest)
                        }
                        Symbol::Nonterminal(it) => product(&made, &known[it.index()], longest),
                    },
                );
            known[rule.left.index()].extend(made);
        }
        if known.iter().map(Words::len).sum::<usize>() == before {
            return grammar.starts().iter().flat_map(|it| known[it.index()].clone()).collect();
        }
    }
}

pub fn product(heads: &Words, tails: &Words, longest: usize) -> Words {
    let pairs = heads.iter().flat_map(|head| tails.iter().map(move |tail| (head, tail)));
    pairs.filter(|(a, b)| a.len() + b.len() <= longest).map(|(a, b)| format!("{a}{b}")).collect()
}

pub fn all_words(longest: usize) -> Words {
    words(&super::grammar("S -> aS | bS | ε"), longest)
}

pub fn text(word: &Word) -> String {
    word.terminals().concat()
}

pub fn word(text: &str) -> Word {
    text.chars().collect()
}

/// Tries every run on every word.
pub fn accepted(automaton: &Automaton, longest: usize) -> Words {
    let accepts = |text: &String| {
        let (mut open, mut seen) =
            (automaton.initial_configurations(&word(text)), std::collections::HashSet::new());
        while let Some(now) = open.pop() {
            if automaton.is_accepting(&now) {
                return true;
            }
            if seen.insert(now.clone()) {
                open.extend(automaton.moves().iter().filter_map(|it| automaton.after(&now, it)));
            }
        }
        false
    };
    all_words(longest).into_iter().filter(accepts).collect()
}

/// The words with two trees or more, by counting trees of ever greater height up to two.
pub fn ambiguous(grammar: &Grammar, longest: usize) -> Words {
    type Counts = std::collections::BTreeMap<String, usize>;
    let add = |sum: &mut Counts, word: String, count: usize| {
        let known = sum.entry(word).or_default();
        *known = (*known + count).min(2);
    };
    let mut known = vec![Counts::new(); grammar.table_size()];
    loop {
        let mut next = vec![Counts::new(); grammar.table_size()];
        for rule in grammar.rules() {
            let mut made = Counts::from([(String::new(), 1)]);
            for &symbol in &rule.right {
                let letter = Counts::from([(grammar.name(symbol).to_owned(), 1)]);
                let tails = symbol.nonterminal().map_or(&letter, |it| &known[it.index()]);
                for (head, count) in std::mem::take(&mut made) {
                    tails
                        .iter()
                        .filter(|it| head.len() + it.0.len() <= longest)
                        .for_each(|it| add(&mut made, format!("{head}{}", it.0), count * it.1));
                }
            }
            made.into_iter()
                .for_each(|(word, count)| add(&mut next[rule.left.index()], word, count));
        }
        if std::mem::replace(&mut known, next) == known {
            let mut all = Counts::new();
            grammar
                .starts()
                .iter()
                .flat_map(|it| known[it.index()].clone())
                .for_each(|(word, count)| add(&mut all, word, count));
            return all.into_iter().filter(|it| it.1 > 1).map(|it| it.0).collect();
        }
    }
}

/// The product construction: all pairs of sets of nonterminals that some tree gives in the two.
pub fn same_trees(grammars: [&Grammar; 2]) -> bool {
    type Pair = [BTreeSet<usize>; 2];
    let shape = |grammar: &Grammar, right: &[Symbol]| -> Vec<Option<String>> {
        right.iter().map(|it| it.terminal().map(|it| grammar.name(it).to_owned())).collect()
    };
    let shapes: BTreeSet<_> = grammars
        .iter()
        .flat_map(|it| it.rules().iter().map(|rule| shape(it, &rule.right)))
        .collect();
    let mut pairs: BTreeSet<Pair> = BTreeSet::new();
    loop {
        let mut found = pairs.clone();
        for wanted in &shapes {
            let mut fillings: Vec<Vec<&Pair>> = vec![Vec::new()];
            for _ in wanted.iter().filter(|it| it.is_none()) {
                fillings = fillings
                    .iter()
                    .flat_map(|it| pairs.iter().map(|pair| [&it[..], &[pair]].concat()))
                    .collect();
            }
            found.extend(fillings.iter().map(|filling| {
                [0, 1].map(|side| {
                    let rules = grammars[side]
                        .rules()
                        .iter()
                        .filter(|it| shape(grammars[side], &it.right) == *wanted);
                    rules
                        .filter(|it| {
                            it.nonterminals()
                                .zip(filling)
                                .all(|(it, pair)| pair[side].contains(&it.index()))
                        })
                        .map(|it| it.left.index())
                        .collect()
                })
            }));
        }
        if found == pairs {
            let accepts = |pair: &Pair, side: usize| {
                grammars[side].starts().iter().any(|it| pair[side].contains(&it.index()))
            };
            return pairs.iter().all(|it| accepts(it, 0) == accepts(it, 1));
        }
        pairs = found;
    }
}
