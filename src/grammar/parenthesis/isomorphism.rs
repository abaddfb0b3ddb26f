//! The renaming between two trimmed, backward-deterministic grammars. A right side fixes its left
//! side, so the renaming is forced from the leaves up, and nothing is searched. Linear time.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::{Grammar, Nonterminal, Symbol};

/// The name in `second` of each nonterminal of `first`, if that turns one grammar into the other.
pub fn renaming(first: &Grammar, second: &Grammar) -> Option<Vec<(String, String)>> {
    let lefts: FxHashMap<&[Symbol], Nonterminal> =
        second.rules().iter().map(|it| (&it.right[..], it.left)).collect();
    let occurrences = first.occurrences();
    let mut waiting: Vec<usize> =
        first.rules().iter().map(|it| it.nonterminals().count()).collect();
    let mut ready: Vec<usize> = (0..waiting.len()).filter(|&it| waiting[it] == 0).collect();
    let mut image: Vec<Option<Nonterminal>> = vec![None; first.table_size()];
    let mut taken = FxHashSet::default();
    while let Some(position) = ready.pop() {
        let rule = &first.rules()[position];
        let moved = rule.right.iter().map(|&symbol| match symbol {
            Symbol::Terminal(it) => second.find_terminal(first.name(it)).map(Symbol::from),
            Symbol::Nonterminal(it) => image[it.index()].map(Symbol::from),
        });
        let &left = lefts.get(&moved.collect::<Option<Vec<_>>>()?[..])?;
        match image[rule.left.index()].replace(left) {
            Some(earlier) if earlier == left => continue,
            None if taken.insert(left) => {}
            _ => return None,
        }
        for &user in &occurrences[rule.left.index()] {
            waiting[user] -= 1;
            ready.extend((waiting[user] == 0).then_some(user));
        }
    }
    let is_start = [first.start_flags(), second.start_flags()];
    let pairs: Vec<_> =
        first.nonterminals().into_iter().filter_map(|it| Some((it, image[it.index()]?))).collect();
    let keeps_starts = pairs.iter().all(|(a, b)| is_start[0][a.index()] == is_start[1][b.index()]);
    let names = pairs.iter().map(|&(a, b)| (first.name(a).to_owned(), second.name(b).to_owned()));
    (keeps_starts && first.rules().len() == second.rules().len()).then(|| names.collect())
}
