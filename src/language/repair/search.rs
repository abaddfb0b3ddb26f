//! The rounds of the search, for any sort of draft.

use std::collections::BTreeMap;

use super::draft::{Draft, Edit, Edited, MAX_WORD_LENGTH, Sample};
use super::goal::Goal;
use crate::base::OrderedSet;
use crate::base::limits::{Budget, Limit};
use crate::base::word::Word;
use crate::grammar::Grammar;
use crate::language::comparison::Comparison;
use crate::language::slices::{Enumeration, Slice};

pub const MAX_EDITS: usize = 3;
/// How many attempts are edited again after the first round, and after the second.
const BEAM: [usize; MAX_EDITS - 1] = [4, 2];
/// An attempt is held against all words up to this far beyond the first witness.
const SHORT_LENGTHS: usize = 6;
/// That gives at most so many new samples.
const SAMPLES_PER_CHECK: usize = 4;
/// So many of the target's first words are samples from the start.
const FIRST_SAMPLES: usize = 6;
/// What the check on short words costs for each symbol of an attempt, and the most steps it may take.
/// A full comparison counts for a quarter of the latter.
const SHORT_CHECK_STEPS: usize = 300;
const FULL_CHECK_STEPS: usize = 100_000;
/// What the rounds after the first may spend together.
const LATER_STEPS: usize = 300_000;
/// Edits must leave two thirds of the answer as it is.
const SYMBOLS_PER_TOUCHED: usize = 3;

/// An edit, with the part that it removed or changed.
pub type Made<Part> = (Edit<Part>, Option<Part>);

pub struct Repair<D: Draft> {
    pub result: D,
    pub edits: Vec<Made<D::Part>>,
    /// The symbols that they add or change. A removal counts as one.
    touched: usize,
    /// The most symbols that the answer had on the way.
    size: usize,
}

impl<D: Draft> Repair<D> {
    /// Whether the edits mend the answer, and do not write a new one.
    pub fn keeps_most(&self) -> bool {
        SYMBOLS_PER_TOUCHED * self.touched <= self.size
    }

    fn would_keep_most(&self, edited: &Edited<D>) -> bool {
        let (touched, size) = self.extent_with(edited);
        SYMBOLS_PER_TOUCHED * touched <= size
    }

    /// `touched` and `size` after one more edit.
    fn extent_with(&self, edited: &Edited<D>) -> (usize, usize) {
        let size = self.result.size_after(edited);
        (self.touched + size.saturating_sub(self.result.size()).max(1), self.size.max(size))
    }

    fn then(&self, edited: Edited<D>) -> Self {
        let old = match edited.edit {
            Edit::Remove(at) | Edit::Change(at, _) => self.result.part(at),
            _ => None,
        };
        let ((touched, size), result) =
            (self.extent_with(&edited), self.result.edited(&edited.edit));
        let edits = self.edits.iter().cloned().chain([(edited.edit, old)]).collect();
        Self { touched, size, edits, result }
    }

    /// Goes on to the target itself, if that takes few edits and leaves most of the answer alone.
    fn toward(&self, goal: Goal) -> Option<Self> {
        let mut edits = self.result.edits_toward(goal.target, goal.max_edits)?.into_iter();
        let first = self.then(Edited::new(edits.next()?));
        Some(edits.fold(first, |repair, edit| repair.then(Edited::new(edit))))
            .filter(Self::keeps_most)
    }
}

/// A draft whose edits are being tried.
struct Attempt<D: Draft> {
    repair: Repair<D>,
    /// For the first samples, whether it is right on them.
    is_right: Vec<bool>,
    /// By sample.
    memos: Vec<D::Memo>,
}

/// An edit of some attempt, and what is known of its result.
struct Trial<D: Draft> {
    edited: Edited<D>,
    /// By sample, whether the result is right on it.
    is_right: Vec<Option<bool>>,
    /// Whether it was held against all short words.
    is_checked: bool,
}

