//! The rounds of the search, for any sort of draft.

use super::draft::{Draft, Edit, MAX_WORD_LENGTH, Sample};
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
const LATER_STEPS: usize = 400_000;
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
    last_size: usize,
}

impl<D: Draft> Repair<D> {
    /// Whether the edits mend the answer, and do not write a new one.
    pub fn keeps_most(&self) -> bool {
        SYMBOLS_PER_TOUCHED * self.touched <= self.size
    }

    fn would_keep_most(&self, result: &D) -> bool {
        let (touched, size) = self.extent_with(result);
        SYMBOLS_PER_TOUCHED * touched <= size
    }

    /// `touched` and `size` after one more edit.
    fn extent_with(&self, result: &D) -> (usize, usize) {
        let size = result.size();
        (self.touched + size.saturating_sub(self.last_size).max(1), self.size.max(size))
    }

    fn then(&self, Trial { edit, result, .. }: Trial<D>) -> Self {
        let old = match edit {
            Edit::Remove(at) | Edit::Change(at, _) => self.result.part(at),
            _ => None,
        };
        let (touched, size) = self.extent_with(&result);
        let edits = self.edits.iter().cloned().chain([(edit, old)]).collect();
        Self { touched, size, last_size: result.size(), edits, result }
    }
}

struct Attempt<D: Draft> {
    repair: Repair<D>,
    /// For the first samples, whether it is right on them.
    is_right: Vec<bool>,
    /// Whether it was held against all short words.
    is_checked: bool,
}

/// An edit of some draft, and what is known of its result.
struct Trial<D: Draft> {
    edit: Edit<D::Part>,
    result: D,
    /// By sample, whether the result is right on it.
    is_right: Vec<Option<bool>>,
}

/// A draft whose edits are being tried, with a memo for each sample.
struct Parent<'p, D: Draft> {
    draft: &'p D,
    memos: Vec<D::Memo>,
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
        let size = answer.size();
        let repair =
            Repair { size, last_size: size, result: answer, edits: Vec::new(), touched: 0 };
        search.run(Attempt { repair, is_right: Vec::new(), is_checked: false }).ok()?
    }
}

