//! Which names between a pair of braces are variables, and whether each is used as it should be.

use super::signs::{Sign, closing};
use crate::base::OrderedMap;
use crate::set_builder::syntax::{Builder, Condition, Term, Variables};

/// Whether the signs start with the natural numbers: `ℕ`, or `ℤ⁺`.
pub fn is_naturals(signs: &[Sign]) -> bool {
    let name = signs.first().and_then(Sign::name);
    name.is_some_and(|name| ["N", "ℕ", "N_0", "ℕ_0", "Z", "ℤ"].contains(&name))
}

/// The positions of the names in `x, y, z`, which starts at `first`.
pub fn listed_names(signs: &[Sign], first: usize) -> Vec<usize> {
    let is_name = |at: &usize| signs.get(*at).is_some_and(Sign::is_alphabetic);
    let next =
        |&at: &usize| signs.get(at + 1).filter(|it| it.is(",")).map(|_| at + 2).filter(is_name);
    std::iter::successors(Some(first).filter(is_name), next).collect()
}

/// Each variable with its first place and whether it is a word. Inner braces are passed over.
pub fn declared(signs: &[Sign]) -> OrderedMap<&str, (usize, bool)> {
    let (mut numbers, mut words, mut quantified, mut at) = (Vec::new(), Vec::new(), Vec::new(), 0);
    while let Some(sign) = signs.get(at) {
        if sign.is("{") {
            at += closing(&signs[at..]).unwrap_or(0);
        } else if sign.is("^") {
            numbers.extend(in_exponent(signs, at + 1));
        } else if sign.is_any(&["prefix", "suffix", "factor"]) {
            words.extend(listed_names(signs, at + 1).first());
        } else if sign.is("⊑") {
            words.extend(at.checked_sub(1).filter(|&name| signs[name].is_alphabetic()));
        } else if sign.is_any(&["some", "every", "no"]) {
            quantified.extend(listed_names(signs, at + 1));
        } else if at == 0 || !signs[at - 1].is_any(&["^", "_"]) && signs[at - 1].name().is_none() {
            let names = listed_names(signs, at);
            let after = names.last().map_or(&[][..], |last| &signs[last + 1..]);
            // In `x = y, z in L`, the y ends a condition.
            let starts_condition = at == 0
                || !signs[at - 1].is_any(RELATIONS)
                    && !signs[at - 1].is_any(&["of", "+", "-", "·", "mod", "*", "/", ")"]);
            if starts_condition && after.first().is_some_and(|next| next.is_any(&["in", "∉"])) {
                if is_naturals(&after[1..]) { &mut numbers } else { &mut words }.extend(names);
            }
        }
        at += 1;
    }
    let mut declared = OrderedMap::default();
    for (places, is_word) in [(numbers, false), (words, true), (quantified, false)] {
        for at in places {
            declared.entry(signs[at].text.as_str()).or_insert((at, is_word));
        }
    }
    declared
}

/// These follow the subject of a condition.
pub const RELATIONS: &[&str] = &[
    "=",
    "!=",
    "<",
    "<=",
    ">",
    ">=",
    "≡",
    "≢",
    "in",
    "∉",
    "is",
    "contains",
    "starts with",
    "ends with",
    "divides",
    "∤",
    "even",
    "odd",
    "prime",
];

/// The names in the exponent that starts there, but for those of words and letters: `|x|_a`, `#a(x)`.
fn in_exponent(signs: &[Sign], first: usize) -> Vec<usize> {
    let is_group = signs.get(first).is_some_and(|sign| sign.is("("));
    let last = first + if is_group { closing(&signs[first..]).unwrap_or(0) } else { 0 };
    let (mut names, mut is_in_bars, mut at) = (Vec::new(), false, first);
    while let Some(sign) = signs.get(at).filter(|_| at <= last) {
        let group_end = |from: usize| {
            let open = (from..signs.len()).find(|&open| signs[open].is("("))?;
            Some(open + closing(&signs[open..])?)
        };
        let next_is = |operator: &str| signs.get(at + 1).is_some_and(|next| next.is(operator));
        if sign.is("_") {
            at = if next_is("(") { group_end(at).unwrap_or(last) } else { at + 1 };
        } else if sign.is_any(&["#", "binary", "decimal"]) {
            let has_group = next_is("_") && signs.get(at + 2).is_some_and(|it| it.is("("));
            let after_letters = if has_group { group_end(at) } else { Some(at) };
            at = after_letters.and_then(group_end).unwrap_or(last);
        } else if sign.is("|") {
            is_in_bars = !is_in_bars;
        } else if sign.is_alphabetic() && !is_in_bars && sign.text != "R" {
            names.push(at);
        }
        at += 1;
    }
    names
}

/// What the conditions of a builder do with the variables.
#[derive(Default)]
pub struct Uses {
    /// Those that stand alone before an `in`.
    pub bound: Variables,
    /// Those that get their values from a word that is matched.
    pub matched: Variables,
    /// Those that a condition mentions other than to bind them.
    pub mentioned: Variables,
}

impl Uses {
    pub fn of(builder: &Builder) -> Self {
        let mut uses = Self::default();
        uses.add(&builder.condition, true);
        uses
    }

    fn add(&mut self, condition: &Condition, is_positive: bool) {
        match condition {
            Condition::All(parts) | Condition::Any(parts) => {
                parts.iter().for_each(|part| self.add(part, is_positive))
            }
            Condition::Not(inner) => self.add(inner, !is_positive),
            Condition::In(sides) => {
                let is_binding = matches!(sides[0], Term::Variable(_)) && sides[1].free() == 0;
                let [word, language] = [sides[0].free(), sides[1].free()];
                self.bound |= if matches!(sides[0], Term::Variable(_)) { word } else { 0 };
                self.mentioned |= if is_binding { 0 } else { word | language };
                if is_positive {
                    self.matched |= language | if sides[1].is_word() { word } else { 0 };
                }
            }
            other => self.mentioned |= other.free(),
        }
    }
}
