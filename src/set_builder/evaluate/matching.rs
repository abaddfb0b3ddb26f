//! Matches a term against a word, and gives its variables the values that make it fit.

use std::rc::Rc;

use super::range::Range;
use super::values::{Bindings, Evaluator};
use crate::base::limits::Limit;
use crate::set_builder::syntax::{Letter, Number, Term};

/// What it costs to keep one more set of bindings. It bounds their memory too.
pub const BINDING_STEPS: usize = 16;

/// One way of matching the word up to a position.
#[derive(Clone)]
pub struct Match<'s> {
    end: usize,
    pub known: Rc<Bindings<'s>>,
}

#[derive(Clone, Copy)]
struct Subject<'w> {
    word: &'w [Letter],
    /// Whether the term stands under a reversal.
    is_reversed: bool,
    /// Whether nothing follows the term, so that only matches up to the word's end are of use.
    is_last: bool,
}

impl<'s> Evaluator<'_> {
    /// The ways in which the term matches the whole word.
    pub(super) fn matches(
        &mut self,
        term: &'s Term,
        word: &[Letter],
        known: Bindings<'s>,
    ) -> Result<Vec<Match<'s>>, Limit> {
        let subject = Subject { word, is_reversed: false, is_last: true };
        let mut found = self.after(term, subject, &Match { end: 0, known: Rc::new(known) })?;
        found.retain(|it| it.end == word.len());
        Ok(found)
    }

    fn after(
        &mut self,
        term: &'s Term,
        subject: Subject,
        from: &Match<'s>,
    ) -> Result<Vec<Match<'s>>, Limit> {
        self.budget.spend(self.step)?;
        let (rest, inner_subject) =
            (&subject.word[from.end..], Subject { is_last: false, ..subject });
        let by = |length: usize| Match { end: from.end + length, known: Rc::clone(&from.known) };
        let lengths = if subject.is_last { rest.len() } else { 0 }..=rest.len();
        let oriented = |word: &[Letter]| -> Rc<[Letter]> {
            if subject.is_reversed { word.iter().rev().copied().collect() } else { word.into() }
        };
        let mut found = Vec::new();
        match term {
            Term::Letter(letter) => found.extend((rest.first() == Some(letter)).then(|| by(1))),
            Term::Alphabet => found.extend(rest.first().map(|_| by(1))),
            Term::Variable(variable) if !from.known.is_known(*variable) => {
                for length in lengths {
                    self.budget.spend(BINDING_STEPS + length)?;
                    let mut known = Bindings::clone(&from.known);
                    known.words[*variable] = Some(oriented(&rest[..length]));
                    found.push(Match { end: from.end + length, known: Rc::new(known) });
                }
            }
            Term::Concatenation(parts) => {
                found.push(from.clone());
                for at in 0..parts.len() {
                    let part = &parts[if subject.is_reversed { parts.len() - 1 - at } else { at }];
                    let subject = if at + 1 == parts.len() { subject } else { inner_subject };
                    found = self.after_each(part, subject, &found)?;
                }
            }
            Term::Union(parts) => {
                for part in parts {
                    found.extend(self.after(part, subject, from)?);
                }
            }
            Term::Intersection(parts) => {
                found.extend(lengths.map(by));
                for part in parts {
                    for Match { end, known } in std::mem::take(&mut found) {
                        let subject =
                            Subject { word: &subject.word[..end], is_last: true, ..subject };
                        let ways = self.after(part, subject, &Match { end: from.end, known })?;
                        found.extend(ways.into_iter().filter(|way| way.end == end));
                    }
                }
            }
            Term::Reverse(inner) => {
                found = self.after(
                    inner,
                    Subject { is_reversed: !subject.is_reversed, ..subject },
                    from,
                )?
            }
            Term::Star(inner) => found = self.repeated(inner, None, 0, inner_subject, from)?,
            Term::Plus(inner) => found = self.repeated(inner, None, 1, inner_subject, from)?,
            Term::Power(inner, exponent) => {
                found = self.repeated(inner, Some(exponent), 0, inner_subject, from)?
            }
            // The others cannot give a variable its value.
            _ if !from.known.knows(term.free()) => return Err(Limit::Parsing),
            Term::Complement(inner) => {
                let inside = self.after(inner, subject, from)?;
                self.budget.spend(inside.len() * rest.len() / 8)?;
                found.extend(
                    lengths.map(by).filter(|it| inside.iter().all(|way| way.end != it.end)),
                );
            }
            Term::Builder(builder) => {
                for length in lengths {
                    let has_word = self.builds(builder, &oriented(&rest[..length]), &from.known)?;
                    found.extend(has_word.then(|| by(length)));
                }
            }
            Term::Variable(_) | Term::LetterAt(..) | Term::Image(..) => {
                let word = self.word(term, &from.known)?.map(|word| oriented(&word));
                found.extend(word.filter(|word| rest.starts_with(word)).map(|word| by(word.len())));
            }
        }
        Ok(found)
    }

    fn after_each(
        &mut self,
        term: &'s Term,
        subject: Subject,
        starts: &[Match<'s>],
    ) -> Result<Vec<Match<'s>>, Limit> {
        let mut found: Vec<Match> = Vec::new();
        for from in starts {
            found.extend(self.after(term, subject, from)?);
        }
        self.budget.spend(found.len())?;
        // Ways with the same bindings are neighbours, and need each end only once.
        for ways in found.chunk_by_mut(|first, second| Rc::ptr_eq(&first.known, &second.known)) {
            ways.sort_by_key(|way| way.end);
        }
        found.dedup_by(|first, second| {
            first.end == second.end && Rc::ptr_eq(&first.known, &second.known)
        });
        Ok(found)
    }

    /// Only rounds that take a letter are made. If the base can also be ε, any more may follow.
    fn repeated(
        &mut self,
        base: &'s Term,
        exponent: Option<&'s Number>,
        least: i128,
        subject: Subject,
        from: &Match<'s>,
    ) -> Result<Vec<Match<'s>>, Limit> {
        let wanted =
            exponent.map_or(Ok(Some(Range::at_least(least))), |it| self.number(it, &from.known))?;
        let Some(wanted) = wanted.and_then(|it| it.meet(Range::NATURAL)) else {
            return Ok(Vec::new());
        };
        let (mut found, mut ways, mut count) = (Vec::new(), vec![from.clone()], 0);
        while !ways.is_empty() && count <= wanted.high() {
            let mut longer: Vec<Match> = Vec::new();
            for way in &ways {
                found.extend(self.counted(way, exponent, wanted.meet(Range::only(count)))?);
                for next in self.after(base, subject, way)? {
                    self.budget.spend(1 + longer.len() / 4)?;
                    let is_same =
                        |it: &Match| it.end == next.end && Rc::ptr_eq(&it.known, &next.known);
                    if next.end == way.end {
                        let more = wanted.meet(Range::at_least(count + 1));
                        found.extend(self.counted(&next, exponent, more)?);
                    } else if !longer.iter().any(is_same) {
                        longer.push(next);
                    }
                }
            }
            (ways, count) = (longer, count + 1);
        }
        Ok(found)
    }

    /// The way, with the exponent held to those counts.
    fn counted(
        &mut self,
        way: &Match<'s>,
        exponent: Option<&'s Number>,
        counts: Option<Range>,
    ) -> Result<Option<Match<'s>>, Limit> {
        let (Some(exponent), Some(counts)) = (exponent, counts) else {
            return Ok(counts.map(|_| way.clone()));
        };
        let value = self.number(exponent, &way.known)?;
        let Some((value, counts)) = value.and_then(|it| Some((it, it.meet(counts)?))) else {
            return Ok(None);
        };
        if value.is_exact() {
            return Ok(Some(way.clone()));
        }
        self.budget.spend(BINDING_STEPS + way.known.counts.len())?;
        let mut known = Bindings::clone(&way.known);
        match exponent {
            Number::Variable(variable) => known.numbers[*variable] = counts,
            _ => known.counts.push((exponent, counts)),
        }
        Ok(Some(Match { end: way.end, known: Rc::new(known) }))
    }
}
