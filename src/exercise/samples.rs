//! A set as a handout states it, with a few words that are in it and a few that just miss.

use std::cmp::Reverse;

use super::statement::{Description, Statement};
use crate::base::OrderedSet;
use crate::base::word::Word;
use crate::language::Language;
use crate::object::Object;
use crate::set_builder::SetBuilder;

const EXAMPLES: usize = 4;
/// They are chosen from so many of the shortest words.
const CHOICES: usize = 40;
const LONGEST: usize = 24;
/// Without a grammar every word has to be tried, and about so many are.
const MAX_TRIED: usize = 30_000;

/// None for an object of another sort.
pub fn statement(object: &Object) -> Option<Statement> {
    let (set, language) = (object.get::<SetBuilder>()?, object.language().ok()?);
    let is_quick =
        |&length: &usize| set.formula.alphabet.len().saturating_pow(length as u32) <= MAX_TRIED;
    let longest = if language.grammar().is_some() {
        LONGEST
    } else {
        (0..=LONGEST).take_while(is_quick).count() - 1
    };
    let first = |inside| {
        language.first_words(&set.formula.alphabet, inside, CHOICES, longest).unwrap_or_default()
    };
    let mut inside = first(true);
    // After the shortest word, those with all sorts of letters show the most.
    if let Some(longer) = inside.get_mut(1..) {
        longer
            .sort_by_key(|word| Reverse(OrderedSet::<&String>::from_iter(word.terminals()).len()));
    }
    let mut members: Vec<&Word> = inside.iter().take(EXAMPLES).collect();
    members.sort_by_key(|word| word.len());
    let mut outside = near_misses(&members, &language, &set.formula.alphabet);
    if outside.len() < EXAMPLES {
        outside.extend(first(false));
    }
    outside.truncate(EXAMPLES);
    outside.sort_by_key(Word::len);
    Some(Statement {
        words: Description::GivenAsSet,
        notation: set.texts.typeset.clone(),
        members: members.iter().map(ToString::to_string).collect(),
        non_members: outside.iter().map(Word::to_string).collect(),
    })
}

/// For each member, a word outside that is one edit away. The sort of edit changes from one to the next.
fn near_misses(members: &[&Word], language: &Language, alphabet: &[String]) -> OrderedSet<Word> {
    let (mut accepts, mut misses) = (language.tester(), OrderedSet::default());
    for (number, member) in members.iter().enumerate() {
        let letters = member.terminals();
        let with = |at: usize, dropped: usize, new: &[String]| {
            letters[..at].iter().chain(new).chain(&letters[at + dropped..]).collect()
        };
        let mut edits: [Vec<Word>; 3] = [
            (0..=letters.len())
                .flat_map(|at| alphabet.chunks(1).map(move |new| with(at, 0, new)))
                .collect(),
            (0..letters.len()).map(|at| with(at, 1, &[])).collect(),
            (1..letters.len())
                .map(|at| with(at - 1, 2, &[letters[at].clone(), letters[at - 1].clone()]))
                .collect(),
        ];
        edits.rotate_left(number % 3);
        let miss = edits
            .into_iter()
            .flatten()
            .find(|word| !misses.contains(word) && accepts(word) == Ok(false));
        misses.extend(miss);
    }
    misses
}
