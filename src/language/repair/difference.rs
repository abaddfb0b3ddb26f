//! The edits that turn one grammar into another that is written almost alike.

use super::draft::{Edit, neighbours};
use crate::grammar::{Grammar, Nonterminal, Rule, Symbol};

/// With more nonterminals than this, only those of the same name are paired.
const MAX_PERMUTED: usize = 5;

/// The fewest edits, if there are at most `maximum`, under any pairing of the nonterminals.
/// `own` has the tables of the `rules`, with every terminal of the target.
pub fn edits_toward(
    own: &Grammar,
    rules: &[(usize, &Rule)],
    target: &Grammar,
    maximum: usize,
) -> Option<Vec<Edit<Rule>>> {
    if rules.len().abs_diff(target.rules().len()) > maximum {
        return None;
    }
    let under = |names: Vec<Nonterminal>| {
        let renamed = |rule: &Rule| {
            let right = rule.right.iter().map(|&symbol| match symbol {
                Symbol::Nonterminal(inner) => Some(names[inner.index()].into()),
                terminal => own.find_terminal(target.name(terminal)).map(Symbol::from),
            });
            Some(Rule { left: names[rule.left.index()], right: right.collect::<Option<_>>()? })
        };
        between(rules, target.rules().iter().map(renamed).collect::<Option<_>>()?, maximum)
    };
    pairings(own, target)?.into_iter().filter_map(under).min_by_key(Vec::len)
}

/// Each gives, for every nonterminal of the target, one of `own`. The start symbols are paired.
fn pairings(own: &Grammar, target: &Grammar) -> Option<Vec<Vec<Nonterminal>>> {
    let (&[own_start], &[start]) = (own.starts(), target.starts()) else { return None };
    let wanted = (0..target.table_size()).map(Nonterminal::at);
    if own.table_size() > MAX_PERMUTED {
        let alike = wanted.map(|name| own.find_nonterminal(target.name(name)));
        let alike: Vec<Nonterminal> = alike.collect::<Option<_>>()?;
        return (alike[start.index()] == own_start).then(|| vec![alike]);
    }
    Some(wanted.fold(vec![Vec::new()], |pairings, next| {
        let longer = |taken: Vec<Nonterminal>| {
            let fits = |name: &Nonterminal| (*name == own_start) == (next == start);
            let free = (0..own.table_size()).map(Nonterminal::at).filter(fits);
            let free = free.filter(|name| !taken.contains(name));
            free.map(|name| [&taken[..], &[name]].concat()).collect::<Vec<_>>()
        };
        pairings.into_iter().flat_map(longer).collect()
    }))
}

fn between(
    rules: &[(usize, &Rule)],
    mut missing: Vec<Rule>,
    maximum: usize,
) -> Option<Vec<Edit<Rule>>> {
    let mut spare = Vec::new();
    for &(at, rule) in rules {
        match missing.iter().position(|wanted| wanted == rule) {
            Some(found) => _ = missing.remove(found),
            None if spare.len() < maximum => spare.push((at, rule)),
            None => return None,
        }
    }
    let mut edits = Vec::new();
    for (at, rule) in spare {
        edits.push(match missing.iter().position(|wanted| is_one_change(rule, wanted)) {
            Some(found) => Edit::Change(at, missing.remove(found)),
            None => Edit::Remove(at),
        });
    }
    edits.extend(missing.into_iter().map(Edit::Add));
    (edits.len() <= maximum).then_some(edits)
}

fn is_one_change(old: &Rule, new: &Rule) -> bool {
    /// Trying every change takes cubic time.
    const MAX_LENGTH: usize = 24;
    let mut is_neighbour = false;
    if old.left == new.left && old.right.len().max(new.right.len()) <= MAX_LENGTH {
        neighbours(&old.right, &new.right, &mut |right| is_neighbour |= right == new.right);
    }
    is_neighbour || old.right == new.right
}
