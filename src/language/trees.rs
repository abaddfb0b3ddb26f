//! Compares grammars by the shapes of their derivation trees. For parenthesis grammars that decides
//! equality and inclusion. For others, equal shapes prove equal languages.

use super::comparison::{Comparison, Method, Verdict};
use crate::base::limits::{Budget, Limit};
use crate::grammar::Grammar;
use crate::grammar::lengths::NEVER;
use crate::grammar::parenthesis::subsets::Explorer;
use crate::grammar::parenthesis::{isomorphism, reduced, unparenthesised};

/// The steps allowed for work that only adds to a verdict, or has other proofs after it.
const CHEAP: usize = 200_000;

/// None unless both are parenthesis grammars, apart from useless rules.
pub fn decide(grammars: [&Grammar; 2], includes: bool) -> Option<Result<Comparison, Limit>> {
    let fits = |it: &&Grammar| {
        it.find_terminal("(").is_some()
            && (unparenthesised(it).is_empty() || unparenthesised(&it.trimmed()).is_empty())
    };
    let has_word = || grammars.iter().any(|it| it.emptiness().is_none());
    (grammars.iter().all(fits) && has_word()).then(|| {
        let mut budget = Budget::new(Limit::Construction);
        let (first, second) =
            (reduced(grammars[0], &mut budget)?, reduced(grammars[1], &mut budget)?);
        match isomorphism::renaming(&first, &second) {
            Some(renaming) => Ok(Comparison {
                renaming: Some(renaming),
                ..Comparison::equal(Method::Parenthesis)
            }),
            None => smallest_difference(
                [&first, &second],
                includes,
                true,
                Budget::new(Limit::Construction),
            ),
        }
    })
}

/// With `includes`, whether every shape of the first is one of the second.
pub fn have_same_shapes(grammars: [&Grammar; 2], includes: bool) -> bool {
    let mut budget = Budget::new(Limit::Construction);
    budget.tighten(CHEAP);
    smallest_difference(grammars, includes, false, budget)
        .is_ok_and(|it| it.verdict == Verdict::Equal)
}

/// Runs both grammars at once on ever larger trees. With `both_ways`, it goes on after the first
/// witness, for one in the other direction.
fn smallest_difference(
    grammars: [&Grammar; 2],
    includes: bool,
    both_ways: bool,
    mut budget: Budget,
) -> Result<Comparison, Limit> {
    let joint = Grammar::side_by_side(grammars[0], grammars[1]);
    let is_start = joint.grammar.start_flags();
    let mut explorer = Explorer::new(&joint.grammar)?;
    let mut found: [Option<usize>; 2] = [None, None];
    while let Some(subset) = explorer.settle_next() {
        let starts = explorer.members(subset).iter().filter(|it| is_start[it.index()]);
        let mut accepts = [false; 2];
        starts.for_each(|it| accepts[usize::from(it.index() >= grammars[0].table_size())] = true);
        if accepts[0] != accepts[1] && (accepts[0] || !includes) {
            found[usize::from(accepts[1])].get_or_insert(subset);
            if includes || !both_ways || found.iter().all(Option::is_some) {
                break;
            }
            budget.tighten(CHEAP);
        }
        match explorer.expand(subset, &mut budget) {
            Err(limit) if found == [None, None] => return Err(limit),
            Err(_) => break,
            Ok(()) => {}
        }
    }
    let equal = Comparison::equal(Method::Parenthesis);
    let Some(length) = found.iter().flatten().map(|&it| explorer.length(it)).min() else {
        return Ok(equal);
    };
    let [only_in_first, only_in_second] = found.map(|it| explorer.word(it.filter(|_| both_ways)?));
    // A length that has saturated is not known.
    let length = Some(length).filter(|&it| it < NEVER - 1);
    Ok(Comparison { verdict: Verdict::Different, length, only_in_first, only_in_second, ..equal })
}
