//! The signs of set notation: names of one character, quoted letters, and operators.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::characters::{self, Characters};
use crate::base::limits::Limit;
use crate::notation::remark::{Remark, Span};

/// Spellings, parted by commas. The first is what the parser asks for. One of letters counts only
/// as a whole word. The longest that fits is taken.
const OPERATORS: &[&str] = &[
    "iff,<=>,⇔,⟺,↔,if and only if",
    "implies,=>,->,⇒,⟹,→",
    "<=,=<,≤,⩽,≦",
    ">=,≥,⩾,≧",
    "!=,<>,≠,=/=",
    "≢",
    "≡",
    "=,==,:=,≔",
    "∉",
    "⊑",
    "in,∈,∊",
    "and,&&,∧,&,but",
    "or,∨",
    "not,¬,does not,doesn't,do not",
    "union,∪",
    "intersect,∩,intersection",
    "-,∖,minus",
    "·,⋅,∘,×",
    "mod,%,modulo",
    "ε,λ,Λ,eps,epsilon,lambda",
    "∅",
    "Σ,Sigma",
    "where,such that,s.t.,with",
    "contains,contain",
    "starts with,start with,begins with,begin with",
    "ends with,end with,ends in,end in",
    "is,are",
    "divisible by,a multiple of,multiple of,multiples of",
    "divides",
    "∤",
    "every,all,each,any,∀,forall",
    "some,there exists,there is,exists,∃",
    "prefix,prefixes,a prefix",
    "suffix,suffixes,a suffix",
    "factor,factors,a factor,substring,substrings,a substring,infix",
    "palindrome,a palindrome,palindromes",
    "prime,a prime number,a prime",
    "square,a perfect square,a square",
    "complement",
    "reverse",
    "binary",
    "decimal",
    "even",
    "odd",
    "no",
    "for",
    "of",
    "over",
    "if",
    "then",
    "min",
    "max",
    "gcd",
    "floor",
    "ceil",
    "rev",
    "either",
    "{",
    "}",
    "(",
    ")",
    "[",
    "]",
    "|",
    ":",
    ";",
    ".",
    "^",
    "_",
    "*",
    "+",
    "/",
    "!",
    "#",
    "<",
    ">",
    "⌊",
    "⌋",
    "⌈",
    "⌉",
];
/// By its first character, each spelling with its operator.
static SPELLINGS: LazyLock<FxHashMap<char, Vec<(&str, &str)>>> = LazyLock::new(|| {
    let mut by_first: FxHashMap<char, Vec<_>> = FxHashMap::default();
    for spellings in OPERATORS {
        let operator = spellings.split(',').next().unwrap_or_default();
        for spelling in spellings.split(',') {
            by_first
                .entry(spelling.chars().next().unwrap_or(','))
                .or_default()
                .push((spelling, operator));
        }
    }
    by_first
});
const LONGEST_QUOTE: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A letter, a digit or a variable.
    Name,
    Quoted,
    Operator(&'static str),
}

#[derive(Clone, Debug)]
pub struct Sign {
    pub kind: Kind,
    /// As it is written, without quotes.
    pub text: String,
    pub span: Span,
    /// Whether a space goes before it.
    pub is_spaced: bool,
}

impl Sign {
    pub fn is(&self, operator: &str) -> bool {
        matches!(self.kind, Kind::Operator(own) if own == operator)
    }

    pub fn is_any(&self, operators: &[&str]) -> bool {
        matches!(self.kind, Kind::Operator(own) if operators.contains(&own))
    }

    pub fn name(&self) -> Option<&str> {
        (self.kind == Kind::Name).then_some(&self.text)
    }

    pub fn is_digit(&self) -> bool {
        self.name().is_some_and(|name| name.bytes().all(|byte| byte.is_ascii_digit()))
    }

    /// Whether it could name a variable.
    pub fn is_alphabetic(&self) -> bool {
        self.name().is_some_and(|name| name.starts_with(char::is_alphabetic))
    }

    pub fn operator(operator: &'static str, span: Span) -> Self {
        Self { kind: Kind::Operator(operator), text: operator.to_owned(), span, is_spaced: false }
    }
}