struct Search<'s, D> {
    goal: Goal<'s>,
    is_allowed: &'s dyn Fn(&D) -> bool,
    words: OrderedSet<Word>,
    samples: Vec<Sample>,
    /// Their positions. The last sample to turn an edit down comes first.
    order: Vec<usize>,
    /// Of some attempt and of the target, whose slices are thus made only once.
    enumeration: Enumeration<2>,
    short_length: usize,
    budget: Budget,
}

impl Goal<'_> {
    /// `alphabet` is sorted, and has every letter that the draft knows. None if no repair is found
    /// within the budget.
    pub fn repair<D: Draft>(
        self,
        answer: D,
        alphabet: Vec<String>,
        is_allowed: &dyn Fn(&D) -> bool,
    ) -> Option<Repair<D>> {
        let mut search = Search {
            goal: self,
            is_allowed,
            words: OrderedSet::default(),
            samples: Vec::new(),
            order: Vec::new(),
            enumeration: Enumeration::over(alphabet, [&Grammar::default(), self.target]),
            short_length: (self.found.length? + SHORT_LENGTHS).min(MAX_WORD_LENGTH),
            budget: Budget::new(Limit::Repair),
        };
        search.learn_witnesses(&answer, self.found);
        if search.samples.is_empty() {
            return None;
        }
        search.learn_first_words(&answer);
        let repair = Repair { size: answer.size(), result: answer, edits: Vec::new(), touched: 0 };
        let is_met = |known: &Repair<D>| {
            is_allowed(&known.result) && known.result.grammar().is_ok_and(|it| self.is_met_by(&it))
        };
        let known = repair.toward(self).filter(is_met);
        // Another single edit may be the likelier slip.
        let rounds = known.as_ref().map_or(self.max_edits, |known| known.edits.len().max(2) - 1);
        let answer = Attempt { repair, is_right: Vec::new(), memos: Vec::new() };
        search.run(answer, rounds).ok().flatten().or(known)
    }
}

