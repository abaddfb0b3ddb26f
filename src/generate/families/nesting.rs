//! Families that nest: mirrors, palindromes, balanced counts and brackets.

use super::Author;
use crate::exercise::statement::{Condition, Description};

impl Author<'_> {
    pub(super) fn mirror(&mut self) -> Description {
        let (mut letters, alphabet) = self.letters(2);
        letters.sort_by_key(|it| self.spell(it));
        let (length, least) = (self.dice.below(3), self.constraints.level([0, 1, 1]));
        let middle = self.constraints.word(length, self.dice);
        let mut images = if self.dice.chance(self.constraints.level([100, 50, 0])) {
            letters.clone()
        } else {
            self.letters(2).0
        }
        .iter()
        .map(char::to_string)
        .collect::<Vec<_>>();
        if self.dice.chance(self.constraints.level([0, 40, 60])) {
            let at = self.dice.below(2);
            images[at].push(self.constraints.letter(self.dice));
        }
        Description::Mirror {
            alphabet,
            middle: self.spell(middle),
            images: images.iter().map(|it| self.spell(it)).collect(),
            least,
        }
    }

    pub(super) fn palindromes(&mut self) -> Description {
        let (letters, alphabet) = self.letters(2);
        let (modulus, counted) =
            (self.dice.within(3..=4), self.dice.chance(70).then_some(letters[0]));
        let remainder = self.dice.below(modulus);
        Description::Palindromes {
            alphabet,
            condition: Condition::HasResidue {
                letter: counted.map(|it| self.spell(it)),
                modulus,
                remainder,
            },
        }
    }

    pub(super) fn balance(&mut self) -> Description {
        let width = self.dice.within(2..=3);
        let (letters, alphabet) = self.letters(width);
        let (more, fewer, surplus) = (letters[0], letters[1], self.dice.below(3));
        let affix: String = (0..self.dice.below(3)).map(|_| self.dice.pick(&letters)).collect();
        let is_prefix = self.dice.chance(50);
        let word = self.spell(&affix);
        let condition = (!word.is_empty()).then_some(if is_prefix {
            Condition::HasPrefix { word }
        } else {
            Condition::HasSuffix { word }
        });
        Description::Balance {
            alphabet,
            more: self.spell(more),
            fewer: self.spell(fewer),
            surplus,
            condition,
        }
    }

    pub(super) fn brackets(&mut self) -> Description {
        let width = self.dice.within(2..=3);
        let (letters, alphabet) = self.letters(width);
        let (open, close, closes) = (letters[0], letters[1], self.dice.pick(&[1, 1, 1, 2, 3]));
        let unused = if closes == 1 { self.dice.below(4) } else { 0 };
        Description::Brackets {
            alphabet,
            open: self.spell(open),
            close: self.spell(close),
            closes,
            unused,
        }
    }
}