/// `long_names` are read as one name where they stand as a whole word.
pub fn of(text: &str, long_names: &[&str]) -> Result<Vec<Sign>, Remark> {
    Limit::SetSigns.check(text.len() / 16)?;
    let mut characters: Characters = characters::of(text)?;
    characters.iter_mut().filter(|it| it.0.is_whitespace()).for_each(|it| it.0 = ' ');
    characters.dedup_by(|later, earlier| later.0 == ' ' && earlier.0 == ' ');
    let plain: Vec<char> = characters.iter().map(|&(character, _)| character).collect();
    let (mut signs, mut at): (Vec<Sign>, _) = (Vec::new(), 0);
    while at < plain.len() {
        if plain[at] == ' ' {
            at += 1;
            continue;
        }
        let before = at.checked_sub(1).map(|before| plain[before]);
        let (kind, text, length) = next(&plain[at..], before, long_names);
        let span = characters[at].1.to(characters[at + length - 1].1);
        signs.push(Sign { kind, text, span, is_spaced: before == Some(' ') });
        at += length;
    }
    Limit::SetSigns.check(10 * signs.len())?;
    Ok(numbered_names(joined_negations(signs)))
}

/// The sign at the start, its text and its length.
fn next(rest: &[char], before: Option<char>, long_names: &[&str]) -> (Kind, String, usize) {
    let starts_word = !before.is_some_and(|it| it.is_ascii_alphabetic());
    let length_of = |spelling: &str| {
        let length = spelling.chars().count();
        let is_whole = starts_word && !rest.get(length).is_some_and(char::is_ascii_alphabetic);
        let fits = rest.iter().copied().take(length).eq(spelling.chars());
        (fits && (is_whole || !spelling.starts_with(|it: char| it.is_ascii_alphabetic())))
            .then_some(length)
    };
    let taken = |kind, length: usize| (kind, String::from_iter(&rest[..length]), length);
    if let Some(length) = long_names.iter().filter_map(|name| length_of(name)).max() {
        return taken(Kind::Name, length);
    }
    let spellings = SPELLINGS.get(&rest[0]).into_iter().flatten();
    let operators =
        spellings.filter_map(|&(spelling, operator)| Some((length_of(spelling)?, operator)));
    // In `a^in`, the i is an exponent.
    let is_exponent = before == Some('^') && rest[0].is_ascii_alphabetic();
    if let Some((length, operator)) = operators.max().filter(|it| !is_exponent || it.1 == "rev") {
        return taken(Kind::Operator(operator), length);
    }
    match rest {
        [',', ..] => taken(Kind::Operator(","), 1),
        [quote @ ('\'' | '"'), inside @ ..] => {
            match inside.iter().take(LONGEST_QUOTE).position(|it| it == quote) {
                Some(length) => (Kind::Quoted, String::from_iter(&inside[..length]), length + 2),
                None => taken(Kind::Operator("'"), 1),
            }
        }
        [first, ..] if first.is_alphabetic() => name(rest),
        _ => taken(Kind::Name, 1),
    }
}

/// A letter with its lowered digits and its primes. `n_a(w)` is `#_a(w)`.
fn name(rest: &[char]) -> (Kind, String, usize) {
    let (subscript, mut length) = match rest {
        [_, '_', '(', inside @ ..] => {
            let end = inside.iter().take(LONGEST_QUOTE).position(|&it| it == ')');
            end.map_or((&[][..], 1), |end| (&inside[..end], end + 4))
        }
        [_, '_', _, ..] => (&rest[2..3], 3),
        _ => (&[][..], 1),
    };
    if "nN".contains(rest[0]) && length > 1 && rest.get(length) == Some(&'(') {
        return (Kind::Operator("#"), "#".to_owned(), 1);
    }
    let mut text = rest[0].to_string();
    match subscript {
        [digit] if digit.is_ascii_digit() => text.extend(['_', *digit]),
        _ => length = 1,
    }
    // A quote that is closed soon opens a letter, as in `x'#'y`.
    while rest.get(length) == Some(&'\'') && !is_quoted_sign(&rest[length..]) {
        text.push('\'');
        length += 1;
    }
    (Kind::Name, text, length)
}

