//! Transition tables: a line of letters, then a row per state, with `->` and `*` as its marks.

use super::edges::Edge;
use super::states;
use crate::notation::framing::is_ruler;
use crate::notation::lexer::{Token, span_of, trim};
use crate::notation::remark::{Fault, Remark};

pub struct Row<'t> {
    pub state: &'t [Token],
    pub is_start: bool,
    pub is_final: bool,
    pub edges: Vec<Edge<'t>>,
}

fn is_mark(token: &Token) -> bool {
    token.is_arrow() || token.is_space() || token.is_any("*>|◎←")
}

/// Whether some line starts with the arrow of a start state, and no line has any other arrow.
pub fn has_start_mark(lines: &[&[Token]]) -> bool {
    let marks = |line: &[Token]| line.iter().take_while(|it| is_mark(it)).count();
    lines.iter().all(|line| !line[marks(line)..].iter().any(Token::is_arrow))
        && lines
            .iter()
            .skip(1)
            .any(|line| line[..marks(line)].iter().any(|it| it.is_arrow() || it.is('>')))
}

/// Whether a line can be the head of a table whose first row follows it.
pub fn is_head(line: &[Token], next: &[Token]) -> bool {
    let (columns, cells) = (cells(line).len(), split_row(next).2.len());
    !is_ruler(line) && cells > 0 && (cells..=cells + 1).contains(&columns)
}

pub fn row<'t>(head: &'t [Token], first: &[Token], line: &'t [Token]) -> Result<Row<'t>, Remark> {
    let mut letters = cells(head);
    letters.drain(..letters.len().saturating_sub(split_row(first).2.len()));
    let (marks, state, cells) = split_row(line);
    let span = span_of(line).unwrap_or_default();
    if cells.len() != letters.len() {
        return Err(Remark::at(span, Fault::BadRow { cells: cells.len(), columns: letters.len() }));
    }
    let has = |signs: &str| marks.iter().any(|it| it.is_any(signs));
    let edges = letters.into_iter().zip(cells).map(|(label, targets)| Edge {
        from: state,
        label,
        targets,
        span,
    });
    Ok(Row {
        state,
        is_start: has(">") || marks.iter().any(|it| it.is_arrow()),
        is_final: has("*◎←"),
        edges: edges.collect(),
    })
}

/// The marks, the state and the cells.
fn split_row(line: &[Token]) -> (Vec<&Token>, &[Token], Vec<&[Token]>) {
    let (marks, rest) = line.split_at(line.iter().take_while(|it| is_mark(it)).count());
    let (state, rest) = rest.split_at(states::length(rest));
    let (star, rest) = rest.split_at(usize::from(rest.first().is_some_and(|it| it.is('*'))));
    let is_closed = marks.iter().any(|it| it.is('|'));
    let mut cells = cells(trim(rest));
    // In a table without outer bars, a bar at the end has an empty cell after it.
    cells.extend((!is_closed && rest.last().is_some_and(|it| it.is('|'))).then_some(&rest[..0]));
    (marks.iter().chain(star).collect(), state, cells)
}

/// Between bars if there are several, and else between spaces. `p, q` stays one cell.
fn cells(mut line: &[Token]) -> Vec<&[Token]> {
    if line.iter().filter(|it| it.is('|')).count() > 1 {
        let start = usize::from(line[0].is('|'));
        let end = line.len() - usize::from(line[line.len() - 1].is('|'));
        return line[start..end].split(|it| it.is('|')).map(trim).collect();
    }
    let mut cells = Vec::new();
    while !line.is_empty() {
        let mut end = states::length(line);
        while line.get(end).is_some_and(|it| {
            !it.is_any("|:") && (!it.is_space() || end > 0 && line[end - 1].is(','))
        }) {
            end += 1;
        }
        cells.extend((end > 0).then_some(&line[..end]));
        line = &line[end.max(1)..];
    }
    cells
}
