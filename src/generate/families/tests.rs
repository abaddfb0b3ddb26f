//! Holds each family's reference against its description, read as plainly as possible.

use strum::VariantArray;

use crate::exercise::brief::Brief;
use crate::exercise::random_spec::{Difficulty, Family, RandomSpec, Species};
use crate::exercise::statement::{Condition, Description, Relation};
use crate::generate::constraints::Constraints;
use crate::generate::dice::Dice;
use crate::language::slices::list_words;

fn meets(condition: &Condition, w: &str) -> bool {
    match condition {
        Condition::HasFactor { word, is_wanted } => w.contains(word) == *is_wanted,
        Condition::HasPrefix { word } => w.starts_with(word),
        Condition::HasSuffix { word } => w.ends_with(word),
        Condition::HasResidue { letter, modulus, remainder } => {
            letter.as_ref().map_or(w.len(), |it| w.matches(it).count()) % modulus == *remainder
        }
        Condition::HasCount { letter, sign, number } => {
            sign.holds(w.matches(letter).count(), *number)
        }
        Condition::HasLetterAt { letter, place, from_end } => {
            w.len() >= *place
                && w[if *from_end { w.len() - place } else { place - 1 }..].starts_with(letter)
        }
        Condition::HasSuccessor { letter, word } => {
            w.match_indices(letter).all(|(at, _)| w[at + 1..].starts_with(word))
        }
    }
}

/// Every way of cutting the word into runs of the blocks, as the lengths of the runs.
fn cuts(w: &str, blocks: &[String]) -> Vec<Vec<usize>> {
    let Some((block, rest)) = blocks.split_first() else {
        return Vec::from_iter(w.is_empty().then(Vec::new));
    };
    let tails = (0..).map_while(|count| Some((count, w.strip_prefix(&block.repeat(count))?)));
    tails
        .flat_map(|(count, tail)| {
            cuts(tail, rest).into_iter().map(move |it| [vec![count], it].concat())
        })
        .collect()
}

fn holds(description: &Description, w: &str) -> bool {
    let is_over =
        |w: &str, alphabet: &[String]| w.chars().all(|it| alphabet.contains(&it.to_string()));
    let combined = |truths: Vec<bool>, is_union: bool| {
        if is_union { truths.contains(&true) } else { !truths.contains(&false) }
    };
    let count = |w: &str, letter: &String| w.matches(letter).count();
    match description {
        Description::GivenAsSet => unreachable!(),
        Description::WordsWhere { conditions, is_union, .. } => {
            combined(conditions.iter().map(|it| meets(it, w)).collect(), *is_union)
        }
        Description::Runs { blocks, relations, is_union } => {
            cuts(w, blocks).iter().any(|lengths| {
                let is_true = |Relation::RunLength { block, sign, terms, plus }: &Relation| {
                    sign.holds(
                        lengths[*block],
                        terms.iter().map(|it| it.0 * lengths[it.1]).sum::<usize>() + plus,
                    )
                };
                combined(relations.iter().map(is_true).collect(), *is_union)
            })
        }
        Description::Mirror { alphabet, middle, images, least } => {
            (*least..=w.len()).map(|it| &w[..it]).filter(|it| is_over(it, alphabet)).any(|half| {
                let image = |letter: char| {
                    images[alphabet.iter().position(|it| *it == letter.to_string()).unwrap()]
                        .as_str()
                };
                w == format!("{half}{middle}{}", half.chars().rev().map(image).collect::<String>())
            })
        }
        Description::Palindromes { alphabet, condition } => {
            is_over(w, alphabet) && w.chars().eq(w.chars().rev()) && meets(condition, w)
        }
        Description::Balance { alphabet, more, fewer, surplus, condition } => {
            is_over(w, alphabet)
                && count(w, more) == count(w, fewer) + surplus
                && condition.iter().all(|it| meets(it, w))
        }
        Description::Brackets { alphabet, open, close, closes, unused } => {
            is_over(w, alphabet)
                && closes * count(w, open) == count(w, close) + unused
                && (0..w.len()).all(|it| closes * count(&w[..it], open) >= count(&w[..it], close))
        }
    }
}

#[test]
fn each_reference_makes_the_words_that_its_description_says() {
    for (letters, longest) in [("01", 10), ("abc", 7)] {
        let alphabet: Vec<String> = letters.chars().map(String::from).collect();
        let spell = |grammar: &_| {
            list_words(grammar, longest)
                .unwrap()
                .iter()
                .map(|it| it.terminals().concat())
                .collect::<Vec<_>>()
        };
        let all = spell(&crate::grammar::Grammar::of_all_words(&alphabet).unwrap());
        for &family in Family::VARIANTS {
            let (mut dice, mut drawn) = (Dice::new(1, &[letters, &family.to_string()]), 0);
            for difficulty in [Difficulty::Easy, Difficulty::Medium, Difficulty::Hard].repeat(8) {
                let (names, rules, word_length, accept, require, forbid) = Default::default();
                let spec = RandomSpec {
                    species: Species::Language,
                    difficulty,
                    alphabet: Some(alphabet.clone()),
                    families: vec![family],
                    names,
                    rules,
                    word_length,
                    accept,
                    require,
                    forbid,
                };
                let Ok(language) =
                    super::draw(&Constraints::new(&spec, &Brief::default(), None), &mut dice)
                else {
                    continue;
                };
                let wanted: Vec<String> =
                    all.iter().filter(|it| holds(&language.description, it)).cloned().collect();
                assert_eq!(
                    spell(&language.reference.to_grammar().unwrap()),
                    wanted,
                    "{:?}",
                    language.description
                );
                let statement = language.statement(&mut dice).unwrap();
                let is_member = |it: &String| holds(&statement.words, it.trim_matches('ε'));
                assert!(
                    statement.members.iter().all(is_member)
                        && !statement.non_members.iter().any(is_member)
                );
                drawn += 1;
            }
            assert!(drawn >= 5, "{family}");
        }
    }
}
