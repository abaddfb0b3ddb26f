//! Regular families: the words that meet one condition, both of two, or either.

use super::{Author, Language};
use crate::base::message::Message;
use crate::exercise::random_spec::Family;
use crate::exercise::statement::{Condition, Description, Sign};
use crate::generate::quality::Unfit;

use crate::language::comparison::{CompareOptions, Verdict};

use strum::VariantArray;

impl Author<'_> {
    pub(super) fn regular(&mut self, family: Family) -> Result<Language, Message> {
        let mut conditions = vec![self.condition(family)];
        let other = self.dice.choose(&Family::VARIANTS[..Family::Linear as usize]).copied();
        conditions.extend(
            other
                .filter(|_| self.constraints.level([false, true, true]))
                .map(|it| self.condition(it)),
        );
        let is_union = conditions.len() > 1 && self.dice.chance(35);
        let alphabet = &self.constraints.alphabet;
        let with = |conditions: &[Condition]| {
            let (letters, conditions) = (alphabet.clone(), conditions.to_vec());
            Language::new(
                Description::WordsWhere { alphabet: letters, conditions, is_union },
                alphabet,
            )
        };
        let language = with(&conditions)?;
        let states =
            language.reference.as_automaton().map_or(0, |automaton| automaton.states.len());
        if states < self.constraints.level([3, 4, 6]) {
            return Err(Unfit::TooEasy.into());
        }
        // Each of two conditions has to make a difference.
        for alone in conditions.chunks(1).filter(|_| conditions.len() > 1) {
            let (alone, both) =
                (with(alone)?.reference.language()?, language.reference.language()?);
            if alone.compare(&both, CompareOptions::default())?.verdict != Verdict::Different {
                return Err(Unfit::PlainLanguage.into());
            }
        }
        Ok(language)
    }

    pub(super) fn condition(&mut self, family: Family) -> Condition {
        let (letters, length) = (
            self.letters(2).0,
            self.dice.within(self.constraints.level([2, 1, 2])..=self.constraints.level([4, 3, 3])),
        );
        let (letter, drawn) = (self.spell(letters[0]), self.constraints.word(length, self.dice));
        let word = self.spell(drawn);
        match family {
            Family::Prefix => Condition::HasPrefix { word },
            Family::Suffix => Condition::HasSuffix { word },
            Family::Residue => {
                let modulus = self.dice.within(2..=4);
                Condition::HasResidue {
                    letter: self.dice.chance(65).then_some(letter),
                    modulus,
                    remainder: self.dice.below(modulus),
                }
            }
            Family::Count => Condition::HasCount {
                letter,
                sign: [Sign::Exactly, Sign::AtLeast, Sign::AtMost][self.dice.below(3)],
                number: length,
            },
            Family::Position => Condition::HasLetterAt {
                letter,
                place: self.dice.within(2..=3),
                from_end: self.dice.chance(40),
            },
            Family::Successor => Condition::HasSuccessor {
                letter,
                word: self.spell(letters[1]).repeat(length.min(3)),
            },
            _ => Condition::HasFactor { word, is_wanted: self.dice.chance(60) },
        }
    }
}
