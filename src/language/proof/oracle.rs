//! Guesses whether one form is within another, from their shortest words. A wrong guess can waste
//! time, and nothing more.

use super::checker::{Form, Symbol};
use super::helpers::Pool;
use crate::base::OrderedSet;
use crate::base::limits::Limit;
use crate::language::slices::{Slice, Store};

/// Forms with longer words than this get a shallower look, and with words twice as long none.
const USUAL_LENGTH: usize = 14;
/// Guards the stack against long chains of unit rules.
const DEEPEST: usize = 600;

/// A form, by its position among all that have come up.
pub type Id = usize;

#[derive(Default)]
struct Words {
    shortest: usize,
    /// From the shortest length on.
    slices: Vec<Slice>,
    /// The first symbol and the rest of a longer form, or the right sides of a nonterminal.
    parts: Option<Vec<Id>>,
}

pub struct Oracle {
    pub pool: Pool,
    pub store: Store,
    forms: OrderedSet<Form>,
    words: Vec<Words>,
    shortest: Vec<usize>,
    /// How many lengths a guess looks at. With none, every guess is yes.
    lengths: usize,
}

impl Oracle {
    pub fn new(pool: Pool, lengths: usize) -> Self {
        let mut shortest: Vec<usize> = pool
            .rules
            .iter()
            .map(|it| if it.is_some() { Limit::Length.most() } else { 1 })
            .collect();
        let mut is_settled = false;
        while !std::mem::replace(&mut is_settled, true) {
            for symbol in 0..shortest.len() {
                let lengths = pool
                    .sides(symbol as Symbol)
                    .iter()
                    .map(|side| side.iter().map(|&it| shortest[usize::from(it)]).sum());
                if let Some(length) = lengths.min().filter(|&it: &usize| it < shortest[symbol]) {
                    (shortest[symbol], is_settled) = (length, false);
                }
            }
        }

        let mut oracle = Self {
            pool,
            store: Store::new(),
            forms: OrderedSet::default(),
            words: Vec::new(),
            shortest,
            lengths,
        };
        // So a form of one symbol has that symbol for its id.
        (0..oracle.pool.rules.len() as Symbol).for_each(|it| _ = oracle.id(&[it]));
        oracle
    }

    pub fn id(&mut self, form: &[Symbol]) -> Id {
        self.forms.get_index_of(form).unwrap_or_else(|| {
            self.words.push(Words { shortest: self.shortest(form), ..Words::default() });
            self.forms.insert_full(form.to_vec()).0
        })
    }

    pub fn form(&self, id: Id) -> &Form {
        &self.forms[id]
    }

    fn shortest(&self, form: &[Symbol]) -> usize {
        form.iter().map(|&it| self.shortest[usize::from(it)]).sum()
    }

    /// A first test, which needs no look at any word.
    pub fn may_be_within(&self, smaller: &[Symbol], larger: &[Symbol]) -> bool {
        let is_terminal = |it: &Symbol| self.pool.rules[usize::from(*it)].is_none();
        let clash = |a: Option<&Symbol>, b: Option<&Symbol>| {
            a != b && a.into_iter().chain(b).all(is_terminal)
        };
        self.lengths == 0
            || self.shortest(smaller) >= self.shortest(larger)
                && !clash(smaller.first(), larger.first())
                && !clash(smaller.last(), larger.last())
    }

    pub fn seems_within(&mut self, smaller: Id, larger: Id) -> Result<bool, Limit> {
        let first = self.words[smaller].shortest;
        for length in (first..first + self.lengths)
            .take_while(|&it| it <= USUAL_LENGTH.max(first + 2).min(2 * USUAL_LENGTH))
        {
            let own = self.slice(smaller, length, 0)?;
            let other = if own == Slice::EMPTY { own } else { self.slice(larger, length, 0)? };
            if !self.store.is_within(own, other)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn slice(&mut self, id: Id, length: usize, depth: usize) -> Result<Slice, Limit> {
        let Some(offset) = length.checked_sub(self.words[id].shortest) else {
            return Ok(Slice::EMPTY);
        };
        while self.words[id].slices.len() <= offset {
            let slice =
                self.compute(id, self.words[id].shortest + self.words[id].slices.len(), depth + 1)?;
            self.words[id].slices.push(slice);
        }
        Ok(self.words[id].slices[offset])
    }

    fn compute(&mut self, id: Id, length: usize, depth: usize) -> Result<Slice, Limit> {
        if depth > DEEPEST {
            return Err(Limit::Proof);
        }
        if self.pool.rules.get(id).is_some_and(Option::is_none) {
            return if length == 1 { self.store.letter(id as u32) } else { Ok(Slice::EMPTY) };
        }
        let (parts, mut all) = (self.parts(id), Slice::EMPTY);
        self.store.budget.spend(4 + parts.len())?;
        if let (true, &[head, tail]) = (id >= self.pool.rules.len(), &parts[..]) {
            for cut in self.words[head].shortest..=length - self.words[tail].shortest {
                let first = self.slice(head, cut, depth)?;
                let rest = if first == Slice::EMPTY {
                    first
                } else {
                    self.slice(tail, length - cut, depth)?
                };
                let joined = self.store.concatenate(first, rest)?;
                all = self.store.union(all, joined)?;
            }
            return Ok(all);
        }
        for side in parts {
            let slice = self.slice(side, length, depth)?;
            all = self.store.union(all, slice)?;
        }
        Ok(all)
    }

    fn parts(&mut self, id: Id) -> Vec<Id> {
        if self.words[id].parts.is_none() {
            let forms = match &self.forms[id][..] {
                &[only] => self.pool.sides(only).to_vec(),
                form => vec![form[..1].to_vec(), form[1..].to_vec()],
            };
            self.words[id].parts = Some(forms.iter().map(|it| self.id(it)).collect());
        }
        self.words[id].parts.clone().unwrap_or_default()
    }
}
