//! The text notation of regular expressions.

mod parser;
pub mod print;
mod signs;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashSet;
use signs::Sign;

use super::framing::{self, header};
use super::lexer::{Token, span_of, text_of};
use super::object::{Reading, Readings};
use super::remark::{Fault, Note, Remark, first_notes};
use super::{Hints, spelling};
use crate::object::Object;

const KEYS: &[&str] = &["regex", "regexp", "regular expression", "expression", "正規表現"];
/// These name an expression only where one is expected.
const SHORT_KEYS: &[&str] = &["r", "re", "l", "e", "answer"];

/// What `+` means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, strum::EnumString, strum::VariantNames)]
#[strum(serialize_all = "lowercase")]
pub enum Plus {
    /// Union if there is no other sign for it and an operand follows every `+`.
    #[default]
    Auto,
    Union,
    Repeat,
}

pub(super) fn is_labelled(lines: &[Vec<Token>]) -> bool {
    lines.iter().any(|line| header(line, KEYS).is_some())
}

/// Whether a text that is no grammar is better taken as an expression than as a broken rule.
pub(super) fn looks_like_one(lines: &[Vec<Token>], hints: &Hints) -> bool {
    let is_foreign = |it: &Token| {
        it.is_any("=:<>")
            || it
                .character()
                .is_some_and(|it| it.is_uppercase() && !hints.in_alphabet(&it.to_string()))
    };
    matches!(lines, [line] if line.iter().any(|it| it.is_any("*+|∪")) && !line.iter().any(is_foreign))
}

pub(super) fn read(lines: &[Vec<Token>], hints: &Hints) -> Result<Readings, Remark> {
    let mut notes = Vec::new();
    let scanner = signs::scan(&content(lines, hints, &mut notes)?, hints)?;
    notes.extend(scanner.notes);
    let signs = &scanner.signs;
    let pluses = || (0..signs.len()).filter(|&at| signs[at].0 == Sign::Plus);
    let has_union = signs.iter().any(|it| it.0 == Sign::Union);
    let is_infix = |at: usize| parser::has_operand_after(signs, at);
    let is_union = hints.plus == Plus::Union
        || hints.plus == Plus::Auto && !has_union && pluses().all(is_infix);
    let doubtful = pluses()
        .find(|&at| hints.plus == Plus::Auto && !is_union && is_infix(at))
        .map(|at| signs[at].1);
    let reading = |regex, note: Note| {
        let notes = notes.iter().cloned().chain(doubtful.map(|place| Remark::at(place, note)));
        Reading { object: Object::Regex(regex), notes: first_notes(notes.collect()) }
    };
    // `(0+1)+` uses the sign in both of its meanings.
    let mixed = doubtful.filter(|_| !has_union).and_then(|_| parser::parse(signs, is_infix).ok());
    let others = mixed.map(|regex| reading(regex, Note::PlusReadBothWays));
    Ok((
        reading(parser::parse(signs, |_| is_union)?, Note::PlusReadAsRepeat),
        others.into_iter().collect(),
    ))
}

/// The tokens of the expression, which may go on over lines that meet at an operator.
fn content(
    lines: &[Vec<Token>],
    hints: &Hints,
    notes: &mut Vec<Remark>,
) -> Result<Vec<Token>, Remark> {
    let mut tokens: Vec<Token> = Vec::new();
    for line in lines {
        let place = span_of(line).unwrap_or_default();
        let line = header(line, KEYS).or(header(line, SHORT_KEYS)).unwrap_or(line);
        let meets = |it: Option<&Token>, signs| it.is_some_and(|it| it.is_any(signs));
        if is_prose(line, hints, lines.len() > 1) {
            notes.push(Remark::at(place, Note::PassedOver));
        } else if tokens.is_empty() || meets(tokens.last(), "|∪+(·") || meets(line.first(), "|∪+)·")
        {
            tokens.extend_from_slice(line);
        } else {
            return Err(Remark::at(place, Fault::SecondExpression));
        }
    }
    if tokens.is_empty() {
        return Err(Remark {
            place: lines.first().and_then(|it| span_of(it)),
            ..Remark::general(Fault::NoExpression)
        });
    }
    Ok(tokens)
}

fn is_prose(line: &[Token], hints: &Hints, has_others: bool) -> bool {
    let has_operator = line.iter().any(|it| it.is_any("*+|∪"));
    let Some(alphabet) = &hints.alphabet else {
        return has_others
            && !has_operator
            && framing::is_prose(line, &FxHashSet::from_iter("abcε".chars()));
    };
    let text = text_of(line).to_lowercase();
    let words = spelling::EPSILON_WORDS.iter().copied().filter(|it| text.contains(it));
    let letters =
        alphabet.iter().map(String::as_str).chain(words).chain(["ελφ"]).flat_map(str::chars);
    !has_operator && framing::is_prose(line, &letters.collect())
}
