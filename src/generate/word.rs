//! The word of an exercise that is about one.

use std::ops::RangeInclusive;

use super::candidate::Dealer;
use super::dice::Dice;
use super::quality::Unfit;
use crate::base::message::Message;
use crate::base::word::Word;
use crate::exercise::brief::WordWish;
use crate::exercise::wish::{Difficulty, Wish};
use crate::language::slices::{Enumeration, Slice};
use crate::object::Object;
use crate::object::check::has_form;
use crate::object::form::Form;

impl Dealer<'_> {
    pub(super) fn word(
        &self,
        object: &Object,
        purpose: WordWish,
        wish: Option<&Wish>,
        dice: &mut Dice,
    ) -> Result<Word, Message> {
        let (grammar, difficulty) =
            (object.grammar()?, wish.map_or(Difficulty::Medium, |it| it.difficulty));
        let usual: RangeInclusive<usize> = match (purpose, difficulty.pick([4, 6, 8])) {
            (WordWish::ForTable, _) => difficulty.pick([4, 5, 6])..=difficulty.pick([4, 5, 6]),
            (_, length) if has_form(object, Form::Parenthesis) => 2 * length..=2 * length + 3,
            (_, length) if wish.is_none() => length..=length + 20,
            (_, length) => length..=length + 1,
        };
        let mut enumeration = Enumeration::new([&*grammar]);
        let asked = wish.and_then(|it| it.word_length.clone()).map(|it| dice.shuffled(it));
        for length in asked.unwrap_or_else(|| usual.collect()) {
            let [slice] = enumeration.slices(length)?;
            if slice == Slice::EMPTY {
                continue;
            }
            let mut letters =
                enumeration.some_word(slice, |choices| dice.below(choices)).terminals().to_vec();
            if purpose == WordWish::ForTable && !self.is_yes {
                letters.swap(dice.below(length), dice.below(length));
            }
            if length < 3
                || grammar.alphabet().len() < 2
                || letters.iter().any(|it| *it != letters[0])
            {
                return Ok(letters.into_iter().collect());
            }
        }
        Err(Unfit::NoWordOfLength.into())
    }
}