impl<D: Draft> Search<'_, D> {
    fn run(&mut self, answer: Attempt<D>, rounds: usize) -> Result<Option<Repair<D>>, Limit> {
        let mut beam = vec![answer];
        for round in 0..rounds {
            let (width, mut hopeful) = (BEAM.get(round).copied().unwrap_or(0), Vec::new());
            for (parent, attempt) in beam.iter_mut().enumerate() {
                let mut children = Vec::new();
                if let Some(repair) = self.expand(attempt, rounds - round, &mut children)? {
                    return Ok(Some(repair));
                }
                hopeful.extend(children.into_iter().map(|child| (parent, child)));
            }
            self.budget.tighten(LATER_STEPS);
            beam = self.best(hopeful, &mut beam, width)?;
        }
        Ok(None)
    }

    /// Tries one more edit. Those that mend a sample and are not enough go to `hopeful`.
    fn expand(
        &mut self,
        parent: &mut Attempt<D>,
        rounds_left: usize,
        hopeful: &mut Vec<Trial<D>>,
    ) -> Result<Option<Repair<D>>, Limit> {
        self.update(parent)?;
        // An extra word has few suspects, and while there is one no addition can be the last edit.
        let wrong = (0..self.samples.len()).filter(|&at| !parent.is_right[at]);
        let by_promise = |&at: &usize| (self.samples[at].is_wanted, self.samples[at].length);
        let Some(pivot) = wrong.min_by_key(by_promise) else { return Ok(None) };
        let (is_first, draft) = (parent.repair.edits.is_empty(), &parent.repair.result);
        let edits = draft.edits(&self.samples[pivot], &self.samples, is_first, &mut self.budget)?;
        let mut helpful = Vec::new();
        for edit in edits {
            let edited = Edited::new(edit);
            let keeps_most = parent.repair.would_keep_most(&edited);
            if !is_first && !keeps_most {
                continue;
            }
            let mut trial = Trial { edited, is_right: Vec::new(), is_checked: false };
            let fault = self.first_fault(parent, &mut trial, &|_| true)?;
            let result = || trial.edited.result(&parent.repair.result);
            trial.is_checked = fault.is_none() && (self.is_allowed)(result());
            if trial.is_checked && self.is_confirmed(result())? {
                return Ok(Some(parent.repair.then(trial.edited)));
            }
            let is_no_better = |at: usize| at == pivot || parent.is_right.get(at) == Some(&true);
            if rounds_left > 1 && keeps_most && !fault.is_some_and(is_no_better) {
                helpful.push(trial);
            }
        }
        // Most answers need one edit, so the others are looked at more closely only now.
        self.update(parent)?;
        let mut is_required = parent.is_right.clone();
        is_required[pivot] = true;
        for mut trial in helpful {
            if self.first_fault(parent, &mut trial, &|at| is_required[at])?.is_none() {
                hopeful.push(trial);
            }
        }
        Ok(None)
    }

    fn is_right(
        &mut self,
        parent: &mut Attempt<D>,
        trial: &mut Trial<D>,
        sample: usize,
    ) -> Result<bool, Limit> {
        if let Some(&Some(known)) = trial.is_right.get(sample) {
            return Ok(known);
        }
        parent.memos.resize_with(self.samples.len(), D::Memo::default);
        trial.is_right.resize(self.samples.len(), None);
        let (word, memo) = (&self.samples[sample], &mut parent.memos[sample]);
        let (draft, edited) = (&parent.repair.result, &trial.edited);
        let is_accepted = draft.accepts_after(edited, word, memo, &mut self.budget)?;
        Ok(*trial.is_right[sample].insert(is_accepted == word.is_wanted))
    }

    /// One of these samples on which the result of the edit is wrong.
    fn first_fault(
        &mut self,
        parent: &mut Attempt<D>,
        trial: &mut Trial<D>,
        counts: &dyn Fn(usize) -> bool,
    ) -> Result<Option<usize>, Limit> {
        for rank in 0..self.order.len() {
            let sample = self.order[rank];
            if counts(sample) && !self.is_right(parent, trial, sample)? {
                self.order[..=rank].rotate_right(1);
                return Ok(Some(sample));
            }
        }
        Ok(None)
    }

    /// Tries the attempt on the samples that are new to it.
    fn update(&mut self, attempt: &mut Attempt<D>) -> Result<(), Limit> {
        for sample in &self.samples[attempt.is_right.len()..] {
            let is_accepted = attempt.repair.result.accepts(sample, &mut self.budget)?;
            attempt.is_right.push(is_accepted == sample.is_wanted);
        }
        Ok(())
    }

    /// The trials that are right on the most samples, no two on just the same ones. The best so
    /// far is held against all short words first, as that may show it to be worse than it seemed.
    fn best(
        &mut self,
        hopeful: Vec<(usize, Trial<D>)>,
        parents: &mut [Attempt<D>],
        width: usize,
    ) -> Result<Vec<Attempt<D>>, Limit> {
        if let ([answer], false) = (&*parents, hopeful.is_empty()) {
            self.has_short_words(&answer.repair.result.grammar()?, &answer.repair.result)?;
        }
        // Further samples only add faults, so a trial is tried on them only while it is the best.
        let mut ranked: BTreeMap<(usize, usize), (usize, Trial<D>)> =
            hopeful.into_iter().enumerate().map(|(at, trial)| ((0, at), trial)).collect();
        let mut chosen: Vec<Attempt<D>> = Vec::new();
        while let Some(((known_faults, at), (from, mut trial))) = ranked.pop_first()
            && chosen.len() < width
        {
            let parent = &mut parents[from];
            self.update(parent)?;
            let faults = self.faults_beyond(parent, &mut trial, known_faults)?;
            if faults == known_faults && !std::mem::replace(&mut trial.is_checked, true) {
                let result = trial.edited.result(&parent.repair.result);
                self.has_short_words(&result.grammar()?, result)?;
            } else if faults == known_faults {
                let is_right: Vec<bool> = trial.is_right.iter().flatten().copied().collect();
                chosen.iter_mut().try_for_each(|attempt| self.update(attempt))?;
                if chosen.iter().all(|attempt| attempt.is_right != is_right) {
                    let repair = parent.repair.then(trial.edited);
                    chosen.push(Attempt { repair, is_right, memos: Vec::new() });
                }
                continue;
            }
            ranked.insert((faults, at), (from, trial));
        }
        Ok(chosen)
    }

    /// Counts the samples that the trial gets wrong, until they are more than `known`. One that the
    /// edit spoiled counts double.
    fn faults_beyond(
        &mut self,
        parent: &mut Attempt<D>,
        trial: &mut Trial<D>,
        known: usize,
    ) -> Result<usize, Limit> {
        let cost = |parent: &Attempt<D>, sample: usize| 1 + usize::from(parent.is_right[sample]);
        let wrong = trial.is_right.iter().enumerate().filter(|&(_, &is)| is == Some(false));
        let mut faults: usize = wrong.map(|(sample, _)| cost(parent, sample)).sum();
        self.budget.spend(1 + self.samples.len() / 8)?;
        for sample in (0..self.samples.len()).rev() {
            let is_new = trial.is_right.get(sample).is_none_or(Option::is_none);
            if faults <= known && is_new && !self.is_right(parent, trial, sample)? {
                faults += cost(parent, sample);
            }
        }
        Ok(faults)
    }

    fn learn(&mut self, draft: &D, word: Word, is_wanted: bool) {
        let letters: Option<Vec<usize>> =
            word.terminals().iter().map(|name| draft.letter(name)).collect();
        if let Some(letters) = letters.filter(|letters| letters.len() <= MAX_WORD_LENGTH)
            && self.words.insert(word)
        {
            self.order.insert(0, self.samples.len());
            self.samples.push(Sample::new(&letters, is_wanted));
        }
    }

    fn learn_witnesses(&mut self, draft: &D, found: &Comparison) {
        for (word, is_wanted) in [(&found.only_in_first, false), (&found.only_in_second, true)] {
            word.iter().for_each(|word| self.learn(draft, word.clone(), is_wanted));
        }
    }

    fn learn_first_words(&mut self, draft: &D) {
        let mut words = Vec::new();
        self.enumeration.store.budget.tighten(FULL_CHECK_STEPS);
        for length in usize::from(self.goal.options.second_without_epsilon)..=self.short_length {
            match self.enumeration.slice(1, length) {
                Ok(slice) if words.len() < FIRST_SAMPLES => {
                    words.extend(self.enumeration.words(slice).take(2))
                }
                _ => break,
            }
        }
        words.into_iter().for_each(|word| self.learn(draft, word, true));
    }

    /// Whether no short word tells the draft from the target. It learns the first few that do.
    fn has_short_words(&mut self, grammar: &Grammar, draft: &D) -> Result<bool, Limit> {
        self.budget.spend(SHORT_CHECK_STEPS * draft.size())?;
        self.enumeration.replace(0, grammar);
        self.enumeration.store.budget = Budget::new(Limit::Enumeration);
        self.enumeration.store.budget.tighten(FULL_CHECK_STEPS);
        let mut witnesses = Vec::new();
        for length in 0..=self.short_length {
            let Ok(mut slices) = self.enumeration.slices(length) else { break };
            if length == 0 && self.goal.options.second_without_epsilon {
                slices[1] = Slice::EMPTY;
            }
            for (side, is_wanted) in [(0, false), (1, true)] {
                let outside = self.enumeration.first_outside(slices[side], slices[1 - side]);
                witnesses.extend(outside.ok().flatten().map(|word| (word, is_wanted)));
            }
            if witnesses.len() >= SAMPLES_PER_CHECK {
                break;
            }
        }
        self.budget.spend(self.enumeration.store.budget.spent())?;
        let is_right = witnesses.is_empty();
        witnesses
            .into_iter()
            .rev()
            .for_each(|(word, is_wanted)| self.learn(draft, word, is_wanted));
        Ok(is_right)
    }

    fn is_confirmed(&mut self, draft: &D) -> Result<bool, Limit> {
        let grammar = draft.grammar()?;
        if !self.has_short_words(&grammar, draft)? {
            return Ok(false);
        }
        self.budget.spend(FULL_CHECK_STEPS / 4)?;
        let found = self.goal.compare(&grammar)?;
        self.learn_witnesses(draft, &found);
        Ok(found.is_convincing())
    }
}