impl<D: Draft> Search<'_, D> {
    fn run(&mut self, answer: Attempt<D>) -> Result<Option<Repair<D>>, Limit> {
        let mut beam = vec![answer];
        for round in 0..self.goal.max_edits {
            let (width, mut hopeful) = (BEAM.get(round).copied().unwrap_or(0), Vec::new());
            for (parent, attempt) in beam.iter_mut().enumerate() {
                let mut children = Vec::new();
                if let Some(repair) =
                    self.expand(attempt, self.goal.max_edits - round, &mut children)?
                {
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
        hopeful: &mut Vec<Attempt<D>>,
    ) -> Result<Option<Repair<D>>, Limit> {
        self.update(parent)?;
        // An extra word has few suspects, and while there is one no addition can be the last edit.
        let wrong = (0..self.samples.len()).filter(|&at| !parent.is_right[at]);
        let by_promise = |&at: &usize| (self.samples[at].is_wanted, self.samples[at].length);
        let Some(pivot) = wrong.min_by_key(by_promise) else { return Ok(None) };
        let (is_first, is_last) = (parent.repair.edits.is_empty(), rounds_left == 1);
        let draft = &parent.repair.result;
        let (mut shared, mut helpful) = (Parent { draft, memos: Vec::new() }, Vec::new());
        for edit in draft.edits(&self.samples[pivot], &self.samples, is_first, &mut self.budget)? {
            let mut trial = Trial { result: draft.edited(&edit), edit, is_right: Vec::new() };
            let keeps_most = parent.repair.would_keep_most(&trial.result);
            if !is_first && !keeps_most {
                continue;
            }
            let fault = self.first_fault(&mut shared, &mut trial, &|_| true)?;
            let is_checked = fault.is_none() && (self.is_allowed)(&trial.result);
            if is_checked && self.is_confirmed(&trial.result)? {
                return Ok(Some(parent.repair.then(trial)));
            }
            let is_no_better = |at: usize| at == pivot || parent.is_right.get(at) == Some(&true);
            if !is_last && keeps_most && !fault.is_some_and(is_no_better) {
                helpful.push((trial, is_checked));
            }
        }
        // Most answers need one edit, so the others are looked at more closely only now.
        for sample in parent.is_right.len()..self.samples.len() {
            parent.is_right.push(self.is_right(draft, sample)?);
        }
        for (mut trial, is_checked) in helpful {
            let is_required = |at: usize| at == pivot || parent.is_right[at];
            if self.first_fault(&mut shared, &mut trial, &is_required)?.is_none() {
                let verdicts = (0..self.samples.len())
                    .map(|sample| self.is_right_after(&mut shared, &mut trial, sample));
                let is_right = verdicts.collect::<Result<_, Limit>>()?;
                hopeful.push(Attempt { repair: parent.repair.then(trial), is_right, is_checked });
            }
        }
        Ok(None)
    }

    fn is_right(&mut self, draft: &D, sample: usize) -> Result<bool, Limit> {
        let sample = &self.samples[sample];
        Ok(draft.accepts(sample, &mut self.budget)? == sample.is_wanted)
    }

    fn is_right_after(
        &mut self,
        parent: &mut Parent<D>,
        trial: &mut Trial<D>,
        sample: usize,
    ) -> Result<bool, Limit> {
        parent.memos.resize_with(self.samples.len(), D::Memo::default);
        trial.is_right.resize(self.samples.len(), None);
        if let Some(known) = trial.is_right[sample] {
            return Ok(known);
        }
        let (word, memo) = (&self.samples[sample], &mut parent.memos[sample]);
        let edited = (&trial.edit, &trial.result);
        let is_accepted = parent.draft.accepts_after(edited, word, memo, &mut self.budget)?;
        Ok(*trial.is_right[sample].insert(is_accepted == word.is_wanted))
    }

    /// One of these samples on which the result of the edit is wrong.
    fn first_fault(
        &mut self,
        parent: &mut Parent<D>,
        trial: &mut Trial<D>,
        counts: &dyn Fn(usize) -> bool,
    ) -> Result<Option<usize>, Limit> {
        for rank in 0..self.order.len() {
            let sample = self.order[rank];
            if counts(sample) && !self.is_right_after(parent, trial, sample)? {
                self.order[..=rank].rotate_right(1);
                return Ok(Some(sample));
            }
        }
        Ok(None)
    }

    /// Tries the attempt on the samples that are new to it.
    fn update(&mut self, attempt: &mut Attempt<D>) -> Result<(), Limit> {
        for sample in attempt.is_right.len()..self.samples.len() {
            attempt.is_right.push(self.is_right(&attempt.repair.result, sample)?);
        }
        Ok(())
    }

    /// The attempts that are right on the most samples, no two on just the same ones. The best so
    /// far is held against all short words first, as that may show it to be worse than it seemed.
    fn best(
        &mut self,
        mut hopeful: Vec<(usize, Attempt<D>)>,
        parents: &mut [Attempt<D>],
        width: usize,
    ) -> Result<Vec<Attempt<D>>, Limit> {
        let mut chosen: Vec<Attempt<D>> = Vec::new();
        if let ([answer], false) = (&*parents, hopeful.is_empty()) {
            self.has_short_words(&answer.repair.result.grammar()?, &answer.repair.result)?;
        }
        while chosen.len() < width {
            for attempt in parents.iter_mut().chain(&mut chosen) {
                self.update(attempt)?;
            }
            let faults = |(parent, attempt): &(usize, Attempt<D>)| {
                let verdicts = attempt.is_right.iter().zip(&parents[*parent].is_right);
                // A sample that the edit spoiled counts double.
                verdicts.map(|(&is, &was)| usize::from(!is) * (1 + usize::from(was))).sum::<usize>()
            };
            let is_new =
                |at: &usize| chosen.iter().all(|old| old.is_right != hopeful[*at].1.is_right);
            let ranked = (0..hopeful.len()).filter(is_new);
            let Some(at) = ranked.min_by_key(|&at| faults(&hopeful[at])) else { break };
            // New samples only add faults, so the others need not be tried on them yet.
            let best = &mut hopeful[at].1;
            if best.is_right.len() < self.samples.len() {
                self.update(best)?;
            } else if !std::mem::replace(&mut best.is_checked, true) {
                self.has_short_words(&best.repair.result.grammar()?, &best.repair.result)?;
            } else {
                chosen.push(hopeful.remove(at).1);
            }
        }
        Ok(chosen)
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
