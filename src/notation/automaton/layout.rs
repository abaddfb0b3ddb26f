//! Sorts the lines of an automaton into headers, moves and prose.

use rustc_hash::FxHashSet;

use super::edges::{self, Edge};
use super::table;
use crate::automata::Acceptance;
use crate::base::limits::Limit;
use crate::notation::framing::{self, START_KEYS, header, without_ending};
use crate::notation::lexer::{Token, span_of, text_of, trim};
use crate::notation::remark::{Fault, Note, Remark};

const FINAL_KEYS: &[&str] = &[
    "final",
    "finals",
    "final state",
    "final states",
    "accepting",
    "accepting state",
    "accepting states",
    "accept state",
    "accept states",
    "終状態",
    "最終状態",
    "受理状態",
];
const ACCEPT_KEYS: &[&str] = &["accept", "acceptance", "accept by", "accepts by"];
const BOTTOM_KEYS: &[&str] =
    &["stack", "bottom", "initial stack", "start stack", "stack start", "initial stack symbol"];
const STATES_KEYS: &[&str] = &["states", "q", "状態"];
const ALPHABET_KEYS: &[&str] = &[
    "alphabet",
    "input alphabet",
    "stack alphabet",
    "σ",
    "γ",
    "sigma",
    "gamma",
    "m",
    "δ",
    "transitions",
    "moves",
];

#[derive(Default)]
pub struct Layout<'t> {
    /// Each entry is a state or a list of states.
    pub starts: Vec<&'t [Token]>,
    pub finals: Vec<&'t [Token]>,
    pub states: Vec<&'t [Token]>,
    pub bottom: Option<&'t [Token]>,
    pub accept: Option<Acceptance>,
    pub edges: Vec<Edge<'t>>,
    /// The states that head a row of a table.
    pub rows: Vec<&'t [Token]>,
    pub notes: Vec<Remark>,
}

pub fn is_automaton(lines: &[Vec<Token>]) -> bool {
    let content: Vec<&[Token]> = lines.iter().map(|it| framing::without_list_marker(it)).collect();
    let is_move = |line: &[Token]| edges::on_line(line, false).is_some();
    let has_header = |keys| {
        content.iter().any(|line| header(line, keys).is_some() && !line.iter().any(Token::is_arrow))
    };
    let moves = content.iter().filter(|line| is_move(line)).count();
    let rules =
        || content.iter().filter(|line| line.iter().any(Token::is_arrow) && !is_move(line)).count();
    let whole: Vec<&[Token]> = lines.iter().map(Vec::as_slice).collect();
    moves > 0 && moves >= rules()
        || has_header(FINAL_KEYS)
        || has_header(ACCEPT_KEYS)
        || table::has_start_mark(&whole)
}

pub fn scan(lines: &[Vec<Token>]) -> Result<Layout<'_>, Remark> {
    let mut layout = Layout::default();
    let mut others = Vec::new();
    for line in lines.iter().filter(|it| !framing::is_ruler(it)) {
        let content = framing::without_list_marker(line);
        if let Some(edges) = edges::on_line(content, true).filter(|_| !is_header(content)) {
            layout.edges.extend(edges);
            Limit::Rules.check(layout.edges.len())?;
        } else if !layout.take_header(content)? {
            others.push(&line[..]);
        }
    }
    if layout.edges.is_empty() {
        layout.take_table(&mut others)?;
    }
    let used = layout.edges.iter().flat_map(|it| it.from.iter().chain(it.label).chain(it.targets));
    let letters: FxHashSet<char> = used.filter_map(Token::character).collect();
    for line in others {
        let place = span_of(line).unwrap_or_default();
        let is_title =
            layout.edges.first().is_none_or(|it| place.range().start < it.span.range().start);
        let has_sign = line.iter().any(|it| it.is_arrow() || it.is('δ'));
        if has_sign
            || !framing::is_prose(line, &letters) && (!is_title || line.iter().any(|it| it.is(',')))
        {
            let with_stack = layout.bottom.is_some() || layout.accept.is_some();
            return Err(Remark::at(place, Fault::BadMove { with_stack }));
        }
        layout.notes.push(Remark::at(place, Note::PassedOver));
    }
    Ok(layout)
}

fn is_header(line: &[Token]) -> bool {
    [START_KEYS, FINAL_KEYS, STATES_KEYS].iter().any(|keys| header(line, keys).is_some())
        && !line.iter().any(Token::is_arrow)
}

impl<'t> Layout<'t> {
    /// Says whether the line was one.
    fn take_header(&mut self, line: &'t [Token]) -> Result<bool, Remark> {
        let value = |keys| header(line, keys).map(|it| without_ending(it, ",;.。"));
        if line.iter().any(Token::is_arrow) {
            return Ok(false);
        } else if let Some(states) = value(START_KEYS) {
            self.starts.push(states);
        } else if let Some(states) = value(FINAL_KEYS).or(value(&["f"]).filter(|_| line[0].is('F')))
        {
            self.finals.push(states);
        } else if let Some(states) = value(STATES_KEYS).filter(|_| !line[0].is('q')) {
            self.states.push(states);
        } else if let Some(bottom) = value(BOTTOM_KEYS) {
            self.bottom = Some(bottom);
        } else if let Some(mode) = value(ACCEPT_KEYS) {
            let text = text_of(trim(mode)).to_lowercase();
            let says = |words: &[&str]| words.iter().any(|word| text.contains(word));
            match (
                says(&["final", "state", "終状態"]),
                says(&["empty", "stack", "空"]),
                says(&["both"]),
            ) {
                (true, true, _) | (_, _, true) => self.accept = Some(Acceptance::Both),
                (true, ..) => self.accept = Some(Acceptance::FinalState),
                (_, true, _) => self.accept = Some(Acceptance::EmptyStack),
                // Some books call the final states the accept states.
                _ if header(line, &["accept"]).is_some() => self.finals.push(mode),
                _ => {
                    return Err(Remark::at(
                        span_of(line).unwrap_or_default(),
                        Fault::BadAcceptance,
                    ));
                }
            }
        } else {
            return Ok(value(ALPHABET_KEYS).is_some());
        }
        Ok(true)
    }

    /// Takes the table out of the lines, if they hold one, and leaves the prose around it.
    fn take_table(&mut self, lines: &mut Vec<&'t [Token]>) -> Result<(), Remark> {
        let is_worded = |line: &[Token]| {
            !line.iter().any(|it| it.is_arrow() || it.is_any("|*{"))
                && line.split(Token::is_space).filter(|it| it.len() > 2).count() > 1
                && framing::is_prose(line, &FxHashSet::from_iter("qabc".chars()))
        };
        let Some(head) =
            lines.windows(2).position(|it| !is_worded(it[0]) && table::is_head(it[0], it[1]))
        else {
            return Ok(());
        };
        let mut rest = lines.split_off(head).into_iter().peekable();
        let (Some(head), Some(&first)) = (rest.next(), rest.peek()) else { return Ok(()) };
        for line in rest {
            match table::row(head, first, line) {
                Ok(row) => {
                    self.starts.extend(row.is_start.then_some(row.state));
                    self.finals.extend(row.is_final.then_some(row.state));
                    self.rows.push(row.state);
                    self.edges.extend(row.edges);
                    Limit::Rules.check(self.edges.len())?;
                }
                Err(_) if is_worded(line) => lines.push(line),
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }
}
