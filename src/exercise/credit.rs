//! Partial credit for an object with the wrong language or form. `docs/marking.md` gives the rule.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::mark::Part;
use crate::base::limits::Limit;
use crate::base::message::messages;
use crate::grammar::Grammar;
use crate::grammar::lengths::{Lengths, NEVER};
use crate::language::overlap::{Overlap, overlaps};

/// The most that a part with any fault can earn.
pub const MOST_WHEN_WRONG: f64 = 0.9;
/// Closeness is measured up to this far beyond the target's shortest word.
const LENGTHS: usize = 12;

messages! {
    pub enum PartName {
        LanguagePart,
        FormPart,
    }
}

/// How near the language of `answer` is to that of `target`, from 0 to `MOST_WHEN_WRONG`.
pub fn closeness(answer: &Grammar, target: &Grammar, skip_epsilon: bool) -> f64 {
    let shortest = Some(Lengths::new(target).shortest_word()).filter(|&it| it != NEVER);
    let longest = shortest.unwrap_or(0).saturating_add(LENGTHS).min(Limit::Length.most());
    let counts = overlaps([answer, target], usize::from(skip_epsilon)..=longest);
    let in_target = |it: &Overlap| &it.shared + &it.only_in_second;
    let own = mean(counts.iter().map(|it| (it.shared.clone(), in_target(it) + &it.only_in_first)));
    // What the grammar of all words would get is worth nothing, unless it is right this far.
    let letters = BigUint::from(target.alphabet().len());
    let free = mean(counts.iter().map(|it| (in_target(it), letters.pow(it.length as u32))));
    let beyond_free = if free < 1.0 { (own - free) / (1.0 - free) } else { own };
    beyond_free.clamp(0.0, MOST_WHEN_WRONG)
}

/// The mean of the fractions whose denominator is not 0.
fn mean(fractions: impl Iterator<Item = (BigUint, BigUint)>) -> f64 {
    const SCALE: u32 = 1 << 30;
    let defined = fractions.filter(|(_, whole)| *whole != BigUint::ZERO);
    let shares: Vec<f64> =
        defined.filter_map(|(part, whole)| (part * SCALE / whole).to_f64()).collect();
    shares.iter().sum::<f64>() / f64::from(SCALE) / shares.len().max(1) as f64
}

/// The form counts only as far as the language is right, or a token grammar would earn it. Where
/// the language was given, it counts only as far as the form was reached, or a copy would earn it.
pub fn parts(language: f64, form: Option<f64>, language_was_given: bool) -> Vec<Part> {
    let part =
        |name: PartName, weight: f64, earned: f64| Part { name: name.into(), weight, earned };
    let Some(form) = form else { return vec![part(PartName::LanguagePart, 1.0, language)] };
    let own_work = if language_was_given { form } else { 1.0 };
    vec![
        part(PartName::LanguagePart, 0.5, language * own_work),
        part(PartName::FormPart, 0.5, language * form),
    ]
}
