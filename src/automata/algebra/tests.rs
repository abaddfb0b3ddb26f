use std::collections::BTreeSet;

use rand::RngExt;

use super::{Algebra, Regular};
use crate::base::limits::{Budget, Limit};
use crate::testing::{brute, rng};

const LONGEST: usize = 6;

fn words(algebra: &Algebra, language: Regular, longest: usize) -> BTreeSet<String> {
    let table = algebra.table(language);
    let accepts = |word: &String| {
        let letters: Vec<_> = word.bytes().map(|letter| usize::from(letter - b'a')).collect();
        table.is_final[letters.iter().fold(0, |state, &letter| table.step(state, letter))]
    };
    brute::all_words(longest).into_iter().filter(accepts).collect()
}

#[test]
fn each_operation_gives_the_words_that_it_should_and_equal_languages_are_one() {
    let mut rng = rng(1);
    for _ in 0..30 {
        let alphabet = vec!["a".to_owned(), "b".to_owned()];
        let mut algebra = Algebra::new(alphabet, Budget::new(Limit::Construction));
        let mut known = vec![Regular::EMPTY, Regular::EPSILON, Regular::ALL];
        known.extend([&[0][..], &[1], &[0, 1], &[1, 1]].map(|word| algebra.word(word).unwrap()));
        for _ in 0..12 {
            let [x, y] = [(); 2].map(|()| known[rng.random_range(0..known.len())]);
            let [first, second] = [x, y].map(|it| words(&algebra, it, LONGEST + 1));
            let operation = rng.random_range(0..8);
            let is_star = |word: &str| {
                let mut ends = vec![0];
                for end in 1..=word.len() {
                    if ends.iter().any(|&start| first.contains(&word[start..end])) {
                        ends.push(end);
                    }
                }
                ends.contains(&word.len())
            };
            let has = |word: &String| match operation {
                0 => first.contains(word) || second.contains(word),
                1 => first.contains(word) && second.contains(word),
                2 => first.contains(word) && !second.contains(word),
                3 => (0..=word.len())
                    .any(|at| first.contains(&word[..at]) && second.contains(&word[at..])),
                4 => is_star(word),
                5 => first.contains(&word.chars().rev().collect::<String>()),
                6 => first.contains(&format!("a{word}")),
                _ => first.contains(&format!("{word}b")),
            };
            let result = match operation {
                0 => algebra.union(x, y),
                1 => algebra.intersection(x, y),
                2 => algebra.difference(x, y),
                3 => algebra.concatenation(&[x, y]),
                4 => algebra.star(x),
                5 => algebra.reversal(x),
                6 => algebra.after(x, 0),
                _ => algebra.before(x, 1),
            };
            let result = result.unwrap();
            let expected = brute::all_words(LONGEST).into_iter().filter(has).collect();
            assert_eq!(words(&algebra, result, LONGEST), expected, "operation {operation}");
            let reversed = algebra.reversal(result).unwrap();
            assert_eq!(algebra.reversal(reversed), Ok(result));
            known.push(result);
        }
    }
}