fn is_quoted_sign(rest: &[char]) -> bool {
    matches!(rest, [_, sign, '\'', ..] if !sign.is_alphabetic() && *sign != '\'')
}

/// `not in`, and LaTeX's `\not=` and `\not\equiv`, are one sign each.
fn joined_negations(signs: Vec<Sign>) -> Vec<Sign> {
    let mut joined: Vec<Sign> = Vec::new();
    for sign in signs {
        let negations = [("in", "∉"), ("=", "!="), ("≡", "≢")];
        let negation = negations.into_iter().find(|(plain, _)| sign.is(plain));
        match (joined.last_mut().filter(|last| last.is("not")), negation) {
            (Some(last), Some((_, negation))) => {
                *last =
                    Sign { is_spaced: true, ..Sign::operator(negation, last.span.to(sign.span)) }
            }
            _ => joined.push(sign),
        }
    }
    joined
}

/// In `w1, w2 in L`, the digits are part of the names. That is so if w never stands without one.
fn numbered_names(signs: Vec<Sign>) -> Vec<Sign> {
    let has_digit =
        |at: usize| signs.get(at + 1).is_some_and(|next| next.is_digit() && !next.is_spaced);
    let is_bound = |at: &usize| {
        signs[*at].is_alphabetic()
            && has_digit(*at)
            && signs.get(at + 2).is_some_and(|it| it.is("in"))
    };
    let is_always_numbered =
        |name: &&str| (0..signs.len()).all(|at| signs[at].name() != Some(name) || has_digit(at));
    let names: Vec<&str> = (0..signs.len())
        .filter(is_bound)
        .filter_map(|at| signs[at].name())
        .filter(is_always_numbered)
        .collect();
    let (mut joined, mut rest) = (Vec::new(), signs.iter());
    while let Some(sign) = rest.next() {
        let digit = sign
            .name()
            .filter(|name| name.len() == 1 && names.contains(name))
            .and_then(|_| rest.next());
        joined.push(digit.map_or(sign.clone(), |digit| Sign {
            text: format!("{}_{}", sign.text, digit.text),
            span: sign.span.to(digit.span),
            ..sign.clone()
        }));
    }
    joined
}

/// Puts the value wherever the parameter stands, and says whether that was anywhere.
pub fn substitute(signs: &mut Vec<Sign>, parameter: &str, value: &[Sign]) -> bool {
    let old = std::mem::take(signs);
    for (at, sign) in old.iter().enumerate() {
        if sign.name() != Some(parameter) {
            signs.push(sign.clone());
            continue;
        }
        let (first, operator) = (signs.len(), |operator| Sign::operator(operator, sign.span));
        // Beside a digit it would become part of one number.
        let is_exponent = signs.last().is_some_and(|last| last.is_any(&["^", "_"]));
        let is_compound = value.iter().any(|part| part.kind != Kind::Name);
        let is_factor = signs.last().is_some_and(|last| last.kind == Kind::Name || last.is(")"));
        signs.extend(is_factor.then(|| operator("·")));
        signs.extend((is_exponent || is_compound).then(|| operator("(")));
        signs.extend(value.iter().map(|part| Sign { span: sign.span, ..part.clone() }));
        signs.extend((is_exponent || is_compound).then(|| operator(")")));
        signs.extend(old.get(at + 1).filter(|next| next.is_digit()).map(|_| operator("·")));
        signs[first..]
            .iter_mut()
            .take(1)
            .for_each(|it| it.is_spaced = sign.is_spaced && !is_factor);
    }
    old.iter().any(|sign| sign.name() == Some(parameter))
}

/// The position of the bracket that closes the one at the start.
pub fn closing(signs: &[Sign]) -> Option<usize> {
    let [opening, closing] = if signs.first()?.is("{") { ["{", "}"] } else { ["(", ")"] };
    let mut depth = 0;
    signs.iter().position(|sign| {
        depth += i32::from(sign.is(opening)) - i32::from(sign.is(closing));
        depth == 0
    })
}
