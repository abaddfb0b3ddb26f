//! Languages as sets of strings, for grammars whose terminals are single characters.

use std::collections::BTreeSet;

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
