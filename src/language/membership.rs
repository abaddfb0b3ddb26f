//! What can be learned of a language by trying one word after another. This is the way for a
//! language without a grammar. It finds differences and proves nothing.

use std::fmt::Debug;
use std::ops::RangeInclusive;

use super::comparison::{CompareOptions, Comparison, Method};
use super::counting::Runs;
use super::overlap::Overlap;
use crate::base::limits::{Budget, Limit};
use crate::base::word::Word;

/// Without a length that is asked for, a comparison goes this far if its budget lasts.
const USUAL_LENGTH: usize = 32;
/// What spelling a word costs for each of its letters, in steps of `Limit::Enumeration`.
const STEPS_PER_LETTER: usize = 8;

/// A language that is known only by a test for its words.
pub trait Recognizer: Debug + Send + Sync {
    /// The terminals that its words may have, sorted.
    fn alphabet(&self) -> Vec<String>;

    /// A test that does not end, or not soon, runs into the budget.
    fn accepts(&self, word: &Word, budget: &mut Budget) -> Result<bool, Limit>;

    /// Words beyond enumeration that are in the language or near it. Always the same ones.
    fn long_words(&self) -> Vec<Word> {
        Vec::new()
    }

    /// The language as runs, if it is known to be such.
    fn runs(&self) -> Option<&Runs> {
        None
    }
}

/// Says whether words are in one language, all within one budget.
pub type Tester<'l> = Box<dyn FnMut(&Word) -> Result<bool, Limit> + 'l>;

/// Spells out all words over an alphabet, within a budget.
pub struct Speller<'a> {
    alphabet: &'a [String],
    budget: Budget,
}

impl<'a> Speller<'a> {
    pub fn new(alphabet: &'a [String]) -> Self {
        Self { alphabet, budget: Budget::new(Limit::Enumeration) }
    }

    /// In the order of the alphabet. The whole length is paid for beforehand.
    fn words(&mut self, length: usize) -> Result<impl Iterator<Item = Word> + use<'a>, Limit> {
        Limit::Length.check(length)?;
        let alphabet = self.alphabet;
        let count = alphabet.len().saturating_pow(length as u32);
        self.budget.spend(count.saturating_mul(STEPS_PER_LETTER * length))?;
        // The letters of a word are the digits of its number.
        let digit = move |number: usize, place: usize| {
            &alphabet[number / alphabet.len().pow(place as u32) % alphabet.len()]
        };
        Ok((0..count).map(move |number| (0..length).rev().map(|at| digit(number, at)).collect()))
    }

    /// As `slices::first_words`.
    pub fn first_words(
        mut self,
        mut accepts: Tester,
        inside: bool,
        count: usize,
        longest: usize,
    ) -> Result<Vec<Word>, Limit> {
        let mut found = Vec::new();
        for length in 0..=longest.min(Limit::Length.maximum()) {
            if found.len() >= count {
                break;
            }
            for word in self.words(length)? {
                if found.len() < count && accepts(&word)? == inside {
                    found.push(word);
                }
            }
        }
        Ok(found)
    }

    /// As `overlap::overlaps`.
    pub fn overlaps(
        mut self,
        mut testers: [Tester; 2],
        lengths: RangeInclusive<usize>,
    ) -> Vec<Overlap> {
        let overlap = |length: usize| {
            let mut overlap = Overlap { length, ..Overlap::default() };
            for word in self.words(length).ok()? {
                match (testers[0](&word).ok()?, testers[1](&word).ok()?) {
                    (true, true) => overlap.shared += 1_u8,
                    (true, false) => overlap.only_in_first += 1_u8,
                    (false, true) => overlap.only_in_second += 1_u8,
                    (false, false) => {}
                }
            }
            Some(overlap)
        };
        lengths.map_while(overlap).collect()
    }

    /// Stops at the first length with a witness. Fails if not even ε can be tried.
    pub fn compare(
        mut self,
        mut testers: [Tester; 2],
        options: CompareOptions,
    ) -> Result<Comparison, Limit> {
        let longest = options.max_length.unwrap_or(USUAL_LENGTH);
        Limit::Length.check(longest)?;
        for length in 0..=longest {
            let mut witnesses = [None, None];
            let outcome = self.find_witnesses(&mut testers, length, options, &mut witnesses);
            if let Some(difference) = Comparison::different(Method::Enumeration, witnesses) {
                return Ok(difference);
            }
            if let Err(limit) = outcome {
                return length.checked_sub(1).map(Comparison::agree).ok_or(limit);
            }
        }
        Ok(Comparison::agree(longest))
    }

    fn find_witnesses(
        &mut self,
        [first, second]: &mut [Tester; 2],
        length: usize,
        options: CompareOptions,
        [extra, missing]: &mut [Option<Word>; 2],
    ) -> Result<(), Limit> {
        let is_left_out = length == 0 && options.second_without_epsilon;
        for word in self.words(length)? {
            match (first(&word)?, second(&word)? && !is_left_out) {
                (true, false) if extra.is_none() => *extra = Some(word),
                (false, true) if missing.is_none() && !options.includes => *missing = Some(word),
                _ => {}
            }
        }
        Ok(())
    }
}
