//! Sorts the lines of an automaton into headers, moves and prose.

use rustc_hash::FxHashSet;

use super::edges::{self, Edge};
use super::{states, table};
use crate::automata::Acceptance;
use crate::base::limits::Limit;
use crate::notation::framing::{self, START_KEYS, header, without_ending};
use crate::notation::lexer::{Token, span_of, text_of, trim};
use crate::notation::remark::{Fault, Note, Remark};
use crate::notation::sentence;

const FINAL_KEYS: &[&str] = &[
    "final",
    "finals",
    "final state",
    "final states",
    "end",
    "end state",
    "end states",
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
/// This names the start only before `=`, as it is a state too.
const TUPLE_START_KEYS: &[&str] = &["q0"];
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
        let plain = content.iter().filter(|line| !line.iter().any(Token::is_arrow));
        plain.flat_map(|it| declarations(it)).any(|it| header(it, keys).is_some())
    };
    let moves = content.iter().filter(|line| is_move(line)).count();
    let rules =
        || content.iter().filter(|line| line.iter().any(Token::is_arrow) && !is_move(line)).count();
    let whole: Vec<&[Token]> = lines.iter().map(Vec::as_slice).collect();
    moves > 0 && moves >= rules()
        || has_header(FINAL_KEYS)
        || has_header(ACCEPT_KEYS)
        || has_header(TUPLE_START_KEYS) && has_header(&["f"])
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
        } else {
            let mut is_taken = true;
            for part in declarations(content) {
                is_taken &= layout.take_header(part)?;
            }
            others.extend((!is_taken).then_some(&line[..]));
        }
    }
    if layout.edges.is_empty() {
        layout.take_triples(&mut others)?;
    }
    if layout.edges.is_empty() {
        layout.take_table(&mut others)?;
    }
    if !others.is_empty() {
        layout.take_sentences(&mut others);
    }
    let used = layout.edges.iter().flat_map(|it| it.from.iter().chain(it.label).chain(it.targets));
    let letters: FxHashSet<char> = used.filter_map(Token::character).collect();
    for line in others {
        let place = span_of(line).unwrap_or_default();
        // Without any move, a line after the headers is more likely a move that was not understood.
        let body =
            layout.edges.first().map(|it| it.span).or_else(|| span_of(layout.starts.first()?));
        let is_title = body.is_none_or(|it| place.range().start < it.range().start);
        let has_sign = line.iter().any(|it| it.is_arrow() || it.is('δ'));
        if has_sign
            || layout.edges.is_empty() && !is_title
            || !framing::is_prose(line, &letters) && (!is_title || line.iter().any(|it| it.is(',')))
        {
            let with_stack = layout.bottom.is_some() || layout.accept.is_some();
            return Err(Remark::at(place, Fault::BadMove { with_stack }));
        }
        layout.notes.push(Remark::at(place, Note::PassedOver));
    }
    Ok(layout)
}

/// The parts of `Q = {p, q}, q0 = p, F = {q}`; any other line whole.
fn declarations(line: &[Token]) -> Vec<&[Token]> {
    let has_key = |part: &[Token]| {
        let lists = [START_KEYS, FINAL_KEYS, ACCEPT_KEYS, BOTTOM_KEYS, STATES_KEYS, ALPHABET_KEYS];
        lists
            .iter()
            .chain(&[&["f"][..], TUPLE_START_KEYS])
            .any(|keys| header(trim(part), keys).is_some())
    };
    let (mut parts, mut start) = (Vec::new(), 0);
    for at in 0..if has_key(line) { line.len() } else { 0 } {
        if line[at].is_any(",;") && has_key(&line[at + 1..]) {
            parts.push(trim(&line[start..at]));
            start = at + 1;
        }
    }
    parts.push(trim(&line[start..]));
    parts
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
        } else if let Some(states) = value(START_KEYS)
            .or(value(TUPLE_START_KEYS).filter(|_| line.iter().any(|it| it.is('='))))
        {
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

    /// Takes lines such as `q is final too` out. `It is final` names no state, and stays prose.
    fn take_sentences(&mut self, lines: &mut Vec<&'t [Token]>) {
        let ends =
            self.edges.iter().flat_map(|it| states::list(it.targets).into_iter().chain([it.from]));
        let known: FxHashSet<_> = ends.filter_map(|it| states::name(it).ok()).collect();
        let is_known = |it: &[Token]| states::name(it).is_ok_and(|it| known.contains(&it));
        let is_state = |it: &&[Token]| {
            is_known(it)
                || framing::set_content(it)
                    .is_some_and(|it| states::list(it).into_iter().all(is_known))
        };
        for (keys, list) in [(START_KEYS, &mut self.starts), (FINAL_KEYS, &mut self.finals)] {
            lines.retain(|line| {
                let names = sentence::declared(framing::without_list_marker(line), keys);
                names.filter(|it| it.iter().all(is_state)).map(|it| list.extend(it)).is_none()
            });
        }
    }

    /// Takes moves such as `p a q` out of the lines, if all others are prose. The lines of a table
    /// can look the same, but it has one row for each state, and states in the middle of those.
    fn take_triples(&mut self, lines: &mut Vec<&'t [Token]>) -> Result<(), Remark> {
        let triple = |line: &'t [Token]| edges::triple(framing::without_list_marker(line));
        let mut moves: Vec<_> = lines.iter().copied().filter_map(triple).collect();
        let states: FxHashSet<String> = moves.iter().map(|it| text_of(it.from)).collect();
        let is_state = |it: &[Token]| states.contains(&text_of(it));
        if moves.iter().all(|it| is_state(it.label) && !is_state(it.targets)) {
            moves.iter_mut().for_each(|it| std::mem::swap(&mut it.label, &mut it.targets));
        }
        let plain_letters = FxHashSet::from_iter("pqrabc".chars());
        let has_head =
            lines.iter().any(|it| triple(it).is_none() && !framing::is_prose(it, &plain_letters));
        let has_second_row = moves.len() > states.len() + 1;
        if !has_head && (has_second_row || !moves.iter().any(|it| is_state(it.label))) {
            Limit::Rules.check(moves.len())?;
            lines.retain(|it| triple(it).is_none());
            self.edges = moves;
        }
        Ok(())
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
