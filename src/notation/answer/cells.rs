//! CYK tables, a line per cell.

use super::{AnswerReader, Placed};
use crate::language::cyk::Cell;
use crate::notation::framing::without_ending;
use crate::notation::lexer::{Token, span_of, text_of, trim};
use crate::notation::remark::Remark;

type Entry = Placed<(Cell, Vec<String>)>;

impl AnswerReader<'_> {
    /// For a word of that length.
    pub fn cells(mut self, length: usize) -> Result<(Vec<Entry>, Vec<Remark>), Remark> {
        let mut entries = Vec::new();
        for line in self.lines() {
            for part in entries_on(&line) {
                let sign = part.iter().position(|it| it.is_any(":=") || it.is_arrow());
                let named =
                    sign.and_then(|at| Some((cell(&part[..at], length)?, trim(&part[at + 1..]))));
                match named {
                    Some((cell, members)) => {
                        let groups =
                            self.groups(members, true)?.ok_or_else(|| self.bad_line(part))?;
                        let members = groups.into_iter().flatten().map(|it| it.value).collect();
                        entries.push(Placed {
                            value: (cell, members),
                            place: span_of(part).unwrap_or_default(),
                        });
                    }
                    None if self.is_prose(part) => self.pass_over(part),
                    None => return Err(self.bad_line(part)),
                }
            }
        }
        if entries.is_empty() { Err(self.no_answer()) } else { Ok((entries, self.notes())) }
    }
}

/// A line may hold several cells, each ending in `;`, `}` or `∅`.
fn entries_on(line: &[Token]) -> impl Iterator<Item = &[Token]> {
    let last_sign = line.iter().rposition(|it| it.is_any(":=") || it.is_arrow()).unwrap_or(0);
    let (mut at, mut has_sign) = (0, false);
    let ends_entry = move |token: &Token| {
        at += 1;
        has_sign |= token.is_any(":=") || token.is_arrow();
        let ends = token.is(';') || has_sign && at <= last_sign && token.is_any("}∅");
        has_sign &= !ends;
        ends
    };
    line.split_inclusive(ends_entry).map(|it| without_ending(it, ";")).filter(|it| !it.is_empty())
}

/// `1,2`, `(1, 2)`, `1-2`, `V[1,2]`, or `X12` for a word of at most nine letters.
fn cell(label: &[Token], length: usize) -> Option<Cell> {
    let text = text_of(label);
    let numbers: Vec<&str> =
        text.split(|it: char| !it.is_ascii_digit()).filter(|it| !it.is_empty()).collect();
    let (first, last) = match numbers[..] {
        [first, last] => (first, last),
        [both] if both.len() == 2 && length < 10 => both.split_at(1),
        _ => return None,
    };
    Some((first.parse().ok()?, last.parse().ok()?))
}
