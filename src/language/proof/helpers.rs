//! Invents nonterminals for lemmas to speak of. Any rules are harmless here: the checker only
//! takes them as definitions.

use std::collections::BTreeMap;

use super::checker::{Form, Rules, Symbol};

const MOST_HELPERS: usize = 120;

/// The grammars with the helpers.
pub struct Pool {
    pub rules: Rules,
    /// For each symbol, forms that are plainly within it, other than its right sides.
    pub hints: Vec<Vec<Form>>,
    given: usize,
}

impl Pool {
    pub fn new(rules: &Rules) -> Self {
        Self { rules: rules.clone(), hints: vec![Vec::new(); rules.len()], given: rules.len() }
    }

    pub fn helpers(&self) -> Vec<Vec<Form>> {
        self.rules[self.given..].iter().flatten().cloned().collect()
    }

    pub fn sides(&self, symbol: Symbol) -> &[Form] {
        self.rules[usize::from(symbol)].as_deref().unwrap_or_default()
    }

    /// A nonterminal with these right sides, unless there are too many helpers already.
    fn define(&mut self, mut sides: Vec<Form>) -> Option<Symbol> {
        sides.sort();
        let is_same = |known: &Vec<Form>| {
            known.len() == sides.len() && known.iter().all(|it| sides.contains(it))
        };
        if let Some(known) = self.rules.iter().position(|it| it.as_ref().is_some_and(is_same)) {
            return Some(known as Symbol);
        }
        (self.rules.len() < self.given + MOST_HELPERS).then_some(())?;
        self.rules.push(Some(sides));
        self.hints.push(Vec::new());
        Some((self.rules.len() - 1) as Symbol)
    }

    /// For each symbol that starts or ends several right sides of a nonterminal, a helper for the
    /// rest of those sides. This also gathers the variants that the removal of ε made of one rule.
    pub fn add_quotients(&mut self) {
        let mut owner = 0;
        while owner < self.rules.len() {
            let mut groups: BTreeMap<(bool, Symbol), Vec<Form>> = BTreeMap::new();
            for side in self.sides(owner as Symbol).iter().filter(|it| it.len() > 1) {
                groups.entry((false, side[0])).or_default().push(side[1..].to_vec());
                groups
                    .entry((true, side[side.len() - 1]))
                    .or_default()
                    .push(side[..side.len() - 1].to_vec());
            }
            for ((is_last, shared), rests) in groups.into_iter().filter(|it| it.1.len() > 1) {
                let hint = self
                    .define(rests)
                    .map(|it| if is_last { vec![it, shared] } else { vec![shared, it] });
                self.hints[owner].extend(hint);
            }
            owner += 1;
        }
    }

    /// For a nonterminal that only repeats, one that repeats on the other side. For one that only
    /// chooses among a few things, one for all of them but each.
    pub fn add_variations(&mut self) {
        for owner in 0..self.given as Symbol {
            let sides = self.sides(owner).to_vec();
            let (bases, loops): (Vec<Form>, Vec<Form>) =
                sides.iter().cloned().partition(|it| !it.contains(&owner));
            let twin = self.rules.len() as Symbol;
            let turned =
                |side: &Form| match (side.strip_prefix(&[owner]), side.strip_suffix(&[owner])) {
                    (Some(rest), _) => {
                        bases.iter().any(|it| it == rest).then(|| [rest, &[twin]].concat())
                    }
                    (_, Some(rest)) => {
                        bases.iter().any(|it| it == rest).then(|| [&[twin], rest].concat())
                    }
                    _ => None,
                };
            if let Some(turned) =
                loops.iter().map(turned).collect::<Option<Vec<_>>>().filter(|it| !it.is_empty())
            {
                self.define([bases, turned].concat());
            } else if loops.is_empty() && (3..=4).contains(&sides.len()) {
                for left_out in &sides {
                    let hint =
                        self.define(sides.iter().filter(|it| *it != left_out).cloned().collect());
                    self.hints[usize::from(owner)].extend(hint.map(|it| vec![it]));
                }
            }
        }
    }
}
