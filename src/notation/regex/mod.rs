//! The text notation of regular expressions.

mod intersection;
mod parser;
pub mod print;
mod signs;
#[cfg(test)]
mod tests;

pub use super::hints::Plus;

use signs::{Senses, Sign};

use super::Hints;
use super::framing::header;
use super::lexer::{Token, span_of};
use super::listing::Listing;
use super::reading::{Reading, Readings};
use super::registration::{Notation, Text};
use super::remark::{Fault, Note, Remark, first_notes};
use crate::base::keywords::Keyword;
use crate::object::Type;

pub const NOTATION: Notation = Notation {
    types: &[Type::REGEX],
    claims: |&Text { lines, .. }, hints| {
        let has_arrow = lines.iter().flatten().any(Token::is_arrow);
        !has_arrow && (hints.expected == Some(Type::REGEX) || is_labelled(lines))
    },
    read: |text, hints| read(text.lines, hints),
    label: "regex: ",
    listing: |object| Some(Listing::plain(&print::expression(object.as_regex()?))),
    parts: |_| None,
    example: |_| "(x|y)*xy",
};

/// These name an expression only where one is expected.
const SHORT_KEYS: &[&str] = &["r", "re", "l", "e", "answer"];

pub fn is_labelled(lines: &[Vec<Token>]) -> bool {
    lines.iter().any(|line| header(line, Keyword::Regex.spellings()).is_some())
}

/// Whether a text that is no grammar is better taken as an expression than as a broken rule.
pub(super) fn looks_like_one(lines: &[Vec<Token>], hints: &Hints) -> bool {
    let is_foreign = |token: &Token| {
        token.is_any("=:<>")
            || token.character().is_some_and(|character| {
                character.is_uppercase() && !hints.in_alphabet(&character.to_string())
            })
    };
    let [line] = lines else { return false };
    let has_operator = line.iter().any(|token| token.is_any("*+|∪"));
    has_operator && !line.iter().any(is_foreign)
}

/// Where a sign has two meanings, the readings have both.
pub fn read(lines: &[Vec<Token>], hints: &Hints) -> Result<Readings, Remark> {
    let tokens = content(lines)?;
    let usual = Senses::usual(&tokens, hints);
    let mut readings = with_each_plus(&tokens, hints, usual)?;
    for senses in usual.others(&tokens, hints) {
        readings.extend(with_each_plus(&tokens, hints, senses).unwrap_or_default());
    }
    Ok((readings.remove(0), readings))
}

/// At least one reading.
fn with_each_plus(tokens: &[Token], hints: &Hints, senses: Senses) -> Result<Vec<Reading>, Remark> {
    let signs::Scanner { signs, notes, .. } = signs::scan(tokens, hints, senses)?;
    let pluses: Vec<usize> = (0..signs.len()).filter(|&at| signs[at].0 == Sign::Plus).collect();
    let is_infix = |at: usize| parser::has_operand_after(&signs, at);
    let has_union = signs.iter().any(|(sign, _)| *sign == Sign::Union);
    let all_are_infix = pluses.iter().all(|&at| is_infix(at));
    let is_union =
        hints.plus == Plus::Union || hints.plus == Plus::Auto && !has_union && all_are_infix;
    let doubtful = pluses.iter().find(|&&at| hints.plus == Plus::Auto && is_infix(at));
    let reading = |is_union: &dyn Fn(usize) -> bool, note: Option<Note>| {
        let regex = parser::parse(&signs, is_union)?;
        let note = doubtful.zip(note).map(|(&at, note)| Remark::at(signs[at].1, note));
        let notes = first_notes(notes.iter().cloned().chain(note).collect());
        Ok::<_, Remark>(Reading { object: regex.into(), notes })
    };
    let mut readings = vec![reading(&|_| is_union, (!is_union).then_some(Note::PlusReadAsRepeat))?];
    if doubtful.is_none() {
        return Ok(readings);
    }
    readings.extend(match (is_union, all_are_infix) {
        (true, _) => reading(&|_| false, Some(Note::PlusReadAsRepeat)),
        (false, true) => reading(&|_| true, Some(Note::PlusReadAsUnion)),
        (false, false) => reading(&is_infix, Some(Note::PlusReadBothWays)),
    });
    // In `a+b + b+a` the spaces tell the two meanings apart.
    let is_apart = |at: usize| at > 0 && signs[at - 1].1.range().end < signs[at].1.range().start;
    if pluses.iter().any(|&at| is_apart(at))
        && pluses.iter().any(|&at| is_infix(at) && !is_apart(at))
    {
        readings.extend(reading(&|at| is_apart(at) && is_infix(at), Some(Note::PlusReadBothWays)));
    }
    Ok(readings)
}

/// Whether an expression goes on from one line to the next, as they meet at an operator.
pub fn goes_on(line: &[Token], next: &[Token]) -> bool {
    line.last().is_some_and(|last| last.is_any("|∪+(·∩"))
        || next.first().is_some_and(|first| first.is_any("|∪+)·∩"))
}

fn content(lines: &[Vec<Token>]) -> Result<Vec<Token>, Remark> {
    let mut tokens: Vec<Token> = Vec::new();
    for line in lines {
        let place = span_of(line).unwrap_or_default();
        let line =
            header(line, Keyword::Regex.spellings()).or(header(line, SHORT_KEYS)).unwrap_or(line);
        if !tokens.is_empty() && !goes_on(&tokens, line) {
            return Err(Remark::at(place, Fault::SecondExpression));
        }
        tokens.extend_from_slice(line);
    }
    if tokens.is_empty() {
        return Err(Remark {
            place: lines.first().and_then(|line| span_of(line)),
            ..Remark::general(Fault::NoExpression)
        });
    }
    Ok(tokens)
}
