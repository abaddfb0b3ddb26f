//! Draws long words that have the pattern of a set. Its conditions are passed over, as a word that
//! just misses them is as good a test as one that meets them.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::evaluate::Evaluator;
use super::syntax::{Builder, Condition, Formula, Letter, Number, Term};
use crate::base::OrderedSet;
use crate::base::bits::members;
use crate::base::limits::{Budget, Limit};

const DRAWS: usize = 600;
/// The usual value of a number in a draw, in turns. The others are near it, or tiny.
const SCALES: [usize; 10] = [3, 4, 5, 6, 7, 9, 12, 16, 23, 32];
const MAX_STEPS: usize = 1_000;
/// A set often changes at a number that it names, as in n ≠ 500. So that is a scale too, up to this.
const MAX_NAMED: usize = 1_000;
const DRAWS_PER_NAMED: usize = 12;

struct Drawer<'d> {
    set: &'d Formula,
    rng: ChaCha8Rng,
    scale: usize,
    words: Vec<Vec<Letter>>,
    numbers: Vec<usize>,
    budget: Budget,
}

/// The same in every run, shortest first. `named` are the numbers in its text.
pub fn long_words(set: &Formula, named: &[usize]) -> Vec<Vec<Letter>> {
    let draw = |(seed, scale): (usize, usize)| {
        let (words, numbers) = (vec![Vec::new(); set.is_word.len()], vec![0; set.is_word.len()]);
        let (rng, mut budget) =
            (ChaCha8Rng::seed_from_u64(seed as u64), Budget::new(Limit::Sampling));
        budget.tighten(MAX_STEPS.max(8 * scale));
        Drawer { set, rng, scale, words, numbers, budget }.word(&set.term)
    };
    let is_useful = |number: &&usize| (SCALES[0]..=MAX_NAMED).contains(number);
    let named =
        named.iter().filter(is_useful).take(4).flat_map(|&number| [number; DRAWS_PER_NAMED]);
    let scales = SCALES.into_iter().cycle().take(DRAWS).chain(named);
    let mut words: OrderedSet<_> = scales.enumerate().filter_map(draw).collect();
    words.sort_by_key(Vec::len);
    words.into_iter().collect()
}

impl Drawer<'_> {
    fn count(&mut self) -> usize {
        let (scale, any) = (self.scale, self.rng.random_range(0..=self.scale as u32) as usize);
        let choices = [scale, scale, scale, scale, scale + 1, scale - 1, 2 * scale, 0, 1, any];
        choices.choose(&mut self.rng).copied().unwrap_or(scale)
    }

    fn word(&mut self, term: &Term) -> Option<Vec<Letter>> {
        let word = match term {
            Term::Letter(letter) => vec![*letter],
            Term::Alphabet | Term::LetterAt(..) => {
                vec![*Vec::from_iter(0..self.set.alphabet.len()).choose(&mut self.rng)?]
            }
            Term::Variable(variable) => self.words[*variable].clone(),
            Term::Concatenation(parts) => {
                parts.iter().map(|part| self.word(part)).collect::<Option<Vec<_>>>()?.concat()
            }
            Term::Union(parts) | Term::Intersection(parts) => {
                let part = parts.choose(&mut self.rng)?;
                self.word(part)?
            }
            Term::Complement(_) if self.rng.random_bool(0.3) => {
                self.repeated(&Term::Alphabet, None)?
            }
            Term::Complement(inner) => self.word(inner)?,
            Term::Reverse(inner) => self.word(inner)?.into_iter().rev().collect(),
            Term::Image(images, inner) => {
                self.word(inner)?.into_iter().flat_map(|letter| images[letter].clone()).collect()
            }
            Term::Star(inner) | Term::Plus(inner) => self.repeated(inner, None)?,
            Term::Power(inner, exponent) => self.repeated(inner, Some(exponent))?,
            Term::Builder(builder) => self.built(builder)?,
        };
        self.budget.spend(1 + word.len() / 4).ok()?;
        Some(word)
    }

    fn repeated(&mut self, base: &Term, exponent: Option<&Number>) -> Option<Vec<Letter>> {
        let times = match exponent {
            Some(exponent) => {
                let mut evaluator = Evaluator::new(self.set, &mut self.budget);
                usize::try_from(evaluator.value(exponent, &self.words, &self.numbers).ok()??)
                    .ok()?
            }
            None => self.count(),
        };
        Some((0..times).map(|_| self.word(base)).collect::<Option<Vec<_>>>()?.concat())
    }

    fn built(&mut self, builder: &Builder) -> Option<Vec<Letter>> {
        members(builder.variables).for_each(|variable| self.numbers[variable] = self.count());
        for condition in builder.condition.conjuncts() {
            if let Condition::In(sides) = condition
                && let Term::Variable(variable) = sides[0]
            {
                self.words[variable] = self.word(&sides[1])?;
            }
        }
        self.word(&builder.pattern)
    }
}
