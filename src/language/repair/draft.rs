//! What the search needs of an object under repair.

use std::cell::OnceCell;
use std::rc::Rc;

use crate::base::limits::{Budget, Limit};
use crate::grammar::Grammar;

/// A position in a word is a bit of a `u32`.
pub const MAX_WORD_LENGTH: usize = 31;

/// A part is a rule, a move or a subexpression. Edits leave the positions of rules and moves alone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edit<Part> {
    /// Makes this nonterminal or state the only start.
    Start(usize),
    /// Makes a final state an ordinary one, or the other way round.
    Final(usize),
    Remove(usize),
    Change(usize, Part),
    Add(Part),
}

/// A short word, and whether the target has it.
#[derive(Clone)]
pub struct Sample {
    pub length: usize,
    pub is_wanted: bool,
    /// For each letter, a bit for each position that has it.
    places: Rc<[u32]>,
}

impl Sample {
    pub fn new(letters: &[usize], is_wanted: bool) -> Self {
        let mut places = vec![0; letters.iter().max().map_or(0, |last| last + 1)];
        letters.iter().enumerate().for_each(|(at, &letter)| places[letter] |= 1 << at);
        Self { length: letters.len(), is_wanted, places: places.into() }
    }

    /// Where the letter ends, if it starts at one of these positions.
    #[inline]
    pub fn after(&self, starts: u32, letter: usize) -> u32 {
        (starts & self.places.get(letter).unwrap_or(&0)) << 1
    }

    pub fn end(&self) -> u32 {
        1 << self.length
    }
}

/// An edit of a draft. Most are turned down without their result being made.
pub struct Edited<D: Draft> {
    pub edit: Edit<D::Part>,
    result: OnceCell<D>,
}

impl<D: Draft> Edited<D> {
    pub fn new(edit: Edit<D::Part>) -> Self {
        Self { edit, result: OnceCell::new() }
    }

    pub fn result(&self, draft: &D) -> &D {
        self.result.get_or_init(|| draft.edited(&self.edit))
    }
}

pub trait Draft: Sized {
    type Part: Clone;
    /// What the edits of one draft can share about one sample.
    type Memo: Default;

    /// The number of a letter of the answer or of the target.
    fn letter(&self, name: &str) -> Option<usize>;

    /// It may err, as every repair is confirmed on its grammar.
    fn accepts(&self, word: &Sample, budget: &mut Budget) -> Result<bool, Limit>;

    fn accepts_after(
        &self,
        edited: &Edited<Self>,
        word: &Sample,
        _memo: &mut Self::Memo,
        budget: &mut Budget,
    ) -> Result<bool, Limit> {
        edited.result(self).accepts(word, budget)
    }

    fn size_after(&self, edited: &Edited<Self>) -> usize {
        edited.result(self).size()
    }

    /// At most so many edits that make it the target, if it is written almost alike.
    fn edits_toward(&self, _target: &Grammar, _maximum: usize) -> Option<Vec<Edit<Self::Part>>> {
        None
    }

    /// The edits that may mend the sample `pivot`, the likeliest slips first. `is_thorough` asks
    /// for the unlikely ones too.
    fn edits(
        &self,
        pivot: &Sample,
        samples: &[Sample],
        is_thorough: bool,
        budget: &mut Budget,
    ) -> Result<Vec<Edit<Self::Part>>, Limit>;

    fn edited(&self, edit: &Edit<Self::Part>) -> Self;

    fn part(&self, position: usize) -> Option<Self::Part>;

    /// The number of its symbols.
    fn size(&self) -> usize;

    fn grammar(&self) -> Result<Grammar, Limit>;
}

/// The sequence with one symbol changed, dropped, added, or swapped with the next.
pub fn neighbours<T: Copy + Eq>(old: &[T], symbols: &[T], visit: &mut dyn FnMut(&[T])) {
    let mut new = Vec::new();
    let mut with = |at: usize, dropped: usize, inserted: &[T]| {
        new.clear();
        new.extend(old[..at].iter().chain(inserted).chain(&old[at + dropped..]));
        if new != old {
            visit(&new);
        }
    };
    // Beside an equal symbol, an insertion or a deletion is one that was made a place earlier.
    let follows = |at: usize, symbol: T| at > 0 && old[at - 1] == symbol;
    for at in 0..old.len() {
        symbols.iter().for_each(|&symbol| with(at, 1, &[symbol]));
    }
    (0..old.len()).filter(|&at| !follows(at, old[at])).for_each(|at| with(at, 1, &[]));
    for at in 0..=old.len() {
        symbols
            .iter()
            .filter(|&&symbol| !follows(at, symbol))
            .for_each(|&symbol| with(at, 0, &[symbol]));
    }
    (1..old.len()).for_each(|at| with(at - 1, 2, &[old[at], old[at - 1]]));
}
